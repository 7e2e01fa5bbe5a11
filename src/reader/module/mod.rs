//! The SAM layer: turns a command into the security module's verdict, as frames over a link,
//! through a vendor's library, or through PC/SC. A device's odd codes end here.

#[cfg(feature = "pcsc")]
pub(super) mod apdu;
pub(super) mod auto;
pub(super) mod fleet;
mod framed;
mod inbox;
#[cfg(feature = "pcsc")]
pub(super) mod pcsc;
pub(super) mod sdk;
mod silence;
pub(super) mod wired;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::time::{Duration, Instant};

use super::cancel::Cancel;
use super::trace::Trace;
use super::tracker::Habits;
use crate::sam::{Command, sw3};
use crate::wipe::SecretBytes;
use crate::{Error, Result, Status};

#[cfg(not(feature = "pcsc"))]
pub(super) mod pcsc {
    use super::{Result, Status, Transport};
    use crate::reader::address::Dialect;

    const LEFT_OUT: &[&str; 2] = &["built without PC/SC", "编译时未包含 PC/SC"];

    pub(in crate::reader) fn open(_: &str, _: Option<Dialect>) -> Result<Box<dyn Transport>> {
        Err(Status::Unsupported.hint(LEFT_OUT))
    }

    pub(in crate::reader) fn list() -> Result<Vec<String>> {
        Err(Status::Unsupported.hint(LEFT_OUT))
    }
}

/// While all is well, one more reader is looked for only this often.
const RESCAN: Duration = Duration::from_secs(3);

/// What a caller's call brings down to each layer.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub(super) cancel: &'a Cancel,
    pub(super) trace: &'a Trace,
    /// When the caller's wait ends, if it does.
    pub(super) deadline: Option<Instant>,
}

impl Call<'_> {
    fn traced(&self, command: Command, send: impl FnOnce() -> Result<Answer>) -> Result<Answer> {
        self.cancel.check()?;
        let sent = Instant::now();
        let answer = send();
        let (name, took) = (command.name(), sent.elapsed().as_micros());
        match &answer {
            Ok(Answer { status, data }) => {
                self.trace.line(format_args!("{name} {status:02X} len={} us={took}", data.len()))
            }
            Err(error) => {
                self.trace.line(format_args!("{name} {} len=0 us={took}", error.status.name()))
            }
        }
        answer
    }
}

pub(super) type Work<'a> = &'a mut dyn FnMut(&mut dyn Sam, News);

/// A way to reach one SAM or several.
pub(super) trait Transport: Send {
    /// The places where a card can be, by name. Where there can be several, it is their address.
    fn slots(&mut self) -> Result<Vec<String>> {
        Ok(vec![String::new()])
    }

    /// Gives `work` the slot's SAM to itself, reconnecting first if need be.
    fn visit(&mut self, slot: &str, call: Call<'_>, work: Work<'_>) -> Result<()>;

    /// Waits between two tries, for `most` at the longest. One that hears when a card comes or goes
    /// need not keep to `poll`.
    fn pause(&mut self, poll: Duration, most: Duration, cancel: &Cancel) -> Result<()> {
        cancel.sleep(poll.min(most))
    }
}

/// What the link itself knows of the time since the last visit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum News {
    None,
    /// Whatever was there was lifted.
    #[cfg_attr(not(feature = "pcsc"), allow(dead_code))]
    Lifted,
    /// The link was made anew, so a card that never moved may look newly placed.
    Reconnected,
}

/// A SAM's verdict, and the data that came with it.
#[derive(PartialEq, Eq)]
pub(super) struct Answer {
    pub(super) status: u8,
    pub(super) data: SecretBytes,
}

impl Answer {
    pub(super) fn new(status: u8, data: &[u8]) -> Answer {
        Answer { status, data: data.to_vec().into() }
    }

    fn into_data(self) -> Result<SecretBytes> {
        match self.status {
            sw3::OK | sw3::FOUND => Ok(self.data),
            failure => Err(Error::from_sam(failure)),
        }
    }
}

/// What is remembered of a card in the place of its data.
pub(super) fn digest(bytes: &[u8]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(bytes)
}

pub(super) trait Sam {
    /// Sends a command and returns its own answer, never a late one to another.
    fn exchange(&mut self, command: Command) -> Result<Answer>;

    fn pause(&mut self, time: Duration) -> Result<()>;

    /// Those that follow from the kind of device.
    fn habits(&self) -> Habits {
        Habits::default()
    }

    /// Asks whether the selected card is still there, and gives the card's answer.
    fn probe(&mut self) -> Result<SecretBytes> {
        self.demand(Command::ReadAddresses)
    }

    fn check_health(&mut self) -> Result<()> {
        self.demand(Command::Status).map(drop)
    }

    fn chip_serial(&mut self) -> Result<[u8; 8]> {
        Err(Status::Unsupported.hint(&[
            "only PC/SC readers give the chip's serial",
            "只有 PC/SC 读卡器能读取芯片序列号",
        ]))
    }

    /// The data of a command that must succeed.
    fn demand(&mut self, command: Command) -> Result<SecretBytes> {
        self.exchange(command)?.into_data()
    }
}
