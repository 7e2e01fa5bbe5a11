//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::settings::pick;

pub fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if let Some(metadata) = &existing {
        // Opening it also honours a read-only file, which a rename would not.
        let mut file = File::options().write(true).open(path)?;
        if file.is_terminal() {
            return Err(io::Error::other(pick("it is a terminal", "它是终端")));
        }
        // A device or a pipe must not be replaced by a file.
        if !metadata.is_file() {
            return file.write_all(bytes);
        }
    }
    // A link keeps pointing to the file.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = path.with_file_name(format!(".cnid-tool-{}.tmp", std::process::id()));
    let mut file = File::create_new(&draft)?;
    let written = existing
        .map_or(Ok(()), |metadata| file.set_permissions(metadata.permissions()))
        .and_then(|()| file.write_all(bytes))
        .and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, &path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}
