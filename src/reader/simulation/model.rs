//! A reader with given habits. Few of these have been seen; the rest are plausible.

use super::{Holder, Millis};
use crate::chip::{Chip, Extras, File, counted};
use crate::reader::module::Answer;
use crate::reader::tracker::{Habits, Presence};
use crate::sam::{Command, sw3};

/// For how long a card that has not moved is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Finds {
    UntilRead,
    UntilSelected,
    Always,
    EverySecondSearch,
}

/// When 30 03 works.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Answers {
    WhileSelected,
    ForAnyCard,
    RightAfterSelect,
    UntilIdle,
    AlwaysWith(u8),
    Never,
}

/// When a reset makes it find a card again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Rearms {
    AtOnce,
    AfterFindingNothing,
    AfterNotListening,
    Never,
    /// It has no reset and no status command.
    Lacks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ways {
    pub(super) finds: Finds,
    pub(super) failed_search_deselects: bool,
    pub(super) answers: Answers,
    pub(super) rearms: Rearms,
    pub(super) buffers: bool,
    pub(super) power_dips: bool,
}

impl Ways {
    pub(super) const USUAL: Ways = Ways {
        finds: Finds::UntilRead,
        failed_search_deselects: false,
        answers: Answers::WhileSelected,
        rearms: Rearms::AtOnce,
        buffers: false,
        power_dips: false,
    };

    pub(super) fn all() -> Vec<Ways> {
        use {Answers::*, Finds::*, Rearms::*};
        let fixed = [sw3::BAD_COMMAND, sw3::READ_FAILED, sw3::NO_ITEM, sw3::OK].map(AlwaysWith);
        let varying = [WhileSelected, ForAnyCard, RightAfterSelect, UntilIdle, Answers::Never];
        let mut all = Vec::new();
        for finds in [UntilRead, UntilSelected, Always, EverySecondSearch] {
            for answers in varying.into_iter().chain(fixed) {
                for rearms in [AtOnce, AfterFindingNothing, AfterNotListening, Rearms::Never, Lacks]
                {
                    all.extend((0..8).map(|bits| Ways {
                        finds,
                        answers,
                        rearms,
                        failed_search_deselects: bits & 1 != 0,
                        buffers: bits & 2 != 0,
                        power_dips: bits & 4 != 0,
                    }));
                }
            }
        }
        all
    }

    fn serves_addresses(&self) -> bool {
        !matches!(self.answers, Answers::AlwaysWith(_) | Answers::Never)
    }

    /// Whether 30 03 shows, right after a read, that the same card is still there.
    pub(super) fn vouches(&self) -> bool {
        matches!(self.answers, Answers::WhileSelected | Answers::UntilIdle)
    }

    /// As a user who knew them would state them.
    pub(super) fn habits(&self) -> Habits {
        Habits {
            presence: Some(match self.answers {
                _ if self.vouches() => Presence::Selected,
                Answers::ForAnyCard => Presence::Any,
                _ => Presence::None,
            }),
            buffer: Some(self.buffers),
            drops: Some(self.power_dips || self.answers == Answers::UntilIdle),
        }
    }
}

pub(super) const IDLE: Millis = 2_000;
const RESTART: Millis = 500;

/// What the reader knows of the card in its field. A card that moves starts afresh.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Field {
    is_found: bool,
    is_selected: bool,
    is_spent: bool,
    /// For the readers whose 30 03 stops working while the card is selected.
    is_mute: bool,
}

/// It holds only what can change a later reply, so that the search meets each state once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Model {
    pub(super) ways: Ways,
    pub(super) lacks: Unknown,
    /// It reads whichever card is there, selected or not.
    pub(super) needs_no_select: bool,
    pub(super) card: Option<Holder>,
    pub(super) buffer: Option<Holder>,
    field: Field,
    restart_left: u16,
}

/// The commands that it does not know: 30 05 and 30 10.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Unknown {
    pub(super) management: bool,
    pub(super) fingerprints: bool,
}

impl Model {
    pub(super) fn new(ways: Ways) -> Model {
        let (lacks, card, buffer, field, restart_left) = Default::default();
        Model { ways, lacks, needs_no_select: false, card, buffer, field, restart_left }
    }

    pub(super) fn put(&mut self, card: Option<Holder>) {
        (self.card, self.field) = (card, Field::default());
    }

    pub(super) fn lose_power(&mut self) {
        (self.buffer, self.field) = Default::default();
    }

    pub(super) fn pass(&mut self, time: Millis) {
        self.restart_left = Millis::from(self.restart_left).saturating_sub(time) as u16;
        self.field.is_mute |=
            time > IDLE && self.field.is_selected && self.ways.answers == Answers::UntilIdle;
    }

    /// Whose card a read would reach now.
    pub(super) fn selected(&self) -> Option<Holder> {
        self.card.filter(|_| self.field.is_selected || self.needs_no_select)
    }

