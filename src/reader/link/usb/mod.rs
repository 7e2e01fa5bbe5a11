//! A SAM on USB bulk endpoints, and the Linux USB host that HID readers share with it.

pub(super) mod arrivals;
#[cfg(linux_kernel)]
pub(super) mod bulk;
#[cfg(linux_kernel)]
pub(super) mod descriptors;
#[cfg(linux_kernel)]
pub(super) mod pipes;
#[cfg(linux_kernel)]
pub(super) mod sysfs;
#[cfg(linux_kernel)]
#[allow(unsafe_code)]
mod usbfs;

use super::device::Ids;
#[cfg(not(linux_kernel))]
pub(in crate::reader) use elsewhere::{event_count, open, scan};
#[cfg(linux_kernel)]
pub(in crate::reader) use {bulk::open, sysfs::event_count, sysfs::scan};

/// Every brand ships its SAM under these. The vendor's id alone would also match scanners.
pub(in crate::reader) const KNOWN: &[Ids] = &[Ids { vendor: 0x0400, product: 0xC35A }];

/// On Windows the vendor's driver owns the device.
#[cfg(not(linux_kernel))]
mod elsewhere {
    use crate::reader::link::Link;
    use crate::reader::link::device::{Device, Ids};
    use crate::{Result, Status};

    const USE_SDK: &[&str; 2] = &[
        "usb: works on Linux only; use sdk: with the vendor's sdtapi.dll",
        "usb: 仅适用于 Linux，请改用 sdk: 和厂商的 sdtapi.dll",
    ];

    pub(in crate::reader) fn event_count() -> Option<u64> {
        None
    }

    pub(in crate::reader) fn scan(_: &[Ids]) -> Result<Vec<Device>> {
        Err(Status::Unsupported.hint(USE_SDK))
    }

    pub(in crate::reader) fn open(_: &Device) -> Result<Box<dyn Link>> {
        Err(Status::Unsupported.hint(USE_SDK))
    }
}
