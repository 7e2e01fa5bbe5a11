//! What the readings of a dump found, and the verdict on them all.

use super::DumpAttempt;
use super::contents::{Contents, Damage, Found, Proof, is_same, one_card, size};
use super::holders::Holders;
use crate::chip::{Chip, File};
use crate::{Error, Result, Status};

const WHOLE_REPLY: usize = 1295;

/// Where a reading's bytes came from, from the least sure to the most. Of pieces picked out of
/// other text, some may be missing, and some may not belong.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    PiecesInOrder,
    PiecesByLabel,
    /// One line or one listing, which no join can have spoiled.
    OneLine,
    /// All the file, as hex or base64.
    Plain,
    Binary,
}

#[derive(Default)]
pub(super) struct Findings {
    pub(super) attempts: Vec<DumpAttempt>,
    /// Why there may be no card.
    pub(super) cause: Option<Error>,
    /// The log may have dropped the ends of its long lines.
    pub(super) may_be_clipped: bool,
    /// Each reading's card.
    cards: Vec<((Proof, Origin), Chip)>,
    /// Each reading's replies with a card: how many are whole, and the others.
    replies: Vec<(usize, Vec<Damage>)>,
    holders: Holders,
}

impl Findings {
    /// Takes in one reading, whose streams do not overlap in the file.
    pub(super) fn add(
        &mut self,
        notation: &'static str,
        origin: Origin,
        streams: Vec<Contents>,
    ) -> Result<()> {
        let (mut bytes, mut cards, mut damaged) = (0, Vec::new(), Vec::new());
        let whole = streams.iter().map(|stream| stream.whole_replies).sum();
        let has_two_texts = streams.iter().any(Contents::has_two_texts);
        for stream in streams {
            bytes = bytes.max(stream.len);
            cards.extend(stream.cards);
            // In their order, a constant with a header and the constants after it pass for a reply.
            if origin > Origin::PiecesInOrder || stream.len >= WHOLE_REPLY {
                damaged.extend(stream.damaged);
            }
            self.holders.note_all(&stream.holders);
            self.cause = self.cause.take().or(stream.cause);
        }
        let attempt =
            DumpAttempt { notation, bytes, cards: cards.len(), damaged_replies: damaged.len() };
        let rank = |of: &DumpAttempt| (of.cards, usize::MAX - of.damaged_replies, of.bytes);
        match self.attempts.iter_mut().find(|earlier| earlier.notation == notation) {
            Some(earlier) if rank(earlier) < rank(&attempt) => *earlier = attempt,
            Some(_) => {}
            None => self.attempts.push(attempt),
        }
        self.replies.push((whole, damaged));
        if has_two_texts {
            return Err(Status::DumpMixed.into());
        }
        if let Some(Found { proof, chip, .. }) = one_card(&cards)? {
            let is_guess = (proof, origin) == (Proof::Soundness, Origin::Plain);
            self.cards.push(((if is_guess { Proof::Guess } else { proof }, origin), chip));
        }
        Ok(())
    }

    /// The one card, if there is any.
    pub(super) fn verdict(self) -> Result<Option<Chip>> {
        // Of equals, the first wins.
        let Some((rank, best)) = self.cards.iter().rev().max_by_key(|(rank, _)| *rank) else {
            return self.has_clipped_reply(&[]).map(|_| None);
        };
        let ((proof, origin), card, mut fullest) = (*rank, best.card()?, best);
        for (other_rank, chip) in &self.cards {
            let other = chip.card()?;
            // In a less sure reading, a wrong join may have changed the start of the name.
            if !is_same(&card, &other, other_rank < rank) {
                return Err(Status::DumpMixed.into());
            }
            let adds_files = other_rank.0 == proof && other == card && size(chip) > size(fullest);
            if adds_files && origin < Origin::Plain {
                fullest = chip;
            }
        }
        let checked_text = if proof == Proof::Checksum { fullest.get(File::Text) } else { &[] };
        let is_clipped = proof != Proof::Record && self.has_clipped_reply(checked_text)?;
        if !self.holders.are_all_on(&card) {
            return Err(Status::DumpMixed.into());
        }
        // What follows a clipped line is not the rest of its photo.
        if is_clipped && proof < Proof::Checksum {
            return Chip::new(fullest.get(File::Text)).map(Some);
        }
        Ok(Some(fullest.clone()))
    }

    /// A wrong join damages a reply too, so damage counts only if no reading has every reply
    /// whole. It is an error unless the log itself did the cutting.
    fn has_clipped_reply(&self, checked_text: &[u8]) -> Result<bool> {
        let most = |counts: &dyn Fn(&&Damage) -> bool| {
            self.replies
                .iter()
                .map(|(whole, rest)| whole + rest.iter().filter(counts).count())
                .max()
        };
        let whole = most(&|_| false);
        // The start of the sound reply, as a comment may quote it, is no other holder's.
        if whole == most(&|it| !it.stub.as_ref().is_some_and(|it| checked_text.starts_with(it))) {
            Ok(false)
        } else if self.may_be_clipped && whole == most(&|it| !it.is_cut) {
            Ok(true)
        } else {
            let fault = self.replies.iter().flat_map(|it| &it.1).find_map(|it| it.fault.clone());
            Err(fault.unwrap_or(Status::DumpFormat.hint(&[
                "a SAM reply with a card is cut short or has a wrong checksum",
                "含有证件信息的 SAM 应答不完整或校验和错误",
            ])))
        }
    }
}
