//! Seeded holders and programs on readers of every modelled habit, with a ceiling on each count.
//! `CNID_PLACEMENTS` sets how many placements are made.

use std::collections::BTreeMap;

use super::kiosk::{Kiosk, Mistake};
use super::model::{Answers, Finds, Ways};

/// Few, because a handle's first cards are the hardest.
const PLACEMENTS_FOR_A_HANDLE: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Counted {
    Made(Mistake),
    Commands,
    Resets,
}

const FAMILIES: [&str; 3] = ["usual", "plain", "other"];

/// For each 100,000 placements, on each family of readers. They stand a little above today's counts,
/// so lower them when the tracker improves.
const CEILINGS: [(Counted, [u64; 3]); 12] = [
    (Counted::Made(Mistake::Unwarned), [0, 0, 0]),
    (Counted::Made(Mistake::WrongHolder), [0, 0, 10]),
    (Counted::Made(Mistake::Mix), [0, 10, 10]),
    (Counted::Made(Mistake::Repeat), [0, 0, 1_450]),
    (Counted::Made(Mistake::Stuck), [0, 10, 2_300]),
    (Counted::Made(Mistake::Miss), [10, 240, 320]),
    (Counted::Made(Mistake::MissAgain), [270, 720, 10_000]),
    (Counted::Made(Mistake::Reread), [1_100, 1_400, 21_000]),
    (Counted::Made(Mistake::EarlyLift), [60, 36_000, 11_500]),
    (Counted::Made(Mistake::UnseenLift), [0, 0, 0]),
    (Counted::Commands, [1_250_000, 1_550_000, 3_900_000]),
    (Counted::Resets, [6_500, 7_300, 19_500]),
];

/// The first two have only habits that were seen, so that the rest cannot hide a rise on them.
fn family(ways: &Ways) -> usize {
    let is_seen = !ways.buffers && !ways.power_dips;
    match (ways.answers, ways.finds) {
        (Answers::WhileSelected, _) if is_seen => 0,
        (Answers::AlwaysWith(_) | Answers::Never, Finds::UntilRead) if is_seen => 1,
        _ => 2,
    }
}

/// How often each thing came in at least `wanted` placements, and their number.
fn count(readers: &[Ways], wanted: usize) -> (BTreeMap<Counted, u64>, u64) {
    let (mut counts, mut placements) = (BTreeMap::new(), 0);
    let rounds = wanted.div_ceil(PLACEMENTS_FOR_A_HANDLE * readers.len());
    for (seed, ways) in (0..).zip(readers.repeat(rounds)) {
        let mut kiosk = Kiosk::new(ways, seed);
        while kiosk.judged() < PLACEMENTS_FOR_A_HANDLE {
            for mistake in kiosk.turn() {
                let story = || kiosk.desk.world().story();
                assert_ne!(mistake, Mistake::Unwarned, "{:?}\n{}", kiosk.setting, story());
                *counts.entry(Counted::Made(mistake)).or_default() += 1;
            }
        }
        placements += kiosk.judged() as u64;
        *counts.entry(Counted::Commands).or_default() += kiosk.desk.world().commands;
        *counts.entry(Counted::Resets).or_default() += kiosk.desk.world().resets;
    }
    (counts, placements)
}

#[test]
fn no_count_passes_its_ceiling() {
    let wanted = std::env::var("CNID_PLACEMENTS").map_or(45_000, |count| count.parse().unwrap());
    let mut excesses = Vec::new();
    for (index, name) in FAMILIES.into_iter().enumerate() {
        let readers: Vec<_> = Ways::all().into_iter().filter(|it| family(it) == index).collect();
        let (counts, placements) = count(&readers, wanted / FAMILIES.len());
        println!("{placements} placements on {} {name} readers. For each 100,000:", readers.len());
        for (counted, ceilings) in CEILINGS {
            let rate = (counts.get(&counted).unwrap_or(&0) * 100_000).div_ceil(placements);
            println!("{rate:>9} {counted:?}, at most {}", ceilings[index]);
            excesses.extend((rate > ceilings[index]).then_some((name, counted, rate)));
        }
        assert!(counts.keys().all(|counted| CEILINGS.iter().any(|row| row.0 == *counted)));
    }
    assert_eq!(excesses, []);
}
