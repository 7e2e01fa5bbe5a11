//! Reading cards: one procedure over PC/SC, serial ports, vendors' libraries, the caller's own
//! link and a simulator.
//!
//! A card is returned once for each time that it is placed, and a read never returns an earlier
//! holder's data or a mix of two cards.

mod address;
mod cancel;
mod framed;
mod inbox;
#[cfg(feature = "pcsc")]
mod pcsc;
mod placement;
mod procedure;
mod sdk;
mod serial;
mod simulator;
mod station;
mod transport;

use std::fmt;
use std::sync::{Mutex, TryLockError};
use std::time::{Duration, Instant};

pub use framed::Link;
pub use simulator::Simulator;

use self::address::{Address, Options, Target};
use self::cancel::Cancel;
use self::framed::Framed;
use self::station::{Station, Try};
use self::transport::Transport;
use crate::card::Card;
use crate::chip::{Chip, Extras};
use crate::sam::{Command, format_id};
use crate::text::hex;
use crate::{Result, Status, Warnings};

#[cfg(not(feature = "pcsc"))]
mod pcsc {
    use super::{Result, Status, Transport, address::Dialect};

    const LEFT_OUT: &[&str; 2] = &["built without PC/SC", "编译时未包含 PC/SC"];

    pub(super) fn open(_: &str, _: Option<Dialect>) -> Result<Box<dyn Transport>> {
        Err(Status::Unsupported.hint(LEFT_OUT))
    }

    pub(super) fn list() -> Result<Vec<String>> {
        Err(Status::Unsupported.hint(LEFT_OUT))
    }
}

/// The addresses of the PC/SC readers.
pub fn list_pcsc() -> Result<Vec<String>> {
    Ok(pcsc::list()?.into_iter().map(|name| format!("pcsc:{name}")).collect())
}

/// The addresses of the serial ports. Nothing is sent to them, so any device may be behind one.
pub fn list_serial() -> Result<Vec<String>> {
    Ok(serial::list()?.into_iter().map(|port| format!("serial:{port}")).collect())
}

/// For the fuzzer, which must never open the port or the library that it makes up.
#[cfg(fuzzing)]
pub fn parse_address(address: &str) -> Result<()> {
    Address::parse(address).map(drop)
}

/// An open reader. Any thread may cancel; a second call while one runs gets [`Status::Busy`].
/// The same reader works again once a fault's cause is gone.
pub struct Reader {
    station: Mutex<Station>,
    cancel: Cancel,
    poll: Duration,
    simulator: Option<Simulator>,
}

impl Reader {
    /// Opens `pcsc:NAME`, `serial:PORT`, `sdk:LIBRARY` or `sim:KIND`, with options after a `?`.
    pub fn open(address: &str) -> Result<Reader> {
        let Address { target, options } = Address::parse(address)?;
        let transport = match target {
            Target::Pcsc(name) => pcsc::open(name, options.dialect)?,
            Target::Serial(port) => serial::open(port, options.baud)?,
            Target::Sdk(library) => sdk::open(library, options.port)?,
            Target::Simulator(kind) => {
                let simulator = Simulator::new();
                simulator.place(Chip::specimen(kind));
                let transport = Box::new(Framed::new(simulator.link(), None));
                return Ok(Reader {
                    simulator: Some(simulator),
                    ..Reader::new(transport, &options)
                });
            }
        };
        Ok(Reader::new(transport, &options))
    }

    /// Speaks the SAM protocol over the caller's own link. `options` may give `poll=MS`, and
    /// `baud=N` for the time limits; without it they suit 9600 baud.
    pub fn over(link: impl Link + 'static, options: &str) -> Result<Reader> {
        let options = Options::of_link(options)?;
        Ok(Reader::new(Box::new(Framed::new(link, options.baud)), &options))
    }

