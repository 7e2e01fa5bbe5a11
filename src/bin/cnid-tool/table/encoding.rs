//! From a file's bytes to text.
//!
//! UTF-16 is converted as it is read. UTF-8 and GBK agree on separators, quotes and line ends, so
//! they are told apart cell by cell, and it does not matter how late the first Chinese comes.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::failure::{Failure, Result};
use crate::settings::tr;

const HEAD_SIZE: usize = 64 << 10;

/// The file without its byte-order mark, in UTF-8 or GBK.
pub fn open<'a>(mut bytes: impl Read + 'a, name: &str) -> Result<impl BufRead + 'a> {
    let mut head = Vec::new();
    let read = bytes.by_ref().take(HEAD_SIZE as u64).read_to_end(&mut head);
    read.map_err(|error| Failure::reading(name, &error))?;

    let (encoding, mark) = Encoding::for_bom(&head).unwrap_or_else(|| (unmarked(&head), 0));
    refuse_other_formats(&head, &encoding.decode_without_bom_handling(&head[mark..]).0)?;
    let whole = Cursor::new(head.split_off(mark)).chain(bytes);
    let narrow: Box<dyn Read> = match encoding == UTF_8 {
        true => Box::new(whole),
        false => Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(whole)),
    };
    Ok(BufReader::with_capacity(HEAD_SIZE, narrow))
}

/// A cell's or an argument's text. GBK is hardly ever valid UTF-8, and its full-width digits never.
pub fn text(bytes: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(bytes)
        .map_or_else(|_| GB18030.decode_without_bom_handling(bytes).0, Cow::from)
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

fn refuse_other_formats(head: &[u8], text: &str) -> Result<()> {
    let start = text.trim_start().chars().take(16).collect::<String>().to_ascii_lowercase();
    // Many systems export a web page under the name .xls.
    let is_markup =
        ["<?xml", "<!doctype", "<html", "<table", "<meta"].iter().any(|tag| start.starts_with(tag));
    if is_markup || head.starts_with(b"PK\x03\x04") || head.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Failure::format(tr!(
            "This is a workbook (.xlsx, .xls or .et), a web page or an archive, and not text. In Excel or WPS, keep the numbers as text and save the sheet as CSV.",
            "这是工作簿（.xlsx、.xls 或 .et）、网页或压缩包，不是文本。请在 Excel 或 WPS 中保持号码为文本格式，并将工作表另存为 CSV。",
        )));
    }
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=8 | 0xE..=0x1A | 0x1C..=0x1F));
    let is_binary = controls.count() > 32 + head.len() / 20;
    let marks: [&[u8]; 4] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF", b"\x1F\x8B", b"%PDF-"];
    if is_binary || marks.iter().any(|mark| head.starts_with(mark)) {
        return Err(Failure::format(tr!(
            "This is not text in UTF-8, GBK or UTF-16. Save it as a CSV or a plain list.",
            "这不是 UTF-8、GBK 或 UTF-16 文本。请另存为 CSV 或纯文本列表。",
        )));
    }
    Ok(())
}
