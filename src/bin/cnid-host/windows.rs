//! The host's surroundings on Windows. Its arguments are two handles: the pipe, and the parent.

use std::ffi::{OsString, c_void};
use std::fs::File;
use std::os::windows::ffi::OsStrExt;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::path::Path;
use std::process::ExitCode;
use std::ptr::null;
use std::time::Duration;
use std::{env, thread};

use windows_sys::Win32::Foundation::{
    GENERIC_ALL, HANDLE, HANDLE_FLAG_INHERIT, SetHandleInformation,
};
use windows_sys::Win32::System::Diagnostics::Debug::{
    EXCEPTION_POINTERS, SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX, SEM_NOOPENFILEERRORBOX,
    SetErrorMode, SetUnhandledExceptionFilter,
};
use windows_sys::Win32::System::Threading::{
    CREATE_NO_WINDOW, CreateProcessW, GetCurrentProcess, INFINITE, PROCESS_INFORMATION,
    STARTUPINFOW, TerminateProcess, WaitForSingleObject,
};
use windows_sys::w;

/// The first argument of a host that only removes the folder in its second.
pub const SWEEP: &str = "--sweep";

#[link(name = "user32")]
unsafe extern "system" {
    fn CreateDesktopW(
        name: *const u16,
        device: *const u16,
        mode: *const c_void,
        flags: u32,
        access: u32,
        security: *const c_void,
    ) -> HANDLE;
    fn SetThreadDesktop(desktop: HANDLE) -> i32;
}

pub struct Parent(OwnedHandle);

pub fn connect(arguments: &[OsString]) -> Option<(File, Parent)> {
    let take = |argument: &OsString| {
        let handle = argument.to_str()?.parse::<usize>().ok()? as HANDLE;
        // SAFETY: the first call fails unless the handle is open, and the parent left it to us.
        unsafe {
            let is_open = SetHandleInformation(handle, HANDLE_FLAG_INHERIT, 0) != 0;
            is_open.then(|| OwnedHandle::from_raw_handle(handle))
        }
    };
    let [pipe, parent] = arguments else { return None };
    let connection = (File::from(take(pipe)?), Parent(take(parent)?));
    stay_unseen();
    Some(connection)
}

/// Windows shows no error of ours, and a library's own message box goes to a desktop that nobody
/// sees, where it counts as a hang.
fn stay_unseen() {
    // SAFETY: the name is terminated, and the filter has the signature that is asked for.
    unsafe {
        SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
        SetUnhandledExceptionFilter(Some(end_on_a_crash));
        // All hosts share it, since a session has room for few desktops.
        let desktop = CreateDesktopW(w!("cnid-host"), null(), null(), 0, GENERIC_ALL, null());
        if !desktop.is_null() {
            SetThreadDesktop(desktop);
        }
    }
}

/// Before error reporting can write a dump with card data in it.
unsafe extern "system" fn end_on_a_crash(crash: *const EXCEPTION_POINTERS) -> i32 {
    // SAFETY: Windows passes a valid record.
    end_with(unsafe { (*(*crash).ExceptionRecord).ExceptionCode } as u32)
}

impl Parent {
    /// Returns when it has ended.
    pub fn wait(&self) {
        // SAFETY: the handle is open.
        unsafe { WaitForSingleObject(self.0.as_raw_handle(), INFINITE) };
    }
}

/// A file that the decoder holds cannot be deleted until this process is gone, so then a second
/// one does it. That must inherit nothing, and least of all the file.
pub fn clear_away(folder: &Path) {
    let (false, Ok(program)) = (super::remove(folder), env::current_exe()) else { return };
    let program: Vec<u16> = program.as_os_str().encode_wide().chain([0]).collect();
    let line = format!("cnid-host {SWEEP} \"{}\"\0", folder.display());
    let mut line: Vec<u16> = line.encode_utf16().collect();
    let startup = STARTUPINFOW { cb: size_of::<STARTUPINFOW>() as u32, ..STARTUPINFOW::default() };
    let (program, line, started) =
        (program.as_ptr(), line.as_mut_ptr(), &mut PROCESS_INFORMATION::default());
    // SAFETY: the strings are terminated. The new handles close with this process.
    unsafe {
        CreateProcessW(
            program,
            line,
            null(),
            null(),
            0,
            CREATE_NO_WINDOW,
            null(),
            null(),
            &startup,
            started,
        )
    };
}

pub fn sweep() -> ExitCode {
    let Some(folder) = env::args_os().nth(2) else { return ExitCode::FAILURE };
    let folder = Path::new(&folder);
    let is_ours =
        folder.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"cnid-"));
    let is_gone = |_| {
        thread::sleep(Duration::from_millis(50));
        super::remove(folder)
    };
    if is_ours && (0..200).any(is_gone) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Without the library's exit handlers, which may hang.
pub fn end_now() -> ! {
    end_with(0)
}

fn end_with(code: u32) -> ! {
    loop {
        // SAFETY: the call takes only this process's own handle and an integer.
        unsafe { TerminateProcess(GetCurrentProcess(), code) };
    }
}
