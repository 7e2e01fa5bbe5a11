//! The native half of the Java binding: `cnid.h`, with Java's arrays and strings for its pointers.
//!
//! It keeps no state and no global reference, so the JVM can unload it with its class loader.

mod callbacks;
mod env;
mod methods;
mod outputs;
mod values;

use std::ffi::c_void;
use std::ptr::null_mut;

use jni_sys::{JNI_ERR, JNI_OK, JNI_VERSION_1_6, JavaVM, jint};

use crate::env::Env;

/// Binds the methods of `cnid.Native`. The JVM refuses any whose signature differs from Java's.
///
/// # Safety
/// Only the JVM may call it.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn JNI_OnLoad(vm: *mut JavaVM, _: *mut c_void) -> jint {
    let mut env = null_mut();
    // SAFETY: the JVM passes itself, on one of its threads.
    let env = unsafe {
        if ((**vm).v1_2.GetEnv)(vm, &mut env, JNI_VERSION_1_6) != JNI_OK {
            return JNI_ERR;
        }
        Env::new(env.cast())
    };
    match env.register(c"cnid/Native", &methods::all()) {
        Ok(()) => JNI_VERSION_1_6,
        Err(_) => JNI_ERR,
    }
}