    /// `None` if no reply comes.
    pub(super) fn handle(&mut self, command: Command) -> Option<Answer> {
        let is_restarting = self.restart_left > 0;
        if is_restarting && self.ways.rearms == Rearms::AfterNotListening {
            return None;
        }
        let (selected, was_mute) = (self.selected(), self.field.is_mute);
        self.field.is_mute |= selected.is_some() && self.ways.answers == Answers::RightAfterSelect;
        let failure = |status| Answer::new(status, &[]);
        Some(match command {
            Command::Reset | Command::Status if self.ways.rearms == Rearms::Lacks => {
                failure(sw3::BAD_COMMAND)
            }
            Command::Reset => self.reset(),
            Command::Status => Answer::new(sw3::OK, &[]),
            Command::SamId => Answer::new(sw3::OK, &[0; 16]),
            Command::Find => self.find(is_restarting),
            Command::Select
                if self.card.is_some() && (self.field.is_found || self.needs_no_select) =>
            {
                (self.field.is_selected, self.field.is_mute) = (true, false);
                self.field.is_spent |= self.ways.finds == Finds::UntilSelected;
                Answer::new(sw3::OK, &[0; 8])
            }
            Command::Select => failure(sw3::SELECT_FAILED),
            Command::ReadWithFingerprints if self.lacks.fingerprints => failure(sw3::BAD_COMMAND),
            Command::ReadManagement if self.lacks.management => failure(sw3::BAD_COMMAND),
            Command::Read | Command::ReadWithFingerprints => self.read(command, selected),
            Command::ReadManagement => match self.ways.answers {
                Answers::ForAnyCard => file(self.card, 28),
                _ => file(selected, 28),
            },
            Command::ReadAddresses => match self.ways.answers {
                Answers::WhileSelected | Answers::RightAfterSelect | Answers::UntilIdle => {
                    file(selected.filter(|_| !was_mute), 70)
                }
                Answers::ForAnyCard => file(self.card, 70),
                Answers::AlwaysWith(status) => failure(status),
                Answers::Never => return None,
            },
        })
    }

    fn reset(&mut self) -> Answer {
        let is_spent = self.field.is_spent && self.ways.rearms == Rearms::Never;
        self.field = Field { is_spent, ..Field::default() };
        if matches!(self.ways.rearms, Rearms::AfterFindingNothing | Rearms::AfterNotListening) {
            self.restart_left = RESTART as u16;
        }
        Answer::new(sw3::OK, &[])
    }

    fn find(&mut self, is_restarting: bool) -> Answer {
        let is_off_turn = self.ways.finds == Finds::EverySecondSearch && self.field.is_found;
        let is_found =
            self.card.is_some() && !(self.field.is_spent || is_off_turn || is_restarting);
        self.field.is_found = is_found;
        self.field.is_selected &= !is_found && !self.ways.failed_search_deselects;
        self.field.is_mute &= self.field.is_selected;
        if is_found { Answer::new(sw3::FOUND, &[0; 4]) } else { Answer::new(sw3::FIND_FAILED, &[]) }
    }

    fn read(&mut self, command: Command, selected: Option<Holder>) -> Answer {
        if selected.is_some() {
            self.field.is_spent |= self.ways.finds == Finds::UntilRead;
            self.buffer = selected.filter(|_| self.ways.buffers);
        }
        let Some(holder) = selected.or(self.buffer) else {
            return Answer::new(sw3::READ_FAILED, &[]);
        };
        let files: [&[u8]; 3] = [&[holder; 256], &[holder; 4], &[holder; 512]];
        let count = if command == Command::Read { 2 } else { 3 };
        Answer { status: sw3::OK, data: counted(&files[..count]) }
    }
}

/// Every byte of a holder's files is the holder's number. Even ones have no appended address.
fn file(holder: Option<Holder>, len: usize) -> Answer {
    match holder {
        Some(holder) if len == 70 && holder % 2 == 0 => Answer::new(sw3::NO_ITEM, &[]),
        Some(holder) => Answer::new(sw3::OK, &[holder; 70][..len]),
        None => Answer::new(sw3::READ_FAILED, &[]),
    }
}

/// Whether a file, or the lack of an address, is not the holder's whose text the chip has.
pub(super) fn is_mixed(chip: &Chip, extras: Extras, ways: Ways) -> bool {
    let holder = chip.get(File::Text)[0];
    let files = [File::Photo, File::Fingerprints, File::Addresses, File::Management];
    let lacks_its_address = extras.contains(Extras::ADDRESSES)
        && !chip.missing.contains(Extras::ADDRESSES)
        && ways.serves_addresses()
        && chip.get(File::Addresses).is_empty() == (holder % 2 == 1);
    lacks_its_address || files.iter().any(|file| chip.get(*file).iter().any(|it| *it != holder))
}
