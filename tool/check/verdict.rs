//! What was found of one number, for a person or as JSON.

use std::borrow::Cow;

use cnid::Warnings;
use cnid::codes::Sex;
use cnid::number::{Number, NumberKind};

use crate::failure::Result;
use crate::json::{self, push_number};
use crate::safe_text::shortened;
use crate::settings::{SETTINGS, pick, tr};
use crate::{card_view, mask};

const GAP: &str = "  ";

pub struct Verdict<'a> {
    /// None for an argument.
    pub line: Option<u64>,
    pub input: &'a str,
    pub outcome: Result<Number>,
    warnings: Warnings,
    pub is_other_document: bool,
    /// It may be one of its column's rounded numbers.
    pub is_rounded: bool,
    pub may_hide_rows_to: Option<u64>,
    /// Of the earlier row with this number.
    pub first_line: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grade {
    Valid,
    Other,
    Suspect,
    Repeated,
    Invalid,
}

impl Grade {
    pub fn word(self) -> &'static str {
        match self {
            Grade::Valid => pick("valid", "有效"),
            Grade::Other => pick("other", "其他证件"),
            Grade::Suspect => pick("suspect", "可疑"),
            Grade::Repeated => pick("repeated", "重复"),
            Grade::Invalid => pick("invalid", "无效"),
        }
    }

    pub fn is_problem(self) -> bool {
        !matches!(self, Grade::Valid | Grade::Other)
    }
}

impl<'a> Verdict<'a> {
    pub fn new(line: Option<u64>, input: &'a str, outcome: Result<Number>) -> Verdict<'a> {
        Verdict {
            line,
            input,
            warnings: outcome.as_ref().map_or(Warnings::NONE, Number::warnings),
            outcome,
            is_other_document: false,
            is_rounded: false,
            may_hide_rows_to: None,
            first_line: None,
        }
    }

    pub fn is_suspect(&self) -> bool {
        self.outcome.is_ok()
            && (self.warnings.is_suspect() || self.is_rounded || self.may_hide_rows_to.is_some())
    }

    pub fn grade(&self) -> Grade {
        match self.outcome {
            Err(_) if self.is_other_document => Grade::Other,
            Err(_) => Grade::Invalid,
            Ok(_) if self.first_line.is_some() => Grade::Repeated,
            Ok(_) if self.is_suspect() => Grade::Suspect,
            Ok(_) => Grade::Valid,
        }
    }

    fn shown_input(&self) -> Cow<'_, str> {
        match &self.outcome {
            Ok(number) if SETTINGS.mask => mask::field("number", number.as_str()),
            // What is no number may be a name or an address.
            _ => shortened(mask::whole(self.input)),
        }
    }

    pub fn add_to(&self, object: &mut json::Object) {
        if let Some(line) = self.line {
            object.number("line", line);
        }
        object.text("input", &self.shown_input());
        object.flag("valid", self.outcome.is_ok()).flag("suspect", self.is_suspect());
        match &self.outcome {
            Ok(number) if SETTINGS.mask => {
                let mut clear = String::new();
                json::write(&mut clear, |object| self.add_number(object, number));
                object.merge(&mask::object(clear));
            }
            Ok(number) => self.add_number(object, number),
            Err(failure) => failure.add_to(object),
        }
        if self.is_other_document {
            object.flag("other", true);
        }
        if let Some(line) = self.first_line {
            object.number("first_line", line);
        }
        if let Some(line) = self.may_hide_rows_to {
            object.number("quoted_to_line", line);
        }
    }

    /// The members of `Number::to_json`, without its allocations. A test holds the two together.
    fn add_number(&self, object: &mut json::Object, number: &Number) {
        let rounded = if self.is_rounded { Warnings::SPREADSHEET } else { Warnings::NONE };
        let warnings = match self.warnings | rounded {
            Warnings::NONE => Vec::new(),
            all => all.iter().filter_map(|one| one.name()?.strip_prefix("CNID_WARN_")).collect(),
        };
        let (birth, region) = (number.birth(), number.region());
        object
            .word("kind", number.kind().id())
            .texts("warnings", &warnings)
            .number("sex", number.sex() as u64)
            .quoted("birth", |out| {
                push_number(out, birth.year().into(), 4);
                for part in [birth.month(), birth.day()] {
                    out.push('-');
                    push_number(out, part.into(), 2);
                }
            })
            .word("number", number.as_str())
            .quoted("region_code", |out| push_number(out, number.region_code().into(), 1))
            .word("province", region.province)
            .word("city", region.city)
            .word("county", region.county)
            .word("nationality_code", number.nationality_code())
            .word("nationality", number.country().map_or("", |country| country.chinese_name()));
    }

    pub fn describe(&self, text: &mut String) {
        if let Some(line) = self.line {
            text.push_str(pick("line ", "第 "));
            push_number(text, line, 1);
            text.push_str(pick(": ", " 行："));
        }
        // The shortest words are padded, to keep the numbers in a column.
        let word = self.grade().word();
        text.extend([word, if word.len() == "valid".len() { GAP } else { "" }, GAP]);
        match &self.outcome {
            Ok(number) => {
                text.push_str(&mask::field("number", number.as_str()));
                if self.line.is_none() || number.kind() == NumberKind::Citizen15 {
                    text.extend([GAP, kind(number)]);
                }
                if self.line.is_none() && !SETTINGS.mask {
                    text.push_str(&holder(number));
                }
            }
            Err(_) => text.extend(["\"", &self.shown_input(), "\""]),
        }
        self.add_causes(text, GAP);
    }

    /// Appends each thing that there is to say of the number, after `gap`.
    pub fn add_causes(&self, text: &mut String, gap: &str) {
        if let Err(failure) = &self.outcome {
            text.extend([gap, &failure.message]);
        }
        if let Some(line) = self.first_line {
            text.extend([
                gap,
                &tr!("The number first stood on line {line}.", "与第 {line} 行的号码重复。"),
            ]);
        }
        if self.is_rounded && !self.warnings.contains(Warnings::SPREADSHEET) {
            text.extend([gap, pick(
                "This column's numbers were rounded as floating-point values, so the last digits may be wrong. Check them with the holder.",
                "此列号码曾被当作浮点数舍入，末几位可能有误，请与持证人核对。",
            )]);
        }
        // Most numbers have none, and looking at each bit takes a twentieth of a run.
        if self.warnings != Warnings::NONE {
            let messages = self.warnings.iter().filter_map(|one| one.message(SETTINGS.lang));
            messages.for_each(|message| text.extend([gap, message]));
        }
        if let Some(line) = self.may_hide_rows_to {
            text.extend([gap, &tr!(
                "A quoted cell runs to line {line}, and holds what look like more rows. They were not checked: see whether the quotes are meant.",
                "带引号的单元格延续到第 {line} 行，其中似乎还有其他数据行，均未校验。请确认引号是否有误。",
            )]);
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
