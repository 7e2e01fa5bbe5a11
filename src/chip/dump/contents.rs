//! What one stream of bytes holds.

use std::ops::Range;

use super::holders::Holders;
use crate::card::{Card, Field};
use crate::chip::{Chip, File};
use crate::wipe::SecretBytes;
use crate::{Error, Result, Status};

/// The files beside the text.
const FILES: [File; 4] = [File::Photo, File::Fingerprints, File::Addresses, File::Management];

/// What vouches for a card, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Proof {
    /// Rebuilt from decoded lines.
    Fields,
    /// A sound text in a file that passes for plain hex, as one with times and offsets may.
    Guess,
    Soundness,
    Checksum,
    /// The file is its record and nothing else.
    Record,
}

#[derive(Clone)]
pub(super) struct Found {
    pub(super) proof: Proof,
    pub(super) chip: Chip,
    /// Where it lies in an envelope that we do not know; else empty.
    pub(super) place: Range<usize>,
}

impl Found {
    pub(super) fn new(proof: Proof, chip: Chip) -> Found {
        Found { proof, chip, place: 0..0 }
    }
}

/// A reply with a card that cannot be used.
pub(super) struct Damage {
    /// It only ends too soon.
    pub(super) is_cut: bool,
    /// What there is of its text, if it ends within that.
    pub(super) stub: Option<SecretBytes>,
    /// Why its text does not parse, though its checksum is right.
    pub(super) fault: Option<Error>,
}

#[derive(Default)]
pub(super) struct Contents {
    pub(super) len: usize,
    pub(super) cards: Vec<Found>,
    /// How many of them came in replies with a right checksum.
    pub(super) whole_replies: usize,
    pub(super) damaged: Vec<Damage>,
    /// Where the records lie, or each frame that we understand, in order.
    pub(super) known: Vec<Range<usize>>,
    pub(super) holders: Holders,
    /// Why there may be no card.
    pub(super) cause: Option<Error>,
}

impl Contents {
    /// Records and replies of one chip agree in every byte, even where no field lies.
    pub(super) fn has_two_texts(&self) -> bool {
        let exact = self.cards.iter().filter(|it| it.place.is_empty());
        !exact.map(|it| it.chip.get(File::Text)).is_sorted_by(|a, b| a == b)
    }
}

/// The best proven of these finds, with the files of its equals. They must all be of one card.
pub(super) fn one_card(finds: &[Found]) -> Result<Option<Found>> {
    let Some(mut best) = finds.iter().rev().max_by_key(|it| it.proof).cloned() else {
        return Ok(None);
    };
    let card = best.chip.card()?;
    for Found { proof, chip, .. } in finds {
        if !is_same(&card, &chip.card()?, false) {
            return Err(Status::DumpMixed.into());
        }
        let adds = |file: &File| *proof == best.proof && !chip.get(*file).is_empty();
        for file in FILES.into_iter().filter(adds) {
            let is_biometric = matches!(file, File::Photo | File::Fingerprints);
            if is_biometric && ![&[], chip.get(file)].contains(&best.chip.get(file)) {
                return Err(Status::DumpMixed.into());
            }
            best.chip.set(file, chip.get(file))?;
        }
    }
    Ok(Some(best))
}

pub(super) fn is_same(a: &Card, b: &Card, skips_names: bool) -> bool {
    let is_name = |field| matches!(field, Field::Name | Field::ChineseName | Field::EnglishName);
    let agrees = |field: &Field| skips_names && is_name(*field) || a.get(*field) == b.get(*field);
    a.kind() == b.kind() && a.sex() == b.sex() && Field::ALL.iter().all(agrees)
}

/// Whether these have four of a card's letters, digits or spaces in a row, as no photo has.
pub(super) fn holds_text(bytes: &[u8]) -> bool {
    bytes.windows(8).any(|four| four.chunks(2).all(|unit| matches!(unit, [b' '..=b'Z', 0])))
}

pub(super) fn size(chip: &Chip) -> usize {
    FILES.iter().map(|file| chip.get(*file).len()).sum()
}
