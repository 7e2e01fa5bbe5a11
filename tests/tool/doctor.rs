//! `doctor`, with this test as the engineer. The reports of the simulated readers stay in
//! target/tmp/reports, from where those in tests/reports were copied.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::{fs, thread};

use cnid::card::{Card, CardKind, Field};
use cnid::chip::Chip;
use cnid::reader::Reader;
use serde_json::{Value, json};

use crate::run::*;
use crate::scripted::{Habit, Habit::*, Scripted};
use crate::terminal::pseudo_terminal;

struct Examined {
    code: i32,
    result: Value,
    report: String,
}

fn report_path(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("reports");
    fs::create_dir_all(&folder).unwrap();
    folder.join(format!("simulated-{name}.json"))
}

/// Does what each step asks, with one card or two.
fn examine(name: &str, habits: &[Habit], options: &str, cards: &[Chip]) -> Examined {
    let (reader, path) = (Scripted::start(habits), report_path(name));
    let address = format!("{}{options}", reader.address);
    let mut child = tool(&["doctor", &address, "--json", "--report", utf8(&path)]).spawn().unwrap();
    let (mut keys, mut result) = (child.stdin.take().unwrap(), Value::Null);
    for line in BufReader::new(child.stdout.take().unwrap()).lines() {
        result = serde_json::from_str(&line.unwrap()).unwrap();
        let mut key = "";
        match result["step"].as_str().unwrap_or_default() {
            "empty" | "lift" | "hurry-empty" => reader.put(None),
            "place" | "place-again" => reader.put(cards.first().cloned()),
            "hurry-place" | "probe" => reader.put(cards.last().cloned()),
            "swap" if cards.len() > 1 => (_, key) = (reader.put(cards.last().cloned()), "y"),
            _ => {}
        }
        if result["waits"] == true {
            write!(keys, "{key}\r\n").unwrap();
        }
    }
    let (code, report) = (child.wait().unwrap().code().unwrap(), fs::read_to_string(path).unwrap());
    if let Some(advised) = result["address"].as_str() {
        result["address"] = advised.strip_prefix(&reader.address).unwrap().into();
    }
    Examined { code, result, report }
}

fn specimens() -> [Chip; 2] {
    [CardKind::Resident, CardKind::HmtPermit].map(Chip::specimen)
}

impl Examined {
    fn broken(&self) -> Vec<&str> {
        let promises = self.result["promises"].as_object().unwrap();
        promises.iter().filter(|(_, it)| *it != "holds").map(|(promise, _)| &**promise).collect()
    }

    fn report(&self) -> Value {
        serde_json::from_str(&self.report).unwrap()
    }
}

/// An examination is mostly waiting, so they all run at once.
#[test]
fn each_reader_gets_its_verdicts_and_its_address() {
    let readers: [(&str, &[Habit], &[&str], &str); 11] = [
        ("usual", &[], &[], "?presence=selected&poll=50"),
        ("always-finds", &[AlwaysFinds], &[], "?presence=selected&poll=50"),
        ("always-answers", &[AlwaysAnswers], &["lift"], "?buffer=no"),
        ("no-presence", &[NoPresence], &["lift"], "?buffer=no"),
        (
            "always-finds-no-presence",
            &[AlwaysFinds, NoPresence],
            &["few_reads"],
            "?buffer=no&presence=none",
        ),
        ("ignores-presence", &[IgnoresPresence], &["lift"], "?buffer=no"),
        ("buffers-no-status", &[Buffers, NoStatus], &[], "?buffer=yes&presence=selected&poll=50"),
        (
            "buffers-no-presence",
            &[Buffers, NoPresence],
            &["lift", "no_faults", "no_miss"],
            "?buffer=yes",
        ),
        ("drops-when-idle", &[DropsWhenIdle], &["once"], "?drops=yes"),
        ("dislikes-hurry", &[DislikesHurry], &[], "?presence=selected"),
        ("keeps-first-card", &[KeepsFirstCard], &["own_data", "swap"], ""),
    ];
    thread::scope(|scope| {
        for (name, habits, broken, options) in readers {
            scope.spawn(move || {
                let examined = examine(name, habits, "", &specimens());
                assert_eq!(examined.broken(), broken, "{name}");
                assert_eq!(examined.code, i32::from(!broken.is_empty()), "{name}");
                // A better core may learn more habits, but only these readers get these options.
                let advised = examined.result["address"].as_str().unwrap();
                assert_has(advised, &options.split(['?', '&']).collect::<Vec<_>>());
                for option in ["poll=", "drops=", "buffer=", "refind=", "reset="] {
                    assert_eq!(advised.contains(option), options.contains(option), "{name}");
                }
                let shows = |habit, value| examined.result["habits"][habit] == value;
                let has = |habit| habits.contains(&habit);
                let word = |is_so| if is_so { "yes" } else { "no" };
                assert!(shows("refind", word(has(AlwaysFinds))), "{name}: {}", examined.result);
                assert!(shows("buffer", word(has(Buffers))), "{name}: {}", examined.result);
                assert!(has(AlwaysFinds) || shows("reset", word(!has(NoStatus))), "{name}");
                let report = examined.report();
                assert_eq!(report["promises"], examined.result["promises"]);
                assert_eq!(
                    [&report["report_version"], &report["simulated"]],
                    [&json!(1), &json!(true)]
                );
            });
        }
        scope.spawn(|| {
            let advised = examine("drops-stated", &[DropsWhenIdle], "?drops=yes", &specimens());
            assert_eq!((advised.code, advised.broken()), (0, vec![]));
        });
    });
}

