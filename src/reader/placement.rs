//! Telling a newly placed card from one left lying, so that each placement is returned once.
//!
//! A SAM gives no card identity short of a whole read. Most stop finding a card once it is read,
//! but some find it again, and any does after losing power. So the card last returned is kept as a
//! digest, and the same card is returned again only on evidence that it was lifted.

use std::hash::{DefaultHasher, Hasher};

use super::procedure::{finds_after_reset, read_again, select_and_read};
use super::transport::{News, Sam};
use crate::chip::{Chip, Extras, File};
use crate::{Error, Result, Status};

#[derive(Clone, Copy, Default)]
pub(super) struct Placement {
    /// The card last returned, until it is known to be gone.
    returned: Option<(u64, Trail)>,
    /// The SAM may count a card as read that no caller has had.
    unfinished: bool,
    /// The link saw the returned card go, and no wait for that has ended yet.
    seen_lifted: bool,
    told_other_card: bool,
}

/// What it would mean if the returned card stopped answering.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Trail {
    /// It has answered since it was read, so silence means that it was lifted.
    Followed,
    /// It has not been asked yet, and on this reader it may never answer.
    Untried,
    /// It was silent when first asked.
    Silent,
    /// A fault or our own command may have ended its selection, so silence means nothing.
    Lost,
}

enum Sighting {
    Empty,
    Lying,
    New(Chip),
}

impl Placement {
    pub(super) fn for_new_slot(&self) -> Placement {
        Placement {
            returned: self.returned.map(|(digest, _)| (digest, Trail::Lost)),
            ..Placement::default()
        }
    }

    pub(super) fn hear(&mut self, news: News) {
        match news {
            News::None => {}
            News::Lifted => {
                *self = Placement { seen_lifted: self.returned.is_some(), ..Placement::default() }
            }
            News::Restarted => self.lose_track(),
        }
    }

    pub(super) fn lose_track(&mut self) {
        self.set_trail(Trail::Lost);
    }

    pub(super) fn is_first_other_card(&mut self) -> bool {
        !std::mem::replace(&mut self.told_other_card, true)
    }

    pub(super) fn take_new_card<T>(
        &mut self,
        sam: &mut dyn Sam,
        extras: Extras,
        accept: impl Fn(Chip) -> Result<T>,
    ) -> Result<Option<T>> {
        self.seen_lifted = false;
        // After a failed read, the card that answers may be the one that failed.
        let lying = self.follow(sam)? && !self.unfinished;
        let Sighting::New(chip) = self.look(sam, extras, lying)? else {
            return Ok(None);
        };
        let digest = digest(&chip);
        let card = accept(chip)?;
        *self = Placement { returned: Some((digest, Trail::Untried)), ..Placement::default() };
        Ok(Some(card))
    }

    pub(super) fn is_lifted(&mut self, sam: &mut dyn Sam) -> Result<bool> {
        if std::mem::take(&mut self.seen_lifted) {
            return Ok(true);
        }
        if self.returned.is_none() {
            return self.is_empty(sam);
        }
        // Searching could end the selection that the answer depends on, so it comes last.
        if self.follow(sam)? || self.returned.is_none() {
            return Ok(self.returned.is_none());
        }
        match self.look(sam, Extras::NONE, false) {
            Ok(sighting) => Ok(!matches!(sighting, Sighting::Lying)),
            Err(error) if is_about_the_card(error.status) => Ok(false),
            Err(error) => Err(error),
        }
    }

    fn is_empty(&mut self, sam: &mut dyn Sam) -> Result<bool> {
        let mut has_card = || {
            let found = sam.finds_card()?;
            self.unfinished |= found;
            Result::Ok(found || sam.card_answers()?)
        };
        match has_card() {
            Err(error) if is_about_the_card(error.status) => Ok(false),
            result => result.map(|has_card| !has_card),
        }
    }

    /// Whether the returned card still answers. One silence could be noise, so it is asked twice.
    fn follow(&mut self, sam: &mut dyn Sam) -> Result<bool> {
        let Some((digest, trail)) = self.returned else {
            return Ok(false);
        };
        let answers = match sam.probe_card().and_then(|answers| Ok(answers || sam.probe_card()?)) {
            // No answer, or one that we cannot read, says nothing of the card and must not keep
            // the next card from being read.
            Err(error) if matches!(error.status, Status::Timeout | Status::BadFrame) => {
                self.lose_track();
                return Ok(false);
            }
            answers => answers?,
        };
        match trail {
            _ if answers => self.set_trail(Trail::Followed),
            Trail::Followed => self.returned = None,
            Trail::Untried => self.returned = Some((digest, Trail::Silent)),
            Trail::Silent | Trail::Lost => {}
        }
        Ok(answers)
    }

    fn look(&mut self, sam: &mut dyn Sam, extras: Extras, lying: bool) -> Result<Sighting> {
        // Some readers drop the field to search, which ends the selection as a lift would.
        self.lose_track();
        match self.search(sam, extras, lying) {
            // The last holder taking their card is no failure of the next holder's read.
            Err(error) if lying && is_about_the_card(error.status) => Ok(Sighting::Lying),
            sighting => sighting,
        }
    }

    fn search(&mut self, sam: &mut dyn Sam, extras: Extras, lying: bool) -> Result<Sighting> {
        let read = if sam.finds_card()? {
            self.unfinished = true;
            select_and_read(sam, extras)
        } else if self.returned.is_none() && !self.unfinished {
            return Ok(Sighting::Empty);
        } else if sam.card_answers()? {
            if !self.unfinished {
                self.set_trail(Trail::Followed);
                return Ok(Sighting::Lying);
            }
            read_again(sam, extras)
        } else if sam.finds_card()? || (self.unfinished && finds_after_reset(sam)?) {
            self.unfinished = true;
            select_and_read(sam, extras)
        } else if lying {
            // It answered a moment ago, so our own search may be why it is silent.
            return Ok(Sighting::Lying);
        } else {
            *self = Placement::default();
            return Ok(Sighting::Empty);
        };
        // Only a card that the SAM itself has lost is sure to be found again.
        let is_lost =
            |error: &Error| error.status == Status::CardLifted && error.sam_byte().is_some();
        let chip = read.inspect_err(|error| self.unfinished = !is_lost(error))?;
        self.recognise(sam, chip)
    }

    fn recognise(&mut self, sam: &mut dyn Sam, chip: Chip) -> Result<Sighting> {
        if let Some((known, trail)) = self.returned.filter(|(known, _)| *known == digest(&chip)) {
            // Its silence was a lift if it answers now, or if this reader finds no card twice.
            let was_lifted = trail == Trail::Silent
                && (sam.card_answers()? || !(sam.finds_card()? || sam.finds_card()?));
            if !was_lifted {
                // After those finds, the card's selection is in doubt again.
                let trail = if trail == Trail::Silent { Trail::Lost } else { Trail::Untried };
                *self = Placement { returned: Some((known, trail)), ..Placement::default() };
                return Ok(Sighting::Lying);
            }
        }
        self.returned = None;
        Ok(Sighting::New(chip))
    }

    /// `Silent` is evidence that nothing later takes away.
    fn set_trail(&mut self, new: Trail) {
        if let Some((_, trail)) = &mut self.returned
            && *trail != Trail::Silent
        {
            *trail = new;
        }
    }
}

fn is_about_the_card(status: Status) -> bool {
    use Status::*;
    matches!(
        status,
        CardLifted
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

fn digest(chip: &Chip) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(chip.get(File::Text));
    hasher.finish()
}
