//! What Linux remembers of the attached USB devices. Reading it reaches no device.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::descriptors::{self, Interface};
use crate::reader::link::device::{Device, Ids};
use crate::{Error, Result, Status};

const DEVICES: &str = "/sys/bus/usb/devices";

/// A device's place is its name here: the bus and the chain of ports, such as `1-2.3`.
pub(in crate::reader) fn scan(wanted: &[Ids]) -> Result<Vec<Device>> {
    let entries = match fs::read_dir(DEVICES) {
        Ok(entries) => entries,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
            return Err(Status::Permission.named(DEVICES).because(error));
        }
        Err(error) => return Err(Error::from(Status::Io).because(error)),
    };
    let mut devices: Vec<_> = entries
        .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
        // The others are interfaces and root hubs.
        .filter(|name| name.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'.')))
        .filter_map(|place| Some(Device { ids: wanted_ids(&place, wanted)?, place }))
        .collect();
    devices.sort_by(|a, b| a.place.cmp(&b.place));
    Ok(devices)
}

/// The kernel's count of devices coming, going and changing. It moves after the files here have.
pub(in crate::reader) fn event_count() -> Option<u64> {
    read_number("/sys/kernel/uevent_seqnum", 10)
}

fn wanted_ids(place: &str, wanted: &[Ids]) -> Option<Ids> {
    let vendor = number(place, "idVendor", 16)?;
    wanted.iter().find(|ids| ids.vendor == vendor)?;
    Some(Ids { vendor, product: number(place, "idProduct", 16)? })
        .filter(|ids| wanted.contains(ids))
}

fn number(place: &str, name: &str, radix: u32) -> Option<u16> {
    read_number(&format!("{DEVICES}/{place}/{name}"), radix)?.try_into().ok()
}

fn read_number(path: &str, radix: u32) -> Option<u64> {
    let mut text = [0; 24];
    let len = File::open(path).ok()?.read(&mut text).ok()?;
    u64::from_str_radix(str::from_utf8(&text[..len]).ok()?.trim(), radix).ok()
}

/// None once the device has gone, or before the kernel has configured it.
pub(super) fn configuration(place: &str) -> Option<u8> {
    number(place, "bConfigurationValue", 10)?.try_into().ok()
}

pub(super) fn node(place: &str) -> Option<String> {
    let (bus, address) = (number(place, "busnum", 10)?, number(place, "devnum", 10)?);
    Some(format!("/dev/bus/usb/{bus:03}/{address:03}"))
}

pub(in crate::reader::link) fn interfaces(place: &str) -> Vec<Interface> {
    let bytes = fs::read(format!("{DEVICES}/{place}/descriptors")).unwrap_or_default();
    configuration(place).map(|value| descriptors::interfaces(&bytes, value)).unwrap_or_default()
}

/// The devices of a class, such as `hidraw`, that the kernel's HID driver made of an interface.
pub(in crate::reader::link) fn hid_children(
    place: &str,
    interface: &Interface,
    class: &str,
) -> Vec<PathBuf> {
    let inside = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten();
    let folder = format!("{DEVICES}/{place}:{}.{}", interface.configuration, interface.number);
    inside(folder.as_ref())
        .filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()))
        .flat_map(|entry| inside(&entry.path().join(class)))
        .map(|child| child.file_name().into())
        .collect()
}
