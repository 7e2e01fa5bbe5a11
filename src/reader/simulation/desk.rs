//! The real station and tracker at a modelled reader, on a clock of their own.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use super::model::Model;
use super::{Holder, Millis};
use crate::chip::{Chip, Extras};
use crate::reader::cancel::Cancel;
use crate::reader::module::{Answer, Call, News, Sam, Transport, Work};
use crate::reader::station::{Station, Try};
use crate::reader::trace::Trace;
use crate::reader::tracker::Habits;
use crate::sam::{Command, sw3};
use crate::{Result, Status};

type Tried<T> = std::result::Result<T, Status>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    /// The command is not sent.
    Cancel,
    /// The command is carried out, and the call ends with this status.
    SpoiltReply(Status),
    /// The card misses one command.
    Noise,
    /// For a second, in which the reader has no power.
    Unplug,
}

/// What happens at the desk besides our commands.
pub(super) trait Script: Send + 'static {
    /// Moves the cards as they have moved by `now`, and says whether any did.
    fn catch_up(&mut self, now: Millis, model: &mut Model) -> bool;

    /// A read reached the card.
    fn was_read(&mut self) {}

    fn before(&mut self, command: Command, model: &mut Model) -> Option<Fault>;
}

pub(super) struct World<S> {
    pub(super) now: Millis,
    pub(super) model: Model,
    pub(super) script: S,
    pub(super) commands: u64,
    pub(super) resets: u64,
    pub(super) moves: u32,
    /// Those that reached a card.
    pub(super) whole_reads: u32,
    /// The latest events, for a failed test to show.
    pub(super) log: Vec<Event>,
    replugged: Option<Millis>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Event {
    Reply(Command, u8, Option<Holder>),
    NoReply(Command),
    Fault(Fault),
    Card(Option<Holder>),
    PowerDip,
    Result(Status),
}

/// A try on each line, with what the holder does in brackets.
impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Event::Reply(command, status, Some(holder @ 1..)) => {
                write!(f, "{}:{status:02X}={holder} ", command.name())
            }
            Event::Reply(command, status, _) => write!(f, "{}:{status:02X} ", command.name()),
            Event::NoReply(command) => write!(f, "{}:silence ", command.name()),
            Event::Fault(fault) => write!(f, "<{fault:?}> "),
            Event::Card(Some(holder)) => write!(f, "[{holder}] "),
            Event::Card(None) => write!(f, "[lift] "),
            Event::PowerDip => write!(f, "<dip> "),
            Event::Result(status) => writeln!(f, "-> {status:?}"),
        }
    }
}

impl<S: Script> World<S> {
    pub(super) fn story(&self) -> String {
        let mut tries: Vec<String> = Vec::new();
        for events in self.log.split_inclusive(|event| matches!(event, Event::Result(_))) {
            tries.push(events.iter().map(Event::to_string).collect());
        }
        tries.dedup();
        tries[tries.len().saturating_sub(16)..].concat()
    }

    pub(super) fn pass(&mut self, time: Millis) {
        self.now += time;
        self.model.pass(time);
        if self.script.catch_up(self.now, &mut self.model) {
            self.moves += 1;
            self.note(Event::Card(self.model.card));
        }
    }

    pub(super) fn note(&mut self, event: Event) {
        if self.log.len() == 1200 {
            self.log.drain(..600);
        }
        self.log.push(event);
    }
}

impl<S: Script> Sam for World<S> {
    fn exchange(&mut self, command: Command) -> Result<Answer> {
        let fault = self.script.before(command, &mut self.model);
        fault.inspect(|fault| self.note(Event::Fault(*fault)));
        match fault {
            Some(Fault::Cancel) => return Err(Status::Cancelled.into()),
            Some(Fault::Unplug) => {
                self.replugged = Some(self.now + 1_000);
                return Err(Status::NoReader.into());
            }
            _ => self.commands += 1,
        }
        self.resets += u64::from(command == Command::Reset);
        self.pass(if command.reads_text() && self.model.selected().is_some() { 1_000 } else { 30 });
        let selected = self.model.selected();
        let answer = match (fault, command) {
            (Some(Fault::Noise), Command::Find) => Some(Answer::new(sw3::FIND_FAILED, &[])),
            (Some(Fault::Noise), Command::Select) => Some(Answer::new(sw3::SELECT_FAILED, &[])),
            (Some(Fault::Noise), _) if command.reads_a_file() && selected.is_some() => {
                Some(Answer::new(sw3::READ_FAILED, &[]))
            }
            _ => self.model.handle(command),
        };
        let Some(answer) = answer else {
            self.note(Event::NoReply(command));
            self.pass(1_000);
            return Err(Status::Timeout.into());
        };
        if command.reads_text() && selected.is_some() && answer.status == sw3::OK {
            self.whole_reads += 1;
            self.script.was_read();
        }
        self.note(Event::Reply(command, answer.status, answer.data.last().copied()));
        if let Some(Fault::SpoiltReply(status)) = fault { Err(status.into()) } else { Ok(answer) }
    }

    fn pause(&mut self, time: Duration) -> Result<()> {
        self.pass(time.as_millis() as Millis);
        Ok(())
    }
}

struct Cable<S>(Arc<Mutex<World<S>>>);

impl<S: Script> Transport for Cable<S> {
    fn visit(&mut self, _: &str, _: Call<'_>, work: Work<'_>) -> Result<()> {
        let world = &mut *self.0.lock().unwrap();
        let news = match world.replugged {
            Some(then) if world.now < then => return Err(Status::NoReader.into()),
            Some(_) => News::Reconnected,
            None => News::None,
        };
        if world.replugged.take().is_some() {
            world.model.lose_power();
        }
        work(world, news);
        Ok(())
    }
}

pub(super) struct Desk<S> {
    world: Arc<Mutex<World<S>>>,
    station: Station,
    cancel: Cancel,
    trace: Trace,
}

impl<S: Script> Desk<S> {
    pub(super) fn new(model: Model, script: S, stated: Habits) -> Desk<S> {
        let (now, commands, resets, moves, whole_reads, log, replugged) = Default::default();
        let world =
            World { now, model, script, commands, resets, moves, whole_reads, log, replugged };
        let world = Arc::new(Mutex::new(world));
        let station = Station::new(Box::new(Cable(world.clone())), stated);
        Desk { world, station, cancel: Cancel::default(), trace: Trace::default() }
    }

    pub(super) fn world(&self) -> MutexGuard<'_, World<S>> {
        self.world.lock().unwrap()
    }

    /// One try, as a call with no timeout makes.
    pub(super) fn read(&mut self, extras: Extras) -> Tried<Chip> {
        let call = Call { cancel: &self.cancel, trace: &self.trace, deadline: None };
        let tried = self.station.try_read(call, extras, Ok);
        self.result(tried)
    }

    pub(super) fn lifted(&mut self) -> Tried<()> {
        let call = Call { cancel: &self.cancel, trace: &self.trace, deadline: None };
        let tried = self.station.try_lifted(call);
        self.result(tried)
    }

    fn result<T>(&self, tried: Result<Try<T>>) -> Tried<T> {
        let result = match tried {
            Ok(Try::Done(value)) => Ok(value),
            Ok(Try::NotYet(error)) | Err(error) => Err(error.status),
        };
        self.world().note(Event::Result(*result.as_ref().err().unwrap_or(&Status::Ok)));
        result
    }
}
