//! Which request gets which card.

use std::net::TcpListener;
use std::os::unix::fs::symlink;
use std::sync::{Arc, Barrier};
use std::{fs, thread};

use base64::Engine;
use cnid::card::CardKind;
use cnid::chip::{BMP_SIZE, Chip};
use cnid::reader::Simulator;
use serde_json::json;

use super::*;
use crate::photo::Desk;
use crate::run::*;
use crate::simulate::simulate;

const NO_CARD: &str = "CNID_ERR_NO_CARD";

/// A service whose first card has been read, and is left on the reader.
fn after_a_read() -> Service {
    let service = Service::start(&["sim:resident?poll=10"]);
    assert_eq!(service.read("").json()["number"], WOMAN);
    service
}

fn place(service: &Service, kind: &str) -> Reply {
    service.ask(&format!("POST /v1/sim/place?kind={kind}"), &ASKING)
}

#[test]
fn each_placement_is_given_once_as_read_prints_it() {
    let service = after_a_read();
    for (kind, _) in KINDS {
        service.read("timeout=0.1").assert_error(422, NO_CARD);
        assert_eq!(place(&service, kind).status, 200);
        assert_eq!(service.read("").body, run(&["read", &format!("sim:{kind}"), "--json"]).stdout);
    }
    place(&service, "passport").assert_error(400, "TOOL_REQUEST");
    let version = env!("CARGO_PKG_VERSION");
    let address = "sim:resident?poll=10";
    assert_eq!(
        service.status(),
        json!({"version": version, "address": address, "state": "idle", "simulated": true, "fault": null})
    );
}

#[test]
fn a_card_that_was_given_is_given_again_only_on_request() {
    let service = after_a_read();
    assert_eq!(service.read("timeout=0&again=1").json()["number"], WOMAN);
    service.read("timeout=0&again=0").assert_error(422, NO_CARD);
}

#[test]
fn a_second_request_is_busy_and_the_first_keeps_its_turn() {
    let service = after_a_read();
    let first = service.waiting();
    service.read("").assert_error(409, "CNID_ERR_BUSY");
    place(&service, "foreign-2023");
    assert_eq!(Reply::from(first).json()["number"], FOREIGNER);
}

#[test]
fn a_closed_connection_does_not_swallow_the_next_card() {
    let service = after_a_read();
    for stray in ["", "\r\n", &"x".repeat(100_000)] {
        let mut closing = service.waiting();
        closing.write_all(stray.as_bytes()).unwrap();
        sleep(Duration::from_millis(50));
        drop(closing);
        service.await_state("idle");
        place(&service, "foreign-2023");
        sleep(Duration::from_millis(100));
        assert_eq!(service.read("timeout=0").json()["number"], FOREIGNER);
    }
}

#[test]
fn a_request_that_closes_at_any_moment_does_not_end_the_next() {
    let service = after_a_read();
    for round in 0..200 {
        let closing = service.send(&format!("POST /v1/read?timeout={}", round % 2), &ASKING);
        sleep(Duration::from_micros(round * 7));
        drop(closing);
        service.await_state("idle");
        service.read("timeout=0").assert_error(422, NO_CARD);
    }
}

#[test]
fn a_card_that_came_and_went_is_given_to_nobody() {
    let (mut reader, address) = simulate("resident");
    let service = Service::start(&[&address]);
    assert_eq!(service.read("").json(), specimen_json(CardKind::Resident));
    drop(service.waiting());
    service.await_state("idle");
    reader.command("place foreign-2023");
    sleep(Duration::from_millis(700));
    reader.command("lift");
    service.read("timeout=0.5").assert_error(422, NO_CARD);
    reader.command("place hmt-permit");
    assert_eq!(service.read("").json(), specimen_json(CardKind::HmtPermit));
    place(&service, "resident").assert_error(404, "TOOL_REQUEST");
}

#[test]
fn an_unplugged_reader_fails_only_that_request() {
    let folder = tempfile::tempdir().unwrap();
    let port = folder.path().join("reader");
    let service = Service::start(&[&format!("serial:{}", utf8(&port))]);
    service.read("timeout=600").assert_error(503, "CNID_ERR_NO_READER");
    assert_eq!(service.status()["fault"], "CNID_ERR_NO_READER");
    for (name, kind) in &KINDS[..2] {
        let (reader, address) = simulate(name);
        symlink(address.trim_start_matches("serial:"), &port).unwrap();
        assert_eq!(service.read("").json(), specimen_json(*kind));
        assert_eq!(service.status()["fault"], Value::Null);
        let waiting = service.waiting();
        // The link goes first, since another test may be given the terminal that it names.
        fs::remove_file(&port).unwrap();
        drop(reader);
        assert_eq!(Reply::from(waiting).status, 503);
    }
}

