//! Workbooks and web pages. They are read whole, so one that is broken gets no verdicts at all.

mod choose;
mod html;
mod limits;
mod load;
mod ods_survey;
mod package;
mod sheet;
mod xls_survey;
mod xml;
mod xml2003;

use std::io::Read;

use encoding_rs::GB18030;

use self::limits::Limit;
use self::sheet::Sheet;
use super::choice::Choice;
use super::encoding::{Format, is_surely_utf8};
use super::sample::{Opened, Sample};
use crate::failure::{Failure, Result};
use crate::guard;

pub fn open(
    format: Format,
    input: impl Read,
    name: &str,
    wanted: Option<&str>,
    choice: &Choice,
) -> Result<Opened<'static>> {
    let mut bytes = Vec::new();
    let read = input.take(Limit::File.value() + 1).read_to_end(&mut bytes);
    read.map_err(|error| Failure::reading(name, &error))?;
    Limit::File.check(bytes.len() as u64)?;

    let sheets = guard::catching(|| match format {
        Format::Zip => load::zipped(&bytes),
        Format::Compound => load::compound(&bytes),
        Format::Markup | Format::Text => markup(&bytes),
    });
    let mut sheet = choose::sheet(sheets.map_err(limits::broken)??, wanted, choice)?;
    let (rows, is_whole) = sheet.top();
    Ok(Opened {
        sample: Sample::new(rows, choice),
        is_whole,
        sheet: sheet.name.take(),
        merges: std::mem::take(&mut sheet.merges),
        source: Box::new(sheet),
        is_surely_utf8: true,
    })
}

/// The bytes tell the encoding, since pages often declare the wrong one.
fn markup(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let text = match std::str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) if is_surely_utf8(bytes) => String::from_utf8_lossy(bytes),
        Err(_) => GB18030.decode_without_bom_handling(bytes).0,
    };
    if xml2003::is_one(&text) { xml2003::read(&text) } else { Ok(vec![html::read(&text)?]) }
}
