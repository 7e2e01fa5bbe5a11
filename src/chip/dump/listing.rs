//! Listings with offsets, as xxd, hexdump and od print them. Their offsets tell how wide a cell is
//! and how many rows a `*` stands for.

use super::offsets::out_of_order;
use super::{MAX_DUMP, text, too_long, value};
use crate::Result;
use crate::wipe::{SecretBytes, append, secret_with_capacity};

/// No more bytes than this are looked for in one row.
const MAX_ROW: usize = 256;
/// The most words that a logger, or the quoting of a letter, puts before each row.
const MAX_HEAD: usize = 12;

#[derive(Clone, Copy)]
enum Cell {
    /// Bytes in their order, in groups of any size.
    Hex,
    /// A little-endian word: its radix, its digits and its bytes.
    Word(u32, usize, usize),
    Decimal,
}

/// Words come first: without xxd's colon, `6d4b` is what od and hexdump make of 4B 6D.
const CELLS: [Cell; 7] = [
    Cell::Word(16, 4, 2),
    Cell::Word(16, 8, 4),
    Cell::Word(8, 6, 2),
    Cell::Hex,
    Cell::Word(8, 3, 1),
    Cell::Decimal,
    Cell::Word(10, 5, 2),
];

#[derive(Clone, Copy)]
struct Style {
    /// How many words stand before each offset.
    head: usize,
    /// Of the offsets.
    radix: u32,
    cell: Cell,
}

struct Row {
    offset: u64,
    digits: usize,
    bytes: SecretBytes,
}

/// The text, with the rows of each listing as bare hex, and its folds written out.
pub(super) fn unfold(text: &[u8]) -> Result<SecretBytes> {
    let lines: Vec<_> = text::lines(text).collect();
    let mut out = secret_with_capacity(text.len() + 1);
    let (mut rest, mut listed) = (&lines[..], 0u64);
    while let [line, ..] = rest {
        let mut rows = Vec::new();
        let start = lines.len() - rest.len();
        let style = style_at(rest);
        let len = style.map_or(0, |it| it.walk(rest, |bytes, len| rows.push((bytes, len))));
        let meets_row = |at: usize| at > 0 && style.is_some_and(|it| it.goes_on(&lines[at - 1..]));
        let is_broken = meets_row(start) || meets_row(start + len);
        if is_broken && len > 2 {
            return Err(out_of_order());
        }
        // Two rows may agree by chance, so they keep their offsets for `offsets` to judge.
        if is_broken || len == 0 {
            append(&mut out, line);
            append(&mut out, b"\n");
            rest = &rest[1..];
            continue;
        }
        rest = &rest[len..];
        for (bytes, len) in rows {
            listed = listed.saturating_add(len);
            if listed > MAX_DUMP as u64 {
                return Err(too_long());
            }
            for byte in bytes.iter().cycle().take(len as usize) {
                let digits = [byte >> 4, byte & 15].map(|n| b"0123456789ABCDEF"[usize::from(n)]);
                append(&mut out, &digits);
            }
        }
        append(&mut out, b"\n");
    }
    Ok(out)
}

/// The style that explains the most lines, if a listing starts here.
fn style_at(lines: &[&[u8]]) -> Option<Style> {
    let bare = offset(words(lines[0]).next()?, 16).map(|_| 0);
    let styles = bare.into_iter().chain(head_before_zero(lines[0])).flat_map(|head| {
        CELLS.into_iter().flat_map(move |cell| [8, 16, 10].map(|radix| Style { head, radix, cell }))
    });
    let lengths = styles.map(|style| (style.walk(lines, |_, _| {}), style));
    // A log's own numbers may make two lines agree by chance.
    let agreed = lengths.filter(|(len, style)| *len > if style.head == 0 { 1 } else { 2 });
    agreed.rev().max_by_key(|(len, _)| *len).map(|(_, style)| style)
}

