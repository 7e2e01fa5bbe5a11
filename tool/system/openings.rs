//! Each opening and closing of a file, from inotify.

use std::ffi::CString;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd, FromRawFd};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use libc::{c_int, inotify_event};

use super::checked;

pub enum Event {
    Opened,
    Closed,
}

pub struct Openings {
    events: File,
    watch: c_int,
}

impl Openings {
    pub fn of(path: &Path) -> io::Result<Openings> {
        // SAFETY: the descriptor is new, so the file is its only owner.
        let events = unsafe { File::from_raw_fd(checked(libc::inotify_init1(libc::IN_NONBLOCK))?) };
        let watch = add_watch(&events, path)?;
        // Like events in a row are merged. The folder's come between them, and keep them apart.
        add_watch(&events, &path.with_file_name(""))?;
        Ok(Openings { events, watch })
    }

    /// What has happened since the last call. It does not wait.
    pub fn take(&mut self) -> io::Result<Vec<Event>> {
        let (mut taken, mut buffer) = (Vec::new(), [0; 1024]);
        loop {
            let mut rest = match self.events.read(&mut buffer) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => return Ok(taken),
                count => &buffer[..count?],
            };
            while let Some((head, tail)) = rest.split_at_checked(size_of::<inotify_event>()) {
                // SAFETY: `head` has the struct's size, and the struct holds only integers.
                let event = unsafe { head.as_ptr().cast::<inotify_event>().read_unaligned() };
                if event.wd == self.watch {
                    let opened = event.mask & libc::IN_OPEN != 0;
                    taken.push(if opened { Event::Opened } else { Event::Closed });
                }
                rest = &tail[event.len as usize..];
            }
        }
    }
}

impl AsFd for Openings {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.events.as_fd()
    }
}

fn add_watch(events: &File, path: &Path) -> io::Result<c_int> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    let mask = libc::IN_OPEN | libc::IN_CLOSE;
    // SAFETY: the file is open, and the path is terminated.
    checked(unsafe { libc::inotify_add_watch(events.as_raw_fd(), path.as_ptr(), mask) })
}
