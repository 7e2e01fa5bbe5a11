//! A breadth-first search of all that can happen at each modelled reader: any moves of two cards,
//! cancels, lost replies and dips in power, in waits for a new card, for any card and for a lift.

mod desk;
mod machine;
mod walk;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use self::machine::Machine;
use self::walk::{Fault, Walk};
use super::model::{Answers, Ways};
use super::{Rule, WEAKENED_RULE};
use crate::reader::tracker::{Evidence, Habits, Outcome, Presence};

/// Each reader with no option, and each that buffers with `buffer=yes` too. A dip may never come, so
/// the walk of a reader whose power dips holds every history of its twin whose power does not.
fn settings() -> Vec<(Ways, bool)> {
    let readers = || Ways::all().into_iter().filter(|ways| ways.power_dips);
    assert_eq!(2 * readers().count(), 1440);
    let stated = readers().filter(|ways| ways.buffers).map(|ways| (ways, true));
    stated.chain(readers().map(|ways| (ways, false))).collect()
}

#[test]
#[cfg_attr(debug_assertions, ignore = "`make test` runs it in an optimised build")]
fn no_reader_gives_a_wrong_card_unwarned_or_leaves_a_holder_unserved() {
    let (settings, next, states) = (settings(), AtomicUsize::new(0), AtomicUsize::new(0));
    let work = || {
        let mut trackers = Machine::new();
        while let Some((ways, stated)) = settings.get(next.fetch_add(1, Relaxed)) {
            let searched = Walk::all(&mut trackers, *ways, *stated);
            let count = searched.unwrap_or_else(|(fault, way)| {
                panic!("{fault:?} on {ways:?}, buffer stated: {stated}\n{way}")
            });
            states.fetch_add(count, Relaxed);
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| (0..cores).for_each(|_| drop(scope.spawn(work))));
    println!("{states:?} states in {} searches", settings.len());
}

#[test]
#[cfg_attr(debug_assertions, ignore = "`make test` runs it in an optimised build")]
fn each_line_of_the_rule_is_needed_as_it_stands() {
    use Fault::*;
    const CONFIRMED: Outcome = Outcome::Card { is_confirmed: true, keeps_extras: false };
    let blind = Ways { answers: Answers::AlwaysWith(0x21), buffers: true, ..Ways::USUAL };
    let any = Ways { answers: Answers::ForAnyCard, ..blind };
    #[rustfmt::skip]
    let rules: [(&str, Ways, bool, Fault, Rule); 10] = [
        ("any reader's yes vouches", any, false, Mix, |it, habits| {
            it.by_the_rule(Habits { presence: Some(Presence::Selected), ..habits })
        }),
        ("a text differs from an unknown one", blind, false, WrongHolder, |it, habits| {
            Evidence { last_text: it.last_text.or(Some(0)), ..it }.by_the_rule(habits)
        }),
        ("any read before select is evidence", blind, false, WrongHolder, |it, habits| {
            Evidence { probe_failed: habits.buffer.is_some(), ..it }.by_the_rule(habits)
        }),
        ("the first text has no warning", blind, false, WrongHolder, |it, habits| {
            it.by_the_rule(habits).map(|_| CONFIRMED)
        }),
        ("the first text passes with buffer=yes", blind, true, WrongHolder, |it, habits| {
            it.by_the_rule(Habits { buffer: None, ..habits })
        }),
        ("no text is refused", blind, false, WrongHolder, |it, habits| {
            it.by_the_rule(habits).or(Some(CONFIRMED))
        }),
        ("later files need no warning", any, false, Mix, |it, habits| {
            let card = Evidence { has_extras: false, ..it }.by_the_rule(habits);
            let kept = Outcome::Card { is_confirmed: true, keeps_extras: true };
            if card == Some(CONFIRMED) && it.found_no_card { Some(kept) } else { card }
        }),
        ("a yes is no evidence", Ways::USUAL, false, NotServed, |it, habits| {
            Evidence { answers: false, ..it }.by_the_rule(habits)
        }),
        ("a new text is no evidence", blind, false, NotServed, |it, habits| {
            Evidence { last_text: None, ..it }.by_the_rule(habits)
        }),
        ("a failed read is no evidence", Ways { buffers: false, ..blind }, false, NotServed, |it, habits| {
            Evidence { probe_failed: false, ..it }.by_the_rule(habits)
        }),
    ];
    for (weakness, ways, stated, fault, rule) in rules {
        WEAKENED_RULE.set(Some(rule));
        let (found, way) = Walk::all(&mut Machine::new(), ways, stated).expect_err(weakness);
        println!("If {weakness}: {found:?} after {way}");
        assert_eq!(found, fault, "{weakness}");
    }
}
