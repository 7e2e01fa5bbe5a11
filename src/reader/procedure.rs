//! One try: sends what the tracker asks for, tells it each verdict, and gathers the card's files.

use std::time::Duration;

use super::module::{Sam, digest};
use super::tracker::{Ask, Goal, Habits, Next, Outcome, Tracker, Verdict};
use crate::chip::{Chip, Extras, File};
use crate::sam::Command;
use crate::{Error, Result, Status, Warnings};

/// How long a SAM may find nothing, or not listen, after a reset.
const RESET_PAUSE: Duration = Duration::from_millis(if cfg!(fuzzing) { 0 } else { 500 });

/// The files that come in replies of their own.
const LATER_FILES: [(Extras, Command, File); 2] = [
    (Extras::ADDRESSES, Command::ReadAddresses, File::Addresses),
    (Extras::MANAGEMENT, Command::ReadManagement, File::Management),
];

/// The files of the card. It stays owed until the tracker is told that it was delivered.
pub(super) fn read(
    tracker: &mut Tracker,
    sam: &mut dyn Sam,
    stated: Habits,
    extras: Extras,
) -> Result<Chip> {
    let goal = if extras.contains(Extras::AGAIN) { Goal::AnyCard } else { Goal::NewCard };
    let mut procedure = Procedure::new(sam, extras);
    let outcome = procedure.run(tracker, goal, stated)?;
    procedure.into_chip(outcome)
}

/// Succeeds once the card has been lifted.
pub(super) fn await_lift(tracker: &mut Tracker, sam: &mut dyn Sam, stated: Habits) -> Result<()> {
    let mut procedure = Procedure::new(sam, Extras::NONE);
    match procedure.run(tracker, Goal::Lift, stated)? {
        Outcome::Gone => Ok(()),
        Outcome::Refused => Err(procedure.failure),
        _ => Err(Status::CardPresent.into()),
    }
}

pub(super) struct Procedure<'a> {
    sam: &'a mut dyn Sam,
    extras: Extras,
    pub(super) chip: Option<Chip>,
    /// The last one that the SAM reported of a search, a selection or a read.
    failure: Error,
}

impl<'a> Procedure<'a> {
    pub(super) fn new(sam: &'a mut dyn Sam, extras: Extras) -> Self {
        Procedure { sam, extras, chip: None, failure: Status::Sam.into() }
    }

    fn run(&mut self, tracker: &mut Tracker, goal: Goal, stated: Habits) -> Result<Outcome> {
        let mut next = tracker.begin(goal, stated.or(self.sam.habits()));
        loop {
            next = match next {
                Next::Ask(ask) => tracker.hear(self.answer(ask)?),
                Next::End(outcome) => return Ok(outcome),
            };
        }
    }

    pub(super) fn into_chip(self, outcome: Outcome) -> Result<Chip> {
        match (outcome, self.chip) {
            (Outcome::Card { is_confirmed, keeps_extras }, Some(mut chip)) => {
                chip.warnings = Warnings::UNCONFIRMED.when(!is_confirmed);
                for (extra, _, file) in later_files(self.extras).filter(|_| !keeps_extras) {
                    chip.set(file, &[])?;
                    chip.missing |= extra;
                }
                Ok(chip)
            }
            (Outcome::CardLifted, _) => Err(Status::CardLifted.with(self.failure.detail)),
            (Outcome::Refused, _) => Err(self.failure),
            _ => Err(Status::NoCard.into()),
        }
    }

    pub(super) fn answer(&mut self, ask: Ask) -> Result<Verdict> {
        match ask {
            Ask::Find => self.find(),
            Ask::FindAgain => question(self.find()),
            Ask::Select => {
                let selected = self.send(Command::Select);
                self.verdict(selected)
            }
            Ask::Read => self.read(),
            Ask::Probe => question(self.read()),
            Ask::Extras => self.read_later_files(),
            Ask::Presence => question(match self.sam.probe() {
                Err(error) if error.status == Status::SamNoItem => Ok(Verdict::Yes),
                answer => answer.map(|_| Verdict::Yes),
            }),
            Ask::Reset => match self.send(Command::Reset) {
                Err(error) if is_unknown_command(error.status) => Ok(Verdict::Lacks),
                // Its reply may be lost, or a library may spoil it, though the SAM did reset.
                reset => question(reset).map(|_| Verdict::Yes),
            },
            Ask::Pause => self.sam.pause(RESET_PAUSE).map(|()| Verdict::Yes),
        }
    }

