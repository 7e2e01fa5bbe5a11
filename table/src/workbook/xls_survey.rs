//! How much an .xls holds once each cell has its own copy of its shared text ([MS-XLS] §2.4).

use std::io::{Cursor, Read};

use super::budget::{Budget, broken};
use super::code_page;
use crate::error::{Error, Limit, Result};

const FORMULA: u16 = 0x06;
const END_OF_PART: u16 = 0x0A;
const FILE_PASS: u16 = 0x2F;
const CONTINUE: u16 = 0x3C;
const CODE_PAGE: u16 = 0x42;
const BOUND_SHEET: u16 = 0x85;
const MUL_RK: u16 = 0xBD;
const RICH_LABEL: u16 = 0xD6;
const MERGE_CELLS: u16 = 0xE5;
const SHARED_STRINGS: u16 = 0xFC;
const LABEL_SHARED: u16 = 0xFD;
const BLANK: u16 = 0x201;
const LABEL: u16 = 0x204;
const ARRAY: u16 = 0x221;
const SHARED_FORMULA: u16 = 0x4BC;
const START_OF_PART: u16 = 0x809;

/// Returns the code page to read it in, if the one that it declares is not to be trusted.
pub fn survey(bytes: &[u8]) -> Result<Option<u16>> {
    let stream = workbook_stream(bytes)?;
    let (mut lengths, mut starts) = (Vec::new(), Vec::new());
    let (mut declared, mut texts) = (None, Vec::new());
    let mut globals = Records(&stream);
    while let Some((kind, data)) = globals.next() {
        match kind {
            // Excel also encrypts, with a key of its own, a file that is only protected.
            FILE_PASS => return Err(Error::ProtectedXls),
            CODE_PAGE => declared = data.first_chunk().copied().map(u16::from_le_bytes),
            BOUND_SHEET => starts.push(word(data, 0).ok_or(Error::Damaged)?),
            SHARED_STRINGS => lengths = string_lengths(data, globals.clone())?,
            END_OF_PART => break,
            _ => {}
        }
    }
    Limit::Sheets.check(starts.len() as u64)?;
    let mut budget = Budget::default();
    for start in starts {
        let (mut depth, mut formulas, mut longest_shared) = (0, 0, 0);
        for (kind, data) in Records(stream.get(start..).unwrap_or_default()) {
            let len = data.len() as u64;
            budget.add(Limit::Text, len + 1)?;
            match kind {
                START_OF_PART => depth += 1,
                END_OF_PART if depth <= 1 => break,
                END_OF_PART => depth -= 1,
                LABEL_SHARED => {
                    let chars = word(data, 6).and_then(|index| lengths.get(index));
                    budget.add(Limit::Text, chars.map_or(0, |chars| 3 * u64::from(*chars)))?;
                }
                LABEL | RICH_LABEL if texts.len() < 64 << 10 => {
                    let text = data.get(8..).filter(|text| !text.is_ascii());
                    texts.extend(text.into_iter().flat_map(|text| text.iter().chain(b"\n")));
                }
                FORMULA => formulas += 1,
                SHARED_FORMULA | ARRAY => longest_shared = len.max(longest_shared),
                _ => {}
            }
            let cells = if matches!(kind, MUL_RK | MERGE_CELLS) { len / 6 } else { 1 };
            budget.add(Limit::Area, if kind == BLANK { 0 } else { cells })?;
        }
        budget.add(Limit::Text, formulas * longest_shared)?;
    }
    budget.afford().map(|()| code_page::detect(&texts, declared))
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(broken)?;
    // An .xlsx with a password is wrapped in a compound file.
    if file.exists("EncryptedPackage") {
        return Err(Error::Encrypted);
    }
    let stream = file.open_stream("Workbook").or_else(|_| file.open_stream("Book"));
    let mut content = Vec::new();
    stream.map_err(broken)?.take(bytes.len() as u64).read_to_end(&mut content).map_err(broken)?;
    Ok(content)
}

#[derive(Clone)]
struct Records<'a>(&'a [u8]);

impl<'a> Iterator for Records<'a> {
    type Item = (u16, &'a [u8]);

    fn next(&mut self) -> Option<Self::Item> {
        let ([kind_0, kind_1, len_0, len_1], rest) = self.0.split_first_chunk()?;
        let data;
        (data, self.0) = rest.split_at_checked(u16::from_le_bytes([*len_0, *len_1]).into())?;
        Some((u16::from_le_bytes([*kind_0, *kind_1]), data))
    }
}

fn word(data: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*data.get(at..)?.first_chunk()?) as usize)
}

/// Each shared string's count of characters, as far as the table is sound.
fn string_lengths(data: &[u8], following: Records) -> Result<Vec<u16>> {
    let mut strings = Strings { data: data.get(8..).unwrap_or_default(), following };
    let most = Limit::SharedStrings.value() as usize;
    let lengths: Vec<_> = std::iter::from_fn(|| strings.skip_one()).take(most + 1).collect();
    Limit::SharedStrings.check(lengths.len() as u64)?;
    Ok(lengths)
}

/// The table of shared strings, which runs on through `CONTINUE` records.
struct Strings<'a> {
    data: &'a [u8],
    following: Records<'a>,
}

impl Strings<'_> {
    /// §2.5.293.
    fn skip_one(&mut self) -> Option<u16> {
        while self.data.is_empty() {
            self.go_on()?;
        }
        let (chars, [mut flags]) = (u16::from_le_bytes(self.take()?), self.take()?);
        let runs = if flags & 8 == 0 { 0 } else { u16::from_le_bytes(self.take()?) };
        let phonetics = if flags & 4 == 0 { 0 } else { u32::from_le_bytes(self.take()?) };
        let mut left = usize::from(chars);
        loop {
            let width = 1 + usize::from(flags & 1);
            let here = left.min(self.data.len() / width);
            (self.data, left) = (&self.data[here * width..], left - here);
            if left == 0 {
                break;
            }
            // Each record says anew how wide the characters are.
            self.go_on()?;
            [flags] = self.take()?;
        }
        let mut extra = (4 * usize::from(runs)).saturating_add(phonetics as usize);
        while extra > self.data.len() {
            extra -= self.data.len();
            self.go_on()?;
        }
        self.data = &self.data[extra..];
        Some(chars)
    }

    fn go_on(&mut self) -> Option<()> {
        self.data = self.following.next().filter(|(kind, _)| *kind == CONTINUE)?.1;
        Some(())
    }

    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (bytes, rest) = self.data.split_first_chunk()?;
        self.data = rest;
        Some(*bytes)
    }
}
