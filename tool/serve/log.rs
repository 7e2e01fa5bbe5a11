//! The service's trace. A program that starts the service may never read its standard error, so a
//! thread of its own writes the lines, and those that find no room are counted and dropped.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread;

use crate::console::write_note;
use crate::settings::tr;

const MAX_WAITING_LINES: usize = 1024;

#[derive(Clone)]
pub struct Log {
    lines: mpsc::SyncSender<String>,
    dropped: Arc<AtomicU64>,
}

impl Log {
    pub fn start() -> Log {
        let (lines, waiting) = mpsc::sync_channel::<String>(MAX_WAITING_LINES);
        let log = Log { lines, dropped: Arc::default() };
        let dropped = Arc::clone(&log.dropped);
        thread::spawn(move || {
            for line in waiting {
                write_note(&line);
                if let count @ 1.. = dropped.swap(0, Relaxed) {
                    write_note(&tr!(
                        "cnid-tool: {count} lines of the trace were dropped, since standard error was not read.",
                        "cnid-tool: 标准错误未被读取，已丢弃 {count} 行跟踪记录。",
                    ));
                }
            }
        });
        log
    }

    pub fn write(&self, line: &str) {
        if self.lines.try_send(line.to_owned()).is_err() {
            self.dropped.fetch_add(1, Relaxed);
        }
    }
}
