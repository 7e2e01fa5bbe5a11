//! `cnid-host`: holds one vendor's library for cnid, so that its crash, exit or hang harms nobody.
//! It ends when the program that started it does, whatever the library is doing.

#![deny(unsafe_code)]

#[allow(unsafe_code)]
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{Barrier, Mutex, PoisonError};
use std::{env, fs, io, thread};

/// The folder in which a decoder that works on files last got a photo.
static FOLDER: Mutex<Option<PathBuf>> = Mutex::new(None);

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let connection = match arguments.split_first() {
        Some((first, rest)) if first == cnid::host::ARGUMENT => system::connect(rest),
        #[cfg(windows)]
        Some((first, _)) if first == system::SWEEP => return system::sweep(),
        _ => None,
    };
    let Some((channel, parent)) = connection else {
        eprintln!(
            "cnid-host {}: cnid starts this program by itself, to isolate a vendor's library.\n\
             本程序由 cnid 自动启动，用于隔离厂商库，无需手动运行。",
            env!("CARGO_PKG_VERSION")
        );
        return ExitCode::from(2);
    };

    // On Windows no thread can start while a library hangs in its loading.
    static WATCHING: Barrier = Barrier::new(2);
    thread::spawn(move || {
        WATCHING.wait();
        parent.wait();
        leave();
    });
    WATCHING.wait();

    let guard = |folder| *FOLDER.lock().unwrap_or_else(PoisonError::into_inner) = Some(folder);
    let _ = cnid::host::serve(channel, guard);
    leave()
}

fn leave() -> ! {
    // The lock is kept, so that the other thread cannot end the process in the midst of this.
    let folder = FOLDER.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(folder) = folder.as_deref() {
        system::clear_away(folder);
    }
    system::end_now()
}

/// Whether the folder is gone.
fn remove(folder: &Path) -> bool {
    fs::remove_dir_all(folder).err().is_none_or(|error| error.kind() == io::ErrorKind::NotFound)
}
