//! What the readings of a dump found, and the verdict on them all.

use super::frames::Frames;
use super::holders::{Holders, merge};
use super::record::{has_damaged_record, records};
use super::search::{Loose, has_whole_names, is_cut_permit};
use super::{DumpAttempt, wz};
use crate::card::{Card, Field};
use crate::chip::{Chip, File, WITH_FINGERPRINTS};
use crate::wipe::SecretBytes;
use crate::{Error, Result, Status};

const WHOLE_REPLY: usize = 1295;

/// Where a reading's bytes came from, from the least sure to the most. Of pieces picked out of
/// other text, some may be missing, and some may not belong.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    #[default]
    PiecesInOrder,
    PiecesByLabel,
    /// One line or one listing, which no join can have spoiled.
    OneLine,
    /// All the file, as hex or base64.
    Plain,
    Binary,
}

/// What vouches for a card, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Proof {
    /// Rebuilt from decoded lines.
    Fields,
    /// A sound text in a file that passes for plain hex, as one with times and offsets may.
    Guess,
    Soundness,
    Checksum,
    /// The file is its record and nothing else.
    Record,
}

/// One reading's card, and its replies with a card.
#[derive(Default)]
struct Reading {
    origin: Origin,
    best: Option<(Proof, Chip)>,
    cards: usize,
    checked: usize,
    cut: usize,
    wrong: usize,
    stubs: Vec<SecretBytes>,
}

#[derive(Default)]
pub(super) struct Findings {
    pub(super) attempts: Vec<DumpAttempt>,
    /// Why there may be no card.
    pub(super) cause: Option<Error>,
    /// The log may have dropped the ends of its long lines.
    pub(super) may_be_clipped: bool,
    /// The fault of a text in a reply that passed its checksum.
    unparsed: Option<Error>,
    readings: Vec<Reading>,
    holders: Holders,
}

impl Findings {
    /// Takes in one reading, whose streams do not overlap in the file.
    pub(super) fn read(
        &mut self,
        notation: &'static str,
        origin: Origin,
        streams: &[impl AsRef<[u8]>],
    ) -> Result<()> {
        let mut reading = Reading { origin, ..Reading::default() };
        let result = streams.iter().try_for_each(|bytes| self.search(bytes.as_ref(), &mut reading));
        let longest = streams.iter().map(|bytes| bytes.as_ref().len()).max().unwrap_or(0);
        self.keep(notation, longest, reading);
        result
    }

    pub(super) fn read_fields(&mut self, text: &str) -> Result<()> {
        self.holders.note_text(text);
        let mut reading = Reading::default();
        let result = wz::cards(text).try_for_each(|chip| reading.add(Proof::Fields, chip));
        self.keep("wz.txt", text.len(), reading);
        result
    }

    /// Whether the whole file has turned out to be a record in hex or base64.
    pub(super) fn has_plain_record(&self) -> bool {
        self.readings.iter().any(|reading| {
            matches!(reading, Reading { origin: Origin::Plain, best: Some((Proof::Record, _)), .. })
        })
    }

    fn search(&mut self, bytes: &[u8], reading: &mut Reading) -> Result<()> {
        let is_whole_file = reading.origin >= Origin::Plain;
        self.holders.note_bytes(bytes);
        // Records come first, since a photo may hold what looks like a frame.
        match records(bytes) {
            Ok(chip) if is_whole_file => return reading.add(Proof::Record, chip),
            Ok(chip) if chip.card().is_ok_and(|card| shows_no_slip(&card)) => {
                return reading.add(Proof::Soundness, chip);
            }
            Err(error) if error.status == Status::DumpMixed => return Err(error),
            // It may be another holder's.
            Err(_) if is_whole_file && has_damaged_record(bytes) => {
                return Err(Status::DumpFormat.hint(&[
                    "a damaged card beside a sound one",
                    "除完好的证件外还含有损坏的证件",
                ]));
            }
            Err(error) if !is_whole_file && error.status == Status::CardTruncated => {
                self.cause = Some(error)
            }
            _ => {}
        }

        let frames = Frames::read(bytes)?;
        let mut loose = Loose::search(bytes, &frames, &mut self.holders)?;
        let has_cards = frames.reads + loose.checked.len() + loose.chips.len() > 0;
        if has_cards && !matches!(reading.origin, Origin::OneLine | Origin::Binary) {
            loose.weigh_leftovers(bytes, &mut self.holders)?;
        }

        reading.checked += frames.reads + loose.checked.len();
        // In their order, a constant with a header and the constants after it pass for a reply.
        if reading.origin > Origin::PiecesInOrder || bytes.len() >= WHOLE_REPLY {
            reading.cut += frames.cut;
            reading.wrong += frames.wrong.max(loose.wrong);
            reading.stubs.extend(frames.stubs);
        }
        self.unparsed = self.unparsed.take().or(frames.unparsed);
        self.cause = self.cause.take().or(loose.cause).or(frames.cause);
        for chip in frames.chip.into_iter().chain(loose.checked) {
            reading.add(Proof::Checksum, chip)?;
        }
        // Beside a sound reply, a damaged one is reported as such, whoever it seems to be of.
        if frames.reads > 0 && frames.cut + frames.wrong > 0 {
            return Ok(());
        }
        let proof = if reading.origin == Origin::Plain { Proof::Guess } else { Proof::Soundness };
        loose.chips.into_iter().try_for_each(|(chip, _)| reading.add(proof, chip))
    }

