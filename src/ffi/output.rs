//! Writing results to callers' memory: all or nothing, and zeros on any failure.
//!
//! A result is complete before any of it is written, so an output may overlap an input. Each
//! `unsafe fn` needs its pointers to be NULL or as `cnid.h` says.

use libc::c_char;
use zeroize::Zeroizing;

use super::args::{CStruct, Local, check_buffer, check_struct, is_possible_size};
use super::guard::guard;
use super::status_codes::{CNID_OK, cnid_status};
use crate::{Result, Status};

/// Copies as much of `bytes` as fits, and zeroes the rest of the output.
#[inline]
pub(super) unsafe fn write(out: *mut u8, size: usize, bytes: &[u8]) {
    if out.is_null() || !is_possible_size(size) {
        return;
    }
    let len = bytes.len().min(size);
    // SAFETY: the caller's output has `size` bytes, and `bytes` is memory of our own.
    unsafe {
        out.copy_from_nonoverlapping(bytes.as_ptr(), len);
        if size > len {
            out.add(len).write_bytes(0, size - len);
        }
    }
}

/// Returns `status`, having zeroed the output if it is a failure.
#[inline]
pub(super) unsafe fn zero_on_failure(
    status: cnid_status,
    out: *mut u8,
    size: usize,
) -> cnid_status {
    if status != CNID_OK {
        // SAFETY: passed on.
        unsafe { write(out, size, &[]) };
    }
    status
}

#[inline]
pub(super) unsafe fn struct_out<T: CStruct>(
    out: *mut T,
    size: usize,
    fill: impl FnOnce(&mut T) -> Result<()>,
) -> cnid_status {
    let status = guard(|| {
        check_struct::<T>(out.cast(), size, "out")?;
        let mut local = Local::zeroed();
        fill(&mut local)?;
        // SAFETY: passed on.
        unsafe { write(out.cast(), size, local.bytes()) };
        Ok(())
    });
    // SAFETY: passed on.
    unsafe { zero_on_failure(status, out.cast(), size) }
}

/// Builds a struct in the caller's memory where it can, which spares a copy and its wiping. The
/// struct has been checked, and `fill` reads nothing of the caller's.
#[inline]
pub(super) unsafe fn write_struct<T: CStruct>(out: *mut T, size: usize, fill: impl FnOnce(&mut T)) {
    // SAFETY: the output has `size` bytes, and zeros are a valid `T`.
    unsafe {
        if size == size_of::<T>() && out.is_aligned() {
            out.write_bytes(0, 1);
            return fill(&mut *out);
        }
        let mut local = Local::zeroed();
        fill(&mut local);
        write(out.cast(), size, local.bytes());
    }
}

/// `T` is an integer or a pointer.
pub(super) unsafe fn value_out<T>(out: *mut T, make: impl FnOnce() -> Result<T>) -> cnid_status {
    let status = guard(|| {
        check_buffer(out.cast(), 1, "out")?;
        // SAFETY: the pointer is not NULL.
        make().map(|value| unsafe { out.write_unaligned(value) })
    });
    // SAFETY: passed on.
    unsafe { zero_on_failure(status, out.cast(), size_of::<T>()) }
}

/// The result, then `terminator` zero bytes.
pub(super) unsafe fn bytes_out(
    buf: *mut u8,
    cap: usize,
    needed: *mut usize,
    terminator: usize,
    make: impl FnOnce() -> Result<Vec<u8>>,
) -> cnid_status {
    // SAFETY: passed on.
    unsafe { self_wiping_out(buf, cap, needed, terminator, || make().map(Zeroizing::new)) }
}

/// As `bytes_out`, for a result that wipes itself.
pub(super) unsafe fn self_wiping_out<B: AsRef<[u8]>>(
    buf: *mut u8,
    cap: usize,
    needed: *mut usize,
    terminator: usize,
    make: impl FnOnce() -> Result<B>,
) -> cnid_status {
    let mut size = 0;
    let status = guard(|| {
        check_buffer(buf, cap, "buf")?;
        let made = make()?;
        let bytes = made.as_ref();
        size = bytes.len() + terminator;
        if size > cap {
            return Err(Status::BufferTooSmall.needing(size));
        }
        // SAFETY: passed on.
        unsafe { write(buf, cap, bytes) };
        Ok(())
    });
    // SAFETY: passed on.
    unsafe {
        write(needed.cast(), size_of::<usize>(), &size.to_ne_bytes());
        zero_on_failure(status, buf, cap)
    }
}

pub(super) unsafe fn text_out<S: Into<String>>(
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
    make: impl FnOnce() -> Result<S>,
) -> cnid_status {
    let terminable = |text: String| match text.chars().position(|c| c == '\0') {
        Some(index) => Err(Status::Argument.at_character(index)),
        None => Ok(text.into_bytes()),
    };
    // SAFETY: passed on.
    unsafe { bytes_out(buf.cast(), cap, needed, 1, || terminable(make()?.into())) }
}
