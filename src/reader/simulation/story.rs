//! A holder and a program who act as a test tells them to.

use super::desk::{Desk, Event, Fault, Script};
use super::model::{Model, Unknown, Ways};
use super::{Holder, Millis};
use crate::Status::{self, NoCard};
use crate::Warnings;
use crate::chip::{Chip, Extras, File};
use crate::reader::tracker::Habits;
use crate::sam::Command;

#[derive(Clone, Copy)]
pub(super) enum Twist {
    Put(Option<Holder>),
    Strike(Fault),
    /// Only holds back the twists after it.
    Nothing,
}

/// Each twist comes just before the next such command, in order.
#[derive(Default)]
struct Plot(Vec<(Command, Twist)>);

impl Script for Plot {
    fn catch_up(&mut self, _: Millis, _: &mut Model) -> bool {
        false
    }

    fn before(&mut self, command: Command, model: &mut Model) -> Option<Fault> {
        self.0.first().filter(|(awaited, _)| *awaited == command)?;
        match self.0.remove(0).1 {
            Twist::Put(card) => model.put(card),
            Twist::Strike(fault) => return Some(fault),
            Twist::Nothing => {}
        }
        None
    }
}

pub(super) struct Story {
    desk: Desk<Plot>,
    pub(super) extras: Extras,
    /// From the last try.
    pub(super) chip: Option<Chip>,
}

pub(super) fn tell(ways: Ways, story: impl Fn(&mut Story)) {
    tell_with("", ways, story)
}

/// Tells a story with and without other files, and after a few polls at the empty reader or none.
pub(super) fn tell_with(option: &str, ways: Ways, story: impl Fn(&mut Story)) {
    for empty_polls in 0..3 {
        for (extras, lacks) in
            [(Extras::NONE, true), (Extras::NONE, false), (Extras::ADDRESSES, false)]
        {
            let mut model = Model::new(ways);
            model.lacks = Unknown { management: lacks, fingerprints: lacks };
            let mut told = Story::new(model, option, extras);
            (0..empty_polls).for_each(|_| told.gives(Err(NoCard)));
            story(&mut told);
            assert!(told.desk.world().script.0.is_empty(), "a twist never came");
        }
    }
}

impl Story {
    pub(super) fn new(model: Model, option: &str, extras: Extras) -> Story {
        let mut stated = Habits::default();
        option.split_once('=').inspect(|(name, value)| stated.set(name, value).unwrap());
        Story { desk: Desk::new(model, Plot::default(), stated), extras, chip: None }
    }

    pub(super) fn fill_buffer(&mut self, holder: Holder) {
        self.desk.world().model.buffer = Some(holder);
    }

    pub(super) fn was_warned(&self) -> bool {
        self.chip.as_ref().unwrap().warnings.contains(Warnings::UNCONFIRMED)
    }

    pub(super) fn resets(&self) -> u64 {
        self.desk.world().resets
    }

    pub(super) fn put(&mut self, card: Option<Holder>) {
        let mut world = self.desk.world();
        world.model.put(card);
        world.note(Event::Card(card));
    }

    pub(super) fn before(&mut self, command: Command, twist: Twist) {
        self.desk.world().script.0.push((command, twist));
    }

    #[track_caller]
    pub(super) fn gives(&mut self, expected: Result<Holder, Status>) {
        let read = self.desk.read(self.extras);
        let mut world = self.desk.world();
        let holder = read.as_ref().map(|chip| chip.get(File::Text)[0]).map_err(|status| *status);
        assert_eq!(holder, expected, "{:?} {:?}\n{}", world.model.ways, self.extras, world.story());
        world.pass(300);
        self.chip = read.ok();
    }

    #[track_caller]
    pub(super) fn serves(&mut self, holder: Holder) {
        self.put(Some(holder));
        self.gives(Ok(holder));
    }

    #[track_caller]
    pub(super) fn gives_nothing(&mut self) {
        (0..40).for_each(|_| self.gives(Err(NoCard)));
    }

    #[track_caller]
    pub(super) fn lift_is(&mut self, expected: Result<(), Status>) {
        let lifted = self.desk.lifted();
        assert_eq!(lifted, expected, "\n{}", self.desk.world().story());
    }

    pub(super) fn whole_reads(&mut self) -> u32 {
        std::mem::take(&mut self.desk.world().whole_reads)
    }
}
