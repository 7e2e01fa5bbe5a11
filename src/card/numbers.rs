//! The numbers under which a card's holder may be filed.

use std::fmt;

use super::desk::NUMBERS;
use super::{Card, Field};
use crate::number::Number;
use crate::text::Match;
use crate::wipe::wipe;

/// The card's own field, full, then at most seven others of 15 characters, each with a newline.
const CAPACITY: usize = Field::Number.range().end - Field::Number.range().start + 7 * 16;

/// A holder's numbers. They are wiped when dropped, and `Debug` shows none.
#[derive(Clone, PartialEq, Eq)]
pub struct Numbers {
    lines: [u8; CAPACITY],
    len: usize,
}

impl Numbers {
    /// Each number, the card's own first.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.into_iter()
    }

    fn add(&mut self, number: &[u8]) {
        if !number.is_empty() && self.iter().all(|listed| listed.as_bytes() != number) {
            self.lines[self.len..][..number.len()].copy_from_slice(number);
            self.lines[self.len + number.len()] = b'\n';
            self.len += number.len() + 1;
        }
    }
}

impl<'a> IntoIterator for &'a Numbers {
    type Item = &'a str;
    type IntoIter = std::str::Lines<'a>;

    fn into_iter(self) -> Self::IntoIter {
        std::str::from_utf8(self.as_ref()).unwrap_or_default().lines()
    }
}

/// The numbers, each followed by a newline.
impl AsRef<[u8]> for Numbers {
    fn as_ref(&self) -> &[u8] {
        &self.lines[..self.len]
    }
}

impl Card {
    /// What to search a database for: the card's own number, its 15-digit form, the previous
    /// numbers, their form with Germany's other code, and the pass.
    /// [`compare_number`](Card::compare_number) finds each the same. Nothing is allocated.
    pub fn numbers(&self) -> Numbers {
        let mut numbers = Numbers { lines: [0; _], len: 0 };
        numbers.add(self.bytes(Field::Number));
        let mut offer = |number: &[u8]| {
            if number.len() <= 15 && self.compare_number(number) == Ok(Match::Same) {
                numbers.add(number);
            }
        };
        let valid = NUMBERS.map(|field| self.valid_number(field));
        if let Some(own) = &valid[0] {
            offer(&*own.without_century());
        }
        let valid = valid.iter().flatten();
        valid.clone().for_each(|number| offer(number.bytes()));
        valid.filter_map(Number::with_other_german_code).for_each(|number| offer(&*number));
        offer(self.bytes(Field::PassNumber));
        numbers
    }
}

impl fmt::Debug for Numbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Numbers").finish_non_exhaustive()
    }
}

impl Drop for Numbers {
    fn drop(&mut self) {
        wipe(&mut self.lines);
    }
}
