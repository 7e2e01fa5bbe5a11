//! The SAM's frames among other bytes.

use std::ops::Range;

use super::holders::merge;
use crate::card::TEXT_SIZE;
use crate::chip::photo::{WLT_SIZE, WLT_TAG};
use crate::chip::{Chip, File};
use crate::sam::{Command, HEADER, PREAMBLE, find_frame, find_preamble, sw3};
use crate::wipe::SecretBytes;
use crate::{Error, Result, Status};

/// What follows the length in the reply to a read: success, and the text's length word.
pub(super) const READ_REPLY: [u8; 5] = [0, 0, sw3::OK, 1, 0];

const LONGEST_HEADER: usize = 24;

/// What a log of requests and replies holds.
#[derive(Default)]
pub(super) struct Frames {
    pub(super) chip: Option<Chip>,
    /// Where each frame that we understand lies.
    pub(super) places: Vec<Range<usize>>,
    /// How many of those hold a card.
    pub(super) reads: usize,
    /// How many replies with a card end too soon.
    pub(super) cut: usize,
    /// How many have a wrong length or checksum, or a text that does not parse.
    pub(super) wrong: usize,
    /// What there is of the text, in each damaged reply that ends within it.
    pub(super) stubs: Vec<SecretBytes>,
    /// Why a text does not parse.
    pub(super) unparsed: Option<Error>,
    /// Why there is no card.
    pub(super) cause: Option<Error>,
    /// After another find, a file may be the next card's.
    follows_read: bool,
}

impl Frames {
    pub(super) fn read(log: &[u8]) -> Result<Frames> {
        let mut frames = Frames::default();
        let mut start = 0;
        while let Some(skipped) = find_preamble(&log[start..]) {
            start += skipped;
            start += match find_frame(&log[start..]) {
                Ok(frame) => frames.take(log, start..start + frame.end)?,
                Err(error) => {
                    frames.count_damage(&log[start + PREAMBLE.len()..], error.status);
                    PREAMBLE.len()
                }
            };
        }
        Ok(frames)
    }

    /// Returns how many bytes are dealt with.
    fn take(&mut self, log: &[u8], frame: Range<usize>) -> Result<usize> {
        self.cause.get_or_insert(Status::DumpFormat.hint(&[
            "SAM frames, but none with a card's text",
            "含有 SAM 帧，但其中没有证件文字信息",
        ]));
        let [_, _, status, ref data @ .., _] = log[frame.start + HEADER..frame.end] else {
            return Ok(frame.len());
        };
        let answers =
            |command: Command| status == sw3::OK && command.may_be_answered_by(status, data.len());
        match &mut self.chip {
            _ if answers(Command::Read) => {
                let Some(chip) = Chip::from_reply(data) else {
                    // A terminal may put its own layout, or a whole reply, into such a frame.
                    self.cause = Some(Status::BadFrame.of_length(data.len()));
                    self.follows_read = false;
                    return Ok(HEADER);
                };
                // One wrong join in 256 passes the checksum, so another reading may yet mend this.
                let (fault, photo) = (chip.card().err(), chip.get(File::Photo));
                let has_tag = photo.windows(4).any(|tag| tag == b"WLf\0");
                if fault.is_some() || has_tag && !photo.starts_with(WLT_TAG) {
                    self.unparsed = fault;
                    self.wrong += 1;
                    return Ok(frame.len());
                }
                merge(self.chip.get_or_insert_with(|| chip.clone()), &chip)?;
                self.reads += 1;
                self.follows_read = true;
            }
            Some(chip) if self.follows_read && answers(Command::ReadAddresses) => {
                chip.set(File::Addresses, data)?
            }
            Some(chip) if self.follows_read && answers(Command::ReadManagement) => {
                chip.set(File::Management, data)?
            }
            _ if status == sw3::FOUND || answers(Command::Select) => self.follows_read = false,
            _ if !matches!(status, sw3::OK | sw3::NO_ITEM) => {
                self.cause = Some(Error::from_sam(status))
            }
            _ => {}
        }
        self.places.push(frame.clone());
        Ok(frame.len())
    }

    /// A photo may hold the preamble by chance, so what follows it must look like a read's reply.
    /// A header alone, as comments and constants have it, is nobody's card.
    fn count_damage(&mut self, counted: &[u8], fault: Status) {
        self.follows_read = false;
        let Some((len, body)) = counted.split_first_chunk() else { return };
        let len = usize::from(u16::from_be_bytes(*len));
        let has_card_length = (TEXT_SIZE + 1..10 * TEXT_SIZE).contains(&len);
        let own = &body[..find_preamble(body).unwrap_or(body.len())];
        if (has_card_length || body.starts_with(&READ_REPLY)) && own.len() >= LONGEST_HEADER {
            // The status and two length words come first, or three if there are fingerprints.
            let text = &own[if len == 3 + 4 + TEXT_SIZE + WLT_SIZE + 1 { 7 } else { 9 }..];
            self.stubs.extend((text.len() <= TEXT_SIZE).then(|| text.to_vec().into()));
            match fault == Status::Incomplete && agrees_with_words(len, body) {
                true => self.cut += 1,
                false => self.wrong += 1,
            }
        }
    }
}

/// Whether a frame's length is what its two or three length words make, with status and checksum.
fn agrees_with_words(len: usize, body: &[u8]) -> bool {
    let words = body.get(3..).unwrap_or_default().as_chunks().0.iter().take(3);
    let mut sums = words.scan(4, |sum, word| {
        *sum += 2 + usize::from(u16::from_be_bytes(*word));
        Some(*sum)
    });
    sums.any(|sum| sum == len)
}
