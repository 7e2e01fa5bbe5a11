//! The SAM protocol over a byte link, kept in step although frames have no sequence number.
//!
//! A fence is a harmless command whose reply shows that all earlier ones have come: the status,
//! the SAM's id where that is not answered, or a search where neither is. Three guards keep a late,
//! doubled or half reply from passing for the one that is due:
//! - a reply whose shape does not fit the command is passed over;
//! - after any fault, a fence must be answered before anything else is trusted;
//! - card data counts only if the very next reply is the one to a fence sent after it.

use std::io;
use std::time::{Duration, Instant};

use super::inbox::{Frame, Inbox};
use super::silence::Silences;
use super::{Answer, Call, Sam};
use crate::reader::link::Link;
use crate::sam::{Command, MAX_FRAME, build_request, sw3};
use crate::{Error, Result, Status};

/// The longest that a link may block, which bounds how long cancelling takes.
const SLICE: Duration = Duration::from_millis(40);
/// More than this in answer to one command is a device gone wrong.
const MAX_BYTES: usize = 16 * MAX_FRAME;

/// What is known of the conversation on one link.
pub(super) struct Framing {
    pub(super) baud: u32,
    pub(super) in_step: bool,
    /// Requests since the last frame came.
    pub(super) unanswered: u32,
    inbox: Inbox,
    /// The SW3 of the last failure, which a reader may yet repeat.
    last_failure: Option<u8>,
    has_just_failed: bool,
    has_answered: bool,
    fence: Command,
    fence_is_known: bool,
    lacks_status_and_reset: bool,
    silences: Silences,
}

impl Framing {
    pub(super) fn new(baud: u32) -> Framing {
        Framing {
            baud,
            in_step: true,
            unanswered: 0,
            inbox: Inbox::new(),
            last_failure: None,
            has_just_failed: false,
            has_answered: false,
            fence: Command::Status,
            fence_is_known: false,
            lacks_status_and_reset: false,
            silences: Silences::new(),
        }
    }

    pub(super) fn never_send_status_or_reset(&mut self) {
        (self.fence, self.fence_is_known) = (Command::SamId, true);
        self.lacks_status_and_reset = true;
    }

    pub(super) fn session<'a, L: ?Sized>(
        &'a mut self,
        link: &'a mut L,
        call: Call<'a>,
    ) -> Session<'a, L> {
        Session {
            framing: self,
            link,
            call,
            deadline: Instant::now(),
            received: 0,
            heard_frame: false,
        }
    }

    /// After a fence went unanswered.
    pub(super) fn try_other_fence(&mut self) {
        self.fence = match self.fence {
            known if self.fence_is_known => known,
            Command::Status => Command::SamId,
            Command::SamId => Command::Find,
            _ => Command::Status,
        };
    }

    /// Clients allow 1 s for a short command and 3 to 5 s for a read; the wire's time is added.
    fn time_limit(&self, command: Command) -> Duration {
        let (seconds, bytes) = if command.reads_text() { (4, MAX_FRAME) } else { (1, 300) };
        Duration::from_secs(seconds) + Duration::from_secs(10 * bytes as u64) / self.baud
    }
}

pub(super) struct Session<'a, L: ?Sized> {
    framing: &'a mut Framing,
    link: &'a mut L,
    call: Call<'a>,
    /// Of the last request.
    deadline: Instant,
    /// Since the last request.
    received: usize,
    /// Whether any of that was a frame, or the start of one. Noise alone is silence.
    heard_frame: bool,
}

impl<L: Link + ?Sized> Sam for Session<'_, L> {
    fn exchange(&mut self, command: Command) -> Result<Answer> {
        self.call.cancel.check()?;
        let is_lacking = self.framing.lacks_status_and_reset
            && matches!(command, Command::Status | Command::Reset);
        if is_lacking || self.framing.silences.skips(command) {
            return Err(Status::Unsupported.named(command.name()));
        }
        let was_in_step = std::mem::take(&mut self.framing.in_step);
        let answer = self.ask_in_step(command, was_in_step);
        self.framing.inbox.clear();
        self.framing.in_step = answer.is_ok();
        answer
    }

    fn pause(&mut self, time: Duration) -> Result<()> {
        self.call.cancel.sleep(time)
    }

    fn check_health(&mut self) -> Result<()> {
        self.demand(if self.framing.lacks_status_and_reset {
            Command::SamId
        } else {
            Command::Status
        })
        .map(drop)
    }
}

