//! Citizen, permit and foreign permanent resident numbers.

mod check_digit;
mod clean;
mod compare;
mod forms;
mod pass;
mod sum;
mod validate;

use std::fmt;

pub use check_digit::check_digit;
pub(crate) use check_digit::icao_check_digit;
pub(crate) use clean::{Cleaned, MAX_INPUT};
pub(crate) use compare::compare_stored;
pub(crate) use pass::{lifelong_pass, pass_province};
pub(crate) use validate::{exact, has_long_shape, is_plainly_valid};

use crate::codes::{Country, Region, Sex};
use crate::constants;
use crate::digits::decimal;
use crate::flags::flags;
use crate::wipe::wipe;
use crate::{Date, Result, Warnings, json};

flags! {
    /// How a number is checked. With none, only its exact form passes.
    Checks {
        /// Takes numbers as people type and paste them. It never guesses O for 0.
        LENIENT = constants::CNID_CHECK_LENIENT,
        /// Admits first-generation numbers. The first 15 digits of a longer number often pass.
        ALLOW_15_DIGITS = constants::CNID_CHECK_ALLOW_15_DIGITS,
        /// Refuses a birth after today, in China.
        REJECT_FUTURE = constants::CNID_CHECK_REJECT_FUTURE,
    }
}

/// The kinds of number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NumberKind {
    /// 18 digits (GB 11643).
    Citizen = constants::CNID_NUMBER_CITIZEN as isize,
    /// 18 digits with province 81, 82 or 83.
    HmtResident = constants::CNID_NUMBER_HMT_RESIDENT as isize,
    /// 18 digits that start with 9 (GA 2102 §4.6.7).
    Foreign = constants::CNID_NUMBER_FOREIGN as isize,
    /// Three letters, or `D<<`, and 12 digits (GA 2102 Annex C).
    ForeignOld = constants::CNID_NUMBER_FOREIGN_OLD as isize,
    /// A first-generation number.
    Citizen15 = constants::CNID_NUMBER_CITIZEN_15 as isize,
}

impl NumberKind {
    /// The name in the C ABI, without its prefix.
    pub fn id(self) -> &'static str {
        match self {
            NumberKind::Citizen => "CITIZEN",
            NumberKind::HmtResident => "HMT_RESIDENT",
            NumberKind::Foreign => "FOREIGN",
            NumberKind::ForeignOld => "FOREIGN_OLD",
            NumberKind::Citizen15 => "CITIZEN_15",
        }
    }
}

/// A valid number. That does not prove that it was ever issued.
#[derive(Clone, PartialEq, Eq)]
pub struct Number {
    kind: NumberKind,
    birth: Date,
    /// Those that need no table.
    warnings: Warnings,
    /// The canonical form; an old foreign number fills 15.
    text: [u8; 18],
}

impl Number {
    /// Validates `input`, which need not be UTF-8. Nothing is allocated.
    #[inline]
    pub fn parse(input: &[u8], checks: Checks) -> Result<Number> {
        validate::parse(input, checks)
    }

    /// The kind of number.
    pub fn kind(&self) -> NumberKind {
        self.kind
    }

    /// The canonical form; for a 15-digit number, its 18-digit form.
    pub fn as_str(&self) -> &str {
        std::str::from_utf8(self.bytes()).unwrap_or_default()
    }

    /// The date of birth.
    pub fn birth(&self) -> Date {
        self.birth
    }

    /// Odd sequence codes are men's (GB 11643 §5.1.3). An old foreign number does not say.
    pub fn sex(&self) -> Sex {
        match self.kind {
            NumberKind::ForeignOld => Sex::Unknown,
            _ if self.text[16] % 2 == 1 => Sex::Male,
            _ => Sex::Female,
        }
    }

    /// The six-digit region code; a foreign number's shorter one is padded with zeros.
    pub fn region_code(&self) -> u32 {
        let (digits, scale) = match self.kind {
            NumberKind::Foreign => (&self.text[1..3], 10_000),
            NumberKind::ForeignOld => (&self.text[3..7], 100),
            _ => (&self.text[..6], 1),
        };
        decimal(digits).unwrap_or_default() * scale
    }

    /// The region's names, as they were nearest to the birth since cards began.
    pub fn region(&self) -> Region {
        Region::of_number(self.region_code(), self.birth.year())
            .expect("the province was validated")
    }

    /// A foreign number's country, if the table has it.
    pub fn country(&self) -> Option<&'static Country> {
        Country::find(self.country_code()?)
    }

    /// The country's three letters. An old number has its own, even when the table lacks them.
    pub fn nationality_code(&self) -> &str {
        match self.country() {
            Some(country) => country.code(),
            None if self.kind == NumberKind::ForeignOld => &self.as_str()[..3],
            None => "",
        }
    }

    /// What is odd about the number.
    pub fn warnings(&self) -> Warnings {
        let unknown_country = self.country_code().is_some() && self.country().is_none();
        self.warnings
            | Warnings::UNKNOWN_REGION.when(!self.region().exact)
            | Warnings::UNKNOWN_CODE.when(unknown_country)
    }

    /// A JSON object with the keys of `cnid_number`.
    pub fn to_json(&self) -> String {
        let region = self.region();
        let mut object = json::Object::new(self.kind.id(), self.warnings());
        object.value("sex", self.sex() as u32);
        object.date("birth", Some(self.birth));
        object.text("number", self.as_str());
        object.text("region_code", &self.region_code().to_string());
        object.text("province", region.province);
        object.text("city", region.city);
        object.text("county", region.county);
        object.text("nationality_code", self.nationality_code());
        object.text("nationality", self.country().map_or("", Country::chinese_name));
        object.finish()
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.text[..if self.kind == NumberKind::ForeignOld { 15 } else { 18 }]
    }

    /// The birth as `YYMMDD`, which is all that the shorter numbers hold.
    pub(crate) fn short_birth(&self) -> &[u8] {
        &self.bytes()[if self.kind == NumberKind::ForeignOld { 7..13 } else { 8..14 }]
    }

    fn country_code(&self) -> Option<&[u8]> {
        match self.kind {
            NumberKind::Foreign => Some(&self.text[3..6]),
            NumberKind::ForeignOld => Some(&self.text[..3]),
            _ => None,
        }
    }
}

/// Shows nothing of the holder.
impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Number").field("kind", &self.kind).finish_non_exhaustive()
    }
}

impl Drop for Number {
    #[inline]
    fn drop(&mut self) {
        wipe(&mut self.text);
    }
}
