//! Finding the sheet with the numbers. Where two could be meant, the user must say which.

use super::sheet::Sheet;
use crate::column::{Promise, promise};
use crate::error::{Error, Listed, Result};
use crate::headings::is_named;
use crate::options::{Choice, Options};

pub fn sheet(mut sheets: Vec<Sheet>, options: &Options) -> Result<Sheet> {
    let index = match options.sheet {
        Some(wanted) => named(&sheets, wanted)?,
        None => likeliest(&mut sheets, options)?,
    };
    Ok(if index < sheets.len() { sheets.swap_remove(index) } else { Sheet::default() })
}

/// A name comes before a position, since sheets are named 2024 or 1.
fn named(sheets: &[Sheet], wanted: &str) -> Result<usize> {
    if sheets.iter().all(|sheet| sheet.name.is_none()) {
        return Err(Error::NoSheets);
    }
    let names = || sheets.iter().map(|sheet| sheet.name.as_deref().unwrap_or_default());
    let found = names()
        .position(|name| name == wanted)
        .or_else(|| names().position(|name| is_named(name, wanted)))
        .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|at| *at < sheets.len()));
    found.ok_or_else(|| Error::NoSheet(list(sheets, 0..sheets.len())))
}

fn likeliest(sheets: &mut [Sheet], options: &Options) -> Result<usize> {
    let filled: Vec<_> = (0..sheets.len()).filter(|at| !sheets[*at].is_empty()).collect();
    if filled.len() < 2 {
        return Ok(filled.first().copied().unwrap_or(0));
    }
    let ranks: Vec<_> = filled.iter().map(|at| rank(&mut sheets[*at], options)).collect();
    let best = ranks.iter().max();
    let tied = filled.iter().zip(&ranks).filter(|(_, rank)| Some(*rank) == best);
    let tied = list(sheets, tied.map(|(at, _)| *at));
    match tied[..] {
        _ if best == Some(&None) => Err(Error::NoSheet(tied)),
        [(at, _)] => Ok(at),
        _ => Err(Error::SeveralSheets(tied)),
    }
}

/// A hidden sheet counts only when no other has numbers or their heading.
fn rank(sheet: &mut Sheet, options: &Options) -> Option<impl Ord + use<>> {
    let sample = sheet.sample(options).ok()?;
    let has_named_column = matches!(options.column, Choice::Named(_)) && sample.header().is_some();
    let promise = promise(&sample);
    let is_evident = !sheet.is_hidden && promise >= Promise::Heading;
    let rank = (has_named_column, is_evident, promise, !sheet.is_hidden);
    (has_named_column || promise > Promise::None).then_some(rank)
}

fn list(sheets: &[Sheet], indexes: impl Iterator<Item = usize>) -> Listed {
    indexes.map(|at| (at, sheets[at].name.clone().unwrap_or_default())).collect()
}
