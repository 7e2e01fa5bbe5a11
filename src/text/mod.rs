//! Text: the chip's UTF-16 fields, legacy encodings, names, and masking.

pub(crate) mod chars;
mod legacy;
mod mask;
mod name;
pub(crate) mod utf16;

pub(crate) use legacy::encode_char;
pub use legacy::{Encoding, OnError, decode, encode};
pub use mask::{mask_name, mask_number};
pub(crate) use name::{
    MIDDLE_DOT, NO_CHINESE_NAME, compare_field_with_name, passes_for_middle_dot,
};
pub use name::{Match, compare_names, name_key, split_name};

use crate::{Result, Status};

pub(crate) fn utf8(bytes: &[u8]) -> Result<&str> {
    std::str::from_utf8(bytes).map_err(|error| Status::Utf8.at_byte(error.valid_up_to()))
}

/// Upper-case hex with no separators.
pub(crate) fn hex(bytes: &[u8]) -> String {
    let digit = |value: u8| char::from(b"0123456789ABCDEF"[usize::from(value)]);
    let mut text = String::with_capacity(2 * bytes.len());
    text.extend(bytes.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 0xF)]));
    text
}
