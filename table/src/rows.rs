//! CSV rows with the lines that they stand on.
//!
//! The parser takes any quoting, and its positions miss CR and empty lines. So it is fed one line
//! at a time: when it asks for another within a row, a quote is open.

use std::borrow::Cow;
use std::io::BufRead;

use csv::ByteRecord;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

use crate::encoding::text;
use crate::error::{Error, Result};
use crate::lines::{Lines, MAX_LINE};
use crate::options::{Gauge, Likeness};
use crate::record::{Record, Source};

/// For a plain list: a byte that neither UTF-8 nor GBK has.
pub const NO_SEPARATOR: u8 = 0xFF;

#[derive(Clone, Copy)]
pub struct Dialect {
    pub separator: u8,
    /// A Markdown table, or one that a database's shell drew: rules, padding and no quoting.
    pub is_drawn: bool,
}

pub struct Rows<R> {
    lines: Lines<R>,
    dialect: Dialect,
    parser: Reader,
    /// The current row's lines so far.
    source: Vec<u8>,
    /// Room for the parser to write a cell in.
    cell: Vec<u8>,
}

impl<R: BufRead> Rows<R> {
    pub fn new(lines: Lines<R>, dialect: Dialect, quoting: bool) -> Self {
        let mut parser = ReaderBuilder::new();
        parser.delimiter(dialect.separator).quoting(quoting).terminator(Terminator::Any(b'\n'));
        Rows { lines, dialect, parser: parser.build(), source: Vec::new(), cell: Vec::new() }
    }

    fn append_line(&mut self) -> Result<bool> {
        let start = self.source.len();
        let has_line = self.lines.append_to(&mut self.source)?;
        // Such a separator can be the second byte of a GBK character, as `|` is of 東.
        if (b'@'..=b'~').contains(&self.dialect.separator)
            && let Cow::Owned(converted) = text(&self.source[start..])
        {
            self.source.splice(start.., converted.bytes());
        }
        self.cell.resize(self.cell.len().max(self.source.len()), 0);
        Ok(has_line)
    }

    /// Reads on while a quote is open. Returns whether each was closed.
    fn split(&mut self, cells: &mut ByteRecord) -> Result<bool> {
        let (mut taken, mut len, first_line) = (0, 0, self.lines.number());
        loop {
            let (result, read, written) =
                self.parser.read_field(&self.source[taken..], &mut self.cell[len..]);
            (taken, len) = (taken + read, len + written);
            if let ReadFieldResult::Field { record_end } = result {
                cells.push_field(&self.cell[..std::mem::take(&mut len)]);
                if record_end {
                    return Ok(self.lines.number() == first_line || self.are_quotes_paired());
                }
            } else if !self.append_line()? || self.source.len() > MAX_LINE {
                return Ok(false);
            }
        }
    }

    /// A stray quote is "closed" by the next cell's opening one, which leaves text after it.
    fn are_quotes_paired(&self) -> bool {
        let mut bytes = self.source.iter().copied().peekable();
        let ends_cell = |byte: u8| byte == self.dialect.separator || byte == b'\n';
        while let Some(first) = bytes.next() {
            if first == b'"' {
                while bytes.any(|byte| byte == b'"') && bytes.next_if_eq(&b'"').is_some() {}
                if !bytes.find(|byte| *byte != b' ').is_some_and(ends_cell) {
                    return false;
                }
            } else if !ends_cell(first) {
                bytes.any(ends_cell);
            }
        }
        true
    }
}

impl<R: BufRead> Source for Rows<R> {
    fn advance(&mut self, record: &mut Record) -> Result<bool> {
        self.source.clear();
        record.cells.clear();
        let has_row = self.append_line()?;
        record.line = self.lines.number();
        // The parser would pass over an empty line, and so ask for the next as if a quote were open.
        let is_empty = matches!(self.source[..], [] | [b'\n'] | [0xEF, 0xBB, 0xBF, b'\n']);
        if self.dialect.is_drawn {
            split_drawn(&self.source, &mut record.cells);
        } else if !is_empty && !self.split(&mut record.cells)? {
            return Err(Error::UnclosedQuote { line: record.line });
        }
        record.last_line = self.lines.number();
        Ok(has_row)
    }

    /// Two stray quotes can make one well-formed cell of all the rows between them.
    fn may_hide_rows(&self, column: usize, gauge: Gauge) -> bool {
        let is_row = |line: &&[u8]| {
            let cell = line.split(|byte| *byte == self.dialect.separator).nth(column);
            cell.is_some_and(|cell| gauge(&text(cell)) > Likeness::None)
        };
        self.source.split(|byte| *byte == b'\n').filter(is_row).count() > 1
    }
}

/// Such as `|:---|---:|` or `+----+----+`.
pub fn is_rule(line: &[u8]) -> bool {
    line.iter().all(|byte| b"|+-: \t\n".contains(byte))
        && line.iter().any(|byte| b"|+".contains(byte))
        && (line.contains(&b':')
            || line.windows(2).any(|two| two == b"--")
            || line.starts_with(b"|-"))
}

fn split_drawn(line: &[u8], cells: &mut ByteRecord) {
    if is_rule(line) {
        return;
    }
    // A line holds no CR, so one can stand for an escaped bar.
    let line = text(line).trim().replace("\\|", "\r");
    let inner = line.strip_prefix('|').unwrap_or(&line);
    for cell in inner.strip_suffix('|').unwrap_or(inner).split('|') {
        let cell = cell.trim_matches([' ', '\t']);
        let unmarked = |mark| cell.strip_prefix(mark)?.strip_suffix(mark);
        let inner = ["**", "`"].into_iter().find_map(unmarked);
        let cell = inner.filter(|inner| inner.starts_with(char::is_alphanumeric)).unwrap_or(cell);
        cells.push_field(cell.replace('\r', "|").as_bytes());
    }
}
