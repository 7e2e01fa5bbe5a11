//! The runs of bytes in one line.

use std::ops::Range;

use crate::wipe::{SecretBytes, append};

/// Bytes that stand together in a line. For base64 they are still its symbols.
pub(super) struct Run {
    pub(super) place: Range<usize>,
    pub(super) bytes: Range<usize>,
    /// Its own spelling says that it is bytes, as `0x` does.
    pub(super) is_marked: bool,
}

/// What one line has added to a stream, and the text around that.
#[derive(Clone)]
pub(super) struct Piece<'a> {
    /// Only to tell the line from others.
    pub(super) line: *const u8,
    pub(super) before: &'a [u8],
    pub(super) after: &'a [u8],
    /// Its place in the stream.
    pub(super) bytes: Range<usize>,
    /// How many bytes it spells.
    pub(super) size: usize,
    pub(super) starts_photo: bool,
}

#[derive(Default)]
pub(super) struct Runs {
    pub(super) list: Vec<Run>,
    pub(super) bytes: SecretBytes,
}

impl Runs {
    pub(super) fn push(&mut self, byte: u8) {
        append(&mut self.bytes, &[byte]);
    }

    /// Makes a run of the bytes from `first` on, or adds them to the last run.
    pub(super) fn close(&mut self, place: Range<usize>, first: usize, joins: bool, marked: bool) {
        match self.list.last_mut() {
            Some(run) if joins => (run.place.end, run.bytes.end) = (place.end, self.bytes.len()),
            _ => self.list.push(Run { place, bytes: first..self.bytes.len(), is_marked: marked }),
        }
    }
}
