//! Readers that are plugged in and found by their USB ids.

use std::fmt;
use std::time::Instant;

use super::device::{Device, Ids};
use super::{Dial, Link, USUAL_BAUD, hid, usb};
use crate::Result;
use crate::reader::cancel::Cancel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::reader) enum Bus {
    Usb,
    Hid,
}

impl Bus {
    /// The attached devices with these ids, or else with a known one. Nothing is sent to them.
    pub(in crate::reader) fn scan(self, ids: Option<Ids>) -> Result<Vec<Plugged>> {
        let given = ids.as_ref().map(std::slice::from_ref);
        let devices = match self {
            Bus::Usb => usb::scan(given.unwrap_or(usb::KNOWN))?,
            Bus::Hid => hid::scan(given.unwrap_or(hid::KNOWN))?,
        };
        Ok(devices.into_iter().map(|device| Plugged { bus: self, device }).collect())
    }

    pub(in crate::reader) fn lacks_status_and_reset(self, ids: Ids) -> bool {
        self == Bus::Hid && ids == hid::SYNJONES
    }
}

#[derive(Clone)]
pub(in crate::reader) struct Plugged {
    pub(in crate::reader) bus: Bus,
    pub(in crate::reader) device: Device,
}

/// Its address.
impl fmt::Display for Plugged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scheme = if self.bus == Bus::Usb { "usb" } else { "hid" };
        let Device { ids: Ids { vendor, product }, place } = &self.device;
        write!(f, "{scheme}:{vendor:04X}:{product:04X}?at={place}")
    }
}

impl Dial for Plugged {
    type Link = dyn Link;
    /// On Linux that would mend nothing. It would also hand a HID reader back to the kernel, which
    /// then waits for the silent device for up to 25 s, and no cancel ends that.
    const REDIALS_AFTER_SILENCE: bool = cfg!(windows);

    fn dial(&mut self, _: &Cancel, _: Option<Instant>) -> Result<Box<dyn Link>> {
        match self.bus {
            Bus::Usb => usb::open(&self.device),
            Bus::Hid => hid::open(&self.device),
        }
    }

    fn rates(&self) -> &[u32] {
        &[USUAL_BAUD]
    }
}
