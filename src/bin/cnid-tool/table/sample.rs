//! The top of a file, split into cells by the separator that makes most sense of it.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::BufRead;

use super::likeness::Likeness;
use super::lines::Lines;
use super::rows::Rows;
use super::{Choice, header, is_blank, text};
use crate::failure::Result;

const MAX_LINES: usize = 1000;
const MAX_BYTES: usize = 256 << 10;

/// As many as Excel has.
const MAX_COLUMNS: usize = 16_384;

/// For a plain list: a byte that neither UTF-8 nor GBK has.
const NO_SEPARATOR: u8 = 0xFF;

/// Among equals the first wins.
const SEPARATORS: [u8; 4] = [NO_SEPARATOR, b',', b'\t', b';'];

/// The first lines that hold anything, each with an LF.
pub struct Top {
    pub text: Vec<u8>,
    pub first_line: u64,
    /// The file ends here.
    pub is_whole: bool,
    /// From Excel's `sep=` line.
    declared_separator: Option<u8>,
}

impl Top {
    pub fn read(lines: &mut Lines<impl BufRead>) -> Result<Top> {
        let mut top =
            Top { text: Vec::new(), first_line: 1, is_whole: false, declared_separator: None };
        let (mut filled_lines, mut start) = (0, 0);
        while filled_lines < MAX_LINES && start < MAX_BYTES && lines.append_to(&mut top.text)? {
            let line = &top.text[start..];
            let declared = declared_separator(line).filter(|_| start == 0);
            top.declared_separator = declared.or(top.declared_separator);
            if declared.is_none() && !line.split(|byte| b",;".contains(byte)).all(is_blank) {
                filled_lines += 1;
            } else if start == 0 {
                top.text.clear();
                top.first_line = lines.number() + 1;
            }
            start = top.text.len();
        }
        top.is_whole = filled_lines < MAX_LINES && start < MAX_BYTES;
        Ok(top)
    }
}

/// Saving such a file again may quote the line, or pad it with empty cells.
fn declared_separator(line: &[u8]) -> Option<u8> {
    let (key, rest) = line.strip_prefix(b"\"").unwrap_or(line).split_at_checked(4)?;
    let (&separator, padding) = rest.split_first()?;
    let is_declaration = key.eq_ignore_ascii_case(b"sep=")
        && (separator.is_ascii_punctuation() || b"\t ".contains(&separator))
        && separator != b'"'
        && padding.iter().all(|byte| b"\",;\t \n".contains(byte));
    is_declaration.then_some(separator)
}

pub struct Cell {
    /// Trimmed.
    pub text: Box<str>,
    pub likeness: Likeness,
}

pub struct Row {
    pub line: u64,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub fn likeness(&self, column: usize) -> Likeness {
        self.cells.get(column).map_or(Likeness::None, |cell| cell.likeness)
    }

    pub fn is_lone_cell(&self) -> bool {
        self.cells.iter().filter(|cell| !cell.text.is_empty()).count() < 2
    }

    pub fn has(&self, likeness: Likeness) -> bool {
        self.cells.iter().any(|cell| cell.likeness >= likeness)
    }
}

pub struct Sample {
    pub separator: u8,
    /// None of them is empty.
    pub rows: Vec<Row>,
    header_index: Option<usize>,
}

impl Sample {
    pub fn of(top: &Top, choice: &Choice) -> Sample {
        let split = |separator| {
            let rows = split(top, separator);
            Sample { separator, header_index: header::find(&rows, choice), rows }
        };
        split(top.declared_separator.unwrap_or_else(|| {
            let best = SEPARATORS.into_iter().min_by_key(|one| Reverse(split(*one).sense(choice)));
            best.unwrap_or(NO_SEPARATOR)
        }))
    }

    pub fn header(&self) -> Option<&Row> {
        self.header_index.map(|index| &self.rows[index])
    }

    pub fn heading(&self, column: usize) -> &str {
        self.header().map_or("", |header| header.text(column))
    }

    pub fn data(&self) -> &[Row] {
        &self.rows[self.header_index.map_or(0, |index| index + 1)..]
    }

    /// The evidence for this separator, the weightiest first.
    fn sense(&self, choice: &Choice) -> impl Ord + use<> {
        let has_named_column = matches!(choice, Choice::Named(_)) && self.header().is_some();
        // Numbers that a separator scatters over several columns speak against it.
        let in_one_column = |likeness| {
            let cells = self.rows.iter().flat_map(|row| row.cells.iter().enumerate());
            let numbers = cells.filter(|(_, cell)| cell.likeness >= likeness);
            commonest(numbers.map(|(column, _)| column)).map(|(_, count)| count)
        };
        let usual = commonest(self.rows.iter().map(|row| row.cells.len()));
        // Exports put a tab before each number to keep it text, which does not make a list a table.
        let is_table = !self.rows.iter().all(Row::is_lone_cell);
        let rows_of_usual_width =
            usual.filter(|(width, _)| is_table && *width > 1).map(|(_, rows)| rows);
        (
            has_named_column,
            in_one_column(Likeness::Scientific),
            in_one_column(Likeness::Shaped),
            self.header().is_some(),
            rows_of_usual_width,
            in_one_column(Likeness::Near),
        )
    }
}

/// The most frequent value, and how often it comes.
fn commonest(values: impl Iterator<Item = usize>) -> Option<(usize, usize)> {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts.into_iter().max_by_key(|(_, count)| *count)
}

/// An open quote may be only where the sample ends. The full reading decides; here the rest is
/// split without regard to quotes.
fn split(top: &Top, separator: u8) -> Vec<Row> {
    let mut found: Vec<Row> = Vec::new();
    let mut resume_at = 0;
    for quoting in [true, false] {
        let mut rows = Rows::new(Lines::new(&top.text[..], "", top.first_line), separator, quoting);
        while let Ok(has_row) = rows.advance() {
            if !has_row {
                return found;
            }
            if rows.line() >= resume_at && !rows.cells().iter().all(is_blank) {
                let cells = rows.cells().iter().take(MAX_COLUMNS).map(cell).collect();
                found.push(Row { line: rows.line(), cells });
            }
        }
        resume_at = rows.line();
    }
    found
}

fn cell(bytes: &[u8]) -> Cell {
    let text = text(bytes);
    Cell { text: text.trim().into(), likeness: Likeness::of(&text) }
}
