//! Names the library, and keeps its calls inside it.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "unix") {
        // Android refuses a library with no SONAME.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libcnid_jni.so");
        // The program may also have loaded a libcnid.so, of another release.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-Bsymbolic");
    }
}
