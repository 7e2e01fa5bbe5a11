//! A link over a Unix file descriptor.
//!
//! It waits in `poll`, which leaves the host's signal mask alone. serialport's own reads and
//! writes wait in `ppoll` with an empty mask, which lets through the signals that a daemon blocks.

#![allow(unsafe_code)]

use std::io;
use std::os::fd::AsRawFd;
use std::time::Duration;

use super::{Link, WRITE_LIMIT, unplugged};

pub(in crate::reader) struct Descriptor<T: AsRawFd>(pub(super) T);

impl<T: AsRawFd> Descriptor<T> {
    pub(super) fn new(owner: T) -> io::Result<Self> {
        // SAFETY: the descriptor is open, and the call takes only integers.
        let result = unsafe { libc::fcntl(owner.as_raw_fd(), libc::F_SETFL, libc::O_NONBLOCK) };
        checked(result as isize)?;
        Ok(Descriptor(owner))
    }
}

impl<T: AsRawFd> Drop for Descriptor<T> {
    /// Closing does not end the port's lock while a forked child shares the file.
    fn drop(&mut self) {
        // SAFETY: the descriptor is open, and the call takes only integers.
        unsafe { libc::flock(self.0.as_raw_fd(), libc::LOCK_UN) };
    }
}

/// A copy of a descriptor that the caller named, which need not be open.
#[cfg(linux_kernel)]
pub(super) fn duplicate(descriptor: i32) -> io::Result<std::fs::File> {
    use std::os::fd::FromRawFd;
    // SAFETY: the call takes only integers. The copy is never 0, 1 or 2, and nothing else owns it.
    match unsafe { libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 3) } {
        -1 => Err(io::Error::last_os_error()),
        // SAFETY: as above.
        copy => Ok(unsafe { std::fs::File::from_raw_fd(copy) }),
    }
}

/// A hang-up counts as ready, so that the call that follows reports it.
pub(super) fn is_ready(
    file: &impl AsRawFd,
    events: libc::c_short,
    timeout: Duration,
) -> io::Result<bool> {
    let mut watched = libc::pollfd { fd: file.as_raw_fd(), events, revents: 0 };
    // Rounding down would make the last millisecond of a wait spin.
    let milliseconds = timeout.as_micros().div_ceil(1000).try_into().unwrap_or(libc::c_int::MAX);
    // SAFETY: the count is that of the one entry.
    match checked(unsafe { libc::poll(&mut watched, 1, milliseconds) } as isize) {
        Err(error) if error.kind() == io::ErrorKind::Interrupted => Ok(false),
        ready => ready.map(|count| count > 0),
    }
}

impl<T: AsRawFd + Send> Link for Descriptor<T> {
    fn write(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            // SAFETY: the length is the buffer's.
            match checked(unsafe {
                libc::write(self.0.as_raw_fd(), bytes.as_ptr().cast(), bytes.len())
            }) {
                Ok(count @ 1..) => bytes = &bytes[count..],
                Err(error) if error.kind() == io::ErrorKind::NotConnected => return Err(error),
                _ if is_ready(&self.0, libc::POLLOUT, WRITE_LIMIT)? => {}
                _ => return Err(io::ErrorKind::TimedOut.into()),
            }
        }
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        if !is_ready(&self.0, libc::POLLIN, timeout)? {
            return Ok(0);
        }
        // SAFETY: the length is the buffer's.
        match checked(unsafe {
            libc::read(self.0.as_raw_fd(), buffer.as_mut_ptr().cast(), buffer.len())
        })? {
            0 => Err(unplugged(io::ErrorKind::UnexpectedEof.into())),
            count => Ok(count),
        }
    }
}

fn checked(result: isize) -> io::Result<usize> {
    usize::try_from(result).map_err(|_| unplugged(io::Error::last_os_error()))
}
