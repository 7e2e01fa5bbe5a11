//! The top of a text file, split into cells by the separator that makes most sense of it.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::BufRead;

use crate::encoding::is_blank;
use crate::error::{Error, Result};
use crate::lines::Lines;
use crate::options::{Choice, Gauge, Likeness, Options};
use crate::record::Row;
use crate::rows::{Dialect, NO_SEPARATOR, Rows, is_rule};
use crate::sample::{MAX_ROWS, Sample, gather};

const MAX_BYTES: usize = 256 << 10;

/// Among equals the first wins.
const SEPARATORS: [u8; 5] = [NO_SEPARATOR, b',', b'\t', b';', b'|'];

/// The first lines that hold anything, each with an LF.
pub struct Top {
    pub text: Vec<u8>,
    pub first_line: u64,
    /// From Excel's `sep=` line.
    declared_separator: Option<u8>,
}

impl Top {
    pub fn read(lines: &mut Lines<impl BufRead>) -> Result<Top> {
        let mut top = Top { text: Vec::new(), first_line: 1, declared_separator: None };
        let (mut filled_lines, mut start) = (0, 0);
        while filled_lines < MAX_ROWS && start < MAX_BYTES && lines.append_to(&mut top.text)? {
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
        Ok(top)
    }

    /// The dialect that makes most sense of these lines, and what it makes of them.
    pub fn sample(&self, options: &Options) -> (Dialect, Sample) {
        let choice = options.column;
        let sample = |separator| {
            let is_drawn = separator == b'|' && self.text.split(|it| *it == b'\n').any(is_rule);
            let dialect = Dialect { separator, is_drawn };
            (dialect, Sample::new(self.split(dialect, options.gauge), choice))
        };
        sample(self.declared_separator.unwrap_or_else(|| {
            let possible = |one: &u8| *one == NO_SEPARATOR || self.text.contains(one);
            let best = SEPARATORS.into_iter().filter(possible);
            best.min_by_key(|one| Reverse(sense(&sample(*one).1, choice))).unwrap_or(NO_SEPARATOR)
        }))
    }

    /// An open quote may be only where the sample ends. The full reading decides; here the rest is
    /// split without regard to quotes.
    fn split(&self, dialect: Dialect, gauge: Gauge) -> Vec<Row> {
        let read = |text, line, quoting, found: &mut _| {
            gather(&mut Rows::new(Lines::new(text, line), dialect, quoting), gauge, found)
        };
        let mut found = Vec::new();
        if let Err(Error::UnclosedQuote { line }) =
            read(&self.text[..], self.first_line, true, &mut found)
        {
            let rest = self
                .text
                .splitn(1 + (line - self.first_line) as usize, |byte| *byte == b'\n')
                .last();
            drop(read(rest.unwrap_or_default(), line, false, &mut found));
        }
        found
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

/// The evidence for a separator, the weightiest first.
fn sense(sample: &Sample, choice: Choice) -> impl Ord + use<> {
    let has_named_column = matches!(choice, Choice::Named(_)) && sample.header().is_some();
    // Numbers that a separator scatters over several columns speak against it.
    let in_one_column = |likeness| {
        let cells = sample.rows.iter().flat_map(|row| row.cells.iter().enumerate());
        let numbers = cells.filter(|(_, cell)| cell.likeness >= likeness);
        commonest(numbers.map(|(column, _)| column)).map(|(_, count)| count)
    };
    let usual = commonest(sample.rows.iter().map(|row| row.cells.len()));
    // Exports put a tab before each number to keep it text, which does not make a list a table.
    let is_table = !sample.rows.iter().all(Row::is_lone_cell);
    let rows_of_usual_width =
        usual.filter(|(width, _)| is_table && *width > 1).map(|(_, rows)| rows);
    (
        has_named_column,
        in_one_column(Likeness::Scientific),
        in_one_column(Likeness::Shaped),
        sample.header().is_some(),
        rows_of_usual_width,
        in_one_column(Likeness::Near),
    )
}

/// The most frequent value, and how often it comes.
fn commonest(values: impl Iterator<Item = usize>) -> Option<(usize, usize)> {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts.into_iter().max_by_key(|(_, count)| *count)
}
