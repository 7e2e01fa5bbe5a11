//! A sheet in memory: its text in one buffer, and four bytes a cell.

use super::budget::Budget;
use crate::error::{Error, Limit, Result};
use crate::options::Options;
use crate::record::{MAX_COLUMNS, Place, Record, Source};
use crate::sample::{Sample, gather};

/// Set in a cell's end. The limit on text leaves this bit free.
const NUMERIC: u32 = 1 << 31;

pub enum Value<'a> {
    Text(&'a str),
    Number(f64),
}

#[derive(Default)]
pub struct Sheet {
    /// None for a web page.
    pub name: Option<String>,
    pub is_hidden: bool,
    pub merges: Vec<(Place, Place)>,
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
            budget.add(Limit::Text, size_of::<(Place, Place)>() as u64)?;
            self.merges.push((first, last));
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn sample(&mut self, options: &Options) -> Result<Sample> {
        let mut rows = Vec::new();
        gather(self, options.gauge, &mut rows)?;
        self.next_row = 0;
        Ok(Sample::new(rows, options.column))
    }
}

impl Source for Sheet {
    fn advance(&mut self, record: &mut Record) -> Result<bool> {
        let Some(&(row, first)) = self.rows.get(self.next_row) else { return Ok(false) };
        self.next_row += 1;
        let after =
            self.rows.get(self.next_row).map_or(self.ends.len(), |(_, next)| *next as usize);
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
        Ok(true)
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
