//! The USB or HID readers that are plugged in, each a slot of its own.

use std::time::Instant;

use super::wired::Dialled;
use super::{Call, RESCAN, Transport, Work};
use crate::reader::link::bus::{Bus, Plugged};
use crate::reader::link::device::Ids;
use crate::reader::link::{Dial, usb};
use crate::{Result, Status};

pub(in crate::reader) struct Fleet {
    buses: Vec<Bus>,
    ids: Option<Ids>,
    place: Option<String>,
    /// By address.
    readers: Vec<(String, Dialled<Plugged>)>,
    /// The system's count of device events just before the last scan, and when that was.
    scanned: Option<(Option<u64>, Instant)>,
}

impl Fleet {
    /// Nothing is contacted yet, so this succeeds with no reader, if the system has the bus.
    pub(in crate::reader) fn open(
        bus: Bus,
        ids: Option<Ids>,
        place: Option<String>,
    ) -> Result<Fleet> {
        match bus.scan(ids) {
            Err(error) if error.status == Status::Unsupported => Err(error),
            _ => Ok(Fleet::new(vec![bus], ids, place)),
        }
    }

    pub(super) fn new(buses: Vec<Bus>, ids: Option<Ids>, place: Option<String>) -> Fleet {
        Fleet { buses, ids, place, readers: Vec::new(), scanned: None }
    }

    /// A scan reads a file for each device of the computer, so a fleet that lacks a reader waits
    /// for the system's count to move. In a sandbox it may never, and a scan can miss a device.
    fn is_scan_due(&self) -> bool {
        let is_well = || {
            !self.readers.is_empty() && self.readers.iter().all(|(_, reader)| reader.is_connected())
        };
        self.scanned.is_none_or(|(events, then)| {
            then.elapsed() >= RESCAN
                || !is_well() && (events.is_none() || events != usb::event_count())
        })
    }

    fn scan(&mut self) -> Result<()> {
        let started = (usb::event_count(), Instant::now());
        let (mut found, mut fault) = (Vec::new(), Ok(()));
        for bus in &self.buses {
            match bus.scan(self.ids) {
                Ok(plugged) => found.extend(plugged),
                Err(error) if error.status == Status::Unsupported => {}
                Err(error) => fault = Err(error),
            }
        }
        // One bus's fault does not hide the other's readers.
        if found.is_empty() {
            fault?;
        }
        self.scanned = Some(started);
        found.retain(|found| self.place.as_ref().is_none_or(|place| *place == found.device.place));
        let mut earlier = std::mem::take(&mut self.readers);
        for plugged in found {
            let address = plugged.to_string();
            self.readers.push(match earlier.iter().position(|(known, _)| *known == address) {
                Some(index) => earlier.swap_remove(index),
                None => (address, reader(plugged.bus, plugged.device.ids, plugged, None)),
            });
        }
        Ok(())
    }
}

fn reader<D: Dial>(bus: Bus, ids: Ids, dial: D, link: Option<Box<D::Link>>) -> Dialled<D> {
    let mut reader = Dialled::new(dial, link);
    if bus.lacks_status_and_reset(ids) {
        reader.framing.never_send_status_or_reset();
    }
    reader
}

/// The one reader behind a descriptor of the caller's. It is claimed now, so that a wrong
/// descriptor fails the call that gave it.
#[cfg(linux_kernel)]
pub(in crate::reader) fn open_given(
    bus: Bus,
    ids: Option<Ids>,
    descriptor: i32,
) -> Result<Box<dyn Transport>> {
    let given = crate::reader::link::given::Given::new(bus, ids, descriptor)?;
    let link = given.link()?;
    let mut reader = reader(bus, given.ids, given, Some(link));
    // The device may still owe a reply to the descriptor's last user.
    reader.framing.in_step = false;
    Ok(Box::new(reader))
}

#[cfg(not(linux_kernel))]
pub(in crate::reader) fn open_given(_: Bus, _: Option<Ids>, _: i32) -> Result<Box<dyn Transport>> {
    Err(Status::Unsupported.hint(&["fd is for Linux and Android", "fd 仅适用于 Linux 和 Android"]))
}

impl Transport for Fleet {
    fn slots(&mut self) -> Result<Vec<String>> {
        if self.is_scan_due() {
            self.scan()?;
        }
        match self.readers.is_empty() {
            true => Err(Status::NoReader.into()),
            false => Ok(self.readers.iter().map(|(address, _)| address.clone()).collect()),
        }
    }

    fn visit(&mut self, slot: &str, call: Call<'_>, work: Work<'_>) -> Result<()> {
        let reader = self.readers.iter_mut().find(|(address, _)| address == slot);
        reader.ok_or(Status::NoReader)?.1.visit(slot, call, work)
    }
}
