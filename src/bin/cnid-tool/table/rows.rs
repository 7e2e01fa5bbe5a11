//! CSV rows with the lines that they stand on.
//!
//! The csv crate takes any quoting, and its positions miss CR and empty lines. So it is fed one
//! line at a time: when it asks for another within a row, a quote is open.

use std::io::{self, BufRead, Read};

use csv::{ByteRecord, ReaderBuilder, Terminator};

use super::lines::{Lines, MAX_LINE};
use crate::failure::{Failure, Result};
use crate::settings::tr;

pub struct Rows<R> {
    parser: csv::Reader<Feed<R>>,
    cells: ByteRecord,
    separator: u8,
}

struct Feed<R> {
    lines: Lines<R>,
    /// The current row's lines so far.
    source: Vec<u8>,
    /// How much of `source` the parser has.
    given: usize,
    first_line: u64,
    /// What the parser saw as the end of its input.
    failure: Option<Failure>,
}

impl<R: BufRead> Rows<R> {
    pub fn new(lines: Lines<R>, separator: u8, quoting: bool) -> Self {
        let parser = ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(separator)
            .quoting(quoting)
            .terminator(Terminator::Any(b'\n'))
            .from_reader(Feed {
                lines,
                source: Vec::new(),
                given: 0,
                first_line: 0,
                failure: None,
            });
        Rows { parser, cells: ByteRecord::new(), separator }
    }

    /// Moves to the next row, or returns false at the end.
    pub fn advance(&mut self) -> Result<bool> {
        let feed = self.parser.get_mut();
        feed.source.clear();
        feed.given = 0;
        let read = self.parser.read_byte_record(&mut self.cells);
        let has_row = read.map_err(|error| Failure::format(error.to_string()))?;
        if let Some(failure) = self.parser.get_mut().failure.take() {
            return Err(failure);
        }
        if has_row && self.last_line() > self.line() && !self.are_quotes_paired() {
            return Err(unclosed_quote(self.line()));
        }
        Ok(has_row)
    }

    pub fn cells(&self) -> &ByteRecord {
        &self.cells
    }

    pub fn source(&self) -> &[u8] {
        &self.parser.get_ref().source
    }

    pub fn line(&self) -> u64 {
        self.parser.get_ref().first_line
    }

    pub fn last_line(&self) -> u64 {
        self.parser.get_ref().lines.number()
    }

    /// A stray quote is "closed" by the next cell's opening one, which leaves text after it.
    fn are_quotes_paired(&self) -> bool {
        let mut bytes = self.source().iter().copied().peekable();
        let ends_cell = |byte: u8| byte == self.separator || byte == b'\n';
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

impl<R: BufRead> Feed<R> {
    fn fetch_line(&mut self) -> Result<()> {
        if self.source.is_empty() {
            while self.lines.append_to(&mut self.source)? && is_empty_line(&self.source) {
                self.source.clear();
            }
            self.first_line = self.lines.number();
        } else if !self.lines.append_to(&mut self.source)? || self.source.len() > MAX_LINE {
            return Err(unclosed_quote(self.first_line));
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

fn unclosed_quote(line: u64) -> Failure {
    let message = tr!(
        "A quote (\") in this row is not closed, so the rows from here on were not checked. Close or remove it.",
        "该行有未闭合的引号（\"），从该行起的内容均未校验。请补全或删除引号。",
    );
    Failure::format(message).at_line(line)
}
