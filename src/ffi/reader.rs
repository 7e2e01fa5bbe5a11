//! Readers.

use std::time::Duration;

use libc::{c_char, c_void};

use super::args::{Local, check_struct, known, text};
use super::callbacks::{Callbacks, Tracer, cnid_read_fn, cnid_trace_fn, cnid_write_fn};
use super::constants::*;
use super::guard::guard;
use super::output::{text_out, value_out, write, zero_on_failure};
use super::status_codes::cnid_status;
use super::structs::{cnid_card, cnid_chip};
use crate::chip::Extras;
use crate::reader::{Reader, Simulator, list_hid, list_pcsc, list_serial, list_usb};
use crate::{Result, Status};

/// An open reader. While one call on it runs, another gets CNID_ERR_BUSY; cnid_reader_cancel and
/// the cnid_sim_* calls never do. After a fault, it works again once the cause is gone, unless it
/// was opened with fd=N and then unplugged.
pub struct cnid_reader(Reader);

/// More stack than a read uses in a release build.
const READ_STACK: usize = 24 * 1024;

fn handle(reader: Reader) -> *mut cnid_reader {
    Box::into_raw(Box::new(cnid_reader(reader)))
}

unsafe fn open<'a>(reader: *mut cnid_reader) -> Result<&'a Reader> {
    // SAFETY: it is NULL, or came from `handle` and is not yet closed.
    Ok(&unsafe { reader.as_ref() }.ok_or(Status::Null.named("reader"))?.0)
}

fn simulator(reader: &Reader) -> Result<&Simulator> {
    reader
        .simulator()
        .ok_or(Status::Unsupported.hint(&["it is not a sim: reader", "不是 sim: 读卡器"]))
}

fn timeout(milliseconds: u32) -> Option<Duration> {
    (milliseconds != CNID_WAIT_FOREVER).then(|| Duration::from_millis(milliseconds.into()))
}

fn list(flags: u32) -> Result<Vec<String>> {
    let kinds = [
        (CNID_LIST_USB, list_usb as fn() -> _),
        (CNID_LIST_HID, list_hid),
        (CNID_LIST_PCSC, list_pcsc),
        (CNID_LIST_SERIAL, list_serial),
    ];
    if kinds.iter().fold(flags, |rest, (flag, _)| rest & !flag) != 0 {
        return Err(Status::Argument.named("flags"));
    }
    let mut addresses = Vec::new();
    for (flag, list) in kinds {
        if flags == 0 {
            addresses.extend(list().unwrap_or_default());
        } else if flags & flag != 0 {
            addresses.extend(list()?);
        }
    }
    Ok(addresses)
}

/// The sizes are checked first, so that a caller's mistake does not use up a placement.
#[inline(never)]
unsafe fn read_into(
    reader: &Reader,
    extras: Extras,
    timeout: Option<Duration>,
    (card, card_size): (*mut cnid_card, usize),
    (chip, chip_size): (*mut cnid_chip, usize),
) -> Result<()> {
    if !card.is_null() || chip.is_null() {
        check_struct::<cnid_card>(card.cast(), card_size, "card")?;
    }
    if !chip.is_null() {
        check_struct::<cnid_chip>(chip.cast(), chip_size, "chip")?;
    }
    let (mut card_out, mut chip_out) = (Local::<cnid_card>::zeroed(), Local::<cnid_chip>::zeroed());
    if card.is_null() {
        chip_out.fill(&reader.read_raw(extras, timeout)?);
    } else {
        let (card, chip) = &reader.read(extras, timeout)?;
        card_out.fill(card);
        chip_out.fill(chip);
    }
    // SAFETY: each is NULL or has the size given.
    unsafe {
        write(card.cast(), card_size, card_out.bytes());
        write(chip.cast(), chip_size, chip_out.bytes());
    }
    Ok(())
}

/// The addresses of the attached readers, each followed by a newline. Nothing is sent to them.
/// `flags` is CNID_LIST_* bits, or 0 for all that can be listed without an error. Readers behind a
/// vendor's library cannot be listed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_list(
    flags: u32,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        text_out(buf, cap, needed, || {
            Ok(list(flags)?.iter().map(|address| format!("{address}\n")).collect::<String>())
        })
    }
}

/// Opens a reader. Options follow a ? and are joined by &. All take poll=MS, the pause between
/// searches for a card, which is 300 unless given, and the habits that docs/readers.md lists.
/// With no fd, auto:, usb:, hid: and pcsc: open even when no reader is attached, and find one that
/// is plugged in later.
///
///   auto:               Every known USB and HID reader, PC/SC, and an sdtapi library beside the
///                       program. Never a serial port, the network or a device of unknown id.
///   usb: or usb:V:P     A SAM on USB, on Linux, such as usb:0400:C35A. at=PLACE, as
///                       cnid_reader_list gives it, chooses among equal readers.
///   hid: or hid:V:P     A HID reader with a known id, or with the one given. at=PLACE likewise.
///   usb:?fd=N           The device behind an open descriptor, as from Android's UsbManager; also
///                       hid:?fd=N. cnid keeps a duplicate. After an unplug, open a new reader.
///   pcsc: or pcsc:NAME  Any PC/SC reader, or those whose name contains NAME. dialect=paged or
///                       dialect=sam; else it is detected.
///   serial:PORT         A SAM on a serial port. baud=N or baud=auto; else 115200.
///   tcp:HOST:PORT       A SAM behind a serial server, with no encryption. HOST is looked up now,
///                       and the calls that follow connect. baud=N sets the time limits.
///   sdk:LIBRARY         The vendor's sdtapi library; a bare file name is looked for beside the
///                       program. port=1 to 16, or 1001 to 1016; else the first USB port.
///                       isolate=yes, also for auto:, runs it in cnid-host; see docs/photo.md.
///   sim:KIND            The simulator, with a specimen on it: resident, hmt-permit, foreign-2017
///                       or foreign-2023.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_open(
    address: *const c_char,
    out: *mut *mut cnid_reader,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        value_out(out, || Reader::open(text(address, CNID_NUL_TERMINATED, "address")?).map(handle))
    }
}

