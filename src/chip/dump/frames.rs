//! The SAM's frames among other bytes.

use std::ops::Range;

use super::contents::{Contents, Damage, Found, Proof, holds_text};
use crate::card::TEXT_SIZE;
use crate::chip::photo::{WLT_SIZE, WLT_TAG};
use crate::chip::{Chip, File};
use crate::sam::{Command, PREAMBLE, checked_len, find_preamble, sw3};
use crate::{Error, Result, Status, Warnings};

/// What follows the length in the reply to a read: success, and the text's length word.
const READ_REPLY: [u8; 5] = [0, 0, sw3::OK, 1, 0];

const LONGEST_HEADER: usize = 24;

/// What a log of requests and replies holds. A whole reply to a read needs no preamble.
pub(super) fn read(log: &[u8]) -> Result<Contents> {
    let (mut frames, mut from, mut damaged_text_end) = (Frames::default(), 0, 0);
    let starts = |at: &usize| log[..*at].ends_with(&PREAMBLE) || is_whole_read(&log[*at..]);
    while let Some(start) = (from..log.len()).find(starts) {
        let (counted, has_preamble) = (&log[start..], log[..start].ends_with(&PREAMBLE));
        from = start + 1;
        if let Ok(len) = checked_len(counted) {
            let place = start.saturating_sub(PREAMBLE.len())..start + len;
            from = frames.take(&counted[..len], has_preamble, place)?.unwrap_or(from);
            continue;
        }
        frames.follows_read = false;
        // Stray bytes after a preamble do not make two replies of one.
        if let Some(damage) = damage(counted).filter(|_| has_preamble || start >= damaged_text_end)
        {
            frames.found.damaged.push(damage);
            damaged_text_end = start + TEXT_SIZE;
        }
    }
    Ok(frames.found)
}

#[derive(Default)]
struct Frames {
    found: Contents,
    /// After another find, a file may be the next card's.
    follows_read: bool,
}

impl Frames {
    /// Takes a frame from its length on. Returns its end, unless it may hold another.
    fn take(
        &mut self,
        frame: &[u8],
        has_preamble: bool,
        place: Range<usize>,
    ) -> Result<Option<usize>> {
        let Frames { found, follows_read } = self;
        found.cause.get_or_insert(Status::DumpFormat.hint(&[
            "SAM frames, but none with a card's text",
            "含有 SAM 帧，但其中没有证件文字信息",
        ]));
        let [_, _, _, _, status, ref data @ .., _] = *frame else { return Ok(None) };
        let answers =
            |command: Command| status == sw3::OK && command.may_be_answered_by(status, data.len());
        match found.cards.last_mut().filter(|_| *follows_read) {
            _ if answers(Command::Read) => {
                *follows_read = false;
                let Some(chip) = Chip::from_reply(data) else {
                    // A terminal may put its own layout, or a whole reply, into such a frame.
                    found.cause = Some(Status::BadFrame.of_length(data.len()));
                    return Ok(None);
                };
                if let Err(fault) = check_order(&chip, has_preamble) {
                    found.damaged.push(Damage { is_cut: false, stub: None, fault });
                    return Ok(Some(place.end));
                }
                found.cards.push(Found::new(Proof::Checksum, chip));
                found.whole_replies += 1;
                *follows_read = true;
            }
            Some(it) if answers(Command::ReadAddresses) => it.chip.set(File::Addresses, data)?,
            Some(it) if answers(Command::ReadManagement) => it.chip.set(File::Management, data)?,
            _ if status == sw3::FOUND || answers(Command::Select) => *follows_read = false,
            _ if matches!(status, sw3::OK | sw3::NO_ITEM) => {}
            _ => found.cause = Some(Error::from_sam(status)),
        }
        found.known.push(place.clone());
        Ok(Some(place.end))
    }
}

/// Lines that changed places pass the checksum, and so does one wrong join in 256. Without the
/// preamble, less vouches for the reply, so its dates must be dates.
fn check_order(chip: &Chip, has_preamble: bool) -> std::result::Result<(), Option<Error>> {
    let has_dates = !chip.card()?.warnings().contains(Warnings::BAD_DATE);
    let photo = chip.get(File::Photo);
    let is_shifted = photo.windows(4).any(|tag| tag == b"WLf\0") && !photo.starts_with(WLT_TAG);
    if !is_shifted && (has_preamble || has_dates) { Ok(()) } else { Err(None) }
}

/// A literal that is misread as hex keeps a reply's header, but none of its text.
fn is_whole_read(counted: &[u8]) -> bool {
    counted.get(2..7) == Some(&READ_REPLY)
        && agreed_len(counted).is_some_and(|len| len <= counted.len())
        && holds_text(&counted[..TEXT_SIZE])
}

/// A photo may hold the preamble by chance, so what follows it must look like a read's reply.
/// A header alone, as comments and constants have it, is nobody's card.
fn damage(counted: &[u8]) -> Option<Damage> {
    let (len, body) = counted.split_first_chunk()?;
    let len = usize::from(u16::from_be_bytes(*len));
    let has_card_length = (TEXT_SIZE + 1..10 * TEXT_SIZE).contains(&len);
    let own = &body[..find_preamble(body).unwrap_or(body.len())];
    ((has_card_length || body.starts_with(&READ_REPLY)) && own.len() >= LONGEST_HEADER).then(|| {
        // The status and two length words come first, or three if there are fingerprints.
        let text = &own[if len == 3 + 4 + TEXT_SIZE + WLT_SIZE + 1 { 7 } else { 9 }..];
        let stub = (text.len() <= TEXT_SIZE).then(|| text.to_vec().into());
        Damage { is_cut: agreed_len(counted) > Some(counted.len()), stub, fault: None }
    })
}

/// A reply's size from its length on, if its two or three length words make that length.
fn agreed_len(counted: &[u8]) -> Option<usize> {
    let value = |word: &[u8; 2]| 2 + usize::from(u16::from_be_bytes(*word));
    let (len, words) = (value(counted.first_chunk()?), counted.get(5..)?.as_chunks().0);
    // The length, the status and the checksum take six bytes.
    (1..=words.len().min(3))
        .map(|n| 6 + words[..n].iter().map(value).sum::<usize>())
        .find(|sum| *sum == len)
}
