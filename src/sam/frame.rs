//! Frames: `AA AA AA 96 69`, a big-endian length, the body, and an XOR of the length and body.

use std::fmt;
use std::ops::Range;

use super::sw3;
use crate::wipe::{SecretBytes, secret_with_capacity};
use crate::{Error, Result, Status};

pub(crate) const PREAMBLE: [u8; 5] = [0xAA, 0xAA, 0xAA, 0x96, 0x69];

/// The preamble and the length.
pub(crate) const HEADER: usize = PREAMBLE.len() + 2;

/// The reply with text, photo and two fingerprints.
pub(crate) const MAX_FRAME: usize = 2321;

/// A reply, inside the bytes that it was parsed from.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply<'a> {
    /// SW1, SW2 and SW3. The last is the verdict.
    pub status: [u8; 3],
    /// What follows the status.
    pub data: &'a [u8],
    /// Where the whole frame lies.
    pub frame: Range<usize>,
}

impl Reply<'_> {
    /// [`Status::Ok`] for success, else the failure that SW3 names.
    pub fn verdict(&self) -> Status {
        match self.status[2] {
            sw3::OK | sw3::FOUND => Status::Ok,
            failure => Error::from_sam(failure).status,
        }
    }
}

/// Shows no data.
impl fmt::Debug for Reply<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reply")
            .field("status", &self.status)
            .field("frame", &self.frame)
            .finish_non_exhaustive()
    }
}

/// The frame of a request.
pub fn build_request(command: u8, parameter: u8, data: &[u8]) -> Result<Vec<u8>> {
    if data.len() > MAX_FRAME - HEADER - 3 {
        return Err(Status::TooLong.of_length(data.len()));
    }
    Ok(build(&[command, parameter], data).to_vec())
}

pub(crate) fn build_reply(sw3: u8, data: &[u8]) -> SecretBytes {
    build(&[0, 0, sw3], data)
}

fn build(head: &[u8], data: &[u8]) -> SecretBytes {
    let len = head.len() + data.len() + 1;
    let mut frame = secret_with_capacity(HEADER + len);
    for part in [&PREAMBLE, &(len as u16).to_be_bytes()[..], head, data] {
        frame.extend(part);
    }
    let check = xor(&frame[PREAMBLE.len()..]);
    frame.push(check);
    frame
}

/// Finds the first reply in `bytes`, after any that a reader puts before the preamble.
/// [`Status::Incomplete`] asks for more bytes.
pub fn parse_reply(bytes: &[u8]) -> Result<Reply<'_>> {
    let frame = find_frame(bytes)?;
    match bytes[frame.start + HEADER..frame.end] {
        [sw1, sw2, sw3, ref data @ .., _] => Ok(Reply { status: [sw1, sw2, sw3], data, frame }),
        _ => Err(Status::BadFrame.of_length(frame.len())),
    }
}

/// Where the first frame lies, be it a request or a reply.
pub(crate) fn find_frame(bytes: &[u8]) -> Result<Range<usize>> {
    let start = find_preamble(bytes).ok_or(Status::Incomplete)?;
    let end = start + PREAMBLE.len();
    Ok(start..end + checked_len(&bytes[end..])?)
}

/// How many of these bytes make the rest of a frame, from its length to its right checksum.
pub(crate) fn checked_len(counted: &[u8]) -> Result<usize> {
    let len = usize::from(u16::from_be_bytes(*counted.first_chunk().ok_or(Status::Incomplete)?));
    if !(3..=MAX_FRAME - HEADER).contains(&len) {
        return Err(Status::BadFrame.of_length(len));
    }
    match counted.get(..2 + len).map(xor) {
        None => Err(Status::Incomplete.into()),
        Some(0) => Ok(2 + len),
        Some(_) => Err(Status::BadFrame.hint(&["wrong checksum", "校验和错误"])),
    }
}

pub(crate) fn find_preamble(bytes: &[u8]) -> Option<usize> {
    bytes.windows(PREAMBLE.len()).position(|window| window == PREAMBLE)
}

fn xor(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}
