//! A breadth-first walk through all that can happen between the real tracker and one reader.

use super::desk::{Desk, Event, Mishap, Seen, VERDICTS};
use super::machine::{Id, Machine, Pairs, Part};
use crate::reader::simulation::model::{Model, Ways};
use crate::reader::simulation::{A, B, Holder};
use crate::reader::tracker::{Ask, Goal, Habits, Next, Tracker};

/// The try under way counts as the first.
const TRIES: usize = 3;
const CARDS: [Option<Holder>; 3] = [None, Some(A), Some(B)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    WrongHolder,
    Mix,
    NotServed,
}

/// What the station tells a tracker.
#[derive(Clone, Copy)]
pub(super) enum Told {
    /// With whether the address says `buffer=yes`.
    Begin(Goal, bool),
    Heard(u8),
    Delivered,
    Interrupted,
}

impl Part for Tracker {
    type Input = Told;
    type Output = Next;
    const INPUTS: usize = 14;

    #[inline(always)]
    fn index(told: Told) -> usize {
        match told {
            Told::Heard(verdict) => verdict.into(),
            Told::Begin(goal, buffers) => 6 + 2 * goal as usize + usize::from(buffers),
            Told::Delivered => 12,
            Told::Interrupted => 13,
        }
    }

    fn act(&mut self, told: Told) -> Next {
        match told {
            Told::Begin(goal, buffers) => {
                self.begin(goal, Habits { buffer: buffers.then_some(true), ..Habits::default() });
            }
            Told::Heard(verdict) => _ = self.hear(VERDICTS[usize::from(verdict)]),
            Told::Delivered => self.delivered(),
            Told::Interrupted => self.interrupted(),
        }
        self.next()
    }
}

/// A moment at which the tracker has a question.
#[derive(Clone, Copy)]
struct State {
    tracker: Id,
    desk: Id,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    event: Event,
    /// If the try ends here: whether the power then dips, and what the next try is for.
    then: Option<(bool, Goal)>,
}

pub(super) struct Walk<'a> {
    trackers: &'a mut Machine<Tracker>,
    desks: Machine<Desk>,
    ways: Ways,
    /// The address says `buffer=yes`.
    is_stated: bool,
    /// Each state, with the index of the one that first led to it, and by which step.
    queue: Vec<(State, u32, Step)>,
    known: Pairs,
    /// From these, in each try of a holder's, the card on the reader is known to be returned.
    served: [Pairs; TRIES],
}

impl<'a> Walk<'a> {
    /// The number of states, or the shortest way to a fault.
    pub(super) fn all(
        trackers: &'a mut Machine<Tracker>,
        ways: Ways,
        is_stated: bool,
    ) -> Result<usize, (Fault, String)> {
        let (queue, known, served) = Default::default();
        let mut walk =
            Walk { trackers, desks: Machine::new(), ways, is_stated, queue, known, served };
        for buffer in [None, Some(A).filter(|_| ways.buffers)] {
            let mut model = Model::new(ways);
            model.buffer = buffer;
            let tracker = walk.trackers.id(Tracker::default());
            let state = State { tracker, desk: walk.desks.id(Desk::new(model)) };
            walk.begin_each_try(state, u32::MAX, Event::End(None));
        }
        let mut index = 0;
        while index < walk.queue.len() {
            walk.expand(index as u32).map_err(|(fault, last)| (fault, walk.way_to(index, last)))?;
            index += 1;
        }
        Ok(index)
    }

