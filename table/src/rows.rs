//! CSV rows with the lines that they stand on.
//!
//! The csv crate takes any quoting, and its positions miss CR and empty lines. So it is fed one
//! line at a time: when it asks for another within a row, a quote is open.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use csv::{ByteRecord, ReaderBuilder, Terminator};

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

impl Dialect {
    /// Whether lines become UTF-8 before they are split. They must if the separator can be the
    /// second byte of a GBK character, as `|` is of 東.
    fn is_converted(self) -> bool {
        (b'@'..=b'~').contains(&self.separator)
    }
}

pub struct Rows<R> {
    parser: csv::Reader<Feed<R>>,
    dialect: Dialect,
}

struct Feed<R> {
    lines: Lines<R>,
    must_convert: bool,
    /// The current row's lines so far.
    source: Vec<u8>,
    /// How much of `source` the parser has.
    given: usize,
    first_line: u64,
    /// What the parser saw as the end of its input.
    failure: Option<Error>,
}

impl<R: BufRead> Rows<R> {
    pub fn new(lines: Lines<R>, dialect: Dialect, quoting: bool) -> Self {
        let parser = ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(dialect.separator)
            .quoting(quoting && !dialect.is_drawn)
            .terminator(Terminator::Any(b'\n'))
            .from_reader(Feed {
                lines,
                must_convert: dialect.is_converted(),
                source: Vec::new(),
                given: 0,
                first_line: 0,
                failure: None,
            });
        Rows { parser, dialect }
    }

    pub fn line(&self) -> u64 {
        self.parser.get_ref().first_line
    }

    /// A stray quote is "closed" by the next cell's opening one, which leaves text after it.
    fn are_quotes_paired(&self) -> bool {
        let mut bytes = self.parser.get_ref().source.iter().copied().peekable();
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
        let feed = self.parser.get_mut();
        feed.source.clear();
        feed.given = 0;
        let read = self.parser.read_byte_record(&mut record.cells);
        let has_row = read.map_err(|error| Error::Io(error.into()))?;
        if let Some(failure) = self.parser.get_mut().failure.take() {
            return Err(failure);
        }
        (record.line, record.last_line) = (self.line(), self.parser.get_ref().lines.number());
        if has_row && record.last_line > record.line && !self.are_quotes_paired() {
            return Err(Error::UnclosedQuote { line: record.line });
        }
        if self.dialect.is_drawn {
            split_drawn(&self.parser.get_ref().source, &mut record.cells);
        }
        Ok(has_row)
    }

    /// Two stray quotes can make one well-formed cell of all the rows between them.
    fn may_hide_rows(&self, column: usize, gauge: Gauge) -> bool {
        let is_row = |line: &&[u8]| {
            let cell = line.split(|byte| *byte == self.dialect.separator).nth(column);
            cell.is_some_and(|cell| gauge(&text(cell)) > Likeness::None)
        };
        self.parser.get_ref().source.split(|byte| *byte == b'\n').filter(is_row).count() > 1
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
    cells.clear();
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

impl<R: BufRead> Feed<R> {
    fn append_line(&mut self) -> Result<bool> {
        let start = self.source.len();
        let has_line = self.lines.append_to(&mut self.source)?;
        if self.must_convert
            && let Cow::Owned(converted) = text(&self.source[start..])
        {
            self.source.splice(start.., converted.bytes());
        }
        Ok(has_line)
    }

    fn fetch_line(&mut self) -> Result<()> {
        if self.source.is_empty() {
            while self.append_line()? && is_empty_line(&self.source) {
                self.source.clear();
            }
            self.first_line = self.lines.number();
        } else if !self.append_line()? || self.source.len() > MAX_LINE {
            return Err(Error::UnclosedQuote { line: self.first_line });
        }
        Ok(())
    }
}

impl<R: BufRead> Read for Feed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.given == self.source.len()
            && let Err(failure) = self.fetch_line()
        {
            self.failure = Some(failure);
            return Ok(0);
        }
        let count = (&self.source[self.given..]).read(buffer)?;
        self.given += count;
        Ok(count)
    }
}

/// One that the parser would pass over, and so ask for the next as if a quote were open.
fn is_empty_line(line: &[u8]) -> bool {
    line == b"\n" || line == "\u{FEFF}\n".as_bytes()
}
