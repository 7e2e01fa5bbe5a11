//! A program that serves a queue, and the judge of each result that it gets.

use super::desk::{Desk, Event};
use super::dice::Dice;
use super::model::{Model, Unknown, Ways, is_mixed};
use super::queue::{Queue, TRIES};
use super::{Holder, Millis};
use crate::chip::{Chip, Extras, File};
use crate::reader::tracker::Habits;
use crate::{Status, Warnings};

const POLL: Millis = 300;
const LIFT_WAIT: Millis = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mistake {
    /// Either of the next two, with no warning.
    Unwarned,
    /// The card was not on the reader at any moment of the try that returned it.
    WrongHolder,
    /// The files are not all one holder's.
    Mix,
    Repeat,
    /// A patient holder placed the card again and again, and was never served.
    Stuck,
    /// A patient holder had to place the card again.
    Miss,
    /// Likewise, but it was the card last returned.
    MissAgain,
    /// A placement was read whole more than once.
    Reread,
    /// A wait for a lift ended with the returned card still there.
    EarlyLift,
    /// A wait for a lift went on, though the reader was empty for the whole try.
    UnseenLift,
}

/// How the program behaves, and what it meets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Setting {
    pub(super) ways: Ways,
    pub(super) states_habits: bool,
    pub(super) has_extras: bool,
    pub(super) has_faults: bool,
    pub(super) extras: Extras,
    pub(super) waits_for_lifts: bool,
    /// It sometimes leaves the reader alone for seconds.
    pub(super) takes_breaks: bool,
}

pub(super) struct Kiosk {
    pub(super) setting: Setting,
    pub(super) desk: Desk<Queue>,
    dice: Dice,
    /// The placement last returned.
    served: Option<usize>,
    /// The placements before this one have been judged.
    judged: usize,
    mistakes: Vec<Mistake>,
}

impl Kiosk {
    pub(super) fn new(ways: Ways, seed: u64) -> Kiosk {
        let mut dice = Dice(seed);
        let all = Extras::FINGERPRINTS | Extras::ADDRESSES | Extras::MANAGEMENT;
        let setting = Setting {
            ways,
            states_habits: dice.one_in(4),
            has_extras: !dice.one_in(4),
            has_faults: dice.one_in(2),
            extras: dice.pick(&[Extras::NONE, Extras::NONE, Extras::ADDRESSES, all]),
            waits_for_lifts: dice.one_in(2),
            takes_breaks: dice.one_in(2),
        };
        let mut model = Model::new(ways);
        model.lacks =
            Unknown { management: !setting.has_extras, fingerprints: !setting.has_extras };
        let queue = Queue::new(Dice(dice.within(0..u64::MAX)), setting.has_faults);
        let stated = if setting.states_habits { ways.habits() } else { Habits::default() };
        let desk = Desk::new(model, queue, stated);
        Kiosk { setting, desk, dice, served: None, judged: 0, mistakes: Vec::new() }
    }

    pub(super) fn judged(&self) -> usize {
        self.judged
    }

    /// Makes one try at a read, and what follows it. Returns the mistakes that have come to light.
    pub(super) fn turn(&mut self) -> Vec<Mistake> {
        self.desk.world().pass(0);
        let began = self.desk.world().now;
        if let Ok(chip) = self.desk.read(self.setting.extras) {
            self.judge_card(&chip, began);
            if self.setting.waits_for_lifts {
                self.await_lift();
            }
        }
        self.pause();
        self.judge_departures();
        std::mem::take(&mut self.mistakes)
    }

    fn pause(&mut self) {
        let is_break = self.setting.takes_breaks && self.dice.one_in(8);
        let mut world = self.desk.world();
        world.pass(if is_break { self.dice.within(0..4_000) } else { POLL });
        if self.setting.ways.power_dips && self.dice.one_in(30) {
            world.model.lose_power();
            world.note(Event::PowerDip);
        }
    }

    fn await_lift(&mut self) {
        let until = self.desk.world().now + LIFT_WAIT;
        while self.desk.world().now < until {
            let before = (self.desk.world().moves, self.served);
            let result = self.desk.lifted();
            let world = self.desk.world();
            let (latest, is_empty) =
                (world.script.placements.len() - 1, world.model.card.is_none());
            let has_moved = world.moves != before.0;
            drop(world);
            match result {
                Ok(()) if !is_empty && self.served == Some(latest) => {
                    return self.mistakes.push(Mistake::EarlyLift);
                }
                Ok(()) => return,
                Err(Status::CardPresent) if is_empty && !has_moved => {
                    self.mistakes.push(Mistake::UnseenLift)
                }
                Err(_) => {}
            }
            self.pause();
        }
    }

    fn judge_card(&mut self, chip: &Chip, began: Millis) {
        let holder: Holder = chip.get(File::Text)[0];
        let mut world = self.desk.world();
        world.pass(0);
        let (now, queue) = (world.now, &mut world.script);
        let latest = queue.placements.len() - 1;
        let is_warned = chip.warnings.contains(Warnings::UNCONFIRMED);
        let warned = |mistake| if is_warned { mistake } else { Mistake::Unwarned };
        if is_mixed(chip, self.setting.extras, self.setting.ways) {
            self.mistakes.push(warned(Mistake::Mix));
        }
        let present = (0..=latest).rev().take_while(|at| queue.placements[*at].lifted >= began);
        let theirs = present.filter(|at| queue.placements[*at].holder == holder);
        let Some(index) = theirs.min_by_key(|at| queue.placements[*at].whole_reads == 0) else {
            return self.mistakes.push(warned(Mistake::WrongHolder));
        };
        if queue.placements[index].returns > 0 {
            self.mistakes.push(Mistake::Repeat);
        }
        queue.served(index, now);
        self.served = Some(index);
    }

    fn judge_departures(&mut self) {
        let world = self.desk.world();
        let placements = &world.script.placements;
        while self.judged + 1 < placements.len() {
            let placement = &placements[self.judged];
            let last_served = placements[..self.judged].iter().rfind(|it| it.returns > 0);
            if placement.gave_up() {
                let is_again = last_served.is_some_and(|it| it.holder == placement.holder);
                let mistake = match is_again {
                    _ if placement.tries == TRIES => Mistake::Stuck,
                    true => Mistake::MissAgain,
                    false => Mistake::Miss,
                };
                self.mistakes.push(mistake);
            }
            if placement.whole_reads > 1 {
                self.mistakes.push(Mistake::Reread);
            }
            self.judged += 1;
        }
    }
}
