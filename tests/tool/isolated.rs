//! `auto:` and the lists, on a machine that the test makes up: no real device or service shows.

use std::fs;
use std::os::unix::fs::OpenOptionsExt;
use std::path::PathBuf;
use std::process::Command;
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::run::*;

const NO_PCSC: &str =
    if cfg!(feature = "pcsc") { "CNID_ERR_NO_SERVICE" } else { "CNID_ERR_UNSUPPORTED" };

/// A folder whose `sys` and `dev` stand in for the real ones.
struct Machine(TempDir);

impl Machine {
    fn new() -> Machine {
        let machine = Machine(tempfile::tempdir().unwrap());
        for folder in ["dev/bus/usb/001", "sys/bus/usb/devices", "sys/class/tty"] {
            fs::create_dir_all(machine.path(folder)).unwrap();
        }
        machine
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// As the kernel shows a USB device with one interface.
    fn plug(&self, port: u8, ids: &str, [class, protocol]: [u8; 2]) {
        let (vendor, product) = ids.split_once(':').unwrap();
        let device = self.path(&format!("sys/bus/usb/devices/1-{port}"));
        let interface = device.join(format!("1-{port}:1.0"));
        fs::create_dir_all(&interface).unwrap();
        for (path, value) in [
            (device.join("idVendor"), vendor),
            (device.join("idProduct"), product),
            (device.join("product"), "Model-SN4711"),
            (device.join("busnum"), "1"),
            (device.join("devnum"), &port.to_string()),
            (device.join("bConfigurationValue"), "1"),
            (interface.join("bInterfaceClass"), &format!("{class:02x}")),
            (interface.join("bInterfaceProtocol"), &format!("{protocol:02x}")),
        ] {
            fs::write(path, format!("{value}\n")).unwrap();
        }
        let descriptors = [
            &[18, 1, 0, 2, 0, 0, 0, 64, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1][..],
            &[9, 2, 18, 0, 1, 1, 0, 0x80, 50],
            &[9, 4, 0, 0, 0, class, 0, protocol, 0],
        ];
        fs::write(device.join("descriptors"), descriptors.concat()).unwrap();
        // A plain file stands for its node, which nobody may open.
        let node = self.path(&format!("dev/bus/usb/001/{port:03}"));
        fs::File::options().write(true).create_new(true).mode(0o000).open(node).unwrap();
    }

    fn run(&self, args: &[&str]) -> Outcome {
        let script = r#"mount --bind sys /sys && mount --bind dev /dev &&
            exec setpriv ${SUDO_UID:+--reuid=$SUDO_UID} --bounding-set=-all "$@""#;
        let probe = Command::new("unshare").args(["-rmn", "true"]).output().unwrap();
        let mut command = Command::new("env");
        // Some systems allow no user namespaces.
        command.args(match probe.status.success() {
            true => ["-u", "SUDO_UID", "unshare", "-rmn"],
            false => ["sudo", "--preserve-env=LC_ALL,PCSCLITE_CSOCK_NAME", "unshare", "-mn"],
        });
        command.args(["sh", "-c", script, "sh", TOOL]).current_dir(&self.0);
        finish(&mut prepared(command, args), b"")
    }

    fn report(&self) -> String {
        fs::read_to_string(self.path("cnid-report.json")).unwrap()
    }
}

#[test]
fn read_tries_auto_and_gives_advice() {
    let machine = Machine::new();
    let failure = machine.run(&["read", "--json"]).failure(2, "CNID_ERR_NO_READER");
    assert_has(failure["message"].as_str().unwrap(), &["read serial:PORT", "cnid-tool doctor"]);
    machine
        .run(&["read", "--json", "--watch", "--timeout", "0.2"])
        .failure(2, "CNID_ERR_NO_READER");
    machine.run(&["read", "pcsc:", "--json"]).failure(2, NO_PCSC);
}

#[test]
fn readers_names_the_cause() {
    let machine = Machine::new();
    let outcome = machine.run(&["readers", "--json"]);
    let object = outcome.object();
    let problems = object["problems"].as_array().unwrap();
    let routes: Vec<_> = problems.iter().map(|problem| &problem["address"]).collect();
    assert_eq!(routes, ["pcsc:", "serial:", "usb:", "hid:"]);
    assert_eq!((outcome.code, &problems[0]["error"]), (2, &json!(NO_PCSC)));
    assert_has(&machine.run(&["readers"]).stderr, &["pcsc:", "security module"]);
}

#[test]
fn with_no_reader_the_doctor_says_what_is_attached() {
    let machine = Machine::new();
    machine.plug(2, "f001:0001", [0xFF, 0]);
    machine.plug(3, "f001:0002", [3, 0]);
    machine.plug(4, "f001:0003", [0x0B, 0]);
    // A keyboard and a disk.
    machine.plug(5, "f002:0004", [3, 1]);
    machine.plug(6, "f002:0005", [8, 0x50]);

    let outcome = machine.run(&["doctor"]);
    assert_eq!(outcome.code, 2);
    let advice = ["doctor usb:F001:0001", "doctor hid:F001:0002", "F001:0003 Model-SN4711", "CCID"];
    assert_has(&outcome.stdout, &advice);
    assert_has(&outcome.stdout, &["No reader was found", "in the way\n  pcsc:", "sdk:LIBRARY"]);
    assert!(!outcome.stdout.contains("F002"), "{}", outcome.stdout);
    assert_has(&machine.run(&["doctor", "--lang=zh"]).stdout, &["未找到读卡器", "未知的 ID"]);

    assert!(!machine.report().contains("SN4711"));
    let report: Value = serde_json::from_str(&machine.report()).unwrap();
    assert_eq!(report["attached"]["unknown_usb"][1], json!({"ids": "F001:0002", "class": "hid"}));
    assert_eq!(report["attached"]["problems"][0], json!({"route": "pcsc", "error": NO_PCSC}));
}

#[test]
fn known_readers_are_listed_and_a_missing_permission_is_named() {
    let machine = Machine::new();
    machine.plug(2, "0400:c35a", [0xFF, 0]);
    machine.plug(3, "0425:8159", [3, 0]);
    let outcome = machine.run(&["readers", "--json"]);
    let readers = json!(["usb:0400:C35A?at=1-2", "hid:0425:8159?at=1-3"]);
    assert_eq!((outcome.code, &outcome.object()["readers"]), (0, &readers));

    machine.run(&["read", "--json"]).failure(2, "CNID_ERR_PERMISSION");
    let result = machine.run(&["doctor", "--json"]).failure(2, "CNID_ERR_PERMISSION");
    assert_has(result["message"].as_str().unwrap(), &["70-cnid.rules"]);
    assert_eq!([&result["readers"], &result["unknown_usb"]], [&readers, &json!([])]);
    assert_has(&machine.report(), &[r#"{"route":"usb","ids":"0400:C35A"}"#]);
    assert!(!machine.report().contains("1-2"));
}

#[test]
fn a_reader_is_found_where_the_systems_count_of_events_never_moves() {
    let machine = Machine::new();
    fs::create_dir(machine.path("sys/kernel")).unwrap();
    fs::write(machine.path("sys/kernel/uevent_seqnum"), "7\n").unwrap();
    thread::scope(|scope| {
        scope.spawn(|| {
            thread::sleep(Duration::from_secs(1));
            machine.plug(2, "0400:c35a", [0xFF, 0]);
        });
        machine.run(&["read", "--json", "--timeout", "7"]).failure(2, "CNID_ERR_PERMISSION");
    });
}
