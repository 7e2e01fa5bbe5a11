//! Rosters of every format, through cnid-tool's own files.
#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../tool"]
mod tool {
    pub mod failure;
    pub mod guard;
    pub mod json;
    pub mod mask;
    pub mod safe_text;
    pub mod settings;
    pub mod table;
}

use std::io::{Cursor, Write};

use self::table::{Choice, Role, Table};
use tool::{failure, guard, json, mask, safe_text, settings, table};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// A changed byte in a real archive only fails its checksum. So an input that starts with this is
/// zipped here: it is the parts' names and contents, with a NUL between each two.
const PARTS: &[u8] = b"parts\0";

fn zipped(parts: &[u8]) -> Option<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut pieces = parts.split(|byte| *byte == 0);
    while let (Some(name), Some(content)) = (pieces.next(), pieces.next()) {
        archive.start_file(String::from_utf8_lossy(name), options).ok()?;
        archive.write_all(content).ok()?;
    }
    Some(archive.finish().ok()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let archive = input.strip_prefix(PARTS).and_then(zipped);
    let bytes = archive.as_deref().unwrap_or(input);
    let choice = Choice::parse([None, None, Some("2"), Some("身份证号")][input.len() % 4]);
    let Ok((mut table, mut rounding)) = Table::open(bytes, "input", None, &choice) else { return };
    assert!(table.layout.column < table.layout.width);
    let mut last_line = 0;
    // A few bytes of .ods can repeat a row a million times.
    for _ in 0..10_000 {
        let Ok(Some(entry)) = table.next() else { return };
        let record = entry.record;
        assert!(last_line < record.line && record.line <= record.last_line);
        last_line = record.last_line;
        record.cells.iter().for_each(|cell| drop(entry.layout.text(cell)));
        match entry.role {
            Role::Person(person) => _ = rounding.explains(&person.number, true),
            // No row with a valid number in the column goes unchecked.
            Role::Head | Role::Aside => {
                let cell = record.cell(entry.layout.column);
                assert!(cnid::number::Number::parse(cell, cnid::number::Checks::NONE).is_err());
            }
        }
    }
});
