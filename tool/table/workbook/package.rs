//! A survey of a zipped workbook, in constant memory, before calamine may allocate for it.

use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::Event;
use zip::ZipArchive;

use super::limits::{Limit, Tally, afford, broken, encrypted};
use super::ods_survey::OdsSurvey;
use super::sheet::Place;
use super::xml;
use crate::failure::Result;

/// calamine copies a font's name and a number's format into each style that uses them.
const MAX_STYLE_TAG: usize = 1024;

pub enum Package {
    Xlsx {
        has_merges: bool,
    },
    /// Each sheet's, which calamine does not give.
    Ods {
        merges: Vec<Vec<(Place, Place)>>,
    },
}

pub fn survey(bytes: &[u8]) -> Result<Package> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    let mut declared = Tally::new(Limit::Unpacked);
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(broken)?;
        if part.encrypted() {
            return Err(encrypted());
        }
        declared.add(part.size())?;
    }
    // LibreOffice's newer encryption wraps the whole package.
    if archive.index_for_name("encrypted-package").is_some() {
        return Err(encrypted());
    }

    let is_ods = archive.index_for_name("mimetype").is_some();
    let (mut xlsx, mut ods) = (XlsxSurvey::new(), OdsSurvey::new());
    // The declared sizes may be lies.
    let mut unpacked = Tally::new(Limit::Unpacked);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_ascii_lowercase();
        let allowed = unpacked.left() + 1;
        let mut part = BufReader::with_capacity(64 << 10, part.take(allowed));
        // Where the XML is unsound, calamine stops too, unless it has no use for that part.
        if name.ends_with(".xml") || name.ends_with(".rels") {
            xml::walk(
                &mut part,
                |event| if is_ods { ods.visit(event) } else { xlsx.visit(event) },
            )?;
        }
        io::copy(&mut part, &mut io::sink()).map_err(broken)?;
        unpacked.add(allowed - part.get_ref().limit())?;
    }
    afford(if is_ods { [&ods.area, &ods.text] } else { [&xlsx.strings, &xlsx.text] })?;
    Ok(match is_ods {
        true => Package::Ods { merges: ods.merges },
        false => Package::Xlsx { has_merges: xlsx.has_merges },
    })
}

struct XlsxSurvey {
    cells: Tally,
    strings: Tally,
    definitions: Tally,
    text: Tally,
    has_merges: bool,
}

impl XlsxSurvey {
    fn new() -> XlsxSurvey {
        XlsxSurvey {
            cells: Tally::new(Limit::Cells),
            strings: Tally::new(Limit::SharedStrings),
            definitions: Tally::new(Limit::Definitions),
            text: Tally::new(Limit::Text),
            has_merges: false,
        }
    }

    fn visit(&mut self, event: &Event) -> Result<()> {
        let tag = match event {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Text(_) | Event::CData(_) => return self.text.add(event.len() as u64),
            _ => return Ok(()),
        };
        match tag.local_name().as_ref() {
            // A cell that has only a style takes no memory.
            "c" => self.cells.add(matches!(event, Event::Start(_)).into()),
            "si" => self.strings.add(1),
            "mergeCell" => {
                self.has_merges = true;
                self.cells.add(1)
            }
            "name" | "numFmt" | "family" | "scheme" if tag.len() > MAX_STYLE_TAG => Err(broken(())),
            "xf" | "font" | "fill" | "border" | "numFmt" | "sheet" | "definedName" => {
                self.definitions.add(1)
            }
            _ => Ok(()),
        }
    }
}
