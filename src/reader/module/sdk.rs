//! A reader behind its vendor's `sdtapi` library, with the departures of shipped builds.

use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;

use super::{Answer, Call, News, Sam, Transport, Work};
use crate::error::Detail;
use crate::reader::cancel::Cancel;
use crate::sam::{Command, sw3};
use crate::vendor::Sdtapi;
pub(super) use crate::vendor::is_beside_program;
use crate::{Error, Result, Status};

/// Serial ports may have other devices on them, so only these are searched.
const USB_PORTS: RangeInclusive<i32> = 1001..=1016;

/// The library's own results. All others from 0x10 are the SAM's.
const NOTHING_SENT: u8 = 0x00;
const PORT_FAILED: u8 = 0x01;
const TIMED_OUT: u8 = 0x02;
const TRANSFER_FAILED: u8 = 0x03;
const SHORT_REPLY: u8 = 0x04;
const PORT_UNUSABLE: u8 = 0x05;
/// Stands for a result that is no byte.
const UNKNOWN: u8 = 0x0F;

/// The library is assumed not to be thread-safe, and two readers may share it. In the host, each
/// has a copy of its own.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

/// How a reader loads its library.
#[derive(Default)]
pub(in crate::reader) struct Loader {
    /// What the address says, if anything.
    pub(in crate::reader) isolate: Option<bool>,
    /// The reader's own, which also ends a wait for the host.
    pub(in crate::reader) cancel: Arc<Cancel>,
}

impl Loader {
    /// Fails unless a reader is attached.
    pub(in crate::reader) fn open(
        &self,
        library: &str,
        port: Option<i32>,
    ) -> Result<Box<dyn Transport>> {
        let mut sdk = self.load(library, port)?;
        sdk.slots()?;
        Ok(sdk)
    }

    pub(super) fn load(&self, library: &str, port: Option<i32>) -> Result<Box<dyn Transport>> {
        let cancel = self.cancel.clone();
        Ok(Box::new(Sdk {
            api: Sdtapi::load(library, self.isolate, Box::new(move || cancel.check()))?,
            address: format!("sdk:{library}"),
            ports: port.map_or(USB_PORTS, |port| port..=port),
            open_port: None,
            was_closed: false,
        }))
    }
}

fn lock() -> MutexGuard<'static, ()> {
    ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner)
}

fn try_lock() -> Option<MutexGuard<'static, ()>> {
    match ONE_AT_A_TIME.try_lock() {
        Ok(guard) => Some(guard),
        Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

struct Sdk {
    api: Sdtapi,
    address: String,
    ports: RangeInclusive<i32>,
    open_port: Option<i32>,
    /// A fault closed the port, and no command has been sent since.
    was_closed: bool,
}

impl Sdk {
    fn connect(&mut self) -> Result<i32> {
        if self.open_port.is_none() {
            self.open_port = self.api.open(self.ports.clone())?;
        }
        self.open_port.ok_or(Status::NoReader.named("SDT_OpenPort"))
    }

    fn disconnect(&mut self) {
        if let Some(port) = self.open_port.take() {
            self.api.close(port);
            self.was_closed = true;
        }
    }
}

impl Drop for Sdk {
    fn drop(&mut self) {
        let _alone = (!self.api.is_hosted()).then(lock);
        self.disconnect();
    }
}

impl Transport for Sdk {
    fn slots(&mut self) -> Result<Vec<String>> {
        if self.api.is_hosted() {
            self.connect()?;
        } else if self.open_port.is_none() {
            // Within a call, the turn is awaited in `visit`, where a cancel can end the wait.
            let alone = if self.was_closed { try_lock() } else { Some(lock()) };
            alone.map(|_alone| self.connect()).transpose()?;
        }
        Ok(vec![self.address.clone()])
    }

    fn visit(&mut self, _: &str, call: Call<'_>, work: Work<'_>) -> Result<()> {
        let _alone = loop {
            match (!self.api.is_hosted()).then(try_lock) {
                Some(None) => call.cancel.sleep(Duration::from_millis(2))?,
                turn => break turn,
            }
        };
        self.api.settle()?;
        if self.api.is_lost() {
            self.disconnect();
        }
        let news = if self.was_closed { News::Reconnected } else { News::None };
        work(&mut Session { sdk: self, call }, news);
        Ok(())
    }
}

struct Session<'a> {
    sdk: &'a mut Sdk,
    call: Call<'a>,
}

