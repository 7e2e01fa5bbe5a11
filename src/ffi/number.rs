//! Numbers, and the code tables.

use libc::c_char;

use super::args::{known, raw_text, units};
use super::constants::{CNID_CHECK_ALLOW_15_DIGITS, CNID_CHECK_LENIENT};
use super::guard::guard;
use super::output::{struct_out, text_out, value_out};
use super::status_codes::{CNID_OK, cnid_status};
use super::structs::{cnid_country, cnid_number, cnid_region};
use crate::codes::{Country, Region, ethnicity};
use crate::digits::decimal;
use crate::number::{Checks, MAX_INPUT, Number, check_digit, is_plainly_valid};
use crate::{Result, Status};

unsafe fn parse(s: *const c_char, len: usize, flags: u32) -> Result<Number> {
    let checks = known(Checks::from_bits(flags), "flags")?;
    // SAFETY: passed on.
    Number::parse(unsafe { units::<1>(s.cast(), len, MAX_INPUT, "s") }?, checks)
}

/// Out of line, so that the common case sets up no frame for it.
#[inline(never)]
unsafe extern "C" fn validate_fully(s: *const c_char, len: usize, flags: u32) -> cnid_status {
    // SAFETY: passed on.
    guard(|| unsafe { parse(s, len, flags) }.map(drop))
}

/// With these, the common case can neither fail nor panic, so it needs no guard.
#[inline]
fn are_plain(flags: u32) -> bool {
    flags & !(CNID_CHECK_LENIENT | CNID_CHECK_ALLOW_15_DIGITS) == 0
}

/// `cnid_number_validate` for Java, whose number comes in registers and can stay in them.
#[inline]
pub fn validate_by_value(number: [u8; 18], flags: u32) -> cnid_status {
    if are_plain(flags) && is_plainly_valid(&number) {
        return CNID_OK;
    }
    // SAFETY: the length is the copy's.
    unsafe { validate_fully({ number }.as_ptr().cast(), number.len(), flags) }
}

/// Whether a citizen, permit or foreign permanent resident number is valid. That does not prove
/// that it was ever issued. `flags` is 0, for the exact form only, or CNID_CHECK_* bits. Nothing
/// is allocated.
///
/// The first check to fail gives the status: CNID_ERR_SPREADSHEET, _CHARACTER, _LENGTH,
/// _CHECK_DIGIT, _DATE, _PROVINCE. An unknown county or country is never an error. When a
/// number fails because it is masked, cnid_last_error says so.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_number_validate(
    s: *const c_char,
    len: usize,
    flags: u32,
) -> cnid_status {
    let plain = len == 18 && !s.is_null() && are_plain(flags);
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        if plain && is_plainly_valid(&*s.cast()) { CNID_OK } else { validate_fully(s, len, flags) }
    }
}

/// As cnid_number_validate, and gives what the number says. The region's names are never ones that
/// ended before cards began in 1984, whatever the year of birth.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_number_parse(
    s: *const c_char,
    len: usize,
    flags: u32,
    out: *mut cnid_number,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(out, out_size, |out| {
            let number = parse(s, len, flags)?;
            out.fill(&number);
            Ok(())
        })
    }
}

/// As cnid_number_parse, but gives a JSON object in the manner of cnid_card_json.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_number_json(
    s: *const c_char,
    len: usize,
    flags: u32,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || Ok(parse(s, len, flags)?.to_json())) }
}

/// The check digit, one character with no terminator, for a body of 17 digits or for an old
/// foreign number's country and 11 digits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_number_check_digit(
    body: *const c_char,
    len: usize,
    out: *mut c_char,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { value_out(out, || Ok(check_digit(raw_text(body, len, "body")?)? as c_char)) }
}

/// Names a six-digit region code, withdrawn ones too. `year` only chooses among the names of a
/// reused code; 0 gives the latest. CNID_ERR_NOT_FOUND when even the province is unknown.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_region_lookup(
    code: *const c_char,
    len: usize,
    year: u32,
    out: *mut cnid_region,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(out, out_size, |out| {
            let year = known(u16::try_from(year).ok().filter(|year| *year <= 9999), "year")?;
            let code =
                Some(raw_text(code, len, "code")?).filter(|code| code.len() == 6).and_then(decimal);
            let region =
                code.and_then(|code| Region::find(code, if year == 0 { 9999 } else { year }));
            out.fill(region.ok_or(Status::NotFound)?);
            Ok(())
        })
    }
}

/// Looks up a country by three capitals ("PAK") or three digits ("586"), or CNID_ERR_NOT_FOUND.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_country_lookup(
    code: *const c_char,
    len: usize,
    out: *mut cnid_country,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(out, out_size, |out| {
            let country = Country::find(raw_text(code, len, "code")?).ok_or(Status::NotFound)?;
            out.fill(country);
            Ok(())
        })
    }
}

/// The Chinese name of a two-digit ethnic code (GB/T 3304), or CNID_ERR_NOT_FOUND.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_ethnicity_lookup(
    code: *const c_char,
    len: usize,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        text_out(buf, cap, needed, || {
            Ok(ethnicity(raw_text(code, len, "code")?).ok_or(Status::NotFound)?)
        })
    }
}
