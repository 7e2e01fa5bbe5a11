//! The reader, as the one thread that uses it sees it.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use cnid::Status;
use cnid::card::Card;
use cnid::chip::{Chip, Extras};
use cnid::reader::{Reader, TraceSink};

use super::answer::{self, Json};
use super::log::Log;
use crate::args::Connection;
use crate::decoder::Decoder;
use crate::failure::{Exit, Failure, Result};
use crate::read::SLICE;

/// A card that cannot be read fails at once, again and again.
const RETRY_PAUSE: Duration = Duration::from_millis(100);

pub struct Device {
    pub connection: Connection,
    decoder: Option<Decoder>,
    log: Option<Log>,
    /// Kept once it is open, since it remembers the card that was left on it.
    reader: OnceLock<Reader>,
    fault: Mutex<Option<&'static str>>,
    /// The card last read may still be there. Some readers select it again at each try.
    pub may_hold_last: AtomicBool,
}

/// What a request wants of the next card.
#[derive(Clone, Copy)]
pub struct Wish {
    pub extras: Extras,
    pub with_details: bool,
}

/// Whether the reader is to blame, and not the card or the lack of one.
pub fn is_fault(failure: &Failure) -> bool {
    failure.exit == Exit::Trouble
        && ![Status::NoCard, Status::CardLifted].map(Status::name).contains(&failure.code)
}

impl Device {
    pub fn new(connection: Connection, decoder: Option<Decoder>) -> Device {
        let log = connection.trace.then(Log::start);
        let (reader, fault, may_hold_last) = Default::default();
        Device { connection, decoder, log, reader, fault, may_hold_last }
    }

    pub fn open(&self) -> Result<&Reader> {
        match self.reader.get() {
            Some(reader) => Ok(reader),
            None => self.connection.open().map(|reader| self.reader.get_or_init(|| reader)),
        }
    }

    pub fn reader(&self) -> Option<&Reader> {
        self.reader.get()
    }

    /// The open reader, with its trace going to `listener` as well as to any log.
    pub fn traced(&self, mut listener: Option<TraceSink>) -> Result<&Reader> {
        let (reader, log) = (self.open()?, self.log.clone());
        let is_heard = listener.is_some() || log.is_some();
        let sink: TraceSink = Box::new(move |line| {
            log.iter().for_each(|log| log.write(line));
            listener.iter_mut().for_each(|listener| listener(line));
        });
        reader.set_trace(is_heard.then_some(sink))?;
        Ok(reader)
    }

    /// The reader's fault that ended the last read, if one did.
    pub fn fault(&self) -> Option<&'static str> {
        *self.fault.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn note(&self, failure: Option<&Failure>) {
        let fault = failure.filter(|failure| is_fault(failure)).map(|failure| failure.code);
        *self.fault.lock().unwrap_or_else(PoisonError::into_inner) = fault;
    }

    pub fn answer(&self, card: &Card, chip: &Chip, wish: Wish) -> Json {
        self.may_hold_last.store(true, Relaxed);
        answer::card(card, self.decoder.as_ref().map(|it| it.bmp(chip)), wish.with_details)
    }

    pub fn read(
        &self,
        wish: Wish,
        deadline: Instant,
        is_wanted: impl Fn() -> bool,
    ) -> Result<Json> {
        let left = || deadline.saturating_duration_since(Instant::now());
        while is_wanted() {
            let error = match self.traced(None)?.read(wish.extras, Some(left().min(SLICE))) {
                Ok((card, chip)) => return Ok(self.answer(&card, &chip, wish)),
                Err(error) => error,
            };
            match error.status() {
                // Whose cancel it was does not matter: only a closed channel ends this wait.
                Status::Cancelled => {}
                Status::NoCard if !left().is_zero() => {}
                Status::CardLifted | Status::OtherCard if !left().is_zero() => {
                    thread::sleep(RETRY_PAUSE)
                }
                _ => return Err(self.connection.failure(error)),
            }
        }
        Err(Status::Cancelled.into())
    }
}
