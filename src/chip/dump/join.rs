//! Joining the runs of many lines into streams of bytes.

use std::collections::HashMap;

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use zeroize::Zeroizing;

use super::findings::{Quality, card_in};
use super::notation::{LONG_RUN, Notation};
use super::runs::{Piece, Run, Runs};
use super::text::{self, is_constant};
use super::{offsets, readers};
use crate::Result;
use crate::card::TEXT_SIZE;
use crate::sam::{HEADER, PREAMBLE, find_frame};
use crate::wipe::{SecretBytes, append, secret_with_capacity};

/// The size of every request that a read sends.
const REQUEST_SIZE: usize = HEADER + 3;

/// No more of a line than this, on each side of a run, is searched for offsets and readers.
const LONGEST_LABEL: usize = 160;

/// Two readings: a stream for each label, and all that looks like data in its order.
pub(super) fn readings(text: &[u8], notation: Notation) -> Result<[Vec<SecretBytes>; 2]> {
    let long = if notation == Notation::Base64 { 2 * LONG_RUN } else { LONG_RUN };
    let (mut by_label, mut in_order) = (ByLabel::default(), InOrder::default());
    let mut runs = Runs::default();
    for line in text::lines(text) {
        let code = text::without_comment(line);
        notation.read(code, &mut runs);
        // A request may be logged between the pieces of a reply.
        runs.list.retain(|run| !is_request(&runs.bytes[run.bytes.clone()]));
        let last_word = code.iter().rposition(u8::is_ascii_alphanumeric).unwrap_or(0);
        let line = Line { text: line, runs: &runs, notation, long, last_word };
        by_label.add(&line);
        in_order.add(&line);
    }
    let mut readings = [Vec::new(), Vec::new()];
    for (index, streams) in [by_label.streams, in_order.streams].into_iter().enumerate() {
        for stream in streams.into_iter().filter(|stream| stream.bytes.len() >= REQUEST_SIZE) {
            readings[index].extend(stream.finish(notation, index == 0)?);
        }
    }
    Ok(readings)
}

struct Line<'a, 'b> {
    text: &'a [u8],
    runs: &'b Runs,
    notation: Notation,
    /// A run of this length is data.
    long: usize,
    last_word: usize,
}

#[derive(Default)]
struct Stream<'a> {
    /// For base64 they are still its symbols.
    bytes: SecretBytes,
    pieces: Vec<Piece<'a>>,
    last_line: &'a [u8],
}

impl<'a> Stream<'a> {
    fn add(&mut self, line: &Line<'a, '_>, run: &Run, ending: &[u8]) {
        let (bytes, start) = (&line.runs.bytes[run.bytes.clone()], self.bytes.len());
        append(&mut self.bytes, bytes);
        append(&mut self.bytes, ending);
        let (size, tag) = match line.notation {
            Notation::Base64 => (bytes.strip_suffix(b"=").unwrap_or(bytes).len() * 3 / 4, b"V0xm"),
            _ => (bytes.len(), b"WLf\0"),
        };
        let after = &line.text[run.place.end..];
        let after = &after[..after.len().min(LONGEST_LABEL)];
        let before = &line.text[run.place.start.saturating_sub(LONGEST_LABEL)..run.place.start];
        let is_same_line = std::ptr::eq(self.last_line, line.text);
        self.last_line = line.text;
        if let Some(piece) = self.pieces.last_mut().filter(|_| is_same_line) {
            (piece.after, piece.bytes.end, piece.size) =
                (after, self.bytes.len(), piece.size + size);
        } else {
            let (starts_photo, bytes) = (bytes.starts_with(tag), start..self.bytes.len());
            self.pieces.push(Piece { before, after, bytes, size, starts_photo });
        }
    }

    /// Its bytes, or each reader's. Without one label, it may have stray lines, and proves less.
    fn finish(self, notation: Notation, has_one_label: bool) -> Result<Vec<SecretBytes>> {
        if self.pieces.len() < 2 || self.bytes.len() < TEXT_SIZE {
            return Ok(vec![spelled(&self.bytes, notation)]);
        }
        let card = card_in(&spelled(&self.bytes, notation));
        let parts =
            if card.is_some_and(|card| card.is_checked) { Vec::new() } else { self.parts() };
        let cards: Vec<_> =
            parts.iter().map(|part| card_in(&spelled(&part.bytes, notation))).collect();
        let streams = match cards.iter().max() {
            Some(best) if card > *best && has_one_label => return Err(readers::two_readers()),
            Some(best) if card.or(*best).is_some() => parts.into_iter().zip(cards).collect(),
            _ => vec![(self, card)],
        };
        if streams
            .iter()
            .any(|(it, card)| card.is_some_and(|card| it.has_slip(notation, has_one_label, card)))
        {
            return Err(offsets::out_of_order());
        }
        Ok(streams.iter().map(|(stream, _)| spelled(&stream.bytes, notation)).collect())
    }

