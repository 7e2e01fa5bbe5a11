//! Recognising what SDKs and logs save.

use super::photo::{WLT_SIZE, WLT_TAG};
use super::records::FINGERPRINT_TAG;
use super::{Chip, File, TEXT_AND_PHOTO, WITH_FINGERPRINTS, armor};
use crate::card::{Card, TEXT_SIZE};
use crate::error::Detail;
use crate::number::has_long_shape;
use crate::sam::{Command, HEADER, PREAMBLE, find_frame, find_preamble, sw3};
use crate::{Error, Result, Status};

/// The largest dump, in bytes.
pub const MAX_DUMP: usize = 1 << 20;

const BYTE_ORDER_MARK: &[u8] = &[0xFF, 0xFE];

impl Chip {
    /// Recognises a saved dump: the text, with or without a byte-order mark; text and photo, with
    /// or without length words and fingerprints; SAM frames; or any of these as hex or base64,
    /// saved as UTF-8 or UTF-16. Its text must parse, and it must hold only one card.
    pub fn from_dump(dump: &[u8]) -> Result<Chip> {
        if dump.len() > MAX_DUMP {
            return Err(Status::TooLong.hint(&["the limit is 1 MiB", "上限为 1 MiB"]));
        }
        // Binary comes first: a card with no Chinese name is itself ASCII saved as UTF-16.
        binary(dump).or_else(|error| {
            let is_one_block =
                (TEXT_SIZE..=BYTE_ORDER_MARK.len() + TEXT_SIZE).contains(&dump.len());
            if is_one_block || error.status == Status::DumpMixed {
                return Err(error);
            }
            let bytes = armor::unwrap(dump).ok_or_else(|| reencoded(dump).unwrap_or(error))??;
            binary(&bytes).map_err(|error| match error.detail {
                Detail::Length(len) => error.status.with(Detail::Decoded(len)),
                _ => error,
            })
        })
    }
}

/// A number in single bytes shows a card that some program has already converted.
fn reencoded(dump: &[u8]) -> Option<Error> {
    let has_number = dump.windows(18).any(has_long_shape) && find_preamble(dump).is_none();
    has_number.then(|| {
        Status::DumpFormat.hint(&[
            "the text was converted to UTF-8 or GBK, which loses its layout",
            "文字已被转为 UTF-8 或 GBK，存储结构已丢失",
        ])
    })
}

fn binary(dump: &[u8]) -> Result<Chip> {
    // A photo may hold the preamble, so frames are looked for only where no card comes first.
    match record(dump) {
        Ok(first) => records(first, dump),
        Err(_) if find_preamble(dump).is_some() => frames(dump),
        Err(error) => Err(error),
    }
}

/// One record or more, each of the same card.
fn records((mut chip, len): (Chip, usize), dump: &[u8]) -> Result<Chip> {
    let mut rest = &dump[len..];
    loop {
        // Editors add a line end, and C programs a terminator.
        let ending = rest.iter().take_while(|byte| matches!(byte, b'\r' | b'\n' | 0)).count();
        if ending == rest.len() {
            return Ok(chip);
        }
        let at_next =
            |skip: usize| record(&rest[skip..]).ok().map(|(next, len)| (next, skip + len));
        let Some((next, len)) = (0..=ending.min(4)).find_map(at_next) else {
            return match frames(rest) {
                Ok(next) => merge(&mut chip, &next).map(|()| chip),
                Err(error) if error.status == Status::DumpMixed => Err(error),
                Err(_) => Err(Status::DumpFormat.of_length(dump.len())),
            };
        };
        merge(&mut chip, &next)?;
        rest = &rest[len..];
    }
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

/// A log of requests and replies.
fn frames(mut log: &[u8]) -> Result<Chip> {
    let mut found: Option<Chip> = None;
    // After another find, a file may be the next card's.
    let mut follows_read = false;
    let mut unframed = Vec::new();
    let mut cause = Status::DumpFormat
        .hint(&["SAM frames, but none with a card's text", "含有 SAM 帧，但其中没有证件文字信息"]);
    while let Some(start) = find_preamble(log) {
        unframed.extend(cards_in(&log[..start]));
        log = &log[start..];
        let Ok(frame) = find_frame(log) else {
            damaged(log)?;
            follows_read = false;
            log = &log[PREAMBLE.len()..];
            continue;
        };
        if let [_, _, status, ref data @ .., _] = log[HEADER..frame.end] {
            let answers = |command: Command| {
                status == sw3::OK && command.may_be_answered_by(status, data.len())
            };
            match &mut found {
                _ if answers(Command::Read) => {
                    let chip =
                        Chip::from_reply(data).ok_or(Status::BadFrame.of_length(data.len()))?;
                    chip.card()?;
                    merge(found.get_or_insert_with(|| chip.clone()), &chip)?;
                    follows_read = true;
                }
                Some(chip) if follows_read && answers(Command::ReadAddresses) => {
                    chip.set(File::Addresses, data)?
                }
                Some(chip) if follows_read && answers(Command::ReadManagement) => {
                    chip.set(File::Management, data)?
                }
                _ if status == sw3::FOUND || answers(Command::Select) => follows_read = false,
                _ if !matches!(status, sw3::OK | sw3::NO_ITEM) => cause = Error::from_sam(status),
                _ => {}
            }
        }
        log = &log[frame.end..];
    }
    let chip = found.ok_or(cause)?;
    if unframed.into_iter().chain(cards_in(log)).any(|text| text != chip.get(File::Text)) {
        return Err(Status::DumpMixed.into());
    }
    Ok(chip)
}

/// Each sound card among bytes that belong to no frame.
fn cards_in(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    // Every layout has a digit of its number here, which spares most windows the parse.
    let has_digit = |window: &&[u8]| matches!(window[140..142], [b'0'..=b'9', 0]);
    let is_sound =
        |window: &&[u8]| Card::parse(window).is_ok_and(|card| !card.warnings().is_suspect());
    bytes.windows(TEXT_SIZE).filter(has_digit).filter(is_sound)
}

/// A damaged frame long enough for a card may be another holder's, so it spoils the log.
fn damaged(frame: &[u8]) -> Result<()> {
    match frame[PREAMBLE.len()..].first_chunk().map(|len| usize::from(u16::from_be_bytes(*len))) {
        Some(len) if len > TEXT_SIZE => Err(Status::DumpFormat.hint(&[
            "a SAM reply with a card is cut short or has a wrong checksum",
            "含有证件信息的 SAM 应答不完整或校验和错误",
        ])),
        _ => Ok(()),
    }
}

/// Adds the files of another read of the same card.
fn merge(chip: &mut Chip, other: &Chip) -> Result<()> {
    for &file in WITH_FINGERPRINTS {
        if chip.get(file).is_empty() {
            chip.set(file, other.get(file))?;
        } else if !other.get(file).is_empty() && other.get(file) != chip.get(file) {
            return Err(Status::DumpMixed.into());
        }
    }
    Ok(())
}
