//! A card's fields, warnings and review, for a person or as JSON.

use cnid::card::{Card, Field, Notes};
use cnid::codes::Sex;
use cnid::{Date, Warnings};

use crate::console::Console;
use crate::failure::{Exit, Result};
use crate::settings::{SETTINGS, pick, tr};
use crate::{json, mask};

/// A suspect warning means broken or contradictory data, unless it only marks the simulator.
pub fn verdict(card: &Card) -> Exit {
    let is_fault = |warning: Warnings| warning.is_suspect() && warning != Warnings::SIMULATED;
    if card.warnings().iter().any(is_fault) { Exit::Invalid } else { Exit::Valid }
}

pub fn add_to(object: &mut json::Object, card: &Card) {
    object.merge(&mask::object(card.to_json()));
}

pub fn print(console: &mut Console, card: &Card) -> Result<()> {
    let text = |field: Field| mask::field(field.name(), card.get(field)).into_owned();
    let date = |date: Option<Date>, stored| match date {
        Some(date) => mask::whole(&date.to_string()).to_owned(),
        None => text(stored),
    };
    let coded = |name, code| {
        let both = format!("{} {}", card.get(name), card.get(code));
        mask::whole(both.trim()).to_owned()
    };
    let valid_to = match card.is_long_term() {
        true => pick("long term (长期)", "长期").to_owned(),
        false => date(card.valid_to(), Field::ValidToText),
    };
    let rows = [
        (pick("Kind", "证件类型"), card.kind().name(SETTINGS.lang).to_owned()),
        (pick("Name", "姓名"), text(Field::ChineseName)),
        (pick("English name", "英文姓名"), text(Field::EnglishName)),
        (pick("Sex", "性别"), sex(card.sex()).to_owned()),
        (pick("Ethnicity", "民族"), coded(Field::Ethnicity, Field::EthnicityCode)),
        (pick("Nationality", "国籍"), coded(Field::Nationality, Field::NationalityCode)),
        (pick("Birth", "出生日期"), date(card.birth(), Field::BirthText)),
        (pick("Address", "住址"), text(Field::Address)),
        (pick("Number", "证件号码"), text(Field::Number)),
        (pick("Authority", "签发机关"), text(Field::Authority)),
        (pick("Authority code", "受理机关代码"), text(Field::AuthorityCode)),
        (pick("Valid from", "有效期起始"), date(card.valid_from(), Field::ValidFromText)),
        (pick("Valid to", "有效期截止"), valid_to),
        (pick("Pass number", "通行证号码"), text(Field::PassNumber)),
        (pick("Issue or version", "签发次数或版本"), text(Field::IssueCount)),
        (pick("Previous link", "既往号码关联项"), text(Field::PreviousLink)),
        (pick("Previous number", "既往号码"), text(Field::PreviousNumber)),
        (pick("Or", "或"), text(Field::PreviousNumberAlt)),
    ];
    for (label, value) in rows.iter().filter(|(_, value)| !value.is_empty()) {
        print_row(console, label, value)?;
    }
    for one in card.warnings().iter() {
        let label =
            if one.is_suspect() { pick("Suspect", "可疑") } else { pick("Note", "提示") };
        print_row(console, label, &warning(one))?;
    }
    Ok(())
}

/// The review's notes, each with its name in JSON and what it means.
fn notes(card: &Card) -> Vec<(&'static str, &'static str)> {
    let term = pick(
        "The term does not fit this kind of card and the holder's age. Check where the data came from.",
        "有效期限与证件类型或持证人年龄不符，请核实数据来源。",
    );
    let field = pick(
        "A required field is blank or misshapen. Check where the data came from.",
        "必填字段为空或格式不对，请核实数据来源。",
    );
    let found = card.review();
    [(Notes::TERM, "TERM", term), (Notes::FIELD, "FIELD", field)]
        .into_iter()
        .filter_map(|(note, name, message)| found.contains(note).then_some((name, message)))
        .collect()
}

pub fn add_review_to(object: &mut json::Object, card: &Card) {
    object.texts("notes", &notes(card).iter().map(|(name, _)| name).collect::<Vec<_>>());
}

pub fn print_review(console: &mut Console, card: &Card) -> Result<()> {
    notes(card).iter().try_for_each(|(name, message)| {
        let text = tr!("{message} (CNID_NOTE_{name})", "{message}（CNID_NOTE_{name}）");
        print_row(console, pick("Review", "复核"), &text)
    })
}

pub fn print_row(console: &mut Console, label: &str, value: &str) -> Result<()> {
    const LABEL_COLUMNS: usize = 18;
    let columns: usize = label.chars().map(|c| if c.is_ascii() { 1 } else { 2 }).sum();
    let gap = LABEL_COLUMNS.saturating_sub(columns).max(1);
    console.line(&format!("{label}{:gap$}{value}", ""))
}

pub fn warning(one: Warnings) -> String {
    let message = one.message(SETTINGS.lang).unwrap_or_default();
    let name = one.name().unwrap_or_default();
    tr!("{message} ({name})", "{message}（{name}）")
}

pub fn sex(sex: Sex) -> &'static str {
    match sex {
        Sex::Male => pick("male", "男"),
        Sex::Female => pick("female", "女"),
        Sex::Unknown => pick("unknown", "未知"),
        Sex::Unstated => pick("unstated", "未说明"),
    }
}
