//! Recognising what SDKs, logs and debuggers save.
//!
//! A file does not say which of its characters are data, so it is read in every way that may be
//! right. Each such reading gives bytes, in which cards are looked for, and `findings` holds the
//! readings against each other.

mod contents;
mod findings;
mod frames;
mod holders;
mod join;
mod listing;
mod literal;
mod notation;
mod offsets;
mod plain;
mod readers;
mod record;
mod runs;
mod search;
mod stream;
mod text;
mod wz;

use contents::Proof;
use findings::{Findings, Origin};
use notation::Notation;
use search::{search, weigh_leftovers};

use super::Chip;
use crate::card::TEXT_SIZE;
use crate::error::Detail;
use crate::{Error, Result, Status};

/// The largest dump, in bytes.
pub const MAX_DUMP: usize = 1 << 20;

/// What came of reading a dump in one notation. It holds no personal data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DumpAttempt {
    /// `binary`, `plain`, `wz.txt`, `escapes`, `hex`, `unpadded-hex`, `decimal` or `base64`.
    pub notation: &'static str,
    /// The longest stretch of bytes that it gave.
    pub bytes: usize,
    /// How many cards those held, repeats included.
    pub cards: usize,
    /// How many replies with a card were cut short or failed their checksum.
    pub damaged_replies: usize,
}

impl Chip {
    /// Finds the one card in a saved dump: bytes as they are, or written in a log, a listing,
    /// source code or JSON; alone, in SAM frames or in any other envelope; or a `wz.txt` of lines.
    /// Two holders are refused, and so is a reply whose checksum fails.
    pub fn from_dump(dump: &[u8]) -> Result<Chip> {
        let mut findings = Findings::default();
        let cause = read(dump, &mut findings)?;
        findings.verdict()?.ok_or(cause)
    }

    /// What [`from_dump`](Chip::from_dump) tries with this dump, to explain a failure. The list
    /// ends early at a fault that no other reading could mend.
    pub fn dump_attempts(dump: &[u8]) -> Vec<DumpAttempt> {
        let mut findings = Findings::default();
        drop(read(dump, &mut findings));
        findings.attempts
    }
}

/// Makes every reading. Returns what to say should none of them give a card.
fn read(dump: &[u8], findings: &mut Findings) -> Result<Error> {
    if dump.len() > MAX_DUMP {
        return Err(too_long());
    }
    findings.add("binary", Origin::Binary, vec![search(dump, true)?])?;
    let texts: Vec<_> = text::decodings(dump).collect();
    let plain = texts.iter().rev().find_map(|text| plain::unwrap(text));
    let spelled = plain.as_ref().and_then(|plain| plain.as_deref().ok());
    let mut is_plain_record = false;
    if let Some(bytes) = spelled {
        let contents = weigh_leftovers(bytes, search(bytes, true)?)?;
        is_plain_record = contents.cards.iter().any(|card| card.proof == Proof::Record);
        findings.add("plain", Origin::Plain, vec![contents])?;
    }
    for text in &texts {
        findings.add("wz.txt", Origin::PiecesInOrder, vec![wz::read(text)])?;
        if !is_plain_record && text::may_spell_bytes(text.as_bytes()) {
            read_text(text, findings)?;
        }
    }

    if let Some(error) = record::other_file(dump).or_else(|| record::other_file(spelled?)) {
        return Ok(error);
    }
    let not_a_record =
        |bytes| record::records(bytes, Proof::Record).err().unwrap_or(Status::DumpFormat.into());
    Ok(match (findings.cause.take(), &plain) {
        (None, _) if texts.iter().any(|text| holders::has_fields(text)) => Status::DumpFormat.hint(&[
            "parsed fields in an unknown order, or text converted to UTF-8 or GBK, which loses its layout; check such fields with cnid_card_encode",
            "这是顺序未知的已解析字段，或已被转为 UTF-8 或 GBK 而丢失存储结构的文字；此类字段可用 cnid_card_encode 校验",
        ]),
        _ if record::is_one_block(dump) => not_a_record(dump),
        (Some(cause), _) => cause,
        (None, None) => not_a_record(dump),
        (None, Some(Err(error))) => error.clone(),
        (None, Some(Ok(bytes))) => match not_a_record(bytes) {
            Error { status, detail: Detail::Length(len), .. } => status.with(Detail::Decoded(len)),
            error => error,
        },
    })
}

fn read_text(text: &str, findings: &mut Findings) -> Result<()> {
    findings.may_be_clipped |= text::has_line_at_logcat_limit(text.as_bytes());
    let text = listing::unfold(text::narrow(text).as_bytes())?;
    read_notations(&text, [Origin::PiecesByLabel, Origin::PiecesInOrder], findings)?;
    // Around a card that stands whole on one line, other bytes are just its envelope.
    let has_doubt = findings.cause.is_some();
    let mut lines = text::lines(&text).filter(|line| has_doubt && line.len() >= TEXT_SIZE);
    lines.try_for_each(|line| read_notations(line, [Origin::OneLine; 2], findings))
}

fn read_notations(text: &[u8], origins: [Origin; 2], findings: &mut Findings) -> Result<()> {
    let others = [Notation::Hex, Notation::UnpaddedHex, Notation::Decimal, Notation::Base64];
    for (text, notations) in [(text, &[Notation::Escapes][..]), (&text::tidy(text), &others)] {
        let unwrapped = text::unwrap_lines(text);
        for (text, is_guess) in unwrapped.iter().map(|it| (&it[..], true)).chain([(text, false)]) {
            for &notation in notations {
                let readings = join::readings(text, notation, origins);
                let readings = if is_guess { readings.unwrap_or_default() } else { readings? };
                for (origin, streams) in origins.into_iter().zip(readings) {
                    findings.add(notation.name(), origin, streams)?;
                }
            }
        }
    }
    Ok(())
}

fn too_long() -> Error {
    Status::TooLong.hint(&["the limit is 1 MiB", "上限为 1 MiB"])
}

/// How many bytes at the start of `bytes` pass `test`.
fn span(bytes: &[u8], test: impl Fn(&u8) -> bool) -> usize {
    bytes.iter().take_while(|byte| test(byte)).count()
}

/// The value of digits in this radix, with no sign.
fn value(digits: &[u8], radix: u32) -> Option<u64> {
    digits.first()?;
    digits.iter().try_fold(0u64, |sum, digit| {
        sum.checked_mul(radix.into())?.checked_add(char::from(*digit).to_digit(radix)?.into())
    })
}
