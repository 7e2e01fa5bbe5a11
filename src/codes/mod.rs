//! Code tables: regions, countries, ethnic groups, sex, and characters' variants and readings.

mod country;
mod readings;
mod region;
mod variants;

pub use country::Country;
pub(crate) use country::ICAO_GERMANY;
pub(crate) use readings::readings;
pub use region::Region;
pub(crate) use region::is_mainland_province;
pub(crate) use variants::{character_of_radical, simplified_forms};

use crate::constants;
use crate::digits::decimal;

static ETHNICITIES: [&str; 100] = include!(concat!(env!("OUT_DIR"), "/ethnicities.rs"));

/// The name of a GB/T 3304 ethnic code such as `01`, without 族.
pub fn ethnicity(code: &[u8]) -> Option<&'static str> {
    let index = decimal(code).filter(|_| code.len() == 2)?;
    Some(ETHNICITIES[index as usize]).filter(|name| !name.is_empty())
}

/// A GB/T 2261.1 sex code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sex {
    /// Code 0.
    Unknown = constants::CNID_SEX_UNKNOWN as isize,
    /// Code 1.
    Male = constants::CNID_SEX_MALE as isize,
    /// Code 2.
    Female = constants::CNID_SEX_FEMALE as isize,
    /// Code 9.
    Unstated = constants::CNID_SEX_UNSTATED as isize,
}

impl Sex {
    /// The sex with this code, if the standard has it.
    pub fn from_code(code: u32) -> Option<Sex> {
        [Sex::Unknown, Sex::Male, Sex::Female, Sex::Unstated]
            .into_iter()
            .find(|sex| *sex as u32 == code)
    }
}
