//! Joining the runs of many lines into streams of bytes.

use std::collections::HashMap;

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use zeroize::Zeroizing;

use super::findings::has_card;
use super::notation::{LONG_RUN, Notation};
use super::offsets::{Offsets, out_of_order};
use super::runs::Runs;
use super::text::{self, is_constant};
use crate::Result;
use crate::sam::{HEADER, PREAMBLE, find_frame};
use crate::wipe::{SecretBytes, append, secret_with_capacity};

/// The size of every request that a read sends.
const REQUEST_SIZE: usize = HEADER + 3;

/// Two readings: a stream for each label, and all that looks like data in its order.
pub(super) fn readings(text: &[u8], notation: Notation) -> Result<[Vec<SecretBytes>; 2]> {
    let long = if notation == Notation::Base64 { 2 * LONG_RUN } else { LONG_RUN };
    let (mut by_label, mut in_order) = (ByLabel::default(), InOrder::default());
    let mut runs = Runs::default();
    for line in text::lines(text) {
        notation.read(line, &mut runs);
        // A request may be logged between the pieces of a reply.
        runs.list.retain(|run| !is_request(&runs.bytes[run.bytes.clone()]));
        let last_word = line.iter().rposition(u8::is_ascii_alphanumeric).unwrap_or(0);
        by_label.add(line, &runs, long, last_word);
        in_order.add(notation, &runs, long, last_word);
    }
    if by_label.offsets.iter().zip(&by_label.streams).any(|(at, s)| at.are_broken() && has_card(s))
    {
        return Err(out_of_order());
    }
    Ok([by_label.streams, in_order.streams].map(|mut streams| {
        streams.retain(|stream| stream.len() >= REQUEST_SIZE);
        if notation == Notation::Base64 {
            streams.iter_mut().for_each(|stream| *stream = from_base64(stream));
        }
        streams
    }))
}

fn is_request(bytes: &[u8]) -> bool {
    bytes.len() == REQUEST_SIZE && bytes.starts_with(&PREAMBLE) && find_frame(bytes).is_ok()
}

/// A run's label is its line up to it, without what changes from line to line: digits and spaces.
/// So the runs with one label are what one statement of a program printed.
#[derive(Default)]
struct ByLabel {
    streams: Vec<SecretBytes>,
    offsets: Vec<Offsets>,
    /// From a label's hash to its stream.
    places: HashMap<u64, usize>,
    /// The stream that the last line ended in, if the next may continue it.
    open: Option<usize>,
    /// The hashes of every start of that line's label.
    open_label: Zeroizing<Vec<u64>>,
}

impl ByLabel {
    fn add(&mut self, line: &[u8], runs: &Runs, long: usize, last_word: usize) {
        let open = self.open.take();
        // The line's text could be worked out from these hashes.
        let longest = runs.list.last().map_or(0, |run| run.place.start);
        let mut label = Zeroizing::new(Vec::with_capacity(1 + longest));
        label.push(0u64);
        let mut hashed = 0;
        for (index, run) in runs.list.iter().enumerate() {
            for byte in line[hashed..run.place.start].iter().filter(|byte| is_constant(byte)) {
                let hash = label[label.len() - 1] ^ u64::from(*byte);
                label.push(hash.wrapping_mul(0x100_0000_01B3));
            }
            hashed = run.place.start;
            // An offset has the label of the bytes after it.
            let next = runs.list.get(index + 1).filter(|_| run.bytes.len() <= LONG_RUN);
            if next.is_some_and(|next| !line[hashed..next.place.start].iter().any(is_constant)) {
                continue;
            }

            let (hash, is_long) = (label[label.len() - 1], run.bytes.len() >= long);
            let ends_line = run.place.end > last_word;
            // A message's later lines have the start of its label, or none.
            let is_later_line = ends_line
                && (is_long || label.len() == 1)
                && self.open_label.get(label.len() - 1) == Some(&hash);
            let place = open.filter(|_| is_later_line).unwrap_or_else(|| self.place_of(hash));
            append(&mut self.streams[place], &runs.bytes[run.bytes.clone()]);
            self.offsets[place].add(&line[..run.place.start], run.bytes.len() as u64);
            self.open = (ends_line && (is_long || open == Some(place))).then_some(place);
        }
        self.open_label = label;
    }

    fn place_of(&mut self, hash: u64) -> usize {
        *self.places.entry(hash).or_insert_with(|| {
            self.streams.push(SecretBytes::default());
            self.offsets.push(Offsets::default());
            self.streams.len() - 1
        })
    }
}

/// For a reply whose parts have different labels, or comments between them.
#[derive(Default)]
struct InOrder {
    streams: Vec<SecretBytes>,
    /// The last line ended in data.
    is_open: bool,
}

impl InOrder {
    fn add(&mut self, notation: Notation, runs: &Runs, long: usize, last_word: usize) {
        let was_open = std::mem::take(&mut self.is_open);
        for run in &runs.list {
            let ends_line = run.place.end > last_word;
            let is_data = run.bytes.len() >= long || run.is_marked || was_open && ends_line;
            if !is_data && !ends_line {
                continue;
            }
            // A doubtful run may start a reply, but neither it nor its absence may shift one.
            if !is_data || self.streams.is_empty() {
                self.streams.push(SecretBytes::default());
            }
            let last = self.streams.len() - 1;
            append(&mut self.streams[last], &runs.bytes[run.bytes.clone()]);
            if notation == Notation::Base64 {
                append(&mut self.streams[last], b"=");
            }
            self.is_open = ends_line;
        }
    }
}

/// Each `=` ends a block, which may have been cut anywhere.
fn from_base64(symbols: &[u8]) -> SecretBytes {
    const LENIENT: GeneralPurpose =
        GeneralPurpose::new(&STANDARD, NO_PAD.with_decode_allow_trailing_bits(true));
    let mut bytes = secret_with_capacity(symbols.len() + 3);
    for block in symbols.split(|symbol| *symbol == b'=') {
        let whole = block.len() - usize::from(block.len() % 4 == 1);
        LENIENT.decode_vec(&block[..whole], &mut bytes).expect("every symbol is in the alphabet");
    }
    bytes
}