    fn find(&mut self) -> Result<Verdict> {
        match self.send(Command::Find) {
            Err(error) if error.status == Status::SamFind => Ok(Verdict::No),
            found => Ok(match self.verdict(found)? {
                Verdict::No => Verdict::Refused,
                verdict => verdict,
            }),
        }
    }

    fn read(&mut self) -> Result<Verdict> {
        let chip = self.read_main_files();
        let text = chip.map(|chip| Verdict::Text(digest(self.chip.insert(chip).get(File::Text))));
        self.verdict(text)
    }

    /// A failure that the SAM reported is a verdict too.
    fn verdict(&mut self, attempted: Result<Verdict>) -> Result<Verdict> {
        match attempted {
            Err(error) if error.sam_byte().is_some() => {
                let is_no = suggests_lift(error.status);
                self.failure = error;
                Ok(if is_no { Verdict::No } else { Verdict::Refused })
            }
            attempted => attempted,
        }
    }

    fn send(&mut self, command: Command) -> Result<Verdict> {
        self.sam.demand(command).map(|_| Verdict::Yes)
    }

    fn read_main_files(&mut self) -> Result<Chip> {
        if !self.extras.contains(Extras::FINGERPRINTS) {
            return self.read_text(Command::Read);
        }
        match self.read_text(Command::ReadWithFingerprints) {
            Err(error) if declines_fingerprints(error.status) => {
                let mut chip = self.read_text(Command::Read)?;
                if error.status != Status::SamNoItem {
                    chip.missing |= Extras::FINGERPRINTS;
                }
                Ok(chip)
            }
            read => read,
        }
    }

    fn read_text(&mut self, command: Command) -> Result<Chip> {
        let mut chip = Chip::from_reply(&self.sam.demand(command)?)
            .ok_or(Status::BadFrame.hint(&["its lengths do not add up", "各长度字与数据不符"]))?;
        if command == Command::Read {
            chip.set(File::Fingerprints, &[])?;
        }
        Ok(chip)
    }

    /// No failure here costs the text: the file is missing, and the tracker finds out the rest.
    fn read_later_files(&mut self) -> Result<Verdict> {
        let (mut verdict, Some(chip)) = (Verdict::No, &mut self.chip) else {
            return Ok(Verdict::No);
        };
        for (extra, command, file) in later_files(self.extras) {
            let supplied = question(match self.sam.demand(command) {
                Ok(data) if !data.is_empty() && chip.set(file, &data).is_ok() => Ok(Verdict::Yes),
                Err(error) if error.status == Status::SamNoItem => Ok(Verdict::Yes),
                answer => answer.map(|_| Verdict::Lacks),
            })?;
            match supplied {
                Verdict::Yes => verdict = supplied,
                _ => chip.missing |= extra,
            }
        }
        Ok(verdict)
    }
}

fn later_files(wanted: Extras) -> impl Iterator<Item = (Extras, Command, File)> {
    LATER_FILES.into_iter().filter(move |(extra, ..)| wanted.contains(*extra))
}

/// The verdict on a question, which a reader may ignore or garble without stopping the read.
fn question(answer: Result<Verdict>) -> Result<Verdict> {
    answer.or_else(|error| match error.status {
        Status::Timeout | Status::BadFrame => Ok(Verdict::Lacks),
        status if is_unknown_command(status) => Ok(Verdict::Lacks),
        _ if error.sam_byte().is_some() => Ok(Verdict::No),
        _ => Err(error),
    })
}

fn is_unknown_command(status: Status) -> bool {
    matches!(status, Status::Unsupported | Status::SamCommand)
}

fn suggests_lift(status: Status) -> bool {
    matches!(status, Status::SamRead | Status::SamSelect | Status::SamFind | Status::SamNoCardYet)
}

/// The ways in which older SAMs and libraries turn down the read with fingerprints.
fn declines_fingerprints(status: Status) -> bool {
    use Status::*;
    matches!(
        status,
        Unsupported
            | Timeout
            | Sam
            | SamCommand
            | SamDenied
            | SamLength
            | SamFingerprint
            | SamDataLength
            | SamNoItem
    )
}
