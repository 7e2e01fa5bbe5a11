//! One interface of a USB device on Linux: a queue of requests going out, and two ways in.

use std::collections::VecDeque;
use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::time::{Duration, Instant};

use super::descriptors::{self, Endpoint, Interface};
use super::sysfs;
use super::usbfs::{State, Usbfs};
use crate::reader::link::device::{Device, Ids};
use crate::{Error, Result, Status};

/// Each way in has one transfer at a time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::reader::link) enum Inlet {
    First,
    Second,
}

/// The slot after the inlets'.
const OUTLET: usize = 2;

/// A device that listens takes a piece in a millisecond or two.
const PIECE_LIMIT: Duration = Duration::from_millis(25);

/// A request that repeats the last one is a poll, and waking for each of its transfers would be
/// most of a waiting kiosk's processor time. They are left this long, and collected together.
const DOZE: Duration = Duration::from_millis(20);

/// A device that has let a control request lie this long has lost it (USB 2.0, 9.2.6.4).
const CONTROL_LIMIT: Duration = Duration::from_secs(5);

/// A device that is open.
pub(in crate::reader::link) struct Opened {
    file: File,
    pub(in crate::reader::link) ids: Ids,
    pub(in crate::reader::link) interfaces: Vec<Interface>,
}

pub(in crate::reader::link) struct Pipes {
    usbfs: Usbfs<3>,
    outbox: VecDeque<Piece>,
    /// When to give up the piece that is being sent. Other than a control request, it can wait.
    expiry: Option<Instant>,
    last_request: Vec<u8>,
    doze_ends: Option<Instant>,
}

struct Piece {
    endpoint: Endpoint,
    bytes: Vec<u8>,
    opens_request: bool,
}

impl Opened {
    pub(in crate::reader::link) fn new(device: &Device) -> Result<Opened> {
        let node = sysfs::node(&device.place).ok_or(Status::NoReader)?;
        let file = File::options().read(true).write(true).open(node).map_err(refusal)?;
        let configuration = sysfs::configuration(&device.place).ok_or(Status::NoReader)?;
        let opened = Opened::of(file, Some(configuration))?;
        // Another device may have taken the place since the scan.
        if opened.ids == device.ids { Ok(opened) } else { Err(Status::NoReader.into()) }
    }

    /// With no `configuration` it is the first, as the kernel chooses unless it is told otherwise.
    pub(in crate::reader::link) fn of(file: File, configuration: Option<u8>) -> Result<Opened> {
        // These are the kernel's copies. The file's position may be the caller's too.
        let (mut bytes, mut piece) = (Vec::new(), [0; 512]);
        while let count @ 1.. = file.read_at(&mut piece, bytes.len() as u64).map_err(refusal)? {
            bytes.extend(&piece[..count]);
        }
        let ids = descriptors::ids(&bytes).ok_or(Status::NoReader)?;
        let configuration = configuration.or(descriptors::first_configuration(&bytes));
        let interfaces = descriptors::interfaces(&bytes, configuration.ok_or(Status::NoReader)?);
        Ok(Opened { file, ids, interfaces })
    }

    /// `driver` is the kernel's driver that may be asked to step aside.
    pub(in crate::reader::link) fn claim(self, number: u8, driver: Option<&str>) -> Result<Pipes> {
        let usbfs = Usbfs::claim(self.file, number, driver).map_err(refusal)?;
        Ok(Pipes {
            usbfs,
            outbox: VecDeque::new(),
            expiry: None,
            last_request: Vec::new(),
            doze_ends: None,
        })
    }
}

impl Pipes {
    /// Queues a request's pieces, and waits only briefly: a SAM takes nothing while it reads a card.
    /// A request that has begun is always finished, and one that has not gives way to this one.
    pub(in crate::reader::link) fn send(&mut self, pieces: &[(Endpoint, &[u8])]) -> io::Result<()> {
        if self.expiry.is_some_and(|expiry| Instant::now() >= expiry) {
            self.drop_transfer(OUTLET)?;
        }
        self.doze_ends = None;
        let begun = self.outbox.iter().take_while(|piece| !piece.opens_request).count();
        self.outbox.truncate(begun);
        self.outbox.extend(pieces.iter().enumerate().map(|(index, &(endpoint, bytes))| Piece {
            endpoint,
            bytes: bytes.to_vec(),
            opens_request: index == 0,
        }));
        self.feed().map_err(fault)?;
        // Or a cancel and a close could leave the device with a header, waiting for its body.
        let deadline = Instant::now() + PIECE_LIMIT;
        while !self.outbox.is_empty()
            && let Some(left) = deadline.checked_duration_since(Instant::now())
        {
            self.wait(left)?;
        }
        let request = pieces.iter().flat_map(|piece| piece.1).copied();
        if self.last_request.iter().copied().eq(request.clone()) {
            self.doze_ends = self.outbox.is_empty().then(|| Instant::now() + DOZE);
        } else {
            self.last_request = request.collect();
        }
        Ok(())
    }

