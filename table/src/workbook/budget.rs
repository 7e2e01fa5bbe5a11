//! Holding a workbook to its limits.

use crate::error::{Error, Limit, Result};

impl Limit {
    pub(super) fn check(self, amount: u64) -> Result<()> {
        if amount <= self.value() { Ok(()) } else { Err(Error::TooLarge(self)) }
    }
}

/// A running total for each limit.
#[derive(Default)]
pub struct Budget([u64; Limit::Definitions as usize + 1]);

impl Budget {
    pub fn add(&mut self, limit: Limit, amount: u64) -> Result<()> {
        let total = &mut self.0[limit as usize];
        *total = total.saturating_add(amount);
        limit.check(*total)
    }

    pub fn spent(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// calamine aborts the program when memory runs out, so what it will need is asked for first.
    pub fn afford(&self) -> Result<()> {
        let cells = 140 * self.spent(Limit::Area) + 80 * self.spent(Limit::SharedStrings);
        let (bytes, mut room) = (cells + self.spent(Limit::Text), Vec::<u8>::new());
        room.try_reserve_exact(bytes as usize).or(Err(Error::OutOfMemory))?;
        std::hint::black_box(room);
        Ok(())
    }
}

/// The parsers' own messages are left out, since they may quote a cell.
pub fn broken<E>(_: E) -> Error {
    Error::Damaged
}
