//! Generates `cnid.h`.

use std::fs;
use std::path::Path;

use super::lists::{Entry, STATUSES, WARNINGS};

/// `scratch` is a folder for the one source file that cbindgen cannot find in `src`.
pub fn header(scratch: &Path) -> String {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    let constants_file = scratch.join("constants.rs");
    fs::write(&constants_file, constants()).expect("OUT_DIR is writable");
    let config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    let mut header = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(constants_file)
        .with_src("src/ffi/mod.rs")
        .generate()
        .expect("src/ffi parses")
        .write(&mut header);
    // cbindgen can write no cast to size_t, no unsigned constant and no calling convention.
    String::from_utf8(header)
        .expect("the header is UTF-8")
        .replace("CNID_NUL_TERMINATED ~0", "CNID_NUL_TERMINATED ((size_t)-1)")
        .lines()
        .map(|line| prototype(line).unwrap_or_else(|| unsigned_define(line)) + "\n")
        .collect()
}

/// Every constant, with the warnings after their mask and the statuses last.
fn constants() -> String {
    let declared = |entries: &[Entry], c_type: &str| -> String {
        let one = |Entry { comment, name, value, .. }: &Entry| {
            format!("{comment}pub const {name}: {c_type} = {value};\n")
        };
        entries.iter().map(one).collect()
    };
    let mut source = String::new();
    for line in include_str!("../src/constants.rs").split_inclusive('\n') {
        source += line;
        if line.starts_with("pub const CNID_WARN_SUSPECT:") {
            source += &declared(WARNINGS, "u32");
        }
    }
    source + &declared(STATUSES, "cnid_status")
}

/// A function or callback type with its calling convention, wrapped to 100 columns.
fn prototype(line: &str) -> Option<String> {
    let (head, parameters) = line.strip_suffix(");")?.rsplit_once('(')?;
    let name = head.rfind("cnid_").filter(|_| head.starts_with(char::is_alphabetic))?;
    let (result, name) = head.split_at(name);
    let mut text = match result.strip_suffix("(*") {
        Some(result) => format!("{result}(CNID_CALL *{name}("),
        None => format!("{result}CNID_CALL {name}("),
    };
    let indent = " ".repeat(text.len());
    for parameter in format!("{parameters});").split_inclusive(", ") {
        if text.lines().last()?.len() + parameter.trim_end().len() > 100 {
            text = format!("{}\n{indent}", text.trim_end());
        }
        text += parameter;
    }
    Some(text)
}

/// Writes the bit flags, which are the constants that follow these prefixes, in unsigned hex.
fn unsigned_define(line: &str) -> String {
    const FLAGS: [&str; 9] =
        ["WARN", "NOTE", "CHECK", "READ", "LIST", "LOSSY", "TEXT", "DECODER", "WAIT"];
    if let Some((name, value)) = line.rsplit_once(' ')
        && let Some(suffix) = name.strip_prefix("#define CNID_")
        && FLAGS.iter().any(|prefix| suffix.starts_with(prefix))
        && let Ok(value) = value.parse::<u32>()
    {
        return format!("{name} 0x{value:X}u");
    }
    line.to_owned()
}
