//! `read`, with no device. `simulate` has the reads over a port, and `isolated` the default address.

use cnid::card::CardKind;
use cnid::chip::Chip;
use serde_json::json;

use crate::run::*;
use crate::scripted::{Habit, Scripted};

#[test]
fn a_read_gives_the_cards_fields_and_nothing_more() {
    for (name, kind) in KINDS {
        let mut expected = specimen_json(kind);
        expected["warnings"] = json!(["SIMULATED"]);
        let outcome = run(&["read", &format!("sim:{name}"), "--json"]);
        assert_eq!((outcome.code, outcome.object()), (0, expected));
    }
}

#[test]
fn other_files_are_read_only_when_asked_for() {
    let files = |include| {
        run(&["read", "sim:resident", "--json", "--include", include]).object()["files"].take()
    };
    let without = files("addresses,management");
    assert_eq!(without["addresses"], json!(["北京市海淀区示例路3号"]));
    assert_eq!(without["management"], "01".repeat(28));
    assert_eq!(without["fingerprints"], json!([]));
    let first = json!({"finger": 12, "result": 1, "quality": 80});
    assert_eq!(files("fingerprints")["fingerprints"][0], first);
}

#[test]
fn a_card_left_lying_is_shown_once() {
    let outcome = run(&["read", "sim:resident?poll=5", "--watch", "--timeout", "0.3", "--json"]);
    assert_eq!((outcome.code, outcome.objects().len()), (0, 1));
}

#[test]
fn again_reads_a_card_that_an_earlier_run_has_read() {
    let reader = Scripted::start(&[Habit::NoPresence, Habit::NoStatus]);
    reader.put(Some(Chip::specimen(CardKind::Resident)));
    let read =
        |more: &[&str]| run(&[&["read", &reader.address, "--json", "--timeout=0"], more].concat());
    let first = read(&[]);
    assert_eq!((first.code, &first.object()["warnings"]), (0, &json!(["UNCONFIRMED"])));
    assert_eq!(read(&[]).object()["error"], "CNID_ERR_NO_CARD");
    assert_eq!(read(&["--again"]).object(), first.object());
}

#[test]
fn a_wrong_address_gets_advice() {
    run(&["read", "COM3", "--json"]).failure(2, "CNID_ERR_ADDRESS");
    let folder = tempfile::tempdir().unwrap();
    let address = format!("serial:{}", folder.path().join("absent").display());
    let outcome = run(&["read", &address]);
    assert_eq!(outcome.code, 2);
    assert_has(&outcome.stderr, &["No reader was found", "cnid-tool readers"]);
}
