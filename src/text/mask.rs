//! Names and numbers with most of their characters hidden, for receipts and logs.

use super::chars::{is_chinese, is_private_use};

/// Keeps a Chinese name's first character (`测**`), or each word's initial (`S*****, T***`).
/// A name of one character is hidden whole.
pub fn mask_name(name: &str) -> String {
    let name = name.trim();
    let chinese = name.chars().any(|c| is_chinese(c) || is_private_use(c));
    let mut starts_word = name.chars().nth(1).is_some();
    let mask = |c: char| {
        let separates = c == ' ' || c == ',';
        let shown = (starts_word || separates) && !c.is_control();
        starts_word = separates && !chinese;
        if shown { c } else { '*' }
    };
    name.chars().map(mask).collect()
}

/// Keeps the first three and last two characters (`110*************2X`), which leaves neither the
/// county nor the date of birth. Text too short for a number is hidden whole.
pub fn mask_number(number: &str) -> String {
    let len = number.chars().count();
    let mask = |(index, c): (usize, char)| {
        let shown = len >= 15 && (index < 3 || index >= len - 2) && c.is_ascii_alphanumeric();
        if shown { c } else { '*' }
    };
    number.chars().enumerate().map(mask).collect()
}
