//! `--output`: the table again, with each row's verdict, cause and clean number.

mod csv;
#[cfg(feature = "workbooks")]
mod xlsx;

use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::path::Path;

use cnid_table::{ADDED, Entry, Layout, Role};

use super::verdict::{Grade, Verdict};
use crate::failure::{Failure, Result};
use crate::input;
use crate::output::{Draft, would_replace};
use crate::settings::{SETTINGS, pick, tr};

struct Cell<'a> {
    text: Cow<'a, str>,
    /// A workbook had it as a number.
    is_numeric: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    Plain,
    Header,
    Doubtful,
    Wrong,
}

trait Writer {
    /// `row` counts from 0, and rises. The rows that it leaves out are empty.
    fn write(&mut self, row: u64, cells: &[Cell], look: Look) -> io::Result<()>;

    fn finish(self: Box<Self>) -> io::Result<File>;
}

/// A path that `--output` may write.
pub struct Target<'a> {
    path: &'a Path,
    is_xlsx: bool,
}

impl<'a> Target<'a> {
    pub fn new(path: &'a Path, input: &Path) -> Result<Target<'a>> {
        let ends_in = |known| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(known));
        let message = if !ends_in("xlsx") && !ends_in("csv") {
            tr!(
                "Give --output a name that ends in .xlsx or .csv.",
                "--output 的文件名须以 .xlsx 或 .csv 结尾。"
            )
        } else if would_replace(path, input) {
            tr!(
                "--output names the file that is checked, which is never changed. Give it another name.",
                "--output 与被校验的文件相同，而该文件不会被改动。请另取一个文件名。",
            )
        } else if SETTINGS.mask {
            tr!(
                "--output cannot be used with --mask, since it copies the whole table.",
                "--output 会复制整张表格，不能与 --mask 同时使用。",
            )
        } else {
            return Ok(Target { path, is_xlsx: ends_in("xlsx") });
        };
        Err(Failure::usage(message))
    }
}

pub struct MarkedCopy {
    writer: Box<dyn Writer>,
    draft: Draft,
    name: String,
    /// The lines so far that went into a cell of several lines, and so make no row.
    folded_lines: u64,
}

impl MarkedCopy {
    #[cfg_attr(not(feature = "workbooks"), expect(unused_variables))]
    pub fn create(target: Target, layout: &Layout) -> Result<MarkedCopy> {
        let name = input::shown(target.path);
        let failure = |error| Failure::writing(&name, &error);
        let (draft, file) = Draft::create(target.path).map_err(failure)?;
        let writer: Box<dyn Writer> = match target.is_xlsx {
            #[cfg(feature = "workbooks")]
            true => Box::new(xlsx::Xlsx::new(file, target.path, layout).map_err(failure)?),
            #[cfg(not(feature = "workbooks"))]
            true => return Err(Failure::no_workbooks()),
            false => Box::new(csv::Csv::new(file).map_err(failure)?),
        };
        Ok(MarkedCopy { writer, draft, name, folded_lines: 0 })
    }

    pub fn add(&mut self, entry: &Entry, verdict: Option<&Verdict>) -> Result<()> {
        let Entry { record, layout, role } = entry;
        let is_header = matches!(role, Role::Head) && layout.header_line == Some(record.line);
        let (added, look) = match verdict {
            Some(verdict) => marks(verdict),
            None if is_header => (pick(ADDED[0], ADDED[1]).map(Cow::from), Look::Header),
            None => (Default::default(), Look::Plain),
        };
        let cell = |column| Cell {
            text: unwrapped(layout.text(record.cell(column))),
            is_numeric: record.numeric.binary_search(&column).is_ok(),
        };
        // A row that is wider than the first ones goes on after the added columns.
        let rest = layout.width + if layout.has_added_columns { added.len() } else { 0 };
        let cells: Vec<_> = (0..layout.width)
            .map(cell)
            .chain(added.map(|text| Cell { text, is_numeric: false }))
            .chain((rest..record.cells.len()).map(cell))
            .collect();
        let row = record.line - 1 - self.folded_lines;
        self.folded_lines += record.last_line - record.line;
        self.writer.write(row, &cells, look).map_err(|error| Failure::writing(&self.name, &error))
    }

    pub fn finish(self) -> Result<()> {
        let written = self.writer.finish().and_then(|file| self.draft.commit(file));
        written.map_err(|error| Failure::writing(&self.name, &error))
    }
}

fn marks<'a>(verdict: &'a Verdict) -> ([Cow<'a, str>; 3], Look) {
    let (grade, mut causes) = (verdict.grade(), String::new());
    verdict.add_causes(&mut causes, pick(" ", ""));
    let clean = verdict.outcome.as_ref().map_or("", |number| number.as_str());
    let look = match grade {
        Grade::Valid | Grade::Other => Look::Plain,
        Grade::Suspect => Look::Doubtful,
        Grade::Repeated | Grade::Invalid => Look::Wrong,
    };
    ([grade.word().into(), causes.trim_start().to_owned().into(), clean.into()], look)
}

/// Exports write `="110…"` to keep a number text. The copy has what a spreadsheet shows for it.
fn unwrapped(text: Cow<str>) -> Cow<str> {
    match text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) if inner.chars().all(char::is_alphanumeric) => inner.to_owned().into(),
        _ => text,
    }
}
