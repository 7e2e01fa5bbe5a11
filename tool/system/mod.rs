//! The system calls that the standard library lacks, on Linux.

pub mod openings;
pub mod terminal;

use std::ffi::CString;
use std::io::{self, ErrorKind};
use std::os::fd::{AsRawFd, BorrowedFd};
use std::time::Duration;

use libc::{c_int, c_short};

fn checked(result: c_int) -> io::Result<c_int> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}

/// Waits until a source has one of `events`, a hang-up or an error. Says which sources have.
pub fn poll(sources: &[BorrowedFd], events: c_short, timeout: Duration) -> io::Result<Vec<bool>> {
    let watch = |source: &BorrowedFd| libc::pollfd { fd: source.as_raw_fd(), events, revents: 0 };
    let mut watched: Vec<_> = sources.iter().map(watch).collect();
    let milliseconds = timeout.as_millis().try_into().unwrap_or(c_int::MAX);
    loop {
        // SAFETY: the pointer and the count are the vector's.
        match checked(unsafe { libc::poll(watched.as_mut_ptr(), watched.len() as _, milliseconds) })
        {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result.map(|_| watched.iter().map(|it| it.revents != 0).collect()),
        }
    }
}

/// Reads standard input once, past `Stdin`'s buffer, which [`poll`] cannot see into.
pub fn read_stdin(buffer: &mut [u8]) -> io::Result<usize> {
    // SAFETY: the pointer and the length are the buffer's.
    let count = unsafe { libc::read(libc::STDIN_FILENO, buffer.as_mut_ptr().cast(), buffer.len()) };
    usize::try_from(count).map_err(|_| io::Error::last_os_error())
}

/// Whether this user may read and write the file, found without opening it.
pub fn check_access(path: &str) -> io::Result<()> {
    let path = CString::new(path)?;
    // SAFETY: the path is terminated.
    checked(unsafe { libc::access(path.as_ptr(), libc::R_OK | libc::W_OK) }).map(drop)
}
