//! A reader that answers as the one in a report did, with specimens for its cards.
//!
//! It does not demand the recorded order. A command gets the answer that it had after the most
//! similar history, and where the report shows nothing similar, the one that the manuals give.

use std::collections::BTreeMap;
use std::time::Duration;

use cnid::card::CardKind;
use cnid::chip::{Chip, File};
use cnid::sam::build_request;
use serde_json::Value;

use crate::doctor::exam::IDLE;
use crate::doctor::habits::hides_no_address;
use crate::doctor::log::Command;

/// What may change a reader's next answer. A mere question does not.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Event {
    Placed,
    Lifted,
    Idled,
    Reset,
    Found(bool),
    Selected(bool),
    Read(bool),
}

/// Of the recorded reader, or of the modelled one.
#[derive(Clone, Default)]
pub struct History {
    step: String,
    card: Option<CardKind>,
    events: Vec<Event>,
}

struct Sample {
    before: History,
    command: String,
    answer: String,
}

pub struct Model {
    samples: Vec<Sample>,
    /// Synjones' HID readers are never sent a status or a reset.
    lacks_status: bool,
    refinds: bool,
    pub now: History,
    /// How often each command has come, by the number of events before it.
    asked: BTreeMap<(usize, &'static str), usize>,
    /// What a SAM that buffers would serve.
    last_selected: CardKind,
}

impl History {
    pub fn enter(&mut self, step: &str, card: &str) {
        let card = match card {
            "first" => Some(CardKind::Resident),
            "second" => Some(CardKind::Foreign2023),
            _ => None,
        };
        if step == "probe" && self.step != step {
            self.events.extend([Event::Lifted, Event::Placed]);
        } else if card != self.card {
            self.events.push(if card.is_some() { Event::Placed } else { Event::Lifted });
        }
        (self.step, self.card) = (step.into(), card);
    }

    pub fn pause(&mut self, time: Duration) {
        self.events.extend((time >= IDLE).then_some(Event::Idled));
    }

    fn note(&mut self, command: &str, answer: &str) {
        let worked = matches!(answer, "90" | "9F");
        self.events.extend(match command {
            "reset" => Some(Event::Reset),
            "find" => Some(Event::Found(worked)),
            "select" => Some(Event::Selected(worked)),
            "read" => Some(Event::Read(worked)),
            _ => None,
        });
    }

    /// How many of the latest events the two share, then whether they are in the same step.
    fn likeness(&self, other: &History) -> Option<(usize, bool)> {
        let pairs = self.events.iter().rev().zip(other.events.iter().rev());
        let shared = pairs.take_while(|(own, other)| own == other).count();
        let is_alike = shared > 0 || (self.events.is_empty() && other.events.is_empty());
        (is_alike && self.card.is_some() == other.card.is_some())
            .then_some((shared, self.step == other.step))
    }

    /// Whether the card has been read, with nothing since that could make it look new.
    fn was_read(&self) -> bool {
        use Event::*;
        let is_telling = |it: &&Event| matches!(it, Placed | Lifted | Reset | Idled | Read(true));
        self.events.iter().rfind(is_telling) == Some(&Read(true))
    }

    /// The usual reader's answer, or that of one that `refinds` a card after reading it.
    fn by_the_manuals(&self, command: &str, refinds: bool) -> &'static str {
        use Event::*;
        let is_fresh_start = |event: &Event| matches!(event, Placed | Lifted | Reset);
        let since = self.events.rsplit(is_fresh_start).next().unwrap_or_default();
        let stage = since.iter().rfind(|it| matches!(it, Found(true) | Selected(true)));
        match (command, self.card.and(stage)) {
            ("reset" | "status" | "sam-id", _) => "90",
            ("find", _) if self.card.is_some() && (refinds || !since.contains(&Read(true))) => "9F",
            ("find", _) => "80",
            ("select", Some(Found(_))) => "90",
            ("select", _) => "81",
            ("addresses", Some(Selected(_))) => "91",
            (_, Some(Selected(_))) => "90",
            _ => "41",
        }
    }
}

impl Model {
    pub fn of(report: &Value) -> Model {
        let (mut samples, mut history) = (Vec::new(), History::default());
        for call in report["calls"].as_array().unwrap() {
            for _ in 0..call["times"].as_u64().unwrap() {
                history.enter(call["step"].as_str().unwrap(), call["card"].as_str().unwrap());
                history.pause(Duration::from_millis(call["pause_ms"].as_u64().unwrap()));
                let lines = call["commands"].as_array().unwrap().iter();
                let commands: Vec<_> =
                    lines.map(|line| Command::parse(line.as_str().unwrap()).unwrap()).collect();
                let commands: Vec<_> = commands.iter().collect();
                for (index, command) in commands.iter().enumerate() {
                    // A reader that serves pages is asked for its card by a page, which is not traced.
                    if report["reader"]["route"] == "pcsc" && command.answer == UNSUPPORTED {
                        continue;
                    }
                    let answer =
                        on_the_wire(&commands[index..], report["reader"]["route"] == "sdk");
                    let before = history.clone();
                    history.note(&command.name, &answer);
                    samples.push(Sample { before, command: command.name.clone(), answer });
                }
            }
        }
        let lacks_status =
            report["reader"]["route"] == "hid" && samples.iter().all(|it| it.command != "status");
        let refinds = samples.iter().any(|it| {
            it.command == "find" && matches!(&*it.answer, "90" | "9F") && it.before.was_read()
        });
        let (now, asked) = Default::default();
        Model { samples, lacks_status, refinds, now, asked, last_selected: CardKind::Resident }
    }

