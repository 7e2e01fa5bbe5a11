//! A reader behind its vendor's `sdtapi` library, which is how most USB readers are reached.

use std::ffi::CStr;
use std::ops::RangeInclusive;
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;

use super::cancel::Cancel;
use super::transport::{Answer, News, Sam, Transport};
use crate::error::Detail;
use crate::sam::{Command, sw3};
use crate::vendor::Sdtapi;
use crate::{Result, Status};

/// Serial ports may have other devices on them, so only these are searched.
const USB_PORTS: RangeInclusive<i32> = 1001..=1016;

/// The library is assumed not to be thread-safe, and two readers may share it.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

pub(super) fn open(library: &str, port: Option<i32>) -> Result<Box<dyn Transport>> {
    let mut sdk = Sdk {
        api: Sdtapi::load(library)?,
        ports: port.map_or(USB_PORTS, |port| port..=port),
        open_port: None,
    };
    let connected = {
        let _alone = lock();
        sdk.connect()
    };
    connected.map(|_| Box::new(sdk) as _)
}

fn lock() -> MutexGuard<'static, ()> {
    ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Sdk {
    api: Sdtapi,
    ports: RangeInclusive<i32>,
    open_port: Option<i32>,
}

impl Sdk {
    fn connect(&mut self) -> Result<i32> {
        if self.open_port.is_none() {
            self.open_port =
                self.ports.clone().find(|port| self.api.open(*port) == i32::from(sw3::OK));
        }
        self.open_port.ok_or(Status::NoReader.named("SDT_OpenPort"))
    }

    fn disconnect(&mut self) {
        if let Some(port) = self.open_port.take() {
            self.api.close(port);
        }
    }
}

impl Drop for Sdk {
    fn drop(&mut self) {
        let _alone = lock();
        self.disconnect();
    }
}

impl Transport for Sdk {
    fn visit(
        &mut self,
        _: &CStr,
        cancel: &Cancel,
        work: &mut dyn FnMut(&mut dyn Sam, News),
    ) -> Result<()> {
        let _alone = loop {
            match ONE_AT_A_TIME.try_lock() {
                Ok(guard) => break guard,
                Err(TryLockError::Poisoned(poisoned)) => break poisoned.into_inner(),
                Err(TryLockError::WouldBlock) => cancel.sleep(Duration::from_millis(2))?,
            }
        };
        let news = if self.open_port.is_some() { News::None } else { News::Restarted };
        work(&mut Session { sdk: self, cancel }, news);
        Ok(())
    }
}

struct Session<'a> {
    sdk: &'a mut Sdk,
    cancel: &'a Cancel,
}

impl Sam for Session<'_> {
    fn exchange(&mut self, command: Command) -> Result<Answer> {
        self.cancel.check()?;
        let reopened = self.sdk.open_port.is_none();
        let port = self.sdk.connect()?;
        if reopened {
            // If a late reply is still on its way, this takes it, and no answer that we use.
            drop(self.sdk.api.call(port, Command::Status));
        }
        let (result, data) = self.sdk.api.call(port, command)?;
        let failure = match result {
            0x01 | 0x05 => Status::NoReader,
            0x02 => Status::Timeout,
            0x03 => Status::BadFrame,
            0x10..=0xFF => return Ok(Answer { status: result as u8, data }),
            _ => Status::Io,
        };
        // Reopening finds a replugged reader, and starts the library afresh.
        self.sdk.disconnect();
        Err(failure.with(Detail::Code(result as u32)))
    }
}
