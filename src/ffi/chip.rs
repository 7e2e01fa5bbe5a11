//! The chip's other files, and saved dumps.

use std::ptr::null_mut;

use libc::{c_char, c_void};

use super::args::{bytes, known, text};
use super::callbacks::cnid_unpack_fn;
use super::constants::CNID_NUL_TERMINATED;
use super::convert::{card_kind, put};
use super::output::{bytes_out, struct_out, text_out};
use super::status_codes::cnid_status;
use super::structs::{cnid_chip, cnid_fingerprint, cnid_management};
use crate::Status;
use crate::chip::{
    Chip, DecoderFlags, Fingerprint, Management, address, decode_photo, decode_photo_with,
    photo_bmp,
};

/// The files of a made-up holder's card of this kind (CNID_CARD_*). The photo is a WLT header and
/// zeros, not a picture.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_chip_specimen(
    kind: u32,
    out: *mut cnid_chip,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(out, out_size, |out| card_kind(kind).map(|kind| out.fill(&Chip::specimen(kind))))
    }
}

/// Finds the card in what an SDK, a log or a debugger saved, up to 1 MiB. The bytes may be raw, or
/// written as hex, decimals, base64 or escapes among other text, and the card may be in SAM frames
/// or any other envelope. A wz.txt of decoded lines is rebuilt into a card. Two holders are
/// CNID_ERR_DUMP_MIXED, and a reply whose checksum fails is CNID_ERR_DUMP_FORMAT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_dump_parse(
    data: *const u8,
    len: usize,
    out: *mut cnid_chip,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(out, out_size, |out| {
            Chip::from_dump(bytes(data, len, "data")?).map(|chip| out.fill(&chip))
        })
    }
}

/// Record `index`, from 0, of a fingerprint file. CNID_ERR_NOT_FOUND when it is blank or absent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_fingerprint_parse(
    data: *const u8,
    len: usize,
    index: u32,
    out: *mut cnid_fingerprint,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(out, out_size, |out| {
            let print = Fingerprint::parse(bytes(data, len, "data")?, index as usize)?
                .ok_or(Status::NotFound)?;
            [out.finger, out.result, out.quality] =
                [print.finger, print.result, print.quality].map(u32::from);
            Ok(())
        })
    }
}

/// Address `index`, from 0, of an appended address file of 70 to 280 bytes. CNID_ERR_NOT_FOUND when
/// it is blank or absent. A broken character becomes U+FFFD.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_appended_address_parse(
    data: *const u8,
    len: usize,
    index: u32,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        text_out(buf, cap, needed, || {
            Ok(address(bytes(data, len, "data")?, index as usize)?.ok_or(Status::NotFound)?)
        })
    }
}

/// Reads a card management file of 24 or 28 bytes. CNID_ERR_NOT_FOUND when it is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_management_parse(
    data: *const u8,
    len: usize,
    out: *mut cnid_management,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(out, out_size, |out| {
            let management =
                Management::parse(bytes(data, len, "data")?)?.ok_or(Status::NotFound)?;
            put(&mut out.number, management.number);
            put(&mut out.chip_serial, management.chip_serial);
            put(&mut out.card_serial, management.card_serial);
            Ok(())
        })
    }
}

/// Decodes a 1,024-byte WLT photo into CNID_PHOTO_PIXELS_SIZE bytes. WLT is licensed, so this calls
/// the decoder library that came with your reader, found as for an sdk: address: its `unpack`, or
/// with CNID_DECODER_FILES its `GetBmp` or `dewlt`. `save` is usually 0. It goes to `unpack`, where
/// some builds want a vendor's code, and to `GetBmp`, where 1 says that the reader is serial.
/// `flags` is CNID_DECODER_* bits, or 0 for an `unpack` that writes RGB with the bottom row first.
/// A specimen's photo, as from sim:, gives a grey figure once the library has loaded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_photo_decode(
    wlt: *const u8,
    len: usize,
    library: *const c_char,
    save: i32,
    flags: u32,
    pixels: *mut u8,
    cap: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        bytes_out(pixels, cap, null_mut(), 0, || {
            let flags = known(DecoderFlags::from_bits(flags), "flags")?;
            decode_photo(
                bytes(wlt, len, "wlt")?,
                text(library, CNID_NUL_TERMINATED, "library")?,
                save,
                flags,
            )
        })
    }
}

/// As cnid_photo_decode, with a callback for a decoder that has another interface. It is called
/// for a specimen's photo too, which crashes real decoders. CNID_DECODER_ISOLATED is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_photo_decode_callback(
    wlt: *const u8,
    len: usize,
    unpack: cnid_unpack_fn,
    context: *mut c_void,
    flags: u32,
    pixels: *mut u8,
    cap: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        bytes_out(pixels, cap, null_mut(), 0, || {
            let unpack = unpack.ok_or(Status::Null.named("unpack"))?;
            let flags = known(DecoderFlags::from_bits(flags), "flags")?;
            decode_photo_with(bytes(wlt, len, "wlt")?, flags, |wlt, pixels| {
                unpack(context, wlt.as_mut_ptr(), pixels.as_mut_ptr())
            })
        })
    }
}

/// Makes a BMP file of CNID_PHOTO_BMP_SIZE bytes from the pixels that cnid_photo_decode gave.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_photo_bmp(
    pixels: *const u8,
    len: usize,
    bmp: *mut u8,
    cap: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { bytes_out(bmp, cap, null_mut(), 0, || photo_bmp(bytes(pixels, len, "pixels")?)) }
}
