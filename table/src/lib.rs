//! A roster as people and programs save it, read as a stream of rows.
//!
//! Its first rows are sampled to find the header and the columns. Then all of it is read.

mod asides;
mod column;
mod documents;
mod encoding;
mod error;
pub mod guard;
mod header;
mod headings;
mod lines;
mod options;
mod record;
mod rounding;
mod rows;
mod sample;
mod top;
#[cfg(feature = "workbooks")]
mod workbook;

use std::borrow::Cow;
use std::io::{BufRead, Cursor, Read};

use self::asides::Asides;
use self::documents::TypeColumn;
use self::encoding::Format;
pub use self::encoding::{is_blank, text};
use self::error::Result;
pub use self::error::{Error, Limit, Listed};
pub use self::headings::ADDED;
use self::lines::Lines;
pub use self::options::{Choice, Gauge, Likeness, Options};
pub use self::record::Record;
use self::record::{Row, Source};
pub use self::rounding::Rounding;
use self::rows::Rows;
use self::sample::Opened;
use self::top::Top;

/// Where the numbers are.
pub struct Layout {
    /// None for a text file or a web page.
    pub sheet: Option<String>,
    /// Counted from 0.
    pub column: usize,
    pub header_line: Option<u64>,
    /// The column's header; empty without one.
    pub heading: String,
    /// How many columns the first rows have, without those of an earlier `--output`.
    pub width: usize,
    pub has_added_columns: bool,
    is_surely_utf8: bool,
}

impl Layout {
    /// A cell as a person should read it.
    pub fn text<'a>(&self, cell: &'a [u8]) -> Cow<'a, str> {
        if self.is_surely_utf8 { text(cell) } else { encoding::text_favouring_gbk(cell) }
    }
}

/// A row that is not empty.
pub struct Entry<'a> {
    pub record: &'a Record,
    pub layout: &'a Layout,
    pub role: Role<'a>,
}

pub enum Role<'a> {
    /// The header, or a title above it.
    Head,
    /// A total or the like.
    Aside,
    Person(Person<'a>),
}

pub struct Person<'a> {
    pub number: Cow<'a, str>,
    /// The type column names a document that has no number of ours, and the number is none.
    pub has_other_document: bool,
    /// Its last line, if the row has a quoted cell whose lines look like rows of their own.
    pub may_hide_rows_to: Option<u64>,
    /// It is the first row, no header was recognised, and it is nothing like a number.
    pub may_be_header: bool,
}

pub struct Table<'a> {
    pub layout: Layout,
    /// The input is read as the rows are, and not beforehand.
    pub is_streamed: bool,
    source: Box<dyn Source + 'a>,
    gauge: Gauge,
    record: Record,
    asides: Asides,
    types: Option<TypeColumn>,
    is_at_first_person: bool,
}

impl<'a> Table<'a> {
    /// It also returns what the first rows say of rounding.
    pub fn open(bytes: impl Read + 'a, options: &Options) -> Result<(Table<'a>, Rounding)> {
        let (format, bytes) = encoding::open(bytes)?;
        let Opened { sample, source, sheet, merges, is_surely_utf8 } = match format {
            Format::Text if options.sheet.is_some() => return Err(Error::NoSheets),
            Format::Text => open_text(bytes, options)?,
            #[cfg(feature = "workbooks")]
            _ => workbook::open(format, bytes, options)?,
            #[cfg(not(feature = "workbooks"))]
            _ => return Err(Error::BuiltWithoutWorkbooks),
        };
        let column = column::find(&sample, options.column)?;
        let rounding = Rounding::new(sample.data(), column, options.gauge);
        let table = Table {
            layout: Layout {
                sheet,
                column,
                header_line: sample.header().map(|header| header.line),
                heading: sample.heading(column).to_owned(),
                width: sample.width(),
                has_added_columns: sample.added_columns().is_some(),
                is_surely_utf8,
            },
            is_streamed: format == Format::Text,
            source,
            gauge: options.gauge,
            record: Record::default(),
            types: TypeColumn::find(&sample, column),
            asides: Asides::new(sample, column, merges),
            is_at_first_person: true,
        };
        Ok((table, rounding))
    }

    pub fn next_entry(&mut self) -> Result<Option<Entry<'_>>> {
        loop {
            if !self.source.advance(&mut self.record)? {
                return if self.is_at_first_person { Err(Error::NoRows) } else { Ok(None) };
            }
            if !self.record.is_blank() {
                break;
            }
        }
        let Table { record, layout, gauge, .. } = self;
        let cell = record.cell(layout.column);
        let resembles_number = || gauge(&text(cell)) > Likeness::None;
        let is_in_head = layout.header_line.is_some_and(|header| record.line <= header);
        // Even above the header, what looks like a number is checked rather than passed over.
        let role = if is_in_head && !resembles_number() {
            Role::Head
        } else if !has_many_digits(cell)
            && !resembles_number()
            && self.asides.includes(&Row::of(record, *gauge), self.is_at_first_person)
        {
            Role::Aside
        } else {
            let is_first = std::mem::take(&mut self.is_at_first_person);
            let may_hide_rows =
                record.last_line > record.line && self.source.may_hide_rows(layout.column, *gauge);
            let types = self.types.as_mut();
            Role::Person(Person {
                number: text(cell),
                has_other_document: types
                    .is_some_and(|it| it.names_another(record, || gauge(&text(cell)))),
                may_hide_rows_to: may_hide_rows.then_some(record.last_line),
                may_be_header: is_first
                    && layout.header_line.is_none()
                    && text(cell).contains(char::is_alphabetic)
                    && !resembles_number(),
            })
        };
        Ok(Some(Entry { record, layout, role }))
    }
}

fn open_text<'a>(bytes: impl BufRead + 'a, options: &Options) -> Result<Opened<'a>> {
    let mut lines = Lines::new(bytes, 1);
    let top = Top::read(&mut lines)?;
    let (dialect, sample) = top.sample(options);
    let is_surely_utf8 = encoding::is_surely_utf8(&top.text);
    let whole = Lines::new(Cursor::new(top.text).chain(lines.into_rest()), top.first_line);
    let source = Box::new(Rows::new(whole, dialect, true));
    Ok(Opened { sample, source, sheet: None, merges: Vec::new(), is_surely_utf8 })
}

/// A quick way to tell nearly every person's row.
fn has_many_digits(cell: &[u8]) -> bool {
    cell.get(4..14).is_some_and(|middle| middle.iter().all(u8::is_ascii_digit))
}
