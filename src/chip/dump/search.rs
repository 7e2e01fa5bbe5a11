//! Cards in an envelope that we do not know. Nothing vouches for their place, so they must be sound.

use std::ops::Range;

use zeroize::Zeroizing;

use super::frames::{Frames, READ_REPLY};
use super::holders::Holders;
use super::notation::LONG_RUN;
use crate::card::{Card, CardKind, Field, TEXT_SIZE};
use crate::chip::photo::{WLT_SIZE, WLT_TAG};
use crate::chip::{Chip, File, Fingerprint, TEXT_AND_PHOTO, WITH_FINGERPRINTS};
use crate::sam::PREAMBLE;
use crate::text::chars::{is_chinese, is_private_use};
use crate::text::utf16::PADDING;
use crate::wipe::secret_with_capacity;
use crate::{Error, Result, Status, Warnings};

/// Old SDKs drop the rest, which on a resident card is reserved.
const SHORT_TEXT_SIZE: usize = 220;

/// What was found outside the SAM's frames.
#[derive(Default)]
pub(super) struct Loose {
    /// Cards with no checksum, and where each one's files end.
    pub(super) chips: Vec<(Chip, usize)>,
    /// Cards in replies that lack the SAM's preamble and pass its checksum.
    pub(super) checked: Vec<Chip>,
    /// How many such replies fail it.
    pub(super) wrong: usize,
    /// Why something like a card was left out.
    pub(super) cause: Option<Error>,
    /// Where the frames and the cards lie.
    places: Vec<Range<usize>>,
}

impl Loose {
    /// No card's text overlaps one of `frames`, which are in order.
    pub(super) fn search(bytes: &[u8], frames: &Frames, holders: &mut Holders) -> Result<Loose> {
        let mut loose = Loose { places: frames.places.clone(), ..Loose::default() };
        let mut frames = frames.places.iter().peekable();
        for (start, window) in bytes.windows(SHORT_TEXT_SIZE).enumerate() {
            while frames.next_if(|frame| frame.end <= start).is_some() {}
            // Every layout has a digit of its number at 140, and its first year at 188.
            if matches!(window[140..142], [b'0'..=b'9', 0])
                && matches!(window[188..190], [b'1' | b'2', 0])
                && frames.peek().is_none_or(|frame| frame.start >= start + SHORT_TEXT_SIZE)
            {
                loose.try_at(bytes, start, holders)?;
            }
        }
        Ok(loose)
    }

    /// Lines that were joined wrongly leave bytes over, which only a checksum outweighs.
    pub(super) fn weigh_leftovers(&mut self, bytes: &[u8], holders: &mut Holders) -> Result<()> {
        let cause = Status::DumpFormat.hint(&[
            "bytes are left over beside a card, as when a line is repeated or two readers share a log",
            "证件之外还有多余的字节，可能是某行重复，或两台读卡器共用一份日志",
        ]);
        let mut rest = Zeroizing::new(bytes.iter().copied().map(Some).collect::<Vec<_>>());
        self.places.iter().for_each(|place| rest[place.clone()].fill(None));
        for (chip, end) in &mut self.chips {
            let following = rest[*end..].iter().take(8 * LONG_RUN).map_while(|byte| *byte);
            if following.filter(|byte| *byte != 0).count() >= LONG_RUN {
                (*chip, self.cause) = (Chip::new(chip.get(File::Text))?, Some(cause.clone()));
            }
        }
        let mut joined = secret_with_capacity(bytes.len());
        joined.extend(rest.iter().flatten());
        holders.note_bytes(&joined);
        if !self.chips.is_empty() && holds_text(&joined) {
            (self.chips, self.cause) = (Vec::new(), Some(cause));
        }
        Ok(())
    }

    fn try_at(&mut self, bytes: &[u8], start: usize, holders: &mut Holders) -> Result<()> {
        let is_short = bytes[start + SHORT_TEXT_SIZE..].starts_with(b"WLf\0");
        let len = if is_short { SHORT_TEXT_SIZE } else { TEXT_SIZE };
        let Some((stored, rest)) = bytes[start..].split_at_checked(len) else { return Ok(()) };
        let mut text = Zeroizing::new([PADDING; TEXT_SIZE / 2]);
        text.as_flattened_mut()[..len].copy_from_slice(stored);
        let card = match Card::parse(text.as_flattened()) {
            Ok(card) if !card.warnings().contains(Warnings::BAD_DATE) => card,
            Err(error) if error.status == Status::CardTruncated => {
                self.cause = Some(error);
                return Ok(());
            }
            _ => return Ok(()),
        };
        holders.note(card.get(Field::Number).as_bytes());

        let counted = counted_at(bytes, start);
        let has_both_ends = counted.is_some() && rest.starts_with(WLT_TAG);
        if is_cut_permit(&card) {
            self.cause = Some(Status::DumpFormat.hint(&[
                "a residence permit without its last 36 bytes",
                "港澳台居民居住证缺少末尾 36 字节",
            ]));
        } else if !has_both_ends
            && (card.warnings().is_suspect()
                || !has_whole_names(&card)
                || starts_in_preamble(bytes, start))
        {
            self.cause.get_or_insert(Status::DumpFormat.hint(&[
                "something like a card, but its name is broken or its fields disagree",
                "含有类似证件的数据，但姓名残缺或各字段不符",
            ]));
        } else {
            let passes = counted.as_ref().and_then(|(_, data)| checksum_passes(bytes, data));
            let is_sure = |data: &Range<usize>| {
                passes.is_some() || has_both_ends && !holds_text(&bytes[start + len..data.end])
            };
            let chip = match counted {
                Some((chip, data)) if is_sure(&data) => chip,
                _ => with_files(text.as_flattened(), rest)?,
            };
            let end =
                start + len + chip.get(File::Photo).len() + chip.get(File::Fingerprints).len();
            self.places.push(start..end);
            match passes {
                Some(true) => self.checked.push(chip),
                Some(false) => self.wrong += 1,
                None => self.chips.push((chip, end)),
            }
        }
        Ok(())
    }
}

