//! Reading cards: one procedure over USB, HID, serial ports, TCP, PC/SC, vendors' libraries, the
//! caller's own link and a simulator.
//!
//! A card is returned once for each time that it is placed. A read never returns an earlier
//! holder's data or a mix of two cards without [`Warnings::UNCONFIRMED`].

mod address;
mod cancel;
#[cfg(fuzzing)]
mod fuzzing;
mod link;
mod module;
mod procedure;
#[cfg(test)]
mod simulation;
mod station;
mod trace;
mod tracker;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, TryLockError};
use std::time::{Duration, Instant};

#[cfg(fuzzing)]
pub use fuzzing::{over_apdus, parse_address};
pub use link::Link;
pub use link::simulator::Simulator;
pub use trace::TraceSink;

use self::address::{Address, Options, Target};
use self::cancel::Cancel;
use self::link::bus::Bus;
use self::link::serial::{self, Serial};
use self::link::tcp::Tcp;
use self::module::auto::Auto;
use self::module::fleet::{self, Fleet};
use self::module::wired::{Dialled, Lent};
use self::module::{Call, Sam, Transport, pcsc, sdk};
use self::station::{Station, Try};
use self::trace::Trace;
use crate::card::Card;
use crate::chip::{Chip, Extras};
use crate::sam::{Command, format_id};
use crate::text::hex;
use crate::vendor::host;
use crate::{Result, Status, Warnings};

/// The addresses of the PC/SC readers.
pub fn list_pcsc() -> Result<Vec<String>> {
    pcsc::list()
}

/// The addresses of the serial ports. Nothing is sent to them, so any device may be behind one.
pub fn list_serial() -> Result<Vec<String>> {
    Ok(serial::list()?.into_iter().map(|port| format!("serial:{port}")).collect())
}

/// The addresses of the USB readers with a known id, on Linux. Nothing is sent to them.
pub fn list_usb() -> Result<Vec<String>> {
    Ok(Bus::Usb.scan(None)?.iter().map(ToString::to_string).collect())
}

/// The addresses of the HID readers with a known id. Nothing is sent to them.
pub fn list_hid() -> Result<Vec<String>> {
    Ok(Bus::Hid.scan(None)?.iter().map(ToString::to_string).collect())
}

/// An open reader. Any thread may cancel; a second call while one runs gets [`Status::Busy`].
/// The same reader works again once a fault's cause is gone.
pub struct Reader {
    station: Mutex<Station>,
    cancel: Arc<Cancel>,
    trace: Trace,
    poll: Duration,
    simulator: Option<Simulator>,
}

impl Reader {
    /// Opens `auto:`, `usb:`, `hid:`, `pcsc:NAME`, `serial:PORT`, `tcp:HOST:PORT`, `sdk:LIBRARY`
    /// or `sim:KIND`, with options after a `?`.
    pub fn open(address: &str) -> Result<Reader> {
        let Address { target, options } = Address::parse(address)?;
        host::check_possible(options.isolate == Some(true))?;
        let mut simulator = None;
        let cancel = Arc::<Cancel>::default();
        let loader = sdk::Loader { isolate: options.isolate, cancel: cancel.clone() };
        let transport: Box<dyn Transport> = match target {
            Target::Auto => Box::new(Auto::new(loader)),
            Target::Bus(bus, ids) => match options.descriptor {
                Some(descriptor) => fleet::open_given(bus, ids, descriptor)?,
                None => Box::new(Fleet::open(bus, ids, options.place.clone())?),
            },
            Target::Pcsc(name) => pcsc::open(name, options.dialect)?,
            Target::Sdk(library) => loader.open(library, options.port)?,
            Target::Serial(path) => {
                let serial = Serial { path: path.to_owned(), baud: options.baud };
                let port = serial.open()?;
                Box::new(Dialled::new(serial, Some(port)))
            }
            Target::Tcp(host, port) => {
                Box::new(Dialled::new(Tcp::new(host, port, options.baud)?, None))
            }
            Target::Simulator(kind) => {
                let simulator = simulator.insert(Simulator::new());
                simulator.place(Chip::specimen(kind));
                Box::new(Lent::new(simulator.link(), None))
            }
        };
        Ok(Reader { simulator, cancel, ..Reader::new(transport, &options) })
    }

