//! A USB device that the caller opened, as an Android app must. Nothing here needs `/sys` or
//! `/dev`, which an app may not read.

use std::fs::File;
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use super::bus::Bus;
use super::descriptor::duplicate;
use super::device::Ids;
use super::usb::pipes::{Opened, refusal};
use super::{Dial, Link, USUAL_BAUD, hid, usb};
use crate::reader::cancel::Cancel;
use crate::{Result, Status};

/// `USB_DEVICE_MAJOR` in Linux.
const USB_DEVICES: u64 = 189;

const NOT_USB: &[&str; 2] = &["fd is not an open USB device", "fd 不是已打开的 USB 设备"];
const OTHER_IDS: &[&str; 2] = &["the device behind fd has other ids", "fd 所指设备的 ID 不符"];

pub(in crate::reader) struct Given {
    bus: Bus,
    pub(in crate::reader) ids: Ids,
    file: File,
    _hold: Hold,
}

impl Given {
    /// Naming a device by its descriptor admits any ids, unless some are `wanted`.
    pub(in crate::reader) fn new(bus: Bus, wanted: Option<Ids>, descriptor: i32) -> Result<Given> {
        let wrong = |error| Status::Address.hint(NOT_USB).because(error);
        let file = duplicate(descriptor).map_err(wrong)?;
        let node = file.metadata().map_err(wrong)?;
        // Before anything is read, which could block or take another file's bytes.
        if !node.file_type().is_char_device() || node.rdev() >> 8 & 0xFFF != USB_DEVICES {
            return Err(Status::Address.hint(NOT_USB));
        }
        let ids = opened(&file)?.ids;
        if wanted.is_some_and(|wanted| wanted != ids) {
            return Err(Status::Address.hint(OTHER_IDS));
        }
        Ok(Given { bus, ids, file, _hold: Hold::take((node.rdev(), node.ino()))? })
    }

    pub(in crate::reader) fn link(&self) -> Result<Box<dyn Link>> {
        match self.bus {
            Bus::Usb => usb::bulk::link(opened(&self.file)?),
            Bus::Hid => hid::linux::link(opened(&self.file)?, None),
        }
    }
}

fn opened(file: &File) -> Result<Opened> {
    Opened::of(file.try_clone().map_err(refusal)?, None)
}

impl Dial for Given {
    type Link = dyn Link;
    /// As for a reader that was found on the bus.
    const REDIALS_AFTER_SILENCE: bool = false;

    fn dial(&mut self, _: &Cancel, _: Option<Instant>) -> Result<Box<dyn Link>> {
        self.link()
    }

    fn rates(&self) -> &[u32] {
        &[USUAL_BAUD]
    }
}

/// A device's number and its node's, since a later device may get the first again.
type Node = (u64, u64);

/// One handle's right to a device. To the kernel, duplicates of a descriptor are one user, so it
/// would let two handles take each other's replies.
struct Hold(Node);

fn held() -> MutexGuard<'static, Vec<Node>> {
    static HELD: Mutex<Vec<Node>> = Mutex::new(Vec::new());
    HELD.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Hold {
    fn take(node: Node) -> Result<Hold> {
        let mut held = held();
        if held.contains(&node) {
            return Err(Status::Busy.into());
        }
        held.push(node);
        Ok(Hold(node))
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        let mut held = held();
        held.retain(|node| *node != self.0);
        // So that an unloaded library leaves nothing on the heap.
        held.shrink_to_fit();
    }
}
