//! Replays each report in tests/reports: today's core takes the examination on a model of that
//! report's reader.

mod model;

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{fs, thread};

use cnid::reader::{Link, Reader, Simulator};
use serde_json::Value;

use self::model::Model;
use super::address::Address;
use super::exam::{Exam, Hands, Reply};
use super::findings::{Findings, Promise, Verdict};
use super::log::Step;
use super::report::VERSION;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reports");

/// What no core could keep on a report's reader: with the options that it was examined with, and
/// with those that the doctor advised. Every other promise must hold, whatever the report says.
const EXCUSED: &[(&str, &[Promise], &[Promise])] = &[
    // A card that is dropped and found again looks newly placed, unless the address says so.
    ("simulated-drops-when-idle", &[Promise::Once], &[]),
    // With no question for the card, only a whole read shows whose it is.
    ("simulated-always-finds-no-presence", &[Promise::FewReads], &[Promise::FewReads]),
    // A card that was read is neither found nor answers, so the reader looks empty.
    ("simulated-no-presence", &[Promise::Lift], &[Promise::Lift]),
    ("simulated-ignores-presence", &[Promise::Lift], &[Promise::Lift]),
    ("simulated-sdk-hides-short-replies", &[Promise::Lift], &[Promise::Lift]),
    // Likewise where 30 03 says yes with or without a card.
    ("simulated-always-answers", &[Promise::Lift], &[Promise::Lift]),
];

/// The model as the reader's link, and as the hands that move its card.
#[derive(Clone)]
struct Bench {
    model: Arc<Mutex<Model>>,
    has_second_card: bool,
    replies: VecDeque<u8>,
}

impl Link for Bench {
    /// A fault comes at once, so that no time limit is waited out.
    fn write(&mut self, request: &[u8]) -> io::Result<()> {
        match self.model.lock().unwrap().respond([request[7], request[8]]) {
            Ok(reply) => self.replies = reply.into(),
            Err(status) if status == "CNID_ERR_TIMEOUT" => return Err(ErrorKind::TimedOut.into()),
            Err(_) => return Err(ErrorKind::Other.into()),
        }
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], _: Duration) -> io::Result<usize> {
        self.replies.read(buffer)
    }
}

impl Hands for Bench {
    fn open(&mut self, address: &Address) -> cnid::Result<Reader> {
        Reader::over(self.clone(), &address.public_options())
    }

    fn begin(&mut self, step: Step, _: Option<&Simulator>) -> Reply {
        let card = match step {
            Step::Swap if !self.has_second_card => return Reply::Skipped,
            Step::Swap | Step::HurryPlace | Step::Probe if self.has_second_card => "second",
            Step::Empty | Step::Lift | Step::HurryEmpty => "none",
            _ => "first",
        };
        self.model.lock().unwrap().now.enter(step.name(), card);
        Reply::Done
    }

    fn pause(&mut self, time: Duration) {
        self.model.lock().unwrap().now.pause(time);
    }
}

fn replay(report: &Value, options: &str) -> Findings {
    let is_for_a_link =
        |option: &&str| !option.starts_with("port=") && !option.starts_with("dialect=");
    let mut options: Vec<_> = options.split_terminator('&').filter(is_for_a_link).collect();
    // The library knows from this route, and not from a plain link, that the service powers an
    // unused card down.
    if report["reader"]["route"] == "pcsc" && !options.iter().any(|it| it.starts_with("drops=")) {
        options.push("drops=yes");
    }
    let mut bench = Bench {
        model: Arc::new(Mutex::new(Model::of(report))),
        has_second_card: report["promises"]["swap"] != "untried",
        replies: VecDeque::new(),
    };
    let address = Address::parse(&format!("link:?{}", options.join("&")));
    Findings::of(&Exam::run(&address, &mut bench, false).0)
}

/// The promises that the report tried and that do not hold in its replay.
fn failures(report: &Value, options: &str) -> Vec<Promise> {
    let promises = replay(report, options).promises.into_iter();
    let was_tried = |promise: Promise| {
        report["promises"][promise.name()].as_str().is_some_and(|it| it != "untried")
    };
    let failed = promises.filter(|(promise, now)| *now != Verdict::Holds && was_tried(*promise));
    failed.map(|(promise, _)| promise).collect()
}

/// A report may have been through an editor or a web page on its way here.
fn load(name: &str) -> Value {
    let bytes = fs::read(Path::new(FOLDER).join(format!("{name}.json"))).unwrap();
    let report: Value = serde_json::from_str(&encoding_rs::UTF_8.decode(&bytes).0).expect(name);
    let version = report["report_version"].as_u64();
    assert!(version.is_some_and(|it| (1..=VERSION).contains(&it)), "{name}: version {version:?}");
    report
}

fn check(name: &str) {
    let report = load(name);
    let outcome = report["outcome"].as_str().unwrap();
    assert!(matches!(outcome, "finished" | "no-card"), "{name}: nothing to replay in {outcome}");
    // A report does not say whose text each read gave, so no replay could show this mended.
    assert_ne!(report["promises"]["own_data"], "broken", "{name}: this needs a test of its own");
    let (_, as_examined, as_advised) =
        EXCUSED.iter().copied().find(|row| row.0 == name).unwrap_or_default();
    let examined = (&report["reader"]["options"], as_examined);
    for (options, excused) in [examined, (&report["advised_options"], as_advised)] {
        let Some(options) = options.as_str() else { continue };
        let mut failed = failures(&report, options);
        failed.retain(|promise| !excused.contains(promise));
        assert_eq!(failed, [], "{name} with {options:?}");
    }
}

#[test]
fn every_report_keeps_its_promises() {
    let files = fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().file_name());
    let files: Vec<_> = files.map(|file| file.into_string().unwrap()).collect();
    let names: Vec<_> = files.iter().map(|it| it.strip_suffix(".json").expect(it)).collect();
    assert!(EXCUSED.iter().all(|row| names.contains(&row.0)));
    // A reset's pause is real time.
    thread::scope(|scope| names.iter().for_each(|name| drop(scope.spawn(|| check(name)))));
}

#[test]
fn a_replay_shows_the_fault_that_its_report_does() {
    let report = load("simulated-drops-when-idle");
    assert_eq!(report["promises"]["once"], "broken");
    assert_eq!(failures(&report, ""), [Promise::Once]);
}

#[test]
fn a_replay_fails_a_core_that_is_wrong_about_the_reader() {
    // Told that it cannot ask, the core takes a card that is not found for one that has gone.
    assert_eq!(failures(&load("simulated-usual"), "presence=none"), [Promise::Lift]);
}

#[test]
fn a_replay_passes_a_core_that_asks_in_another_order() {
    // With these, the core searches and reads where the recorded one only asked for the card.
    for name in ["simulated-usual", "simulated-always-finds"] {
        for options in ["presence=any", "presence=selected&drops=yes&buffer=no"] {
            let mut failed = failures(&load(name), options);
            failed.retain(|promise| *promise != Promise::FewReads);
            assert_eq!(failed, [], "{name} with {options}");
        }
    }
}
