//! Numbers that count a stream's bytes or lines, in whatever form a program prints them.

use super::runs::Piece;
use super::{text, value};
use crate::{Error, Status};

/// A count is one of so many numbers before its bytes, or after them.
const PLACES: usize = 3;

pub(super) fn out_of_order() -> Error {
    Status::DumpFormat.hint(&[
        "the offsets show that a row is missing, repeated or out of order",
        "偏移量表明有行缺失、重复或顺序错误",
    ])
}

/// A line's number, and how much that line adds to the count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Row {
    at: u64,
    len: u64,
}

/// Whether a number on one side of the pieces counts them and shows a slip. `is_checked` means
/// that a checksum has shown that none is missing.
pub(super) fn are_broken(pieces: &[Piece], is_before: bool, is_checked: bool) -> bool {
    let side = |piece: &Piece| text::tidy(if is_before { piece.before } else { piece.after });
    let labels: Vec<_> = pieces.iter().map(side).collect();
    (0..PLACES).any(|place| {
        let word =
            |it| if is_before { numbers(it).nth_back(place) } else { numbers(it).nth(place) };
        let words: Vec<_> = labels.iter().map(|label| word(label)).collect();
        let readings = [10, 16].into_iter().flat_map(|radix| {
            let (mut bytes, mut symbols) = (Vec::<Row>::new(), Vec::<Row>::new());
            for (piece, word) in pieces.iter().zip(&words) {
                for (rows, len) in [(&mut bytes, piece.size), (&mut symbols, piece.bytes.len())] {
                    rows.extend(word.and_then(|it| value(it, radix)).map(|at| Row { at, len: 0 }));
                    rows.last_mut().into_iter().for_each(|row| row.len += len as u64);
                }
            }
            let lines = bytes.iter().map(|row| Row { len: 1, ..*row }).collect();
            // From 0 or 1, with a byte on each line, it is an array's index.
            let is_index = bytes.first().is_some_and(|row| row.at <= 1)
                && bytes.iter().all(|row| row.len == 1);
            [(bytes, false), (symbols, false), (lines, !is_index)]
        });
        let slips = readings.filter(|(rows, of_lines)| is_count(rows, *of_lines));
        slips.map(|(rows, of_lines)| slips_in(&rows, of_lines, is_checked)).min() == Some(true)
    })
}

/// Such as `16`, `0x10` or the end of `part5`, but no fraction of a second.
fn numbers(label: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    let words = label.split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'.');
    words.filter(|word| !word.contains(&b'.')).filter_map(|word| {
        let end = word.strip_suffix(b"h").unwrap_or(word).rsplit(text::is_constant).next()?;
        let is_hex = word.starts_with(b"0x") || end.len() == word.len();
        (is_hex && !end.is_empty() || end.iter().any(u8::is_ascii_digit)).then_some(end)
    })
}

fn steps(rows: &[Row]) -> impl Iterator<Item = (Row, Row)> {
    rows.windows(2).map(|pair| (pair[0], pair[1]))
}

/// A running total counts its own row, and an offset the one before.
fn follows((last, row): &(Row, Row)) -> bool {
    [last.len, row.len].contains(&row.at.wrapping_sub(last.at))
}

fn is_count(rows: &[Row], of_lines: bool) -> bool {
    let agreed = |rows: &[Row]| steps(rows).filter(follows).count();
    let strays = steps(rows).filter(|step| !follows(step) && step.1.at != rows[0].at);
    if agreed(rows) > strays.count().max(2) {
        return true;
    }
    // In a few rows one swap spoils most steps, so they are put in order first. What counts down
    // is left alone, and a thread's number may well be one more than another's.
    let mut sorted = rows.to_vec();
    sorted.sort();
    let falls = steps(rows).filter(|(last, row)| row.at < last.at).count();
    let most_spoiled = if of_lines && falls > 0 { 0 } else { 2 };
    agreed(&sorted) >= 2
        && agreed(&sorted) + most_spoiled >= rows.len() - 1
        && 2 * falls < rows.len()
        && (!of_lines || sorted[0].at <= 1)
}

fn slips_in(rows: &[Row], of_lines: bool, is_checked: bool) -> bool {
    let least = rows.iter().map(|row| row.at).min().unwrap_or(0);
    // The next listing starts again, so a first row is a repeat only if the count goes on.
    let starts = |row: &Row| row.at == least || row.at == row.len && least > 0;
    let odd = || steps(rows).filter(|step| !follows(step) && !starts(&step.1));
    let repeats = rows.windows(3).any(|it| it[0] == it[1] && follows(&(it[1], it[2])));
    // A clock may keep pace with the bytes. It never goes back, and it jumps by parts of a row.
    let drifts = |(last, row): (Row, Row)| {
        last.len == row.len && !(row.at - last.at).is_multiple_of(row.len)
    };
    let stalls = repeats || odd().any(|(last, row)| last.at == row.at);
    match odd().any(|(last, row)| row.at < last.at) {
        true => true,
        // A log may number its other lines too, so a gap shows nothing.
        false if of_lines => stalls && least <= 1 && !is_checked,
        false => (stalls || !is_checked && odd().next().is_some()) && !odd().any(drifts),
    }
}
