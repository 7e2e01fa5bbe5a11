//! The trace: a line for each command and for each decision. Only names, codes, times and lengths
//! reach it, so it holds no card data, no digest and no SAM's id.

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

/// Takes each line of a reader's trace.
pub type TraceSink = Box<dyn FnMut(&str) + Send>;

/// The sink, with the time at which it was set.
#[derive(Default)]
pub(super) struct Trace(Mutex<Option<(TraceSink, Instant)>>);

impl Trace {
    pub(super) fn set(&self, sink: Option<TraceSink>) {
        *self.lock() = sink.map(|sink| (sink, Instant::now()));
    }

    pub(super) fn line(&self, text: fmt::Arguments<'_>) {
        if let Some((sink, started)) = &mut *self.lock() {
            let at = started.elapsed();
            sink(&format!("{}.{:03} {text}", at.as_secs(), at.subsec_millis()));
        }
    }

    fn lock(&self) -> MutexGuard<'_, Option<(TraceSink, Instant)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
