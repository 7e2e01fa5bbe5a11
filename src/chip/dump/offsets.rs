//! Numbers that count the bytes of the lines before them, in whatever form a program prints them.

use super::value;
use crate::{Error, Status};

/// An offset is one of so many numbers before its bytes.
const PLACES: usize = 3;
const RADIXES: [u32; 2] = [10, 16];

pub(super) fn out_of_order() -> Error {
    Status::DumpFormat.hint(&[
        "the offsets show that a row is missing, repeated or out of order",
        "偏移量表明有行缺失、重复或顺序错误",
    ])
}

/// Each number before the runs of one stream, taken as an offset.
#[derive(Default)]
pub(super) struct Offsets([[Count; RADIXES.len()]; PLACES]);

#[derive(Default)]
struct Count {
    /// The first offset, the last, and the length of the last row.
    seen: Option<(u64, u64, u64)>,
    agreed: u32,
    broken: u32,
    repeats: bool,
}

impl Offsets {
    pub(super) fn add(&mut self, label: &[u8], len: u64) {
        let near = &label[label.len().saturating_sub(64)..];
        let words = near.rsplit(|byte| !byte.is_ascii_alphanumeric());
        let numbers = words.map(|word| word.strip_prefix(b"0x").unwrap_or(word));
        for (counts, word) in self.0.iter_mut().zip(numbers.filter(|w| value(w, 16).is_some())) {
            for (count, radix) in counts.iter_mut().zip(RADIXES) {
                let offset = value(word, radix).unwrap_or(u64::MAX);
                let (first, last, last_len) = count.seen.unwrap_or((offset, offset, 0));
                // A running total counts its own row, and an offset the one before.
                let agrees = [len, last_len].contains(&offset.wrapping_sub(last));
                // The next listing starts again, so a first row is a repeat only if the count goes on.
                let starts = offset == first || offset == len;
                count.agreed += u32::from(agrees);
                count.broken += u32::from(if agrees { count.repeats } else { !starts });
                count.repeats = (offset, len) == (last, last_len);
                count.seen = Some((first, offset, len));
            }
        }
    }

    /// Whether a number counts the bytes in most lines, and none does in all.
    pub(super) fn are_broken(&self) -> bool {
        let counts = self.0.iter().flatten().filter(|count| count.agreed > count.broken.max(2));
        counts.map(|count| count.broken).min().is_some_and(|broken| broken > 0)
    }
}
