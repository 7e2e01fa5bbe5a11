//! Frames over bulk endpoints: one pair for all, or one pair for headers and one for bodies.

use std::io;
use std::time::{Duration, Instant};

use super::arrivals::{Arrivals, drained};
use super::descriptors::{Endpoint, Kind};
use super::pipes::{Inlet, Opened, Pipes, refusal};
use crate::reader::link::Link;
use crate::reader::link::device::Device;
use crate::sam::HEADER;
use crate::{Result, Status};

/// Two endpoints keep no order between them. A packet on the wrong one waits this long for the
/// packet that is due, and after that it is what is left of an earlier reply.
const GRACE: Duration = Duration::from_millis(50);

#[derive(Clone, Copy)]
struct Pair {
    input: Endpoint,
    output: Endpoint,
}

struct Bulk {
    pipes: Pipes,
    first: Pair,
    bodies: Option<Pair>,
    arrivals: Arrivals,
    /// From when packets on the wrong endpoint are let through.
    grace_ends: Option<Instant>,
}

pub(in crate::reader) fn open(device: &Device) -> Result<Box<dyn Link>> {
    link(Opened::new(device)?)
}

pub(in crate::reader::link) fn link(opened: Opened) -> Result<Box<dyn Link>> {
    let interface = opened.interfaces.iter().find(|interface| interface.number == 0);
    let (inputs, outputs) = interface.map(|found| found.endpoints(Kind::Bulk)).unwrap_or_default();
    let pair = |index: usize| Pair { input: inputs[index], output: outputs[index] };
    let (first, bodies) = match (inputs.len(), outputs.len()) {
        (1, 1) => (pair(0), None),
        (2, 2) => (pair(0), Some(pair(1))),
        _ => {
            // As an absence, so that it ends no wait for a card on another reader.
            return Err(Status::NoReader.hint(&[
                "the device lacks a SAM's two or four bulk endpoints; a HID reader needs hid:",
                "该设备没有安全模块的两个或四个批量端点；HID 读卡器请用 hid:",
            ]));
        }
    };
    let pipes = opened.claim(0, None)?;
    // Nothing has been asked yet, so whatever comes is stale.
    let grace_ends = Some(Instant::now());
    drained(Bulk { pipes, first, bodies, arrivals: Arrivals::new(), grace_ends }).map_err(refusal)
}

impl Bulk {
    /// One packet at a time: no empty packet ends a reply that fills its last one.
    fn listen(&mut self) -> io::Result<()> {
        for (inlet, pair) in [(Inlet::First, Some(self.first)), (Inlet::Second, self.bodies)] {
            if let Some(Pair { input, .. }) = pair {
                self.pipes.listen(inlet, input, &[], input.packet)?;
            }
        }
        Ok(())
    }

    /// The inlet whose packet comes next in the stream, if that packet is here.
    fn next_in_turn(&mut self) -> Option<Inlet> {
        let (due, other) = match self.bodies.is_some() && self.arrivals.is_in_body() {
            true => (Inlet::Second, Inlet::First),
            false => (Inlet::First, Inlet::Second),
        };
        if self.pipes.has_packet(due) {
            self.grace_ends = None;
            return Some(due);
        }
        if !self.pipes.has_packet(other) {
            return None;
        }
        let now = Instant::now();
        (now >= *self.grace_ends.get_or_insert(now + GRACE)).then_some(other)
    }
}

impl Link for Bulk {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.arrivals.expect_header();
        // A body that is here before the request has left cannot belong to its reply.
        self.grace_ends = self.pipes.has_packet(Inlet::Second).then(Instant::now);
        match (self.bodies, bytes.split_at_checked(HEADER)) {
            (Some(bodies), Some((header, body))) => {
                self.pipes.send(&[(self.first.output, header), (bodies.output, body)])
            }
            _ => self.pipes.send(&[(self.first.output, bytes)]),
        }
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        let deadline = Instant::now() + timeout;
        let mut is_last_look = false;
        while self.arrivals.is_empty() {
            if let Some(inlet) = self.next_in_turn() {
                self.pipes.take(inlet, |packet| self.arrivals.add_packet(packet))?;
                self.listen()?;
            } else if is_last_look {
                break;
            } else {
                let now = Instant::now();
                let until = self.grace_ends.filter(|&end| now < end).unwrap_or(deadline);
                self.listen()?;
                self.pipes.wait(until.min(deadline).saturating_duration_since(now))?;
                is_last_look = Instant::now() >= deadline;
            }
        }
        Ok(self.arrivals.hand_over(buffer))
    }
}
