//! Workbooks from bare XML, as small libraries write them.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::roster::filled;

pub fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn xlsx(rows: &str, shared_strings: &str) -> Vec<u8> {
    let link = |kind, target| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            r#"<Relationships><Relationship Id="r" Type="{kind}" Target="{target}"/></Relationships>"#
        )
    };
    zipped(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", r#"<workbook><sheets><sheet name="a" r:id="r"/></sheets></workbook>"#),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/a.xml")),
        (
            "xl/sharedStrings.xml",
            &format!(r#"<sst uniqueCount="4000000000">{shared_strings}</sst>"#),
        ),
        (
            "xl/worksheets/a.xml",
            &filled(&format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
        ),
    ])
}

pub fn ods(rows: &str, manifest: &str) -> Vec<u8> {
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        (
            "META-INF/manifest.xml",
            &format!("<manifest:file-entry>{manifest}</manifest:file-entry>"),
        ),
        ("content.xml", &filled(&format!(r#"<table:table table:name="a">{rows}</table:table>"#))),
    ])
}

/// A compound file with one stream.
pub fn compound(name: &str, content: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(name).unwrap().write_all(content).unwrap();
    file.into_inner().into_inner()
}

/// An .xls of one sheet, from records ([MS-XLS] §2.1.4).
pub fn xls(globals: &[(u16, &[u8])], cells: &[(u16, &[u8])]) -> Vec<u8> {
    compound("Workbook", &stream(6, &[1, 0, b'a'], globals, cells))
}

/// `name` is the sheet's, after its length.
pub fn stream(
    version: u8,
    name: &[u8],
    globals: &[(u16, &[u8])],
    cells: &[(u16, &[u8])],
) -> Vec<u8> {
    let start = [0, version, 5, 0];
    let part = |records: &[(u16, &[u8])]| -> Vec<u8> {
        let all = [&[(0x809, &start[..])], records, &[(0x0A, &[])]].concat();
        let bytes = |(kind, data): &(u16, &[u8])| {
            [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), *data].concat()
        };
        all.iter().flat_map(bytes).collect()
    };
    let head = |start: usize| {
        let sheet = [&(start as u32).to_le_bytes()[..], &[0, 0], name].concat();
        part(&[globals, &[(0x85, &sheet)]].concat())
    };
    [head(head(0).len()), part(cells)].concat()
}