impl<L: Link + ?Sized> Session<'_, L> {
    /// Whether a SAM answers at all within `limit`.
    pub(super) fn is_answered(&mut self, limit: Duration) -> Result<bool> {
        self.framing.in_step = false;
        self.drain()?;
        let answer =
            self.request(self.framing.fence, Some(limit), |me| Ok(me.next_frame()?.answer));
        self.framing.inbox.clear();
        match answer {
            Err(error) if matches!(error.status, Status::Timeout | Status::BadFrame) => Ok(false),
            answer => answer.map(|_| true),
        }
    }

    fn ask_in_step(&mut self, command: Command, was_in_step: bool) -> Result<Answer> {
        // A selection cannot be asked again, so a copy of a failure must not meet it.
        if !was_in_step || (command == Command::Select && self.framing.has_just_failed) {
            self.get_in_step()?;
        }
        let mut answer = self.ask(command)?;
        // A failure has no shape to tell a copy by, so one that may be a copy is asked again.
        if self.framing.last_failure == Some(answer.status)
            && command.is_foreign_failure(answer.status)
        {
            self.get_in_step()?;
            answer = self.ask(command)?;
        }
        self.framing.has_just_failed =
            !matches!(answer.status, sw3::OK | sw3::FOUND | sw3::NO_ITEM);
        if self.framing.has_just_failed {
            self.framing.last_failure = Some(answer.status);
        }
        Ok(answer)
    }

    fn ask(&mut self, command: Command) -> Result<Answer> {
        self.drain()?;
        let mut may_be_spliced = false;
        let answer = self.request(command, None, |me| {
            loop {
                let frame = me.next_frame()?;
                if fits(command, &frame.answer) {
                    may_be_spliced = frame.may_be_spliced;
                    return Ok(frame.answer);
                }
            }
        });
        match &answer {
            Ok(_) => self.framing.silences.note_reply(command),
            Err(error) if error.status == Status::Timeout => {
                self.framing.silences.note_silence(command)
            }
            Err(_) => {}
        }
        let mut answer = answer?;
        if command.reads_a_file() && answer.status == sw3::OK {
            let fence = self.fence(|me| me.confirm(command, &mut answer, may_be_spliced))?;
            // A search can end a selection. So it is settled on only here, where the SAM has just
            // answered and then ignored both of the others.
            (self.framing.fence, self.framing.fence_is_known) = (fence, true);
        }
        Ok(answer)
    }

    /// Had `answer` been an earlier request's, ours would come now, ahead of the fence's.
    fn confirm(
        &mut self,
        command: Command,
        answer: &mut Answer,
        may_be_spliced: bool,
    ) -> Result<Answer> {
        loop {
            let next = self.next_frame()?;
            let is_spliced = may_be_spliced && next.after_junk;
            if self.is_fence_reply(&next.answer) && !is_spliced {
                return Ok(next.answer);
            } else if answer.data.is_empty() && fits(command, &next.answer) {
                // That was a copy of the last fence's reply, and not a file with nothing in it.
                *answer = next.answer;
            } else if is_spliced || next.answer != *answer {
                return Err(
                    Status::BadFrame.hint(&["two replies to one request", "一条命令收到两个应答"])
                );
            }
        }
    }

    /// Passes over whatever is still on its way.
    fn get_in_step(&mut self) -> Result<()> {
        let mut pass_over = || self.drain().and_then(|()| self.fence(Self::await_fence)).map(drop);
        // A SAM that was still busy may have dropped the first, or a cut frame swallowed its reply.
        pass_over().or_else(
            |error| if error.status == Status::BadFrame { pass_over() } else { Err(error) },
        )
    }

    fn await_fence(&mut self) -> Result<Answer> {
        loop {
            match self.next_frame() {
                Ok(frame) if self.is_fence_reply(&frame.answer) => return Ok(frame.answer),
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

    /// Returns the command that was answered. Only a SAM that has been heard gets several at once.
    fn fence(
        &mut self,
        mut await_reply: impl FnMut(&mut Self) -> Result<Answer>,
    ) -> Result<Command> {
        loop {
            let fence = self.framing.fence;
            let Err(error) = self.request(fence, None, &mut await_reply) else {
                self.framing.fence_is_known |= fence != Command::Find;
                self.framing.try_other_fence();
                return Ok(fence);
            };
            if matches!(error.status, Status::Timeout | Status::BadFrame) {
                self.framing.try_other_fence();
            }
            let has_other = !self.framing.fence_is_known && fence != Command::Find;
            if !(error.status == Status::Timeout && has_other && self.framing.has_answered) {
                return Err(error);
            }
        }
    }

    /// "Unknown command" also shows that the SAM has come to our request.
    fn is_fence_reply(&self, answer: &Answer) -> bool {
        match (self.framing.fence, answer.status, answer.data.len()) {
            (Command::Find, sw3::FOUND | sw3::FIND_FAILED, _) | (Command::Find, sw3::OK, 4) => true,
            (Command::Find, ..) => false,
            (_, status, len) => matches!((status, len), (sw3::OK, 0 | 16) | (sw3::BAD_COMMAND, 0)),
        }
    }

    pub(super) fn drain(&mut self) -> Result<()> {
        self.received = 0;
        loop {
            self.framing.inbox.clear();
            if self.receive(Duration::ZERO)? == 0 {
                return Ok(());
            }
            if self.received > MAX_BYTES {
                return Err(Status::BadFrame.hint(&["it never stops sending", "设备持续发送数据"]));
            }
        }
    }

    fn request(
        &mut self,
        command: Command,
        limit: Option<Duration>,
        await_reply: impl FnOnce(&mut Self) -> Result<Answer>,
    ) -> Result<Answer> {
        let (call, limit) = (self.call, limit.unwrap_or(self.framing.time_limit(command)));
        call.traced(command, || {
            let [code, parameter] = command.code();
            self.framing.unanswered = self.framing.unanswered.saturating_add(1);
            self.link.write(&build_request(code, parameter, &[])?).map_err(link_error)?;
            (self.deadline, self.received, self.heard_frame) = (Instant::now() + limit, 0, false);
            await_reply(self)
        })
    }

    fn next_frame(&mut self) -> Result<Frame> {
        loop {
            self.heard_frame |= self.framing.inbox.has_preamble();
            if let Some(frame) = self.framing.inbox.next_frame()? {
                (self.framing.unanswered, self.framing.has_answered) = (0, true);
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
                self.call.cancel.sleep(pause)?;
            }
        }
    }

    fn is_exhausted(&self) -> bool {
        Instant::now() >= self.deadline || self.received > MAX_BYTES
    }

    fn receive(&mut self, timeout: Duration) -> Result<usize> {
        use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
        self.call.cancel.check()?;
        let count = self.framing.inbox.fill(|room| match self.link.read(room, timeout) {
            Err(error) if matches!(error.kind(), TimedOut | Interrupted | WouldBlock) => Ok(0),
            count => count.map_err(link_error),
        })?;
        self.received += count;
        Ok(count)
    }
}

fn fits(command: Command, answer: &Answer) -> bool {
    command.may_be_answered_by(answer.status, answer.data.len())
}

fn link_error(error: io::Error) -> Error {
    let status = match error.kind() {
        io::ErrorKind::NotConnected => Status::NoReader,
        io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock => Status::Timeout,
        _ => Status::Io,
    };
    Error::from(status).because(error)
}
