//! One try at each of a transport's slots, each with a tracker of its own.

use std::collections::BTreeMap;

use super::module::{Call, News, Sam, Transport};
use super::procedure;
use super::tracker::{Habits, Tracker};
use crate::chip::{Chip, Extras};
use crate::{Error, Result, Status};

pub(super) enum Try<T> {
    Done(T),
    /// Worth another try while time is left, and the status once it is not.
    NotYet(Error),
}

#[derive(Default)]
struct Slot {
    tracker: Tracker,
    /// A USB key shows as a reader with another card in it, and must not end every wait.
    has_told_other_card: bool,
}

pub(super) struct Station {
    pub(super) transport: Box<dyn Transport>,
    slots: BTreeMap<String, Slot>,
    /// Where the last card was read or refused.
    latest: Option<String>,
    stated: Habits,
}

/// Past this, a slot that is gone is forgotten although it held a card.
const MAX_SLOTS: usize = 64;

impl Station {
    pub(super) fn new(transport: Box<dyn Transport>, stated: Habits) -> Station {
        Station { transport, slots: BTreeMap::new(), latest: None, stated }
    }

    /// The placement is used up only when `accept` takes the card. A card on any slot comes
    /// first, then the first failure that ends the call, then the most telling that does not.
    pub(super) fn try_read<T>(
        &mut self,
        call: Call<'_>,
        extras: Extras,
        accept: impl Fn(Chip) -> Result<T>,
    ) -> Result<Try<T>> {
        let names = match self.names() {
            Ok(names) => names,
            Err(error) => return patiently(error),
        };
        let (mut ending, mut cause, stated) = (None, Error::from(Status::NoCard), self.stated);
        for name in names {
            let read = self.visit(&name, call, |tracker, sam| {
                let card = accept(procedure::read(tracker, sam, stated, extras)?)?;
                tracker.delivered();
                Ok(card)
            });
            match read {
                Ok(card) => {
                    self.latest = Some(name);
                    return Ok(Try::Done(card));
                }
                Err(error) if error.status == Status::Cancelled => return Err(error),
                Err(error) if error.status == Status::NoCard => {}
                Err(error) if ending.is_none() && self.ends_a_read(&name, &error) => {
                    ending = Some((name, error))
                }
                Err(error) => cause = error,
            }
        }
        let Some((name, error)) = ending else { return Ok(Try::NotYet(cause)) };
        self.slot(&name).has_told_other_card |= error.status == Status::OtherCard;
        self.latest = Some(name);
        Err(error)
    }

    pub(super) fn try_lifted(&mut self, call: Call<'_>) -> Result<Try<()>> {
        let lifted = self.names().and_then(|mut names| {
            if let Some(latest) = self.latest.clone().filter(|latest| names.contains(latest)) {
                names = vec![latest];
            }
            let stated = self.stated;
            names.iter().try_for_each(|name| {
                self.visit(name, call, |tracker, sam| procedure::await_lift(tracker, sam, stated))
            })
        });
        match lifted {
            Ok(()) => Ok(Try::Done(())),
            Err(error) if shows_a_card(error.status) => Ok(Try::NotYet(Status::CardPresent.into())),
            Err(error) => patiently(error),
        }
    }

    /// The answer of the first slot that has one.
    pub(super) fn ask<T>(
        &mut self,
        call: Call<'_>,
        question: impl Fn(&mut dyn Sam) -> Result<T>,
    ) -> Result<T> {
        let mut cause = Error::from(Status::NoCard);
        for name in self.names()? {
            match self.visit(&name, call, |_, sam| question(sam)) {
                Err(error) if error.status == Status::NoCard => {}
                Err(error) if error.status != Status::Cancelled => cause = error,
                answer => return answer,
            }
        }
        Err(cause)
    }

    fn ends_a_read(&mut self, name: &str, error: &Error) -> bool {
        match error.status {
            Status::OtherCard => !self.slot(name).has_told_other_card,
            status => !status.is_temporary(),
        }
    }

    fn names(&mut self) -> Result<Vec<String>> {
        let names = self.transport.slots()?;
        let has_room = self.slots.len() <= MAX_SLOTS;
        self.slots.retain(|name, slot| {
            names.contains(name) || (has_room && slot.tracker.remembers_a_card())
        });
        Ok(names)
    }

    /// A replugged reader may come back under another name, with the last card still on it.
    fn slot(&mut self, name: &str) -> &mut Slot {
        if !self.slots.contains_key(name) {
            let latest = self.latest.as_ref().and_then(|latest| self.slots.get(latest));
            let tracker = latest.map(|it| it.tracker.for_new_slot()).unwrap_or_default();
            self.slots.insert(name.to_owned(), Slot { tracker, ..Slot::default() });
        }
        self.slots.get_mut(name).expect("it was just put there")
    }

    fn visit<T>(
        &mut self,
        name: &str,
        call: Call<'_>,
        mut work: impl FnMut(&mut Tracker, &mut dyn Sam) -> Result<T>,
    ) -> Result<T> {
        self.slot(name);
        let slot = self.slots.get_mut(name).expect("it was just put there");
        let mut result = Err(Status::Io.into());
        let visited = self.transport.visit(name, call, &mut |sam, news| {
            match news {
                News::None => {}
                News::Lifted => {
                    slot.tracker.lifted();
                    slot.has_told_other_card = false;
                }
                News::Reconnected => slot.tracker.reconnected(),
            }
            result = work(&mut slot.tracker, sam);
        });
        let result = visited.and(result);
        let status = result.as_ref().map_or_else(Error::status, |_| Status::Ok);
        if status.is_temporary() {
            slot.tracker.interrupted();
        }
        let at = if name.is_empty() { "" } else { " at=" };
        call.trace.line(format_args!("tracker {} {}{at}{name}", status.name(), slot.tracker));
        result
    }
}

fn patiently<T>(error: Error) -> Result<Try<T>> {
    if error.status.is_temporary() { Ok(Try::NotYet(error)) } else { Err(error) }
}

/// In a wait for a lift: a card is there, is on its way, or makes the SAM fail.
fn shows_a_card(status: Status) -> bool {
    use Status::*;
    matches!(
        status,
        CardPresent
            | NoCard
            | CardLifted
            | OtherCard
            | NoSam
            | SamRejected
            | SamCardRejected
            | SamVerify
            | SamNoCardYet
            | SamFingerprint
            | SamDataLength
            | SamCardType
            | SamRead
            | SamRandom
            | SamSelect
    )
}
