//! The 256-byte text file that all four documents share, and what a desk asks about it.

mod cross_check;
mod decode;
mod desk;
mod encode;
mod field;
mod json;
mod layout;
mod legacy;
mod numbers;
mod print;
mod review;
mod specimen;

use std::fmt;
use std::ops::Range;

pub use desk::Validity;
pub use field::Field;
pub use legacy::{Legacy, LegacyField};
pub use numbers::Numbers;
pub use print::{CodeScheme, Form};
pub use review::Notes;

use crate::codes::Sex;
use crate::constants;
use crate::wipe::wipe;
use crate::{Date, Result, Status, Warnings};

/// The size of the text file, in bytes.
pub const TEXT_SIZE: usize = constants::CNID_CARD_TEXT_SIZE;

/// The end date of a card that never expires (GA/T 2000.16).
const LONG_TERM: &str = "长期";

const DATE_FIELDS: [Field; 3] = [Field::BirthText, Field::ValidFromText, Field::ValidToText];

/// The four documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CardKind {
    /// The resident ID card (GA 490).
    Resident = constants::CNID_CARD_RESIDENT as isize,
    /// The Hong Kong, Macao and Taiwan residence permit, marker `J`.
    HmtPermit = constants::CNID_CARD_HMT_PERMIT as isize,
    /// The 2017 foreign permanent resident card, marker `I`.
    Foreign2017 = constants::CNID_CARD_FOREIGN_2017 as isize,
    /// The 2023 foreign permanent resident card, marker `Y`.
    Foreign2023 = constants::CNID_CARD_FOREIGN_2023 as isize,
}

impl CardKind {
    /// Every kind.
    pub const ALL: &[CardKind] =
        &[CardKind::Resident, CardKind::HmtPermit, CardKind::Foreign2017, CardKind::Foreign2023];

    /// The name in the C ABI, without its prefix.
    pub fn id(self) -> &'static str {
        self.layout().id
    }

    /// Where each field lies in the text file, in bytes. What is not a [`Field`] is named `sex`,
    /// `marker` or `reserved`.
    pub fn spans(self) -> impl Iterator<Item = (&'static str, Range<usize>)> {
        self.layout().spans().map(|(slot, units)| (slot.name(), 2 * units.start..2 * units.end))
    }

    fn is_foreign(self) -> bool {
        self.layout().has(Field::NationalityCode)
    }
}

/// A card's text. It is wiped when dropped, and its `Debug` output shows nothing of the holder.
#[derive(Clone, PartialEq, Eq)]
pub struct Card {
    pub(crate) kind: CardKind,
    pub(crate) warnings: Warnings,
    pub(crate) sex: Sex,
    /// Those of `DATE_FIELDS`, kept in step with their texts.
    dates: [Option<Date>; 3],
    /// Each field in its own range: UTF-8 with no control character, then zeros.
    text: [u8; field::TOTAL_CAPACITY],
}

impl Card {
    /// An empty card, to fill and [`encode`](Card::encode).
    #[inline]
    pub fn new(kind: CardKind) -> Card {
        Card {
            kind,
            warnings: Warnings::NONE,
            sex: Sex::Unknown,
            dates: [None; 3],
            text: [0; field::TOTAL_CAPACITY],
        }
    }

    /// The kind of document.
    pub fn kind(&self) -> CardKind {
        self.kind
    }

    /// What was odd when the card was parsed.
    pub fn warnings(&self) -> Warnings {
        self.warnings
    }

    /// The holder's sex.
    pub fn sex(&self) -> Sex {
        self.sex
    }

    /// The date of birth, unless it is unreadable.
    pub fn birth(&self) -> Option<Date> {
        self.dates[0]
    }

    /// The first day of validity, unless it is unreadable.
    pub fn valid_from(&self) -> Option<Date> {
        self.dates[1]
    }

    /// The last day of validity, unless it is unreadable or the card never expires.
    pub fn valid_to(&self) -> Option<Date> {
        self.dates[2]
    }

    /// Whether the card never expires.
    pub fn is_long_term(&self) -> bool {
        self.holds(Field::ValidToText, LONG_TERM)
    }

    /// A text field; empty when the kind lacks it.
    pub fn get(&self, field: Field) -> &str {
        std::str::from_utf8(self.bytes(field)).unwrap_or_default()
    }

    /// Sets the sex, for encoding.
    pub fn set_sex(&mut self, sex: Sex) {
        self.sex = sex;
    }

    /// Sets a text field, for encoding. Nothing derived from it is brought up to date.
    pub fn set(&mut self, field: Field, text: &str) -> Result<()> {
        if text.len() >= field.range().len() {
            return Err(Status::FieldTooLong.named(field.name()));
        }
        if text.contains(char::is_control) {
            return Err(Status::Field.named(field.name()));
        }
        self.replace(field, text.as_bytes());
        Ok(())
    }

    pub(crate) fn set_date(&mut self, field: Field, date: Date) {
        self.replace(field, &date.to_digits());
    }

    pub(crate) fn set_long_term(&mut self) {
        self.replace(Field::ValidToText, LONG_TERM.as_bytes());
    }

    fn replace(&mut self, field: Field, text: &[u8]) {
        self.slot_mut(field).fill(0);
        self.fill(field, text);
        self.read_dates();
    }

    #[inline]
    fn read_dates(&mut self) {
        let [birth, start, end] = DATE_FIELDS;
        self.dates = [self.date(birth), self.date(start), self.date(end)];
    }

    /// A field's text with its terminating zeros.
    #[inline]
    pub(crate) fn slot(&self, field: Field) -> &[u8] {
        &self.text[field.range()]
    }

    #[inline(always)]
    fn slot_mut(&mut self, field: Field) -> &mut [u8] {
        &mut self.text[field.range()]
    }

    #[inline]
    fn bytes(&self, field: Field) -> &[u8] {
        let slot = self.slot(field);
        &slot[..slot.iter().position(|byte| *byte == 0).unwrap_or(0)]
    }

    #[inline]
    fn is_empty(&self, field: Field) -> bool {
        self.slot(field)[0] == 0
    }

    #[inline]
    fn holds(&self, field: Field, text: &str) -> bool {
        self.slot(field).starts_with(text.as_bytes()) && self.slot(field)[text.len()] == 0
    }

    /// Fills an empty field with text that is known to fit.
    #[inline]
    fn fill(&mut self, field: Field, text: &[u8]) {
        self.slot_mut(field)[..text.len()].copy_from_slice(text);
    }

    #[inline(always)]
    fn date(&self, field: Field) -> Option<Date> {
        match self.slot(field).split_first_chunk()? {
            (digits, [0, ..]) => Date::from_digits(digits),
            _ => None,
        }
    }
}

impl fmt::Debug for Card {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Card")
            .field("kind", &self.kind)
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}

impl Drop for Card {
    #[inline]
    fn drop(&mut self) {
        self.dates = [None; 3];
        wipe(&mut self.text);
        zeroize::optimization_barrier(&self.dates);
    }
}
