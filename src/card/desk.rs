//! The desk's questions: is it in date, is this the name, is this our old customer?

use super::cross_check::sexes_differ;
use super::{Card, CardKind, Field};
use crate::number::{Checks, Cleaned, MAX_INPUT, Number, NumberKind};
use crate::text::{Match, compare_names};
use crate::{Date, Result};

/// Whether a card is in date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Validity {
    /// The start or the end date is unreadable.
    Unknown = 0,
    /// In date.
    Valid = 1,
    /// Before the start date.
    NotYetValid = 2,
    /// After the end date.
    Expired = 3,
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

    /// Compares a typed name with both of the card's names, and gives the better answer.
    pub fn compare_name(&self, name: &str) -> Result<Match> {
        let chinese = compare_names(self.get(Field::ChineseName), name)?;
        Ok(chinese.max(compare_names(self.get(Field::EnglishName), name)?))
    }

    /// Whether a stored number, read leniently, belongs to this card: its own, that number's
    /// 15-digit form, or the previous foreign number (adaptation notes §14).
    pub fn compare_number(&self, stored: &[u8]) -> Result<Match> {
        // A chip's number may fail validation, and the database then holds it as it is.
        if stored.len() <= MAX_INPUT && !self.is_empty(Field::Number) {
            let cleaned = Cleaned::new(stored);
            let own = [Field::Number, Field::PreviousNumber, Field::PreviousNumberAlt]
                .map(|field| self.bytes(field));
            if stored == own[0] || (!cleaned.text().is_empty() && own.contains(&cleaned.text())) {
                return Ok(Match::Same);
            }
        }
        let stored = Number::parse(stored, Checks::LENIENT | Checks::ALLOW_15_DIGITS)?;
        let Ok(own) = Number::parse(self.bytes(Field::Number), Checks::NONE) else {
            return Ok(Match::Differs);
        };
        Ok(match own.compare(&stored) {
            Match::Uncertain if self.rules_out(&stored) => Match::Differs,
            answer => answer,
        })
    }

    /// What the chip knows that two foreign numbers alone do not.
    fn rules_out(&self, stored: &Number) -> bool {
        if self.kind == CardKind::Foreign2023 {
            // A blank link says that there was no earlier card, and a good one gave its number.
            return self.is_empty(Field::PreviousLink) || !self.is_empty(Field::PreviousNumber);
        }
        stored.kind() == NumberKind::Foreign
            && (sexes_differ(self.sex, stored.sex())
                || self.birth().is_some_and(|birth| birth != stored.birth()))
    }
}
