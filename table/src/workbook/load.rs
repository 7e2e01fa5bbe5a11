//! Reading .xlsx, .xls and .ods with calamine, once a survey has shown that they fit in memory.

use std::io::Cursor;

use calamine::{
    Data, DataRef, ExcelDateTime, Ods, OdsError, Range, Reader, SheetType, SheetVisible, Xls,
    XlsError, XlsOptions, Xlsx, XlsxFormulaMetadata,
};

use super::budget::{Budget, broken};
use super::package::{self, Package};
use super::sheet::{Sheet, Value};
use super::xls_survey;
use crate::error::{Error, Limit, Result};
use crate::record::Place;

type Bytes<'a> = Cursor<&'a [u8]>;

pub fn zipped(bytes: &[u8]) -> Result<Vec<Sheet>> {
    match package::survey(bytes)? {
        Package::Xlsx(survey) => xlsx(bytes, survey.has_merges),
        Package::Ods(survey) => ods(bytes, &survey.merges),
    }
}

pub fn compound(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut options = XlsOptions::default();
    options.force_codepage = xls_survey::survey(bytes)?;
    options.max_cells = Limit::Area.value() as usize;
    let mut book =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => Error::TooLarge(Limit::Area),
            _ => broken(error),
        })?;
    each_sheet(&mut book, |book, name, sheet, budget| {
        fill(sheet, &book.worksheet_range(name).map_err(broken)?, budget)?;
        let merges = book.merge_cells_by_sheet_name(name).map_err(broken)?;
        merges.iter().try_for_each(|merge| sheet.merge(merge.start, merge.end, budget))
    })
}

/// Cell by cell, so that a far cell costs no rectangle.
fn xlsx(bytes: &[u8], has_merges: bool) -> Result<Vec<Sheet>> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    each_sheet(&mut book, |book, name, sheet, budget| {
        let mut cells = book.worksheet_cells_reader(name).map_err(broken)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(broken)? {
            match (cell.value, cell.formula) {
                (DataRef::SharedString(text), _) => {
                    sheet.put(cell.pos, Value::Text(text), budget)?
                }
                // Libraries write ="110…" without its result.
                (DataRef::Empty, Some(XlsxFormulaMetadata::Normal { formula })) => {
                    let text = formula.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
                    let text = text.filter(|text| !text.contains('"')).unwrap_or_default();
                    sheet.put(cell.pos, Value::Text(text), budget)?;
                }
                (value, _) => put(sheet, cell.pos, &value.into(), budget)?,
            }
        }
        drop(cells);
        if has_merges {
            for merge in book.merge_cells_by_sheet_name(name).map_err(broken)? {
                sheet.merge(merge.start, merge.end, budget)?;
            }
        }
        Ok(())
    })
}

fn ods(bytes: &[u8], merges: &[Vec<(Place, Place)>]) -> Result<Vec<Sheet>> {
    let mut book = Ods::new(Cursor::new(bytes)).map_err(|error| match error {
        OdsError::Password => Error::Encrypted,
        _ => broken(error),
    })?;
    let mut merges = merges.iter();
    each_sheet(&mut book, |book, name, sheet, budget| {
        fill(sheet, &book.worksheet_range(name).map_err(broken)?, budget)?;
        let mut merges = merges.next().into_iter().flatten();
        merges.try_for_each(|(first, last)| sheet.merge(*first, *last, budget))
    })
}

/// A chart's sheet stays in the list, empty, so that positions are those of the tabs.
fn each_sheet<'a, B: Reader<Bytes<'a>>>(
    book: &mut B,
    mut read: impl FnMut(&mut B, &str, &mut Sheet, &mut Budget) -> Result<()>,
) -> Result<Vec<Sheet>> {
    let (tabs, mut budget) = (book.sheets_metadata().to_vec(), Budget::default());
    Limit::Sheets.check(tabs.len() as u64)?;
    let sheets = tabs.iter().map(|tab| {
        let mut sheet = Sheet::named(&tab.name, tab.visible != SheetVisible::Visible);
        if tab.typ == SheetType::WorkSheet {
            read(book, &tab.name, &mut sheet, &mut budget)?;
        }
        Ok(sheet)
    });
    sheets.collect()
}

fn fill(sheet: &mut Sheet, range: &Range<Data>, budget: &mut Budget) -> Result<()> {
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, data)| {
        put(sheet, (top + row as u32, left + column as u32), data, budget)
    })
}

fn put(sheet: &mut Sheet, place: Place, data: &Data, budget: &mut Budget) -> Result<()> {
    let value = match data {
        Data::Empty => return Ok(()),
        Data::String(text) => Value::Text(text),
        Data::Float(number) => Value::Number(*number),
        Data::Int(number) => Value::Number(*number as f64),
        Data::DateTime(time) => match date(time) {
            Some(text) => return sheet.put(place, Value::Text(&text), budget),
            None => Value::Number(time.as_f64()),
        },
        Data::Bool(flag) => Value::Text(if *flag { "TRUE" } else { "FALSE" }),
        _ => Value::Text(&data.to_string()),
    };
    sheet.put(place, value, budget)
}

/// None for a duration, or for a number that only has a date's format.
fn date(time: &ExcelDateTime) -> Option<String> {
    const DAYS_TO_YEAR_10000: f64 = 2_958_466.0;
    if !time.is_datetime() || !(0.0..DAYS_TO_YEAR_10000).contains(&time.as_f64()) {
        return None;
    }
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    let day = format!("{year:04}-{month:02}-{day:02}");
    let clock = format!("{hour:02}:{minute:02}:{second:02}");
    Some(match time.as_f64() {
        ..1.0 => clock,
        days if days.fract() == 0.0 => day,
        _ => format!("{day} {clock}"),
    })
}