#[test]
fn a_report_is_the_same_for_any_holder_and_host() {
    let holder = |kind, name| {
        let mut card = Card::specimen(kind);
        card.set(Field::ChineseName, name).unwrap();
        Chip::new(&card.encode().unwrap()).unwrap()
    };
    let report_of = |file, chip| {
        let examined = examine(file, &[], "?baud=9600", &[chip]);
        assert_eq!((examined.code, examined.broken()), (0, vec!["swap"]));
        assert!(examined.report.is_ascii());
        for private in ["127.0.0.1", "20240101", "/", WOMAN] {
            assert!(!examined.report.contains(private), "{private}");
        }
        let mut report = examined.report();
        assert_eq!(report["reader"], json!({"route": "tcp", "options": "baud=9600"}));
        assert_eq!(report["simulated"], false);
        report["timings"].take();
        // How often the reader is polled before the last card comes is a matter of time too.
        let calls = report["calls"].as_array_mut().unwrap();
        calls.retain(|call| call["step"] != "hurry-place");
        for command in calls.iter_mut().flat_map(|it| it["commands"].as_array_mut().unwrap()) {
            *command = command.as_str().unwrap().split_once(" us=").unwrap().0.into();
        }
        report
    };
    thread::scope(|scope| {
        let other = scope.spawn(|| report_of("holder-2", holder(CardKind::Foreign2023, "样例戊")));
        assert_eq!(
            report_of("holder-1", holder(CardKind::Resident, "样例丁")),
            other.join().unwrap()
        );
    });
}

#[test]
fn the_simulator_demonstrates_it_in_both_languages_and_no_report_is_replaced() {
    let english =
        ["demonstration", "[9/9]", "holds    Only the card", "presence=selected", "Median"];
    let chinese = ["演示", "[9/9]", "成立    只返回", "presence=selected", "中位数"];
    thread::scope(|scope| {
        for (lang, words) in [("en", english), ("zh", chinese)] {
            scope.spawn(move || {
                let folder = tempfile::tempdir().unwrap();
                let [earlier, new] =
                    ["", "-2"].map(|it| folder.path().join(format!("cnid-report{it}.json")));
                fs::write(&earlier, "earlier").unwrap();
                let mut command = tool(&["doctor", "sim:resident", "--lang", lang, "--trace"]);
                let outcome = finish(command.current_dir(&folder), b"");
                assert_eq!(outcome.code, 0, "{}", outcome.stdout);
                assert_has(&outcome.stdout, &words);
                assert_has(&outcome.stdout, &["\"sim:resident?", "cnid-report-2.json"]);
                assert_has(&outcome.stderr, &["sam-id 90 len=16"]);
                assert!(!outcome.all().contains(WOMAN) && !outcome.all().contains("20240101"));
                assert_eq!(fs::read_to_string(earlier).unwrap(), "earlier");
                assert_has(&fs::read_to_string(new).unwrap(), &["\"simulated\":true"]);
                assert_eq!(folder.path().read_dir().unwrap().count(), 2);
            });
        }
    });
}

#[test]
fn an_examination_that_cannot_go_on_says_why() {
    let [card, _] = specimens();
    for (on_reader, keys, error, outcome) in [
        (None, "", "TOOL_USAGE", "abandoned"),
        (Some(card), "\n", "CNID_ERR_CARD_PRESENT", "not-empty"),
        (None, "\n\n", "CNID_ERR_NO_CARD", "no-card"),
    ] {
        let (reader, path) = (Scripted::start(&[]), report_path(outcome));
        reader.put(on_reader);
        let result = feed(&["doctor", &reader.address, "--json", "--report", utf8(&path)], keys);
        assert_eq!(result.failure(2, error)["address"], Value::Null);
        let report: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
        assert_eq!([&report["outcome"], &report["promises"]["once"]], [outcome, "untried"]);
    }
}

#[test]
fn a_wrong_address_or_place_for_the_report_is_refused_before_the_first_step() {
    let folder = tempfile::tempdir().unwrap();
    for (address, report, error) in [
        ("COM3", "report.json", "CNID_ERR_ADDRESS"),
        ("sim:resident", "absent/report.json", "TOOL_IO"),
        ("sim:resident", ".", "TOOL_IO"),
        ("sim:resident", "-", "TOOL_USAGE"),
    ] {
        let mut command = tool(&["doctor", address, "--json", "--report", report]);
        let outcome = finish(command.current_dir(&folder), b"");
        assert_eq!((outcome.code, &outcome.object()["error"]), (2, &json!(error)));
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_port_that_another_program_holds_is_named_as_the_cause() {
    let (_far, port) = pseudo_terminal();
    let (address, path) = (format!("serial:{port}"), report_path("busy"));
    let _held = Reader::open(&address).unwrap();
    run(&["doctor", &address, "--json", "--report", utf8(&path)]).failure(2, "CNID_ERR_BUSY");
}

#[test]
fn a_private_path_stays_out_of_the_report() {
    let folder = tempfile::tempdir().unwrap();
    let (absent, path) = (folder.path().join("private-name"), folder.path().join("report.json"));
    for (route, error) in [("sdk", "CNID_ERR_LIBRARY"), ("serial", "CNID_ERR_NO_READER")] {
        let address = format!("{route}:{}", absent.display());
        run(&["doctor", &address, "--json", "--report", utf8(&path)]).failure(2, error);
        let report = fs::read_to_string(&path).unwrap();
        assert_has(&report, &[error, "no-reader", route]);
        assert!(!report.contains("private-name") && !report.contains('/'), "{report}");
    }
}
