//! Rosters of every format.
#![no_main]

use std::io::{Cursor, Write};

use cnid::Status;
use cnid::number::{Checks, Number};
use cnid_table::{Choice, Likeness, Options, Role, Table};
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

/// Coarser than the tool's, so that a small change reaches each answer.
fn gauge(cell: &str) -> Likeness {
    match Number::parse(cell.as_bytes(), Checks::LENIENT).map_err(|error| error.status()) {
        Ok(_) => Likeness::Valid,
        Err(Status::CheckDigit) => Likeness::Plausible,
        Err(Status::Spreadsheet) => Likeness::Scientific,
        Err(Status::Date | Status::Province) => Likeness::Shaped,
        Err(_) if cell.matches(char::is_numeric).count() >= 14 => Likeness::Near,
        Err(_) => Likeness::None,
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let archive = input.strip_prefix(PARTS).and_then(zipped);
    let bytes = archive.as_deref().unwrap_or(input);
    let columns = [Choice::Position(2), Choice::Named("身份证号")];
    let column = columns.get(input.len() % 4).copied().unwrap_or(Choice::Automatic);
    let options = Options { sheet: None, column, gauge };
    let Ok((mut table, mut rounding)) = Table::open(bytes, &options) else { return };
    assert!(table.layout.column < table.layout.width);
    let mut last_line = 0;
    // A few bytes of .ods can repeat a row a million times.
    for _ in 0..10_000 {
        let Ok(Some(entry)) = table.next_entry() else { return };
        let record = entry.record;
        assert!(last_line < record.line && record.line <= record.last_line);
        last_line = record.last_line;
        record.cells.iter().for_each(|cell| drop(entry.layout.text(cell)));
        match entry.role {
            Role::Person(person) => _ = rounding.explains(&person.number, true),
            // No row with a valid number in the column goes unchecked.
            Role::Head | Role::Aside => {
                let cell = record.cell(entry.layout.column);
                assert!(Number::parse(cell, Checks::NONE).is_err());
            }
        }
    }
});