/// In a reply that lost its next bytes, the preamble's last ones would pass for Chinese.
fn starts_in_preamble(bytes: &[u8], start: usize) -> bool {
    bytes[start.saturating_sub(2)..start + 3].windows(3).any(|three| three == &PREAMBLE[1..4])
}

/// The files, if length words stand before the text at `start`, and where all that lies.
fn counted_at(bytes: &[u8], start: usize) -> Option<(Chip, Range<usize>)> {
    [WITH_FINGERPRINTS, TEXT_AND_PHOTO].into_iter().find_map(|files| {
        let words = start.checked_sub(2 * files.len())?;
        let (chip, len) = Chip::from_counted(&bytes[words..], files)?;
        Some((chip, words..words + len))
    })
}

/// None unless the data has a reply's length and status before it, and a check byte after it.
fn checksum_passes(bytes: &[u8], data: &Range<usize>) -> Option<bool> {
    let (before, counted) = bytes.get(..=data.end)?.split_at(data.start.checked_sub(5)?);
    let (len, body) = counted.split_first_chunk()?;
    let is_reply =
        usize::from(u16::from_be_bytes(*len)) == body.len() && body.starts_with(&READ_REPLY);
    // `Frames` has counted those with the SAM's own preamble.
    (is_reply && !before.ends_with(&PREAMBLE))
        .then(|| counted.iter().fold(0, |sum, byte| sum ^ byte) == 0)
}

/// The text, with the photo and the fingerprints that follow it whole.
fn with_files(text: &[u8], rest: &[u8]) -> Result<Chip> {
    let mut chip = Chip::new(text)?;
    if let Some((photo, rest)) = rest.split_at_checked(WLT_SIZE)
        && photo.starts_with(WLT_TAG)
        && !holds_text(photo)
    {
        let is_record = |record: &&[u8]| {
            matches!(Fingerprint::parse(record, 0), Ok(Some(Fingerprint { result: 1..=3, .. })))
                && !holds_text(record)
        };
        let records = rest.chunks_exact(512).take(2).take_while(is_record).count();
        chip.set(File::Photo, photo)?;
        chip.set(File::Fingerprints, &rest[..512 * records])?;
    }
    Ok(chip)
}

/// Whether these have four of a card's letters, digits or spaces in a row, as no photo has.
fn holds_text(bytes: &[u8]) -> bool {
    bytes.windows(8).any(|four| four.chunks(2).all(|unit| matches!(unit, [b' '..=b'Z', 0])))
}

/// Without its marker, a permit parses as a resident card. No resident's number starts with 8.
pub(super) fn is_cut_permit(card: &Card) -> bool {
    card.kind() == CardKind::Resident && card.get(Field::Number).starts_with('8')
}

/// The name comes first and no other field confirms it, so stray bytes would end up there.
pub(super) fn has_whole_names(card: &Card) -> bool {
    let is_ideograph = |c| is_chinese(c) || is_private_use(c) || c == '?';
    let is_chinese_name = |name: &str| {
        name.starts_with(is_ideograph)
            && name.ends_with(is_ideograph)
            && name.chars().all(|c| is_ideograph(c) || "·•・‧.． \u{3000}".contains(c))
    };
    let is_latin_name = |name: &str| {
        let is_letter = |c: char| c.is_alphabetic() && matches!(c, ..'\u{2C0}' | 'Ḁ'..='ỿ');
        name.starts_with(is_letter)
            && name.chars().all(|c| is_letter(c) || c.is_ascii() || "，’".contains(c))
    };
    let (chinese, english) = (card.get(Field::ChineseName), card.get(Field::EnglishName));
    [chinese, english].iter().all(|name| !name.contains("   "))
        && (chinese.is_empty()
            || is_chinese_name(chinese)
            || chinese.is_ascii() && is_latin_name(chinese))
        && (english.is_empty() || is_latin_name(english))
}
