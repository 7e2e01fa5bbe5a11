//! Calling a crate that may panic on a damaged file or a full disk.

use std::panic::{self, AssertUnwindSafe};
use std::thread;

/// The panic's message is not printed, since it may quote a cell.
pub fn catching<T>(work: impl FnOnce() -> T) -> thread::Result<T> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    panic::set_hook(hook);
    result
}
