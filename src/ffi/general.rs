//! The version, messages and wiping.

use std::ffi::CStr;

use libc::{c_char, c_void};

use super::args::language;
use super::guard::{keeping_last_error, last_error};
use super::output::{text_out, write};
use super::status_codes::cnid_status;
use crate::{Lang, Status, Warnings};

fn or_unknown(text: Option<&'static CStr>) -> *const c_char {
    text.unwrap_or(c"unknown").as_ptr()
}

/// The library's version, such as "1.2.0".
#[unsafe(no_mangle)]
pub extern "C" fn cnid_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// A status's name, such as "CNID_ERR_CHECK_DIGIT"; "unknown" for any other value.
#[unsafe(no_mangle)]
pub extern "C" fn cnid_status_name(status: cnid_status) -> *const c_char {
    or_unknown(Status::from_code(status).map(Status::c_name))
}

/// What a status means and what to do next. `lang` is CNID_LANG_*; any other gives English.
#[unsafe(no_mangle)]
pub extern "C" fn cnid_status_message(status: cnid_status, lang: u32) -> *const c_char {
    or_unknown(
        Status::from_code(status)
            .map(|status| status.c_message(language(lang).unwrap_or(Lang::En))),
    )
}

/// 1 if a status may pass by itself, so that opening or reading is worth trying again: the reader is
/// absent, silent, busy or not yet permitted. 0 for any other value, such as a wrong address.
/// CNID_ERR_NO_CARD and CNID_ERR_CARD_LIFTED give 0 too: they are no faults, so simply read again.
#[unsafe(no_mangle)]
pub extern "C" fn cnid_status_is_temporary(status: cnid_status) -> i32 {
    Status::from_code(status).is_some_and(Status::is_temporary).into()
}

/// One warning bit's name, such as "CNID_WARN_BAD_DATE"; "unknown" for any other value.
#[unsafe(no_mangle)]
pub extern "C" fn cnid_warning_name(warning: u32) -> *const c_char {
    or_unknown(Warnings(warning).c_name())
}

/// What one warning bit means and what to do. `lang` is as for cnid_status_message.
#[unsafe(no_mangle)]
pub extern "C" fn cnid_warning_message(warning: u32, lang: u32) -> *const c_char {
    or_unknown(Warnings(warning).c_message(language(lang).unwrap_or(Lang::En)))
}

/// The message of this thread's last failure, with its detail: a position, a field, a status byte.
/// 1,024 bytes always hold it. Neither a success nor a failure of this call replaces it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_last_error(
    lang: u32,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        keeping_last_error(|| {
            text_out(buf, cap, needed, || Ok(last_error().message(language(lang)?)))
        })
    }
}

/// The SW3 byte of this thread's last failure if the SAM reported it, else -1.
#[unsafe(no_mangle)]
pub extern "C" fn cnid_last_sam_byte() -> i32 {
    last_error().sam_byte().map_or(-1, i32::from)
}

/// Zeroes memory in a way that the compiler cannot remove. Call it on a cnid_card, a cnid_chip or
/// a photo when you are done with it. NULL does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_wipe(memory: *mut c_void, size: usize) {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { write(memory.cast(), size, &[]) };
    zeroize::optimization_barrier(&memory);
}
