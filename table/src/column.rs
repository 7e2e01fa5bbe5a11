//! Finding the column of numbers. Where two could be meant, the user must say which.

use std::cmp::Reverse;

use crate::error::{Error, Result};
use crate::headings::{Heading, is_named, strangers};
use crate::options::{Choice, Likeness};
use crate::record::Row;
use crate::sample::Sample;

/// What the sample says of one column.
#[derive(Clone, Default)]
struct Evidence {
    is_named: bool,
    filled: usize,
    /// Each of these counts the better cells too.
    near: usize,
    shaped: usize,
    scientific: usize,
    plausible: usize,
}

impl Evidence {
    fn is_proven(&self, is_any_named: bool) -> bool {
        // Some order numbers pass by chance, and a spreadsheet ruins them just as it does ours.
        let telling = if is_any_named { self.plausible } else { self.scientific };
        telling > 0 && telling * 5 >= self.shaped && self.near * 5 >= self.filled
    }
}

/// How surely a table has a column of numbers.
#[cfg(feature = "workbooks")]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Promise {
    None,
    LongNumbers,
    Heading,
    Numbers,
}

#[cfg(feature = "workbooks")]
pub fn promise(sample: &Sample) -> Promise {
    let of = |column: &Evidence| match (column.is_named, column.near > 0) {
        (true, true) => Promise::Numbers,
        _ if column.is_proven(false) => Promise::Numbers,
        (true, false) if !sample.data().is_empty() => Promise::Heading,
        (_, true) => Promise::LongNumbers,
        _ => Promise::None,
    };
    gather(sample, sample.width()).iter().map(of).max().unwrap_or(Promise::None)
}

/// The column's index.
pub fn find(sample: &Sample, choice: Choice) -> Result<usize> {
    let width = sample.width();
    let candidates = match choice {
        Choice::Automatic => candidates(sample, width),
        Choice::Named(name) => {
            (0..width).filter(|column| is_named(sample.heading(*column), name)).collect()
        }
        Choice::Position(n) => (0..width).filter(|column| column + 1 == n).collect(),
    };
    match candidates[..] {
        [column] => Ok(column),
        _ if sample.data().is_empty() => Err(Error::NoRows),
        [] => Err(Error::NoColumn { width }),
        _ => Err(Error::SeveralColumns(
            candidates.into_iter().map(|at| (at, sample.heading(at).to_owned())).collect(),
        )),
    }
}

/// The columns that pass the strictest test that any passes.
fn candidates(sample: &Sample, width: usize) -> Vec<usize> {
    let evidence = gather(sample, width);
    let is_any_named = evidence.iter().any(|column| column.is_named);
    let is_list = evidence.iter().filter(|column| column.filled > 0).count() == 1
        && sample.header().is_none_or(|header| header.is_lone_cell());
    let tests: [&dyn Fn(&Evidence) -> bool; 5] = [
        &|column| column.is_named || column.is_proven(is_any_named),
        &|column| column.scientific > 0,
        &|column| column.shaped > 0,
        &|column| column.near > 0,
        &|column| width == 1 || (is_list && column.filled > 0),
    ];
    let passing = |test: &dyn Fn(&Evidence) -> bool| -> Vec<usize> {
        (0..width).filter(|column| test(&evidence[*column])).collect()
    };
    let mut found =
        tests.into_iter().map(passing).find(|found| !found.is_empty()).unwrap_or_default();
    let rank =
        |&column: &usize| (evidence[column].near, evidence[column].is_named, Reverse(column));
    if let Some(main) = found.iter().copied().max_by_key(rank) {
        found.retain(|&other| other == main || is_rival(sample, &evidence, other, main));
    }
    found
}

/// Whether `other` may be the column that is meant, and not `main`.
fn is_rival(sample: &Sample, evidence: &[Evidence], other: usize, main: usize) -> bool {
    if evidence[other].near == 0 {
        // A spouse's numbers do not make up for the person's missing ones.
        let [rival, own] = [other, main].map(|at| Heading::of(sample.heading(at)).weight());
        let mut since = if own > rival { main } else { main.min(other + 1) }..=main;
        let whose = |at| strangers(&sample.headings_over(at));
        // Beside a later stranger, the row's person may be a 户主.
        let name = (0..main).find(|at| Heading::of(sample.heading(*at)) == Heading::Name);
        let person = name.filter(|_| other > main && whose(other) != 0).map_or(0, whose);
        let is_strangers = since.any(|at| whose(at) & !person != 0);
        return evidence[main].near == 0 || own < rival || is_strangers;
    }
    let first = || sample.data().iter().find(|row| row.likeness(main) > Likeness::None);
    let usual_width = sample.header().or_else(first).map(|row| row.cells.len());
    // A tax return's 纳税人识别号 repeats the number, and a stray separator moves it.
    let is_mains = |row: &Row| match row.likeness(main) {
        Likeness::None => !evidence[other].is_named && Some(row.cells.len()) != usual_width,
        Likeness::Scientific => false,
        _ => row.text(other).eq_ignore_ascii_case(row.text(main)),
    };
    let mut holders = sample.data().iter().filter(|row| row.likeness(other) >= Likeness::Shaped);
    evidence[other].shaped == 0 || !holders.all(is_mains)
}

fn gather(sample: &Sample, width: usize) -> Vec<Evidence> {
    let mut evidence = vec![Evidence::default(); width];
    for (index, column) in evidence.iter_mut().enumerate() {
        column.is_named = matches!(Heading::of(sample.heading(index)), Heading::Number { .. });
    }
    for row in sample.data() {
        for (column, cell) in evidence.iter_mut().zip(&row.cells) {
            let reaches = |likeness| usize::from(cell.likeness >= likeness);
            column.filled += usize::from(!cell.text.is_empty());
            column.near += reaches(Likeness::Near);
            column.shaped += reaches(Likeness::Shaped);
            column.scientific += reaches(Likeness::Scientific);
            column.plausible += reaches(Likeness::Plausible);
        }
    }
    evidence
}
