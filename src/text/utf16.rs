//! The chip's fixed-width fields: UTF-16LE, padded with spaces (GA 490 table 1).

use super::chars::is_private_use;
use crate::Warnings;

/// One UTF-16LE code unit.
pub(crate) type Unit = [u8; 2];

pub(crate) const PADDING: Unit = [0x20, 0];

/// The most UTF-8 that a code unit can become.
pub(crate) const MAX_UTF8_PER_UNIT: usize = 3;

/// Drops the padding: trailing spaces, or the zeros that some SDKs leave.
#[inline]
pub(crate) fn trim(mut field: &[Unit]) -> &[Unit] {
    // Fields are mostly padding, so it goes four units at a time.
    while let Some((rest, last)) = field.split_last_chunk::<4>()
        && word(last) & !0x0020_0020_0020_0020 == 0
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

/// Writes `units` to `out` as UTF-8, and returns its length and what was odd. `out` must have
/// room for `MAX_UTF8_PER_UNIT` bytes a unit.
#[inline]
pub(crate) fn decode(units: &[Unit], out: &mut [u8]) -> (usize, Warnings) {
    let mut warnings = Warnings::NONE;
    let mut len = 0;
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
