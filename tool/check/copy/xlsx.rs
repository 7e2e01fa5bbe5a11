//! An .xlsx with its problem rows in colour. The rows wait in a file that has no name.

use std::fs::File;
use std::io;
use std::path::Path;

use cnid_table::{Layout, guard};
use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::{Cell, Look, Writer};
use crate::settings::pick;

/// The colours of Excel's own styles "Bad" and "Neutral".
const RED: u32 = 0xFFC7CE;
const YELLOW: u32 = 0xFFEB9C;

/// In characters.
const USUAL_WIDTH: f64 = 13.0;
const NUMBER_WIDTH: f64 = 22.0;
const CAUSE_WIDTH: f64 = 60.0;

struct Formats {
    /// It also keeps a number whole that the clerk types over the old one.
    text: Format,
    number: Format,
    /// For a whole number that would otherwise be shown with an exponent.
    long_number: Format,
}

pub struct Xlsx {
    file: File,
    book: Workbook,
    /// In the order of `Look`.
    formats: [Formats; 4],
}

impl Xlsx {
    pub fn new(file: File, path: &Path, layout: &Layout) -> io::Result<Xlsx> {
        let mut book = Workbook::new();
        guarded(|| {
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            book.set_tempdir(folder.unwrap_or(Path::new(".")))?;
            let sheet = book.add_worksheet_with_constant_memory()?;
            // An .ods may have a name that Excel does not allow. The sheet then stays Sheet1.
            drop(layout.sheet.as_ref().map(|name| sheet.set_name(name)));
            let verdicts = narrow(layout.width)?;
            sheet.set_column_range_width(0, verdicts, USUAL_WIDTH)?;
            sheet.set_column_width(narrow(layout.column)?, NUMBER_WIDTH)?;
            sheet.set_column_width(verdicts + 1, CAUSE_WIDTH)?;
            sheet.set_column_width(verdicts + 2, NUMBER_WIDTH)?;
            Ok(())
        })?;
        let looks = [
            Format::new(),
            Format::new().set_bold(),
            Format::new().set_background_color(YELLOW),
            Format::new().set_background_color(RED),
        ];
        let formats = looks.map(|look| Formats {
            text: look.clone().set_num_format("@"),
            long_number: look.clone().set_num_format("0"),
            number: look,
        });
        Ok(Xlsx { file, book, formats })
    }
}

impl Writer for Xlsx {
    fn write(&mut self, row: u64, cells: &[Cell], look: Look) -> io::Result<()> {
        let formats = &self.formats[look as usize];
        guarded(|| {
            let (sheet, row) = (self.book.worksheet_from_index(0)?, narrow(row)?);
            for (column, cell) in cells.iter().enumerate() {
                let column = narrow(column)?;
                let number = cell.is_numeric.then(|| cell.text.parse::<f64>().ok()).flatten();
                match number.map(|number| (number, number.abs())) {
                    Some((number, size)) if size < 1e15 => {
                        let is_long = size >= 1e10 && number.fract() == 0.0;
                        let format = if is_long { &formats.long_number } else { &formats.number };
                        sheet.write_number_with_format(row, column, number, format)?
                    }
                    _ => sheet.write_string_with_format(row, column, &*cell.text, &formats.text)?,
                };
            }
            Ok(())
        })
    }

    fn finish(mut self: Box<Self>) -> io::Result<File> {
        guarded(|| self.book.save_to_writer(&mut self.file))?;
        Ok(self.file)
    }
}

fn narrow<T: TryFrom<U>, U>(index: U) -> Result<T, XlsxError> {
    T::try_from(index).map_err(|_| XlsxError::RowColumnLimitError)
}

/// The crate panics when it cannot write to its file of rows.
fn guarded(work: impl FnOnce() -> Result<(), XlsxError>) -> io::Result<()> {
    let message = match guard::catching(work) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(XlsxError::IoError(error) | XlsxError::TempFileError(_, error))) => {
            return Err(error);
        }
        Ok(Err(XlsxError::RowColumnLimitError | XlsxError::MaxStringLengthExceeded)) => pick(
            "an .xlsx holds at most 1,048,576 rows, 16,384 columns and 32,767 characters in a cell; write a .csv instead",
            ".xlsx 最多容纳 1048576 行、16384 列，每个单元格最多 32767 个字符，请改为输出 .csv",
        ),
        Ok(Err(error)) => return Err(io::Error::other(error)),
        Err(_) => pick("the disk may be full", "磁盘可能已满"),
    };
    Err(io::Error::other(message))
}
