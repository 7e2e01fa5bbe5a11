//! Workbooks and web pages. They are read whole, so one that is broken gets no verdicts at all.

mod budget;
mod choose;
mod code_page;
mod html;
mod load;
mod ods_survey;
mod package;
mod sheet;
mod xls_survey;
mod xml;
mod xml2003;

use std::io::Read;

use encoding_rs::GB18030;

use self::sheet::Sheet;
use crate::encoding::{Format, is_surely_utf8};
use crate::error::{Error, Limit, Result};
use crate::guard;
use crate::options::Options;
use crate::sample::Opened;

pub fn open(format: Format, input: impl Read, options: &Options) -> Result<Opened<'static>> {
    let mut bytes = Vec::new();
    input.take(Limit::File.value() + 1).read_to_end(&mut bytes).map_err(Error::Io)?;
    Limit::File.check(bytes.len() as u64)?;

    let sheets = guard::catching(|| match format {
        Format::Zip => load::zipped(&bytes),
        Format::Compound => load::compound(&bytes),
        Format::Markup | Format::Text => markup(&bytes),
    });
    let mut sheet = choose::sheet(sheets.map_err(budget::broken)??, options)?;
    Ok(Opened {
        sample: sheet.sample(options)?,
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
