//! The files on a card's chip (GA 490 §4.1), and saved dumps of them.

mod dump;
mod photo;
mod records;

use std::fmt;

pub use dump::{DumpAttempt, MAX_DUMP};
pub use photo::{
    BMP_SIZE, DecoderFlags, PHOTO_HEIGHT, PHOTO_WIDTH, PIXELS_SIZE, PixelOrder, decode_photo,
    decode_photo_with, photo_bmp,
};
pub use records::{Fingerprint, Management, address};

use crate::card::{Card, CardKind, TEXT_SIZE};
use crate::constants;
use crate::flags::flags;
use crate::wipe::{SecretBytes, secret_with_capacity};
use crate::{Result, Status, Warnings};

flags! {
    /// What a read does only on request.
    Extras {
        /// The fingerprint records.
        FINGERPRINTS = constants::CNID_READ_FINGERPRINTS,
        /// The appended addresses.
        ADDRESSES = constants::CNID_READ_ADDRESSES,
        /// The card management number.
        MANAGEMENT = constants::CNID_READ_MANAGEMENT,
        /// Give the card that is on the reader, even if it was returned before.
        AGAIN = constants::CNID_READ_AGAIN,
    }
}

/// A file on the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum File {
    /// The 256 bytes that [`Card::parse`] takes.
    Text,
    /// Up to 1,024 bytes of WLT.
    Photo,
    /// Up to two records of 512 bytes.
    Fingerprints,
    /// Up to four addresses of 70 bytes.
    Addresses,
    /// GA 490's 24 bytes, or the 28 that a SAM gives.
    Management,
}

impl File {
    fn may_have_length(self, len: usize) -> bool {
        match self {
            File::Text => len == TEXT_SIZE,
            File::Photo => len <= photo::WLT_SIZE,
            File::Fingerprints => matches!(len, 0 | 512 | 1024),
            File::Addresses => matches!(len, 0 | 70 | 140 | 210 | 280),
            File::Management => matches!(len, 0 | 24 | 28),
        }
    }

    fn check_length(self, bytes: &[u8]) -> Result<()> {
        match self.may_have_length(bytes.len()) {
            true => Ok(()),
            false if self == File::Text => Err(Status::CardLength.of_length(bytes.len())),
            false => Err(Status::ChipFile.of_length(bytes.len())),
        }
    }
}

/// A card's raw files. They are wiped when dropped, and `Debug` shows only their lengths.
#[derive(Clone, PartialEq, Eq)]
pub struct Chip {
    files: [SecretBytes; 5],
    pub(crate) missing: Extras,
    pub(crate) warnings: Warnings,
}

impl Chip {
    /// A chip with this text file, which is not parsed, and no other.
    pub fn new(text: &[u8]) -> Result<Chip> {
        let mut chip =
            Chip { files: Default::default(), missing: Extras::NONE, warnings: Warnings::NONE };
        chip.set(File::Text, text)?;
        Ok(chip)
    }

    /// The chip of [`Card::specimen`]. Its photo is a WLT header and zeros, not a picture.
    pub fn specimen(kind: CardKind) -> Chip {
        let build = || {
            let mut chip = Chip::new(&Card::specimen(kind).encode()?)?;
            chip.set(File::Photo, &photo::placeholder())?;
            records::add_specimens(&mut chip, kind)?;
            Result::Ok(chip)
        };
        build().expect("the specimens are valid")
    }

    /// A file's bytes; none when it was not read or the card lacks it.
    pub fn get(&self, file: File) -> &[u8] {
        &self.files[file as usize]
    }

    /// Replaces a file, if it can have that length.
    pub fn set(&mut self, file: File, bytes: &[u8]) -> Result<()> {
        file.check_length(bytes)?;
        self.files[file as usize] = bytes.to_vec().into();
        Ok(())
    }

    /// The extras that were asked for and that the reader could not supply.
    pub fn missing(&self) -> Extras {
        self.missing
    }

    /// The warnings that come from the reader, and not from the text.
    pub fn warnings(&self) -> Warnings {
        self.warnings
    }

    /// Parses the text file. The card has the chip's warnings too.
    pub fn card(&self) -> Result<Card> {
        let mut card = Card::parse(self.get(File::Text))?;
        card.warnings |= self.warnings;
        Ok(card)
    }

    /// Takes a read's reply data: a big-endian length word for each of `files`, then the files.
    pub(crate) fn from_counted(data: &[u8], files: &[File]) -> Option<(Chip, usize)> {
        let (words, mut rest) = data.split_at_checked(2 * files.len())?;
        let mut chip = Chip::new(&[0; TEXT_SIZE]).ok()?;
        for (file, word) in files.iter().zip(words.as_chunks().0) {
            let bytes = rest.split_off(..usize::from(u16::from_be_bytes(*word)))?;
            chip.set(*file, bytes).ok()?;
        }
        Some((chip, data.len() - rest.len()))
    }

    /// Takes the whole data of the reply to either read command.
    pub(crate) fn from_reply(data: &[u8]) -> Option<Chip> {
        let whole = |files| Chip::from_counted(data, files).filter(|(_, len)| *len == data.len());
        Some(whole(WITH_FINGERPRINTS).or_else(|| whole(TEXT_AND_PHOTO))?.0)
    }
}

pub(crate) const TEXT_AND_PHOTO: &[File] = &[File::Text, File::Photo];
pub(crate) const WITH_FINGERPRINTS: &[File] = &[File::Text, File::Photo, File::Fingerprints];

/// The inverse of `Chip::from_counted`.
pub(crate) fn counted(files: &[&[u8]]) -> SecretBytes {
    let mut data = secret_with_capacity(files.iter().map(|file| 2 + file.len()).sum());
    data.extend(files.iter().flat_map(|file| (file.len() as u16).to_be_bytes()));
    files.iter().for_each(|file| data.extend(*file));
    data
}

impl fmt::Debug for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lengths = self.files.each_ref().map(|file| file.len());
        f.debug_struct("Chip")
            .field("lengths", &lengths)
            .field("missing", &self.missing)
            .finish_non_exhaustive()
    }
}
