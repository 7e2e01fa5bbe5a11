//! A request, from any thread, to end a call.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::{Result, Status};

#[derive(Default)]
pub(super) struct Cancel {
    requested: Mutex<bool>,
    wake: Condvar,
}

impl Cancel {
    pub(super) fn request(&self) {
        *self.lock() = true;
        self.wake.notify_all();
    }

    pub(super) fn clear(&self) {
        *self.lock() = false;
    }

    pub(super) fn check(&self) -> Result<()> {
        if *self.lock() { Err(Status::Cancelled.into()) } else { Ok(()) }
    }

    pub(super) fn sleep(&self, time: Duration) -> Result<()> {
        drop(self.wake.wait_timeout_while(self.lock(), time, |requested| !*requested));
        self.check()
    }

    fn lock(&self) -> MutexGuard<'_, bool> {
        self.requested.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