    /// Speaks the SAM protocol over the caller's own link. `options` may give `poll=MS`, the
    /// reader's habits, and `baud=N` for the time limits; without it they suit 9600 baud.
    pub fn over(link: impl Link + 'static, options: &str) -> Result<Reader> {
        let options = Options::of_link(options)?;
        Ok(Reader::new(Box::new(Lent::new(link, options.baud)), &options))
    }

    fn new(transport: Box<dyn Transport>, options: &Options) -> Reader {
        let station = Mutex::new(Station::new(transport, options.habits));
        let (cancel, trace) = Default::default();
        Reader { station, cancel, trace, poll: options.poll, simulator: None }
    }

    /// Waits for a newly placed card and reads it. `timeout` bounds the wait, not a read that has
    /// begun: zero is one try, and `None` has no end. With [`Extras::AGAIN`], a card that was
    /// returned before will do too.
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
        self.wait(timeout, |station, call| {
            station.try_read(call, extras, |mut chip| {
                chip.warnings |= warnings;
                accept(chip)
            })
        })
    }

    /// Waits until the card last read has been lifted; after a failed read, whichever is there.
    pub fn wait_lifted(&self, timeout: Option<Duration>) -> Result<()> {
        self.wait(timeout, Station::try_lifted)
    }

    /// Ends the call under way with [`Status::Cancelled`], or else the next one.
    pub fn cancel(&self) {
        self.cancel.request();
    }

    /// Asks the security module whether it is well.
    pub fn sam_status(&self) -> Result<()> {
        self.ask(|sam| sam.check_health())
    }

    /// The security module's id, as vendors show it.
    pub fn sam_id(&self) -> Result<String> {
        self.ask(|sam| format_id(&sam.demand(Command::SamId)?))
    }

    /// In hex, the serial of the chip that is on a plain contactless PC/SC reader. Anyone can
    /// copy it, so it proves nothing.
    pub fn chip_serial(&self) -> Result<String> {
        self.ask(|sam| Ok(hex(&sam.chip_serial()?)))
    }

    /// Has `sink` called with a line for each command and each decision, inside the calls on this
    /// reader; `None` ends that. The lines hold no card data, no digest of it and no SAM's id.
    pub fn set_trace(&self, sink: Option<TraceSink>) -> Result<()> {
        self.station().map(|_alone| self.trace.set(sink))
    }

    /// The simulator behind a `sim:` reader, to lift and place its card.
    pub fn simulator(&self) -> Option<&Simulator> {
        self.simulator.as_ref()
    }

    fn ask<T>(&self, question: impl Fn(&mut dyn Sam) -> Result<T>) -> Result<T> {
        self.call(None, |station, call| station.ask(call, question))
    }

    fn wait<T>(
        &self,
        timeout: Option<Duration>,
        mut attempt: impl FnMut(&mut Station, Call<'_>) -> Result<Try<T>>,
    ) -> Result<T> {
        let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        self.call(deadline, |station, call| {
            loop {
                let cause = match attempt(station, call)? {
                    Try::Done(value) => return Ok(value),
                    Try::NotYet(cause) => cause,
                };
                let left =
                    deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
                if left.is_some_and(|left| left.is_zero()) {
                    return self.cancel.check().and(Err(cause));
                }
                station.transport.pause(self.poll, left.unwrap_or(Duration::MAX), &self.cancel)?;
            }
        })
    }

    fn call<T>(
        &self,
        deadline: Option<Instant>,
        work: impl FnOnce(&mut Station, Call<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut station = self.station()?;
        let call = Call { cancel: &self.cancel, trace: &self.trace, deadline };
        let result = self.cancel.check().and_then(|()| work(&mut station, call));
        if result.as_ref().is_err_and(|error| error.status == Status::Cancelled) {
            self.cancel.clear();
        }
        result
    }

    fn station(&self) -> Result<MutexGuard<'_, Station>> {
        match self.station.try_lock() {
            Ok(station) => Ok(station),
            // A panic leaves a link marked as out of step, as any other fault does.
            Err(TryLockError::Poisoned(poisoned)) => Ok(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => {
                Err(Status::Busy.hint(&["by another call", "另一调用正在进行"]))
            }
        }
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("poll", &self.poll).finish_non_exhaustive()
    }
}
