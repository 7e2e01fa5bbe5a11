//! Files that the system removes when the program ends, and the short step of naming one.

use std::fs::File;
use std::io;
use std::path::Path;

/// A file in the folder of `path`. It has that name only where it cannot do without one.
pub fn create(path: &Path) -> io::Result<File> {
    #[cfg(target_os = "linux")]
    {
        use std::os::unix::fs::OpenOptionsExt;
        let mut options = File::options();
        options.read(true).write(true).custom_flags(libc::O_TMPFILE);
        if let Ok(file) = options.open(path.with_file_name(".")) {
            return Ok(file);
        }
    }
    create_and_remove(path)
}

#[cfg(unix)]
pub fn create_and_remove(path: &Path) -> io::Result<File> {
    let _held = hold_signals();
    let file = File::create_new(path)?;
    std::fs::remove_file(path).map(|()| file)
}

#[cfg(windows)]
pub fn create_and_remove(path: &Path) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;
    let flags = windows_sys::Win32::Storage::FileSystem::FILE_FLAG_DELETE_ON_CLOSE;
    File::options().read(true).write(true).create_new(true).custom_flags(flags).open(path)
}

/// It works only for a file that never had a name.
#[cfg(target_os = "linux")]
pub fn link(file: &File, path: &Path) -> io::Result<()> {
    use std::ffi::CString;
    use std::os::fd::AsRawFd;
    let from = CString::new(format!("/proc/self/fd/{}", file.as_raw_fd()))?;
    let to = CString::new(path.as_os_str().as_encoded_bytes())?;
    let (here, follow) = (libc::AT_FDCWD, libc::AT_SYMLINK_FOLLOW);
    // SAFETY: both paths are terminated.
    let result = unsafe { libc::linkat(here, from.as_ptr(), here, to.as_ptr(), follow) };
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

/// While it lives, signals to this thread wait. Windows ignores Ctrl-C instead.
pub struct Held(#[cfg(unix)] libc::sigset_t);

#[cfg(unix)]
pub fn hold_signals() -> Held {
    // SAFETY: a set of signals is plain bits, and both pointers are to one.
    unsafe {
        let (mut all, mut before) = std::mem::zeroed();
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &all, &mut before);
        Held(before)
    }
}

#[cfg(windows)]
pub fn hold_signals() -> Held {
    // SAFETY: the call takes no handler.
    unsafe { windows_sys::Win32::System::Console::SetConsoleCtrlHandler(None, 1) };
    Held()
}

impl Drop for Held {
    fn drop(&mut self) {
        #[cfg(unix)]
        // SAFETY: the set is the one that the system gave.
        unsafe {
            libc::pthread_sigmask(libc::SIG_SETMASK, &self.0, std::ptr::null_mut())
        };
        #[cfg(windows)]
        // SAFETY: the call takes no handler.
        unsafe {
            windows_sys::Win32::System::Console::SetConsoleCtrlHandler(None, 0)
        };
    }
}
