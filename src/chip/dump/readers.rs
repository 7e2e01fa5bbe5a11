//! Telling two readers' lines apart, where one statement printed both.

use std::collections::BTreeSet;

use super::runs::Piece;
use super::{text, value};
use crate::{Error, Status};

/// A reader is named by one of so many words before its bytes, or after them.
const PLACES: usize = 16;

pub(super) fn two_readers() -> Error {
    Status::DumpFormat.hint(&[
        "a card with no checksum is spread over lines whose labels differ, as two readers' do",
        "没有校验和的证件分布在标签不同的多行中，可能来自两台读卡器",
    ])
}

/// For each piece a number that stands for its reader, if the labels name more than one.
pub(super) fn of(pieces: &[Piece]) -> Option<Vec<usize>> {
    let labels: Vec<_> = pieces.iter().map(|it| [it.before, it.after].map(text::tidy)).collect();
    let lines: Vec<_> = labels.iter().map(|sides| sides.each_ref().map(|it| words(it))).collect();
    (0..2 * PLACES).find_map(|place| {
        let word = |at: usize| lines[at][place / PLACES].get(place % PLACES).copied();
        let column: Vec<_> = (0..pieces.len()).filter_map(|at| Some((word(at)?, at))).collect();
        let names = Vec::from_iter(BTreeSet::from_iter(column.iter().map(|(word, _)| *word)));
        let are_readers = match names[..] {
            [_, _, ..] if names.iter().all(|name| is_port(name)) => true,
            [_, _] => are_two_names(&column, pieces, place),
            _ => false,
        };
        // A message's later lines may have no label.
        let carry = |reader: &mut usize, at| {
            *reader = word(at).and_then(|it| names.binary_search(&it).ok()).unwrap_or(*reader);
            Some(*reader)
        };
        are_readers.then(|| (0..pieces.len()).scan(0, carry).collect())
    })
}

fn words(label: &[u8]) -> Vec<&[u8]> {
    let words =
        label.split(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric() && *byte != b'.');
    words.filter(|word| word.iter().any(|byte| *byte != b'.')).take(PLACES).collect()
}

/// A serial port or an IPv4 address.
fn is_port(word: &[u8]) -> bool {
    let is_number = |digits: &[u8]| value(digits, 10).is_some_and(|number| number < 256);
    word.starts_with(b"tty")
        || word.to_ascii_uppercase().strip_prefix(b"COM").is_some_and(is_number)
        || word.split(|byte| *byte == b'.').map(is_number).eq([true; 4])
}

/// Whether a word with two values is no length, no clock, and no name for a part of the card.
fn are_two_names(column: &[(&[u8], usize)], pieces: &[Piece], place: usize) -> bool {
    let first = column[0].0;
    let changes = || column.windows(2).filter(|pair| pair[0].0 != pair[1].0);
    // Read as hex, a decimal count of bytes or of their characters is no more than this.
    let is_length = column.iter().all(|&(word, at)| {
        let number =
            word.split(|byte| !byte.is_ascii_hexdigit()).filter_map(|it| value(it, 16)).max();
        number.is_some_and(|it| (pieces[at].size..=8 * pieces[at].size).contains(&(it as usize)))
    });
    let digits = first.iter().filter(|byte| byte.is_ascii_digit()).count();
    let is_clock =
        column.is_sorted() && (digits >= 6 || digits >= 3 && place == 0 || first.contains(&b'.'));
    let is_numbered = changes().all(|pair| text::is_alike(pair[0].0, pair[1].0));
    // Words may tell a reply's head from its body, or the text from the photo.
    let firsts = column.iter().filter(|(word, _)| *word == first).count();
    let is_part =
        firsts.min(column.len() - firsts) < 2 || changes().all(|it| pieces[it[1].1].starts_photo);
    column.len() > (pieces.len() / 2).max(2) && !is_length && !is_clock && (is_numbered || !is_part)
}
