//! Parsing and encoding the card's text.

use std::ptr::null_mut;

use libc::c_char;

use super::args::{bytes, check_struct, text};
use super::guard::guard;
use super::output::{bytes_out, struct_out, text_out, write_struct, zero_on_failure};
use super::status_codes::cnid_status;
use super::structs::{cnid_card, cnid_legacy};
use super::text::known_encoding;
use crate::card::{Card, CardKind};

/// Parses the chip's text file of any of the four documents: the CNID_CARD_TEXT_SIZE raw bytes,
/// UTF-16LE, that a reader's SDK returns. Nothing is allocated.
///
/// It fails, with CNID_ERR_CARD_*, only for a buffer that is no card. Whatever is merely odd about
/// a card is in out->warnings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_parse(
    text: *const u8,
    len: usize,
    out: *mut cnid_card,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        let status = guard(|| {
            check_struct::<cnid_card>(out.cast(), out_size, "out")?;
            let mut card = Card::new(CardKind::Resident);
            card.parse_into_empty(bytes(text, len, "text")?)?;
            write_struct(out, out_size, |out| out.fill(&card));
            Ok(())
        });
        zero_on_failure(status, out.cast(), out_size)
    }
}

/// The inverse of cnid_card_parse, to make test records. `len` is the room at `text`: at least
/// CNID_CARD_TEXT_SIZE.
///
/// Start from a zeroed or a parsed card. A date's text is used only when the date is zero, and
/// `name` only when both other names are empty. `warnings`, `ethnicity`, `nationality` and the
/// previous numbers are ignored. Text that does not fit, or that the kind has no field for, is
/// CNID_ERR_FIELD_TOO_LONG; a number without its kind's shape is CNID_ERR_FIELD.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_encode(
    card: *const cnid_card,
    card_size: usize,
    text: *mut u8,
    len: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        bytes_out(text, len, null_mut(), 0, || {
            Ok(zeroize::Zeroizing::new(cnid_card::read(card, card_size)?.encode()?).to_vec())
        })
    }
}

/// A card as a JSON object with the struct's field names as keys. `kind` and `warnings` are names
/// without their prefix, `long_term` is a boolean, and dates are "1980-01-31" or null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_json(
    card: *const cnid_card,
    card_size: usize,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || Ok(cnid_card::read(card, card_size)?.to_json())) }
}

/// The inverse of cnid_card_json, for JSON from this release or an earlier one. Over 64 KiB is
/// CNID_ERR_TOO_LONG. Nothing is allocated.
///
/// Unknown keys are passed over. The fields are checked, and the others derived from them, as by
/// cnid_card_parse, whose warnings are added to the JSON's. JSON that is masked, malformed or over 32
/// levels deep, that lacks or repeats a key, or has an unknown kind or warning, is
/// CNID_ERR_CARD_JSON. A field that no card can hold, and a name or a date that is given twice and
/// differs, are CNID_ERR_FIELD or CNID_ERR_FIELD_TOO_LONG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_from_json(
    json: *const c_char,
    len: usize,
    card: *mut cnid_card,
    card_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(card, card_size, |out| {
            let mut card = Card::new(CardKind::Resident);
            card.read_json_into_empty(text(json, len, "json")?)?;
            out.fill(&card);
            Ok(())
        })
    }
}

/// A card's fields as vendors' SDKs hand them over, for a program that is not in UTF-8. `encoding` is
/// CNID_ENCODING_GBK or CNID_ENCODING_GB18030. It never fails for a card that parsed: a character that
/// the encoding lacks becomes ?, and sets a bit in out->lossy. Nothing is allocated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_legacy(
    card: *const cnid_card,
    card_size: usize,
    encoding: u32,
    out: *mut cnid_legacy,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(out, out_size, |out| {
            out.fill(&cnid_card::read(card, card_size)?.to_legacy(known_encoding(encoding)?)?);
            Ok(())
        })
    }
}
