//! Regions (GB/T 2260), with the names that their codes have had.

struct Entry {
    code: u32,
    first: u16,
    last: u16,
    /// Where the name is in `NAMES`. A code that only groups others has an empty one.
    start: u32,
    len: u8,
}

include!(concat!(env!("OUT_DIR"), "/regions.rs"));

/// The names of a six-digit region code. A level that it lacks is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// Such as 江苏省.
    pub province: &'static str,
    /// Empty in a municipality, and for a county that its province rules directly.
    pub city: &'static str,
    /// The county or district.
    pub county: &'static str,
    /// Whether the table has the code itself, and not only its city or province.
    pub exact: bool,
}

impl Region {
    /// Looks up a code whose province exists. `year` only chooses among a reused code's names.
    pub fn find(code: u32, year: u16) -> Option<Region> {
        let (province, city) = (code - code % 10_000, code - code % 100);
        let own = name(code, year);
        Some(Region {
            province: name(province, year)?,
            city: if city == province { "" } else { name(city, year).unwrap_or_default() },
            county: if code == city { "" } else { own.unwrap_or_default() },
            exact: own.is_some(),
        })
    }
}

/// A code is given at registration, not at birth, so a year outside all names takes the nearest.
fn name(code: u32, year: u16) -> Option<&'static str> {
    let entry = ENTRIES[ENTRIES.partition_point(|entry| entry.code < code)..]
        .iter()
        .take_while(|entry| entry.code == code)
        .min_by_key(|entry| year.abs_diff(year.clamp(entry.first, entry.last)))?;
    let start = entry.start as usize;
    NAMES.get(start..start + usize::from(entry.len))
}

#[inline]
pub(crate) fn is_mainland_province(code: u8) -> bool {
    matches!(code, 11..=15 | 21..=23 | 31..=37 | 41..=46 | 50..=54 | 61..=65)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_sorted_and_its_provinces_are_those_that_validate() {
        assert!(ENTRIES.is_sorted_by_key(|entry| entry.code));
        assert!(ENTRIES.iter().all(|entry| entry.first <= entry.last && entry.len < 64));
        for province in 0..100 {
            let expected = is_mainland_province(province) || matches!(province, 71 | 81..=83);
            assert_eq!(name(u32::from(province) * 10_000, 2000).is_some(), expected, "{province}");
        }
    }
}
