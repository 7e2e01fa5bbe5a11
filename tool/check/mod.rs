//! `check`: a verdict for each number, from the arguments or from a file.

mod copy;
mod likeness;
mod progress;
mod refusal;
mod repeats;
mod report;
mod verdict;

use std::path::Path;

use cnid::Status;
use cnid::number::{Checks, Number};
use cnid_table::{self as table, Choice, Options, Person, Role, Rounding, Table};

use self::copy::{MarkedCopy, Target};
use self::progress::Progress;
use self::repeats::Repeats;
use self::report::Report;
use self::verdict::Verdict;
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::settings::{pick, tr};
use crate::{args, input};

pub fn run(args: &args::Check, console: &mut Console) -> Result<()> {
    let checks = [
        (Checks::LENIENT, !args.strict),
        (Checks::ALLOW_15_DIGITS, args.allow_15_digits),
        (Checks::REJECT_FUTURE, !args.allow_future),
    ]
    .into_iter()
    .fold(Checks::NONE, |all, (check, is_on)| if is_on { all | check } else { all });

    // Were the last one to win, an unchecked file, sheet or column would pass for checked.
    match (&args.file[..], args.sheet.len(), args.column.len()) {
        ([], ..) => check_arguments(args, checks, console),
        ([file], ..=1, ..=1) => check_file(file, args, checks, console),
        _ => Err(Failure::usage(tr!(
            "Give one --file, and at most one --sheet and one --column. Run the command again for another.",
            "每次只能指定一个 --file、一个 --sheet 和一个 --column，其余的请分次校验。",
        ))),
    }
}

fn check_arguments(args: &args::Check, checks: Checks, console: &mut Console) -> Result<()> {
    let mut report = Report::new(args);
    for argument in &args.numbers {
        let input = table::text(argument.as_encoded_bytes());
        let outcome = match table::is_blank(input.as_bytes()) {
            true => Err(Failure::no_number()),
            false => Number::parse(input.as_bytes(), checks).map_err(Failure::from),
        };
        report.add(console, &Verdict::new(None, &input, outcome))?;
    }
    report.finish(console, None)
}

fn check_file(
    path: &Path,
    args: &args::Check,
    checks: Checks,
    console: &mut Console,
) -> Result<()> {
    let target = args.output.as_deref().map(|output| Target::new(output, path)).transpose()?;
    let input = input::open(path)?;
    let progress = Progress::new(input.size);
    let column = args.column.first().map_or(Choice::Automatic, |text| {
        text.parse().map_or(Choice::Named(text), Choice::Position)
    });
    let sheet = args.sheet.first().map(String::as_str);
    let options = Options { sheet, column, gauge: likeness::gauge };
    let refused = |error| refusal::explain(error, &input.name, &options);
    let (mut table, rounding) =
        Table::open(progress.counting(input.bytes), &options).map_err(refused)?;
    let mut copy = target.map(|target| MarkedCopy::create(target, &table.layout)).transpose()?;
    if copy.is_some() {
        console.outlast_closed_pipe();
    }
    let mut judge = Judge { checks, rounding, repeats: args.duplicates.then(Repeats::default) };
    let (mut report, is_streamed) = (Report::new(args), table.is_streamed);

    while let Some(entry) = table.next_entry().map_err(refused)? {
        let Role::Person(person) = &entry.role else {
            report.asides += u64::from(matches!(entry.role, Role::Aside));
            copy.iter_mut().try_for_each(|copy| copy.add(&entry, None))?;
            continue;
        };
        let verdict = judge.verdict(entry.record.line, person)?;
        report.add(console, &verdict)?;
        copy.iter_mut().try_for_each(|copy| copy.add(&entry, Some(&verdict)))?;
        progress.show(console, report.total(), is_streamed)?;
    }
    copy.map(MarkedCopy::finish).transpose()?;
    report.finish(console, Some(&table.layout))
}

/// Judges each row in the light of the others.
struct Judge {
    checks: Checks,
    rounding: Rounding,
    repeats: Option<Repeats>,
}

impl Judge {
    fn verdict<'a>(&mut self, line: u64, person: &'a Person) -> Result<Verdict<'a>> {
        let input = &*person.number;
        let (mut is_rounded, mut is_other_document) = (false, false);
        let outcome = if table::is_blank(input.as_bytes()) {
            Err(Failure::no_number())
        } else if person.has_other_document && person.may_hide_rows_to.is_none() {
            is_other_document = true;
            Err(Failure::other_document())
        } else {
            Number::parse(input.as_bytes(), self.checks)
                .inspect(|_| is_rounded = self.rounding.explains(input, false))
                .map_err(|error| self.explain(error, person))
        };
        let mut verdict = Verdict::new(Some(line), input, outcome);
        verdict.is_rounded = is_rounded;
        verdict.is_other_document = is_other_document;
        verdict.may_hide_rows_to = person.may_hide_rows_to;
        if let (Some(repeats), Ok(number)) = (&mut self.repeats, &verdict.outcome) {
            verdict.first_line = repeats.first_line(number, line)?;
        }
        Ok(verdict)
    }

    fn explain(&mut self, error: cnid::Error, person: &Person) -> Failure {
        if error.status() == Status::CheckDigit && self.rounding.explains(&person.number, true) {
            Failure::rounded()
        } else if person.may_be_header {
            Failure::from(error).advising(pick(
                "If this row is the header, give its text to --column.",
                "如果这一行是表头，请用 --column 指定该列名。",
            ))
        } else {
            error.into()
        }
    }
}
