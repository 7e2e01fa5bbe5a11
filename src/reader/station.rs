//! One try at each of a transport's slots, with what is remembered of each.

use std::collections::BTreeMap;
use std::ffi::{CStr, CString};

use super::cancel::Cancel;
use super::placement::Placement;
use super::transport::{Sam, Transport};
use crate::chip::{Chip, Extras};
use crate::{Error, Result, Status};

/// Past this, slots that are gone are forgotten.
const MAX_SLOTS: usize = 64;

pub(super) enum Try<T> {
    Done(T),
    /// Worth another try while time is left, and the status once it is not.
    NotYet(Error),
}

pub(super) struct Station {
    transport: Box<dyn Transport>,
    placements: BTreeMap<CString, Placement>,
    /// Where the last card was read or refused.
    latest: Option<CString>,
}

impl Station {
    pub(super) fn new(transport: Box<dyn Transport>) -> Station {
        Station { transport, placements: BTreeMap::new(), latest: None }
    }

    /// The placement is used up only when `accept` takes the card.
    pub(super) fn try_read<T>(
        &mut self,
        cancel: &Cancel,
        extras: Extras,
        accept: impl Fn(Chip) -> Result<T>,
    ) -> Result<Try<T>> {
        let slots = match self.slots() {
            Ok(slots) => slots,
            Err(error) => return patiently(error),
        };
        let mut outcome = Ok(Try::NotYet(Status::NoCard.into()));
        for slot in slots {
            let error = match self.visit(&slot, cancel, |placement, sam| {
                placement.take_new_card(sam, extras, &accept)
            }) {
                Ok(None) => continue,
                Ok(Some(card)) => {
                    self.latest = Some(slot);
                    return Ok(Try::Done(card));
                }
                Err(error) if error.status == Status::Cancelled => return Err(error),
                Err(error) => error,
            };
            // A USB key shows as a reader with another card in it, and must not end every wait.
            let told =
                error.status == Status::OtherCard && !self.placement(&slot).is_first_other_card();
            if outcome.is_ok() {
                outcome = if told { Ok(Try::NotYet(error)) } else { patiently(error) };
                self.latest = outcome.is_err().then_some(slot).or(self.latest.take());
            }
        }
        outcome
    }

    pub(super) fn try_lifted(&mut self, cancel: &Cancel) -> Result<Try<()>> {
        let mut all_lifted = || -> Result<bool> {
            let mut slots = self.slots()?;
            if let Some(latest) = self.latest.clone().filter(|latest| slots.contains(latest)) {
                slots = vec![latest];
            }
            slots.iter().try_fold(true, |lifted, slot| {
                Ok(lifted && self.visit(slot, cancel, Placement::is_lifted)?)
            })
        };
        match all_lifted() {
            Ok(true) => Ok(Try::Done(())),
            Ok(false) => Ok(Try::NotYet(Status::CardPresent.into())),
            Err(error) if matches!(error.status, Status::NoCard | Status::CardLifted) => {
                Ok(Try::NotYet(Status::CardPresent.into()))
            }
            Err(error) => patiently(error),
        }
    }

    /// The answer of the first slot that has one.
    pub(super) fn ask<T>(
        &mut self,
        cancel: &Cancel,
        question: impl Fn(&mut dyn Sam) -> Result<T>,
    ) -> Result<T> {
        let mut cause = Error::from(Status::NoCard);
        for slot in self.slots()? {
            match self.visit(&slot, cancel, |_, sam| question(sam)) {
                Err(error) if error.status == Status::NoCard => {}
                Err(error) if error.status != Status::Cancelled => cause = error,
                answer => return answer,
            }
        }
        Err(cause)
    }

    fn slots(&mut self) -> Result<Vec<CString>> {
        let slots = self.transport.slots()?;
        if self.placements.len() > MAX_SLOTS {
            self.placements.retain(|slot, _| slots.contains(slot));
        }
        Ok(slots)
    }

    /// A replugged reader may come back under another name, with the last card still on it.
    fn placement(&mut self, slot: &CStr) -> &mut Placement {
        let latest = self.latest.as_ref().and_then(|latest| self.placements.get(latest));
        let inherited = latest.map(Placement::for_new_slot).unwrap_or_default();
        self.placements.entry(slot.to_owned()).or_insert(inherited)
    }

    fn visit<T>(
        &mut self,
        slot: &CStr,
        cancel: &Cancel,
        mut work: impl FnMut(&mut Placement, &mut dyn Sam) -> Result<T>,
    ) -> Result<T> {
        let mut placement = *self.placement(slot);
        let mut result = Err(Status::Io.into());
        let visited = self.transport.visit(slot, cancel, &mut |sam, news| {
            placement.hear(news);
            result = work(&mut placement, sam);
        });
        let result = visited.and(result);
        if result.as_ref().is_err_and(is_link_down) {
            placement.lose_track();
        }
        *self.placement(slot) = placement;
        result
    }
}

fn patiently<T>(error: Error) -> Result<Try<T>> {
    if is_link_down(&error) || error.status == Status::NoCard {
        Ok(Try::NotYet(error))
    } else {
        Err(error)
    }
}

/// These pass by themselves: a reader is plugged in, a service or another program finishes.
fn is_link_down(error: &Error) -> bool {
    use Status::*;
    matches!(error.status, Timeout | NoReader | NoService | Io | Busy | Permission)
}
