//! How far a long check has come, shown only on a terminal.

use std::cell::Cell;
use std::io::{self, IsTerminal, Read};
use std::time::{Duration, Instant};

use crate::console::Console;
use crate::failure::Result;
use crate::settings::tr;

/// The clock is read only this often, and a shorter file shows no progress.
const ROWS_PER_LOOK: u64 = 8192;
const INTERVAL: Duration = Duration::from_millis(200);

pub struct Progress {
    is_wanted: bool,
    size: Option<u64>,
    bytes_read: Cell<u64>,
    last_shown: Cell<Option<Instant>>,
}

struct Counting<'a, R> {
    input: R,
    count: &'a Cell<u64>,
}

impl Progress {
    pub fn new(size: Option<u64>) -> Progress {
        let is_wanted = io::stderr().is_terminal();
        Progress { is_wanted, size, bytes_read: Cell::new(0), last_shown: Cell::new(None) }
    }

    pub fn counting(&self, input: impl Read) -> impl Read {
        Counting { input, count: &self.bytes_read }
    }

    /// `is_streamed` means that the bytes read so far tell how far the check is.
    pub fn show(&self, console: &mut Console, rows: u64, is_streamed: bool) -> Result<()> {
        let is_due = || self.last_shown.get().is_none_or(|shown| shown.elapsed() >= INTERVAL);
        if !(self.is_wanted && rows.is_multiple_of(ROWS_PER_LOOK) && is_due()) {
            return Ok(());
        }
        self.last_shown.set(Some(Instant::now()));
        let size = self.size.filter(|_| is_streamed);
        console.progress(&match size.map(|size| (self.bytes_read.get() * 100 / size).min(100)) {
            Some(percent) => tr!("{rows} rows, {percent}%", "已校验 {rows} 行，{percent}%"),
            None => tr!("{rows} rows", "已校验 {rows} 行"),
        })
    }
}

impl<R: Read> Read for Counting<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.count.set(self.count.get() + count as u64);
        Ok(count)
    }
}
