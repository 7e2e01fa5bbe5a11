//! A survey of a zipped workbook, in constant memory, before calamine may allocate for it.

use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::Event;
use zip::ZipArchive;

use super::budget::{Budget, broken};
use super::ods_survey::OdsSurvey;
use super::xml;
use crate::error::{Error, Limit, Result};

/// calamine copies a font's name and a number's format into each style that uses them.
const MAX_STYLE_TAG: usize = 1024;

/// What was found besides the sizes.
pub enum Package {
    Xlsx(XlsxSurvey),
    Ods(OdsSurvey),
}

pub fn survey(bytes: &[u8]) -> Result<Package> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    let mut declared = Budget::default();
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(broken)?;
        if part.encrypted() {
            return Err(Error::Encrypted);
        }
        declared.add(Limit::Unpacked, part.size())?;
    }
    // LibreOffice's newer encryption wraps the whole package.
    if archive.index_for_name("encrypted-package").is_some() {
        return Err(Error::Encrypted);
    }

    let is_ods = archive.index_for_name("mimetype").is_some();
    let (mut xlsx, mut ods) = (XlsxSurvey::default(), OdsSurvey::default());
    // The declared sizes may be lies.
    let mut unpacked = Budget::default();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_ascii_lowercase();
        let allowed = Limit::Unpacked.value() - unpacked.spent(Limit::Unpacked) + 1;
        let mut part = BufReader::with_capacity(64 << 10, part.take(allowed));
        // Where the XML is unsound, calamine stops too, unless it has no use for that part.
        if name.ends_with(".xml") || name.ends_with(".rels") {
            xml::walk(
                &mut part,
                |event| if is_ods { ods.visit(event) } else { xlsx.visit(event) },
            )?;
        }
        io::copy(&mut part, &mut io::sink()).map_err(broken)?;
        unpacked.add(Limit::Unpacked, allowed - part.get_ref().limit())?;
    }
    ods.budget.afford().and(xlsx.budget.afford())?;
    Ok(if is_ods { Package::Ods(ods) } else { Package::Xlsx(xlsx) })
}

#[derive(Default)]
pub struct XlsxSurvey {
    budget: Budget,
    pub has_merges: bool,
}

impl XlsxSurvey {
    fn visit(&mut self, event: &Event) -> Result<()> {
        let budget = &mut self.budget;
        let tag = match event {
            Event::Start(tag) => tag,
            Event::Text(_) | Event::CData(_) => return budget.add(Limit::Text, event.len() as u64),
            _ => return Ok(()),
        };
        match tag.local_name().as_ref() {
            // A cell that has only a style takes no memory.
            "v" | "is" => budget.add(Limit::Cells, 1),
            "si" => budget.add(Limit::SharedStrings, 1),
            "mergeCell" => {
                self.has_merges = true;
                budget.add(Limit::Cells, 1)
            }
            "name" | "numFmt" | "family" | "scheme" if tag.len() > MAX_STYLE_TAG => {
                Err(Error::Damaged)
            }
            "xf" | "font" | "fill" | "border" | "numFmt" | "sheet" | "definedName" => {
                budget.add(Limit::Definitions, 1)
            }
            _ => Ok(()),
        }
    }
}
