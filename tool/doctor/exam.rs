//! The examination's steps. The card moves only between calls, so each call's truth is known.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use cnid::Status;
use cnid::card::CardKind;
use cnid::chip::{Chip, Extras, File};
use cnid::reader::{Reader, Simulator};

use super::address::Address;
use super::log::{self, Action, Call, Card, Log, Step, Visit};
use crate::console::write_note;

/// The library's default.
const USUAL_POLL: Duration = Duration::from_millis(300);
pub const SHORT_POLL: Duration = Duration::from_millis(50);
/// A program that is busy with its customer leaves the reader alone like this.
pub const IDLE: Duration = Duration::from_secs(3);

/// The tries that a reader gets to notice a change: 6 s at the usual poll.
const PATIENCE: usize = 20;
/// 30 s at the short poll, which includes the engineer's own time.
const HURRIED_PATIENCE: usize = 600;

/// The library cannot be told to send a command. With these it reads before it selects, searches
/// after the read, and resets the SAM when it is asked for the same card again.
const PROBING: [(&str, &str); 2] = [("presence", "none"), ("buffer", "yes")];

/// Whoever moves the card, and the clock.
pub trait Hands {
    fn open(&mut self, address: &Address) -> cnid::Result<Reader> {
        Reader::open(&address.to_string())
    }

    /// Has the step's move made. In `HurryPlace` it is only asked for, and comes during the calls.
    fn begin(&mut self, step: Step, simulator: Option<&Simulator>) -> Reply;

    fn pause(&mut self, time: Duration);
}

#[derive(PartialEq, Eq)]
pub enum Reply {
    Done,
    Skipped,
    Gone,
}

/// Why an examination ended early.
pub enum Stop {
    NoReader(cnid::Error),
    NotEmpty,
    NoCard(cnid::Error),
    Abandoned,
}

pub struct Exam<'a> {
    hands: &'a mut dyn Hands,
    reader: Option<Reader>,
    trace: (Sender<String>, Receiver<String>),
    shows_trace: bool,
    step: Step,
    card: Card,
    /// The wait before the next call.
    pause: Duration,
    /// The first card and the second, as they were read.
    chips: Vec<Chip>,
    /// Each with its visits to all the readers that the address reaches.
    calls: Vec<(Call, Vec<Visit>)>,
}

impl<'a> Exam<'a> {
    pub fn run(
        address: &Address,
        hands: &'a mut dyn Hands,
        shows_trace: bool,
    ) -> (Log, Option<Stop>) {
        let mut exam = Exam {
            hands,
            reader: None,
            trace: mpsc::channel(),
            shows_trace,
            step: Step::Connect,
            card: Card::Unknown,
            pause: Duration::ZERO,
            chips: Vec::new(),
            calls: Vec::new(),
        };
        let stop = exam.steps(address).err();
        (exam.into_log(), stop)
    }

    fn steps(&mut self, address: &Address) -> Result<(), Stop> {
        self.open(address).map_err(Stop::NoReader)?;
        // A SAM may lack either command.
        match [Action::Status, Action::SamId].map(|action| self.call(action)) {
            [Err(first), Err(second)] if is_out_of_reach(&first) && is_out_of_reach(&second) => {
                return Err(Stop::NoReader(first));
            }
            _ => {}
        }

        self.begin(Step::Empty, Card::None)?;
        if self.until_it_works(Action::Read, 4).is_ok() {
            return Err(Stop::NotEmpty);
        }

        self.begin(Step::Place, Card::First)?;
        self.until_it_works(Action::Read, PATIENCE).map_err(Stop::NoCard)?;

        self.begin(Step::Leave, Card::First)?;
        self.repeat(Action::Read, 6);
        self.repeat(Action::WaitLifted, 3);
        self.pause = IDLE;
        self.repeat(Action::Read, 3);

        self.begin(Step::Lift, Card::None)?;
        self.see_it_lifted(3);

        self.begin(Step::PlaceAgain, Card::First)?;
        self.read_and_leave(Action::ReadExtras, PATIENCE, 3);

        if self.begin(Step::Swap, Card::Second)? {
            self.read_and_leave(Action::Read, PATIENCE, 3);
        }

        let card = self.card;
        self.begin(Step::HurryEmpty, Card::None)?;
        self.see_it_lifted(20);
        self.begin(Step::HurryPlace, card)?;
        self.read_and_leave(Action::Read, HURRIED_PATIENCE, 20);

        let probing = PROBING.map(|(name, value)| (name.into(), value.into()));
        if self.open(&address.with(&probing)).is_ok() {
            self.begin(Step::Probe, card)?;
            if self.until_it_works(Action::ReadExtras, 6).is_ok() {
                self.repeat(Action::ReadAgain, 1);
            }
        }
        Ok(())
    }

    fn open(&mut self, address: &Address) -> cnid::Result<()> {
        // A port takes one handle at a time.
        self.reader = None;
        let (sender, shows_trace) = (self.trace.0.clone(), self.shows_trace);
        self.reader.insert(self.hands.open(address)?).set_trace(Some(Box::new(move |line| {
            if shows_trace {
                write_note(line);
            }
            drop(sender.send(line.to_owned()));
        })))
    }

    /// Whether the step is taken.
    fn begin(&mut self, step: Step, card: Card) -> Result<bool, Stop> {
        match self.hands.begin(step, self.reader.as_ref().and_then(Reader::simulator)) {
            Reply::Done => (self.step, self.card) = (step, card),
            Reply::Skipped => return Ok(false),
            Reply::Gone => return Err(Stop::Abandoned),
        }
        Ok(true)
    }

