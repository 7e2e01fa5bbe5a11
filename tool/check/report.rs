//! Printing the verdicts, and their summary.

use cnid_table::Layout;

use super::refusal::describe;
use super::verdict::{Grade, Verdict};
use crate::console::Console;
use crate::failure::{Exit, Result};
use crate::settings::{SETTINGS, tr};
use crate::{args, json, mask};

#[derive(Default)]
pub struct Report {
    only_problems: bool,
    valid: u64,
    invalid: u64,
    other: u64,
    /// Among the valid.
    suspect: u64,
    /// Among the valid. None unless they are looked for.
    repeated: Option<u64>,
    /// Rows that are nobody's.
    pub asides: u64,
    /// Kept from row to row, to spare an allocation for each.
    text: String,
}

impl Report {
    pub fn new(args: &args::Check) -> Report {
        let repeated = args.duplicates.then_some(0);
        Report { only_problems: args.only_problems, repeated, ..Report::default() }
    }

    pub fn total(&self) -> u64 {
        self.valid + self.invalid + self.other
    }

    pub fn add(&mut self, console: &mut Console, verdict: &Verdict) -> Result<()> {
        let grade = verdict.grade();
        match grade {
            Grade::Invalid => self.invalid += 1,
            Grade::Other => self.other += 1,
            Grade::Valid | Grade::Suspect | Grade::Repeated => self.valid += 1,
        }
        self.suspect += u64::from(verdict.is_suspect());
        if let Some(repeated) = &mut self.repeated {
            *repeated += u64::from(grade == Grade::Repeated);
        }
        if matches!(grade, Grade::Invalid | Grade::Repeated) {
            console.raise(Exit::Invalid);
        }

        if self.only_problems && !grade.is_problem() {
            Ok(())
        } else if SETTINGS.json {
            console.object(|object| verdict.add_to(object))
        } else {
            self.text.clear();
            verdict.describe(&mut self.text);
            console.line(&self.text)
        }
    }

    pub fn finish(self, console: &mut Console, layout: Option<&Layout>) -> Result<()> {
        if SETTINGS.json {
            console.object(|object| _ = object.object("summary", |all| self.add_to(all, layout)))
        } else {
            console.line(&(self.counts() + &layout.map(place).unwrap_or_default()))
        }
    }

    fn add_to(&self, summary: &mut json::Object, layout: Option<&Layout>) {
        summary.number("total", self.total()).number("valid", self.valid);
        summary.number("invalid", self.invalid).number("suspect", self.suspect);
        let Some(layout) = layout else { return };
        summary.number("other", self.other);
        if let Some(repeated) = self.repeated {
            summary.number("repeated", repeated);
        }
        if let Some(sheet) = &layout.sheet {
            summary.text("sheet", mask::whole(sheet));
        }
        summary.number("column", layout.column as u64 + 1);
        match layout.header_line {
            Some(line) => summary.number("header_line", line),
            None => summary.null("header_line"),
        };
    }

    fn counts(&self) -> String {
        let (total, Report { valid, invalid, suspect, other, asides, .. }) = (self.total(), self);
        let mut text = tr!(
            "{total} checked: {valid} valid ({suspect} suspect), {invalid} invalid",
            "共校验 {total} 个：有效 {valid} 个（其中可疑 {suspect} 个），无效 {invalid} 个",
        );
        if *other > 0 {
            text += &tr!(", {other} of other documents", "，其他证件 {other} 个");
        }
        text += &tr!(".", "。");
        if let Some(repeated) = self.repeated {
            text += &tr!(" Repeated: {repeated}.", "重复 {repeated} 个。");
        }
        if *asides > 0 {
            text += &tr!(
                " Rows passed over as totals, units or notes: {asides}.",
                "已跳过合计、单位、备注等 {asides} 行。",
            );
        }
        text
    }
}

fn place(layout: &Layout) -> String {
    let mut column = describe(layout.column, &layout.heading);
    if let Some(sheet) = layout.sheet.as_deref().map(mask::quoted) {
        column = tr!("{column} of sheet {sheet}", "工作表 {sheet} 的{column}");
    }
    match layout.header_line {
        Some(line) => tr!(
            " Read {column}, under the header on line {line}.",
            "号码取自{column}，表头在第 {line} 行。",
        ),
        None => tr!(" Read {column}, with no header.", "号码取自{column}，没有表头。"),
    }
}
