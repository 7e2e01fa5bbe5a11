//! HID on Windows, through the system's own class driver.

#[allow(unsafe_code)]
mod overlapped;
#[allow(unsafe_code)]
mod system;

use std::fs::File;
use std::io;
use std::os::windows::fs::OpenOptionsExt;
use std::time::Duration;

use windows_sys::Win32::Foundation::{
    ERROR_DEVICE_NOT_CONNECTED, ERROR_OPERATION_ABORTED, ERROR_SHARING_VIOLATION,
};
use windows_sys::Win32::Storage::FileSystem::FILE_FLAG_OVERLAPPED;

use self::overlapped::{Job, Transfers};
use self::system::{Collection, Node};
use super::{NO_READER_INTERFACE, Port, REPORT, Reports, Route};
use crate::reader::link::Link;
use crate::reader::link::device::{Device, Ids};
use crate::reader::link::usb::arrivals::MAX_PACKET;
use crate::{Error, Result, Status};

const FIRST_VENDOR_PAGE: u16 = 0xFF00;

struct ClassPort {
    transfers: Transfers,
    /// A report that waits for the one before it.
    queued: Option<[u8; REPORT]>,
}

pub(in crate::reader) fn scan(wanted: &[Ids]) -> Result<Vec<Device>> {
    let mut devices: Vec<_> = paths(wanted)?.into_iter().map(|(device, _)| device).collect();
    devices.sort_by(|a, b| a.place.cmp(&b.place));
    devices.dedup();
    Ok(devices)
}

pub(in crate::reader) fn open(device: &Device) -> Result<Box<dyn Link>> {
    let mut failure = Error::from(Status::NoReader);
    let mut readers = Vec::new();
    for (_, path) in paths(&[device.ids])?.into_iter().filter(|(found, _)| found == device) {
        // With no access asked for, even a keyboard opens, and nothing can be sent.
        match File::options().access_mode(0).open(&path).and_then(|file| Collection::of(&file)) {
            Ok(found) if is_a_reader(&found) => {
                readers.push((found.usage_page < FIRST_VENDOR_PAGE, path));
            }
            Ok(_) if failure.status != Status::NoReader => {}
            Ok(_) => failure = Status::NoReader.hint(NO_READER_INTERFACE),
            Err(error) => failure = refusal(error),
        }
    }
    let (_, path) = readers.into_iter().min().ok_or(failure)?;
    let mut options = File::options();
    options.read(true).write(true).share_mode(0).custom_flags(FILE_FLAG_OVERLAPPED);
    let file = options.open(path).map_err(refusal)?;
    let collection = Collection::of(&file).map_err(refusal)?;
    if collection.ids != device.ids || !is_a_reader(&collection) {
        return Err(Status::NoReader.into());
    }
    system::make_room_for_a_reply(&file).map_err(refusal)?;
    let transfers =
        Transfers::new(file, collection.input_len, collection.output_len).map_err(refusal)?;
    Reports::link(ClassPort { transfers, queued: None }, device.ids, true).map_err(refusal)
}

/// Windows gives each collection of reports a path, so a device can have several.
fn paths(wanted: &[Ids]) -> Result<Vec<(Device, String)>> {
    let found = system::hid_paths()?.into_iter().filter_map(|path| {
        let ids = ids_in(&path).filter(|ids| wanted.contains(ids))?;
        // A remote desktop or a virtual bus may show a reader with no hub above it.
        let place = place_of(&path)
            .unwrap_or_else(|| format!("{:08x}", digest(&path.to_ascii_uppercase())));
        Some((Device { ids, place }, path))
    });
    Ok(found.collect())
}

/// A path reads `\\?\HID#VID_0425&PID_8159&MI_01#7&2a3b4c5d&0&0000#{GUID}`, in either case.
fn ids_in(path: &str) -> Option<Ids> {
    let path = path.to_ascii_uppercase();
    let number = |label| u16::from_str_radix(path.split_once(label)?.1.get(..4)?, 16).ok();
    Some(Ids { vendor: number("VID_")?, product: number("PID_")? })
}

