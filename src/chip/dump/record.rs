//! Bytes that are wholly records, as SDKs save them. Their size vouches for them, so a suspect
//! card passes too.

use super::contents::{Contents, Found, Proof};
use super::{frames, span};
use crate::card::{Card, TEXT_SIZE};
use crate::chip::photo::{WLT_SIZE, WLT_TAG};
use crate::chip::records::FINGERPRINT_TAG;
use crate::chip::{Chip, File, Fingerprint, TEXT_AND_PHOTO, WITH_FINGERPRINTS};
use crate::number::has_long_shape;
use crate::{Error, Result, Status};

const BYTE_ORDER_MARK: &[u8] = &[0xFF, 0xFE];

/// Whether the size alone says that this is meant for a card's text.
pub(super) fn is_one_block(dump: &[u8]) -> bool {
    (TEXT_SIZE..=BYTE_ORDER_MARK.len() + TEXT_SIZE).contains(&dump.len())
}

/// What to say of an SDK's other files, which are mistaken for the card's text.
pub(super) fn other_file(dump: &[u8]) -> Option<Error> {
    // Jinglun's fields are C strings in GBK, and the number is the sixth.
    let has_number = dump.get(124..142).is_some_and(has_long_shape);
    Some(Status::DumpFormat.hint(match (dump.len(), Fingerprint::parse(dump, 0)) {
        (192..=TEXT_SIZE, _) if has_number && dump[123] == 0 => &[
            "the 192 bytes of parsed fields from Jinglun's ReadBaseMsg; save the 256 bytes of ReadBaseMsgW instead",
            "这是精伦 ReadBaseMsg 给出的 192 字节已解析字段，请改为保存 ReadBaseMsgW 的 256 字节",
        ],
        (_, Ok(Some(Fingerprint { result: 1..=3, .. }))) => &[
            "a fingerprint file alone; save the card's 256 bytes of text instead",
            "这只是指纹文件，请改为保存证件的 256 字节文字信息",
        ],
        _ => return None,
    }))
}

/// Whether this is a row of texts of which one parses and another does not.
pub(super) fn has_damaged_record(dump: &[u8]) -> bool {
    let (blocks, rest) = dump.as_chunks::<TEXT_SIZE>();
    let is_digit = |unit: &&[u8; 2]| matches!(unit, [b'0'..=b'9', 0]);
    // Every card's number and dates have more digits than this.
    let texts =
        || blocks.iter().filter(|block| block.as_chunks().0.iter().filter(is_digit).count() > 24);
    rest.is_empty()
        && texts().any(|text| Card::parse(text).is_ok())
        && texts().any(|text| Card::parse(text).is_err())
}

/// One record or more, and perhaps frames after them.
pub(super) fn records(dump: &[u8], proof: Proof) -> Result<Contents> {
    let (chip, len) = record(dump)?;
    let (mut chips, mut rest) = (vec![chip], &dump[len..]);
    let whole_replies = loop {
        // Editors add a line end, and C programs a terminator.
        let ending = span(rest, |byte| matches!(byte, b'\r' | b'\n' | 0));
        if ending == rest.len() {
            break 0;
        }
        let at_next = |skip: usize| Some((skip, record(&rest[skip..]).ok()?));
        let Some((skip, (next, len))) = (0..=ending.min(4)).find_map(at_next) else {
            let is_sound = |it: &Contents| it.whole_replies > 0 && it.damaged.is_empty();
            let frames = frames::read(rest).ok().filter(is_sound);
            let frames = frames.ok_or(Status::DumpFormat.of_length(dump.len()))?;
            chips.extend(frames.cards.into_iter().map(|card| card.chip));
            break frames.whole_replies;
        };
        chips.push(next);
        rest = &rest[skip + len..];
    };
    let cards = chips.into_iter().map(|chip| Found::new(proof, chip)).collect();
    let known = Vec::from_iter(Some(0..dump.len()));
    Ok(Contents { cards, whole_replies, known, ..Contents::default() })
}

/// The record at the start of `dump`, and its length.
fn record(dump: &[u8]) -> Result<(Chip, usize)> {
    let counted = [WITH_FINGERPRINTS, TEXT_AND_PHOTO]
        .into_iter()
        .filter_map(|files| Chip::from_counted(dump, files));
    let mut cause = None;
    for (chip, len) in counted {
        match chip.card() {
            Ok(_) => return Ok((chip, len)),
            Err(error) => cause = Some(error),
        }
    }
    bare_record(dump).map_err(|error| cause.unwrap_or(error))
}

/// Text, then perhaps a photo, then perhaps fingerprints, with no length words.
fn bare_record(dump: &[u8]) -> Result<(Chip, usize)> {
    let mut rest = dump.strip_prefix(BYTE_ORDER_MARK).unwrap_or(dump);
    let unknown = || Status::DumpFormat.of_length(dump.len());
    // The card's own error helps only when the size says that this is meant for a card.
    let has_known_size = rest
        .len()
        .checked_sub(TEXT_SIZE)
        .is_some_and(|more| matches!(more, 0 | 1024 | 1536 | 2048));
    let mut chip = Chip::new(rest.split_off(..TEXT_SIZE).ok_or_else(unknown)?)?;
    chip.card().map_err(|error| if has_known_size { error } else { unknown() })?;

    if let Some(photo) = file_at(rest, WLT_SIZE, WLT_TAG) {
        chip.set(File::Photo, photo)?;
        rest = &rest[WLT_SIZE..];
        let records = [0, 512]
            .iter()
            .take_while(|start| file_at(&rest[**start..], 512, &[FINGERPRINT_TAG]).is_some());
        let len = 512 * records.count();
        chip.set(File::Fingerprints, &rest[..len])?;
        rest = &rest[len..];
    }
    Ok((chip, dump.len() - rest.len()))
}

/// The first `len` bytes, if they look like the file that starts with `tag` and not like the next card.
fn file_at<'a>(bytes: &'a [u8], len: usize, tag: &[u8]) -> Option<&'a [u8]> {
    let file = bytes.get(..len)?;
    let only_files_remain = bytes.len().is_multiple_of(512) && bytes.len() <= len + 1024;
    let is_file = only_files_remain || file.starts_with(tag) || file.iter().all(|byte| *byte == 0);
    (is_file && Card::parse(&file[..TEXT_SIZE]).is_err()).then_some(file)
}
