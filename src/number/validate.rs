//! The checks on a number, in the order that decides which error a caller sees.

use super::check_digit::{first_out_of_place, icao_check_digit, mod_11_2};
use super::clean::{Cleaned, MAX_INPUT, looks_masked};
use super::{Checks, Number, NumberKind};
use crate::codes::{ICAO_GERMANY, is_mainland_province};
use crate::error::Detail;
use crate::{Date, Error, Result, Status, Warnings};

const EARLIEST_BIRTH_YEAR: u16 = 1800;

/// Old foreign numbers were last issued in 2023 (adaptation notes §12).
const LAST_OLD_FOREIGN_YEAR: u8 = 23;

#[inline]
pub(super) fn parse(input: &[u8], checks: Checks) -> Result<Number> {
    if input.len() > MAX_INPUT {
        return Err(Status::Length.hint(&["over 1,024 bytes", "超过 1024 字节"]));
    }
    match exact(input, checks) {
        Err(error) => second_look(input, checks, error),
        number => number,
    }
}

#[inline(never)]
fn second_look(input: &[u8], checks: Checks, error: Error) -> Result<Number> {
    let result = if checks.contains(Checks::LENIENT) { lenient(input, checks) } else { Err(error) };
    result.map_err(|error| match error.status {
        Status::Character | Status::Length if looks_masked(input) => {
            error.status.with(Detail::Masked)
        }
        _ => error,
    })
}

/// Whether this is a valid 18-digit number in its exact form: the common case, without the cost
/// of building a `Number` or an `Error`.
#[inline]
pub(crate) fn is_plainly_valid(number: &[u8; 18]) -> bool {
    check_long(number, Checks::NONE).is_ok()
}

/// 17 digits, then a digit or X.
#[inline]
pub(crate) fn has_long_shape(text: &[u8]) -> bool {
    <&[u8; 18]>::try_from(text).is_ok_and(|[body @ .., last]| {
        mod_11_2(body).is_some() && matches!(last, b'0'..=b'9' | b'X')
    })
}

fn lenient(input: &[u8], checks: Checks) -> Result<Number> {
    let cleaned = Cleaned::new(input);
    let mut number = exact(cleaned.text(), checks).map_err(|error| match error.detail {
        Detail::Character(n) => error.status.at_character(cleaned.original_index(n as usize - 1)),
        _ => error,
    })?;
    number.warnings |= Warnings::CLEANED;
    Ok(number)
}

#[inline]
pub(crate) fn exact(text: &[u8], checks: Checks) -> Result<Number> {
    let Some(text) = <&[u8; 18]>::try_from(text).ok().filter(|text| has_long_shape(*text)) else {
        return other_shapes(text, checks);
    };
    let (kind, birth) = check_long(text, checks)?;
    // A spreadsheet keeps 15 digits, and one such number in eleven still passes.
    let warnings = Warnings::SPREADSHEET.when(text.ends_with(b"000"));
    Ok(Number { kind, birth, warnings, text: *text })
}

/// Three capitals or `D<<`, then 12 digits.
#[inline]
fn has_old_foreign_shape(text: &[u8; 15]) -> bool {
    let (country, digits) = text.split_at(3);
    // With no early exit, the digits are checked all at once.
    (country.iter().all(u8::is_ascii_uppercase) || country == ICAO_GERMANY)
        && digits.iter().fold(true, |all, byte| all & byte.is_ascii_digit())
}

fn other_shapes(text: &[u8], checks: Checks) -> Result<Number> {
    if let Some(text) = text.try_into().ok().filter(|text: &&[u8; 15]| has_old_foreign_shape(text))
    {
        return old_foreign(text, checks);
    }
    if is_scientific(text) {
        return Err(Status::Spreadsheet.into());
    }
    let rest = text.strip_prefix(&ICAO_GERMANY).unwrap_or(text);
    if let Some(index) = rest.iter().position(|byte| !matches!(byte, b'0'..=b'9' | b'A'..=b'Z')) {
        return Err(Status::Character.at_character(text.len() - rest.len() + index));
    }
    let letters = match text.len() {
        15 if text[0].is_ascii_uppercase() => 3,
        15 | 18 => 0,
        len => return Err(Status::Length.of_length(len)),
    };
    match first_out_of_place(text, letters) {
        Some(index) => Err(Status::Character.at_character(index)),

        None if checks.contains(Checks::ALLOW_15_DIGITS) => first_generation(text, checks),
        None => Err(Status::Length.hint(&[
            "15 digits: a first-generation number must be allowed explicitly",
            "15 位数字：第一代身份证号码需另行允许",
        ])),
    }
}