    pub(in crate::reader::link) fn is_sending(&self) -> bool {
        self.usbfs.state(OUTLET) != State::Idle
    }

    fn feed(&mut self) -> io::Result<()> {
        if self.usbfs.state(OUTLET) == State::Done {
            self.usbfs.finish(OUTLET, |_| {}).inspect_err(|_| self.outbox.clear())?;
        }
        if !self.is_sending()
            && let Some(piece) = self.outbox.pop_front()
        {
            self.usbfs.start(OUTLET, piece.endpoint, &piece.bytes, 0)?;
            self.expiry =
                (piece.endpoint == Endpoint::CONTROL).then(|| Instant::now() + CONTROL_LIMIT);
        }
        Ok(())
    }

    /// Asks for up to `room` bytes, unless the inlet already has. Only control takes a `setup`.
    pub(in crate::reader::link) fn listen(
        &mut self,
        inlet: Inlet,
        endpoint: Endpoint,
        setup: &[u8],
        room: usize,
    ) -> io::Result<()> {
        match self.usbfs.state(inlet as usize) {
            State::Idle => self.usbfs.start(inlet as usize, endpoint, setup, room).map_err(fault),
            State::Running | State::Done => Ok(()),
        }
    }

    /// Drops an inlet's transfer, and whatever it brought.
    pub(in crate::reader::link) fn abandon(&mut self, inlet: Inlet) -> io::Result<()> {
        self.drop_transfer(inlet as usize)
    }

    /// Drops the piece that is being sent.
    pub(in crate::reader::link) fn abandon_sending(&mut self) -> io::Result<()> {
        self.drop_transfer(OUTLET)
    }

    fn drop_transfer(&mut self, slot: usize) -> io::Result<()> {
        if self.usbfs.state(slot) == State::Running {
            self.usbfs.discard(slot);
            self.usbfs.reap(Duration::ZERO).map_err(fault)?;
        }
        if self.usbfs.state(slot) == State::Done {
            let _ = self.usbfs.finish(slot, |_| {});
        }
        Ok(())
    }

    /// Waits up to `timeout` for any transfer to end, and keeps the requests moving.
    pub(in crate::reader::link) fn wait(&mut self, mut timeout: Duration) -> io::Result<()> {
        let doze = self.doze_ends.and_then(|end| end.checked_duration_since(Instant::now()));
        if let Some(doze) = doze {
            std::thread::sleep(doze.min(std::mem::take(&mut timeout)));
        }
        self.usbfs.reap(timeout).and_then(|()| self.feed()).map_err(fault)
    }

    pub(in crate::reader::link) fn has_packet(&self, inlet: Inlet) -> bool {
        self.usbfs.state(inlet as usize) == State::Done
    }

    /// Shows the inlet's packet, if it has one.
    pub(in crate::reader::link) fn take(
        &mut self,
        inlet: Inlet,
        take: impl FnOnce(&[u8]),
    ) -> io::Result<()> {
        match self.has_packet(inlet) {
            true => self.usbfs.finish(inlet as usize, take).map_err(fault),
            false => Ok(()),
        }
    }
}

/// A pulled plug shows as one of several errors until the hub reports it.
fn fault(error: io::Error) -> io::Error {
    match error.raw_os_error() {
        None | Some(libc::EPIPE | libc::EOVERFLOW | libc::ENOMEM) => error,
        Some(_) => io::Error::new(io::ErrorKind::NotConnected, error),
    }
}

pub(in crate::reader::link) fn refusal(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::PermissionDenied => Status::Permission.hint(&[
            "for a USB or HID reader, copy 70-cnid.rules to /etc/udev/rules.d and plug it in again",
            "USB 或 HID 读卡器请将 70-cnid.rules 复制到 /etc/udev/rules.d，再重新插拔",
        ]),
        io::ErrorKind::ResourceBusy => Status::Busy.into(),
        io::ErrorKind::NotFound | io::ErrorKind::NotConnected => Status::NoReader.into(),
        _ if error.raw_os_error() == Some(libc::ENODEV) => Status::NoReader.into(),
        _ => Status::Io.into(),
    }
    .because(error)
}
