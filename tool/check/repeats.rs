//! `--duplicates`: the line on which each number first stood.

use std::collections::BTreeMap;

use cnid::number::Number;

/// A tree takes under 32 bytes a number at all times. A hash table takes more while it grows.
#[derive(Default)]
pub struct Repeats(BTreeMap<u64, u32>);

impl Repeats {
    /// The first line with this number, unless it is this one.
    pub fn first_line(&mut self, number: &Number, line: u64) -> Option<u64> {
        let line = u32::try_from(line).unwrap_or(u32::MAX);
        let first = *self.0.entry(key(number)).or_insert(line);
        (first != line).then_some(first.into())
    }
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
