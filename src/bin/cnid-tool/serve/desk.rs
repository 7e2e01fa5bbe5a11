//! The reader, lent to one request at a time. Each read has a channel of its own to its request,
//! so a card has no way to reach another.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use cnid::Status;
use cnid::chip::Extras;
use cnid::reader::{Reader, Simulator};
use tokio::sync::{Semaphore, mpsc, oneshot};
use tokio::time::timeout;

use super::answer::{self, Json};
use crate::args::Connection;
use crate::decoder::Decoder;
use crate::failure::{Exit, Failure, Result};
use crate::read::SLICE;
use crate::settings::pick;

/// A page that reloads may ask again just before its earlier connection is seen to close.
const HANDOVER: Duration = Duration::from_millis(200);

/// How long a request outlasts its timeout when a vendor's call does not return.
const OVERTIME: Duration = Duration::from_secs(30);

/// A card that cannot be read fails at once, again and again.
const RETRY_PAUSE: Duration = Duration::from_millis(100);

pub struct Desk {
    device: Arc<Device>,
    turn: Semaphore,
    orders: mpsc::Sender<Order>,
    fault: Mutex<Option<&'static str>>,
}

struct Device {
    connection: Connection,
    /// Kept once it is open, since it remembers the card that was left on it.
    reader: OnceLock<Reader>,
}

struct Order {
    deadline: Instant,
    extras: Extras,
    with_details: bool,
    requester: oneshot::Sender<Result<Json>>,
}

/// A request's end of an order. Dropping it unanswered ends the read.
struct Claim<'a> {
    answer: oneshot::Receiver<Result<Json>>,
    device: &'a Device,
}

impl Desk {
    /// A port that is not there yet is no reason to stop, and comes back as the second value.
    pub fn open(
        connection: Connection,
        decoder: Option<Decoder>,
    ) -> Result<(Desk, Option<Failure>)> {
        let device = Arc::new(Device { connection, reader: OnceLock::new() });
        let may_pass = [Status::NoReader, Status::Io, Status::Busy, Status::Permission];
        let fault = match device.open() {
            Err(failure) if !may_pass.iter().any(|status| failure.code == status.name()) => {
                return Err(failure);
            }
            opened => opened.err(),
        };
        let (orders, mut queue) = mpsc::channel::<Order>(1);
        let worker = Arc::clone(&device);
        thread::spawn(move || {
            while let Some(order) = queue.blocking_recv() {
                let work = AssertUnwindSafe(|| worker.read(&order, decoder.as_ref()));
                let answer = catch_unwind(work).unwrap_or_else(|_| Err(Status::Panic.into()));
                // With nobody to take it, the card is wiped here.
                drop(order.requester.send(answer));
            }
        });
        let code = Mutex::new(fault.as_ref().map(|it| it.code));
        Ok((Desk { device, turn: Semaphore::new(1), orders, fault: code }, fault))
    }

    /// The next card. Dropping the future ends the wait.
    pub async fn read(&self, wait: Duration, extras: Extras, with_details: bool) -> Result<Json> {
        let Ok(_turn) = timeout(HANDOVER, self.turn.acquire()).await else {
            return Err(Failure::new(
                Status::Busy.name(),
                pick(
                    "Another page or program is waiting for a card. End its wait, and try again.",
                    "另一个网页或程序正在等待证件。请先结束它的等待，再重试。",
                )
                .to_owned(),
            ));
        };
        let deadline = Instant::now() + wait;
        let answer = timeout(wait + OVERTIME, async {
            let (requester, answer) = oneshot::channel();
            let mut claim = Claim { answer, device: &self.device };
            self.orders.send(Order { deadline, extras, with_details, requester }).await.ok()?;
            (&mut claim.answer).await.ok()
        });
        let answer = answer.await.ok().flatten().unwrap_or_else(|| Err(Status::Timeout.into()));
        let fault = answer.as_ref().err().filter(|failure| is_fault(failure)).map(|it| it.code);
        *self.fault.lock().unwrap_or_else(PoisonError::into_inner) = fault;
        answer
    }

    pub fn address(&self) -> &str {
        &self.device.connection.address
    }

    pub fn is_waiting(&self) -> bool {
        self.turn.available_permits() == 0
    }

    /// The reader's fault that ended the last read, if one did.
    pub fn fault(&self) -> Option<&'static str> {
        *self.fault.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn simulator(&self) -> Option<&Simulator> {
        self.device.reader.get()?.simulator()
    }
}

/// Whether the reader is to blame, and not the card or the lack of one.
pub fn is_fault(failure: &Failure) -> bool {
    failure.exit == Exit::Trouble
        && ![Status::NoCard, Status::CardLifted].map(Status::name).contains(&failure.code)
}

impl Device {
    fn open(&self) -> Result<&Reader> {
        match self.reader.get() {
            Some(reader) => Ok(reader),
            None => self.connection.open().map(|reader| self.reader.get_or_init(|| reader)),
        }
    }

    fn read(&self, order: &Order, decoder: Option<&Decoder>) -> Result<Json> {
        let left = || order.deadline.saturating_duration_since(Instant::now());
        while !order.requester.is_closed() {
            let error = match self.open()?.read(order.extras, Some(left().min(SLICE))) {
                Ok((card, chip)) => {
                    let photo = decoder.map(|decoder| decoder.bmp(&chip));
                    return Ok(answer::card(&card, photo, order.with_details));
                }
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

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        let is_unanswered = !self.answer.is_terminated();
        // Closed first, so that the read which the cancel ends finds it closed.
        self.answer.close();
        if let Some(reader) = self.device.reader.get().filter(|_| is_unanswered) {
            reader.cancel();
        }
    }
}
