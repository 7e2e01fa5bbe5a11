//! The SAM protocol over a byte link, kept in step although frames have no sequence number.
//!
//! Three guards keep a late, doubled or half reply from passing for the one that is due:
//! - a reply whose shape does not fit the command is passed over;
//! - after any fault, a status command must be answered before anything else is trusted;
//! - card data counts only if the very next reply is the one to a status command sent after it.

use std::ffi::CStr;
use std::io;
use std::time::{Duration, Instant};

use super::cancel::Cancel;
use super::inbox::{Frame, Inbox};
use super::transport::{Answer, News, Sam, Transport};
use crate::sam::{Command, MAX_FRAME, build_request, sw3};
use crate::{Error, Result, Status};

/// The longest that a link may block, which bounds how long cancelling takes.
const SLICE: Duration = Duration::from_millis(40);
const SLOWEST_BAUD: u32 = 9600;
/// More than this in answer to one command is a device gone wrong.
const MAX_BYTES: usize = 16 * MAX_FRAME;

/// A link to a SAM that carries its frames as they are: HID, Bluetooth, an Android port.
pub trait Link: Send {
    /// Sends all of `bytes`.
    fn write(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Waits up to `timeout` for bytes, and returns as soon as there are any. 0 means none came.
    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize>;
}

pub(super) struct Framed<L> {
    pub(super) link: L,
    pub(super) baud: u32,
    inbox: Inbox,
    in_step: bool,
    /// The SW3 of the last failure, which a reader may yet repeat.
    last_failure: Option<u8>,
}

impl<L: Link> Framed<L> {
    pub(super) fn new(link: L, baud: Option<u32>) -> Self {
        Framed {
            link,
            baud: baud.unwrap_or(SLOWEST_BAUD),
            inbox: Inbox::new(),
            in_step: true,
            last_failure: None,
        }
    }

    pub(super) fn session<'a>(&'a mut self, cancel: &'a Cancel) -> Session<'a, L> {
        Session { framed: self, cancel, deadline: Instant::now(), received: 0, heard_frame: false }
    }

    /// Clients allow 1 s for a short command and 3 to 5 s for a read; the wire's time is added.
    fn time_limit(&self, command: Command) -> Duration {
        let (seconds, bytes) = if command.reads_text() { (4, MAX_FRAME) } else { (1, 300) };
        Duration::from_secs(seconds) + Duration::from_secs(10 * bytes as u64) / self.baud
    }
}

impl<L: Link> Transport for Framed<L> {
    fn visit(
        &mut self,
        _: &CStr,
        cancel: &Cancel,
        work: &mut dyn FnMut(&mut dyn Sam, News),
    ) -> Result<()> {
        work(&mut self.session(cancel), News::None);
        Ok(())
    }
}

pub(super) struct Session<'a, L> {
    framed: &'a mut Framed<L>,
    cancel: &'a Cancel,
    /// Of the last request.
    deadline: Instant,
    /// Since the last request.
    received: usize,
    /// Whether any of that was a frame, or the start of one. Noise alone is silence.
    heard_frame: bool,
}

impl<L: Link> Sam for Session<'_, L> {
    fn exchange(&mut self, command: Command) -> Result<Answer> {
        self.cancel.check()?;
        let was_in_step = std::mem::take(&mut self.framed.in_step);
        let answer = self.ask_in_step(command, was_in_step);
        self.framed.inbox.clear();
        self.framed.in_step = answer.is_ok();
        answer
    }
}

