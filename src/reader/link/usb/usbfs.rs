//! Linux's system calls for one USB device, as `linux/usbdevice_fs.h` declares them.
//!
//! A transfer runs in the kernel while we do other things, so none blocks and none needs a thread.
//! The kernel writes a transfer's results into our memory only inside the call that reaps it.
//! docs/platforms.md says why this is not nusb.

use std::ffi::{c_int, c_uint, c_void};
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::ptr::{self, NonNull};
use std::time::Duration;

use libc::{_IO, _IOR, _IOW, _IOWR};

use super::arrivals::MAX_PACKET;
use super::descriptors::{Endpoint, Kind};
use crate::reader::link::descriptor::is_ready;
use crate::wipe::wipe;

#[cfg(target_os = "android")]
type Ioctl = c_int;
#[cfg(target_os = "linux")]
type Ioctl = libc::Ioctl;

const GROUP: u32 = b'U' as u32;
const SUBMIT_URB: Ioctl = _IOR::<Urb>(GROUP, 10);
const DISCARD_URB: Ioctl = _IO(GROUP, 11);
const REAP_URB_NO_DELAY: Ioctl = _IOW::<*mut c_void>(GROUP, 13);
const CLAIM_INTERFACE: Ioctl = _IOR::<c_uint>(GROUP, 15);
const RELEASE_INTERFACE: Ioctl = _IOR::<c_uint>(GROUP, 16);
const TELL_DRIVER: Ioctl = _IOWR::<DriverRequest>(GROUP, 18);
const CLEAR_HALT: Ioctl = _IOR::<c_uint>(GROUP, 21);
const CONNECT: Ioctl = _IO(GROUP, 23);
const DISCONNECT_CLAIM: Ioctl = _IOR::<DisconnectClaim>(GROUP, 27);
const ONLY_FROM_THIS_DRIVER: c_uint = 1;

/// A control transfer's buffer starts with its request.
const SETUP: usize = 8;

#[repr(C)]
#[derive(Default)]
struct Urb {
    kind: u8,
    endpoint: u8,
    status: c_int,
    flags: c_uint,
    buffer: *mut u8,
    buffer_length: c_int,
    actual_length: c_int,
    start_frame: c_int,
    number_of_packets: c_int,
    error_count: c_int,
    signal: c_uint,
    context: *mut c_void,
}

#[repr(C)]
struct DriverRequest {
    interface: c_int,
    code: c_int,
    data: *mut c_void,
}

#[repr(C)]
struct DisconnectClaim {
    interface: c_uint,
    flags: c_uint,
    driver: [u8; 256],
}

#[repr(C)]
struct Memory {
    urb: Urb,
    buffer: [u8; MAX_PACKET],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Idle,
    Running,
    Done,
}

/// Room for one transfer at a time.
struct Slot {
    memory: NonNull<Memory>,
    state: State,
    endpoint: Endpoint,
}

// SAFETY: a slot owns its memory, as a box would.
unsafe impl Send for Slot {}

impl Slot {
    fn new() -> Slot {
        let memory = Box::new(Memory { urb: Urb::default(), buffer: [0; MAX_PACKET] });
        Slot { memory: Box::leak(memory).into(), state: State::Idle, endpoint: Endpoint::CONTROL }
    }

    fn memory(&mut self) -> &mut Memory {
        assert!(self.state != State::Running);
        // SAFETY: the memory is ours, and the kernel holds its address only while running.
        unsafe { self.memory.as_mut() }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        // Whoever shares the file could still reap it, and the kernel would then write here.
        if self.state == State::Running {
            return;
        }
        // SAFETY: it came from a box, and the kernel does not hold its address.
        let mut memory = unsafe { Box::from_raw(self.memory.as_ptr()) };
        wipe(&mut memory.buffer);
    }
}

/// A device with one interface claimed, and `SLOTS` transfers that can run on it at once.
pub(super) struct Usbfs<const SLOTS: usize> {
    file: File,
    interface: u8,
    owes_driver: bool,
    slots: [Slot; SLOTS],
}

