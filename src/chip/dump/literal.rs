//! String literals that hold bytes, as Python, C, Qt and debuggers print them.

use super::runs::Runs;
use super::{span, value};

pub(super) fn read(line: &[u8], runs: &mut Runs) {
    let mut index = 0;
    while let Some(&quote) = line.get(index) {
        let start = index;
        index += 1;
        let is_bytes = line[..start].ends_with(b"b");
        let is_apostrophe = !is_bytes && line[..start].last().is_some_and(u8::is_ascii_alphabetic);
        if !matches!(quote, b'"' | b'\'') || is_apostrophe {
            continue;
        }
        // Qt and C end a literal where a digit would run into the escape before it.
        let gap = runs.list.last().map(|run| &line[run.place.end..start]);
        let continues = gap.is_some_and(|gap| gap.iter().rev().all(|c| *c == b' '));
        let first_byte = runs.bytes.len();
        let mut has_code = false;
        while let Some(&byte) = line.get(index).filter(|byte| **byte != quote) {
            let (len, byte) = if byte == b'\\' { escape(&line[index + 1..]) } else { (0, byte) };
            has_code |= len > 1 || len == 1 && byte == 0;
            runs.push(byte);
            index += 1 + len;
        }
        index = line.len().min(index + 1);
        let is_printed = line[start..index].iter().all(|c| matches!(c, b' '..=b'~'));
        match is_printed && (is_bytes || has_code || continues) {
            true => runs.close(start..index, first_byte, continues, true),
            false => runs.bytes.truncate(first_byte),
        }
    }
}

/// How much of `text` the backslash before it takes, and the byte that they stand for.
fn escape(text: &[u8]) -> (usize, u8) {
    let code = |skip: usize, most: usize, radix: u32| {
        let digits = &text[skip..text.len().min(skip + most)];
        let digits = &digits[..span(digits, |digit| char::from(*digit).is_digit(radix))];
        (skip + digits.len(), value(digits, radix).unwrap_or(0) as u8)
    };
    match text.first() {
        None => (0, b'\\'),
        Some(b'x') => code(1, 2, 16),
        Some(b'u') => code(1, 4, 16),
        Some(b'0'..=b'7') => code(0, 3, 8),
        Some(b'e') => (1, 0x1B),
        Some(letter) => match b"abtnvfr".iter().position(|named| named == letter) {
            Some(index) => (1, 7 + index as u8),
            None => (1, *letter),
        },
    }
}
