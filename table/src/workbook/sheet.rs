//! A sheet in memory: its text in one buffer, and four bytes a cell.

use super::budget::Budget;
use crate::error::{Error, Limit, Result};
use crate::options::Gauge;
use crate::record::{MAX_COLUMNS, Merge, Record, Row, Source};
use crate::sample::MAX_ROWS;

/// Set in a cell's end. The limit on text leaves this bit free.
const NUMERIC: u32 = 1 << 31;

const MAX_SAMPLED_CELLS: usize = 256 << 10;

pub enum Value<'a> {
    Text(&'a str),
    Number(f64),
}

/// Its row and its column, from 0.
pub type Place = (u32, u32);

#[derive(Default)]
pub struct Sheet {
    /// None for a web page.
    pub name: Option<String>,
    pub is_hidden: bool,
    pub merges: Vec<Merge>,
    text: Vec<u8>,
    /// Where each cell ends in `text`, up to the last filled one of each row.
    ends: Vec<u32>,
    /// Each row that holds anything, and the index of its first cell in `ends`.
    rows: Vec<(u32, u32)>,
    next_row: usize,
}

impl Sheet {
    pub fn named(name: &str, is_hidden: bool) -> Sheet {
        Sheet { name: Some(name.to_owned()), is_hidden, ..Sheet::default() }
    }

    /// Cells must come in reading order, as Excel too demands.
    pub fn put(&mut self, (row, column): Place, value: Value, budget: &mut Budget) -> Result<()> {
        let (text, flag) = match value {
            Value::Text("") => return Ok(()),
            Value::Text(text) => (text, 0),
            Value::Number(number) => (&*printed(number), NUMERIC),
        };
        if self.rows.last().is_none_or(|(last, _)| *last < row) {
            self.rows.try_reserve(1).or(Err(Error::OutOfMemory))?;
            self.rows.push((row, self.ends.len() as u32));
        }
        let (last, first_cell) = self.rows[self.rows.len() - 1];
        let gap = (column as usize).checked_sub(self.ends.len() - first_cell as usize);
        let is_in_place = last == row && (column as usize) < MAX_COLUMNS;
        let gap = gap.filter(|_| is_in_place).ok_or(Error::Damaged)?;

        budget.add(Limit::Cells, gap as u64 + 1)?;
        budget.add(Limit::Text, text.len() as u64)?;
        self.ends.try_reserve(gap + 1).or(Err(Error::OutOfMemory))?;
        self.text.try_reserve(text.len()).or(Err(Error::OutOfMemory))?;
        self.ends.extend(std::iter::repeat_n(self.text.len() as u32, gap));
        self.text.extend(text.as_bytes());
        self.ends.push(self.text.len() as u32 | flag);
        Ok(())
    }

    /// Notes that the cells from `first` to `last` are one.
    pub fn merge(&mut self, first: Place, last: Place, budget: &mut Budget) -> Result<()> {
        if last.0 > first.0 {
            budget.add(Limit::Text, size_of::<Merge>() as u64)?;
            let lines = u64::from(first.0) + 2..=u64::from(last.0) + 1;
            self.merges.push(Merge { columns: first.1 as usize..=last.1 as usize, lines });
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The first rows that are not blank, and whether they are all.
    pub fn top(&self, gauge: Gauge) -> (Vec<Row>, bool) {
        let (mut rows, mut record, mut cells) = (Vec::new(), Record::default(), 0);
        for index in 0..self.rows.len() {
            if rows.len() == MAX_ROWS || cells > MAX_SAMPLED_CELLS {
                return (rows, false);
            }
            self.read(index, &mut record);
            if !record.is_blank() {
                cells += record.cells.len();
                rows.push(Row::of(&record, gauge));
            }
        }
        (rows, true)
    }

    fn read(&self, index: usize, record: &mut Record) {
        let (row, first) = self.rows[index];
        let after = self.rows.get(index + 1).map_or(self.ends.len(), |(_, next)| *next as usize);
        let offset = |end: u32| (end & !NUMERIC) as usize;
        let mut start = self.ends[..first as usize].last().map_or(0, |end| offset(*end));
        record.line = u64::from(row) + 1;
        record.last_line = record.line;
        record.cells.clear();
        record.numeric.clear();
        for (column, end) in self.ends[first as usize..after].iter().enumerate() {
            record.cells.push_field(&self.text[start..offset(*end)]);
            record.numeric.extend((end & NUMERIC != 0).then_some(column));
            start = offset(*end);
        }
    }
}

impl Source for Sheet {
    fn advance(&mut self, record: &mut Record) -> Result<bool> {
        let has_row = self.next_row < self.rows.len();
        if has_row {
            self.read(self.next_row, record);
            self.next_row += 1;
        }
        Ok(has_row)
    }
}

/// Past 15 digits a double has lost some. The exponent shows that, and the library knows its form.
fn printed(number: f64) -> String {
    if number.abs() < 1e15 {
        return number.to_string();
    }
    let text = format!("{number:e}");
    text.replace('e', if text.contains('.') { "E+" } else { ".0E+" })
}
