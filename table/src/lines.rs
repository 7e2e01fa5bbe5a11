//! Physical lines, as an editor counts them: each ends in LF, CRLF or CR.

use std::io::{self, BufRead};

use crate::error::{Error, Result};

pub const MAX_LINE: usize = 1 << 20;

pub struct Lines<R> {
    input: R,
    next_number: u64,
}

impl<R: BufRead> Lines<R> {
    pub fn new(input: R, first_number: u64) -> Self {
        Lines { input, next_number: first_number }
    }

    /// The number of the line read last.
    pub fn number(&self) -> u64 {
        self.next_number - 1
    }

    /// Appends the next line and an LF, or returns false at the end.
    pub fn append_to(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        let start = text.len();
        let ending = self.copy_line(text).map_err(Error::Io)?;
        if text.len() - start > MAX_LINE {
            return Err(Error::LongLine { line: self.next_number });
        }
        if ending.is_none() && text.len() == start {
            return Ok(false);
        }
        text.push(b'\n');
        self.next_number += 1;
        Ok(true)
    }

    pub fn into_rest(self) -> R {
        self.input
    }

    /// Returns the byte that ended the line; none at the end of the input or past the limit.
    fn copy_line(&mut self, text: &mut Vec<u8>) -> io::Result<Option<u8>> {
        let limit = text.len() + MAX_LINE;
        loop {
            let buffer = self.input.fill_buf()?;
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let (len, ending) = (end.unwrap_or(buffer.len()), end.map(|end| buffer[end]));
            text.extend_from_slice(&buffer[..len]);
            self.input.consume(len + usize::from(end.is_some()));
            if ending == Some(b'\r') && self.input.fill_buf()?.starts_with(b"\n") {
                self.input.consume(1);
            }
            if ending.is_some() || len == 0 || text.len() > limit {
                return Ok(ending);
            }
        }
    }
}
