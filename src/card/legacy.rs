//! A card as vendors' SDKs hand it over: a few strings in GBK or GB 18030.

use std::fmt;

use super::{Card, CardKind, Field, print};
use crate::constants::*;
use crate::text::chars::is_chinese;
use crate::text::{Encoding, MIDDLE_DOT, encode_char, passes_for_middle_dot};
use crate::wipe::wipe;
use crate::{Result, Status, Warnings};

macro_rules! legacy_fields {
    ($($(#[$doc:meta])* $variant:ident, $name:literal, $capacity:literal, $lossy:expr;)*) => {
        /// A text field of a [`Legacy`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum LegacyField {
            $($(#[$doc])* $variant,)*
        }

        impl LegacyField {
            /// Every field, in the order of `cnid_legacy`.
            pub const ALL: &[LegacyField] = &[$(LegacyField::$variant),*];
        }

        /// Each field's name, its room with the terminator, and its bit in `lossy`.
        const FIELDS: &[(&str, usize, u32)] = &[$(($name, $capacity, $lossy)),*];
        const TOTAL_CAPACITY: usize = 0 $(+ $capacity)*;
    };
}

// GB 18030 takes up to four bytes for each of the chip's UTF-16 units.
legacy_fields! {
    /// The Chinese name, or else the English one. A middle dot's look-alike becomes `·`.
    Name, "name", 244, CNID_LOSSY_NAME;
    /// `男`, `女`, `未知` or `未说明`.
    Sex, "sex", 8, 0;
    /// The name of the ethnic group or of the nationality; empty on a permit, or if unknown.
    Nation, "nation", 64, CNID_LOSSY_NATION;
    /// `YYYYMMDD`. An unreadable date is given as stored.
    Birth, "birth", 36, CNID_LOSSY_BIRTH;
    /// `YYYYMMDD`.
    ValidFrom, "valid_from", 36, CNID_LOSSY_VALID_FROM;
    /// `YYYYMMDD`, or `长期`.
    ValidTo, "valid_to", 36, CNID_LOSSY_VALID_TO;
    /// As [`Field::Number`].
    Number, "number", 20, CNID_LOSSY_NUMBER;
    /// As [`Field::Address`].
    Address, "address", 144, CNID_LOSSY_ADDRESS;
    /// As [`Field::Authority`].
    Authority, "authority", 64, CNID_LOSSY_AUTHORITY;
    /// As [`Field::EnglishName`].
    EnglishName, "english_name", 244, CNID_LOSSY_ENGLISH_NAME;
    /// As [`Field::PassNumber`].
    PassNumber, "pass_number", 40, CNID_LOSSY_PASS_NUMBER;
    /// As [`Field::PreviousNumber`].
    PreviousNumber, "previous_number", 16, CNID_LOSSY_PREVIOUS_NUMBER;
}

impl LegacyField {
    fn range(self) -> std::ops::Range<usize> {
        let start = FIELDS[..self as usize].iter().map(|(_, capacity, _)| capacity).sum();
        start..start + FIELDS[self as usize].1
    }
}

/// A card's text for a program in GBK or GB 18030. It is wiped when dropped, and its `Debug` output
/// shows nothing of the holder.
#[derive(Clone, PartialEq, Eq)]
pub struct Legacy {
    kind: CardKind,
    warnings: Warnings,
    pub(crate) lossy: u32,
    /// Each field in its own range, followed by zeros.
    text: [u8; TOTAL_CAPACITY],
}

impl Legacy {
    /// The kind of document.
    pub fn kind(&self) -> CardKind {
        self.kind
    }

    /// The card's warnings.
    pub fn warnings(&self) -> Warnings {
        self.warnings
    }

    /// A field's bytes; empty when the kind lacks it.
    pub fn get(&self, field: LegacyField) -> &[u8] {
        self.text[field.range()].split(|byte| *byte == 0).next().unwrap_or_default()
    }

    /// Whether the encoding lacked a character of the field, which became `?`.
    pub fn is_lossy(&self, field: LegacyField) -> bool {
        self.lossy & FIELDS[field as usize].2 != 0
    }

    fn fill(&mut self, field: LegacyField, text: &str, encoding: Encoding) -> Result<()> {
        let (name, _, lossy) = FIELDS[field as usize];
        // In an English name, a full stop is only that.
        let keeps_full_stops = !text.contains(is_chinese);
        let is_dot = |c| {
            field == LegacyField::Name
                && passes_for_middle_dot(c)
                && !(c == '.' && keeps_full_stops)
        };
        let mut room = &mut self.text[field.range()];
        for c in text.chars().map(|c| if is_dot(c) { MIDDLE_DOT } else { c }) {
            let mut buffer = [0; _];
            let bytes = encode_char(c, encoding, &mut buffer).unwrap_or_else(|| {
                self.lossy |= lossy;
                b"?"
            });
            if bytes.len() >= room.len() {
                return Err(Status::FieldTooLong.named(name));
            }
            room[..bytes.len()].copy_from_slice(bytes);
            room = &mut room[bytes.len()..];
        }
        Ok(())
    }
}

impl Card {
    /// The fields that vendors' SDKs hand over, in GBK or GB 18030. With either of those it never
    /// fails for a card that parsed. Nothing is allocated.
    pub fn to_legacy(&self, encoding: Encoding) -> Result<Legacy> {
        if encoding == Encoding::Utf16 {
            return Err(Status::Argument.named("encoding"));
        }
        let mut legacy =
            Legacy { kind: self.kind, warnings: self.warnings, lossy: 0, text: [0; _] };
        for &field in LegacyField::ALL {
            legacy.fill(field, self.legacy_text(field), encoding)?;
        }
        Ok(legacy)
    }

    fn legacy_text(&self, field: LegacyField) -> &str {
        self.get(match field {
            LegacyField::Name if !self.is_empty(Field::ChineseName) => Field::ChineseName,
            LegacyField::Name if !self.is_empty(Field::EnglishName) => Field::EnglishName,
            LegacyField::Name => Field::Name,
            LegacyField::Sex => return print::sex(self.sex, false),
            LegacyField::Nation if self.kind.is_foreign() => Field::Nationality,
            LegacyField::Nation => Field::Ethnicity,
            LegacyField::Birth => Field::BirthText,
            LegacyField::ValidFrom => Field::ValidFromText,
            LegacyField::ValidTo => Field::ValidToText,
            LegacyField::Number => Field::Number,
            LegacyField::Address => Field::Address,
            LegacyField::Authority => Field::Authority,
            LegacyField::EnglishName => Field::EnglishName,
            LegacyField::PassNumber => Field::PassNumber,
            LegacyField::PreviousNumber => Field::PreviousNumber,
        })
    }
}

impl fmt::Debug for Legacy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Legacy").field("kind", &self.kind).finish_non_exhaustive()
    }
}

impl Drop for Legacy {
    fn drop(&mut self) {
        wipe(&mut self.text);
    }
}
