//! What an examination's log shows: the promises, the habits, the timings and the advice.

use std::collections::BTreeMap;

use cnid::Status;

use super::exam::SHORT_POLL;
use super::habits;
use super::log::{Action, Call, Card, Log, Step, named};
use crate::json;

named! {
    Promise {
        OwnData = "own_data",
        Once = "once",
        NoMiss = "no_miss",
        Swap = "swap",
        Lift = "lift",
        NoFaults = "no_faults",
        FewReads = "few_reads",
    }
}

named! {
    Verdict {
        Holds = "holds",
        Broken = "broken",
        Untried = "untried",
    }
}

/// Learning a reader's habits may cost this many whole reads of a card that was returned.
const SPARE_READS: usize = 2;

pub struct Findings {
    pub promises: [(Promise, Verdict); 7],
    pub short_poll: Verdict,
    /// As address options.
    pub habits: BTreeMap<String, String>,
    /// The options to add to the address.
    pub advice: Vec<(String, String)>,
    /// By command.
    pub timings: BTreeMap<String, Timing>,
    /// How often each status came, at the usual poll.
    pub faults: BTreeMap<String, u64>,
}

pub struct Timing {
    pub count: u64,
    pub median_micros: u64,
    pub longest_micros: u64,
}

impl Verdict {
    /// Of checks that must all pass.
    fn of(checks: impl IntoIterator<Item = bool>) -> Verdict {
        match checks.into_iter().min() {
            Some(true) => Verdict::Holds,
            Some(false) => Verdict::Broken,
            None => Verdict::Untried,
        }
    }
}

impl Findings {
    pub fn of(log: &Log) -> Findings {
        let usual: Vec<_> = log.calls.iter().filter(|call| call.step.is_usual()).collect();
        let mut faults = BTreeMap::new();
        for call in usual.iter().filter(|call| call.is_fault()) {
            *faults.entry(call.visit.status.clone()).or_default() += 1;
        }
        let mut findings = Findings {
            promises: promises(log, &usual),
            short_poll: short_poll(log),
            habits: usual.iter().flat_map(|call| call.visit.habits.clone()).collect(),
            advice: Vec::new(),
            timings: timings(log),
            faults,
        };
        // The library cannot tell this from a new placement. We can, since the card did not move.
        if findings.verdict(Promise::Once) == Verdict::Broken {
            findings.habits.insert("drops".into(), "yes".into());
        }
        // The library draws nothing from a read that fails, since a dip in power empties a buffer.
        if habits::shows_no_buffer(&usual) {
            findings.habits.entry("buffer".into()).or_insert("no".into());
        }
        let commands: Vec<_> = usual.iter().flat_map(|call| &call.visit.commands).collect();
        let [said_no, said_yes] = habits::presence_answers(&commands);
        findings.advice = findings.advise(said_no);
        if said_no && !said_yes && findings.habits.get("presence").is_some_and(|it| it != "none") {
            // Another holder's card may yet get a yes, so the address does not say this.
            findings.advice.retain(|(option, _)| option != "presence");
            findings.habits.insert("presence".into(), "none".into());
        }
        // The library did without these, so they are only shown, but for a buffer. That could still
        // serve a handle's first card, and stating it costs nothing where 30 03 vouches.
        let probe: Vec<_> =
            calls_in(log, &[Step::Probe]).flat_map(|it| &it.visit.commands).collect();
        for (habit, is_so) in habits::shown_by(&probe) {
            findings.habits.entry(habit.into()).or_insert(if is_so { "yes" } else { "no" }.into());
        }
        let is = |habit, value| findings.habits.get(habit).is_some_and(|it| it == value);
        let is_advised = findings.advice.iter().any(|(option, _)| option == "buffer");
        if is("buffer", "yes") && is("presence", "selected") && !is_advised {
            findings.advice.insert(0, ("buffer".into(), "yes".into()));
        }
        findings
    }

    pub fn verdict(&self, promise: Promise) -> Verdict {
        let found = self.promises.iter().find(|(it, _)| *it == promise);
        found.map_or(Verdict::Untried, |(_, verdict)| *verdict)
    }

    /// A stated habit is believed, so only what was learnt in a sound run is stated.
    fn advise(&self, can_say_no: bool) -> Vec<(String, String)> {
        let is_sound = self
            .promises
            .iter()
            .all(|(promise, verdict)| *verdict != Verdict::Broken || *promise == Promise::FewReads);
        let mut advice: Vec<_> = self.habits.clone().into_iter().collect();
        advice.retain(|(habit, value)| match (&**habit, &**value) {
            ("drops", _) => self.verdict(Promise::Once) == Verdict::Broken,
            ("buffer", "yes") => true,
            ("buffer", _) => self.verdict(Promise::OwnData) == Verdict::Holds,
            // Stating it also says that the answer is no once the card has gone.
            ("presence", "any") => is_sound && can_say_no,
            _ => is_sound,
        });
        // Where each poll is a whole read, more polls only make more of them.
        let is_cheap = self.verdict(Promise::FewReads) == Verdict::Holds;
        if is_sound && is_cheap && self.short_poll == Verdict::Holds {
            advice.push(("poll".into(), SHORT_POLL.as_millis().to_string()));
        }
        advice
    }

