//! Finding the header row.
//!
//! A row is a header only if its words say so. That a cell is no number proves nothing: it may be
//! the first customer's, and passing over it would hide an invalid row.

use std::cmp::Reverse;

use crate::headings::{Heading, is_named};
use crate::options::{Choice, Likeness};
use crate::record::Row;

/// How far down a header is looked for.
const MAX_TITLE_ROWS: usize = 50;

/// The header's index in `rows`.
pub fn find(rows: &[Row], choice: Choice) -> Option<usize> {
    let data: Vec<_> = rows.iter().filter(|row| row.has(Likeness::Shaped)).collect();
    let (end, weigh): (_, &dyn Fn(&Row) -> usize) = match choice {
        Choice::Named(name) => {
            (rows.len(), &|row| row.cells.iter().any(|cell| is_named(&cell.text, name)).into())
        }
        _ => {
            let first_number = rows.iter().position(|row| row.has(Likeness::Scientific));
            (first_number.unwrap_or(rows.len()).min(MAX_TITLE_ROWS), &|row| weight(row, &data))
        }
    };
    let weighed = rows[..end].iter().map(weigh).enumerate().filter(|(_, weight)| *weight > 0);
    // A title may use a heading's words, but it stands alone in its row.
    let best =
        weighed.min_by_key(|(index, weight)| (rows[*index].is_lone_cell(), Reverse(*weight)));
    best.map(|(index, _)| index)
}

fn weight(row: &Row, data: &[&Row]) -> usize {
    // A telephone number, or what is left of an ID number, marks a row as data. A year does not.
    let is_long_number = |text: &str| text.len() > 6 && text.chars().all(char::is_numeric);
    if row.has(Likeness::Near) || row.cells.iter().any(|cell| is_long_number(&cell.text)) {
        return 0;
    }
    // 身份证 is also what a column of document types holds.
    let is_value = |column| data.iter().any(|other| other.text(column) == row.text(column));
    let weights = row.filled().map(|(column, text)| (column, Heading::of(text).weight()));
    weights.filter(|(column, weight)| *weight > 0 && !is_value(*column)).map(|(_, one)| one).sum()
}
