//! From 256 bytes to a card. A genuine card is never refused, and garbage never passes for one.

use super::layout::{Layout, MARKER_OFFSET, Slot};
use super::{Card, CardKind, Field, TEXT_SIZE};
use crate::codes::Sex;
use crate::number::{NumberKind, has_long_shape};
use crate::text::NO_CHINESE_NAME;
use crate::text::utf16::{self, Unit};
use crate::wipe::wipe;
use crate::{Result, Status, Warnings};

const UNITS: usize = TEXT_SIZE / 2;

impl Card {
    /// Parses the text file as a reader returns it. Nothing is allocated.
    pub fn parse(text: &[u8]) -> Result<Card> {
        let mut card = Card::new(CardKind::Resident);
        card.parse_into_empty(text)?;
        Ok(card)
    }

    /// Parsing in place spares the moves, which would leave copies that are not wiped.
    pub(crate) fn parse_into_empty(&mut self, text: &[u8]) -> Result<()> {
        let (Ok(units), []) =
            (<&[Unit; UNITS]>::try_from(text.as_chunks().0), text.as_chunks::<2>().1)
        else {
            return Err(Status::CardLength.of_length(text.len()));
        };
        self.kind = kind_of(units).ok_or_else(|| refusal(text, Status::CardMarker))?;
        let nationality = self.kind.with_layout(
            #[inline(always)]
            |layout| {
                self.read_slots(layout, units);
                self.name_codes(layout)
            },
        );
        self.check_number_shape().map_err(|status| refusal(text, status))?;
        self.choose_name();
        self.read_dates();
        self.cross_check(nationality);
        Ok(())
    }

    #[inline(always)]
    fn read_slots(&mut self, layout: &Layout, units: &[Unit; UNITS]) {
        let mut head: &[Unit] = &[];
        layout.for_each_span(
            #[inline(always)]
            |slot, span| match (slot, &units[span]) {
                (Slot::Text(field), stored) => self.read_field(field, stored),
                (Slot::Head(_), stored) => head = stored,
                (Slot::Tail(field), tail) if utf16::trim(tail).is_empty() => {
                    self.read_field(field, head)
                }
                (Slot::Tail(field), tail) => self.read_split_field(field, head, tail),
                (Slot::SexCode, stored) => {
                    let code = u32::from(u16::from_le_bytes(stored[0]));
                    let sex = Sex::from_code(code.wrapping_sub(b'0'.into()));
                    self.sex = sex.unwrap_or(Sex::Unknown);
                    self.warnings |= Warnings::UNKNOWN_CODE.when(sex.is_none());
                }
                (Slot::Marker | Slot::Reserved, _) => {}
            },
        );
    }

    #[inline(always)]
    fn read_field(&mut self, field: Field, stored: &[Unit]) {
        let warnings = utf16::decode_field(stored, self.slot_mut(field));
        self.warnings |= warnings;
    }

    /// Joins first and trims after: the head may end in a space, or in half a character.
    fn read_split_field(&mut self, field: Field, head: &[Unit], tail: &[Unit]) {
        let mut joined = [[0; 2]; UNITS];
        joined[..head.len()].copy_from_slice(head);
        joined[head.len()..][..tail.len()].copy_from_slice(tail);
        self.read_field(field, &joined[..head.len() + tail.len()]);
        wipe(joined.as_flattened_mut());
    }

    /// A shifted, byte-swapped or re-encoded buffer has no number where its kind keeps one.
    fn check_number_shape(&self) -> std::result::Result<(), Status> {
        let number = self.number_bytes();
        let has_shape = if self.kind.layout().number_kind == NumberKind::ForeignOld {
            let (country, digits) = number.split_at(3);
            country.iter().all(|byte| matches!(byte, b'A'..=b'Z' | b'<' | b' '))
                && digits.iter().all(u8::is_ascii_digit)
        } else {
            has_long_shape(number)
        };
        match (has_shape, self.kind, number[0]) {
            (false, ..) => Err(Status::CardLayout),
            (true, CardKind::Resident, b'9') => Err(Status::CardTruncated),
            _ => Ok(()),
        }
    }

    /// As many bytes as the kind's number has.
    #[inline]
    pub(super) fn number_bytes(&self) -> &[u8] {
        let old = self.kind.layout().number_kind == NumberKind::ForeignOld;
        &self.slot(Field::Number)[..if old { 15 } else { 18 }]
    }

    fn choose_name(&mut self) {
        if self.holds(Field::ChineseName, NO_CHINESE_NAME) {
            self.slot_mut(Field::ChineseName).fill(0);
        }
        if self.is_empty(Field::ChineseName) {
            self.text.copy_within(Field::EnglishName.range(), Field::Name.range().start);
        } else {
            self.text.copy_within(Field::ChineseName.range(), Field::Name.range().start);
        }
        self.warnings |= Warnings::BAD_TEXT.when(self.is_empty(Field::Name));
    }
}

fn kind_of(units: &[Unit; UNITS]) -> Option<CardKind> {
    let marker = match units[MARKER_OFFSET / 2] {
        [0, 0] => utf16::PADDING,
        marker => marker,
    };
    CardKind::ALL.iter().copied().find(|kind| [kind.layout().marker, 0] == marker)
}

/// Names a likelier cause than `status` when the buffer shows one.
#[cold]
fn refusal(text: &[u8], status: Status) -> crate::Error {
    let has_number_of = |kind: CardKind| {
        let mut card = Card::new(kind);
        let number = kind.layout().spans().find(|(slot, _)| *slot == Slot::Text(Field::Number));
        number
            .inspect(|(_, span)| card.read_field(Field::Number, &text.as_chunks().0[span.clone()]));
        card.check_number_shape().is_ok()
    };
    let blank_tail = utf16::trim(text[MARKER_OFFSET..].as_chunks().0).is_empty();
    if text.iter().all(|byte| matches!(byte, 0 | b' ')) || text.iter().all(|byte| *byte == 0xFF) {
        Status::CardBlank.into()
    } else if blank_tail && has_number_of(CardKind::Foreign2017) {
        Status::CardTruncated.into()
    } else {
        status.into()
    }
}
