//! Turning errors and panics into statuses, and keeping the last one for `cnid_last_error`.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Once, OnceLock};

use super::status_codes::{CNID_OK, cnid_status};
use crate::error::Detail;
use crate::{Error, Result, Status};

const MAX_SYSTEM_TEXT: usize = 400;

// Nothing here has a destructor, which would keep the library from being unloaded.
thread_local! {
    static IN_CALL: Cell<bool> = const { Cell::new(false) };
    static LAST: Cell<(Status, Detail, usize)> = const { Cell::new((Status::Ok, Detail::None, 0)) };
    static LAST_SYSTEM_TEXT: Cell<[u8; MAX_SYSTEM_TEXT]> = const { Cell::new([0; MAX_SYSTEM_TEXT]) };
}

/// Runs the body of an exported function.
#[inline]
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> cnid_status {
    silence_our_panics();
    // A callback may call back into the library, so the outer call's mark is put back.
    let outer = IN_CALL.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        #[cfg(cnid_panic_probe)]
        assert!(std::env::var_os("CNID_PANIC_PROBE").is_none());
        body()
    }));
    IN_CALL.set(outer);
    match outcome {
        Ok(Ok(())) => CNID_OK,
        Ok(Err(error)) => remember(error),
        Err(_) => remember(Status::Panic.into()),
    }
}

/// The default hook prints, and a panic's message may quote card data. A Rust host's own panics
/// still reach its hook.
#[inline]
fn silence_our_panics() {
    type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;
    static INSTALLED: Once = Once::new();
    static HOSTS_HOOK: OnceLock<Hook> = OnceLock::new();

    // A thread that is unwinding may not change the hook.
    if !INSTALLED.is_completed() && !std::thread::panicking() {
        INSTALLED.call_once(|| {
            HOSTS_HOOK.get_or_init(panic::take_hook);
            // The closure captures nothing, so boxing it allocates nothing.
            panic::set_hook(Box::new(|info| {
                if let (false, Some(hook)) = (IN_CALL.get(), HOSTS_HOOK.get()) {
                    hook(info);
                }
            }));
        });
    }
}

#[cold]
fn remember(error: Error) -> cnid_status {
    let system = error.system.as_deref().unwrap_or_default();
    // A long path comes first and the reason last, so it is the end that is kept.
    let kept = (system.len().saturating_sub(MAX_SYSTEM_TEXT)..)
        .find_map(|start| system.get(start..))
        .unwrap_or_default();
    if !kept.is_empty() {
        let mut text = [0; MAX_SYSTEM_TEXT];
        text[..kept.len()].copy_from_slice(kept.as_bytes());
        LAST_SYSTEM_TEXT.set(text);
    }
    LAST.set((error.status, error.detail, kept.len()));
    error.status as cnid_status
}

pub(super) fn last_error() -> Error {
    let (status, detail, len) = LAST.get();
    let system = (len > 0).then(|| String::from_utf8_lossy(&LAST_SYSTEM_TEXT.get()[..len]).into());
    Error { status, detail, system }
}

/// Runs `call`, which may fail, and leaves the last error as it was.
pub(super) fn keeping_last_error(call: impl FnOnce() -> cnid_status) -> cnid_status {
    let last = LAST.get();
    let status = call();
    LAST.set(last);
    status
}
