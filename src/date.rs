//! A calendar date with no time zone.

use std::fmt;
use std::time::{SystemTime, UNIX_EPOCH};

use crate::digits::write_decimal;

/// A Gregorian date in the years 1 to 9999.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

impl Date {
    /// The date, if the calendar has it.
    #[inline]
    pub fn new(year: u16, month: u8, day: u8) -> Option<Date> {
        const DAYS: [u8; 13] = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        let exists =
            day.wrapping_sub(1) < *DAYS.get(usize::from(month))? || is_leap_day(year, month, day);
        (exists && (1..=9999).contains(&year)).then_some(Date { year, month, day })
    }

    /// The year.
    pub fn year(self) -> u16 {
        self.year
    }

    /// The month, from 1.
    pub fn month(self) -> u8 {
        self.month
    }

    /// The day of the month, from 1.
    pub fn day(self) -> u8 {
        self.day
    }

    /// The age in full years, on `today`, of someone born on this date; none before the birth.
    /// Someone born on 29 February gains a year on 1 March in common years.
    pub fn age_on(self, today: Date) -> Option<u32> {
        let birthday_to_come = (today.month, today.day) < (self.month, self.day);
        (self <= today).then(|| u32::from(today.year - self.year) - u32::from(birthday_to_come))
    }

    pub(crate) fn day_before(self) -> Option<Date> {
        match (self.month, self.day) {
            (1, 1) => Date::new(self.year - 1, 12, 31),
            (month, 1) => Date::last_of(self.year, month - 1),
            (month, day) => Date::new(self.year, month, day - 1),
        }
    }

    fn last_of(year: u16, month: u8) -> Option<Date> {
        (28..=31).rev().find_map(|day| Date::new(year, month, day))
    }

    /// Reads `YYYYMMDD` (GB/T 7408).
    #[inline]
    pub(crate) fn from_digits(digits: &[u8; 8]) -> Option<Date> {
        const EACH: u64 = 0x0101_0101_0101_0101;
        // All eight at once: a byte is a digit if it is below 10 without the bits of '0'.
        let values = u64::from_le_bytes(*digits) ^ (0x30 * EACH);
        if (values | values.wrapping_add(0x76 * EACH)) & (0x80 * EACH) != 0 {
            return None;
        }
        let [century, _, year, _, month, _, day, _] = (values * 10 + (values >> 8)).to_le_bytes();
        Date::new(u16::from(century) * 100 + u16::from(year), month, day)
    }

    pub(crate) fn to_digits(self) -> [u8; 8] {
        let mut digits = [0; 8];
        write_decimal(
            u32::from(self.year) * 10_000 + u32::from(self.month) * 100 + u32::from(self.day),
            &mut digits,
        );
        digits
    }

    /// Today in China (UTC+8), by the system's clock.
    pub fn today_in_china() -> Date {
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
        Date::in_china_at(now.as_secs())
    }

    /// A roster asks this for every row, so it has no loop. Its years start in March, which puts
    /// each leap day at the end of one.
    fn in_china_at(unix_seconds: u64) -> Date {
        const DAYS_BEFORE_1970: u64 = 719_468;
        const LAST_SECOND_OF_9999: u64 = 253_402_271_999;
        // Four periods together have a whole number of days.
        let split =
            |days: u64, of_four: u64| ((4 * days + 3) / of_four, (4 * days + 3) % of_four / 4);
        let days = (unix_seconds.min(LAST_SECOND_OF_9999) + 8 * 3600) / 86_400;
        let (centuries, days) = split(DAYS_BEFORE_1970 + days, 146_097);
        let (years, days) = split(days, 1461);
        // From March on, five months have 153 days.
        let (months, days) = ((5 * days + 2) / 153, (5 * days + 2) % 153 / 5);
        Date {
            year: (100 * centuries + years + (months + 2) / 12) as u16,
            month: ((months + 2) % 12 + 1) as u8,
            day: days as u8 + 1,
        }
    }
}

/// As a call, however rare, this would make every validation save and restore registers.
#[inline(always)]
fn is_leap_day(year: u16, month: u8, day: u8) -> bool {
    (month, day) == (2, 29)
        && year.is_multiple_of(4)
        && (!year.is_multiple_of(100) || year.is_multiple_of(400))
}

/// As `1980-01-31`.
impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_day_in_china_turns_at_16_utc() {
        for (seconds, date) in [
            (0, "1970-01-01"),
            (1_709_135_999, "2024-02-28"),
            (1_709_136_000, "2024-02-29"),
            (1_798_732_799, "2026-12-31"),
            (1_798_732_800, "2027-01-01"),
            (4_107_542_400, "2100-03-01"),
            (1 << 40, "9999-12-31"),
        ] {
            assert_eq!(Date::in_china_at(seconds).to_string(), date);
        }
    }

    #[test]
    fn each_day_in_china_follows_the_one_before() {
        let (mut seconds, mut date) = (0, Date::in_china_at(0));
        while date != Date::new(9999, 12, 31).unwrap() {
            seconds += 86_400;
            let next = Date::in_china_at(seconds);
            assert_eq!(Date::new(next.year, next.month, next.day), Some(next));
            assert_eq!(next.day_before(), Some(date));
            date = next;
        }
    }

    #[test]
    fn only_digits_make_a_date() {
        for position in 0..8 {
            for byte in (0..=255).filter(|byte: &u8| !byte.is_ascii_digit()) {
                let mut digits = *b"19800111";
                digits[position] = byte;
                assert_eq!(Date::from_digits(&digits), None);
            }
        }
    }

    #[test]
    fn four_centuries_have_146097_days() {
        let days = (18_000_000..22_000_000)
            .map(|n: u32| <[u8; 8]>::try_from(n.to_string().as_bytes()).unwrap())
            .filter(|digits| {
                Date::from_digits(digits).is_some_and(|date| date.to_digits() == *digits)
            });
        assert_eq!(days.count(), 146_097);
    }
}
