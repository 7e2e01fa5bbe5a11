//! Parts of names, masking, and legacy encodings.

use libc::{c_char, c_void};

use super::args::{MAX_SEARCH, constant, text, units};
use super::constants::*;
use super::output::{bytes_out, text_out};
use super::status_codes::cnid_status;
use crate::Result;
use crate::text::{
    Encoding, OnError, decode, encode, mask_name, mask_number, name_key, split_name,
};

pub(super) fn known_encoding(encoding: u32) -> Result<Encoding> {
    let encodings = [
        (CNID_ENCODING_GBK, Encoding::Gbk),
        (CNID_ENCODING_GB18030, Encoding::Gb18030),
        (CNID_ENCODING_UTF16, Encoding::Utf16),
    ];
    constant(encoding, &encodings, "encoding")
}

fn conversion(encoding: u32, flags: u32) -> Result<(Encoding, OnError)> {
    let on_error =
        constant(flags, &[(0, OnError::Fail), (CNID_TEXT_REPLACE, OnError::Replace)], "flags")?;
    Ok((known_encoding(encoding)?, on_error))
}

/// A key for a database to compare: the name in capitals, without what cnid_name_compare ignores.
/// Two names have one key exactly when that gives CNID_OK. An empty name (CNID_ERR_NAME_DIFFERS) and
/// one with a lost or masked character (CNID_ERR_NAME_UNCERTAIN) have no key, as it would match other
/// people.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_name_key(
    name: *const c_char,
    len: usize,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || name_key(text(name, len, "name")?)) }
}

/// What comes before an English name's comma (GA 2102 4.6.1.2); all of it if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_name_surname(
    name: *const c_char,
    len: usize,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || Ok(split_name(text(name, len, "name")?).0)) }
}

/// What comes after an English name's comma; empty if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_name_given(
    name: *const c_char,
    len: usize,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || Ok(split_name(text(name, len, "name")?).1)) }
}

/// A name for receipts and logs: a Chinese name's first character, or each word's initial, and an
/// asterisk for each other character.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_name_mask(
    name: *const c_char,
    len: usize,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || Ok(mask_name(text(name, len, "name")?))) }
}

/// A number for receipts and logs: its first three and last two characters, and asterisks between.
/// Text of under 15 characters is hidden whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_number_mask(
    number: *const c_char,
    len: usize,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || Ok(mask_number(text(number, len, "number")?))) }
}

/// Converts up to 1 MiB from UTF-8 to `encoding` (CNID_ENCODING_*). Sizes are in bytes, and UTF-16's
/// terminator is two. `flags` is 0 or CNID_TEXT_REPLACE; with 0, a character that the encoding lacks
/// is CNID_ERR_UNMAPPABLE, and cnid_last_error gives its position.
///
/// GBK differs from Windows' code page 936 only as follows:
///  - Nothing becomes a look-alike ("best fit").
///  - Windows has U+E78D-E796 and U+E815-E864 where GB 18030 now has standard characters. Either
///    encodes to those bytes, and they decode as the standard one: U+E863 and U+4DAE both give FE9F,
///    which gives U+4DAE. Only U+E816-E818, E831, E83B and E855 come back as themselves.
///  - Windows also has U+E5E5, E76C, E7C7, E7C8, E7E7-E7F3 and F8F5, which are refused here. Their
///    bytes are U+3000, 20AC, 1E3F, 01F9, 303E and 2FF0-2FFB here, and the lone byte FF is an error.
///  - Decoding also takes GB 18030's four-byte codes.
///
/// GB 18030 refuses U+E5E5. U+E78D-E796, E81E, E826, E82B, E82C, E832, E843, E854 and E864 encode to
/// it, but decode as the standard characters that replaced them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_text_encode(
    s: *const c_char,
    len: usize,
    encoding: u32,
    flags: u32,
    buf: *mut c_void,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        let terminator = if encoding == CNID_ENCODING_UTF16 { 2 } else { 1 };
        bytes_out(buf.cast(), cap, needed, terminator, || {
            let (encoding, on_error) = conversion(encoding, flags)?;
            encode(text(s, len, "s")?, encoding, on_error)
        })
    }
}

/// Converts up to 1 MiB from `encoding` to UTF-8. `len` is in bytes, or CNID_NUL_TERMINATED.
/// Trailing NULs are dropped. With `flags` 0, any other NUL, and bytes that are no text, are
/// CNID_ERR_ENCODING.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_text_decode(
    data: *const c_void,
    len: usize,
    encoding: u32,
    flags: u32,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        text_out(buf, cap, needed, || {
            let (encoding, on_error) = conversion(encoding, flags)?;
            let measure = if encoding == Encoding::Utf16 { units::<2> } else { units::<1> };
            decode(measure(data.cast(), len, MAX_SEARCH, "data")?, encoding, on_error)
        })
    }
}
