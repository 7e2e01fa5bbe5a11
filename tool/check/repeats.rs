//! `--duplicates`: the line on which each number first stood.

use std::collections::BTreeMap;

use cnid::number::Number;

use crate::failure::{Failure, Result};
use crate::settings::tr;

/// A failed allocation aborts the program, and a tree cannot ask first. So each time that it has
/// grown by this many numbers, room is asked for that holds them again and a long row besides.
const NUMBERS_PER_LOOK: usize = 4096;
const ROOM: usize = 8 << 20;

/// A tree takes under 32 bytes a number at all times. A hash table takes more while it grows.
#[derive(Default)]
pub struct Repeats(BTreeMap<u64, u32>);

impl Repeats {
    /// The first line with this number, unless it is this one.
    pub fn first_line(&mut self, number: &Number, line: u64) -> Result<Option<u64>> {
        let line = u32::try_from(line).unwrap_or(u32::MAX);
        let first = *self.0.entry(key(number)).or_insert(line);
        if first == line && self.0.len().is_multiple_of(NUMBERS_PER_LOOK) && !has_room() {
            self.0.clear();
            let message = tr!(
                "There is not enough memory for --duplicates, so the rows from here on were not checked. Leave it out, or check the file in parts.",
                "内存不足，--duplicates 无法继续，从该行起的内容均未校验。请去掉该选项，或将文件拆分后校验。",
            );
            return Err(Failure::format(message).at_line(line.into()));
        }
        Ok((first != line).then_some(first.into()))
    }
}

fn has_room() -> bool {
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(ROOM).is_ok() && std::hint::black_box(room).is_empty()
}

/// The canonical form without its check digit. An old foreign number starts with three letters,
/// which count in base 36 and leave it far below any number of 17 digits.
fn key(number: &Number) -> u64 {
    let text = number.as_str();
    text[..text.len() - 1].chars().fold(0, |key, c| {
        let base = if c.is_ascii_digit() { 10 } else { 36 };
        key * base + u64::from(c.to_digit(36).unwrap_or_default())
    })
}
