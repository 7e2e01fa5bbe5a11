//! The real tracker and procedure against modelled readers, judged from what the holders really did.
//! `search` proves the first promise, `counts` watches misses and cost, and `sequences` and `plain`
//! tell single stories.

mod counts;
mod desk;
mod dice;
mod kiosk;
mod model;
mod plain;
mod queue;
mod search;
mod sequences;
mod story;

use std::cell::Cell;

use super::tracker::{Evidence, Habits, Outcome};

type Millis = u64;
type Holder = u8;
type Rule = fn(Evidence, Habits) -> Option<Outcome>;

const A: Holder = 1;
const B: Holder = 2;

thread_local! {
    /// Takes the place of the tracker's rule, to show that the search would notice a weaker one.
    pub(super) static WEAKENED_RULE: Cell<Option<Rule>> = const { Cell::new(None) };
}
