//! Lines from standard input, taken without ever holding up the port.

use std::io::ErrorKind::{Interrupted, WouldBlock};
use std::io::{self, IsTerminal};

use crate::system::{read_stdin, terminal};

/// Room for a command with the longest path.
const MAX_LINE: usize = 8192;

#[derive(Default)]
pub struct Keyboard {
    unfinished: Vec<u8>,
    has_ended: bool,
}

impl Keyboard {
    /// A background job that reads its terminal is stopped.
    pub fn may_be_read(&self) -> bool {
        !self.has_ended && !terminal::is_background_job()
    }

    pub fn is_attended(&self) -> bool {
        io::stdin().is_terminal() && self.may_be_read()
    }

    pub fn read_lines(&mut self) -> Vec<Vec<u8>> {
        let mut buffer = [0; 1024];
        let bytes = match read_stdin(&mut buffer) {
            Err(error) if matches!(error.kind(), Interrupted | WouldBlock) => return Vec::new(),
            Ok(count @ 1..) => &buffer[..count],
            _ => {
                self.has_ended = true;
                if self.unfinished.is_empty() { &[][..] } else { b"\n" }
            }
        };
        let mut lines = Vec::new();
        for &byte in bytes {
            if byte == b'\n' {
                lines.push(std::mem::take(&mut self.unfinished));
            } else if self.unfinished.len() < MAX_LINE {
                self.unfinished.push(byte);
            }
        }
        lines
    }
}
