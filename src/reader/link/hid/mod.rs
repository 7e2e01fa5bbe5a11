//! A SAM behind HID reports: a request in one report, and its reply in as many as it takes.

#[cfg(linux_kernel)]
pub(super) mod linux;
#[cfg(windows)]
mod windows;

use std::io;
use std::time::{Duration, Instant};

#[cfg(not(any(linux_kernel, windows)))]
pub(in crate::reader) use elsewhere::{open, scan};
#[cfg(linux_kernel)]
pub(in crate::reader) use linux::{open, scan};
#[cfg(windows)]
pub(in crate::reader) use windows::{open, scan};

use super::Link;
use super::device::Ids;
use super::usb::arrivals::{Arrivals, drained};
use crate::sam::find_preamble;

const JINGLUN: Ids = Ids { vendor: 0x0425, product: 0x8159 };
/// It has no status or reset command.
pub(in crate::reader) const SYNJONES: Ids = Ids { vendor: 0x0316, product: 0x5020 };
pub(in crate::reader) const KNOWN: &[Ids] =
    &[JINGLUN, SYNJONES, Ids { vendor: 0x2B8B, product: 0x2721 }];

/// The size of a report, without its id of 0.
const REPORT: usize = 64;

/// The pause after asking for a report in vain.
const ASKING_PAUSE: Duration = Duration::from_millis(20);

const NO_READER_INTERFACE: &[&str; 2] =
    &["the device has no HID interface like a reader's", "该设备没有读卡器所用的 HID 接口"];

/// How a report came.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    /// By the interrupt endpoint.
    Offered,
    /// By GET_REPORT. A refusal is an empty report.
    Asked,
}

/// A platform's open HID device. Only `receive` waits.
trait Port: Send {
    /// Starts sending a report, and gives up any GET_REPORT that would stand in its way.
    fn send(&mut self, report: &[u8; REPORT]) -> io::Result<()>;

    /// Starts a GET_REPORT, unless one is under way or a report is still being sent.
    fn ask(&mut self) -> io::Result<()>;

    /// Shows at most one report and wipes it. It may return early with none.
    fn receive(&mut self, timeout: Duration, take: impl FnMut(Route, &[u8])) -> io::Result<()>;
}

struct Reports<P> {
    port: P,
    padding: u8,
    arrivals: Arrivals,
    /// When GET_REPORT may next be sent. None for a reader that offers its replies.
    next_asking: Option<Instant>,
}

impl<P: Port + 'static> Reports<P> {
    /// Windows does not tell whether there is an OUT endpoint. So a Jinglun that may lack one is
    /// asked for its replies until it offers one.
    fn link(port: P, ids: Ids, may_lack_output: bool) -> io::Result<Box<dyn Link>> {
        drained(Reports {
            port,
            // As the vendor's own libraries do.
            padding: if cfg!(windows) && ids == SYNJONES { 0xCC } else { 0 },
            arrivals: Arrivals::new(),
            next_asking: (ids == JINGLUN && may_lack_output).then(Instant::now),
        })
    }
}

impl<P: Port> Link for Reports<P> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut report = [self.padding; REPORT];
        report.get_mut(..bytes.len()).ok_or(io::ErrorKind::InvalidInput)?.copy_from_slice(bytes);
        self.arrivals.expect_header();
        self.next_asking = self.next_asking.map(|_| Instant::now() + ASKING_PAUSE);
        self.port.send(&report)
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        let Reports { port, arrivals, next_asking, .. } = self;
        let deadline = Instant::now() + timeout;
        while arrivals.is_empty() {
            let now = Instant::now();
            // A caller that does not wait expects no reply.
            if now < deadline && next_asking.is_some_and(|next| next <= now) {
                port.ask()?;
            }
            let until = next_asking.filter(|&next| now < next).unwrap_or(deadline).min(deadline);
            port.receive(until.saturating_duration_since(now), |route, report| {
                if route == Route::Offered && find_preamble(report).is_some() {
                    *next_asking = None;
                }
                if (route == Route::Asked) == next_asking.is_some() {
                    arrivals.add_report(report);
                }
                if route == Route::Asked && !arrivals.is_in_body() {
                    *next_asking = next_asking.map(|_| Instant::now() + ASKING_PAUSE);
                }
            })?;
            if Instant::now() >= deadline {
                break;
            }
        }
        Ok(arrivals.hand_over(buffer))
    }
}

#[cfg(not(any(linux_kernel, windows)))]
mod elsewhere {
    use crate::reader::link::Link;
    use crate::reader::link::device::{Device, Ids};
    use crate::{Result, Status};

    pub(in crate::reader) fn scan(_: &[Ids]) -> Result<Vec<Device>> {
        Err(Status::Unsupported.named("hid:"))
    }

    pub(in crate::reader) fn open(_: &Device) -> Result<Box<dyn Link>> {
        Err(Status::Unsupported.named("hid:"))
    }
}
