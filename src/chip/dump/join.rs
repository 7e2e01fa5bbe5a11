//! Joining the runs of many lines into streams of bytes.

use std::collections::HashMap;

use zeroize::Zeroizing;

use super::contents::Contents;
use super::findings::Origin;
use super::notation::{LONG_RUN, Notation};
use super::runs::{Piece, Run, Runs};
use super::stream::Stream;
use super::text::{self, is_constant};
use crate::Result;
use crate::sam::{HEADER, PREAMBLE, find_frame};
use crate::wipe::append;

/// The size of every request that a read sends.
const REQUEST_SIZE: usize = HEADER + 3;

/// No more of a line than this, on each side of a run, is searched for offsets and readers.
const LONGEST_LABEL: usize = 160;

/// Two readings: a stream for each label, and all that looks like data in its order.
pub(super) fn readings(
    text: &[u8],
    notation: Notation,
    origins: [Origin; 2],
) -> Result<[Vec<Contents>; 2]> {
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
    let search = |streams: Vec<Stream>, origin| -> Result<Vec<Contents>> {
        let mut found = Vec::new();
        for stream in streams.iter().filter(|stream| stream.bytes.len() >= REQUEST_SIZE) {
            found.extend(stream.search(origin)?);
        }
        Ok(found)
    };
    Ok([search(by_label.streams, origins[0])?, search(in_order.streams, origins[1])?])
}

struct Line<'a, 'b> {
    text: &'a [u8],
    runs: &'b Runs,
    notation: Notation,
    /// A run of this length is data.
    long: usize,
    last_word: usize,
}

impl<'a> Line<'a, '_> {
    fn add_run(&self, run: &Run, ending: &[u8], stream: &mut Stream<'a>) {
        let (bytes, start) = (&self.runs.bytes[run.bytes.clone()], stream.bytes.len());
        append(&mut stream.bytes, bytes);
        append(&mut stream.bytes, ending);
        stream.is_base64 = self.notation == Notation::Base64;
        let (size, tag) = match self.notation {
            Notation::Base64 => (bytes.strip_suffix(b"=").unwrap_or(bytes).len() * 3 / 4, b"V0xm"),
            _ => (bytes.len(), b"WLf\0"),
        };
        let after = &self.text[run.place.end..self.text.len().min(run.place.end + LONGEST_LABEL)];
        let before = &self.text[run.place.start.saturating_sub(LONGEST_LABEL)..run.place.start];
        let (line, end) = (self.text.as_ptr(), stream.bytes.len());
        if let Some(piece) = stream.pieces.last_mut().filter(|piece| piece.line == line) {
            (piece.after, piece.bytes.end, piece.size) = (after, end, piece.size + size);
        } else {
            let (starts_photo, bytes) = (bytes.starts_with(tag), start..end);
            stream.pieces.push(Piece { line, before, after, bytes, size, starts_photo });
        }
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
            line.add_run(run, b"", &mut self.streams[place]);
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
            let (ending, last) = (
                if notation == Notation::Base64 { &b"="[..] } else { b"" },
                self.streams.len() - 1,
            );
            line.add_run(run, ending, &mut self.streams[last]);
            self.is_open = ends_line;
        }
    }
}
