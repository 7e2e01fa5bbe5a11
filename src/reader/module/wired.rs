//! A SAM at the end of a byte link. Reconnecting is written here, once.

use std::time::Duration;

use super::framed::Framing;
use super::{Call, News, Transport, Work};
use crate::reader::link::{Dial, Link};
use crate::{Result, Status};

/// A link of unknown speed gets time limits that suit the slowest SAM.
const SLOWEST_BAUD: u32 = 9600;
const DETECTION_LIMIT: Duration = Duration::from_millis(400);

/// Over a link that someone else keeps alive: the caller's own, or the simulator's.
pub(in crate::reader) struct Lent<L> {
    link: L,
    framing: Framing,
}

impl<L> Lent<L> {
    pub(in crate::reader) fn new(link: L, baud: Option<u32>) -> Self {
        Lent { link, framing: Framing::new(baud.unwrap_or(SLOWEST_BAUD)) }
    }
}

impl<L: Link> Transport for Lent<L> {
    fn visit(&mut self, _: &str, call: Call<'_>, work: Work<'_>) -> Result<()> {
        work(&mut self.framing.session(&mut self.link, call), News::None);
        Ok(())
    }
}

/// Over a link that we make, and make again when it has failed.
pub(in crate::reader) struct Dialled<D: Dial> {
    /// First, so that it is dropped before whatever the dial holds for it.
    link: Option<Box<D::Link>>,
    dial: D,
    pub(super) framing: Framing,
    has_rate: bool,
}

impl<D: Dial> Dialled<D> {
    /// With no `link`, the first visit makes one.
    pub(in crate::reader) fn new(dial: D, link: Option<Box<D::Link>>) -> Self {
        let (framing, has_rate) = (Framing::new(dial.rates()[0]), dial.rates().len() == 1);
        Dialled { dial, link, framing, has_rate }
    }

    pub(super) fn is_connected(&self) -> bool {
        self.link.is_some()
    }

    /// A dead link is closed at once, or a replugged adapter would get another name.
    fn close_if_dead(&mut self, call: Call<'_>) {
        self.link.take_if(|link| {
            let drained = self.framing.session(link.as_mut(), call).drain();
            drained.is_err_and(|error| error.status == Status::NoReader)
        });
    }

    fn detect_rate(&mut self, link: &mut D::Link, call: Call<'_>) -> Result<()> {
        for &baud in self.dial.rates() {
            D::set_rate(link, baud)?;
            self.framing.baud = baud;
            if self.framing.session(link, call).is_answered(DETECTION_LIMIT)? {
                self.has_rate = true;
                return Ok(());
            }
        }
        self.framing.try_other_fence();
        Err(Status::Timeout.hint(&["at any baud rate", "已尝试所有波特率"]))
    }
}

impl<D: Dial> Transport for Dialled<D> {
    fn visit(&mut self, _: &str, call: Call<'_>, work: Work<'_>) -> Result<()> {
        self.close_if_dead(call);
        let is_new = self.link.is_none();
        let mut link = match self.link.take() {
            Some(link) => link,
            None => self.dial.dial(call.cancel, call.deadline)?,
        };
        if is_new {
            // A serial server or an adapter may still hold a reply to someone's earlier request.
            (self.framing.in_step, self.framing.unanswered) = (false, 0);
            self.has_rate = self.dial.rates().len() == 1;
        }
        let news = if is_new || !self.has_rate { News::Reconnected } else { News::None };
        let ready = if self.has_rate { Ok(()) } else { self.detect_rate(&mut link, call) };
        if ready.is_ok() {
            work(&mut self.framing.session(link.as_mut(), call), news);
        }
        // Silence may mean another reader at another rate, or a peer that vanished unheard.
        let is_silent = self.framing.unanswered >= 2;
        self.has_rate &= !is_silent || self.dial.rates().len() == 1;
        self.link = Some(link).filter(|_| !(is_silent && D::REDIALS_AFTER_SILENCE));
        if !self.framing.in_step {
            self.close_if_dead(call);
        }
        ready
    }
}
