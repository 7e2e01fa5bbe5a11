//! Terminals and pseudo-terminals.

use std::fs::File;
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;

use libc::c_uint;

use super::checked;

/// Opens a terminal that neither blocks nor becomes the controlling one.
pub fn open(path: &str) -> io::Result<File> {
    let flags = libc::O_NOCTTY | libc::O_NONBLOCK;
    File::options().read(true).write(true).custom_flags(flags).open(path)
}

/// A new pseudo-terminal's own end, and the path of its other end.
pub fn create() -> io::Result<(File, String)> {
    let ours = open("/dev/ptmx")?;
    let mut number: c_uint = 0;
    // SAFETY: the file is open, and TIOCGPTN writes one unsigned int.
    unsafe {
        checked(libc::unlockpt(ours.as_raw_fd()))?;
        checked(libc::ioctl(ours.as_raw_fd(), libc::TIOCGPTN, &raw mut number))?;
    }
    Ok((ours, format!("/dev/pts/{number}")))
}

pub fn make_raw(terminal: &File) -> io::Result<()> {
    let mut mode = MaybeUninit::<libc::termios>::zeroed();
    // SAFETY: the file is open, and `mode` is a termios.
    unsafe {
        checked(libc::tcgetattr(terminal.as_raw_fd(), mode.as_mut_ptr()))?;
        libc::cfmakeraw(mode.as_mut_ptr());
        checked(libc::tcsetattr(terminal.as_raw_fd(), libc::TCSANOW, mode.as_ptr())).map(drop)
    }
}

/// Ends a client's exclusive use, and drops what it left unread.
pub fn release(terminal: &File) -> io::Result<()> {
    // SAFETY: the file is open, and the request takes no argument.
    checked(unsafe { libc::ioctl(terminal.as_raw_fd(), libc::TIOCNXCL) })?;
    discard_input(terminal)
}

pub fn discard_input(terminal: &impl AsRawFd) -> io::Result<()> {
    // SAFETY: the call takes no pointer.
    checked(unsafe { libc::tcflush(terminal.as_raw_fd(), libc::TCIFLUSH) }).map(drop)
}

/// Whether standard input is a terminal that another job has in the foreground.
pub fn is_background_job() -> bool {
    // SAFETY: neither call takes a pointer.
    unsafe { checked(libc::tcgetpgrp(libc::STDIN_FILENO)).is_ok_and(|job| job != libc::getpgrp()) }
}