/// Opens a reader on any link that carries SAM frames: HID, Bluetooth, an Android port. The
/// callbacks run inside your calls on the reader, and `context` must last until it is closed.
/// A failed callback is CNID_ERR_IO, which a read tries again while time is left.
/// `options` may be NULL. It takes poll=MS, the habits, and baud=N to set the time limits; else
/// they suit 9600.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_open_callbacks(
    write: cnid_write_fn,
    read: cnid_read_fn,
    context: *mut c_void,
    options: *const c_char,
    out: *mut *mut cnid_reader,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        value_out(out, || {
            let options =
                if options.is_null() { "" } else { text(options, CNID_NUL_TERMINATED, "options")? };
            Reader::over(Callbacks::new(write, read, context)?, options).map(handle)
        })
    }
}

/// Waits for a card and reads its text and photo; CNID_READ_* `flags` add the other files. One of
/// `card` and `chip` may be NULL. With `card` NULL the text is not parsed, so any layout is kept.
///
/// A card is returned once for each time it is placed, unless `flags` has CNID_READ_AGAIN. A failed
/// read does not use up the placement. Where the reader cannot show that the files are all those of
/// the card on it, the card and the chip have CNID_WARN_UNCONFIRMED: see docs/readers.md.
///
/// `timeout_ms` bounds the wait, not a read that has begun: 0 is one try, and CNID_WAIT_FOREVER has
/// no end. The ordinary end of a wait is CNID_ERR_NO_CARD. While time is left, a reader that is
/// silent, missing or held by another program is tried again, and the last cause is the status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_read(
    reader: *mut cnid_reader,
    flags: u32,
    timeout_ms: u32,
    card: *mut cnid_card,
    card_size: usize,
    chip: *mut cnid_chip,
    chip_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        let status = guard(|| {
            let extras = known(Extras::from_bits(flags), "flags")?;
            read_into(
                open(reader)?,
                extras,
                timeout(timeout_ms),
                (card, card_size),
                (chip, chip_size),
            )
        });
        // Moving a card leaves copies in the frames that have just returned.
        zeroize::zeroize_stack::<READ_STACK>();
        zero_on_failure(status, card.cast(), card_size);
        zero_on_failure(status, chip.cast(), chip_size)
    }
}

/// Waits until the card last read has been lifted; after a failed read, whichever card is there.
/// CNID_ERR_CARD_PRESENT when the time runs out. It is for prompting the holder: cnid_reader_read
/// needs no such call between cards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_wait_lifted(
    reader: *mut cnid_reader,
    timeout_ms: u32,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { guard(|| open(reader)?.wait_lifted(timeout(timeout_ms))) }
}

/// From any thread, ends the call under way with CNID_ERR_CANCELLED; with none, it ends the next.
/// That takes under 100 ms, unless the call is inside PC/SC, or a vendor's library that is not isolated.
/// One cancel ends one call, and cancels do not add up. A pending one ends the next call before
/// any I/O or callback; the cnid_sim_* calls leave it pending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_cancel(reader: *mut cnid_reader) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { guard(|| open(reader).map(Reader::cancel)) }
}

/// Closes a reader; NULL does nothing. It must overlap no other call on it: cancel, join, close.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_close(reader: *mut cnid_reader) {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        if !reader.is_null() {
            guard(|| {
                drop(Box::from_raw(reader));
                Ok(())
            });
        }
    }
}

/// Has `trace` called with a line for each command and each decision, inside your calls on the
/// reader; NULL ends that. `context` must last until then, or until the reader is closed. The lines
/// hold no card data, no digest of it and no SAM's id, so they are safe to log.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_set_trace(
    reader: *mut cnid_reader,
    trace: cnid_trace_fn,
    context: *mut c_void,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        guard(|| {
            let tracer = Tracer::new(trace, context);
            open(reader)?.set_trace(tracer.map(|it| Box::new(move |line: &str| it.say(line)) as _))
        })
    }
}

/// Asks the security module whether it is well. Through PC/SC it can be reached only in the sam
/// dialect, and only while a card is on the reader.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_sam_status(reader: *mut cnid_reader) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { guard(|| open(reader)?.sam_status()) }
}

/// The security module's id, such as "05.01-20240101-0000000001-0000000002". 64 bytes hold it.
/// It is reached as for cnid_reader_sam_status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_sam_id(
    reader: *mut cnid_reader,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || open(reader)?.sam_id()) }
}

/// In hex, the serial of the chip now on a plain contactless PC/SC reader: all that such a
/// reader can tell after CNID_ERR_NO_SAM. Anyone can copy it, so it proves nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_reader_chip_serial(
    reader: *mut cnid_reader,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || open(reader)?.chip_serial()) }
}

/// Places a card on a sim: reader, lifting any that was there. Fill `chip` with cnid_chip_specimen
/// or cnid_dump_parse, and change its text with cnid_card_encode.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_sim_place(
    reader: *mut cnid_reader,
    chip: *const cnid_chip,
    chip_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        guard(|| {
            simulator(open(reader)?)?.place(cnid_chip::read(chip, chip_size)?);
            Ok(())
        })
    }
}

/// Lifts the card from a sim: reader.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_sim_lift(reader: *mut cnid_reader) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { guard(|| simulator(open(reader)?).map(Simulator::lift)) }
}