    fn has_slip(&self, notation: Notation, has_one_label: bool, card: Quality) -> bool {
        // An array's first line has a label of its own, and its last may lack the comment.
        let is_alike = |a: &Piece, b: &Piece| text::is_alike(a.after, b.after);
        let has_card = |alike: &[Piece]| {
            let (start, last) = (alike[0].bytes.start, &alike[alike.len() - 1].bytes);
            let bytes = &self.bytes[start..self.bytes.len().min(last.end + last.len())];
            card_in(&spelled(bytes, notation)).is_some()
        };
        let mut groups = self.pieces.chunk_by(is_alike);
        has_one_label && offsets::are_broken(&self.pieces, true, card.is_checked)
            || groups.any(|it| offsets::are_broken(it, false, card.is_checked) && has_card(it))
    }

    /// A stream for each reader, or none if the labels show only one.
    fn parts(&self) -> Vec<Stream<'a>> {
        let mut parts = Vec::<Stream>::new();
        for (piece, reader) in self.pieces.iter().zip(readers::of(&self.pieces).unwrap_or_default())
        {
            parts.resize_with(parts.len().max(reader + 1), Stream::default);
            append(&mut parts[reader].bytes, &self.bytes[piece.bytes.clone()]);
            parts[reader].pieces.push(piece.clone());
        }
        parts
    }
}

fn is_request(bytes: &[u8]) -> bool {
    bytes.len() == REQUEST_SIZE && bytes.starts_with(&PREAMBLE) && find_frame(bytes).is_ok()
}

/// A run's label is its line up to it, without what changes from line to line: digits and spaces.
/// So the runs with one label are what one statement of a program printed.
#[derive(Default)]
struct ByLabel<'a> {
    streams: Vec<Stream<'a>>,
    /// From a label's hash to its stream.
    places: HashMap<u64, usize>,
    /// The stream that the last line ended in, if the next may continue it.
    open: Option<usize>,
    /// The hashes of every start of that line's label.
    open_label: Zeroizing<Vec<u64>>,
}

impl<'a> ByLabel<'a> {
    fn add(&mut self, line: &Line<'a, '_>) {
        let Line { text, runs, long, last_word, .. } = *line;
        let open = self.open.take();
        // The line's text could be worked out from these hashes.
        let longest = runs.list.last().map_or(0, |run| run.place.start);
        let mut label = Zeroizing::new(Vec::with_capacity(1 + longest));
        label.push(0u64);
        let mut hashed = 0;
        for (index, run) in runs.list.iter().enumerate() {
            for byte in text[hashed..run.place.start].iter().filter(|byte| is_constant(byte)) {
                let hash = label[label.len() - 1] ^ u64::from(*byte);
                label.push(hash.wrapping_mul(0x100_0000_01B3));
            }
            hashed = run.place.start;
            // An offset has the label of the bytes after it.
            let next = runs.list.get(index + 1).filter(|_| run.bytes.len() <= LONG_RUN);
            if next.is_some_and(|next| !text[hashed..next.place.start].iter().any(is_constant)) {
                continue;
            }

            let (hash, is_long) = (label[label.len() - 1], run.bytes.len() >= long);
            let ends_line = run.place.end > last_word;
            // A message's later lines have the start of its label, or none.
            let is_later_line = ends_line
                && (is_long || label.len() == 1)
                && self.open_label.get(label.len() - 1) == Some(&hash);
            let place = open.filter(|_| is_later_line).unwrap_or_else(|| self.place_of(hash));
            self.streams[place].add(line, run, b"");
            self.open = (ends_line && (is_long || open == Some(place))).then_some(place);
        }
        self.open_label = label;
    }

    fn place_of(&mut self, hash: u64) -> usize {
        *self.places.entry(hash).or_insert_with(|| {
            self.streams.push(Stream::default());
            self.streams.len() - 1
        })
    }
}

/// For a reply whose parts have different labels, or comments between them.
#[derive(Default)]
struct InOrder<'a> {
    streams: Vec<Stream<'a>>,
    /// The last line ended in data.
    is_open: bool,
}

impl<'a> InOrder<'a> {
    fn add(&mut self, line: &Line<'a, '_>) {
        let Line { runs, notation, long, last_word, .. } = *line;
        let was_open = std::mem::take(&mut self.is_open);
        for run in &runs.list {
            let ends_line = run.place.end > last_word;
            let is_data = run.bytes.len() >= long || run.is_marked || was_open && ends_line;
            if !is_data && !ends_line {
                continue;
            }
            // A doubtful run may start a reply, but neither it nor its absence may shift one.
            if !is_data || self.streams.is_empty() {
                self.streams.push(Stream::default());
            }
            let last = self.streams.len() - 1;
            self.streams[last].add(
                line,
                run,
                if notation == Notation::Base64 { b"=" } else { b"" },
            );
            self.is_open = ends_line;
        }
    }
}

/// In base64, each `=` ends a block, which may have been cut anywhere.
fn spelled(symbols: &[u8], notation: Notation) -> SecretBytes {
    if notation != Notation::Base64 {
        return symbols.to_vec().into();
    }
    const LENIENT: GeneralPurpose =
        GeneralPurpose::new(&STANDARD, NO_PAD.with_decode_allow_trailing_bits(true));
    let mut bytes = secret_with_capacity(symbols.len() + 3);
    for block in symbols.split(|symbol| *symbol == b'=') {
        let whole = block.len() - usize::from(block.len() % 4 == 1);
        LENIENT.decode_vec(&block[..whole], &mut bytes).expect("every symbol is in the alphabet");
    }
    bytes
}
