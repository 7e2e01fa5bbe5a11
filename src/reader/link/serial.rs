//! A serial or USB-serial port.

use std::io;
use std::path::Path;
use std::time::Instant;

use serialport::{ErrorKind, SerialPort};

#[cfg(unix)]
use super::descriptor::Descriptor;
use super::{Dial, USUAL_BAUD};
use crate::reader::cancel::Cancel;
use crate::{Error, Result, Status};

/// The rates that a SAM can be set to, the usual one first.
const BAUD_RATES: [u32; 5] = [USUAL_BAUD, 9600, 57_600, 38_400, 19_200];

#[cfg(unix)]
type Port = Descriptor<serialport::TTYPort>;
#[cfg(windows)]
pub(in crate::reader) struct Port(serialport::COMPort);

pub(in crate::reader) fn list() -> Result<Vec<String>> {
    // serialport panics without sysfs, as in a chroot.
    if cfg!(target_os = "linux") && Path::new("/sys/class/tty").read_dir().is_err() {
        return Ok(Vec::new());
    }
    let ports = serialport::available_ports().map_err(io_failure)?;
    let mut names: Vec<_> = ports.into_iter().map(|port| port.port_name).collect();
    names.sort();
    Ok(names)
}

pub(in crate::reader) struct Serial {
    pub(in crate::reader) path: String,
    /// With none, the rate is found on first use.
    pub(in crate::reader) baud: Option<u32>,
}

impl Serial {
    pub(in crate::reader) fn open(&self) -> Result<Box<Port>> {
        // Some readers draw their power from DTR and RTS, which the vendors' library raises. A
        // pseudo-terminal has neither, so a failure is not fatal.
        let port = serialport::new(&self.path, self.rates()[0]).dtr_on_open(true).open_native();
        let mut port = port.map_err(|error| self.refusal(error))?;
        drop(port.write_request_to_send(true));
        #[cfg(unix)]
        let port = Descriptor::new(port).map_err(io_failure)?;
        #[cfg(windows)]
        let port = {
            drop(super::lines::keep_raised(&port));
            Port(port)
        };
        Ok(Box::new(port))
    }

    fn refusal(&self, error: serialport::Error) -> Error {
        let status = match error.kind {
            // On Windows serialport says the same of a port that is absent and one that is taken.
            ErrorKind::NoDevice if cfg!(windows) => {
                let path = format!(r"\\.\{}", self.path.trim_start_matches(r"\\.\"));
                match std::fs::File::open(path) {
                    Err(error) if error.kind() == io::ErrorKind::NotFound => Status::NoReader,
                    _ => Status::Busy,
                }
            }
            ErrorKind::NoDevice => Status::Busy,
            ErrorKind::Io(io::ErrorKind::PermissionDenied) => Status::Permission,
            _ => Status::NoReader,
        };
        Error::from(status).because(error)
    }
}

impl Dial for Serial {
    type Link = Port;
    /// Closing the port would cut the power of a reader that is only slow to start.
    const REDIALS_AFTER_SILENCE: bool = false;

    fn dial(&mut self, _: &Cancel, _: Option<Instant>) -> Result<Box<Port>> {
        self.open()
    }

    fn rates(&self) -> &[u32] {
        if self.baud.is_some() { self.baud.as_slice() } else { &BAUD_RATES }
    }

    fn set_rate(port: &mut Port, baud: u32) -> Result<()> {
        port.0.set_baud_rate(baud).map_err(io_failure)
    }
}

fn io_failure(error: impl std::fmt::Display) -> Error {
    Error::from(Status::Io).because(error)
}

#[cfg(windows)]
impl super::Link for Port {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let limited = self.0.set_timeout(super::WRITE_LIMIT).map_err(io::Error::from);
        limited.and_then(|()| io::Write::write_all(&mut self.0, bytes)).map_err(super::unplugged)
    }

    fn read(&mut self, buffer: &mut [u8], timeout: std::time::Duration) -> io::Result<usize> {
        let mut read = || {
            // Asking for more than has come can wait out the whole timeout.
            let waiting = self.0.bytes_to_read()? as usize;
            if waiting == 0 && timeout.is_zero() {
                return Ok(0);
            }
            let len = waiting.clamp(1, buffer.len());
            self.0.set_timeout(timeout.max(std::time::Duration::from_millis(1)))?;
            match io::Read::read(&mut self.0, &mut buffer[..len])? {
                0 => Err(io::ErrorKind::UnexpectedEof.into()),
                count => Ok(count),
            }
        };
        read().map_err(super::unplugged)
    }
}
