//! Packets on their way to a link's caller, and how much of their frame is still to come.

use std::io;
use std::time::{Duration, Instant};

use zeroize::Zeroizing;

use crate::reader::link::Link;
use crate::sam::{HEADER, MAX_FRAME, PREAMBLE};
use crate::wipe::{SecretBytes, secret_with_capacity, wipe};

/// The most that USB carries in one packet.
pub(in crate::reader::link) const MAX_PACKET: usize = 1024;

pub(in crate::reader::link) struct Arrivals {
    unread: SecretBytes,
    /// The last bytes, in which a header may end.
    recent: Zeroizing<[u8; HEADER]>,
    owed: usize,
}

impl Arrivals {
    pub(in crate::reader::link) fn new() -> Arrivals {
        Arrivals {
            unread: secret_with_capacity(MAX_PACKET),
            recent: Zeroizing::new([0; HEADER]),
            owed: 0,
        }
    }

    pub(in crate::reader::link) fn is_empty(&self) -> bool {
        self.unread.is_empty()
    }

    /// Whether a header has come, and not yet all that it announced.
    pub(in crate::reader::link) fn is_in_body(&self) -> bool {
        self.owed > 0
    }

    /// Stops waiting for the rest of a frame, which may have been cut.
    pub(in crate::reader::link) fn expect_header(&mut self) {
        self.owed = 0;
        wipe(&mut *self.recent);
    }

    /// Takes in every byte of a packet. The one before must have been handed over.
    #[cfg(linux_kernel)]
    pub(super) fn add_packet(&mut self, packet: &[u8]) {
        for &byte in packet.iter().take(MAX_PACKET) {
            self.add(byte);
        }
    }

    /// Takes in a HID report, less the zeros before a frame and the padding after it.
    pub(in crate::reader::link) fn add_report(&mut self, report: &[u8]) {
        for &byte in report.iter().take(MAX_PACKET) {
            let is_length = self.recent[1..].windows(PREAMBLE.len()).any(|five| five == PREAMBLE);
            if (byte != 0 || is_length || self.is_in_body()) && self.add(byte) {
                return;
            }
        }
    }

    /// Says whether the byte ends a frame.
    fn add(&mut self, byte: u8) -> bool {
        let was_in_body = self.is_in_body();
        self.unread.push(byte);
        self.owed = self.owed.saturating_sub(1);
        self.recent.rotate_left(1);
        self.recent[HEADER - 1] = byte;
        let [opening @ .., high, low] = *self.recent;
        let len = usize::from(u16::from_be_bytes([high, low]));
        if opening == PREAMBLE && len <= MAX_FRAME - HEADER {
            // Inside a frame this is either data or the end of a cut one, so both must fit.
            self.owed = self.owed.max(len);
        }
        let ends = was_in_body && !self.is_in_body();
        if ends {
            self.expect_header();
        }
        ends
    }

    pub(in crate::reader::link) fn hand_over(&mut self, buffer: &mut [u8]) -> usize {
        let count = self.unread.len().min(buffer.len());
        let left = self.unread.len() - count;
        buffer[..count].copy_from_slice(&self.unread[..count]);
        self.unread.copy_within(count.., 0);
        wipe(&mut self.unread[left..]);
        self.unread.truncate(left);
        count
    }
}

/// Drops what the device kept for its last user. It sends that only when asked, which takes time.
pub(in crate::reader::link) fn drained(mut link: impl Link + 'static) -> io::Result<Box<dyn Link>> {
    const SILENCE: Duration = Duration::from_millis(12);
    const LIMIT: Duration = Duration::from_millis(30);
    let mut stale = Zeroizing::new([0; MAX_PACKET]);
    let started = Instant::now();
    while started.elapsed() < LIMIT && link.read(&mut *stale, SILENCE)? > 0 {}
    Ok(Box::new(link))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sam::build_reply;

    /// What is left of `stream` when it comes in reports that are filled up with CC.
    fn through_reports(stream: &[u8]) -> Vec<u8> {
        let (mut arrivals, mut left) = (Arrivals::new(), Vec::new());
        for chunk in stream.chunks(64) {
            let mut report = [0xCC; 64];
            report[..chunk.len()].copy_from_slice(chunk);
            arrivals.add_report(&report);
            while !arrivals.is_empty() {
                let mut piece = [0; 10];
                let count = arrivals.hand_over(&mut piece);
                left.extend(&piece[..count]);
            }
        }
        left
    }

    #[test]
    fn a_frame_loses_its_padding_and_keeps_its_zeros_wherever_it_starts() {
        for len in [0, 53, 252, MAX_FRAME - 11] {
            let frame = build_reply(0x90, &vec![0; len]);
            for zeros in 0..130 {
                assert_eq!(through_reports(&[&vec![0; zeros], &frame[..]].concat()), *frame);
            }
        }
    }

    #[test]
    fn a_frame_inside_the_data_does_not_end_the_outer_one() {
        let frame = build_reply(0x90, &[&build_reply(0x80, &[])[..], &[0; 200]].concat());
        assert_eq!(through_reports(&frame), *frame);
    }

    #[test]
    fn a_whole_frame_after_a_cut_one_loses_nothing() {
        let frame = build_reply(0x90, &[0; 300]);
        let stream = [&frame[..64], &frame[..]].concat();
        assert_eq!(through_reports(&stream), stream);
    }

    #[test]
    fn a_length_that_no_frame_has_is_not_waited_for() {
        let mut arrivals = Arrivals::new();
        arrivals.add_report(&[&PREAMBLE[..], &[0xFF, 0xFF]].concat());
        assert!(!arrivals.is_in_body());
    }
}
