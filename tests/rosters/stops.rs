//! Runs that a signal or a lack of memory stops.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;
use std::thread;

use cnid::number::check_digit;
use rustix::process::{Pid, Signal, kill_process};

use crate::roster::*;
use crate::run::*;

const NAMES: &[&str] = if cfg!(feature = "workbooks") { &["a.csv", "a.xlsx"] } else { &["a.csv"] };

#[test]
fn a_signal_leaves_only_the_old_file() {
    for name in NAMES {
        for signal in [Signal::INT, Signal::TERM, Signal::HUP, Signal::KILL] {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join(name);
            fs::write(&path, "old").unwrap();
            // A background job or nohup would hand down signals that are ignored.
            let mut env = Command::new("env");
            env.args(["--default-signal", TOOL]);
            let args = ["check", "--file", "-", "--output", utf8(&path)];
            let mut child = prepared(env, &args).spawn().unwrap();
            let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
            let mut lines = BufReader::new(stdout).lines();
            let rows = filled("甲,<W>\n").repeat(100);
            let feeder = thread::spawn(move || while stdin.write_all(rows.as_bytes()).is_ok() {});
            // By now the copy has rows on the disk.
            assert_has(&lines.nth(2000).unwrap().unwrap(), &["valid"]);
            kill_process(Pid::from_child(&child), signal).unwrap();
            assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
            feeder.join().unwrap();
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1, "{name}, {signal:?}");
            assert_eq!(fs::read(path).unwrap(), b"old");
        }
    }
}

#[test]
fn a_finished_copy_has_the_old_files_permissions() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csv");
    fs::write(&path, "old").unwrap();
    fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    let mut command = tool(&["check", "--file", "-", "--output", "a.csv"]);
    assert_eq!(finish(command.current_dir(folder.path()), WOMAN.as_bytes()).code, 0);
    assert_has(&fs::read_to_string(&path).unwrap(), &[WOMAN]);
    assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn duplicates_without_memory_is_an_error() {
    let capped = |mib: u32| {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!(r#"ulimit -v {} && exec "$0" "$@""#, mib << 10), TOOL]);
        prepared(shell, &["--json", "check", "--duplicates", "--only-problems", "--file", "-"])
    };
    // The program's own size differs from build to build.
    let starts = |mib: &u32| capped(*mib).arg("--help").output().unwrap().status.success();
    let least = (8..500).step_by(2).find(starts).unwrap();
    let number = |n| {
        let body = format!(
            "110105{}{:02}{:02}{:03}",
            1950 + n / 336_000,
            1 + n / 28_000 % 12,
            1 + n / 1000 % 28,
            n % 1000
        );
        format!("{body}{}\n", check_digit(body.as_bytes()).unwrap())
    };
    let file: String = (0..600_000).map(number).collect();
    let failure = finish(&mut capped(least + 11), file.as_bytes()).failure(2, "TOOL_FORMAT");
    assert_has(failure["message"].as_str().unwrap(), &["not enough memory for --duplicates"]);
    assert!(failure["line"].as_u64().unwrap() > 10_000, "{failure}");
}
