//! A table's first rows, from which its layout is found.

use crate::error::Result;
use crate::header;
use crate::headings::{ADDED, plain};
use crate::options::{Choice, Gauge};
use crate::record::{Place, Record, Row, Source};

pub const MAX_ROWS: usize = 1000;
const MAX_CELLS: usize = 256 << 10;

/// A table of any format, before its layout is known.
pub struct Opened<'a> {
    pub sample: Sample,
    /// At its first row.
    pub source: Box<dyn Source + 'a>,
    pub sheet: Option<String>,
    /// The first and the last cell of each merge that spans rows.
    pub merges: Vec<(Place, Place)>,
    pub is_surely_utf8: bool,
}

/// Adds the rows that are not blank, until there are enough.
pub fn gather(source: &mut impl Source, gauge: Gauge, rows: &mut Vec<Row>) -> Result<()> {
    let (mut record, mut cells) = (Record::default(), 0);
    while rows.len() < MAX_ROWS && cells <= MAX_CELLS && source.advance(&mut record)? {
        if !record.is_blank() {
            cells += record.cells.len();
            rows.push(Row::of(&record, gauge));
        }
    }
    Ok(())
}

pub struct Sample {
    /// None of them is empty.
    pub rows: Vec<Row>,
    header_index: Option<usize>,
}

impl Sample {
    pub fn new(rows: Vec<Row>, choice: Choice) -> Sample {
        Sample { header_index: header::find(&rows, choice), rows }
    }

    pub fn header(&self) -> Option<&Row> {
        self.header_index.map(|index| &self.rows[index])
    }

    pub fn heading(&self, column: usize) -> &str {
        self.header().map_or("", |header| header.text(column))
    }

    /// With what the row above says of the column, as the upper row of a header does.
    pub fn headings_over(&self, column: usize) -> String {
        let rows = self.head().iter().rev().take(2).filter(|row| column > 0 || !row.is_lone_cell());
        rows.map(|row| plain(row.text(column))).collect()
    }

    /// The words above the heading, if they begin a group of columns, as 配偶 may.
    pub fn group_at(&self, column: usize) -> Option<&str> {
        let row = self.head().iter().rev().nth(1)?;
        let is_new = |text: &&str| *text != row.text(column - 1) && *text != self.heading(column);
        Some(row.text(column))
            .filter(|text| text.chars().all(char::is_alphabetic) && !text.is_empty() && column > 0)
            .filter(is_new)
    }

    /// The titles, and last the header.
    pub fn head(&self) -> &[Row] {
        &self.rows[..self.header_index.map_or(0, |index| index + 1)]
    }

    pub fn data(&self) -> &[Row] {
        &self.rows[self.head().len()..]
    }

    /// Where an earlier `--output` put its columns, if they are still the last.
    pub fn added_columns(&self) -> Option<usize> {
        let first = self.header()?.filled().last()?.0.checked_sub(2)?;
        ADDED.contains(&[first, first + 1, first + 2].map(|at| self.heading(at))).then_some(first)
    }

    /// How many columns are the user's.
    pub fn width(&self) -> usize {
        let widest = || self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        self.added_columns().unwrap_or_else(widest)
    }
}
