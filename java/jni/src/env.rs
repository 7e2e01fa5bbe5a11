//! The few functions of JNI that the binding needs, each with its check for an exception.

use std::ffi::{CStr, CString, c_void};
use std::ptr::null_mut;

use jni_sys::{JNI_OK, JNIEnv, JNINativeMethod, jint, jobject, jsize, jvalue};
use zeroize::Zeroizing;

/// Past every limit of cnid's, so the start of a larger input is refused as the whole would be.
const MAX_INPUT: jsize = 2 << 20;

/// A Java exception is pending, such as for a lack of memory.
pub struct Thrown;

/// Valid on its own thread, for as long as the native method runs. So are the objects given to it.
#[derive(Clone, Copy)]
pub struct Env(*mut JNIEnv);

pub struct Method {
    pub name: &'static str,
    pub signature: String,
    pub function: *mut c_void,
}

macro_rules! jni {
    ($env:expr, $function:ident $(, $argument:expr)*) => {{
        // SAFETY: `Env::new` was promised a usable environment. Each method below passes objects of
        // the types that JNI asks for, and lengths that are those of its own buffers.
        unsafe { ((**$env.0).v1_2.$function)($env.0 $(, $argument)*) }
    }};
}

impl Env {
    /// # Safety
    /// `raw` must be this thread's, and the result must not outlive the JVM's call.
    pub unsafe fn new(raw: *mut JNIEnv) -> Env {
        Env(raw)
    }

    fn checked<T>(self, value: T) -> Result<T, Thrown> {
        if jni!(self, ExceptionCheck) { Err(Thrown) } else { Ok(value) }
    }

    pub fn register(self, class: &CStr, methods: &[Method]) -> Result<(), Thrown> {
        let class = self.checked(jni!(self, FindClass, class.as_ptr()))?;
        methods.iter().try_for_each(|method| {
            let [name, signature] =
                [method.name, &method.signature].map(|text| CString::new(text).unwrap_or_default());
            let method = JNINativeMethod {
                name: name.as_ptr().cast_mut(),
                signature: signature.as_ptr().cast_mut(),
                fnPtr: method.function,
            };
            self.checked(jni!(self, RegisterNatives, class, &method, 1)).map(drop)
        })
    }

    /// Null is empty.
    pub fn bytes_of(self, array: jobject) -> Result<Zeroizing<Vec<u8>>, Thrown> {
        let len = if array.is_null() { 0 } else { jni!(self, GetArrayLength, array) };
        let mut bytes = Zeroizing::new(vec![0; len.min(MAX_INPUT) as usize]);
        self.copy_from(array, &mut bytes).map(|()| bytes)
    }

    fn copy_from(self, array: jobject, to: &mut [u8]) -> Result<(), Thrown> {
        if !to.is_empty() {
            jni!(self, GetByteArrayRegion, array, 0, to.len() as jsize, to.as_mut_ptr().cast());
        }
        self.checked(())
    }

    /// Takes the start of an array of our own, and wipes it there.
    pub fn move_from(self, array: jobject, to: &mut [u8]) -> Result<(), Thrown> {
        self.copy_from(array, to)?;
        self.copy_to(array, &vec![0; to.len()])
    }

    fn copy_to(self, array: jobject, bytes: &[u8]) -> Result<(), Thrown> {
        jni!(self, SetByteArrayRegion, array, 0, bytes.len() as jsize, bytes.as_ptr().cast());
        self.checked(())
    }

    pub fn array(self, bytes: &[u8]) -> Result<jobject, Thrown> {
        let array = self.checked(jni!(self, NewByteArray, bytes.len() as jsize))?;
        self.copy_to(array, bytes).map(|()| array)
    }

    /// Null is empty. JNI's own UTF-8 is not used, since it splits characters beyond the BMP.
    pub fn units_of(self, string: jobject) -> Result<Zeroizing<Vec<u16>>, Thrown> {
        let len = if string.is_null() { 0 } else { jni!(self, GetStringLength, string) };
        let mut units = Zeroizing::new(vec![0; len.min(MAX_INPUT) as usize]);
        if !units.is_empty() {
            jni!(self, GetStringRegion, string, 0, units.len() as jsize, units.as_mut_ptr());
        }
        self.checked(units)
    }

    pub fn string(self, text: &str) -> Result<jobject, Thrown> {
        // With room from the start, so that growing leaves no copy.
        let mut units = Zeroizing::new(Vec::with_capacity(text.len()));
        units.extend(text.encode_utf16());
        self.checked(jni!(self, NewString, units.as_ptr(), units.len() as jsize))
    }

    /// Calls a method of `object` that returns an int. `arguments` must fit `signature`.
    pub fn call(
        self,
        object: jobject,
        (name, signature): (&CStr, &CStr),
        arguments: &[jvalue],
    ) -> Result<jint, Thrown> {
        let class = jni!(self, GetObjectClass, object);
        let method =
            self.checked(jni!(self, GetMethodID, class, name.as_ptr(), signature.as_ptr()))?;
        self.checked(jni!(self, CallIntMethodA, object, method, arguments.as_ptr()))
    }

    /// As [`call`](Env::call), for a static method that returns nothing.
    pub fn call_static(
        self,
        class: jobject,
        (name, signature): (&CStr, &CStr),
        arguments: &[jvalue],
    ) -> Result<(), Thrown> {
        let method = jni!(self, GetStaticMethodID, class, name.as_ptr(), signature.as_ptr());
        let method = self.checked(method)?;
        jni!(self, CallStaticVoidMethodA, class, method, arguments.as_ptr());
        self.checked(())
    }

    /// Frees the objects that `work` makes, and drops its exception. One read may call back for months.
    pub fn contained<T>(self, work: impl FnOnce() -> Result<T, Thrown>) -> Option<T> {
        let has_frame = jni!(self, PushLocalFrame, 8) == JNI_OK;
        let result = if has_frame { work().ok() } else { None };
        if result.is_none() {
            jni!(self, ExceptionClear);
        }
        if has_frame {
            jni!(self, PopLocalFrame, null_mut());
        }
        result
    }
}
