//! One row, whatever kind of file it came from.

use csv::ByteRecord;

use crate::encoding::{is_blank, text};
use crate::error::Result;
use crate::options::{Gauge, Likeness};

/// As many as Excel has.
pub const MAX_COLUMNS: usize = 16_384;

#[derive(Default)]
pub struct Record {
    /// The physical line on which the row starts, or its number in a sheet.
    pub line: u64,
    pub last_line: u64,
    /// In UTF-8 or GBK.
    pub cells: ByteRecord,
    /// The columns in which a workbook has a number, and not text, in order.
    pub numeric: Vec<usize>,
}

impl Record {
    pub fn cell(&self, column: usize) -> &[u8] {
        self.cells.get(column).unwrap_or_default()
    }

    pub fn is_blank(&self) -> bool {
        // Nearly every row has a number, which spares decoding the name before it.
        let starts_in_ascii = |cell: &[u8]| cell.first().is_some_and(u8::is_ascii_graphic);
        !self.cells.iter().any(starts_in_ascii) && self.cells.iter().all(is_blank)
    }
}

/// A cell's row and its column, from 0.
pub type Place = (u32, u32);

pub trait Source {
    /// Reads the next row, or returns false at the end.
    fn advance(&mut self, record: &mut Record) -> Result<bool>;

    /// Whether the lines of the row read last look like rows, with numbers in this column.
    fn may_hide_rows(&self, _column: usize, _: Gauge) -> bool {
        false
    }
}

pub struct Cell {
    /// Trimmed.
    pub text: Box<str>,
    pub likeness: Likeness,
}

/// A record that is kept and weighed, to find the table's layout.
pub struct Row {
    pub line: u64,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn of(record: &Record, gauge: Gauge) -> Row {
        let cell = |bytes| {
            let text = text(bytes);
            Cell { text: text.trim().into(), likeness: gauge(&text) }
        };
        Row { line: record.line, cells: record.cells.iter().take(MAX_COLUMNS).map(cell).collect() }
    }

    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub fn likeness(&self, column: usize) -> Likeness {
        self.cells.get(column).map_or(Likeness::None, |cell| cell.likeness)
    }

    /// The texts that are not empty, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(|cell| &*cell.text).enumerate().filter(|(_, text)| !text.is_empty())
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.filled().map(|(_, text)| text)
    }

    pub fn is_lone_cell(&self) -> bool {
        self.filled().nth(1).is_none()
    }

    pub fn has(&self, likeness: Likeness) -> bool {
        self.cells.iter().any(|cell| cell.likeness >= likeness)
    }
}
