//! DTR and RTS on Windows. Each change of a port's settings puts both lines as the settings say,
//! and serialport leaves those at "lowered", which cuts the power of some readers.

#![allow(unsafe_code)]

use std::io;
use std::os::windows::io::AsRawHandle;

use windows_sys::Win32::Devices::Communication::{DCB, GetCommState, SetCommState};

/// `fDtrControl` and `fRtsControl` have two bits each in a DCB's flags, and 1 means raised.
const DTR_SHIFT: u32 = 4;
const RTS_SHIFT: u32 = 12;

pub(super) fn keep_raised(port: &impl AsRawHandle) -> io::Result<()> {
    let mut settings = DCB { DCBlength: size_of::<DCB>() as u32, ..DCB::default() };
    // SAFETY: the handle is open, and the structure states its size.
    if unsafe { GetCommState(port.as_raw_handle(), &mut settings) } == 0 {
        return Err(io::Error::last_os_error());
    }
    for shift in [DTR_SHIFT, RTS_SHIFT] {
        settings._bitfield = settings._bitfield & !(0b11 << shift) | 1 << shift;
    }
    // SAFETY: likewise.
    match unsafe { SetCommState(port.as_raw_handle(), &settings) } {
        0 => Err(io::Error::last_os_error()),
        _ => Ok(()),
    }
}