    fn expand(&mut self, index: u32) -> Result<(), (Fault, Event)> {
        let ask = self.question(self.queue[index as usize].0);
        for card in CARDS {
            self.follow(index, Event::Put(card))?;
        }
        self.follow(index, Event::LongSilence)?;
        self.follow(index, Event::End(None))?;
        let seconds = [Mishap::None, Mishap::LostReply].into_iter().chain(CARDS.map(Mishap::Put));
        for second in seconds.take(if ask == Ask::Extras { 5 } else { 1 }) {
            self.follow(index, Event::Ask(ask, [Mishap::None, second]))?;
            self.follow(index, Event::Ask(ask, [Mishap::LostReply, second]))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn follow(&mut self, index: u32, event: Event) -> Result<(), (Fault, Event)> {
        let mut state = self.queue[index as usize].0;
        let end = self.meet(&mut state, event);
        if let Some(fault) = self.fault(state, event, end) {
            return Err((fault, event));
        }
        match end {
            Some(_) => self.begin_each_try(state, index, event),
            None => self.reach(state, index, Step { event, then: None }),
        }
        Ok(())
    }

    fn question(&self, state: State) -> Ask {
        match self.trackers.state(state.tracker).next() {
            Next::Ask(ask) => ask,
            Next::End(outcome) => panic!("{outcome:?} with no question asked"),
        }
    }

    /// Does what the station does. Says what the caller got, if the try ends.
    #[inline(always)]
    fn meet(&mut self, state: &mut State, event: Event) -> Option<Seen> {
        let State { tracker, desk } = state;
        let outcome = match (event, self.desks.feed(desk, event).verdict) {
            (Event::End(_), _) => None,
            (_, Some(verdict)) => match self.trackers.feed(tracker, Told::Heard(verdict)) {
                Next::End(outcome) => Some(outcome),
                Next::Ask(_) => return None,
            },
            (Event::Ask(..), None) => {
                self.trackers.feed(tracker, Told::Interrupted);
                None
            }
            _ => return None,
        };
        let seen = self.desks.feed(desk, Event::End(outcome));
        if seen.card.is_some() {
            self.trackers.feed(tracker, Told::Delivered);
        }
        Some(seen)
    }

    #[inline(always)]
    fn fault(&mut self, state: State, event: Event, end: Option<Seen>) -> Option<Fault> {
        if let Some((files, is_warned)) = end.and_then(|seen| seen.card) {
            let may_be_wrong = is_warned && !self.is_stated;
            let wrong = (files.is_wrong && !may_be_wrong).then_some(Fault::WrongHolder);
            return wrong.or((files.is_mixed && !is_warned).then_some(Fault::Mix));
        }
        let Event::Put(card @ Some(holder)) = event else { return None };
        let Desk { model, last_returned, .. } = *self.desks.state(state.desk);
        let is_due = card != last_returned && card != model.buffer;
        (is_due && !self.is_served(state, holder)).then_some(Fault::NotServed)
    }

    /// Whether the card on the reader is returned in time, if nothing more happens.
    fn is_served(&mut self, mut state: State, holder: Holder) -> bool {
        let mut tries = 0;
        // A state that is met again was served, or else the walk would have ended.
        while tries < TRIES && self.served[tries].insert(state.tracker, state.desk) {
            let calm = Event::Ask(self.question(state), [Mishap::None; 2]);
            let Some(end) = self.meet(&mut state, calm) else { continue };
            if end.card.is_some_and(|(files, _)| files.holder == holder) {
                break;
            }
            self.trackers.feed(&mut state.tracker, Told::Begin(Goal::NewCard, self.is_stated));
            tries += 1;
        }
        tries < TRIES
    }

    fn begin_each_try(&mut self, ended: State, from: u32, event: Event) {
        for goal in [Goal::NewCard, Goal::AnyCard, Goal::Lift] {
            let mut state = ended;
            self.trackers.feed(&mut state.tracker, Told::Begin(goal, self.is_stated));
            self.reach(state, from, Step { event, then: Some((false, goal)) });
            if self.ways.power_dips {
                self.desks.feed(&mut state.desk, Event::PowerDip);
                self.reach(state, from, Step { event, then: Some((true, goal)) });
            }
        }
    }

    fn reach(&mut self, state: State, from: u32, step: Step) {
        if self.known.insert(state.tracker, state.desk) {
            self.queue.push((state, from, step));
        }
    }

    fn way_to(&self, index: usize, last: Event) -> String {
        let steps =
            std::iter::successors(self.queue.get(index), |it| self.queue.get(it.1 as usize));
        steps.fold(format!("{last:?}"), |later, (_, _, Step { event, then })| match then {
            Some((true, goal)) => format!("{event:?}\nPowerDip {goal:?}: {later}"),
            Some((false, goal)) => format!("{event:?}\n{goal:?}: {later}"),
            None => format!("{event:?} {later}"),
        })
    }
}