/// In a log, a listing shows by its first offset: a zero, after a word that is no data.
fn head_before_zero(line: &[u8]) -> Option<usize> {
    let mut pairs = words(line).zip(words(line).skip(1)).take(MAX_HEAD);
    let last = pairs
        .position(|(word, next)| offset(next, 16) == Some(0) && word.iter().any(text::is_constant));
    last.map(|last| last + 1)
}

fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// Such as `0010`, xxd's `0010:`, tcpdump's `0x0010:` or UltraEdit's `0010h:`.
fn offset(word: &[u8], radix: u32) -> Option<u64> {
    let digits = match word {
        [b'0', b'x', digits @ .., b':'] | [digits @ .., b'h', b':'] | [digits @ .., b':'] => digits,
        _ => word,
    };
    value(digits, radix).filter(|_| word.len() >= 4)
}

impl Style {
    /// Visits each row's bytes, with how many they stand for. Returns how many lines agree.
    fn walk(self, lines: &[&[u8]], mut visit: impl FnMut(SecretBytes, u64)) -> usize {
        let Some(mut row) = self.row(lines[0]) else { return 0 };
        let mut taken = 1;
        loop {
            let is_folded =
                lines.get(taken).is_some_and(|line| words(line).skip(self.head).eq([b"*"]));
            let next = lines.get(taken + usize::from(is_folded)).and_then(|line| self.row(line));
            let len = row.bytes.len() as u64;
            let step = next.as_ref().and_then(|next| next.offset.checked_sub(row.offset));
            match (next, step) {
                // A row may seem longer than it is: by a padded word, or by its column of text.
                (Some(next), Some(step))
                    if len > 0
                        && (is_folded
                            && step > len
                            && (step % len == 0 || next.bytes.is_empty())
                            || !is_folded
                                && step > 0
                                && (step..step + 4 + step / 2).contains(&len)) =>
                {
                    visit(std::mem::replace(&mut row, next).bytes, step);
                    taken += 1 + usize::from(is_folded);
                }
                _ => {
                    visit(row.bytes, len);
                    return taken;
                }
            }
        }
    }

    /// Whether these start with two rows, of which the second does not begin a new listing.
    fn goes_on(self, lines: &[&[u8]]) -> bool {
        // A `*` or the last offset may stand between them.
        let skip = lines.get(1).map_or(0, |line| usize::from(words(line).count() == self.head + 1));
        let mut rows = lines
            .iter()
            .step_by(1 + skip)
            .map_while(|line| self.row(line).filter(|row| !row.bytes.is_empty()));
        rows.next().zip(rows.next()).is_some_and(|(a, b)| {
            a.digits == b.digits
                && (b.offset > 0 || a.offset == 0 && a.bytes.len() == b.bytes.len())
        })
    }

    fn row(self, line: &[u8]) -> Option<Row> {
        let mut words = words(line).skip(self.head);
        let first = words.next()?;
        let (offset, digits) = (offset(first, self.radix)?, first.len());
        let mut row = Row { offset, digits, bytes: SecretBytes::default() };
        if first.ends_with(b":") && matches!(self.cell, Cell::Word(..)) {
            return None;
        }
        for (index, word) in words.enumerate() {
            if row.bytes.len() >= MAX_ROW || self.cell.read(word, &mut row.bytes).is_none() {
                // Only the last offset stands alone.
                return (index > 0).then_some(row);
            }
        }
        Some(row)
    }
}

impl Cell {
    fn read(self, word: &[u8], bytes: &mut SecretBytes) -> Option<()> {
        match self {
            Cell::Hex => {
                value(word, 16).filter(|_| word.len().is_multiple_of(2))?;
                word.chunks(2)
                    .for_each(|pair| append(bytes, &[value(pair, 16).unwrap_or(0) as u8]));
            }
            Cell::Word(radix, digits, size) => {
                let fits = |number: &u64| word.len() == digits && number >> (8 * size) == 0;
                append(bytes, &value(word, radix).filter(fits)?.to_le_bytes()[..size]);
            }
            Cell::Decimal => append(bytes, &[super::notation::decimal(word)?]),
        }
        Some(())
    }
}
