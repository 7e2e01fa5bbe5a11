//! `specimen`

use std::fs;

use cnid::card::CardKind;
use serde_json::{Value, json};

use crate::run::*;

fn specimen(kind: &str, assignments: &[&str]) -> Outcome {
    let options = assignments.iter().flat_map(|assignment| ["--set", assignment]);
    run(&["specimen", kind].into_iter().chain(options).collect::<Vec<_>>())
}

fn decoded(kind: &str, assignments: &[&str]) -> Value {
    feed(&["decode", "--json", "-"], specimen(kind, assignments).bytes).object()
}

#[test]
fn each_kind_is_the_librarys_record() {
    for (name, kind) in KINDS {
        let outcome = specimen(name, &[]);
        assert_eq!(
            (outcome.code, &outcome.bytes[..], &*outcome.stderr),
            (0, &record(kind)[..], "")
        );
    }
}

#[test]
fn fields_are_overridden_by_their_json_names() {
    let number = format!("number={MAN}");
    let card = decoded(
        "resident",
        &["name=测试丁", "sex=1", &number, "birth=1880-01-01", "valid_to=长期"],
    );
    assert_eq!([&card["name"], &card["number"], &card["birth"]], ["测试丁", MAN, "1880-01-01"]);
    assert_eq!([&card["long_term"], &card["warnings"]], [&json!(true), &json!([])]);

    let card = decoded("foreign-2023", &["name=SAMPLE,TEST"]);
    assert_eq!([&card["english_name"], &card["chinese_name"]], ["SAMPLE,TEST", ""]);
    let card = decoded("foreign-2023", &["name=测试丁", "english_name=A=B"]);
    assert_eq!([&card["english_name"], &card["chinese_name"]], ["A=B", "测试丁"]);
    assert_eq!(decoded("resident", &["chinese_name="])["name"], "");
}

#[test]
fn a_contradiction_is_written_and_pointed_out() {
    let outcome = specimen("resident", &["sex=1"]);
    assert_eq!((outcome.code, outcome.bytes.len()), (0, 256));
    assert_has(&outcome.stderr, &["CNID_WARN_SEX_MISMATCH"]);
}

#[test]
fn what_cannot_be_stored_writes_nothing() {
    let long_name = format!("name={}", "测".repeat(16));
    for assignment in
        [&long_name, "number=123", "sex=3", "pass_number=H1", "ethnicity=汉", "name", "name=\u{1B}"]
    {
        let outcome = specimen("resident", &[assignment]);
        assert_eq!((outcome.code, outcome.bytes.len()), (2, 0), "{assignment}");
    }
    let outcome = run(&["specimen", "passport", "--json"]);
    assert_eq!((outcome.code, outcome.bytes.len()), (2, 0));
    assert_has(&outcome.stderr, &["\"error\":\"TOOL_USAGE\"", "hmt-permit, foreign-2017"]);
}

#[test]
fn a_file_is_replaced_whole_or_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("card.bin");
    fs::write(&path, [7; 1000]).unwrap();

    assert_eq!(run(&["specimen", "resident", "--set", "number=1", "-o", utf8(&path)]).code, 2);
    assert_eq!(fs::read(&path).unwrap(), [7; 1000]);
    assert_eq!(run(&["specimen", "resident", "--output", utf8(&path)]).code, 0);
    assert_eq!(fs::read(&path).unwrap(), record(CardKind::Resident));

    for unwritable in [folder.path(), &folder.path().join("absent/card.bin")] {
        run(&["specimen", "resident", "--json", "-o", utf8(unwritable)]).failure(2, "TOOL_IO");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed() {
    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["card.bin", "link.bin"].map(|name| folder.path().join(name));
    fs::write(&file, "").unwrap();
    std::os::unix::fs::symlink(&file, &link).unwrap();
    run(&["specimen", "resident", "-o", utf8(&link)]);
    assert_eq!(fs::read(&file).unwrap(), record(CardKind::Resident));
}
