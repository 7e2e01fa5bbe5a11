//! What the tool does only on a terminal.

use std::fs::File;
use std::io::Read;
use std::process::Command;

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};

use crate::run::*;

/// Opens a pseudo-terminal without making it this process's own.
pub fn open_port(path: &str) -> File {
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    rustix::fs::open(path, flags, Mode::empty()).unwrap().into()
}

/// A new pseudo-terminal's far end, and the path of its near one.
pub fn pseudo_terminal() -> (File, String) {
    let far = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    pty::unlockpt(&far).unwrap();
    let path = pty::ptsname(&far, Vec::new()).unwrap().into_string().unwrap();
    (far.into(), path)
}

/// The outcome, and what reached the terminal that `attach` gives to one of the streams.
fn on_terminal(
    args: &[&str],
    input: &str,
    attach: fn(&mut Command, File) -> &mut Command,
) -> (Outcome, String) {
    let (mut far, path) = pseudo_terminal();
    let outcome = finish(attach(&mut tool(args), open_port(&path)), input.as_bytes());
    let mut shown = Vec::new();
    // A terminal that nobody has open ends in an error.
    far.read_to_end(&mut shown).unwrap_err();
    (outcome, String::from_utf8(shown).unwrap())
}

#[test]
fn progress_shows_only_on_a_terminal_and_is_erased() {
    let (args, list) = (["check", "--file", "-"], format!("{WOMAN}\n").repeat(10_000));
    let (outcome, shown) = on_terminal(&args, &list, Command::stderr);
    assert_eq!(shown, "\r8192 rows\r         \r");

    let piped = feed(&args, &list);
    assert_eq!((piped.stdout, &*piped.stderr), (outcome.stdout, ""));
}

#[test]
fn a_specimen_is_not_dumped_on_a_terminal() {
    for output in ["-", "/dev/stdout"] {
        let args = ["specimen", "resident", "-o", output];
        let (outcome, shown) = on_terminal(&args, "", Command::stdout);
        assert_eq!((outcome.code, &*shown), (2, ""));
        assert_has(&outcome.stderr, &["terminal"]);
    }
}

#[test]
fn a_silent_port_gets_advice() {
    let (_far, path) = pseudo_terminal();
    let failure =
        run(&["read", &format!("serial:{path}"), "--json"]).failure(2, "CNID_ERR_TIMEOUT");
    assert_has(failure["message"].as_str().unwrap(), &["baud=auto"]);
}
