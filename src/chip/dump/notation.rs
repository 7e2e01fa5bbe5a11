//! The ways of writing bytes, and the runs of them in one line.

use std::ops::Range;

use super::runs::Runs;
use super::{literal, span, value};

/// A run of this many bytes is no date, process id or count.
pub(super) const LONG_RUN: usize = 8;

/// Hex of this many digits is data, even when a word runs into it.
const LONG_HEX: usize = 32;

const COUNT_LABELS: [&str; 7] = ["len", "length", "size", "count", "长度", "offset", "偏移"];
/// These count only as they stand, since `POS: ` or `dat=` may come before data.
const SHORT_COUNT_LABELS: [&str; 4] = ["pos=", "off=", " at=", " at "];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    /// Two digits a byte, in groups of any size.
    Hex,
    /// Also what `%x` prints for a byte: `0` or `ffffffaa`.
    UnpaddedHex,
    /// Signed or not.
    Decimal,
    Base64,
    Escapes,
}

impl Notation {
    pub(super) fn name(self) -> &'static str {
        match self {
            Notation::Hex => "hex",
            Notation::UnpaddedHex => "unpadded-hex",
            Notation::Decimal => "decimal",
            Notation::Base64 => "base64",
            Notation::Escapes => "escapes",
        }
    }

    pub(super) fn read(self, line: &[u8], runs: &mut Runs) {
        runs.list.clear();
        runs.bytes.clear();
        match self {
            Notation::Escapes => literal::read(line, runs),
            Notation::Base64 => read_base64(line, runs),
            _ => self.read_numbers(line, runs),
        }
    }

    fn read_numbers(self, line: &[u8], runs: &mut Runs) {
        // The bytes in the word before, if it was a number.
        let mut last_width = 0;
        for mut place in stretches(line, u8::is_ascii_alphanumeric) {
            let (before, after) = (&line[..place.start], &line[place.end..]);
            let (digits, is_marked) = without_mark(before, &line[place.clone()]);
            if self == Notation::Decimal && !is_marked && before.ends_with(b"-") {
                place.start -= 1;
            }
            let open = runs.list.last().filter(|_| last_width > 0);
            let (len, gap) = open
                .map_or((0, &b""[..]), |run| (run.bytes.len(), &line[run.place.end..place.start]));
            if len >= LONG_RUN && is_text_column(gap, &line[place.start - gap.len()..], len) {
                return;
            }

            let first = runs.bytes.len();
            match self {
                _ if is_count(before, after) && place.len() <= 4 && len < 2 * LONG_RUN => {}
                Notation::Decimal if !is_marked => {
                    decimal(&line[place.clone()]).into_iter().for_each(|byte| runs.push(byte))
                }
                _ => match unpadded(digits) {
                    Some(byte) if self != Notation::Hex || is_marked && digits.len() == 1 => {
                        runs.push(byte)
                    }
                    _ => read_pairs(digits, runs),
                },
            }
            let width = runs.bytes.len() - first;
            if width > 0 {
                // An offset, a date or an id stands out from the data after it by its width.
                let ends_head = len <= LONG_RUN
                    && (width == 1 && last_width > 1 || width >= LONG_RUN && width > last_width);
                let joins = len > 0 && is_separator(gap) && !ends_head;
                runs.close(place, first, joins, is_marked);
            }
            last_width = width;
        }
    }
}

/// Each longest stretch of bytes that pass `test`.
fn stretches(line: &[u8], test: impl Fn(&u8) -> bool) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + line[end..].iter().position(&test)?;
        end = start + span(&line[start..], &test);
        Some(start..end)
    })
}

/// A word without `0x`, `\x`, Basic's `&H` or the suffix `h`, and whether it is marked as hex.
fn without_mark<'a>(before: &[u8], word: &'a [u8]) -> (&'a [u8], bool) {
    match (before.last(), word) {
        (_, [b'0', b'x' | b'X', digits @ ..])
        | (Some(b'\\'), [b'x', digits @ ..])
        | (Some(b'&'), [b'H' | b'h', digits @ ..]) => (digits, true),
        (Some(b'$'), _) => (word, true),
        (_, [_, _, b'H' | b'h']) => (&word[..2], false),
        _ => (word, false),
    }
}

fn is_separator(gap: &[u8]) -> bool {
    matches!(gap, b"-" | b":") || gap.iter().all(|byte| b" ,;\"'\\%$#&".contains(byte))
}

/// Whether `rest` is the column that shows a row of `len` bytes as characters.
fn is_text_column(gap: &[u8], rest: &[u8], len: usize) -> bool {
    if !(gap.starts_with(b"  ") || gap.starts_with(b" |")) || rest.len() > 256 {
        return false;
    }
    let is_number = |word: &[u8]| word.iter().all(|c| c.is_ascii_hexdigit() || b"-,x".contains(c));
    rest.trim_ascii().len() <= len + 2 && !rest.split(|byte| *byte == b' ').all(is_number)
}

/// Whether the number between these is labelled as a length or an offset.
fn is_count(before: &[u8], after: &[u8]) -> bool {
    let fill = before.iter().rev().take(3).take_while(|byte| b" =:".contains(byte)).count();
    let ends_in = |label: &[u8], name: &str| {
        let start = label.len().checked_sub(name.len());
        start.is_some_and(|start| label[start..].eq_ignore_ascii_case(name.as_bytes()))
    };
    let unit = after.strip_prefix(b" ").unwrap_or(after);
    COUNT_LABELS.iter().any(|name| ends_in(&before[..before.len() - fill], name))
        || SHORT_COUNT_LABELS.iter().any(|name| ends_in(before, name))
        || ["bytes", "字节"].iter().any(|name| unit.starts_with(name.as_bytes()))
}

fn read_pairs(word: &[u8], runs: &mut Runs) {
    let is_whole = word.len().is_multiple_of(2) && word.iter().all(u8::is_ascii_hexdigit);
    let long = || stretches(word, u8::is_ascii_hexdigit).find(|digits| digits.len() >= LONG_HEX);
    let Some(mut digits) = is_whole.then_some(0..word.len()).or_else(long) else { return };
    // An odd digit is the label's if there is one, and else what a cut left.
    digits.start += usize::from(digits.start > 0) * (digits.len() % 2);
    for pair in word[digits].chunks_exact(2) {
        runs.push(value(pair, 16).unwrap_or(0) as u8);
    }
}

fn unpadded(digits: &[u8]) -> Option<u8> {
    let number = value(digits, 16)?;
    (digits.len() <= 2 || digits.len() == 8 && number >= 0xFFFF_FF80).then_some(number as u8)
}

pub(super) fn decimal(word: &[u8]) -> Option<u8> {
    let number: i16 = str::from_utf8(word).ok().filter(|_| word.len() <= 4)?.parse().ok()?;
    (-128..=255).contains(&number).then_some(number as u8)
}

fn read_base64(line: &[u8], runs: &mut Runs) {
    for mut place in stretches(line, |byte| byte.is_ascii_alphanumeric() || b"+/-_".contains(byte))
    {
        let first = runs.bytes.len();
        line[place.clone()].iter().for_each(|symbol| match symbol {
            b'-' => runs.push(b'+'),
            b'_' => runs.push(b'/'),
            _ => runs.push(*symbol),
        });
        // A short word is more likely prose than the start of a block, so it ends one too.
        let padding = span(&line[place.end..], |byte| *byte == b'=');
        if padding > 0 || place.len() < 2 * LONG_RUN {
            runs.push(b'=');
        }
        place.end += padding;
        runs.close(place, first, false, false);
    }
}
