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
    /// The first offset, and the one that is due.
    range: Option<(u64, u64)>,
    agreed: u32,
    broken: u32,
    repeats: bool,
}

impl Offsets {
    pub(super) fn add(&mut self, label: &[u8], len: usize) {
        let near = &label[label.len().saturating_sub(64)..];
        let words = near.rsplit(|byte| !byte.is_ascii_alphanumeric());
        let numbers = words.map(|word| word.strip_prefix(b"0x").unwrap_or(word));
        for (counts, word) in self.0.iter_mut().zip(numbers.filter(|w| value(w, 16).is_some())) {
            for (count, radix) in counts.iter_mut().zip(RADIXES) {
                let offset = value(word, radix).unwrap_or(u64::MAX - 1);
                let (first, due) = count.range.unwrap_or((offset, 0));
                count.agreed += u32::from(offset == due);
                // The next listing starts again, so a first row shows as a repeat only if it goes on.
                count.broken +=
                    u32::from(if offset == due { count.repeats } else { offset != first });
                count.repeats = offset.wrapping_add(len as u64) == due;
                count.range = Some((first, offset.wrapping_add(len as u64)));
            }
        }
    }

    /// Whether a number counts the bytes in most lines, and none does in all.
    pub(super) fn are_broken(&self) -> bool {
        let counts = self.0.iter().flatten().filter(|count| count.agreed > count.broken.max(2));
        counts.map(|count| count.broken).min().is_some_and(|broken| broken > 0)
    }
}
