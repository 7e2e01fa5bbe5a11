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

/// Each reader's pieces, or nothing if the labels name only one.
pub(super) fn split<'a>(pieces: &[Piece<'a>]) -> Vec<Vec<Piece<'a>>> {
    let labels: Vec<_> = pieces.iter().map(|it| [it.before, it.after].map(text::tidy)).collect();
    let lines: Vec<_> = labels.iter().map(|sides| sides.each_ref().map(|it| words(it))).collect();
    for place in 0..2 * PLACES {
        let word = |at: usize| lines[at][place / PLACES].get(place % PLACES).copied();
        let column: Vec<_> = (0..pieces.len()).filter_map(|at| Some((word(at)?, at))).collect();
        let names = Vec::from_iter(BTreeSet::from_iter(column.iter().map(|(word, _)| *word)));
        let are_readers = match names[..] {
            [_, _, ..] if names.iter().all(|name| is_port(name)) => true,
            [_, _] => {
                !is_clock(&column, &lines[column[0].1][0], place) && are_two_names(&column, pieces)
            }
            _ => false,
        };
        if are_readers {
            let (mut parts, mut reader) = (vec![Vec::new(); names.len()], 0);
            for (at, piece) in pieces.iter().enumerate() {
                // A message's later lines may have no label.
                reader = word(at).and_then(|it| names.binary_search(&it).ok()).unwrap_or(reader);
                parts[reader].push(piece.clone());
            }
            return parts;
        }
    }
    Vec::new()
}

/// Without durations, which may well have just two values.
fn words(label: &[u8]) -> Vec<&[u8]> {
    let is_gap = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric() && *byte != b'.';
    let mut words = Vec::new();
    for word in label.split(is_gap).filter(|it| it.iter().any(|byte| *byte != b'.')).take(PLACES) {
        match word {
            b"ms" => drop(words.pop()),
            [b'0'..=b'9', .., b'm', b's'] => {}
            _ => words.push(word),
        }
    }
    words
}

/// A serial port or an IPv4 address.
fn is_port(word: &[u8]) -> bool {
    let is_number = |digits: &[u8]| value(digits, 10).is_some_and(|number| number < 256);
    word.starts_with(b"tty")
        || word.to_ascii_uppercase().strip_prefix(b"COM").is_some_and(is_number)
        || word.split(|byte| *byte == b'.').map(is_number).eq([true; 4])
}

/// A clock only rises. It has many digits, or leads its line, as in `[1000]`, `I (1000)` or `00:01`.
fn is_clock(column: &[(&[u8], usize)], head: &[&[u8]], place: usize) -> bool {
    let digits = |word: &&[u8]| word.iter().filter(|byte| byte.is_ascii_digit()).count();
    let leads = (place == 0 || place == 1 && head[0].len() <= 2)
        && head[..=place].iter().map(digits).sum::<usize>() >= 3;
    column.is_sorted() && (leads || digits(&column[0].0) >= 6 || column[0].0.contains(&b'.'))
}

/// Whether a word with two values is no length, and no name for a part of the card.
fn are_two_names(column: &[(&[u8], usize)], pieces: &[Piece]) -> bool {
    let first = column[0].0;
    let changes = || column.windows(2).filter(|pair| pair[0].0 != pair[1].0);
    // Read as hex, a decimal count of bytes or of their characters is no more than this.
    let is_length = column.iter().all(|&(word, at)| {
        let number =
            word.split(|byte| !byte.is_ascii_hexdigit()).filter_map(|it| value(it, 16)).max();
        number.is_some_and(|it| (pieces[at].size..=8 * pieces[at].size).contains(&(it as usize)))
    });
    let is_numbered = changes().all(|pair| text::is_alike(pair[0].0, pair[1].0));
    // Words may tell a reply's head from its body, or the text from the photo.
    let firsts = column.iter().filter(|(word, _)| *word == first).count();
    let is_part =
        firsts.min(column.len() - firsts) < 2 || changes().all(|it| pieces[it[1].1].starts_photo);
    column.len() > (pieces.len() / 2).max(2) && !is_length && (is_numbered || !is_part)
}
