//! From a card to its 256 bytes, for test records.

use zeroize::Zeroizing;

use super::layout::Slot;
use super::{Card, CardKind, Field, TEXT_SIZE};
use crate::text::NO_CHINESE_NAME;
use crate::text::utf16::PADDING;
use crate::{Result, Status};

/// These come from other fields, and no layout stores them.
const DERIVED: [Field; 5] = [
    Field::Name,
    Field::Ethnicity,
    Field::Nationality,
    Field::PreviousNumber,
    Field::PreviousNumberAlt,
];

impl Card {
    /// The inverse of [`parse`](Card::parse). Derived fields are ignored, but [`Field::Name`] is
    /// used when both other names are empty. Text that does not fit is an error, never cut; so is
    /// text in a field that the kind lacks, and a number without its kind's shape.
    pub fn encode(&self) -> Result<[u8; TEXT_SIZE]> {
        let layout = self.kind.layout();
        let mut text = Zeroizing::new([0; TEXT_SIZE]);
        let units = text.as_chunks_mut().0;
        units.fill(PADDING);

        for (slot, span) in layout.spans() {
            match slot {
                Slot::SexCode => units[span.start] = [b'0' + self.sex as u8, 0],
                Slot::Marker => units[span.start] = [layout.marker, 0],
                _ => {}
            }
        }
        for &field in Field::ALL.iter().filter(|field| !DERIVED.contains(field)) {
            let spans = layout.spans().filter(|(slot, _)| slot.field() == Some(field));
            let mut places = spans.flat_map(|(_, span)| span);
            for unit in self.stored_text(field).encode_utf16() {
                let place = places.next().ok_or(Status::FieldTooLong.named(field.name()))?;
                units[place] = unit.to_le_bytes();
            }
        }
        // Only its number can keep a record from parsing.
        Card::parse(&*text).map_err(|_| Status::Field.named(Field::Number.name()))?;
        Ok(*text)
    }

    fn stored_text(&self, field: Field) -> &str {
        let name = self.get(Field::Name);
        let name_field = if self.kind.is_foreign() && name.is_ascii() {
            Field::EnglishName
        } else {
            Field::ChineseName
        };
        let has_only_name = self.is_empty(Field::ChineseName) && self.is_empty(Field::EnglishName);
        match self.get(if has_only_name && field == name_field { Field::Name } else { field }) {
            "" if field == Field::ChineseName && self.kind == CardKind::Foreign2023 => {
                NO_CHINESE_NAME
            }
            text => text,
        }
    }
}
