//! A pseudo-terminal that acts like a serial port: nothing of one client is left for the next.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::path::Path;
use std::time::Duration;

use crate::system::openings::{Event, Openings};
use crate::system::{poll, terminal};

const TICK: Duration = Duration::from_millis(200);

pub struct Port {
    pub path: String,
    ours: File,
    /// The clients' end. It is held open, since it could not be opened past a dead client's lock.
    theirs: File,
    openings: Openings,
    clients: usize,
}

pub struct News {
    /// The last client closed the port. Another may have opened it since.
    pub client_left: bool,
    pub bytes: Vec<u8>,
}

impl Port {
    pub fn open() -> io::Result<Port> {
        let (ours, path) = terminal::create()?;
        let theirs = terminal::open(&path)?;
        terminal::make_raw(&theirs)?;
        let openings = Openings::of(Path::new(&path))?;
        Ok(Port { path, ours, theirs, openings, clients: 0 })
    }

    pub fn has_client(&self) -> bool {
        self.clients > 0
    }

    /// Sleeps a short while, or until the port or `other` has news. Says whether `other` has.
    pub fn wait(&self, other: Option<BorrowedFd>) -> io::Result<bool> {
        let mut sources = vec![self.ours.as_fd(), self.openings.as_fd()];
        sources.extend(other);
        Ok(poll(&sources, libc::POLLIN, TICK)?.get(2) == Some(&true))
    }

    pub fn receive(&mut self) -> io::Result<News> {
        let mut bytes = vec![0; 4096];
        let count = or_zero(self.ours.read(&mut bytes))?;
        // Counted after the read, so that whoever sent the bytes has been seen to come.
        let client_left = self.count_clients()?;
        if client_left {
            terminal::release(&self.theirs)?;
        }
        if client_left && self.clients == 0 {
            terminal::make_raw(&self.theirs)?;
        }
        bytes.truncate(if self.clients == 0 { 0 } else { count });
        Ok(News { client_left, bytes })
    }

    /// What a client leaves unread for too long is lost, as on a wire.
    pub fn send(&self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            match or_zero((&self.ours).write(bytes))? {
                0 => break,
                count => bytes = &bytes[count..],
            }
        }
        Ok(())
    }

    /// Whether the count fell to zero on the way.
    fn count_clients(&mut self) -> io::Result<bool> {
        let mut fell_to_zero = false;
        for event in self.openings.take()? {
            match event {
                Event::Opened => self.clients += 1,
                Event::Closed => {
                    self.clients = self.clients.saturating_sub(1);
                    fell_to_zero |= self.clients == 0;
                }
            }
        }
        Ok(fell_to_zero)
    }
}

fn or_zero(count: io::Result<usize>) -> io::Result<usize> {
    count.or_else(|error| if error.kind() == ErrorKind::WouldBlock { Ok(0) } else { Err(error) })
}
