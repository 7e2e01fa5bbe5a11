//! `check`: a verdict for each number, from the arguments or from a file.

mod progress;
mod report;

use std::path::Path;

use cnid::number::{Checks, Number};

use self::progress::Progress;
use self::report::{Report, Verdict};
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::settings::{pick, tr};
use crate::table::{self, Choice, Table};
use crate::{args, input};

pub fn run(args: &args::Check, console: &mut Console) -> Result<()> {
    let checks = [
        (Checks::LENIENT, !args.strict),
        (Checks::ALLOW_15_DIGITS, args.allow_15_digits),
        (Checks::REJECT_FUTURE, !args.allow_future),
    ]
    .into_iter()
    .fold(Checks::NONE, |all, (check, is_on)| if is_on { all | check } else { all });
    let report = Report::new(args.only_problems);

    // Were the last one to win, an unchecked file or column would pass for checked.
    match (&args.file[..], &args.column[..]) {
        ([], _) => check_arguments(args, checks, report, console),
        ([file], [] | [_]) => {
            let choice = Choice::parse(args.column.first().map(String::as_str));
            check_file(file, &choice, checks, report, console)
        }
        _ => Err(Failure::usage(tr!(
            "Give one --file and at most one --column. Run the command again for another.",
            "每次只能指定一个 --file 和一个 --column，其余的请分次校验。",
        ))),
    }
}

fn check_arguments(
    args: &args::Check,
    checks: Checks,
    mut report: Report,
    console: &mut Console,
) -> Result<()> {
    for argument in &args.numbers {
        let input = table::text(argument.as_encoded_bytes());
        let outcome = judge(&input, checks);
        report.add(
            console,
            &Verdict { line: None, input: &input, outcome, may_hide_rows_to: None },
        )?;
    }
    report.finish(console, None)
}

fn check_file(
    path: &Path,
    choice: &Choice,
    checks: Checks,
    mut report: Report,
    console: &mut Console,
) -> Result<()> {
    let input = input::open(path)?;
    let progress = Progress::new(input.size);
    let mut table = Table::open(progress.counting(input.bytes), &input.name, choice)?;
    while let Some(entry) = table.next()? {
        let mut outcome = judge(&entry.cell, checks);
        if entry.may_be_header {
            outcome = outcome.map_err(|failure| {
                failure.advising(pick(
                    "If this row is the header, give its text to --column.",
                    "如果这一行是表头，请用 --column 指定该列名。",
                ))
            });
        }
        let (line, may_hide_rows_to) = (Some(entry.line), entry.may_hide_rows_to);
        report.add(console, &Verdict { line, input: &entry.cell, outcome, may_hide_rows_to })?;
        progress.show(console, report.total())?;
    }
    report.finish(console, Some(&table.layout))
}

fn judge(input: &str, checks: Checks) -> Result<Number> {
    if table::is_blank(input.as_bytes()) {
        return Err(Failure::no_number());
    }
    Ok(Number::parse(input.as_bytes(), checks)?)
}
