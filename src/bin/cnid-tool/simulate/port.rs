//! A pseudo-terminal that acts like a serial port: nothing of one client is left for the next.

use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::path::Path;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::inotify::{self, CreateFlags, ReadFlags, WatchFlags};
use rustix::fs::{Mode, OFlags};
use rustix::io::Errno;
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions, QueueSelector};

const TICK: Timespec = Timespec { tv_sec: 0, tv_nsec: 200_000_000 };

pub struct Port {
    pub path: String,
    ours: OwnedFd,
    /// The clients' end. It is held open, since it could not be opened past a dead client's lock.
    theirs: OwnedFd,
    /// Reports each opening and closing of `path`, under `watch`.
    events: OwnedFd,
    watch: i32,
    clients: usize,
}

pub struct News {
    /// The last client closed the port. Another may have opened it since.
    pub client_left: bool,
    pub bytes: Vec<u8>,
}

impl Port {
    pub fn open() -> io::Result<Port> {
        let ours = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        pty::grantpt(&ours)?;
        pty::unlockpt(&ours)?;
        rustix::io::ioctl_fionbio(&ours, true)?;
        let path = pty::ptsname(&ours, Vec::new())?.to_string_lossy().into_owned();
        let theirs = rustix::fs::open(&path, OFlags::RDWR | OFlags::NOCTTY, Mode::empty())?;

        let events = inotify::init(CreateFlags::NONBLOCK)?;
        let flags = WatchFlags::OPEN | WatchFlags::CLOSE;
        let watch = inotify::add_watch(&events, &path, flags)?;
        // Like events in a row are merged. The folder's come between them, and keep the count true.
        inotify::add_watch(&events, Path::new(&path).with_file_name(""), flags)?;

        let port = Port { path, ours, theirs, events, watch, clients: 0 };
        port.make_raw()?;
        Ok(port)
    }

    pub fn has_client(&self) -> bool {
        self.clients > 0
    }

    /// Sleeps a short while, or until the port or `other` has news. Says whether `other` has.
    pub fn wait(&self, other: Option<BorrowedFd>) -> io::Result<bool> {
        let sources = [self.ours.as_fd(), self.events.as_fd()].into_iter().chain(other);
        let mut watched: Vec<_> =
            sources.map(|fd| PollFd::from_borrowed_fd(fd, PollFlags::IN)).collect();
        rustix::io::retry_on_intr(|| poll(&mut watched, Some(&TICK)))?;
        Ok(watched.get(2).is_some_and(|other| !other.revents().is_empty()))
    }

    pub fn receive(&mut self) -> io::Result<News> {
        let mut bytes = vec![0; 4096];
        let count = or_zero(rustix::io::read(&self.ours, &mut bytes[..]))?;
        // Counted after the read, so that whoever sent the bytes has been seen to come.
        let client_left = self.count_clients()?;
        if client_left {
            termios::ioctl_tiocnxcl(&self.theirs)?;
            termios::tcflush(&self.theirs, QueueSelector::IFlush)?;
        }
        if client_left && self.clients == 0 {
            self.make_raw()?;
        }
        bytes.truncate(if self.clients == 0 { 0 } else { count });
        Ok(News { client_left, bytes })
    }

    /// What a client leaves unread for too long is lost, as on a wire.
    pub fn send(&self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            match or_zero(rustix::io::write(&self.ours, bytes))? {
                0 => break,
                count => bytes = &bytes[count..],
            }
        }
        Ok(())
    }

    /// Whether the count fell to zero on the way.
    fn count_clients(&mut self) -> io::Result<bool> {
        let mut buffer = [MaybeUninit::uninit(); 1024];
        let mut events = inotify::Reader::new(&self.events, &mut buffer);
        let mut fell_to_zero = false;
        loop {
            match events.next() {
                Ok(event) if event.wd() != self.watch => {}
                Ok(event) if event.events().contains(ReadFlags::OPEN) => self.clients += 1,
                Ok(_) => {
                    self.clients = self.clients.saturating_sub(1);
                    fell_to_zero |= self.clients == 0;
                }
                Err(Errno::AGAIN) => return Ok(fell_to_zero),
                Err(error) => return Err(error.into()),
            }
        }
    }

    fn make_raw(&self) -> io::Result<()> {
        let mut mode = termios::tcgetattr(&self.theirs)?;
        mode.make_raw();
        Ok(termios::tcsetattr(&self.theirs, OptionalActions::Now, &mode)?)
    }
}

fn or_zero(count: rustix::io::Result<usize>) -> rustix::io::Result<usize> {
    count.or_else(|error| if error == Errno::AGAIN { Ok(0) } else { Err(error) })
}
