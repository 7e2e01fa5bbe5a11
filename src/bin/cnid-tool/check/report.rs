//! The verdicts and their summary, for a person or as JSON.

use std::borrow::Cow;
use std::fmt::Write;

use cnid::Warnings;
use cnid::codes::Sex;
use cnid::number::{Number, NumberKind};

use crate::console::Console;
use crate::failure::{Exit, Result};
use crate::safe_text::shortened;
use crate::settings::{SETTINGS, pick, tr};
use crate::table::{self, Layout};
use crate::{card_view, json, mask};

const GAP: &str = "  ";

pub struct Verdict<'a> {
    /// None for an argument.
    pub line: Option<u64>,
    pub input: &'a str,
    pub outcome: Result<Number>,
    pub may_hide_rows_to: Option<u64>,
}

#[derive(Default)]
pub struct Report {
    only_problems: bool,
    valid: u64,
    invalid: u64,
    /// Among the valid.
    suspect: u64,
    /// Kept from row to row, to spare an allocation for each.
    text: String,
}

impl Report {
    pub fn new(only_problems: bool) -> Report {
        Report { only_problems, ..Report::default() }
    }

    pub fn total(&self) -> u64 {
        self.valid + self.invalid
    }

    pub fn add(&mut self, console: &mut Console, verdict: &Verdict) -> Result<()> {
        let is_valid = verdict.outcome.is_ok();
        let warnings = verdict.outcome.as_ref().map_or(Warnings::NONE, Number::warnings);
        let is_suspect = is_valid && (warnings.is_suspect() || verdict.may_hide_rows_to.is_some());
        if is_valid {
            self.valid += 1;
            self.suspect += u64::from(is_suspect);
        } else {
            self.invalid += 1;
            console.raise(Exit::Invalid);
        }

        if self.only_problems && is_valid && !is_suspect {
            Ok(())
        } else if SETTINGS.json {
            console.object(|object| verdict.add_to(object, is_suspect))
        } else {
            self.text.clear();
            verdict.describe(&mut self.text, warnings, is_suspect);
            console.line(&self.text)
        }
    }

    pub fn finish(self, console: &mut Console, layout: Option<&Layout>) -> Result<()> {
        let (total, Report { valid, invalid, suspect, .. }) = (self.total(), self);
        if SETTINGS.json {
            return console.object(|object| {
                object.object("summary", |summary| {
                    summary.number("total", total).number("valid", valid);
                    summary.number("invalid", invalid).number("suspect", suspect);
                    if let Some(layout) = layout {
                        summary.number("column", layout.column as u64 + 1);
                        match layout.header_line {
                            Some(line) => summary.number("header_line", line),
                            None => summary.null("header_line"),
                        };
                    }
                });
            });
        }
        let mut summary = tr!(
            "{total} checked: {valid} valid ({suspect} suspect), {invalid} invalid.",
            "共校验 {total} 个：有效 {valid} 个（其中可疑 {suspect} 个），无效 {invalid} 个。",
        );
        if let Some(layout) = layout {
            let column = table::describe(layout.column, &layout.heading);
            summary += &match layout.header_line {
                Some(line) => tr!(
                    " Read {column}, under the header on line {line}.",
                    "号码取自{column}，表头在第 {line} 行。",
                ),
                None => tr!(" Read {column}, with no header.", "号码取自{column}，没有表头。"),
            };
        }
        console.line(&summary)
    }
}

impl Verdict<'_> {
    fn shown_input(&self) -> Cow<'_, str> {
        match &self.outcome {
            Ok(number) if SETTINGS.mask => mask::field("number", number.as_str()),
            // What is no number may be a name or an address.
            _ => shortened(mask::whole(self.input)),
        }
    }

    fn add_to(&self, object: &mut json::Object, is_suspect: bool) {
        if let Some(line) = self.line {
            object.number("line", line);
        }
        object.text("input", &self.shown_input());
        object.flag("valid", self.outcome.is_ok()).flag("suspect", is_suspect);
        match &self.outcome {
            Ok(number) => _ = object.merge(&mask::object(number.to_json())),
            Err(failure) => failure.add_to(object),
        }
        if let Some(line) = self.may_hide_rows_to {
            object.number("quoted_to_line", line);
        }
    }

    fn describe(&self, text: &mut String, warnings: Warnings, is_suspect: bool) {
        if let Some(line) = self.line {
            let (before, after) = pick(("line ", ": "), ("第 ", " 行："));
            write!(text, "{before}{line}{after}").expect("a String takes any write");
        }
        match &self.outcome {
            Ok(number) => {
                let word = match is_suspect {
                    true => pick("suspect", "可疑"),
                    false => pick("valid  ", "有效"),
                };
                text.extend([word, GAP, &mask::field("number", number.as_str())]);
                if self.line.is_none() || number.kind() == NumberKind::Citizen15 {
                    text.extend([GAP, kind(number)]);
                }
                if self.line.is_none() && !SETTINGS.mask {
                    text.push_str(&holder(number));
                }
            }
            Err(failure) => {
                let word = pick("invalid", "无效");
                text.extend([word, GAP, "\"", &self.shown_input(), "\"", GAP, &failure.message]);
            }
        }
        for message in warnings.iter().filter_map(|one| one.message(SETTINGS.lang)) {
            text.extend([GAP, message]);
        }
        if let Some(line) = self.may_hide_rows_to {
            text.push_str(&tr!(
                "  A quoted cell runs to line {line}, and holds what look like more rows. They were not checked: see whether the quotes are meant.",
                "  带引号的单元格延续到第 {line} 行，其中似乎还有其他数据行，均未校验。请确认引号是否有误。",
            ));
        }
    }
}

fn kind(number: &Number) -> &'static str {
    match number.kind() {
        NumberKind::HmtResident => pick("Hong Kong, Macao or Taiwan resident", "港澳台居民"),
        NumberKind::Foreign => pick("foreign permanent resident", "外国永久居留人员"),
        NumberKind::ForeignOld => {
            pick("foreign permanent resident, old number", "外国永久居留人员，旧版号码")
        }
        NumberKind::Citizen15 => {
            pick("citizen, converted from 15 digits", "公民，由 15 位号码转换")
        }
        _ => pick("citizen", "公民"),
    }
}

/// What the number says of its holder, each part after a comma.
fn holder(number: &Number) -> String {
    let region = number.region();
    let parts = [
        if number.sex() == Sex::Unknown { "" } else { card_view::sex(number.sex()) },
        &number.birth().to_string(),
        &[region.province, region.city, region.county].concat(),
        number.country().map_or(number.nationality_code(), |country| country.chinese_name()),
    ];
    parts.iter().filter(|part| !part.is_empty()).flat_map(|part| [pick(", ", "，"), part]).collect()
}