impl<L: Link> Session<'_, L> {
    /// Whether a SAM answers at all within `limit`.
    pub(super) fn is_answered(&mut self, limit: Duration) -> Result<bool> {
        self.framed.in_step = false;
        self.drain()?;
        self.send(Command::Status, limit)?;
        let frame = self.next_frame().map(drop);
        self.framed.inbox.clear();
        match frame {
            Err(error) if matches!(error.status, Status::Timeout | Status::BadFrame) => Ok(false),
            frame => frame.map(|()| true),
        }
    }

    fn ask_in_step(&mut self, command: Command, was_in_step: bool) -> Result<Answer> {
        if !was_in_step {
            self.get_in_step()?;
        }
        let mut answer = self.ask(command)?;
        // A failure has no shape to tell a copy by, so one that may be a copy is asked again.
        if self.framed.last_failure == Some(answer.status)
            && command.is_foreign_failure(answer.status)
        {
            self.get_in_step()?;
            answer = self.ask(command)?;
        }
        if !matches!(answer.status, sw3::OK | sw3::FOUND | sw3::NO_ITEM) {
            self.framed.last_failure = Some(answer.status);
        }
        Ok(answer)
    }

    fn ask(&mut self, command: Command) -> Result<Answer> {
        self.drain()?;
        self.send(command, self.framed.time_limit(command))?;
        let frame = loop {
            let frame = self.next_frame()?;
            if command.may_be_answered_by(frame.answer.status, frame.answer.data.len()) {
                break frame;
            }
        };
        if command.reads_a_file() && frame.answer.status == sw3::OK {
            self.confirm(&frame)?;
        }
        Ok(frame.answer)
    }

    /// Had `frame` been an earlier request's reply, ours would come now, ahead of the status.
    fn confirm(&mut self, frame: &Frame) -> Result<()> {
        self.send(Command::Status, self.framed.time_limit(Command::Status))?;
        loop {
            let next = self.next_frame()?;
            let spliced = frame.may_be_spliced && next.after_junk;
            if spliced || (next.answer != frame.answer && !is_status_reply(&next.answer)) {
                return Err(
                    Status::BadFrame.hint(&["two replies to one request", "一条命令收到两个应答"])
                );
            }
            if is_status_reply(&next.answer) {
                return Ok(());
            }
        }
    }

    /// Passes over whatever is still on its way, up to the reply to a status command.
    fn get_in_step(&mut self) -> Result<()> {
        // A SAM that was still busy may have dropped the first, or a cut frame swallowed its reply.
        self.await_status().or_else(|error| {
            if error.status == Status::BadFrame { self.await_status() } else { Err(error) }
        })
    }

    fn await_status(&mut self) -> Result<()> {
        self.drain()?;
        self.send(Command::Status, self.framed.time_limit(Command::Status))?;
        loop {
            match self.next_frame() {
                Ok(frame) if is_status_reply(&frame.answer) => return Ok(()),
                Ok(frame) => {
                    let error = Error::from_sam(frame.answer.status);
                    if matches!(error.status, Status::SamSelfTest | Status::SamUnauthorised) {
                        return Err(error);
                    }
                }
                Err(error) if error.status == Status::BadFrame && !self.is_exhausted() => {}
                Err(error) => return Err(error),
            }
        }
    }

    fn drain(&mut self) -> Result<()> {
        self.received = 0;
        loop {
            self.framed.inbox.clear();
            if self.receive(Duration::ZERO)? == 0 {
                return Ok(());
            }
            if self.received > MAX_BYTES {
                return Err(Status::BadFrame.hint(&["it never stops sending", "设备持续发送数据"]));
            }
        }
    }

    fn send(&mut self, command: Command, limit: Duration) -> Result<()> {
        let [code, parameter] = command.code();
        self.framed.link.write(&build_request(code, parameter, &[])?).map_err(link_error)?;
        (self.deadline, self.received, self.heard_frame) = (Instant::now() + limit, 0, false);
        Ok(())
    }

    fn next_frame(&mut self) -> Result<Frame> {
        loop {
            self.heard_frame |= self.framed.inbox.has_preamble();
            if let Some(frame) = self.framed.inbox.next_frame()? {
                return Ok(frame);
            }
            if self.is_exhausted() {
                return Err(match !self.heard_frame && self.received <= MAX_BYTES {
                    true => Status::Timeout.into(),
                    false => Status::BadFrame
                        .hint(&["no whole reply to the request came", "未收到该命令的完整应答"]),
                });
            }
            let started = Instant::now();
            let pause = Duration::from_millis(1);
            // A link that does not wait must not make us spin.
            if self.receive(self.deadline.saturating_duration_since(started).clamp(pause, SLICE))?
                == 0
                && started.elapsed() < pause
            {
                self.cancel.sleep(pause)?;
            }
        }
    }

    fn is_exhausted(&self) -> bool {
        Instant::now() >= self.deadline || self.received > MAX_BYTES
    }

    fn receive(&mut self, timeout: Duration) -> Result<usize> {
        self.cancel.check()?;
        let Framed { link, inbox, .. } = self.framed;
        let count = inbox.fill(|room| match link.read(room, timeout) {
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::TimedOut
                        | io::ErrorKind::Interrupted
                        | io::ErrorKind::WouldBlock
                ) =>
            {
                Ok(0)
            }
            count => count.map_err(link_error),
        })?;
        self.received += count;
        Ok(count)
    }
}

/// "Unknown command" also shows that the SAM has come to our request.
fn is_status_reply(answer: &Answer) -> bool {
    answer.data.is_empty() && matches!(answer.status, sw3::OK | sw3::BAD_COMMAND)
}

fn link_error(error: io::Error) -> Error {
    let status = match error.kind() {
        io::ErrorKind::NotConnected => Status::NoReader,
        io::ErrorKind::TimedOut => Status::Timeout,
        _ => Status::Io,
    };
    Error::from(status).because(error)
}
