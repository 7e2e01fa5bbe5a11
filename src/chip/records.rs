//! The fingerprint, appended address and card management files (GA 490 §4.4 to §4.6).

use super::{Chip, File};
use crate::card::CardKind;
use crate::text::{hex, utf16};
use crate::{Result, Status};

const FINGERPRINT_SIZE: usize = 512;
const ADDRESS_SIZE: usize = 70;
pub(super) const FINGERPRINT_TAG: u8 = b'C';

/// What a fingerprint record says of itself. The rest of it is opaque.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fingerprint {
    /// 11 to 15 right thumb to little finger, 16 to 20 left, 97 some right, 98 some left, 99 unknown.
    pub finger: u8,
    /// 1 registered, 2 failed, 3 not registered.
    pub result: u8,
    /// The quality score.
    pub quality: u8,
}

impl Fingerprint {
    /// Record `index` of the fingerprint file, if there is one.
    pub fn parse(file: &[u8], index: usize) -> Result<Option<Fingerprint>> {
        File::Fingerprints.check_length(file)?;
        match file.chunks(FINGERPRINT_SIZE).nth(index).unwrap_or_default() {
            &[FINGERPRINT_TAG, _, _, _, result, finger, quality, ..] => {
                Ok(Some(Fingerprint { finger, result, quality }))
            }
            record if record.iter().all(|byte| *byte == 0) => Ok(None),
            _ => Err(Status::ChipFile.at_byte(index * FINGERPRINT_SIZE)),
        }
    }
}

/// Address `index` of the appended address file, if there is one. A broken character is U+FFFD.
pub fn address(file: &[u8], index: usize) -> Result<Option<String>> {
    File::Addresses.check_length(file)?;
    let stored = file.chunks(ADDRESS_SIZE).nth(index).unwrap_or_default();
    let units = utf16::trim(stored.as_chunks().0);
    // Erased memory reads as ones.
    if units.iter().all(|unit| *unit == [0xFF; 2]) {
        return Ok(None);
    }
    let mut text = vec![0; units.len() * utf16::MAX_UTF8_PER_UNIT + 1];
    let (len, _) = utf16::decode(units, &mut text);
    text.truncate(len);
    Ok(String::from_utf8(text).ok())
}

/// The card management number, in hex.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Management {
    /// All of it.
    pub number: String,
    /// The chip's serial. Empty for a SAM's 28 bytes, whose mapping to the file is unknown.
    pub chip_serial: String,
    /// The card's serial. Likewise.
    pub card_serial: String,
}

impl Management {
    /// Reads GA 490's file of 24 bytes, or the 28 that a SAM gives; none for an empty file.
    pub fn parse(file: &[u8]) -> Result<Option<Management>> {
        File::Management.check_length(file)?;
        let (chip, card) = if file.len() == 24 { file.split_at(8) } else { Default::default() };
        Ok((!file.is_empty()).then(|| Management {
            number: hex(file),
            chip_serial: hex(chip),
            card_serial: hex(card),
        }))
    }
}

/// Shows nothing that identifies the card.
impl std::fmt::Debug for Management {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Management").finish_non_exhaustive()
    }
}

/// Made-up contents for the files that this kind of card has.
pub(super) fn add_specimens(chip: &mut Chip, kind: CardKind) -> Result<()> {
    if matches!(kind, CardKind::Resident | CardKind::HmtPermit) {
        let mut records = [[0; FINGERPRINT_SIZE]; 2];
        for (record, index_finger) in records.iter_mut().zip([12, 17]) {
            record[..7].copy_from_slice(&[FINGERPRINT_TAG, 0, 0, 0, 1, index_finger, 80]);
        }
        chip.set(File::Fingerprints, records.as_flattened())?;
        chip.set(File::Management, &[kind as u8; 28])?;
    }
    if kind == CardKind::Resident {
        let padded = format!("{:1$}", "北京市海淀区示例路3号", ADDRESS_SIZE / 2);
        chip.set(
            File::Addresses,
            &padded.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
        )?;
    }
    Ok(())
}
