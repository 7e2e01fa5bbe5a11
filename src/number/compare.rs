//! Whether two numbers are one person's.

use super::{Number, NumberKind};
use crate::text::Match;
use crate::{Warnings, codes::Country};

impl Number {
    /// The same number, or a 15-digit number and its 18-digit form, are [`Match::Same`]. An old
    /// and a new foreign number are at best [`Match::Uncertain`]: only the chip links them.
    pub fn compare(&self, other: &Number) -> Match {
        self.as_earlier_form_of(other).max(other.as_earlier_form_of(self))
    }

    fn as_earlier_form_of(&self, later: &Number) -> Match {
        if self.bytes() == later.bytes() {
            return Match::Same;
        }
        if self.short_birth() != later.short_birth() {
            return Match::Differs;
        }
        match (self.kind, later.kind) {
            (NumberKind::Citizen15, NumberKind::Citizen) if self.is_centenarian_form_of(later) => {
                Match::Same
            }
            (NumberKind::ForeignOld, NumberKind::Foreign) if self.may_precede(later) => {
                Match::Uncertain
            }
            _ => Match::Differs,
        }
    }

    fn is_centenarian_form_of(&self, later: &Number) -> bool {
        self.warnings.contains(Warnings::CENTURY_GUESSED)
            && later.birth.year() < 1900
            && self.text[..6] == later.text[..6]
            && self.text[14..17] == later.text[14..17]
    }

    /// GA 2102 table D.1: both hold the province and the country of the first application.
    fn may_precede(&self, later: &Number) -> bool {
        let countries =
            self.country().map(Country::numeric).zip(later.country().map(Country::numeric));
        self.region_code() / 10_000 == later.region_code() / 10_000
            && countries.is_none_or(|(old, new)| old == new)
    }
}
