//! Writing a file whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::settings::pick;
use crate::{input, unnamed};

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

/// A file beside its target that has no name until it is committed, so that nothing is left of it
/// however the program ends.
pub struct Draft {
    /// None for a device or a pipe, which is written directly.
    target: Option<PathBuf>,
}

impl Draft {
    pub fn create(path: &Path) -> io::Result<(Draft, File)> {
        if let Ok(metadata) = fs::metadata(path) {
            // Opening it also honours a read-only file, which a rename would not.
            let file = File::options().write(true).open(path)?;
            if file.is_terminal() {
                return Err(io::Error::other(pick("it is a terminal", "它是终端")));
            }
            // A device or a pipe must not be replaced by a file.
            if !metadata.is_file() {
                return Ok((Draft { target: None }, file));
            }
        }
        // A link keeps pointing to the file.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let file = unnamed::create(&hidden(&target, "new"))?;
        Ok((Draft { target: Some(target) }, file))
    }

    pub fn commit(self, file: File) -> io::Result<()> {
        let Some(target) = self.target else { return Ok(()) };
        // Only a file with a name can replace another.
        let own = hidden(&target, "tmp");
        let permissions = fs::metadata(&target).ok().map(|metadata| metadata.permissions());
        let _held = unnamed::hold_signals();
        let named = give_name(file, &own, permissions).and_then(|()| fs::rename(&own, target));
        named.inspect_err(|_| drop(fs::remove_file(&own)))
    }
}

fn hidden(target: &Path, extension: &str) -> PathBuf {
    target.with_file_name(format!(".cnid-tool-{}.{extension}", std::process::id()))
}

/// Where the system cannot link the file, it is copied.
fn give_name(mut file: File, path: &Path, permissions: Option<Permissions>) -> io::Result<()> {
    let restrict = |file: &File| permissions.clone().map_or(Ok(()), |it| file.set_permissions(it));
    #[cfg(target_os = "linux")]
    {
        let ready = restrict(&file).and_then(|()| file.sync_all());
        if ready.and_then(|()| unnamed::link(&file, path)).is_ok() {
            return Ok(());
        }
    }
    let mut copy = File::create_new(path)?;
    restrict(&copy)?;
    file.rewind()?;
    io::copy(&mut file, &mut copy)?;
    copy.sync_all()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As on Windows, or on a FAT or network drive.
    #[test]
    fn a_draft_that_cannot_be_linked_is_copied() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("a.csv");
        fs::write(&target, "old").unwrap();
        let mut file = unnamed::create_and_remove(&hidden(&target, "new")).unwrap();
        file.write_all(b"new").unwrap();
        Draft { target: Some(target.clone()) }.commit(file).unwrap();
        assert_eq!(fs::read(target).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
