//! Finding the sheet with the numbers. Where two could be meant, the user must say which.

use super::sheet::Sheet;
use crate::failure::{Failure, Result};
use crate::mask;
use crate::settings::{pick, tr};
use crate::table::choice::Choice;
use crate::table::column::{MAX_LISTED, Promise, promise};
use crate::table::headings::is_named;
use crate::table::sample::Sample;

pub fn sheet(mut sheets: Vec<Sheet>, wanted: Option<&str>, choice: &Choice) -> Result<Sheet> {
    let index = match wanted {
        Some(wanted) => named(&sheets, wanted)?,
        None => likeliest(&sheets, choice)?,
    };
    Ok(if index < sheets.len() { sheets.swap_remove(index) } else { Sheet::default() })
}

/// A name comes before a position, since sheets are named 2024 or 1.
fn named(sheets: &[Sheet], wanted: &str) -> Result<usize> {
    if sheets.iter().all(|sheet| sheet.name.is_none()) {
        return Err(Failure::no_sheets());
    }
    let names = || sheets.iter().map(|sheet| sheet.name.as_deref().unwrap_or_default());
    let found = names()
        .position(|name| name == wanted)
        .or_else(|| names().position(|name| is_named(name, wanted)))
        .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|at| *at < sheets.len()));
    found.ok_or_else(|| {
        let (wanted, all) = (mask::quoted(wanted), list(sheets, 0..sheets.len()));
        Failure::sheet(tr!(
            "There is no sheet {wanted}. Give --sheet the name or the position of one of these: {all}.",
            "没有工作表 {wanted}。请用 --sheet 指定下列工作表之一的名称或序号：{all}。",
        ))
    })
}

fn likeliest(sheets: &[Sheet], choice: &Choice) -> Result<usize> {
    let filled: Vec<_> = (0..sheets.len()).filter(|at| !sheets[*at].is_empty()).collect();
    if filled.len() < 2 {
        return Ok(filled.first().copied().unwrap_or(0));
    }
    let ranks: Vec<_> = filled.iter().map(|at| rank(&sheets[*at], choice)).collect();
    let best = ranks.iter().max();
    let tied = || filled.iter().zip(&ranks).filter(|(_, rank)| Some(*rank) == best);
    let all = list(sheets, tied().map(|(at, _)| *at));
    match tied().collect::<Vec<_>>()[..] {
        [(at, _)] if best != Some(&None) => Ok(*at),
        _ if best == Some(&None) => Err(Failure::sheet(tr!(
            "No sheet has a column that looks like ID numbers. Choose one with --sheet, and its column with --column: {all}.",
            "没有哪个工作表含有像证件号码的列。请用 --sheet 指定工作表，用 --column 指定列：{all}。",
        ))),
        _ => Err(Failure::sheet(tr!(
            "The numbers could be in more than one sheet: {all}. Choose one with --sheet.",
            "号码可能在多个工作表中：{all}。请用 --sheet 指定其中一个。",
        ))),
    }
}

/// A hidden sheet counts only when no other has numbers or their heading.
fn rank(sheet: &Sheet, choice: &Choice) -> Option<impl Ord + use<>> {
    let sample = Sample::new(sheet.top().0, choice);
    let has_named_column = matches!(choice, Choice::Named(_)) && sample.header().is_some();
    let promise = promise(&sample);
    let is_evident = !sheet.is_hidden && promise >= Promise::Heading;
    (has_named_column || promise > Promise::None).then_some((
        has_named_column,
        is_evident,
        promise,
        !sheet.is_hidden,
    ))
}

fn list(sheets: &[Sheet], indexes: impl Iterator<Item = usize>) -> String {
    let describe = |at: usize| {
        format!("{} {}", at + 1, mask::quoted(sheets[at].name.as_deref().unwrap_or_default()))
    };
    indexes.take(MAX_LISTED).map(describe).collect::<Vec<_>>().join(pick(", ", "、"))
}