    /// The reply's frame, or the name of the status that came instead.
    pub fn respond(&mut self, code: [u8; 2]) -> Result<Vec<u8>, String> {
        let command = match u16::from_be_bytes(code) {
            0x10FF => "reset",
            0x11FF => "status",
            0x12FF => "sam-id",
            0x2001 => "find",
            0x2002 => "select",
            0x3001 => "read",
            0x3003 => "addresses",
            0x3005 => "management",
            _ => return Ok(frame(0x21, &[])),
        };
        let answer = self.answer(command);
        self.now.note(command, &answer);
        if command == "select" && answer == "90" {
            self.last_selected = self.now.card.unwrap_or(self.last_selected);
        }
        match &*answer {
            EMPTY_SUCCESS => Ok(frame(0x90, &[])),
            "90" | "9F" if command == "find" => Ok(frame(0x9F, &[0; 4])),
            "90" => Ok(frame(0x90, &self.data(command))),
            _ => u8::from_str_radix(&answer, 16).map(|sw3| frame(sw3, &[])).or(Err(answer)),
        }
    }

    fn answer(&mut self, command: &'static str) -> String {
        let recorded = || self.samples.iter().filter(|sample| sample.command == command);
        let likeness = |sample: &Sample| sample.before.likeness(&self.now);
        let best = recorded().filter_map(likeness).max();
        let alike: Vec<_> =
            recorded().filter(|it| best.is_some() && likeness(it) == best).collect();
        let lacking = |command: &str| {
            let mut recorded = self.samples.iter().filter(|sample| sample.command == command);
            let is_lack = |sample: &Sample| matches!(&*sample.answer, "21" | "CNID_ERR_TIMEOUT");
            recorded.clone().next().filter(|_| recorded.all(is_lack)).map(|it| it.answer.clone())
        };
        let asked = self.asked.entry((self.now.events.len(), command)).or_default();
        *asked += 1;
        match (alike.get(*asked - 1).or(alike.last()), command) {
            (Some(sample), _) => sample.answer.clone(),
            (None, "status" | "reset") if self.lacks_status => "21".into(),
            (None, _) => lacking(command)
                .or_else(|| lacking("status").filter(|_| command == "reset"))
                .unwrap_or_else(|| self.now.by_the_manuals(command, self.refinds).into()),
        }
    }

    fn data(&self, command: &str) -> Vec<u8> {
        let (chip, resident) =
            (Chip::specimen(self.last_selected), Chip::specimen(CardKind::Resident));
        match command {
            "sam-id" => vec![0; 16],
            "select" => vec![0; 8],
            "read" => [&[1, 0, 4, 0], chip.get(File::Text), chip.get(File::Photo)].concat(),
            "addresses" => resident.get(File::Addresses).to_vec(),
            "management" => resident.get(File::Management).to_vec(),
            _ => Vec::new(),
        }
    }
}

const UNSUPPORTED: &str = "CNID_ERR_UNSUPPORTED";
/// Some readers answer a question for a file so.
const EMPTY_SUCCESS: &str = "90 and nothing";

/// What a SAM on a plain link would have answered to the first, had no library stood in between.
fn on_the_wire(commands: &[&Command], is_sdk: bool) -> String {
    let command = commands[0];
    match (&*command.answer, &*command.name) {
        ("03", "addresses") if hides_no_address(commands) => "91",
        ("90", "addresses" | "management") if command.length == 0 => EMPTY_SUCCESS,
        (UNSUPPORTED, _) => "21",
        ("02", _) if is_sdk => "CNID_ERR_TIMEOUT",
        ("01" | "03", "find") if is_sdk => "80",
        ("01" | "03", "select") if is_sdk => "81",
        ("01" | "03", "read" | "addresses" | "management") if is_sdk => "41",
        ("01" | "03" | "05", _) if is_sdk => "CNID_ERR_NO_READER",
        (answer, _) => answer,
    }
    .into()
}

/// A reply is a request whose command is SW1 and SW2.
fn frame(sw3: u8, data: &[u8]) -> Vec<u8> {
    build_request(0, 0, &[&[sw3], data].concat()).unwrap()
}
