//! The desk's questions: is it in date, is this the name, is this our old customer?

use super::cross_check::sexes_differ;
use super::layout::Slot;
use super::{Card, CardKind, Field};
use crate::codes::Country;
use crate::constants;
use crate::number::{Checks, Cleaned, MAX_INPUT, Number, NumberKind, lifelong_pass};
use crate::text::{Match, compare_field_with_name, compare_names};
use crate::{Date, Result};

/// The fields that hold a number of the holder's, besides the pass.
pub(super) const NUMBERS: [Field; 3] =
    [Field::Number, Field::PreviousNumber, Field::PreviousNumberAlt];

/// Whether a card is in date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Validity {
    /// The start or the end date is unreadable.
    Unknown = constants::CNID_VALIDITY_UNKNOWN as isize,
    /// In date.
    Valid = constants::CNID_VALIDITY_VALID as isize,
    /// Before the start date.
    NotYetValid = constants::CNID_VALIDITY_NOT_YET_VALID as isize,
    /// After the end date.
    Expired = constants::CNID_VALIDITY_EXPIRED as isize,
}

impl Card {
    /// Whether the card is in date on `today`. The end date itself is valid.
    pub fn validity(&self, today: Date) -> Validity {
        match (self.valid_from(), self.valid_to()) {
            (None, _) => Validity::Unknown,
            (_, None) if !self.is_long_term() => Validity::Unknown,
            (_, Some(end)) if today > end => Validity::Expired,
            (Some(start), _) if today < start => Validity::NotYetValid,
            _ => Validity::Valid,
        }
    }

    /// Compares a typed name with both of the card's names, and gives the better answer. An
    /// English name that fills its field may be the start of a longer one, and the part of it that
    /// a 2023 card stores in the address's place is [`Match::Uncertain`].
    pub fn compare_name(&self, name: &str) -> Result<Match> {
        let (layout, english) = (self.kind.layout(), self.get(Field::EnglishName));
        let whole = compare_names(self.get(Field::ChineseName), name)?
            .max(compare_field_with_name(english, layout.width(Field::EnglishName), name)?);
        let head = layout.spans().find(|(slot, _)| *slot == Slot::Head(Field::EnglishName));
        match head.and_then(|(_, span)| english.char_indices().nth(span.len())) {
            Some((end, _)) if whole == Match::Differs => {
                Ok(compare_names(&english[..end], name)?.min(Match::Uncertain))
            }
            _ => Ok(whole),
        }
    }

    /// Whether a stored number, read leniently, belongs to this card: its own, that number's
    /// 15-digit form, a permit's pass, or the previous foreign number (adaptation notes §14). An
    /// old foreign number with the nationality on its end is at best [`Match::Uncertain`].
    pub fn compare_number(&self, stored: &[u8]) -> Result<Match> {
        if let Some(answer) = self.compare_as_text(stored) {
            return Ok(answer);
        }
        let parsed = Number::parse(stored, Checks::LENIENT | Checks::ALLOW_15_DIGITS);
        parsed.map(|stored| self.compare_valid(&stored)).or_else(|error| {
            let nationality = self.bytes(Field::NationalityCode);
            let stored = Number::before_nationality(stored, nationality).ok_or(error)?;
            Ok(self.compare_valid(&stored).min(Match::Uncertain))
        })
    }

    fn compare_valid(&self, stored: &Number) -> Match {
        let Some(own) = self.valid_number(Field::Number) else {
            return Match::Differs;
        };
        let is_in = |field| {
            self.valid_number(field).is_some_and(|number| number.compare(stored) == Match::Same)
        };
        if NUMBERS.into_iter().any(is_in) {
            Match::Same
        } else if self.may_be_linked(&own, stored) && !self.rules_out(stored) {
            Match::Uncertain
        } else {
            Match::Differs
        }
    }

    /// Settles what would not pass validation: a pass, and a chip's number that is itself wrong,
    /// which the database then holds as it is.
    fn compare_as_text(&self, stored: &[u8]) -> Option<Match> {
        if stored.len() > MAX_INPUT || self.is_empty(Field::Number) {
            return None;
        }
        let cleaned = Cleaned::new(stored);
        let text = cleaned.text();
        let is_in = |field| !text.is_empty() && self.bytes(field) == text;
        if stored == self.bytes(Field::Number) || NUMBERS.into_iter().any(is_in) {
            return Some(Match::Same);
        }
        let pass = lifelong_pass(text).filter(|_| self.kind == CardKind::HmtPermit)?;
        Some(if pass == self.bytes(Field::PassNumber) { Match::Same } else { Match::Differs })
    }

    pub(super) fn valid_number(&self, field: Field) -> Option<Number> {
        Number::parse(self.bytes(field), Checks::NONE).ok()
    }

    /// A number has the nationality of its first application, which may be the card's of today.
    fn may_be_linked(&self, own: &Number, stored: &Number) -> bool {
        let today = Country::by_letters(self.bytes(Field::NationalityCode));
        own.may_be_linked(stored, own.country())
            || (today.is_some() && own.may_be_linked(stored, today))
    }

    /// What the chip knows that two foreign numbers alone do not.
    fn rules_out(&self, stored: &Number) -> bool {
        if self.kind == CardKind::Foreign2023 {
            // A blank link says that there was no earlier card, and a good one gave its number.
            return self.is_empty(Field::PreviousLink)
                || self
                    .valid_number(Field::PreviousNumber)
                    .is_some_and(|previous| !previous.differs_at_most_in_country(stored));
        }
        stored.kind() == NumberKind::Foreign
            && (sexes_differ(self.sex, stored.sex())
                || self.birth().is_some_and(|birth| birth != stored.birth()))
    }
}
