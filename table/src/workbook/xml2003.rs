//! Excel 2003's XML spreadsheet, which web systems also name .xls.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::budget::{Budget, broken};
use super::sheet::{Sheet, Value};
use super::xml::{self, attribute, count};
use crate::error::{Error, Limit, Result};
use crate::record::Place;

/// Whether the first element is `Workbook`.
pub fn is_one(text: &str) -> bool {
    let mut tags = text.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!']));
    let name = tags.next().and_then(|tag| tag.split([' ', '\t', '\r', '\n', '>']).next());
    name.is_some_and(|name| name.rsplit(':').next() == Some("Workbook"))
}

pub fn read(text: &str) -> Result<Vec<Sheet>> {
    let mut book = Book::default();
    // The text is UTF-8 by now, whatever its declaration says.
    let declaration =
        text.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split_once("?>"));
    let body = declaration.map_or(text, |(_, body)| body);
    let is_sound = xml::walk(body.as_bytes(), |event| book.visit(event))?;
    if is_sound && book.is_complete { Ok(book.sheets) } else { Err(Error::Damaged) }
}

#[derive(Default)]
struct Book {
    sheets: Vec<Sheet>,
    budget: Budget,
    /// After the current row and cell.
    next: Place,
    cell: Place,
    /// The open `Data` element's text, and whether it is a number.
    data: Option<(String, bool)>,
    is_in_comment: bool,
    is_complete: bool,
}

impl Book {
    fn visit(&mut self, event: &Event) -> Result<()> {
        match (event, &mut self.data) {
            (Event::Start(tag), _) => self.open(tag)?,
            (Event::End(tag), _) => self.close(tag.local_name().as_ref())?,
            (Event::Text(_) | Event::CData(_), Some((text, _))) => text.push_str(event),
            (Event::GeneralRef(name), Some((text, _))) => {
                let entity = format!("&{};", &**name);
                text.push_str(&unescape(&entity).unwrap_or(entity.as_str().into()));
            }
            (Event::Text(text), None) if matches!(&**text, "SheetHidden" | "SheetVeryHidden") => {
                self.sheets.last_mut().into_iter().for_each(|sheet| sheet.is_hidden = true);
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart) -> Result<()> {
        let index = |next| count(tag, "Index").map_or(next, |index| index.saturating_sub(1));
        let more = |name| count(tag, name).unwrap_or(0);
        match tag.local_name().as_ref() {
            "Worksheet" => {
                let name = attribute(tag, "Name").unwrap_or_default();
                self.sheets.push(Sheet::named(&unescape(&name).map_err(broken)?, false));
                self.next = (0, 0);
                Limit::Sheets.check(self.sheets.len() as u64)?;
            }
            "Row" => {
                self.cell.0 = index(self.next.0);
                self.next = (self.cell.0.saturating_add(more("Span")).saturating_add(1), 0);
            }
            "Cell" => {
                self.cell.1 = index(self.next.1);
                let (row, column) = self.cell;
                let last = (
                    row.saturating_add(more("MergeDown")),
                    column.saturating_add(more("MergeAcross")),
                );
                self.next.1 = last.1.saturating_add(1);
                if let Some(sheet) = self.sheets.last_mut() {
                    sheet.merge(self.cell, last, &mut self.budget)?;
                }
            }
            "Comment" => self.is_in_comment = true,
            "Data" if !self.is_in_comment => {
                self.data =
                    Some((String::new(), attribute(tag, "Type").as_deref() == Some("Number")));
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            "Workbook" => self.is_complete = true,
            "Comment" => self.is_in_comment = false,
            "Data" => {
                if let (Some((text, is_number)), Some(sheet)) =
                    (self.data.take(), self.sheets.last_mut())
                {
                    let number = text.trim().parse().ok().filter(|_| is_number);
                    let value = number.map_or(Value::Text(&text), Value::Number);
                    sheet.put(self.cell, value, &mut self.budget)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
