//! The search's side of the desk: the reader, the real procedure's files, and the truth about them.

use std::sync::LazyLock;
use std::time::Duration;

use super::machine::Part;
use crate::chip::{Chip, Extras, File};
use crate::reader::module::{Answer, Sam, digest};
use crate::reader::procedure::Procedure;
use crate::reader::simulation::model::{IDLE, Model, is_mixed};
use crate::reader::simulation::{A, B, Holder};
use crate::reader::tracker::{Ask, Outcome, Verdict};
use crate::sam::Command;
use crate::{Result, Status, Warnings};

/// Every try asks for the files that come in replies of their own. A try that does not is the same
/// to the tracker as one in which both of those replies are lost.
const EXTRAS: Extras = Extras(Extras::ADDRESSES.0 | Extras::MANAGEMENT.0);

pub(super) static VERDICTS: LazyLock<[Verdict; 6]> = LazyLock::new(|| {
    let [a, b] = [A, B].map(|holder| Verdict::Text(digest(&[holder; 256])));
    [Verdict::Yes, Verdict::No, Verdict::Refused, Verdict::Lacks, a, b]
});

#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    Put(Option<Holder>),
    LongSilence,
    /// It empties the buffer. One that does not is the same as putting the card back.
    PowerDip,
    /// Each of the question's commands meets its mishap. A card moves before the first by `Put`.
    Ask(Ask, [Mishap; 2]),
    /// With no outcome, a cancel or a fault ended the try.
    End(Option<Outcome>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mishap {
    None,
    LostReply,
    /// Just before the command.
    Put(Option<Holder>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Desk {
    pub(super) model: Model,
    files: Option<Files>,
    pub(super) last_returned: Option<Holder>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Files {
    pub(super) holder: Holder,
    /// The holder's card was not on the reader when the text came.
    pub(super) is_wrong: bool,
    pub(super) is_mixed: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    /// Its place in `VERDICTS`.
    pub(super) verdict: Option<u8>,
    /// What the caller got, and whether it had the warning.
    pub(super) card: Option<(Files, bool)>,
}

impl Part for Desk {
    type Input = Event;
    type Output = Seen;
    const INPUTS: usize = 14 + 10 * (Ask::Pause as usize + 1);

    #[inline(always)]
    fn index(event: Event) -> usize {
        let mishap = |mishap| match mishap {
            Mishap::None => 0,
            Mishap::LostReply => 1,
            Mishap::Put(card) => 2 + usize::from(card.unwrap_or(0)),
        };
        match event {
            Event::Put(card) => usize::from(card.unwrap_or(0)),
            Event::LongSilence => 3,
            Event::PowerDip => 4,
            Event::End(None) => 5,
            Event::End(Some(Outcome::CardLifted)) => 6,
            Event::End(Some(Outcome::Refused)) => 7,
            Event::End(Some(Outcome::Present)) => 8,
            Event::End(Some(Outcome::Gone)) => 9,
            Event::End(Some(Outcome::Card { is_confirmed, keeps_extras })) => {
                10 + usize::from(is_confirmed) + 2 * usize::from(keeps_extras)
            }
            Event::Ask(ask, [first, second]) => {
                14 + 10 * ask as usize + 5 * mishap(first) + mishap(second)
            }
        }
    }

    fn act(&mut self, event: Event) -> Seen {
        let mut seen = Seen::default();
        match event {
            Event::Put(card) => self.model.put(card),
            Event::LongSilence => self.model.pass(IDLE + 1),
            Event::PowerDip => self.model.lose_power(),
            Event::Ask(ask, mishaps) => {
                let number = |verdict| VERDICTS.iter().position(|it| *it == verdict).unwrap() as u8;
                seen.verdict = self.ask(ask, mishaps).map(number)
            }
            Event::End(outcome) => {
                seen.card = self.files.take().zip(outcome).and_then(|(it, end)| self.give(it, end))
            }
        }
        seen
    }
}

impl Desk {
    pub(super) fn new(model: Model) -> Desk {
        Desk { model, files: None, last_returned: None }
    }

    fn ask(&mut self, ask: Ask, mishaps: [Mishap; 2]) -> Option<Verdict> {
        let Model { ways, card, .. } = self.model;
        let mut reader = Reader { model: &mut self.model, mishaps: &mishaps };
        let mut procedure = Procedure::new(&mut reader, EXTRAS);
        procedure.chip = self.files.map(chip_of);
        let verdict = procedure.answer(ask).ok();
        match (verdict, procedure.chip, &mut self.files) {
            (Some(Verdict::Text(_)), Some(chip), files) => {
                let holder = chip.get(File::Text)[0];
                *files = Some(Files { holder, is_wrong: card != Some(holder), is_mixed: false });
            }
            (_, Some(chip), Some(files)) if ask == Ask::Extras => {
                files.is_mixed = is_mixed(&chip, EXTRAS, ways)
            }
            _ => {}
        }
        verdict
    }

    fn give(&mut self, files: Files, outcome: Outcome) -> Option<(Files, bool)> {
        let mut reader = Reader { model: &mut self.model, mishaps: &[] };
        let mut procedure = Procedure::new(&mut reader, EXTRAS);
        procedure.chip = Some(chip_of(files));
        let chip = procedure.into_chip(outcome).ok()?;
        self.last_returned = Some(files.holder);
        let is_mixed = !chip.get(File::Management).is_empty();
        Some((Files { is_mixed, ..files }, chip.warnings.contains(Warnings::UNCONFIRMED)))
    }
}

/// A mix stands as a management number that is nobody's.
fn chip_of(files: Files) -> Chip {
    let mut chip = Chip::new(&[files.holder; 256]).unwrap();
    if files.is_mixed {
        chip.set(File::Management, &[0; 28]).unwrap();
    }
    chip
}

struct Reader<'a> {
    model: &'a mut Model,
    mishaps: &'a [Mishap],
}

impl Sam for Reader<'_> {
    fn exchange(&mut self, command: Command) -> Result<Answer> {
        let mishap = *self.mishaps.split_off_first().expect("two commands at most");
        if let Mishap::Put(card) = mishap {
            self.model.put(card);
        }
        let answer = self.model.handle(command).filter(|_| mishap != Mishap::LostReply);
        answer.ok_or(Status::Timeout.into())
    }

    fn pause(&mut self, time: Duration) -> Result<()> {
        self.model.pass(time.as_millis() as u64);
        Ok(())
    }
}
