//! HID on Linux, straight on the USB interface, which the kernel's driver lends us.
//!
//! hidraw would not do: a write there blocks for up to 5 s, and GET_REPORT needs Linux 5.11.

use std::cmp::Reverse;
use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use super::{JINGLUN, NO_READER_INTERFACE, Port, REPORT, Reports, Route};
use crate::reader::link::Link;
use crate::reader::link::device::{Device, Ids};
use crate::reader::link::usb::descriptors::{Endpoint, Interface, Kind};
use crate::reader::link::usb::pipes::{Inlet, Opened, Pipes, refusal};
use crate::reader::link::usb::sysfs;
use crate::{Result, Status};

const HID_CLASS: u8 = 3;
/// How each request starts, for report 0 (HID 1.11, 7.2): an input report, and an output report.
const GET_REPORT: [u8; 4] = [0xA1, 0x01, 0, 1];
const SET_REPORT: [u8; 4] = [0x21, 0x09, 0, 2];

/// Jinglun's own library sends this before it uses the interrupt endpoints, and pauses if it is
/// answered. Whether the firmware needs it is unknown.
const SWITCH: [u8; 7] = [0x55, 0xAA, 0x04, 0x68, 0xFF, 0xFF, 0x93];
const SWITCH_PAUSE: Duration = Duration::from_millis(10);
const SWITCH_LIMIT: Duration = Duration::from_millis(500);

const OFFERED: Inlet = Inlet::First;
const ASKED: Inlet = Inlet::Second;

struct UsbPort {
    pipes: Pipes,
    number: u8,
    input: Option<Endpoint>,
    output: Option<Endpoint>,
}

pub(in crate::reader) fn scan(wanted: &[Ids]) -> Result<Vec<Device>> {
    let mut devices = sysfs::scan(wanted)?;
    devices.retain(|device| sysfs::interfaces(&device.place).iter().any(may_be_a_reader));
    Ok(devices)
}

pub(in crate::reader) fn open(device: &Device) -> Result<Box<dyn Link>> {
    link(Opened::new(device)?, Some(&device.place))
}

/// With no `place`, only the descriptors tell which interface is the reader's.
pub(in crate::reader::link) fn link(opened: Opened, place: Option<&str>) -> Result<Box<dyn Link>> {
    let ids = opened.ids;
    let interface = (opened.interfaces.iter())
        .filter(|interface| may_be_a_reader(interface))
        .max_by_key(|interface| likeness(place, interface))
        .ok_or(Status::NoReader.hint(NO_READER_INTERFACE))?;
    if place.is_some_and(|place| is_locked(place, interface)) {
        return Err(Status::Busy.into());
    }
    let (number, (input, output)) = (interface.number, endpoints(interface));
    let mut port = UsbPort { pipes: opened.claim(number, Some("usbhid"))?, number, input, output };
    if ids == JINGLUN && input.is_some() && output.is_some() {
        drop(port.switch());
        port.pipes.abandon_sending().and_then(|()| port.pipes.abandon(ASKED)).map_err(refusal)?;
    }
    Reports::link(port, ids, output.is_none()).map_err(refusal)
}

/// Any HID interface but a boot keyboard or mouse (HID 1.11, 4.2 and 4.3).
fn may_be_a_reader(interface: &Interface) -> bool {
    interface.class == HID_CLASS && !matches!((interface.subclass, interface.protocol), (1, 1 | 2))
}

/// Some readers also type, as a keyboard on another interface.
fn likeness(place: Option<&str>, interface: &Interface) -> impl Ord + use<> {
    let has_no_keys =
        place.is_none_or(|place| sysfs::hid_children(place, interface, "input").is_empty());
    let (input, output) = endpoints(interface);
    let packet = input.map(|input| input.packet.min(REPORT));
    (has_no_keys, packet, output.is_some(), Reverse(interface.number))
}

fn endpoints(interface: &Interface) -> (Option<Endpoint>, Option<Endpoint>) {
    let (inputs, outputs) = interface.endpoints(Kind::Interrupt);
    (inputs.first().copied(), outputs.first().copied())
}

/// A lock is the only way in which a program that uses hidraw can say so.
fn is_locked(place: &str, interface: &Interface) -> bool {
    sysfs::hid_children(place, interface, "hidraw").iter().any(|name| {
        File::open(Path::new("/dev").join(name))
            .is_ok_and(|node| matches!(node.try_lock(), Err(TryLockError::WouldBlock)))
    })
}

impl UsbPort {
    fn setup(&self, [a, b, c, d]: [u8; 4]) -> [u8; 8] {
        [a, b, c, d, self.number, 0, REPORT as u8, 0]
    }

    fn set_report(&mut self, report: &[u8; REPORT]) -> io::Result<()> {
        let request = [&self.setup(SET_REPORT)[..], report].concat();
        self.pipes.send(&[(Endpoint::CONTROL, &request)])
    }

    fn switch(&mut self) -> io::Result<()> {
        let mut report = [0; REPORT];
        report[..SWITCH.len()].copy_from_slice(&SWITCH);
        self.set_report(&report)?;
        let deadline = Instant::now() + SWITCH_LIMIT;
        while !self.pipes.has_packet(ASKED) {
            self.ask()?;
            let left = deadline.checked_duration_since(Instant::now());
            self.pipes.wait(left.ok_or(io::ErrorKind::TimedOut)?)?;
        }
        self.pipes.take(ASKED, |_| thread::sleep(SWITCH_PAUSE))
    }

    fn listen(&mut self) -> io::Result<()> {
        match self.input {
            Some(input) => self.pipes.listen(OFFERED, input, &[], input.packet.max(REPORT)),
            None => Ok(()),
        }
    }
}

impl Port for UsbPort {
    fn send(&mut self, report: &[u8; REPORT]) -> io::Result<()> {
        self.pipes.abandon(ASKED)?;
        match self.output {
            Some(output) => self.pipes.send(&[(output, report)]),
            None => self.set_report(report),
        }
    }

    fn ask(&mut self) -> io::Result<()> {
        match self.pipes.is_sending() {
            true => Ok(()),
            false => self.pipes.listen(ASKED, Endpoint::CONTROL, &self.setup(GET_REPORT), REPORT),
        }
    }

    fn receive(&mut self, timeout: Duration, mut take: impl FnMut(Route, &[u8])) -> io::Result<()> {
        if !self.pipes.has_packet(OFFERED) && !self.pipes.has_packet(ASKED) {
            self.listen()?;
            self.pipes.wait(timeout)?;
        }
        if self.pipes.has_packet(OFFERED) {
            self.pipes.take(OFFERED, |report| take(Route::Offered, report))?;
            return self.listen();
        }
        match self.pipes.take(ASKED, |report| take(Route::Asked, report)) {
            // A stall.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                take(Route::Asked, &[]);
                Ok(())
            }
            result => result,
        }
    }
}
