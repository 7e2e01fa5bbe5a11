//! Numbers that went through a double and came back as text, with a wrong tail.
//!
//! A double holds every 16th to 128th number of 18 digits, so one number proves nothing. The
//! evidence is the column's: how unlikely it is that its numbers fit a double by chance, in bits.

use std::collections::BTreeSet;

use crate::options::{Gauge, Likeness};
use crate::record::Row;

/// Chance gives this to one short list in 4,096.
const BITS_AT_TOP: i32 = 12;
/// Further down, each mistyped number is another chance.
const BITS_LATER: i32 = 24;
/// A failed check digit says more than a passed one, since few numbers are mistyped.
const BITS_FOR_FAILING: i32 = 4;
const MIN_WITNESSES: usize = 3;
const MAX_REMEMBERED: usize = 64;

/// The ways in which programs print a double in full.
#[derive(Clone, Copy)]
enum Form {
    /// The fewest digits that tell it from its neighbours, then zeros: JavaScript, Java, Python.
    Shortest,
    /// `%.0f`, or a cast to an integer.
    Exact,
    SeventeenDigits,
    /// Or the 15 that Excel keeps.
    SixteenDigits,
}

impl Form {
    fn fits(self, number: u64) -> bool {
        let double = number as f64;
        match self {
            Form::Shortest => number.is_multiple_of(10) && double.to_string().parse() == Ok(number),
            Form::Exact => double as u64 == number,
            Form::SeventeenDigits => (double as u64 + 5) / 10 * 10 == number,
            Form::SixteenDigits => number.is_multiple_of(100),
        }
    }

    /// One in two to this power of the numbers near this one fits.
    fn bits(self, number: u64) -> i32 {
        match self {
            Form::SixteenDigits => 6,
            _ => (number.ilog2() + 1 - f64::MANTISSA_DIGITS) as i32,
        }
    }
}

struct Suspicion {
    form: Form,
    is_proven: bool,
    bits: i32,
    /// A number that comes again is no new evidence.
    witnesses: BTreeSet<u64>,
}

impl Suspicion {
    /// Weighs "half the mistyped numbers are rounded" against "none is".
    fn weigh_failing(&mut self, number: u64) {
        if !self.form.fits(number) {
            self.bits = (self.bits - 1).max(0);
        } else if self.witnesses.insert(number) {
            self.bits += self.form.bits(number) - 1;
            self.is_proven |= self.bits >= BITS_LATER;
        }
        if self.witnesses.len() > MAX_REMEMBERED {
            self.witnesses.clear();
        }
    }
}

pub struct Rounding([Suspicion; 4], Gauge);

impl Rounding {
    /// `rows` are the table's first.
    pub(crate) fn new(rows: &[Row], column: usize, gauge: Gauge) -> Rounding {
        let fails = |row: &Row| row.likeness(column) == Likeness::Plausible;
        let numbers: BTreeSet<_> =
            rows.iter().filter_map(|row| Some((value(row.text(column))?, fails(row)))).collect();
        let failing = || numbers.iter().filter(|(_, fails)| *fails).map(|(number, _)| *number);
        let forms = [Form::Shortest, Form::Exact, Form::SeventeenDigits, Form::SixteenDigits];
        let suspect = |form: Form| {
            let bits = |(number, fails): &(u64, bool)| {
                form.bits(*number) + if *fails { BITS_FOR_FAILING } else { 0 }
            };
            let do_all_fit = numbers.iter().all(|(number, _)| form.fits(*number))
                && numbers.len() + failing().count() >= MIN_WITNESSES
                && numbers.iter().map(bits).sum::<i32>() >= BITS_AT_TOP;
            let weigh = |number| if form.fits(number) { form.bits(number) - 1 } else { -1 };
            let is_proven = do_all_fit || failing().map(weigh).sum::<i32>() >= BITS_AT_TOP;
            Suspicion { form, is_proven, bits: 0, witnesses: BTreeSet::new() }
        };
        Rounding(forms.map(suspect), gauge)
    }

    /// Whether the column holds rounded numbers, and this may be one. It also learns from a
    /// number that fails its check digit, as fourteen in fifteen rounded ones do.
    pub fn explains(&mut self, cell: &str, fails_check_digit: bool) -> bool {
        if !fails_check_digit && !self.0.iter().any(|one| one.is_proven) {
            return false;
        }
        let Some(number) = value(cell) else { return false };
        if fails_check_digit && self.1(cell) == Likeness::Plausible {
            let unproven = self.0.iter_mut().filter(|one| !one.is_proven);
            unproven.for_each(|one| one.weigh_failing(number));
        }
        self.0.iter().any(|one| one.is_proven && one.form.fits(number))
    }
}

/// A number that ends in X stayed text, and says nothing.
fn value(cell: &str) -> Option<u64> {
    let digits = cell.trim_matches(|c: char| !c.is_alphanumeric());
    digits.parse().ok().filter(|number: &u64| number.checked_ilog10() == Some(17))
}