/// The likes of `1.10105E+17`, with a decimal comma too.
fn is_scientific(text: &[u8]) -> bool {
    let digits = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_digit);
    let [b'0'..=b'9', b'.' | b',', rest @ ..] = text else {
        return false;
    };
    let (fraction, exponent) =
        rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count());
    digits(fraction) && matches!(exponent, [b'E' | b'e', b'+', power @ ..] if digits(power))
}

/// GB 11643 §5.1 and GA 2102 §4.6.7.
#[inline(always)]
fn check_long(text: &[u8; 18], checks: Checks) -> std::result::Result<(NumberKind, Date), Status> {
    let [body @ .., check] = text;
    if mod_11_2(body) != Some(*check) {
        return Err(Status::CheckDigit);
    }
    let kind = match two_digits(text) {
        province if is_mainland_province(province) || province == 71 => Ok(NumberKind::Citizen),
        81..=83 => Ok(NumberKind::HmtResident),
        90.. if is_mainland_province(two_digits(&text[1..])) => Ok(NumberKind::Foreign),
        _ => Err(Status::Province),
    };
    let birth = birth(text[6..].first_chunk().unwrap_or(&[0; 8]), checks)?;
    Ok((kind?, birth))
}

/// GA 2102 §C.1.
fn old_foreign(text: &[u8; 15], checks: Checks) -> Result<Number> {
    if icao_check_digit(&text[..14]) != text[14] {
        return Err(Status::CheckDigit.into());
    }
    let either_century = two_digits(&text[7..]) <= LAST_OLD_FOREIGN_YEAR;
    let birth =
        birth(&full_date(if either_century { b"20" } else { b"19" }, &text[7..13]), checks)?;
    if !is_mainland_province(two_digits(&text[3..])) {
        return Err(Status::Province.into());
    }
    let warnings = Warnings::CENTURY_GUESSED.when(either_century);
    let mut number = Number { kind: NumberKind::ForeignOld, birth, warnings, text: [0; 18] };
    number.text[..15].copy_from_slice(text);
    Ok(number)
}

/// The 1989 form had no century and no check digit, and gave centenarians sequences 996 to 999.
fn first_generation(text: &[u8], checks: Checks) -> Result<Number> {
    let date = full_date(b"19", &text[6..12]);
    let birth = birth(&date, checks)?;
    if !is_mainland_province(two_digits(text)) {
        return Err(Status::Province.into());
    }
    let warnings = Warnings::CENTURY_GUESSED.when(&text[12..] >= b"996".as_slice());
    let mut number = Number { kind: NumberKind::Citizen15, birth, warnings, text: [0; 18] };
    let [body @ .., check] = &mut number.text;
    body[..6].copy_from_slice(&text[..6]);
    body[6..14].copy_from_slice(&date);
    body[14..].copy_from_slice(&text[12..]);
    *check = mod_11_2(body).unwrap_or_default();
    Ok(number)
}

/// A closure here would become a call on the common path, in a build without LTO.
#[inline(always)]
fn birth(digits: &[u8; 8], checks: Checks) -> std::result::Result<Date, Status> {
    let birth = Date::from_digits(digits).ok_or(Status::Date)?;
    let is_future = checks.contains(Checks::REJECT_FUTURE) && birth > Date::today_in_china();
    if birth.year() < EARLIEST_BIRTH_YEAR || is_future { Err(Status::Date) } else { Ok(birth) }
}

fn full_date(century: &[u8; 2], yymmdd: &[u8]) -> [u8; 8] {
    std::array::from_fn(|index| if index < 2 { century[index] } else { yymmdd[index - 2] })
}

#[inline]
fn two_digits(digits: &[u8]) -> u8 {
    (digits[0] - b'0') * 10 + (digits[1] - b'0')
}
