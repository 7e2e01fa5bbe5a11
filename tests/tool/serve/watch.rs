//! The watch's route, and its receipts.

use std::io::{BufRead, BufReader};

use cnid::card::{CardKind, Field};
use cnid::chip::Chip;

use super::*;
use crate::run::*;
use crate::scripted::{Habit, Scripted};

struct Watch(BufReader<TcpStream>);

impl Watch {
    fn start(service: &Service) -> Watch {
        Watch(BufReader::new(service.send("POST /v1/watch", &ASKING)))
    }

    /// It passes over the head, the chunks' sizes and the empty lines.
    #[track_caller]
    fn hears(&mut self, event: &str) -> Value {
        let line = (&mut self.0).lines().take(200).flatten().find(|line| line.starts_with('{'));
        let heard: Value = serde_json::from_str(&line.expect(event)).unwrap();
        assert_eq!(heard["type"], event, "{heard}");
        heard
    }

    /// An empty line comes each second, so three of them span several of the watch's waits.
    #[track_caller]
    fn hears_nothing(&mut self) {
        let mut lines = (&mut self.0).lines().map(Result::unwrap);
        for _ in 0..3 {
            let line = lines.find(|line| line == "1" || line.starts_with('{'));
            assert_eq!(line.unwrap(), "1", "the size of an empty line's chunk");
        }
    }
}

/// A watch that has taken a card, on a reader where only a read tells one card from the next.
fn watch_with_a_card_that_is_found_again() -> (Scripted, Service, Watch) {
    let reader = Scripted::start(&[Habit::AlwaysFinds, Habit::NoPresence]);
    reader.put(Some(Chip::specimen(CardKind::Resident)));
    let service = Service::start(&[&format!("{}?poll=10", reader.address)]);
    let mut watch = Watch::start(&service);
    watch.hears("placed");
    let card = watch.hears("card");
    assert_eq!(card["card"]["number"], WOMAN);
    service.ask(&format!("POST /v1/taken?id={}", card["id"]), &[HOST]);
    (reader, service, watch)
}

#[test]
fn a_card_that_is_swapped_between_two_searches_is_told() {
    let (reader, _service, mut watch) = watch_with_a_card_that_is_found_again();
    watch.hears_nothing();
    let next = Chip::specimen(CardKind::HmtPermit);
    reader.put(Some(next.clone()));
    watch.hears("lifted");
    assert_eq!(watch.hears("card")["card"]["number"], next.card().unwrap().get(Field::Number));
    reader.put(None);
    watch.hears("lifted");
    watch.hears("ready");
}

#[test]
fn a_card_that_an_earlier_watch_took_is_not_told_as_placed() {
    let (reader, service, earlier) = watch_with_a_card_that_is_found_again();
    drop(earlier);
    service.await_state("idle");
    let mut watch = Watch::start(&service);
    watch.hears("ready");
    watch.hears_nothing();
    reader.put(None);
    watch.hears_nothing();
    reader.put(Some(Chip::specimen(CardKind::Resident)));
    watch.hears("placed");
    assert_eq!(watch.hears("card")["card"]["number"], WOMAN);
}

#[test]
fn a_card_goes_to_each_next_watch_until_one_takes_it() {
    let service = Service::start(&["sim:resident?poll=10"]);
    let mut first = Watch::start(&service);
    first.hears("placed");
    let earlier = first.hears("card");
    assert_eq!(earlier["card"]["number"], WOMAN);

    let mut second = Watch::start(&service);
    assert_eq!(second.hears("fault")["error"], "CNID_ERR_BUSY");
    service.read("timeout=0").assert_error(409, "CNID_ERR_BUSY");
    drop(first);
    let card = second.hears("card");
    assert_eq!(card["card"], earlier["card"]);

    assert_eq!(service.ask(&format!("POST /v1/taken?id={}", card["id"]), &[HOST]).status, 200);
    drop(second);
    service.await_state("idle");
    Watch::start(&service).hears("ready");
}

#[test]
fn a_watch_is_guarded_as_a_read_is() {
    let service = Service::start(&["sim:resident"]);
    service.ask("POST /v1/watch", &[HOST]).assert_error(403, "TOOL_FORBIDDEN");
    service.ask("GET /v1/watch", &ASKING).assert_error(405, "TOOL_REQUEST");
    let stranger = [HOST, "Origin: https://other.example"];
    service.ask("POST /v1/taken?id=1", &stranger).assert_error(403, "TOOL_FORBIDDEN");
    service.ask("POST /v1/taken?id=x", &[HOST]).assert_error(400, "TOOL_REQUEST");
}

#[test]
fn a_trace_that_nobody_reads_does_not_stall_the_service() {
    let mut service = Service::start(&["sim:resident?poll=0", "--trace"]);
    // Each read is several lines, so these are far more than a pipe and the queue hold.
    for _ in 0..1000 {
        assert_eq!(service.read("again=1").json()["number"], WOMAN);
    }
    let mut log = BufReader::new(service.tool.child.stderr.take().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().contains("lines of the trace were dropped")));
}
