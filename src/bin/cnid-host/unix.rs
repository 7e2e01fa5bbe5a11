//! The host's surroundings on Unix. Its standard input is a socket to the parent.

use std::ffi::OsString;
use std::fs::{self, File};
use std::os::fd::{AsFd, AsRawFd, RawFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::parent_id;
use std::path::Path;
use std::{io, mem, ptr};

/// A forked copy of the parent can keep the socket open, so its id is looked at this often too.
const LOOK_MS: libc::c_int = 250;

pub struct Parent {
    id: u32,
    socket: UnixStream,
}

/// Takes the socket out of the library's sight, and sheds all else that came from the parent.
pub fn connect(_: &[OsString]) -> Option<(UnixStream, Parent)> {
    let id = parent_id();
    close_inherited();
    let socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned().ok()?);
    socket.peer_addr().ok()?;
    let null = File::open("/dev/null").ok()?;
    // SAFETY: the calls take integers and pointers to values of the right types.
    unsafe {
        libc::dup2(null.as_raw_fd(), libc::STDIN_FILENO);
        // A core dump would put card data on the disk.
        libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
        // Rust's runtime handles the first two, and the parent may have ignored the last.
        for signal in [libc::SIGSEGV, libc::SIGBUS, libc::SIGCHLD] {
            libc::signal(signal, libc::SIG_DFL);
        }
        let mut none = mem::zeroed();
        libc::sigemptyset(&mut none);
        libc::sigprocmask(libc::SIG_SETMASK, &none, ptr::null_mut());
    }
    Some((socket.try_clone().ok()?, Parent { id, socket }))
}

/// The parent's files, ports and sockets that were not marked to close on exec.
fn close_inherited() {
    let open: Vec<RawFd> = match fs::read_dir("/proc/self/fd") {
        Ok(list) => {
            list.filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok()).collect()
        }
        Err(_) => (0..0x1_0000).collect(),
    };
    for descriptor in open.into_iter().filter(|descriptor| *descriptor > libc::STDERR_FILENO) {
        // SAFETY: nothing in this program owns a descriptor yet.
        unsafe { libc::close(descriptor) };
    }
}

impl Parent {
    /// Returns when it has ended or hung up.
    pub fn wait(&self) {
        // With no events asked for, only a hang-up or an error counts.
        let mut watched = libc::pollfd { fd: self.socket.as_raw_fd(), events: 0, revents: 0 };
        // SAFETY: the count is that of the one entry.
        while unsafe { libc::poll(&mut watched, 1, LOOK_MS) } <= 0 && parent_id() == self.id {}
    }
}

/// The decoder may be adding its picture to the folder just now.
pub fn clear_away(folder: &Path) {
    let _ = (0..10).any(|_| super::remove(folder));
}

/// With whatever the library has started, and without its exit handlers, which may hang.
pub fn end_now() -> ! {
    // SAFETY: the calls take only integers. Only a group that this process leads has its id.
    unsafe {
        libc::kill(-libc::getpid(), libc::SIGKILL);
        libc::_exit(0)
    }
}
