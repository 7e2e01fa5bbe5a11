//! Calls from cnid into Java. They come only inside a native method, on its thread, so each goes
//! to the `cnid.Callbacks` that the method was given.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};
use std::slice;

use cnid::chip::PIXELS_SIZE;
use jni_sys::{jobject, jvalue};

use crate::env::{Env, Thrown};
use crate::values::{Argument, Java, Outcome};

/// As `cnid_unpack_fn` states it.
const WLT_SIZE: usize = 1024;
const FAILED: i32 = -1;

#[derive(Clone, Copy)]
pub struct Callbacks {
    env: Env,
    object: jobject,
}

thread_local! {
    static CURRENT: Cell<Option<Callbacks>> = const { Cell::new(None) };
}

impl Java for Callbacks {
    type Raw = jobject;
    const SIGNATURE: &str = "Lcnid/Callbacks;";
}

impl Argument for Callbacks {
    fn take(env: Env, object: jobject) -> Outcome<Self> {
        Ok(Callbacks { env, object })
    }
}

impl Callbacks {
    /// `call` is one of `cnid.h`, which never unwinds. A callback may make a call of its own.
    pub fn during<T>(self, call: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(Some(self));
        let result = call();
        CURRENT.set(outer);
        result
    }
}

fn in_java(work: impl FnOnce(Env, jobject) -> Result<i32, Thrown>) -> i32 {
    let run = |Callbacks { env, object }| env.contained(|| work(env, object));
    CURRENT.get().and_then(run).unwrap_or(FAILED)
}

pub unsafe extern "C" fn write(_: *mut c_void, data: *const u8, len: usize) -> i32 {
    // SAFETY: cnid gives a buffer with its length.
    let data = unsafe { slice::from_raw_parts(data, len) };
    in_java(|env, object| env.call(object, (c"write", c"([B)I"), &[jvalue { l: env.array(data)? }]))
}

pub unsafe extern "C" fn read(_: *mut c_void, buf: *mut u8, cap: usize, timeout_ms: u32) -> i32 {
    // SAFETY: cnid gives a buffer with its length.
    let buffer = unsafe { slice::from_raw_parts_mut(buf, cap) };
    in_java(|env, object| {
        let array = env.array(&vec![0; cap])?;
        let timeout = timeout_ms.try_into().unwrap_or(i32::MAX);
        let arguments = [jvalue { l: array }, jvalue { i: timeout }];
        let count = env.call(object, (c"read", c"([BI)I"), &arguments)?;
        let Some(filled) = buffer.get_mut(..count as usize) else { return Ok(FAILED) };
        env.move_from(array, filled).map(|()| count)
    })
}

pub unsafe extern "C" fn trace(_: *mut c_void, line: *const c_char) {
    // SAFETY: cnid terminates the line.
    let line = unsafe { CStr::from_ptr(line) }.to_string_lossy();
    in_java(|env, object| {
        env.call(object, (c"trace", c"(Ljava/lang/String;)I"), &[jvalue { l: env.string(&line)? }])
    });
}

pub unsafe extern "C" fn unpack(_: *mut c_void, wlt: *mut u8, pixels: *mut u8) -> i32 {
    // SAFETY: cnid gives a photo file and room for the pixels, in buffers of its own.
    let (wlt, pixels) = unsafe {
        (slice::from_raw_parts(wlt, WLT_SIZE), slice::from_raw_parts_mut(pixels, PIXELS_SIZE))
    };
    in_java(|env, object| {
        let (from, to) = (env.array(wlt)?, env.array(pixels)?);
        let verdict =
            env.call(object, (c"unpack", c"([B[B)I"), &[jvalue { l: from }, jvalue { l: to }])?;
        env.move_from(to, pixels).map(|()| verdict)
    })
}
