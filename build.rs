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
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libcnid.so.1");
    }
}
