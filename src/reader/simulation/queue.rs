//! Holders who come and go by seeded chance, and the record of what they really did.

use super::desk::{Fault, Script};
use super::dice::Dice;
use super::model::Model;
use super::{Holder, Millis};
use crate::Status;
use crate::sam::Command;

/// How long a patient holder waits to be served.
const PATIENCE: Millis = 40_000;
/// How often one places the card before giving up.
pub(super) const TRIES: u32 = 3;

pub(super) struct Placement {
    pub(super) holder: Holder,
    /// A patient holder's comes sooner once they are served.
    pub(super) lifted: Millis,
    is_patient: bool,
    /// Which of the holder's tries in a row this is.
    pub(super) tries: u32,
    pub(super) returns: u32,
    pub(super) whole_reads: u32,
    /// It counts from this placing to the next.
    fault: Option<Fault>,
    is_on_reader: bool,
}

impl Placement {
    pub(super) fn gave_up(&self) -> bool {
        self.is_patient && self.returns == 0
    }
}

pub(super) struct Queue {
    pub(super) placements: Vec<Placement>,
    next_arrival: Millis,
    has_faults: bool,
    dice: Dice,
}

impl Queue {
    pub(super) fn new(mut dice: Dice, has_faults: bool) -> Queue {
        let next_arrival = dice.pick(&[0, 200, 2_000]);
        Queue { placements: Vec::new(), next_arrival, has_faults, dice }
    }

    /// The holder has seen the result, and takes the card sooner or later.
    pub(super) fn served(&mut self, index: usize, now: Millis) {
        let linger = self.dice.pick(&[100, 1_000, 3_000, 8_000]);
        let leaves = now + self.dice.within(0..linger);
        let placement = &mut self.placements[index];
        placement.returns += 1;
        if placement.is_patient && placement.returns == 1 && placement.is_on_reader {
            placement.lifted = leaves;
        }
    }

    fn arrive(&mut self) -> Holder {
        let tries =
            self.placements.last().filter(|it| it.gave_up()).map_or(0, |it| it.tries) % TRIES;
        let holder = match self.placements.last() {
            Some(last) if tries > 0 => last.holder,
            Some(last) if !last.gave_up() && self.dice.one_in(4) => last.holder,
            _ => self.dice.within(1..7) as Holder,
        };
        let is_patient = tries > 0 || !self.dice.one_in(3);
        let stay = if is_patient { PATIENCE } else { self.dice.within(20..2_000) };
        self.placements.push(Placement {
            holder,
            lifted: self.next_arrival + stay,
            is_patient,
            tries: tries + 1,
            returns: 0,
            whole_reads: 0,
            fault: None,
            is_on_reader: true,
        });
        holder
    }
}

impl Script for Queue {
    fn was_read(&mut self) {
        self.placements.last_mut().into_iter().for_each(|latest| latest.whole_reads += 1);
    }

    fn catch_up(&mut self, now: Millis, model: &mut Model) -> bool {
        let mut has_moved = false;
        loop {
            match self.placements.last_mut().filter(|latest| latest.is_on_reader) {
                Some(latest) if latest.lifted <= now => {
                    latest.is_on_reader = false;
                    let gap = self.dice.pick(&[1, 300, 1_500, 6_000]);
                    let gap = if latest.gave_up() { 8_000 } else { self.dice.within(0..gap) };
                    self.next_arrival = latest.lifted + gap;
                    model.put(None);
                }
                None if self.next_arrival <= now => model.put(Some(self.arrive())),
                _ => return has_moved,
            }
            has_moved = true;
        }
    }

    fn before(&mut self, _: Command, _: &mut Model) -> Option<Fault> {
        use Fault::*;
        let latest = self.placements.last_mut().filter(|_| self.has_faults)?;
        // At most one for a placement: two in a row can imitate anything.
        if latest.fault.is_some() || !self.dice.one_in(40) {
            return None;
        }
        let [lost, garbled] = [Status::Timeout, Status::BadFrame].map(SpoiltReply);
        latest.fault = Some(self.dice.pick(&[Cancel, lost, garbled, Noise, Unplug]));
        latest.fault
    }
}