impl Session<'_> {
    /// The library's result in the place of SW3.
    fn send(&mut self, port: i32, command: Command) -> Result<Answer> {
        self.call.traced(command, || {
            let (result, data) = self.sdk.api.call(port, command)?;
            Ok(Answer { status: u8::try_from(result).unwrap_or(UNKNOWN), data })
        })
    }

    /// After such a failure of a side question, no command can follow.
    fn is_final(&self, error: &Error) -> bool {
        error.status == Status::Cancelled || self.sdk.api.is_lost()
    }

    /// Whether the SAM itself answers, so that the port and the transfer are sound.
    fn is_reachable(&mut self, port: i32) -> Result<bool> {
        let answer = match self.send(port, Command::Status) {
            Err(error) if error.status == Status::Unsupported => self.send(port, Command::SamId),
            Ok(answer) if answer.status == NOTHING_SENT => self.send(port, Command::SamId),
            answer => answer,
        };
        match answer {
            Err(error) if self.is_final(&error) => Err(error),
            answer => Ok(answer.is_ok_and(|answer| answer.status >= sw3::BAD_CHECKSUM)),
        }
    }

    fn verdict(&mut self, port: i32, command: Command) -> Result<Answer> {
        let answer = self.send(port, command)?;
        let failure = match answer.status {
            sw3::BAD_CHECKSUM.. => return Ok(answer),
            // A reset's reply may be lost, and reopening the port would forget that it was sent.
            _ if command == Command::Reset => return Ok(Answer::new(sw3::OTHER_ERROR, &[])),
            // Builds give codes of their own for a short reply, for a search while a card is
            // selected, and for a command that they lack.
            code if self.is_reachable(port)? => {
                return Ok(Answer::new(self.hidden_failure(port, command, code)?, &[]));
            }
            PORT_FAILED | PORT_UNUSABLE => Status::NoReader,
            TIMED_OUT => Status::Timeout,
            TRANSFER_FAILED => Status::BadFrame,
            _ => Status::Io,
        };
        Err(failure.with(Detail::Code(answer.status.into())))
    }

    /// What the SAM most likely said.
    fn hidden_failure(&mut self, port: i32, command: Command, code: u8) -> Result<u8> {
        Ok(match command {
            // It has just been answered, or the id has.
            Command::Status => sw3::OK,
            Command::Find => sw3::FIND_FAILED,
            Command::Select => sw3::SELECT_FAILED,
            // It may lack this read, and the plain one that follows shows whether the card is there.
            Command::ReadWithFingerprints | Command::SamId => sw3::OTHER_ERROR,
            // "No address" is a short reply too, and only another file tells it from "no card".
            Command::ReadAddresses if matches!(code, TRANSFER_FAILED | SHORT_REPLY) => {
                match self.send(port, Command::ReadManagement) {
                    Ok(answer) if answer.status == sw3::OK => sw3::NO_ITEM,
                    Err(error) if self.is_final(&error) => return Err(error),
                    _ => sw3::READ_FAILED,
                }
            }
            _ => sw3::READ_FAILED,
        })
    }
}

impl Sam for Session<'_> {
    fn exchange(&mut self, command: Command) -> Result<Answer> {
        self.call.cancel.check()?;
        let port = self.sdk.connect()?;
        if self.sdk.was_closed {
            // If a late reply is still on its way, this takes it, and no answer that we use.
            self.is_reachable(port)?;
            self.sdk.was_closed = false;
        }
        self.verdict(port, command).inspect_err(|error| {
            // Reopening finds a replugged reader, and starts the library afresh.
            if !matches!(error.status, Status::Cancelled | Status::Unsupported) {
                self.sdk.disconnect();
            }
        })
    }

    fn pause(&mut self, time: Duration) -> Result<()> {
        self.call.cancel.sleep(time)
    }
}
