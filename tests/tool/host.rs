//! The tool with a vendor's `sdtapi` library, which it runs in `cnid-host` if it can.

use std::fs;
use std::process::Command;

use cnid::card::CardKind;
use serde_json::Value;

use crate::photo::Desk;
use crate::run::*;

/// The stand-in with a card on it, and its address.
fn reader() -> (Desk, String) {
    let desk = Desk::built("unruly.c", &["-DUNRULY_SDTAPI"]);
    fs::rename(desk.path("decoder.so"), desk.path("libsdtapi.so")).unwrap();
    fs::write(desk.path("card.bin"), record(CardKind::Resident)).unwrap();
    let address = format!("sdk:{}", utf8(&desk.path("libsdtapi.so")));
    (desk, address)
}

#[test]
fn a_crash_of_the_library_is_a_failure_that_names_it() {
    let (desk, address) = reader();
    fs::write(desk.path("orders.txt"), "read crash once").unwrap();
    let outcome = run(&["read", &address, "--json"]);
    outcome.failure(2, "CNID_ERR_IO");
    assert_has(&outcome.stdout, &["it crashed", "libsdtapi.so"]);
    assert_eq!(run(&["read", &address, "--json"]).object()["number"], WOMAN);
}

#[test]
fn without_the_host_the_library_runs_in_the_tool_unless_the_address_insists() {
    let (desk, address) = reader();
    // Another process copies it: a child that a test forks could keep our own copy open, and busy.
    assert!(Command::new("cp").arg(TOOL).arg(desk.path("tool")).status().unwrap().success());
    let read = |address: &str| {
        let mut tool = prepared(Command::new(desk.path("tool")), &["read", address, "--json"]);
        finish(tool.current_dir(desk.path("")), b"")
    };
    assert_eq!(read(&address).object()["number"], WOMAN);
    let refusal = read(&format!("{address}?isolate=yes"));
    refusal.failure(2, "CNID_ERR_LIBRARY");
    assert_has(
        &refusal.stdout,
        &["cannot be used. Start from the cause", utf8(&desk.path("cnid-host"))],
    );
}

#[test]
fn the_doctor_says_whether_it_used_the_host() {
    let (desk, address) = reader();
    for (options, isolated) in [("", true), ("?isolate=no", false)] {
        let address = format!("{address}{options}");
        let examine = |more: &[&str]| {
            let mut tool = tool(&["doctor", &address, "--report", "report.json"]);
            finish(tool.args(more).current_dir(desk.path("")), b"")
        };
        assert_eq!(examine(&[]).stdout.contains("ran in cnid-host"), isolated);
        assert_eq!(examine(&["--json"]).objects().last().unwrap()["isolated"], isolated);
        let report = fs::read(desk.path("report.json")).unwrap();
        assert_eq!(serde_json::from_slice::<Value>(&report).unwrap()["isolated"], isolated);
    }
}
