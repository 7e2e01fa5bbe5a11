//! The link layer: carries bytes to and from a SAM, and knows nothing of what they mean.

pub(super) mod bus;
#[cfg(unix)]
mod descriptor;
pub(super) mod device;
#[cfg(linux_kernel)]
pub(super) mod given;
pub(super) mod hid;
#[cfg(windows)]
mod lines;
pub(super) mod serial;
pub(super) mod simulator;
pub(super) mod tcp;
pub(super) mod usb;

use std::io;
use std::time::{Duration, Instant};

use super::cancel::Cancel;
use crate::Result;

/// A link to a SAM that carries its frames as they are: HID, Bluetooth, an Android port.
pub trait Link: Send {
    /// Sends all of `bytes`.
    fn write(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Waits up to `timeout` for bytes, and returns as soon as there are any. 0 means none came.
    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize>;
}

/// A way to make a link, and to make it again once it has failed with `NotConnected`.
pub(super) trait Dial: Send {
    type Link: Link + ?Sized;
    /// Whether a link on which requests go unanswered is made anew.
    const REDIALS_AFTER_SILENCE: bool = true;

    /// One that takes time ends at a cancel, and soon after the deadline.
    fn dial(&mut self, cancel: &Cancel, deadline: Option<Instant>) -> Result<Box<Self::Link>>;

    /// The baud rates to try. With only one, the link is made at that rate.
    fn rates(&self) -> &[u32];

    fn set_rate(_link: &mut Self::Link, _baud: u32) -> Result<()> {
        Ok(())
    }
}

/// A SAM's rate unless it was changed, which also sets the time limits of faster links.
pub(super) const USUAL_BAUD: u32 = 115_200;

/// The longest that a write may block, so that a cancel is seen in time.
const WRITE_LIMIT: Duration = Duration::from_millis(80);

/// A link that fails for any reason but time has been unplugged.
fn unplugged(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock | io::ErrorKind::Interrupted => error,
        _ => io::Error::new(io::ErrorKind::NotConnected, error),
    }
}
