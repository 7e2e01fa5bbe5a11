//! Decides each command and each result for one slot. It has no I/O and no clock.
//!
//! The promises, in order. Where the replies cannot tell two apart, the earlier one wins.
//! 1. Never another holder's data, or a mix of two cards, without the warning.
//! 2. Never a card left on the reader a second time.
//! 3. Never a missed placement, and never a reader that stays stuck.
//! 4. Few commands: a whole read takes a second, and may beep.
//!
//! A try is a walk through steps, each of which asks one thing. `table.rs` says what follows each
//! answer, and `rule.rs` whether a text is the card's.

mod habits;
mod rule;
mod table;
mod terms;

use std::fmt;

pub(super) use self::habits::{Habits, Presence};
pub(super) use self::rule::Evidence;
pub(super) use self::terms::{Ask, Digest, Goal, Next, Outcome, Verdict};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Card {
    #[default]
    Empty,
    /// A card was found that no caller has had, unless its text is this one.
    Owed(Option<Digest>),
    /// A card was returned, and is not known to have left.
    Held(Digest),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Step {
    /// 30 03: is the last card still there?
    Follow,
    #[default]
    Search,
    /// A read before select: has the SAM a text to serve?
    Probe,
    /// A search after a probe that gave a text: is the card still unread?
    Recheck,
    /// 30 03 just before select, once for a handle: can it say no?
    Calibrate,
    Select,
    Read,
    /// 30 03 or a search, after a failure: is a card still there?
    Explain,
    Extras,
    /// 30 03 after the last file: is the card still there?
    Verify,
    /// A search after the last file: is another card there, or this one again?
    Settle,
    Reset,
    Pause,
    End(Outcome),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Tracker {
    card: Card,
    /// The card has answered 30 03, and we have not searched since: its silence is a lift.
    is_answering: bool,
    /// The searches fail, so a card that is found next is newly placed.
    is_unfound: bool,
    /// A card that is wanted and not found gets one read, and then one reset.
    has_spent_read: bool,
    has_spent_reset: bool,
    is_resetting: bool,
    /// The link saw the held card go, and no call has asked since.
    saw_lift: bool,
    last_text: Option<Digest>,
    /// 30 03 vouched for the last text, so the next needs no probe.
    has_vouched: bool,
    has_returned: bool,
    stated: Habits,
    seen: Habits,
    attempt: Attempt,
}

/// What is known within one try.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Attempt {
    goal: Goal,
    step: Step,
    is_second_asking: bool,
    has_selected: bool,
    has_reset: bool,
    /// What `Calibrate` showed. It counts once select proves that the card was there.
    calibration: Option<Presence>,
    evidence: Evidence,
}

impl Tracker {
    /// For another slot, which may be this reader under a new name, with its card still on it.
    pub(super) fn for_new_slot(&self) -> Tracker {
        let card = self.returned().map_or(Card::Empty, Card::Held);
        Tracker { card, has_returned: self.has_returned, ..Tracker::default() }
    }

    pub(super) fn remembers_a_card(&self) -> bool {
        self.card != Card::Empty
    }

    /// The text that must not be returned again.
    fn returned(&self) -> Option<Digest> {
        match self.card {
            Card::Empty => None,
            Card::Owed(text) => text,
            Card::Held(text) => Some(text),
        }
    }

    fn habits(&self) -> Habits {
        self.stated.or(self.seen)
    }
}

/// For the trace: the state and the habits, and never a digest.
impl fmt::Display for Tracker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state = match self.card {
            Card::Empty => "empty",
            Card::Owed(_) => "owed",
            Card::Held(_) => "held",
        };
        write!(f, "state={state}{}", self.habits())
    }
}
