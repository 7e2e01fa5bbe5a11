//! The caller's callbacks.

use std::ffi::CString;
use std::io;
use std::time::Duration;

use libc::{c_char, c_void};

use crate::reader::Link;
use crate::{Result, Status};

/// Sends all `len` bytes to the reader. Returns a negative number if the link failed.
/// Like every callback, it must not throw or longjmp.
pub type cnid_write_fn =
    Option<unsafe extern "C" fn(context: *mut c_void, data: *const u8, len: usize) -> i32>;

/// Waits up to `timeout_ms` for bytes from the reader, and returns as soon as there are any; with
/// 0 it does not wait. Returns how many it wrote to `buf`, or a negative number if the link failed.
pub type cnid_read_fn = Option<
    unsafe extern "C" fn(context: *mut c_void, buf: *mut u8, cap: usize, timeout_ms: u32) -> i32,
>;

/// Decodes the 1,024 bytes at `wlt` into CNID_PHOTO_PIXELS_SIZE bytes at `pixels`. Returns 1 for
/// success, as the vendors' decoders do. Both buffers are cnid's own, with 64 KiB to spare.
pub type cnid_unpack_fn =
    Option<unsafe extern "C" fn(context: *mut c_void, wlt: *mut u8, pixels: *mut u8) -> i32>;

/// Takes a line of the trace: UTF-8 with no newline, valid only until it returns.
pub type cnid_trace_fn = Option<unsafe extern "C" fn(context: *mut c_void, line: *const c_char)>;

pub(super) struct Tracer {
    trace: unsafe extern "C" fn(*mut c_void, *const c_char),
    context: *mut c_void,
}

// SAFETY: the callback runs only inside the caller's own calls on the reader, one at a time.
unsafe impl Send for Tracer {}

impl Tracer {
    /// The callback and its context must stay usable for as long as this lives.
    pub(super) unsafe fn new(trace: cnid_trace_fn, context: *mut c_void) -> Option<Tracer> {
        trace.map(|trace| Tracer { trace, context })
    }

    pub(super) fn say(&self, line: &str) {
        let line = CString::new(line).unwrap_or_default();
        // SAFETY: `new` was promised a usable callback, and the line is terminated.
        unsafe { (self.trace)(self.context, line.as_ptr()) }
    }
}

pub(super) struct Callbacks {
    write: unsafe extern "C" fn(*mut c_void, *const u8, usize) -> i32,
    read: unsafe extern "C" fn(*mut c_void, *mut u8, usize, u32) -> i32,
    context: *mut c_void,
}

// SAFETY: the callbacks run only inside the caller's own calls on the reader, one at a time.
unsafe impl Send for Callbacks {}

impl Callbacks {
    /// The callbacks and their context must stay usable for as long as this lives.
    pub(super) unsafe fn new(
        write: cnid_write_fn,
        read: cnid_read_fn,
        context: *mut c_void,
    ) -> Result<Self> {
        Ok(Callbacks {
            write: write.ok_or(Status::Null.named("write"))?,
            read: read.ok_or(Status::Null.named("read"))?,
            context,
        })
    }
}

impl Link for Callbacks {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        // SAFETY: `new` was promised a usable callback, and the length is the buffer's.
        count(unsafe { (self.write)(self.context, bytes.as_ptr(), bytes.len()) }).map(drop)
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        // SAFETY: as for `write`.
        count(unsafe {
            (self.read)(self.context, buffer.as_mut_ptr(), buffer.len(), timeout.as_millis() as u32)
        })
    }
}

fn count(result: i32) -> io::Result<usize> {
    usize::try_from(result).map_err(|_| io::Error::other(format!("callback returned {result}")))
}
