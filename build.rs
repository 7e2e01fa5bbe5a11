//! Compiles the code tables, generates the C header and the page of statuses, and names the
//! shared library.

mod build {
    pub mod header;
    pub mod lists;
    pub mod status_page;
    pub mod tables;
}

use std::path::PathBuf;
use std::{env, fs};

use build::{header, status_page, tables};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for (file, source) in [
        ("regions.rs", tables::regions()),
        ("countries.rs", tables::countries()),
        ("ethnicities.rs", tables::ethnicities()),
        ("simplified.rs", tables::pairs("simplified")),
        ("radicals.rs", tables::pairs("radicals")),
        ("readings.rs", tables::readings()),
        ("cnid.h", header::header(&out)),
        ("statuses.md", status_page::page()),
    ] {
        fs::write(out.join(file), source).expect("OUT_DIR is writable");
    }
    let os = env::var("CARGO_CFG_TARGET_OS").expect("cargo names the target");
    if os == "linux" || os == "android" {
        println!("cargo::rustc-cfg=linux_kernel");
    }
    if os == "linux" {
        // Our programs get it too, to no effect. The form for a cdylib alone would also give this
        // name to the shared library of every crate that uses cnid.
        println!("cargo::rustc-link-arg=-Wl,-soname,libcnid.so.1");
    }
}