    fn keep(&mut self, notation: &'static str, bytes: usize, reading: Reading) {
        let damaged_replies = reading.cut + reading.wrong;
        let attempt = DumpAttempt { notation, bytes, cards: reading.cards, damaged_replies };
        let rank = |of: &DumpAttempt| (of.cards, usize::MAX - of.damaged_replies, of.bytes);
        match self.attempts.iter_mut().find(|earlier| earlier.notation == notation) {
            Some(earlier) if rank(earlier) < rank(&attempt) => *earlier = attempt,
            Some(_) => {}
            None => self.attempts.push(attempt),
        }
        self.readings.push(reading);
    }

    /// The one card, if there is any.
    pub(super) fn verdict(self) -> Result<Option<Chip>> {
        let found = || {
            self.readings.iter().filter_map(|reading| {
                reading.best.as_ref().map(|(proof, chip)| ((*proof, reading.origin), chip))
            })
        };
        // Of equals, the first wins.
        let Some((rank @ (proof, origin), mut fullest)) =
            found().rev().max_by_key(|(rank, _)| *rank)
        else {
            return self.has_clipped_reply(&[]).map(|_| None);
        };
        let card = fullest.card()?;
        for (other_rank, chip) in found() {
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
        let most = |count: &dyn Fn(&Reading) -> usize| self.readings.iter().map(count).max();
        let checked = most(&|reading| reading.checked);
        // The start of the sound reply, as a comment may quote it, is no other holder's.
        let quotes =
            |of: &Reading| of.stubs.iter().filter(|it| checked_text.starts_with(it)).count();
        if checked == most(&|it| it.checked + it.cut + it.wrong - quotes(it)) {
            Ok(false)
        } else if self.may_be_clipped && checked == most(&|it| it.checked + it.wrong) {
            Ok(true)
        } else {
            Err(self.unparsed.clone().unwrap_or(Status::DumpFormat.hint(&[
                "a SAM reply with a card is cut short or has a wrong checksum",
                "含有证件信息的 SAM 应答不完整或校验和错误",
            ])))
        }
    }
}

impl Reading {
    fn add(&mut self, proof: Proof, chip: Chip) -> Result<()> {
        self.cards += 1;
        match &mut self.best {
            Some((_, best)) if !is_same(&best.card()?, &chip.card()?, false) => {
                return Err(Status::DumpMixed.into());
            }
            Some((best_proof, best)) if *best_proof == proof => {
                // The texts may differ in their padding.
                let mut chip = chip;
                chip.set(File::Text, best.get(File::Text))?;
                merge(best, &chip)?;
            }
            Some((best_proof, _)) if *best_proof > proof => {}
            _ => self.best = Some((proof, chip)),
        }
        Ok(())
    }
}

/// How good a stream's card is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Quality {
    pub(super) is_checked: bool,
    size: usize,
}

pub(super) fn card_in(bytes: &[u8]) -> Option<Quality> {
    let mut reading = Reading { origin: Origin::Binary, ..Reading::default() };
    Findings::default().search(bytes, &mut reading).ok()?;
    let (proof, chip) = reading.best?;
    Some(Quality { is_checked: proof == Proof::Checksum, size: size(&chip) })
}

/// Pieces may add up to a record's size by chance.
fn shows_no_slip(card: &Card) -> bool {
    !is_cut_permit(card) && has_whole_names(card)
}

fn size(chip: &Chip) -> usize {
    let files = WITH_FINGERPRINTS.iter().chain(&[File::Addresses, File::Management]);
    files.map(|file| chip.get(*file).len()).sum()
}

fn is_same(a: &Card, b: &Card, skips_names: bool) -> bool {
    let is_name = |field| matches!(field, Field::Name | Field::ChineseName | Field::EnglishName);
    let agrees = |field: &Field| skips_names && is_name(*field) || a.get(*field) == b.get(*field);
    a.kind() == b.kind() && a.sex() == b.sex() && Field::ALL.iter().all(agrees)
}
