//! From a file's bytes to its format and its text.
//!
//! UTF-16 is converted as it is read. UTF-8 and GBK agree on separators, quotes and line ends, so
//! they are told apart cell by cell, and it does not matter how late the first Chinese comes.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::{Error, Result};

const HEAD_SIZE: usize = 64 << 10;

/// What a file is, by its content. Its name proves nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    /// A web page, which many systems export under the name .xls, or XML.
    Markup,
    Zip,
    /// Microsoft's compound file.
    Compound,
}

/// Text and markup come without their byte-order mark, in UTF-8 or GBK.
pub fn open<'a>(mut bytes: impl Read + 'a) -> Result<(Format, impl BufRead + 'a)> {
    let mut head = Vec::new();
    bytes.by_ref().take(HEAD_SIZE as u64).read_to_end(&mut head).map_err(Error::Io)?;

    let (format, encoding, mark) = match head[..] {
        [b'P', b'K', 3, 4, ..] => (Format::Zip, UTF_8, 0),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => (Format::Compound, UTF_8, 0),
        _ => {
            let (encoding, mark) = Encoding::for_bom(&head).unwrap_or_else(|| (unmarked(&head), 0));
            let text = encoding.decode_without_bom_handling(&head[mark..]).0;
            (text_format(&head, &text)?, encoding, mark)
        }
    };
    let whole = Cursor::new(head.split_off(mark)).chain(bytes);
    let narrow: Box<dyn Read> = match encoding == UTF_8 {
        true => Box::new(whole),
        false => Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(whole)),
    };
    Ok((format, BufReader::with_capacity(HEAD_SIZE, narrow)))
}

/// A cell's or an argument's text. GBK is hardly ever valid UTF-8, and its full-width digits never.
pub fn text(bytes: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(bytes)
        .map_or_else(|_| GB18030.decode_without_bom_handling(bytes).0, Cow::from)
}

/// Whether a long text is UTF-8 with more than ASCII in it. A stray byte does not change that.
pub fn is_surely_utf8(bytes: &[u8]) -> bool {
    let (mut wide, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        // GBK often passes for characters of two bytes, and seldom for longer ones.
        wide += chunk.valid().bytes().filter(|byte| *byte >= 0xE0).count();
        broken += chunk.invalid().len();
    }
    wide > broken
}

/// As [`text`], for a file that may be GBK: a short name such as 郑伟 is valid UTF-8 too.
pub fn text_favouring_gbk(bytes: &[u8]) -> Cow<'_, str> {
    let text = text(bytes);
    let is_latin = |c: char| matches!(c, '\u{80}'..='\u{24F}');
    let is_utf8 = text.is_ascii()
        || bytes.iter().any(|byte| matches!(byte, 0x80..=0xA0))
        || text.contains(|c| matches!(c, '\u{800}'..='\u{FFFF}'))
        || (text.contains(is_latin) && text.contains(|c: char| c.is_ascii_alphabetic()));
    if is_utf8 { text } else { GB18030.decode_without_bom_handling(bytes).0 }
}

/// DOS programs end a file with U+001A.
pub fn is_blank(cell: &[u8]) -> bool {
    !cell.first().is_some_and(u8::is_ascii_graphic)
        && text(cell).chars().all(|c| c.is_whitespace() || matches!(c, '\u{1A}' | '\u{FEFF}'))
}

/// In UTF-16 each digit and line end has a zero byte beside it. Otherwise digits stand in pairs.
fn unmarked(head: &[u8]) -> &'static Encoding {
    let count = |test: fn(&[u8; 2]) -> bool| head.as_chunks().0.iter().filter(|u| test(u)).count();
    let little = count(|unit| matches!(unit, [b'\t'..=b'~', 0]));
    let big = count(|unit| matches!(unit, [0, b'\t'..=b'~']));
    let narrow = count(|unit| matches!(unit, [b'0'..=b'9', b'0'..=b'9']));
    // Full-width digits, for a list that has no other.
    let little = little + count(|unit| matches!(unit, [0x10..=0x19, 0xFF]));
    let big = big + count(|unit| matches!(unit, [0xFF, 0x10..=0x19]));
    match little.max(big) {
        wide if wide <= narrow.max(2) => UTF_8,
        wide if wide == little => UTF_16LE,
        _ => UTF_16BE,
    }
}

fn text_format(head: &[u8], text: &str) -> Result<Format> {
    const FIRST_TAGS: [&str; 8] =
        ["<?xml", "<!doctype", "<!--", "<html", "<head", "<meta", "<style", "<workbook"];
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
    let start = start.to_ascii_lowercase();
    if FIRST_TAGS.iter().any(|tag| start.starts_with(tag))
        || (start.starts_with('<') && start.contains("<table"))
    {
        return Ok(Format::Markup);
    }
    if start.starts_with("mime-version:") {
        return Err(Error::WebArchive);
    }
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=8 | 0xE..=0x1A | 0x1C..=0x1F));
    let is_binary = controls.count() > 32 + head.len() / 20;
    let marks: [&[u8]; 4] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF", b"\x1F\x8B", b"%PDF-"];
    if is_binary || marks.iter().any(|mark| head.starts_with(mark)) {
        return Err(Error::NotText);
    }
    Ok(Format::Text)
}
