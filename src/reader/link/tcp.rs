//! A SAM behind a serial server. The link is not encrypted.

use std::io::{self, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use socket2::{Domain, Socket, Type};

use super::{Dial, Link, USUAL_BAUD, unplugged};
use crate::reader::cancel::Cancel;
use crate::{Error, Result, Status};

/// How long one address gets to accept. That may span several calls.
const CONNECT_LIMIT: Duration = Duration::from_secs(4);
/// How long a call waits for it although its time is up, so that one try can succeed.
const LEAST_WAIT: Duration = Duration::from_millis(50);

pub(in crate::reader) struct Tcp {
    addresses: Vec<SocketAddr>,
    /// A connection to the first address that is under way, and when it is given up.
    pending: Option<(Socket, Instant)>,
    baud: [u32; 1],
}

impl Tcp {
    /// A name is looked up here and never again, since a lookup cannot be cancelled.
    pub(in crate::reader) fn new(host: &str, port: u16, baud: Option<u32>) -> Result<Tcp> {
        let unknown = || Status::NoReader.hint(&["the host's name is unknown", "无法解析主机名"]);
        let found = (host, port).to_socket_addrs().map_err(|error| unknown().because(error))?;
        let addresses: Vec<_> = found.collect();
        if addresses.is_empty() {
            Err(unknown())
        } else {
            Ok(Tcp { addresses, pending: None, baud: [baud.unwrap_or(USUAL_BAUD)] })
        }
    }

    /// The connection to the first address, once it is made.
    fn progress(&mut self) -> io::Result<Option<TcpStream>> {
        let (socket, limit) = match self.pending.take() {
            Some(pending) => pending,
            None => (start(self.addresses[0])?, Instant::now() + CONNECT_LIMIT),
        };
        if let Some(error) = socket.take_error()? {
            return Err(error);
        }
        // Windows names the peer before it has accepted, but takes no send until then.
        if socket.peer_addr().is_ok() && (cfg!(unix) || socket.send(&[]).is_ok()) {
            socket.set_tcp_nodelay(true)?;
            return Ok(Some(socket.into()));
        }
        if Instant::now() >= limit {
            return Err(io::ErrorKind::TimedOut.into());
        }
        self.pending = Some((socket, limit));
        Ok(None)
    }
}

fn start(address: SocketAddr) -> io::Result<Socket> {
    let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
    socket.set_nonblocking(true)?;
    match socket.connect(&address.into()) {
        Err(error) if error.kind() == io::ErrorKind::WouldBlock => Ok(socket),
        #[cfg(unix)]
        Err(error) if error.raw_os_error() == Some(libc::EINPROGRESS) => Ok(socket),
        connected => connected.map(|()| socket),
    }
}

impl Dial for Tcp {
    type Link = Connection;

    fn dial(&mut self, cancel: &Cancel, deadline: Option<Instant>) -> Result<Box<Connection>> {
        let started = Instant::now();
        let deadline = deadline.map(|deadline| deadline.max(started + LEAST_WAIT));
        let mut untried = self.addresses.len();
        loop {
            match self.progress() {
                Ok(Some(stream)) => return Ok(Box::new(Connection(stream))),
                Ok(None) if deadline.is_some_and(|deadline| Instant::now() >= deadline) => {
                    return Err(Status::Timeout.hint(&["still connecting", "仍在连接"]));
                }
                Ok(None) => {
                    let pause = started.elapsed() / 4;
                    cancel.sleep(pause.clamp(Duration::from_millis(1), LEAST_WAIT))?
                }
                Err(error) => {
                    self.addresses.rotate_left(1);
                    untried -= 1;
                    if untried == 0 {
                        return Err(refusal(error));
                    }
                }
            }
        }
    }

    fn rates(&self) -> &[u32] {
        &self.baud
    }
}

fn refusal(error: io::Error) -> Error {
    let status = match error.kind() {
        io::ErrorKind::TimedOut => Status::Timeout,
        io::ErrorKind::PermissionDenied => Status::Permission,
        _ => Status::NoReader,
    };
    Error::from(status).because(error)
}

/// It blocks only in a read that may wait. The standard library's writes raise no SIGPIPE.
pub(in crate::reader) struct Connection(TcpStream);

impl Drop for Connection {
    /// A forked child would keep it open, and a serial server takes one client at a time.
    fn drop(&mut self) {
        drop(self.0.shutdown(Shutdown::Both));
    }
}

impl Link for Connection {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes).map_err(unplugged)
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        let mut read = || {
            if timeout.is_zero() {
                return self.0.read(buffer);
            }
            self.0.set_read_timeout(Some(timeout))?;
            self.0.set_nonblocking(false)?;
            // A peek that times out on Windows loses nothing, as a read may.
            let waited = self.0.peek(&mut [0]);
            self.0.set_nonblocking(true)?;
            waited.and_then(|_| self.0.read(buffer))
        };
        match read().map_err(unplugged)? {
            0 => Err(unplugged(io::ErrorKind::UnexpectedEof.into())),
            count => Ok(count),
        }
    }
}
