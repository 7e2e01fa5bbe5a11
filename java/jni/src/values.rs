//! What crosses the boundary: Java's arguments, our answers, and failures.

use std::ffi::{CStr, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;

use cnid::Status;
use cnid::ffi::{cnid_last_error, cnid_last_sam_byte};
use jni_sys::{jint, jlong, jobject, jvalue};
use zeroize::Zeroizing;

use crate::env::{Env, Thrown};

pub enum Failure {
    /// A call of `cnid.h` has just failed so.
    Last(i32),
    /// We found it ourselves.
    Own(Status),
    Thrown,
}

pub type Outcome<T> = Result<T, Failure>;

impl From<Thrown> for Failure {
    fn from(_: Thrown) -> Failure {
        Failure::Thrown
    }
}

/// A type as JNI has it.
pub trait Java {
    type Raw;
    const SIGNATURE: &str;
}

pub trait Argument: Java + Sized {
    fn take(env: Env, raw: Self::Raw) -> Outcome<Self>;
}

pub trait Answer: Java {
    /// What is returned beside an exception.
    const NOTHING: Self::Raw;
    fn give(self, env: Env) -> Result<Self::Raw, Thrown>;
}

pub struct Bytes(pub Zeroizing<Vec<u8>>);

/// UTF-8, in which half of a surrogate pair is a byte that cnid refuses.
pub struct Text(pub Bytes);

/// An address or a path, which C takes with no length.
pub struct Terminated(Bytes);

impl Bytes {
    pub fn at<T>(&self) -> *const T {
        self.0.as_ptr().cast()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

impl Text {
    pub fn at(&self) -> *const c_char {
        self.0.at()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

impl Terminated {
    pub fn at(&self) -> *const c_char {
        self.0.at()
    }
}

macro_rules! java {
    ($($type:ty: $raw:ty = $signature:literal;)*) => {$(
        impl Java for $type {
            type Raw = $raw;
            const SIGNATURE: &str = $signature;
        }
    )*};
}

java! {
    (): () = "V";
    i32: jint = "I";
    u32: jint = "I";
    i64: jlong = "J";
    Bytes: jobject = "[B";
    Text: jobject = "Ljava/lang/String;";
    Terminated: jobject = "Ljava/lang/String;";
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl Argument for $type {
            fn take(_: Env, raw: Self::Raw) -> Outcome<Self> {
                Ok(raw as Self)
            }
        }

        impl Answer for $type {
            const NOTHING: Self::Raw = 0;
            fn give(self, _: Env) -> Result<Self::Raw, Thrown> {
                Ok(self as Self::Raw)
            }
        }
    )*};
}

numbers!(i32, u32, i64);

impl Argument for Bytes {
    fn take(env: Env, array: jobject) -> Outcome<Self> {
        Ok(Bytes(env.bytes_of(array)?))
    }
}

impl Argument for Text {
    fn take(env: Env, string: jobject) -> Outcome<Self> {
        let units = env.units_of(string)?;
        // With room for a terminator too, so that growing leaves no copy.
        let mut bytes = Zeroizing::new(Vec::with_capacity(3 * units.len() + 1));
        for character in char::decode_utf16(units.iter().copied()) {
            match character {
                Ok(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => bytes.push(0xFF),
            }
        }
        Ok(Text(Bytes(bytes)))
    }
}

impl Argument for Terminated {
    fn take(env: Env, string: jobject) -> Outcome<Self> {
        let Text(mut bytes) = Text::take(env, string)?;
        if bytes.0.contains(&0) {
            return Err(Failure::Own(Status::Argument));
        }
        bytes.0.push(0);
        Ok(Terminated(bytes))
    }
}

impl Answer for () {
    const NOTHING: () = ();
    fn give(self, _: Env) -> Result<(), Thrown> {
        Ok(())
    }
}

impl Answer for Bytes {
    const NOTHING: jobject = null_mut();
    fn give(self, env: Env) -> Result<jobject, Thrown> {
        env.array(&self.0)
    }
}

impl Answer for Text {
    const NOTHING: jobject = null_mut();
    fn give(self, env: Env) -> Result<jobject, Thrown> {
        env.string(&String::from_utf8_lossy(&self.0.0))
    }
}

/// Runs the body of a native method of `class`. What a table lacks is null, and any other failure,
/// a panic too, becomes a `CnidException`.
#[inline]
pub fn answer<T: Answer>(env: Env, class: jobject, body: impl FnOnce() -> Outcome<T>) -> T::Raw {
    let outcome = catch_unwind(AssertUnwindSafe(|| Ok(body()?.give(env)?)));
    outcome.unwrap_or(Err(Failure::Own(Status::Panic))).unwrap_or_else(|failure| {
        let _ = throw(env, class, failure);
        T::NOTHING
    })
}

/// The last error is fetched here, as a virtual thread may be on another carrier by its next call.
#[cold]
fn throw(env: Env, class: jobject, failure: Failure) -> Result<(), Thrown> {
    const FAIL: (&CStr, &CStr) = (c"fail", c"(IILjava/lang/String;Ljava/lang/String;)V");
    let (status, sam_byte, [english, chinese]) = match failure {
        Failure::Thrown => return Err(Thrown),
        Failure::Last(status) if status == Status::NotFound as i32 => return Ok(()),
        Failure::Last(status) => {
            let (sam_byte, [english, chinese]) = (cnid_last_sam_byte(), [0, 1].map(last_message));
            (status, sam_byte, [env.string(&english)?, env.string(&chinese)?])
        }
        Failure::Own(status) => (status as i32, -1, [null_mut(); 2]),
    };
    let arguments = [
        jvalue { i: status },
        jvalue { i: sam_byte },
        jvalue { l: english },
        jvalue { l: chinese },
    ];
    env.call_static(class, FAIL, &arguments)
}

fn last_message(lang: u32) -> String {
    let mut message = [0_u8; 1024];
    // SAFETY: the capacity is the buffer's.
    unsafe { cnid_last_error(lang, message.as_mut_ptr().cast(), message.len(), null_mut()) };
    CStr::from_bytes_until_nul(&message).unwrap_or_default().to_string_lossy().into_owned()
}
