//! How much an .ods holds once its repeated rows, cells and spaces are spelt out (ODF 1.3 §9.1).

use quick_xml::events::{BytesStart, Event};

use super::budget::{Budget, broken};
use super::xml::count;
use crate::error::{Error, Limit, Result};
use crate::record::Place;

#[derive(Default)]
pub struct OdsSurvey {
    /// The first and last cell of each merge, for each sheet. calamine gives none.
    pub merges: Vec<Vec<(Place, Place)>>,
    pub budget: Budget,
    /// From the current sheet's corner to its last filled row and column.
    extent: (u32, u32),
    /// After the current row and cell.
    next: Place,
    row_repeats: u32,
    /// How often the open cell stands in the sheet.
    copies: Option<u64>,
    is_in_sheet: bool,
}

impl OdsSurvey {
    pub fn visit(&mut self, event: &Event) -> Result<()> {
        match event {
            Event::Start(tag) => self.open(tag)?,
            Event::End(tag) => match tag.name().as_ref() {
                "table:table" => self.is_in_sheet = false,
                "table:table-cell" | "table:covered-table-cell" => self.copies = None,
                _ => {}
            },
            _ => self.add_text(event.len() as u64)?,
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart) -> Result<()> {
        let repeats = |name| count(tag, name).unwrap_or(1).max(1);
        match tag.name().as_ref() {
            "table:table" | "table:table-row" | "table:table-cell" if self.copies.is_some() => {
                return Err(Error::Damaged);
            }
            "table:table" if !self.is_in_sheet => {
                (self.is_in_sheet, self.extent, self.next) = (true, (0, 0), (0, 0));
                self.merges.push(Vec::new());
                Limit::Sheets.check(self.merges.len() as u64)?;
            }
            "table:table-row" => {
                self.row_repeats = repeats("number-rows-repeated");
                self.next = (self.next.0.saturating_add(self.row_repeats), 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let (first, copies) = (self.next.1, repeats("number-columns-repeated"));
                self.next.1 = first.saturating_add(copies);
                self.copies = Some(u64::from(copies) * u64::from(self.row_repeats.max(1)));
                self.weigh_cell(tag)?;
                let (row, rows) = (self.next.0.saturating_sub(1), repeats("number-rows-spanned"));
                if let Some(merges) = self.merges.last_mut().filter(|_| rows > 1) {
                    let last = first.saturating_add(repeats("number-columns-spanned") - 1);
                    merges.push(((row, first), (row.saturating_add(rows - 1), last)));
                }
            }
            "text:s" => self.add_text(repeats("c").into())?,
            _ => self.add_text(1)?,
        }
        Ok(())
    }

    fn weigh_cell(&mut self, tag: &BytesStart) -> Result<()> {
        let area = |(rows, columns): (u32, u32)| u64::from(rows) * u64::from(columns);
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(broken)?;
            let key: &str = attribute.key.as_ref();
            let is_content = key.ends_with("value") || key.ends_with("formula");
            if is_content || key.ends_with("value-type") {
                let before = area(self.extent);
                self.extent = (self.next.0, self.extent.1.max(self.next.1));
                self.budget.add(Limit::Area, area(self.extent) - before)?;
            }
            if is_content {
                self.add_text(attribute.value.len() as u64)?;
            }
        }
        Ok(())
    }

    fn add_text(&mut self, len: u64) -> Result<()> {
        self.budget.add(Limit::Text, len.saturating_mul(self.copies.unwrap_or(0)))
    }
}
