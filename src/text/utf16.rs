//! The chip's fixed-width fields: UTF-16LE, padded with spaces (GA 490 table 1).

use super::chars::is_private_use;
use crate::Warnings;

/// One UTF-16LE code unit.
pub(crate) type Unit = [u8; 2];

pub(crate) const PADDING: Unit = [0x20, 0];

/// The most UTF-8 that a code unit can become.
pub(crate) const MAX_UTF8_PER_UNIT: usize = 3;

/// Times a code unit, this gives a word of four such.
const EACH_UNIT: u64 = 0x0001_0001_0001_0001;

/// Drops the padding: trailing spaces, or the zeros that some SDKs leave.
#[inline(always)]
pub(crate) fn trim(mut field: &[Unit]) -> &[Unit] {
    // Fields are mostly padding, so it goes four units at a time.
    while let Some((rest, last)) = field.split_last_chunk::<4>()
        && word(last) & !(0x20 * EACH_UNIT) == 0
    {
        field = rest;
    }
    while let [rest @ .., [0 | 0x20, 0]] = field {
        field = rest;
    }
    field
}

#[inline]
fn word(units: &[Unit; 4]) -> u64 {
    u64::from_le_bytes(units.as_flattened().try_into().unwrap_or_default())
}

/// Trims a field and decodes it into `out`, which is as for `decode`.
#[inline(always)]
pub(crate) fn decode_field(field: &[Unit], out: &mut [u8]) -> Warnings {
    // Numbers, dates and codes fill their fields with ASCII. With a known width and no early
    // exit, these two loops compile to a few vector instructions.
    let is_graphic = |unit: &Unit| (0x21..0x7F).contains(&u16::from_le_bytes(*unit));
    if field.last().is_some_and(is_graphic)
        && field.iter().fold(true, |all, unit| all & is_graphic(unit))
    {
        out.iter_mut().zip(field).for_each(|(byte, unit)| *byte = unit[0]);
        return Warnings::NONE;
    }
    decode(trim(field), out).1
}

/// Writes `units` to `out` as UTF-8, and returns its length and what was odd. `out` must be
/// zeroed, with room for `MAX_UTF8_PER_UNIT` bytes a unit and one more.
#[inline(never)]
pub(crate) fn decode(mut units: &[Unit], out: &mut [u8]) -> (usize, Warnings) {
    let mut len = 0;
    // Nearly all text is runs of ASCII or of common Chinese, which go four units at a time.
    while let Some((four, rest)) = units.split_first_chunk() {
        if let Some(utf8) = printable_ascii(word(four)) {
            out[len..len + 4].copy_from_slice(&utf8);
            len += 4;
        } else if is_common_chinese(word(four)) {
            write_three_bytes_each(word(four), &mut out[len..len + 13]);
            len += 12;
        } else {
            break;
        }
        units = rest;
    }
    while let [unit, rest @ ..] = units {
        let code = u64::from(u16::from_le_bytes(*unit));
        match code {
            0x20..0x7F => {
                out[len] = code as u8;
                len += 1;
            }
            0x800..0xD800 => {
                write_three_bytes_each(code, &mut out[len..len + 4]);
                len += 3;
            }
            _ => return decode_any(units, out, len),
        }
        units = rest;
    }
    (len, Warnings::NONE)
}

/// Whether four units are all from U+4000 to U+BFFF: their top two bits differ.
#[inline]
fn is_common_chinese(units: u64) -> bool {
    !(units ^ units << 1) & (0x8000 * EACH_UNIT) == 0
}

/// Writes as many of the units as `out` has room for, and a zero after them.
#[inline]
fn write_three_bytes_each(units: u64, out: &mut [u8]) {
    let first_two = (units >> 12) & (0x0F * EACH_UNIT)
        | (units << 2) & (0x3F00 * EACH_UNIT)
        | (0x80E0 * EACH_UNIT);
    let last = units & (0x3F * EACH_UNIT) | (0x80 * EACH_UNIT);
    for index in 0..out.len() / 3 {
        let part = |word: u64| ((word >> (16 * index)) as u16).to_le_bytes();
        out[3 * index..][..2].copy_from_slice(&part(first_two));
        out[3 * index + 2..][..2].copy_from_slice(&part(last));
    }
}

/// The low bytes of four units, if each is from 0x20 to 0x7E.
#[inline]
fn printable_ascii(units: u64) -> Option<[u8; 4]> {
    // Below the range, the subtraction sets a unit's high bits; above it, the addition does.
    let outside = units | units.wrapping_sub(0x20 * EACH_UNIT) | units.wrapping_add(EACH_UNIT);
    let pairs = (units | units >> 8) & 0x0000_FFFF_0000_FFFF;
    (outside & (0xFF80 * EACH_UNIT) == 0).then_some(((pairs | pairs >> 16) as u32).to_le_bytes())
}

/// Goes on from `len` bytes, with any character.
#[cold]
fn decode_any(units: &[Unit], out: &mut [u8], mut len: usize) -> (usize, Warnings) {
    let mut warnings = Warnings::NONE;
    for decoded in char::decode_utf16(units.iter().copied().map(u16::from_le_bytes)) {
        let c = match decoded {
            Ok(c) if !c.is_control() => c,
            _ => {
                warnings |= Warnings::BAD_TEXT;
                char::REPLACEMENT_CHARACTER
            }
        };
        warnings |= Warnings::PRIVATE_USE.when(is_private_use(c));
        len += c.encode_utf8(&mut out[len..]).len();
    }
    (len, warnings)
}
