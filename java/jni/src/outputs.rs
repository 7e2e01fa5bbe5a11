//! The ways in which `cnid.h` hands over a result, each turned into an answer for Java.

use std::ffi::{CStr, c_char};

use cnid::Status;
use zeroize::Zeroizing;

use crate::values::{Bytes, Failure, Outcome, Text};

/// It holds all that a reader is asked for, which must not be asked twice.
const FIRST_CAPACITY: usize = 1024;

pub fn done(status: i32) -> Outcome<()> {
    if status == Status::Ok as i32 { Ok(()) } else { Err(Failure::Last(status)) }
}

pub fn value<T: Default>(call: impl FnOnce(*mut T) -> i32) -> Outcome<T> {
    let mut value = T::default();
    done(call(&mut value)).map(|()| value)
}

pub fn filled(size: usize, call: impl FnOnce(*mut u8, usize) -> i32) -> Outcome<Bytes> {
    let mut bytes = Zeroizing::new(vec![0; size]);
    done(call(bytes.as_mut_ptr(), size)).map(|()| Bytes(bytes))
}

/// A struct's bytes. cnid takes a struct at any alignment.
pub fn record<T>(call: impl FnOnce(*mut T, usize) -> i32) -> Outcome<Bytes> {
    filled(size_of::<T>(), |out, size| call(out.cast(), size))
}

/// What rule 7 of `cnid.h` gives, with its terminator.
pub fn sized<T>(call: impl Fn(*mut T, usize, *mut usize) -> i32) -> Outcome<Bytes> {
    let mut needed = FIRST_CAPACITY;
    loop {
        match filled(needed, |buf, cap| call(buf.cast(), cap, &mut needed)) {
            Err(Failure::Last(status)) if status == Status::BufferTooSmall as i32 => {}
            Err(failure) => return Err(failure),
            Ok(mut bytes) => {
                bytes.0.truncate(needed);
                return Ok(bytes);
            }
        }
    }
}

pub fn text(call: impl Fn(*mut c_char, usize, *mut usize) -> i32) -> Outcome<Text> {
    let mut bytes = sized(call)?;
    bytes.0.pop();
    Ok(Text(bytes))
}

/// # Safety
/// `text` must be terminated.
pub unsafe fn fixed(text: *const c_char) -> Outcome<Text> {
    // SAFETY: passed on.
    Ok(Text(Bytes(unsafe { CStr::from_ptr(text) }.to_bytes().to_vec().into())))
}
