//! Finding the cards in bytes: as records, in frames, or in any other envelope.

use zeroize::Zeroizing;

use super::contents::{Contents, Found, Proof, holds_text};
use super::frames;
use super::notation::LONG_RUN;
use super::record::{has_damaged_record, records};
use crate::card::{Card, CardKind, Field, TEXT_SIZE};
use crate::chip::photo::{WLT_SIZE, WLT_TAG};
use crate::chip::{Chip, File, Fingerprint, TEXT_AND_PHOTO, WITH_FINGERPRINTS};
use crate::sam::PREAMBLE;
use crate::text::chars::{is_chinese, is_private_use};
use crate::text::utf16::PADDING;
use crate::wipe::secret_with_capacity;
use crate::{Result, Status, Warnings};

/// Old SDKs drop the rest, which on a resident card is reserved.
const SHORT_TEXT_SIZE: usize = 220;

pub(super) fn search(bytes: &[u8], is_whole_file: bool) -> Result<Contents> {
    // Pieces may add up to a record's size by chance.
    let is_sure = |Found { chip, .. }: &Found| {
        is_whole_file || chip.card().is_ok_and(|it| !is_cut_permit(&it) && has_whole_names(&it))
    };
    let proof = if is_whole_file { Proof::Record } else { Proof::Soundness };
    // Records come first, since a photo may hold what looks like a frame.
    let mut contents = match records(bytes, proof) {
        Ok(contents) if contents.cards.iter().all(is_sure) => contents,
        // It may be another holder's.
        _ if is_whole_file && has_damaged_record(bytes) => {
            return Err(Status::DumpFormat
                .hint(&["a damaged card beside a sound one", "除完好的证件外还含有损坏的证件"]));
        }
        _ => outside_frames(bytes, frames::read(bytes)?)?,
    };
    contents.len = bytes.len();
    contents.holders.note_bytes(bytes);
    Ok(contents)
}

fn outside_frames(bytes: &[u8], mut contents: Contents) -> Result<Contents> {
    // Beside a sound reply, a damaged one is reported as such, whoever it seems to be of.
    if !contents.cards.is_empty() && !contents.damaged.is_empty() {
        return Ok(contents);
    }
    let cause = contents.cause.take();
    for (start, window) in bytes.windows(SHORT_TEXT_SIZE).enumerate() {
        // Every layout has a digit of its number at 140, and its first year at 188.
        if matches!((&window[140..142], &window[188..190]), ([b'0'..=b'9', 0], [b'1' | b'2', 0])) {
            let next = contents.known.partition_point(|frame| frame.end <= start);
            if contents.known.get(next).is_none_or(|it| it.start >= start + SHORT_TEXT_SIZE) {
                try_at(bytes, start, &mut contents)?;
            }
        }
    }
    Ok(Contents { cause: contents.cause.or(cause), ..contents })
}

/// Lines that were joined wrongly leave bytes over, which only a checksum outweighs.
pub(super) fn weigh_leftovers(bytes: &[u8], mut contents: Contents) -> Result<Contents> {
    if contents.cards.is_empty() {
        return Ok(contents);
    }
    let cause = Status::DumpFormat.hint(&[
        "bytes are left over beside a card, as when a line is repeated or two readers share a log",
        "证件之外还有多余的字节，可能是某行重复，或两台读卡器共用一份日志",
    ]);
    let mut rest = Zeroizing::new(bytes.iter().copied().map(Some).collect::<Vec<_>>());
    let places = contents.known.iter().chain(contents.cards.iter().map(|card| &card.place));
    places.for_each(|place| rest[place.clone()].fill(None));
    let mut joined = secret_with_capacity(bytes.len());
    joined.extend(rest.iter().flatten());
    contents.holders.note_bytes(&joined);
    let has_text = holds_text(&joined);
    for card in contents.cards.iter_mut().filter(|card| card.proof == Proof::Soundness) {
        let following = rest[card.place.end..].iter().take(8 * LONG_RUN).map_while(|byte| *byte);
        if has_text || following.filter(|byte| *byte != 0).count() >= LONG_RUN {
            card.chip = Chip::new(card.chip.get(File::Text))?;
            contents.cause = Some(cause.clone());
        }
    }
    contents.cards.retain(|card| !has_text || card.proof > Proof::Soundness);
    Ok(contents)
}

/// Nothing vouches for the place of a card in an envelope that we do not know, so it must be sound.
fn try_at(bytes: &[u8], start: usize, contents: &mut Contents) -> Result<()> {
    let is_short = bytes[start + SHORT_TEXT_SIZE..].starts_with(b"WLf\0");
    let len = if is_short { SHORT_TEXT_SIZE } else { TEXT_SIZE };
    let Some((stored, rest)) = bytes[start..].split_at_checked(len) else { return Ok(()) };
    let mut text = Zeroizing::new([PADDING; TEXT_SIZE / 2]);
    text.as_flattened_mut()[..len].copy_from_slice(stored);
    let card = match Card::parse(text.as_flattened()) {
        Ok(card) if !card.warnings().contains(Warnings::BAD_DATE) => card,
        Err(error) if error.status == Status::CardTruncated => {
            contents.cause = Some(error);
            return Ok(());
        }
        _ => return Ok(()),
    };
    contents.holders.note(card.get(Field::Number).as_bytes());

    // Length words before the text and a photo after it do vouch for its place.
    let counted = [WITH_FINGERPRINTS, TEXT_AND_PHOTO]
        .into_iter()
        .find_map(|files| Chip::from_counted(&bytes[start.checked_sub(2 * files.len())?..], files));
    let counted = counted.map(|(chip, _)| chip).filter(|_| rest.starts_with(WLT_TAG));
    let is_unsound =
        card.warnings().is_suspect() || !has_whole_names(&card) || starts_in_preamble(bytes, start);
    if is_cut_permit(&card) {
        contents.cause = Some(Status::DumpFormat.hint(&[
            "a residence permit without its last 36 bytes",
            "港澳台居民居住证缺少末尾 36 字节",
        ]));
    } else if is_unsound && counted.is_none() {
        contents.cause.get_or_insert(Status::DumpFormat.hint(&[
            "something like a card, but its name is broken or its fields disagree",
            "含有类似证件的数据，但姓名残缺或各字段不符",
        ]));
    } else {
        let more = |chip: &Chip| chip.get(File::Photo).len() + chip.get(File::Fingerprints).len();
        let chip = counted.filter(|chip| !holds_text(&rest[..more(chip)]));
        let chip = chip.map_or_else(|| with_files(text.as_flattened(), rest), Ok)?;
        let place = start..start + len + more(&chip);
        contents.cards.push(Found { proof: Proof::Soundness, chip, place });
    }
    Ok(())
}

/// In a reply that lost its next bytes, the preamble's last ones would pass for Chinese.
fn starts_in_preamble(bytes: &[u8], start: usize) -> bool {
    bytes[start.saturating_sub(2)..start + 3].windows(3).any(|three| three == &PREAMBLE[1..4])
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
