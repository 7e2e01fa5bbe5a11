//! A CSV that Excel and WPS open as it is meant.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Write};

use csv::{Terminator, WriterBuilder};

use super::{Cell, Look, Writer};

/// From this many digits on, a spreadsheet shows a number with an exponent.
const LONG_NUMBER: usize = 12;

pub struct Csv {
    out: csv::Writer<File>,
    next_row: u64,
}

impl Csv {
    pub fn new(mut file: File) -> io::Result<Csv> {
        // Without the mark, a spreadsheet reads the file in the system's code page.
        file.write_all("\u{FEFF}".as_bytes())?;
        let out =
            WriterBuilder::new().flexible(true).terminator(Terminator::CRLF).from_writer(file);
        Ok(Csv { out, next_row: 0 })
    }
}

impl Writer for Csv {
    fn write(&mut self, row: u64, cells: &[Cell], _: Look) -> io::Result<()> {
        for _ in self.next_row..row {
            self.out.write_record(["", ""])?;
        }
        self.next_row = row + 1;
        for cell in cells {
            self.out.write_field(kept_as_text(cell).as_bytes())?;
        }
        Ok(self.out.write_record(None::<&[u8]>)?)
    }

    fn finish(self: Box<Self>) -> io::Result<File> {
        self.out.into_inner().map_err(|error| error.into_error())
    }
}

/// An apostrophe in front stops a formula. A tab behind, which nobody sees, keeps digits whole.
fn kept_as_text<'a>(cell: &'a Cell) -> Cow<'a, str> {
    let text = cell.text.trim_start_matches(['\t', '\r', '\n']);
    let bare = text.trim_start();
    let is_number = bare.trim_end_matches(' ').parse::<f64>().is_ok()
        && bare.contains(|c: char| c.is_ascii_digit())
        && !bare.starts_with('+');
    let has_leading_zero = matches!(bare.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let is_amount = bare.starts_with('-') || (cell.is_numeric && bare.contains('.'));
    if !is_number && bare.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
        format!("'{text}").into()
    } else if is_number
        && (bare.contains(['e', 'E'])
            || has_leading_zero
            || (bare.len() >= LONG_NUMBER && !is_amount))
    {
        format!("{text}\t").into()
    } else {
        text.into()
    }
}