/// # Safety
/// `argument` must be what the kernel expects with `request`.
unsafe fn ioctl<T>(file: &File, request: Ioctl, argument: *mut T) -> io::Result<()> {
    // SAFETY: the file is open, and the caller vouches for the rest.
    match unsafe { libc::ioctl(file.as_raw_fd(), request, argument) } {
        0.. => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}

impl<const SLOTS: usize> Usbfs<SLOTS> {
    /// Takes the interface from `driver` until we are dropped. Any other holder makes it `EBUSY`.
    pub(super) fn claim(file: File, interface: u8, driver: Option<&str>) -> io::Result<Self> {
        let mut number = c_uint::from(interface);
        let is_taken = driver.is_some_and(|name| {
            let mut claim = DisconnectClaim {
                interface: number,
                flags: ONLY_FROM_THIS_DRIVER,
                driver: [0; 256],
            };
            claim.driver[..name.len()].copy_from_slice(name.as_bytes());
            // SAFETY: the request reads this structure.
            unsafe { ioctl(&file, DISCONNECT_CLAIM, &raw mut claim) }.is_ok()
        });
        // This also succeeds where the caller has claimed it already, through the same file.
        if !is_taken {
            // SAFETY: the request reads one number.
            unsafe { ioctl(&file, CLAIM_INTERFACE, &raw mut number) }?;
        }
        let slots = std::array::from_fn(|_| Slot::new());
        Ok(Usbfs { file, interface, owes_driver: driver.is_some(), slots })
    }

    pub(super) fn state(&self, slot: usize) -> State {
        self.slots[slot].state
    }

    /// Starts a transfer that sends `bytes` and then has `room` for what the device sends.
    pub(super) fn start(
        &mut self,
        slot: usize,
        endpoint: Endpoint,
        bytes: &[u8],
        room: usize,
    ) -> io::Result<()> {
        let len = bytes.len() + room;
        if len > MAX_PACKET {
            return Err(io::ErrorKind::InvalidInput.into());
        }
        let slot = &mut self.slots[slot];
        let kind = match endpoint.kind {
            Kind::Interrupt => 1,
            Kind::Control => 2,
            Kind::Bulk => 3,
        };
        slot.memory().buffer[..bytes.len()].copy_from_slice(bytes);
        let memory = slot.memory.as_ptr();
        // SAFETY: the slot is not running, and `len` fits its buffer. Both parts of its memory stay
        // in place and untouched until the transfer is reaped, or can no longer be.
        unsafe {
            (*memory).urb = Urb {
                kind,
                endpoint: endpoint.address,
                buffer: (&raw mut (*memory).buffer).cast(),
                buffer_length: len as c_int,
                ..Urb::default()
            };
            ioctl(&self.file, SUBMIT_URB, memory)?;
        }
        (slot.state, slot.endpoint) = (State::Running, endpoint);
        Ok(())
    }

    /// Waits up to `timeout` for a transfer to end, and notes it. With no wait, notes all that have.
    pub(super) fn reap(&mut self, timeout: Duration) -> io::Result<()> {
        if !timeout.is_zero() && !is_ready(&self.file, libc::POLLOUT, timeout)? {
            return Ok(());
        }
        loop {
            let mut reaped: *mut Memory = ptr::null_mut();
            // SAFETY: the request writes one pointer, and the memory of a running slot.
            match unsafe { ioctl(&self.file, REAP_URB_NO_DELAY, &raw mut reaped) } {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => return Ok(()),
                result => result?,
            }
            for slot in self.slots.iter_mut().filter(|slot| slot.memory.as_ptr() == reaped) {
                slot.state = State::Done;
            }
            if !timeout.is_zero() || self.slots.iter().all(|slot| slot.state != State::Running) {
                return Ok(());
            }
        }
    }

    /// Ends a running transfer early. It is then reaped like any other.
    pub(super) fn discard(&mut self, slot: usize) {
        // SAFETY: the kernel only compares the address. It fails if the transfer has just ended.
        let _ = unsafe { ioctl(&self.file, DISCARD_URB, self.slots[slot].memory.as_ptr()) };
    }

    /// Shows what a finished transfer carried, wipes that, and frees the slot.
    pub(super) fn finish(&mut self, slot: usize, take: impl FnOnce(&[u8])) -> io::Result<()> {
        let slot = &mut self.slots[slot];
        let endpoint = slot.endpoint;
        let Memory { urb, buffer } = slot.memory();
        let used = &mut buffer[..urb.buffer_length as usize];
        let start = if endpoint.kind == Kind::Control { SETUP } else { 0 };
        let carried = usize::try_from(urb.actual_length).ok();
        let result = match (urb.status, carried.and_then(|len| used.get(start..start + len))) {
            (0, Some(bytes)) => {
                take(bytes);
                Ok(())
            }
            (0, None) => Err(io::ErrorKind::InvalidData.into()),
            (status, _) => Err(io::Error::from_raw_os_error(status.saturating_abs())),
        };
        wipe(used);
        let is_halted = urb.status == -libc::EPIPE && endpoint.kind != Kind::Control;
        slot.state = State::Idle;
        if is_halted {
            let mut address = c_uint::from(endpoint.address);
            // SAFETY: the request reads one number.
            unsafe { ioctl(&self.file, CLEAR_HALT, &raw mut address) }?;
        }
        result
    }
}

impl<const SLOTS: usize> Drop for Usbfs<SLOTS> {
    /// Closing the file is not enough, since the caller or a forked child may share it. The
    /// requests fail only when the device has gone.
    fn drop(&mut self) {
        for slot in 0..SLOTS {
            if self.state(slot) == State::Running {
                self.discard(slot);
            }
        }
        let _ = self.reap(Duration::ZERO);
        let mut number = c_uint::from(self.interface);
        // SAFETY: the request reads one number.
        let _ = unsafe { ioctl(&self.file, RELEASE_INTERFACE, &raw mut number) };
        if self.owes_driver {
            let mut request = DriverRequest {
                interface: self.interface.into(),
                code: CONNECT as c_int,
                data: ptr::null_mut(),
            };
            // SAFETY: the request reads this structure, and its code takes no data.
            let _ = unsafe { ioctl(&self.file, TELL_DRIVER, &raw mut request) };
        }
    }
}
