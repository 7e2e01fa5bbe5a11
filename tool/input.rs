//! A file named on the command line, or standard input for `-`.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use cnid::chip::{Chip, MAX_DUMP};
use zeroize::Zeroizing;

use crate::failure::{Failure, Result};
use crate::mask;
use crate::settings::pick;

pub struct Input {
    pub bytes: Box<dyn Read>,
    /// Unknown for a pipe.
    pub size: Option<u64>,
    /// For messages.
    pub name: String,
}

pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A path as a message gives it. Files are often named after their holder, so it is masked.
pub fn shown(path: &Path) -> String {
    mask::whole(&path.to_string_lossy()).to_owned()
}

pub fn open(path: &Path) -> Result<Input> {
    if is_dash(path) {
        let name = pick("standard input", "标准输入").to_owned();
        return Ok(Input { bytes: Box::new(io::stdin().lock()), size: None, name });
    }
    let name = shown(path);
    let file = File::open(path).map_err(|error| Failure::reading(&name, &error))?;
    let size = file.metadata().ok().map(|metadata| metadata.len()).filter(|size| *size > 0);
    Ok(Input { bytes: Box::new(file), size, name })
}

#[cfg(target_os = "linux")]
pub fn read_dump(path: &Path) -> Result<Chip> {
    parse_dump(&dump_bytes(path)?)
}

pub fn dump_bytes(path: &Path) -> Result<Zeroizing<Vec<u8>>> {
    let Input { bytes, name, .. } = open(path)?;
    // One byte over the limit lets the library refuse it.
    let limit = MAX_DUMP + 1;
    let mut dump = Zeroizing::new(Vec::with_capacity(limit));
    let read = bytes.take(limit as u64).read_to_end(&mut dump);
    read.map_err(|error| Failure::reading(&name, &error))?;
    Ok(dump)
}

pub fn parse_dump(dump: &[u8]) -> Result<Chip> {
    if dump.is_empty() {
        let advice = pick("This file is empty.", "此文件是空的。");
        return Err(Failure::from(cnid::Status::DumpFormat).advising(advice).invalid());
    }
    Chip::from_dump(dump).map_err(|error| Failure::from(error).invalid())
}
