//! Whether two numbers are one person's.

use super::{Checks, Number, NumberKind};
use crate::text::Match;
use crate::{Result, Warnings, codes::Country};

/// Reads both leniently. An old foreign number with its country on the end is at best uncertain.
pub(crate) fn compare_stored(a: &[u8], b: &[u8]) -> Result<Match> {
    let mut best = Match::Same;
    let mut read = |stored| {
        Number::parse(stored, Checks::LENIENT | Checks::ALLOW_15_DIGITS).or_else(|error| {
            best = Match::Uncertain;
            Number::before_nationality(stored, b"").ok_or(error)
        })
    };
    Ok(read(a)?.compare(&read(b)?).min(best))
}

impl Number {
    /// The same number, or a 15-digit number and its 18-digit form, are [`Match::Same`]. An old
    /// and a new foreign number are at best [`Match::Uncertain`]: only the chip links them.
    pub fn compare(&self, other: &Number) -> Match {
        self.as_earlier_form_of(other).max(other.as_earlier_form_of(self))
    }

    /// Whether an old and a new foreign number agree, if `other`'s country is held against
    /// `country`. GA 2102 table D.1: both hold the province, the country and the birth.
    pub(crate) fn may_be_linked(&self, other: &Number, country: Option<&Country>) -> bool {
        use NumberKind::{Foreign, ForeignOld};
        matches!((self.kind, other.kind), (Foreign, ForeignOld) | (ForeignOld, Foreign))
            && self.short_birth() == other.short_birth()
            && self.region_code() / 10_000 == other.region_code() / 10_000
            // A code that the table lacks may be a withdrawn one.
            && country.zip(other.country()).is_none_or(|(one, another)| one.may_be(another))
    }

    /// Whether two old foreign numbers have one city, birth and sequence.
    pub(crate) fn differs_at_most_in_country(&self, other: &Number) -> bool {
        self.text[3..14] == other.text[3..14]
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
            // Germany has two codes.
            (NumberKind::ForeignOld, NumberKind::ForeignOld)
                if self.nationality_code() == later.nationality_code()
                    && self.differs_at_most_in_country(later) =>
            {
                Match::Same
            }
            _ if self.may_be_linked(later, self.country()) => Match::Uncertain,
            _ => Match::Differs,
        }
    }

    fn is_centenarian_form_of(&self, later: &Number) -> bool {
        self.warnings.contains(Warnings::CENTURY_GUESSED)
            && later.birth.year() < 1900
            && self.text[..6] == later.text[..6]
            && self.text[14..17] == later.text[14..17]
    }
}