    fn see_it_lifted(&mut self, reads: usize) {
        drop(self.until_it_works(Action::WaitLifted, PATIENCE));
        self.repeat(Action::Read, reads);
    }

    fn read_and_leave(&mut self, action: Action, patience: usize, more_reads: usize) {
        if self.until_it_works(action, patience).is_ok() {
            self.repeat(Action::Read, more_reads);
        }
    }

    fn repeat(&mut self, action: Action, times: usize) {
        (0..times).for_each(|_| drop(self.call(action)));
    }

    /// Fails with the last cause that says more than "no card".
    fn until_it_works(&mut self, action: Action, tries: usize) -> cnid::Result<()> {
        let (mut cause, mut faults) = (Status::NoCard.into(), 0);
        for _ in 0..tries {
            match self.call(action) {
                Ok(()) => return Ok(()),
                Err(error) if error.status() == Status::NoCard => {}
                // A USB key in another slot says this at every try.
                Err(error) if error.status() == Status::OtherCard => cause = error,
                Err(error) => (cause, faults) = (error, faults + 1),
            }
            // Each may have waited out a time limit.
            if faults == PATIENCE {
                break;
            }
        }
        Err(cause)
    }

    fn call(&mut self, action: Action) -> cnid::Result<()> {
        let poll = if self.step.is_hurried() { SHORT_POLL } else { USUAL_POLL };
        let pause = std::mem::replace(&mut self.pause, poll);
        self.hands.pause(pause);
        let (reader, once) = (self.reader.as_ref().ok_or(Status::NoReader)?, Some(Duration::ZERO));
        let read = |extras| reader.read(extras, once).map(|(_, chip)| Some(chip));
        let result = match action {
            Action::Status => reader.sam_status().map(|()| None),
            Action::SamId => reader.sam_id().map(|_| None),
            Action::Read => read(Extras::NONE),
            // Fingerprints are read only for those who ask for them.
            Action::ReadExtras => read(Extras::ADDRESSES | Extras::MANAGEMENT),
            Action::ReadAgain => read(Extras::AGAIN),
            Action::WaitLifted => reader.wait_lifted(once).map(|()| None),
        };
        let status = result.as_ref().map_or_else(cnid::Error::status, |_| Status::Ok);
        let returned = match &result {
            Ok(Some(chip)) => self.recognise(chip),
            _ => Card::None,
        };
        let visit = Visit { status: status.name().into(), ..Visit::default() };
        let call = Call { step: self.step, card: self.card, pause, action, returned, visit };
        self.calls.push((call, log::visits(self.trace.1.try_iter())));
        result.map(drop)
    }

    fn recognise(&mut self, chip: &Chip) -> Card {
        let is_same = |known: &Chip| {
            [File::Text, File::Photo].into_iter().all(|file| known.get(file) == chip.get(file))
        };
        match (self.chips.iter().position(is_same), self.chips.len(), self.card) {
            (Some(index), ..) => [Card::First, Card::Second][index],
            (None, 0, Card::First) | (None, 1, Card::Second) => {
                self.chips.push(chip.clone());
                self.card
            }
            _ => Card::Unknown,
        }
    }

    /// Keeps what concerns the reader that gave the first card, or else the busiest.
    fn into_log(self) -> Log {
        let reading = self.calls.iter().find(|(call, _)| call.returned != Card::None);
        let all = self.calls.iter().flat_map(|(_, visits)| visits);
        let chosen = reading.and_then(|(_, visits)| visits.last());
        let chosen = chosen.or_else(|| all.max_by_key(|visit| visit.commands.len()));
        let slot = chosen.map(|visit| visit.slot.clone()).unwrap_or_default();

        let is_specimen = |chip: &Chip| {
            let mut specimens = CardKind::ALL.iter().map(|kind| Chip::specimen(*kind));
            specimens.any(|specimen| specimen.get(File::Text) == chip.get(File::Text))
        };
        let is_simulated = self.chips.iter().any(is_specimen);
        let calls =
            self.calls.into_iter().map(|(call, visits)| with_own_visit(call, visits, &slot));
        let mut calls: Vec<_> = calls.collect();
        // Nobody says when this card arrives, so it counts from the search that first finds it.
        let finds = |call: &Call| call.visit.commands.iter().any(|it| it.name == "select");
        let arriving = calls.iter_mut().filter(|call| call.step == Step::HurryPlace);
        arriving.take_while(|call| !finds(call)).for_each(|call| call.card = Card::None);
        Log { calls, slot, is_simulated }
    }
}

fn with_own_visit(mut call: Call, visits: Vec<Visit>, slot: &str) -> Call {
    let is_alone = visits.len() == 1;
    if let Some(mut visit) = visits.into_iter().find(|visit| visit.slot == slot) {
        // Among several readers, the call's failure may be another's.
        if is_alone {
            visit.status = call.visit.status;
        }
        call.visit = visit;
    }
    call
}

fn is_out_of_reach(error: &cnid::Error) -> bool {
    use Status::*;
    matches!(
        error.status(),
        NoReader
            | NoService
            | Permission
            | Busy
            | Io
            | Timeout
            | BadFrame
            | SamSelfTest
            | SamUnauthorised
    )
}