/// The hub and its port. The hub's name can hold a serial number, so only a digest of it shows.
fn place_of(path: &str) -> Option<String> {
    let instance = path.split('#').take(3).collect::<Vec<_>>().join(r"\");
    let collection = Node::named(instance.strip_prefix(r"\\?\")?)?;
    // Above a collection is its device, or first its interface.
    let device = std::iter::successors(collection.parent(), Node::parent)
        .take(2)
        .find(|node| node.name().is_some_and(|name| !name.contains("&MI_")))?;
    Some(match device.port() {
        Some(port) => format!("{:08x}-{port}", digest(&device.parent()?.name()?)),
        None => format!("{:08x}", digest(&device.name()?)),
    })
}

/// FNV-1a. Users keep addresses, so this must never change.
fn digest(name: &str) -> u32 {
    name.bytes().fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// Windows counts a report's id in its length.
fn is_a_reader(collection: &Collection) -> bool {
    let fits = |len| (REPORT + 1..=MAX_PACKET + 1).contains(&len);
    fits(collection.input_len) && fits(collection.output_len)
}

fn code_of(error: &io::Error) -> Option<u32> {
    error.raw_os_error().map(i32::cast_unsigned)
}

fn refusal(error: io::Error) -> Error {
    let status = match (error.kind(), code_of(&error)) {
        (_, Some(ERROR_SHARING_VIOLATION)) => Status::Busy,
        (io::ErrorKind::PermissionDenied, _) => Status::Permission,
        (io::ErrorKind::NotFound | io::ErrorKind::NotConnected, _)
        | (_, Some(ERROR_DEVICE_NOT_CONNECTED)) => Status::NoReader,
        _ => Status::Io,
    };
    Error::from(status).because(error)
}

/// A handle that has failed is of no more use, whatever the cause.
fn gone(error: io::Error) -> io::Error {
    io::Error::new(io::ErrorKind::NotConnected, error)
}

/// Windows cancels a thread's transfers when it ends, and the caller may go on with another.
fn unless_aborted(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if code_of(&error) == Some(ERROR_OPERATION_ABORTED) => Ok(()),
        result => result.map_err(gone),
    }
}

impl ClassPort {
    /// Keeps a read running, and the reports to send moving.
    fn feed(&mut self) -> io::Result<()> {
        unless_aborted(self.transfers.finish(Job::Write, |_| {}))?;
        if self.transfers.is_idle(Job::Write)
            && let Some(report) = self.queued.take()
        {
            self.transfers.start(Job::Write, &report);
            unless_aborted(self.transfers.finish(Job::Write, |_| {}))?;
        }
        self.transfers.start(Job::Read, &[]);
        Ok(())
    }
}

impl Port for ClassPort {
    fn send(&mut self, report: &[u8; REPORT]) -> io::Result<()> {
        self.transfers.abandon(Job::Ask);
        self.queued = Some(*report);
        self.feed()
    }

    fn ask(&mut self) -> io::Result<()> {
        if self.transfers.is_idle(Job::Write) {
            self.transfers.start(Job::Ask, &[]);
        }
        Ok(())
    }

    fn receive(&mut self, timeout: Duration, mut take: impl FnMut(Route, &[u8])) -> io::Result<()> {
        self.transfers.start(Job::Read, &[]);
        match self.transfers.wait(timeout)? {
            Some(Job::Read) => {
                unless_aborted(self.transfers.finish(Job::Read, |got| take(Route::Offered, got)))?;
            }
            // A refusal comes under several codes. If the device has gone, the read says so.
            Some(Job::Ask) => {
                let asked = self.transfers.finish(Job::Ask, |got| take(Route::Asked, got));
                asked.unwrap_or_else(|_| take(Route::Asked, &[]));
            }
            Some(Job::Write) | None => {}
        }
        self.feed()
    }
}
