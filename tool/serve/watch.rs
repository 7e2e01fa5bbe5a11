//! One watch of the reader, on the reader's thread: it tells of each card, lift, failed read and fault.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use cnid::Status;
use cnid::card::Card;
use cnid::chip::{Chip, Extras};
use cnid::reader::TraceSink;
use tokio::sync::mpsc;

use super::answer::Json;
use super::device::{Device, Wish, is_fault};
use crate::failure::{Failure, Result};
use crate::json;
use crate::read::SLICE;

/// A failure comes at once, again and again.
const FAILURE_PAUSE: Duration = Duration::from_millis(300);

/// How long the receipt from a page that has gone may take to come.
const RECEIPT_LIMIT: Duration = Duration::from_secs(2);

/// A page may be hidden or left just as its card comes. So each card has a number, which the page
/// sends back, and one that nobody took is read again for the next watch.
#[derive(Default)]
pub struct Receipts {
    /// The last card's number, and whether it is still untaken.
    last: Mutex<(u64, bool)>,
    taken: Condvar,
}

impl Receipts {
    pub fn take(&self, id: u64) {
        let mut last = self.lock();
        last.1 &= last.0 != id;
        self.taken.notify_all();
    }

    /// The card is no longer the one on the reader.
    pub fn forget(&self) {
        self.lock().1 = false;
    }

    fn issue(&self) -> u64 {
        let mut last = self.lock();
        *last = (last.0 + 1, true);
        last.0
    }

    fn is_untaken(&self) -> bool {
        let waited = self.taken.wait_timeout_while(self.lock(), RECEIPT_LIMIT, |last| last.1);
        waited.unwrap_or_else(PoisonError::into_inner).0.1
    }

    fn lock(&self) -> MutexGuard<'_, (u64, bool)> {
        self.last.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Sends events, and none twice in a row.
#[derive(Clone)]
pub struct Teller {
    lines: mpsc::Sender<Json>,
    /// The last event's type, or its error.
    last: Arc<Mutex<&'static str>>,
}

impl Teller {
    pub fn new(lines: mpsc::Sender<Json>) -> Teller {
        Teller { lines, last: Arc::default() }
    }

    /// For the service's own thread, which must not wait.
    pub fn tell_at_once(&self, event: &'static str, failure: &Failure) {
        drop(self.lines.try_send(line(event, 0, |object| failure.add_to(object))));
    }

    fn last(&self) -> MutexGuard<'_, &'static str> {
        self.last.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn send(&self, key: &'static str, line: Json) {
        if std::mem::replace(&mut *self.last(), key) != key {
            drop(self.lines.blocking_send(line));
        }
    }

    fn tell(&self, event: &'static str) {
        self.send(event, line(event, 0, |_| {}));
    }

    /// After a failure, a selection is most likely the same card failing again.
    fn tell_placed(&self) {
        if matches!(*self.last(), "" | "ready" | "lifted") {
            self.tell("placed");
        }
    }
}

/// `room` is for a card, so that growing leaves no copy of it in freed memory.
fn line(event: &'static str, room: usize, fill: impl FnOnce(&mut json::Object)) -> Json {
    let mut line = Json::new(String::with_capacity(room + 64));
    json::write(&mut line, |object| fill(object.word("type", event)));
    line.push('\n');
    line
}

struct Watch<'a> {
    device: &'a Device,
    receipts: &'a Receipts,
    teller: &'a Teller,
    wish: Wish,
    owes_lift: bool,
}

/// Returns once nobody listens.
pub fn run(device: &Device, receipts: &Receipts, mut wish: Wish, teller: &Teller) {
    if !teller.lines.is_closed() && receipts.is_untaken() {
        wish.extras = Extras::AGAIN;
    }
    let mut watch = Watch { device, receipts, teller, wish, owes_lift: false };
    while !teller.lines.is_closed() {
        // After a fault it reads, so that a reader which cannot tell a lift is not stuck.
        let awaits_lift = watch.owes_lift && matches!(*teller.last(), "card" | "ready");
        match if awaits_lift { watch.await_lift() } else { watch.await_card() } {
            Ok(()) => device.note(None),
            Err(failure) if failure.code == Status::Cancelled.name() => {}
            Err(failure) => watch.fail(&failure),
        }
    }
}

impl Watch<'_> {
    fn await_card(&mut self) -> Result<()> {
        let has_selected = Arc::new(AtomicBool::new(false));
        let reader = self.device.traced(Some(self.hear_selection(has_selected.clone())))?;
        let wait = if *self.teller.last() == "ready" { SLICE } else { Duration::ZERO };
        match reader.read(self.wish.extras, Some(wait)) {
            Ok((card, chip)) => self.tell_card(&card, &chip),
            Err(error) if error.status() == Status::NoCard => {
                if self.wish.extras == Extras::AGAIN {
                    self.receipts.forget();
                }
                self.device.may_hold_last.store(has_selected.load(Relaxed), Relaxed);
                self.teller.tell("ready");
            }
            Err(error) => return Err(self.device.connection.failure(error)),
        }
        self.wish.extras = Extras::NONE;
        Ok(())
    }

    /// Once the last card has gone, a selection is the first sign of the next, a second before its text.
    fn hear_selection(&self, has_selected: Arc<AtomicBool>) -> TraceSink {
        let (teller, is_new) = (self.teller.clone(), !self.device.may_hold_last.load(Relaxed));
        Box::new(move |line| {
            if line.contains(" select 90 ") {
                has_selected.store(true, Relaxed);
                if is_new {
                    teller.tell_placed();
                }
            }
        })
    }

    fn await_lift(&mut self) -> Result<()> {
        let reader = self.device.traced(None)?;
        match reader.wait_lifted(Some(SLICE)) {
            Ok(()) => {
                self.device.may_hold_last.store(false, Relaxed);
                self.tell_lift();
                return Ok(());
            }
            Err(error) if error.status() == Status::CardPresent => {}
            Err(error) => return Err(self.device.connection.failure(error)),
        }
        // On some readers, only a read shows that another card has taken this one's place.
        match reader.read(Extras::NONE, Some(Duration::ZERO)) {
            Ok((card, chip)) => self.tell_card(&card, &chip),
            Err(error) if error.status() == Status::NoCard => {}
            Err(error) => return Err(self.device.connection.failure(error)),
        }
        Ok(())
    }

    fn tell_card(&mut self, card: &Card, chip: &Chip) {
        let id = self.receipts.issue();
        let card = self.device.answer(card, chip, self.wish);
        self.tell_lift();
        let line = line("card", card.len(), |object| {
            object.number("id", id).object("card", |it| _ = it.merge(card.trim_end()));
        });
        self.teller.send("card", line);
        self.owes_lift = true;
    }

    fn tell_lift(&mut self) {
        if std::mem::take(&mut self.owes_lift) {
            self.teller.tell("lifted");
        }
    }

    fn fail(&self, failure: &Failure) {
        // These come of a card that is held badly, so the clerk's remedy is to place it again.
        let of_a_card =
            [Status::SamRead, Status::SamSelect, Status::SamNoCardYet].map(Status::name);
        let is_fault = is_fault(failure) && !of_a_card.contains(&failure.code);
        let event = if is_fault { "fault" } else { "failed" };
        self.device.note(Some(failure));
        self.teller.send(failure.code, line(event, 0, |object| failure.add_to(object)));
        thread::sleep(FAILURE_PAUSE);
    }
}
