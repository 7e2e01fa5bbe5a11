//! A SAM on a serial or USB-serial port.

use std::ffi::CStr;
use std::io;
use std::path::Path;
use std::time::Duration;

use serialport::{ErrorKind, SerialPort};

use super::cancel::Cancel;
use super::framed::{Framed, Link};
use super::transport::{News, Sam, Transport};
use crate::{Error, Result, Status};

/// The rates that a SAM can be set to, the usual one first.
const BAUD_RATES: [u32; 5] = [115_200, 9600, 57_600, 38_400, 19_200];
const DETECTION_LIMIT: Duration = Duration::from_millis(400);
const WRITE_LIMIT: Duration = Duration::from_millis(80);

pub(super) fn list() -> Result<Vec<String>> {
    // serialport panics without sysfs, as in a chroot.
    if cfg!(target_os = "linux") && Path::new("/sys/class/tty").read_dir().is_err() {
        return Ok(Vec::new());
    }
    let ports =
        serialport::available_ports().map_err(|error| Error::from(Status::Io).because(error))?;
    let mut names: Vec<_> = ports.into_iter().map(|port| port.port_name).collect();
    names.sort();
    Ok(names)
}

/// With no `baud`, the rate is found on first use.
pub(super) fn open(path: &str, baud: Option<u32>) -> Result<Box<dyn Transport>> {
    let mut serial = Serial { path: path.to_owned(), baud, port: None };
    serial.port = Some(serial.connect()?);
    Ok(Box::new(serial))
}

struct Serial {
    path: String,
    baud: Option<u32>,
    port: Option<Framed<Port>>,
}

struct Port {
    device: Box<dyn SerialPort>,
    failed: bool,
    /// Requests since the last bytes came.
    unanswered: u32,
    has_baud: bool,
}

impl Serial {
    fn connect(&self) -> Result<Framed<Port>> {
        let baud = self.baud.unwrap_or(BAUD_RATES[0]);
        // Some readers draw their power from DTR.
        let device = serialport::new(&self.path, baud)
            .dtr_on_open(true)
            .open()
            .map_err(|error| self.refusal(error))?;
        Ok(Framed::new(
            Port { device, failed: false, unanswered: 0, has_baud: self.baud.is_some() },
            Some(baud),
        ))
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

impl Transport for Serial {
    fn visit(
        &mut self,
        _: &CStr,
        cancel: &Cancel,
        work: &mut dyn FnMut(&mut dyn Sam, News),
    ) -> Result<()> {
        let (mut port, mut news) =
            match self.port.take().filter(|port| port.link.device.bytes_to_read().is_ok()) {
                Some(port) => (port, News::None),
                None => (self.connect()?, News::Restarted),
            };
        let mut result = Ok(());
        if !port.link.has_baud {
            news = News::Restarted;
            result = detect_baud(&mut port, cancel);
        }
        if result.is_ok() {
            work(&mut port.session(cancel), news);
        }
        // Silence may mean another reader at another rate.
        port.link.has_baud &= self.baud.is_some() || port.link.unanswered < 2;
        // A dead port is closed at once, or a replugged adapter would get another name.
        self.port = Some(port).filter(|port| !port.link.failed);
        result
    }
}

fn detect_baud(port: &mut Framed<Port>, cancel: &Cancel) -> Result<()> {
    for baud in BAUD_RATES {
        port.link
            .device
            .set_baud_rate(baud)
            .map_err(|error| Error::from(Status::Io).because(error))?;
        port.baud = baud;
        if port.session(cancel).is_answered(DETECTION_LIMIT)? {
            port.link.has_baud = true;
            return Ok(());
        }
    }
    Err(Status::Timeout.hint(&["at any baud rate", "已尝试所有波特率"]))
}

impl Port {
    /// A port that fails for any reason but time has been unplugged.
    fn checked<T>(
        &mut self,
        operation: impl FnOnce(&mut dyn SerialPort) -> io::Result<T>,
    ) -> io::Result<T> {
        operation(self.device.as_mut()).map_err(|error| match error.kind() {
            io::ErrorKind::TimedOut | io::ErrorKind::Interrupted => error,
            _ => {
                self.failed = true;
                io::Error::new(io::ErrorKind::NotConnected, error)
            }
        })
    }
}

impl Link for Port {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.unanswered = self.unanswered.saturating_add(1);
        self.checked(|device| {
            device.set_timeout(WRITE_LIMIT)?;
            device.write_all(bytes)
        })
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        let count = self.checked(|device| {
            // On Windows, asking for more than has come can wait out the whole timeout.
            let must_ask = cfg!(windows) || timeout.is_zero();
            let waiting = if must_ask { device.bytes_to_read()? as usize } else { buffer.len() };
            if waiting == 0 && timeout.is_zero() {
                return Ok(0);
            }
            let len = waiting.clamp(1, buffer.len());
            device.set_timeout(timeout.max(Duration::from_millis(1)))?;
            match device.read(&mut buffer[..len])? {
                0 => Err(io::ErrorKind::UnexpectedEof.into()),
                count => Ok(count),
            }
        })?;
        if count > 0 {
            self.unanswered = 0;
        }
        Ok(count)
    }
}
