//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::input;
use crate::settings::pick;

pub fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    write_whole(path, bytes).map_err(|error| Failure::writing(&input::shown(path), &error))
}

/// Fails now, and not after a long wait, if [`save`] could not write there.
pub fn check(path: &Path) -> Result<()> {
    // Opening and closing a pipe would end it.
    if path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir()) {
        return Ok(());
    }
    Draft::create(path).map(drop).map_err(|error| Failure::writing(&input::shown(path), &error))
}

/// Whether `path` is the file that `input` names, or that is standard input for `-`.
pub fn would_replace(path: &Path, input: &Path) -> bool {
    let input = if input::is_dash(input) { Path::new("/dev/stdin") } else { input };
    fs::canonicalize(path).is_ok_and(|path| fs::canonicalize(input).is_ok_and(|it| it == path))
}

fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let (draft, mut file) = Draft::create(path)?;
    file.write_all(bytes)?;
    draft.commit(file)
}

/// A file beside its target. It is removed unless it is committed.
pub struct Draft {
    /// Its own path and its target's. None for a device or a pipe, which is written directly.
    paths: Option<(PathBuf, PathBuf)>,
}

impl Draft {
    pub fn create(path: &Path) -> io::Result<(Draft, File)> {
        let existing = fs::metadata(path).ok();
        if let Some(metadata) = &existing {
            // Opening it also honours a read-only file, which a rename would not.
            let file = File::options().write(true).open(path)?;
            if file.is_terminal() {
                return Err(io::Error::other(pick("it is a terminal", "它是终端")));
            }
            // A device or a pipe must not be replaced by a file.
            if !metadata.is_file() {
                return Ok((Draft { paths: None }, file));
            }
        }
        // A link keeps pointing to the file.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let own = target.with_file_name(format!(".cnid-tool-{}.tmp", std::process::id()));
        let file = File::create_new(&own)?;
        let draft = Draft { paths: Some((own, target)) };
        existing.map_or(Ok(()), |metadata| file.set_permissions(metadata.permissions()))?;
        Ok((draft, file))
    }

    pub fn commit(mut self, file: File) -> io::Result<()> {
        if let Some((own, target)) = &self.paths {
            file.sync_all()?;
            drop(file);
            fs::rename(own, target)?;
        }
        self.paths = None;
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if let Some((own, _)) = &self.paths {
            drop(fs::remove_file(own));
        }
    }
}
