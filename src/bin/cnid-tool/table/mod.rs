//! A list or a CSV as spreadsheets save it, read as a stream of the cells that hold its numbers.
//!
//! The top of the file is sampled to find its separator, header and column. Then all of it is read.

mod column;
mod encoding;
mod header;
mod likeness;
mod lines;
mod rows;
mod sample;

use std::borrow::Cow;
use std::io::{BufRead, Cursor, Read};

pub use self::column::{Choice, describe};
pub use self::encoding::text;
use self::likeness::Likeness;
use self::lines::Lines;
use self::rows::Rows;
use self::sample::{Sample, Top};
use crate::failure::{Failure, Result};
use crate::settings::tr;

/// Where the numbers are.
pub struct Layout {
    /// Counted from 0.
    pub column: usize,
    pub header_line: Option<u64>,
    /// The column's header; empty without one.
    pub heading: String,
}

/// One data row's number.
pub struct Entry<'a> {
    /// The physical line on which the row starts.
    pub line: u64,
    pub cell: Cow<'a, str>,
    /// Its last line, if the row has a quoted cell whose lines look like rows of their own.
    pub may_hide_rows_to: Option<u64>,
    /// It is the first row, no header was recognised, and it is nothing like a number.
    pub may_be_header: bool,
}

pub struct Table<'a> {
    pub layout: Layout,
    rows: Rows<Box<dyn BufRead + 'a>>,
    separator: u8,
    is_at_first_row: bool,
}

impl<'a> Table<'a> {
    /// `name` is the input's, for messages.
    pub fn open(bytes: impl Read + 'a, name: &str, choice: &Choice) -> Result<Table<'a>> {
        let mut lines = Lines::new(encoding::open(bytes, name)?, name, 1);
        let top = Top::read(&mut lines)?;
        let sample = Sample::of(&top, choice);
        if sample.data().is_empty() && top.is_whole {
            return Err(no_rows());
        }
        let column = column::find(&sample, choice)?;
        let layout = Layout {
            column,
            header_line: sample.header().map(|header| header.line),
            heading: sample.heading(column).to_owned(),
        };
        let whole: Box<dyn BufRead> = Box::new(Cursor::new(top.text).chain(lines.into_rest()));
        let rows = Rows::new(Lines::new(whole, name, top.first_line), sample.separator, true);
        Ok(Table { layout, rows, separator: sample.separator, is_at_first_row: true })
    }

    pub fn next(&mut self) -> Result<Option<Entry<'_>>> {
        loop {
            if !self.rows.advance()? {
                return if self.is_at_first_row { Err(no_rows()) } else { Ok(None) };
            }
            if self.is_data() {
                break;
            }
        }
        let is_first = std::mem::take(&mut self.is_at_first_row);
        Ok(Some(Entry {
            line: self.rows.line(),
            cell: text(self.cell()),
            may_hide_rows_to: self.may_hide_rows().then(|| self.rows.last_line()),
            may_be_header: is_first
                && self.layout.header_line.is_none()
                && text(self.cell()).contains(char::is_alphabetic)
                && !resembles_number(self.cell()),
        }))
    }

    fn cell(&self) -> &[u8] {
        self.rows.cells().get(self.layout.column).unwrap_or_default()
    }

    fn is_data(&self) -> bool {
        match self.layout.header_line {
            // Even above the header, what looks like a number is checked rather than passed over.
            Some(header) if self.rows.line() <= header => resembles_number(self.cell()),
            _ => !is_blank(self.cell()) || !self.rows.cells().iter().all(is_blank),
        }
    }

    /// Two stray quotes can make one well-formed cell of all the rows between them.
    fn may_hide_rows(&self) -> bool {
        let is_row = |line: &&[u8]| {
            let cell = line.split(|byte| *byte == self.separator).nth(self.layout.column);
            cell.is_some_and(resembles_number)
        };
        self.rows.last_line() > self.rows.line()
            && self.rows.source().split(|byte| *byte == b'\n').filter(is_row).count() > 1
    }
}

fn resembles_number(cell: &[u8]) -> bool {
    Likeness::of(&text(cell)) > Likeness::None
}

/// DOS programs end a file with U+001A.
pub fn is_blank(cell: &[u8]) -> bool {
    !cell.first().is_some_and(u8::is_ascii_graphic)
        && text(cell).chars().all(|c| c.is_whitespace() || matches!(c, '\u{1A}' | '\u{FEFF}'))
}

fn no_rows() -> Failure {
    Failure::format(tr!(
        "The file is empty, or has only a header. Check that it is the right one.",
        "文件是空的，或只有表头。请确认文件是否正确。",
    ))
}