    pub fn add_to(&self, object: &mut json::Object) {
        self.add_verdicts_to(object);
        self.add_timings_to(object);
    }

    pub fn add_verdicts_to(&self, object: &mut json::Object) {
        object.object("promises", |object| {
            for (promise, verdict) in self.promises {
                object.word(promise.name(), verdict.name());
            }
        });
        object.object("short_poll", |object| {
            object.number("ms", SHORT_POLL.as_millis() as u64);
            object.word("verdict", self.short_poll.name());
        });
        object.object("habits", |object| {
            self.habits.iter().for_each(|(habit, value)| _ = object.text(habit, value))
        });
    }

    pub fn add_timings_to(&self, object: &mut json::Object) {
        object.object("timings", |object| {
            for (command, timing) in &self.timings {
                object.object(command, |object| {
                    object
                        .number("count", timing.count)
                        .number("median_us", timing.median_micros)
                        .number("longest_us", timing.longest_micros);
                });
            }
        });
    }
}

fn calls_in<'a>(log: &'a Log, steps: &'a [Step]) -> impl Iterator<Item = &'a Call> {
    log.calls.iter().filter(|call| steps.contains(&call.step))
}

/// How many cards were returned in these steps, if they were taken.
fn cards_in(log: &Log, steps: &[Step]) -> Option<usize> {
    calls_in(log, steps).map(|call| usize::from(call.returned != Card::None)).reduce(|a, b| a + b)
}

/// Whether a lift was seen in this step, if it was taken.
fn saw_lift(log: &Log, step: Step) -> Option<bool> {
    let steps = [step];
    let waits = calls_in(log, &steps).filter(|call| call.action == Action::WaitLifted);
    waits.map(|call| call.gave(Status::Ok)).max()
}

fn promises(log: &Log, usual: &[&Call]) -> [(Promise, Verdict); 7] {
    use Step::*;
    let returns = usual.iter().filter(|call| call.step != Empty && call.returned != Card::None);
    let [first, again, swapped] =
        [&[Place, Leave][..], &[PlaceAgain], &[Swap]].map(|steps| cards_in(log, steps));
    let once = [first, again, swapped].into_iter().flatten().filter(|cards| *cards > 0);
    let swap = calls_in(log, &[Swap]).map(|call| call.returned == Card::Second).max();
    let early_waits = calls_in(log, &[Leave]).filter(|call| call.action == Action::WaitLifted);
    let lift = early_waits.map(|call| !call.gave(Status::Ok)).chain(saw_lift(log, Lift));
    let rereads = calls_in(log, &[Leave])
        .map(|call| call.visit.commands.iter().filter(|it| it.is_whole_read()).count())
        .reduce(|a, b| a + b);
    [
        (Promise::OwnData, Verdict::of(returns.map(|call| call.returned == call.card))),
        (Promise::Once, Verdict::of(once.map(|cards| cards == 1))),
        (Promise::NoMiss, Verdict::of([first, again].into_iter().flatten().map(|it| it > 0))),
        (Promise::Swap, Verdict::of(swap)),
        (Promise::Lift, Verdict::of(lift)),
        (Promise::NoFaults, Verdict::of(usual.iter().map(|call| !call.is_fault()))),
        (Promise::FewReads, Verdict::of(rereads.map(|reads| reads <= SPARE_READS))),
    ]
}

fn short_poll(log: &Log) -> Verdict {
    let Some(cards) = cards_in(log, &[Step::HurryPlace]) else { return Verdict::Untried };
    // A card that is still on its way down may fail a read at any poll.
    let is_sound = |call: &Call| !call.is_fault() || call.gave(Status::CardLifted);
    Verdict::of([
        saw_lift(log, Step::HurryEmpty) == Some(true),
        cards_in(log, &[Step::HurryEmpty]) == Some(0),
        cards == 1,
        calls_in(log, &[Step::HurryEmpty, Step::HurryPlace]).all(is_sound),
    ])
}

fn timings(log: &Log) -> BTreeMap<String, Timing> {
    let mut times = BTreeMap::<_, Vec<_>>::new();
    for command in log.calls.iter().flat_map(|call| &call.visit.commands) {
        // A read that fails says nothing of how long a card takes.
        if command.is_whole_read() || !command.name.starts_with("read") {
            times.entry(command.name.clone()).or_default().push(command.micros);
        }
    }
    let timing = |mut micros: Vec<u64>| {
        micros.sort_unstable();
        let count = micros.len();
        Timing {
            count: count as u64,
            median_micros: micros[count / 2],
            longest_micros: micros[count - 1],
        }
    };
    times.into_iter().map(|(command, micros)| (command, timing(micros))).collect()
}
