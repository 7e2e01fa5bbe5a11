//! The tables of a web page, one below the other as Excel shows them.

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use super::budget::Budget;
use super::sheet::{Sheet, Value};
use crate::error::{Error, Limit, Result};

/// The most that HTML lets a cell span (HTML §4.9.11).
const MAX_COLUMN_SPAN: u32 = 1000;
const MAX_ROW_SPAN: u32 = 65_534;

pub fn read(text: &str) -> Result<Sheet> {
    let mut page = Page::default();
    let mut emitter =
        CallbackEmitter::new(|event: CallbackEvent<'_>, _: Span<()>| page.visit(&event).err());
    emitter.naively_switch_states(true);
    if let Some(Ok(failure)) = Tokenizer::new_with_emitter(text, emitter).next() {
        return Err(failure);
    }
    page.end_cell()?;
    if page.sheet.is_empty() {
        return Err(Error::NoTableInPage);
    }
    if page.open_tables > 0 && page.is_in_row { Err(Error::PageCutShort) } else { Ok(page.sheet) }
}

#[derive(Default)]
struct Page {
    sheet: Sheet,
    budget: Budget,
    /// The cells that spans make it step over, filled or not.
    steps: Budget,
    /// How many have begun.
    rows: u32,
    is_in_row: bool,
    /// After the current cell.
    column: u32,
    /// For each column, the first row that no cell from above reaches.
    taken_until: Vec<u32>,
    /// The open cell's column and text.
    cell: Option<(u32, String)>,
    tag: Tag,
    /// In a script, a style, or the comment on a cell.
    is_unseen: bool,
    open_tables: u32,
}

/// The start tag that is being read.
#[derive(Default)]
struct Tag {
    name: Vec<u8>,
    attribute: Vec<u8>,
    rows: u32,
    columns: u32,
}

impl Page {
    fn visit(&mut self, event: &CallbackEvent) -> Result<()> {
        match *event {
            CallbackEvent::OpenStartTag { name } => {
                name.clone_into(&mut self.tag.name);
                (self.tag.rows, self.tag.columns) = (1, 1);
            }
            CallbackEvent::AttributeName { name } => name.clone_into(&mut self.tag.attribute),
            CallbackEvent::AttributeValue { value } => {
                let span = |most| {
                    String::from_utf8_lossy(value).trim().parse().unwrap_or(1u32).clamp(1, most)
                };
                match &self.tag.attribute[..] {
                    b"rowspan" => self.tag.rows = span(MAX_ROW_SPAN),
                    b"colspan" => self.tag.columns = span(MAX_COLUMN_SPAN),
                    _ => {}
                }
            }
            CallbackEvent::CloseStartTag { .. } => self.open()?,
            CallbackEvent::EndTag { name } => self.close(name)?,
            // Excel puts a comment's mark, such as [1], between these two.
            CallbackEvent::Comment { value: b"[if !supportAnnotations]" } => self.is_unseen = true,
            CallbackEvent::Comment { value: b"[endif]" } => self.is_unseen = false,
            CallbackEvent::String { value } if !self.is_unseen => {
                self.write(&String::from_utf8_lossy(value));
            }
            _ => {}
        }
        Ok(())
    }

    /// End tags may be left out, so a start tag ends what it cannot be inside.
    fn open(&mut self) -> Result<()> {
        match &self.tag.name[..] {
            b"table" => self.open_tables += 1,
            b"tr" => self.begin_row()?,
            b"td" | b"th" => self.begin_cell()?,
            b"br" | b"p" | b"div" if !self.is_unseen => self.write(" "),
            b"script" | b"style" | b"comment" => self.is_unseen = true,
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &[u8]) -> Result<()> {
        match name {
            b"td" | b"th" => self.end_cell()?,
            b"tr" | b"thead" | b"tbody" | b"table" => {
                self.end_cell()?;
                self.is_in_row = false;
                if name != b"tr" {
                    self.taken_until.clear();
                }
                self.open_tables = self.open_tables.saturating_sub((name == b"table").into());
            }
            b"script" | b"style" | b"comment" => self.is_unseen = false,
            b"body" | b"html" => self.open_tables = 0,
            _ => {}
        }
        Ok(())
    }

    fn begin_row(&mut self) -> Result<()> {
        self.end_cell()?;
        (self.rows, self.column, self.is_in_row) = (self.rows + 1, 0, true);
        Ok(())
    }

    fn begin_cell(&mut self) -> Result<()> {
        if self.is_in_row {
            self.end_cell()?
        } else {
            self.begin_row()?
        }
        let row = self.rows - 1;
        let taken = self.taken_until.iter().skip(self.column as usize);
        let first = self.column + taken.take_while(|until| **until > row).count() as u32;
        let after = first.saturating_add(self.tag.columns);
        self.steps.add(Limit::Cells, (after - self.column).into())?;
        if self.tag.rows > 1 {
            let until = row + self.tag.rows;
            self.taken_until.resize(self.taken_until.len().max(after as usize), 0);
            self.taken_until[first as usize..after as usize].fill(until);
            self.sheet.merge((row, first), (until - 1, after - 1), &mut self.budget)?;
        }
        (self.column, self.cell, self.is_unseen) = (after, Some((first, String::new())), false);
        Ok(())
    }

    /// Spaces collapse as in a browser, and `&nbsp;` is one.
    fn write(&mut self, more: &str) {
        let Some((_, text)) = &mut self.cell else { return };
        for c in more.chars() {
            if !(c.is_ascii_whitespace() || c == '\u{A0}') {
                text.push(c);
            } else if !(text.is_empty() || text.ends_with(' ')) {
                text.push(' ');
            }
        }
    }

    fn end_cell(&mut self) -> Result<()> {
        let Some((column, text)) = self.cell.take() else { return Ok(()) };
        self.sheet.put((self.rows - 1, column), Value::Text(text.trim_end()), &mut self.budget)
    }
}