#[test]
fn details_come_when_asked_for() {
    let card = Service::start(&["sim:hmt-permit"]).read("details=1").json();
    let details = &card["details"];
    assert_eq!(details["validity"], "EXPIRED");
    assert_eq!(details["masked"], json!({"name": "测**", "number": "810*************13"}));
    let warning = &details["warnings"][0];
    assert_eq!((&warning["name"], &warning["suspect"]), (&json!("SIMULATED"), &json!(true)));
    assert_has(&warning.to_string(), &["Never accept", "不得接受"]);
}

#[test]
fn a_masked_service_gives_masked_cards() {
    let card = Service::start(&["sim:resident", "--mask"]).read("details=1").body;
    assert!(card.contains("110*************2X") && !card.contains("1949"), "{card}");
}

#[test]
fn a_decoder_adds_the_photo_and_its_failure_keeps_the_card() {
    let desk = Desk::with("unpack.c");
    let decoder = format!("--decoder={}", utf8(&desk.path("decoder.so")));
    let card = Service::start(&["sim:resident", &decoder]).read("").json();
    let bmp = base64::prelude::BASE64_STANDARD.decode(card["photo"].as_str().unwrap()).unwrap();
    assert_eq!((&bmp[..2], bmp.len()), (&b"BM"[..], BMP_SIZE));

    desk.save_dump([0, 1]);
    let (_reader, address) = simulate(utf8(&desk.path("dump")));
    let card = Service::start(&[&address, &decoder]).read("").json();
    assert_eq!((&card["number"], &card["photo"]), (&WOMAN.into(), &Value::Null));
    assert_has(card["photo_error"]["error"].as_str().unwrap(), &["CNID_ERR_"]);
}

#[test]
fn the_reader_rests_between_requests_and_the_log_has_no_holder() {
    let mut service = Service::start(&["sim:resident?poll=10", "--trace"]);
    service.status();
    sleep(Duration::from_millis(100));
    assert_eq!(service.read("include=fingerprints").json()["number"], WOMAN);
    sleep(Duration::from_millis(100));
    let mut stderr = service.tool.child.stderr.take().unwrap();
    drop(service);
    let mut log = String::new();
    stderr.read_to_string(&mut log).unwrap();
    assert_eq!(log.matches(" tracker ").count(), 1, "{log}");
    assert!(log.is_ascii() && !log.contains(WOMAN), "{log}");
    // The text and the photo are 1284 bytes, and fingerprints would make it more.
    assert!(log.contains(" read 90 len=1284 ") && !log.contains("finger"), "{log}");
}

/// A reader behind a loopback port, which holds back its first text until the second wait on the
/// barrier. The first wait ends when that text has been read.
fn slow_reader(simulator: Simulator, barrier: Arc<Barrier>) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("tcp:{}", listener.local_addr().unwrap());
    let mut barrier = Some(barrier);
    thread::spawn(move || {
        for mut link in listener.incoming().flatten() {
            let mut request = [0; 64];
            while let Ok(count @ 1..) = link.read(&mut request) {
                let reply = simulator.respond(&request[..count]);
                if let Some(barrier) = barrier.take_if(|_| reply.len() > 256) {
                    barrier.wait();
                    barrier.wait();
                }
                drop(link.write_all(&reply));
            }
        }
    });
    address
}

#[test]
fn a_read_for_a_closed_connection_counts_for_no_other() {
    for next in [None, Some(CardKind::Resident), Some(CardKind::HmtPermit)] {
        let (simulator, barrier) = (Simulator::new(), Arc::new(Barrier::new(2)));
        simulator.place(Chip::specimen(CardKind::Resident));
        let service = Service::start(&[&slow_reader(simulator.clone(), barrier.clone())]);
        let closing = service.waiting();
        barrier.wait();
        drop(closing);
        service.await_state("idle");
        match next {
            None => simulator.lift(),
            Some(CardKind::Resident) => {}
            Some(kind) => simulator.place(Chip::specimen(kind)),
        }
        let waiting = service.send("POST /v1/read?timeout=3", &ASKING);
        barrier.wait();
        let reply = Reply::from(waiting);
        match next {
            None => reply.assert_error(422, NO_CARD),
            Some(kind) => assert_eq!(reply.json(), specimen_json(kind)),
        }
    }
}