    fn new(transport: Box<dyn Transport>, options: &Options) -> Reader {
        let station = Mutex::new(Station::new(transport));
        Reader { station, cancel: Cancel::default(), poll: options.poll, simulator: None }
    }

    /// Waits for a newly placed card and reads it. `timeout` bounds the wait, not a read that has
    /// begun: zero is one try, and `None` has no end.
    pub fn read(&self, extras: Extras, timeout: Option<Duration>) -> Result<(Card, Chip)> {
        self.read_as(extras, timeout, |chip| Ok((chip.card()?, chip)))
    }

    /// As [`read`](Reader::read), but the text is not parsed, so it may have any layout.
    pub fn read_raw(&self, extras: Extras, timeout: Option<Duration>) -> Result<Chip> {
        self.read_as(extras, timeout, Ok)
    }

    fn read_as<T>(
        &self,
        extras: Extras,
        timeout: Option<Duration>,
        accept: fn(Chip) -> Result<T>,
    ) -> Result<T> {
        let warnings = Warnings::SIMULATED.when(self.simulator.is_some());
        self.wait(timeout, |station| {
            station.try_read(&self.cancel, extras, |mut chip| {
                chip.warnings = warnings;
                accept(chip)
            })
        })
    }

    /// Waits until the card last read has been lifted; after a failed read, whichever is there.
    pub fn wait_lifted(&self, timeout: Option<Duration>) -> Result<()> {
        self.wait(timeout, |station| station.try_lifted(&self.cancel))
    }

    /// Ends the call under way with [`Status::Cancelled`], or else the next one.
    pub fn cancel(&self) {
        self.cancel.request();
    }

    /// Asks the security module whether it is well.
    pub fn sam_status(&self) -> Result<()> {
        self.call(|station| station.ask(&self.cancel, |sam| sam.demand(Command::Status).map(drop)))
    }

    /// The security module's id, as vendors show it.
    pub fn sam_id(&self) -> Result<String> {
        self.call(|station| {
            station.ask(&self.cancel, |sam| format_id(&sam.demand(Command::SamId)?))
        })
    }

    /// In hex, the serial of the chip that lies on a plain contactless PC/SC reader. Anyone can
    /// copy it, so it proves nothing.
    pub fn chip_serial(&self) -> Result<String> {
        self.call(|station| station.ask(&self.cancel, |sam| Ok(hex(&sam.chip_serial()?))))
    }

    /// The simulator behind a `sim:` reader, to lift and place its card.
    pub fn simulator(&self) -> Option<&Simulator> {
        self.simulator.as_ref()
    }

    fn wait<T>(
        &self,
        timeout: Option<Duration>,
        mut attempt: impl FnMut(&mut Station) -> Result<Try<T>>,
    ) -> Result<T> {
        let started = Instant::now();
        self.call(|station| {
            loop {
                let cause = match attempt(station)? {
                    Try::Done(value) => return Ok(value),
                    Try::NotYet(cause) => cause,
                };
                let left = timeout
                    .map_or(Duration::MAX, |timeout| timeout.saturating_sub(started.elapsed()));
                if left.is_zero() {
                    return self.cancel.check().and(Err(cause));
                }
                self.cancel.sleep(self.poll.min(left))?;
            }
        })
    }

    fn call<T>(&self, work: impl FnOnce(&mut Station) -> Result<T>) -> Result<T> {
        let mut station = match self.station.try_lock() {
            Ok(station) => station,
            // A panic leaves a link marked as out of step, as any other fault does.
            Err(TryLockError::Poisoned(poisoned)) => poisoned.into_inner(),
            Err(TryLockError::WouldBlock) => {
                return Err(Status::Busy.hint(&["by another call", "另一调用正在进行"]));
            }
        };
        let result = self.cancel.check().and_then(|()| work(&mut station));
        if result.as_ref().is_err_and(|error| error.status == Status::Cancelled) {
            self.cancel.clear();
        }
        result
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("poll", &self.poll).finish_non_exhaustive()
    }
}
