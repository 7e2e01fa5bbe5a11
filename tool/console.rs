//! Standard output, standard error and the exit code. All that the tool says passes through here.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::failure::{Exit, Failure, Result};
use crate::settings::{SETTINGS, pick};
use crate::{json, safe_text};

const BUFFER_SIZE: usize = 64 << 10;

#[derive(Default)]
pub struct Console {
    /// Whole lines that wait for standard output.
    pending: String,
    /// How many columns the progress line may cover.
    progress_width: usize,
    stdout_is_binary: bool,
    outlasts_closed_pipe: bool,
    exit: Exit,
}

impl Console {
    pub fn line(&mut self, text: &str) -> Result<()> {
        safe_text::push(&mut self.pending, text);
        self.end_line()
    }

    pub fn object(&mut self, fill: impl FnOnce(&mut json::Object)) -> Result<()> {
        json::write(&mut self.pending, fill);
        self.end_line()
    }

    fn end_line(&mut self) -> Result<()> {
        self.pending.push('\n');
        if self.pending.len() < BUFFER_SIZE { Ok(()) } else { self.flush() }
    }

    pub fn flush(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        self.erase_progress();
        let written = write_stdout(self.pending.as_bytes());
        self.pending.clear();
        written.or_else(|failure| match self.outlasts_closed_pipe && failure.is_closed_pipe() {
            true => Ok(()),
            false => Err(failure),
        })
    }

    /// For a command that has a file to finish, even if nobody reads what it prints.
    pub fn outlast_closed_pipe(&mut self) {
        self.outlasts_closed_pipe = true;
    }

    /// Keeps standard output for [`write_stdout`], so that no error lands among the bytes.
    pub fn reserve_stdout(&mut self) {
        self.stdout_is_binary = true;
    }

    /// A line for a person, on standard error.
    pub fn note(&mut self, text: &str) {
        self.erase_progress();
        write_note(text);
    }

    /// Replaces the progress line. It uses no escape codes, which Windows 7 lacks.
    pub fn progress(&mut self, text: &str) -> Result<()> {
        self.flush()?;
        // No character takes more columns than bytes.
        self.progress_width = text.len();
        write_stderr(&format!("\r{text}"));
        Ok(())
    }

    fn erase_progress(&mut self) {
        let width = std::mem::take(&mut self.progress_width);
        if width > 0 {
            write_stderr(&format!("\r{:width$}\r", ""));
        }
    }

    pub fn raise(&mut self, exit: Exit) {
        self.exit = self.exit.max(exit);
    }

    /// Tells of a failure at once, after all that came before it.
    pub fn report(&mut self, failure: &Failure) -> Result<()> {
        if SETTINGS.json && !self.stdout_is_binary {
            self.object(|object| failure.add_to(object))?;
            return self.flush();
        }
        let flushed = self.flush();
        self.report_on_stderr(failure);
        flushed
    }

    fn report_on_stderr(&mut self, failure: &Failure) {
        let mut line = String::new();
        match SETTINGS.json {
            true => json::write(&mut line, |object| failure.add_to(object)),
            false => line = format!("cnid-tool: {failure}"),
        }
        self.note(&line);
    }

    pub fn finish(mut self, result: Result<()>) -> ExitCode {
        let written = match result {
            Err(failure) if !failure.is_closed_pipe() => {
                self.raise(failure.exit);
                self.report(&failure)
            }
            _ => self.flush(),
        };
        if let Some(failure) = written.err().filter(|failure| !failure.is_closed_pipe()) {
            self.raise(failure.exit);
            self.report_on_stderr(&failure);
        }
        self.erase_progress();
        ExitCode::from(self.exit as u8)
    }
}

pub fn write_stdout(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(bytes).and_then(|()| stdout.flush());
    written.map_err(|error| Failure::writing(pick("standard output", "标准输出"), &error))
}

/// As [`Console::note`], for a callback that cannot borrow the console.
pub fn write_note(text: &str) {
    let mut line = String::new();
    safe_text::push(&mut line, text);
    write_stderr(&(line + "\n"));
}

/// Unlike `eprint!`, this does not panic on a closed pipe.
fn write_stderr(text: &str) {
    drop(io::stderr().write_all(text.as_bytes()));
}

/// Whether the pipe's reader has left, for a command that may wait long before its next write.
#[cfg(target_os = "linux")]
pub fn is_stdout_closed() -> bool {
    use std::os::fd::AsFd;

    crate::system::poll(&[io::stdout().as_fd()], 0, Default::default()).is_ok_and(|ended| ended[0])
}

#[cfg(not(target_os = "linux"))]
pub fn is_stdout_closed() -> bool {
    false
}
