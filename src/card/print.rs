//! Fields as the cards print them, and the names and codes of the kinds.

use super::{Card, CardKind, Field};
use crate::codes::{Country, Sex};
use crate::{Date, Lang};

/// GA 2102 §4.6.4.
const MAX_PRINTED_NATIONALITY: usize = 12;

/// The issuer of every 2023 card, which therefore does not store it (adaptation notes §8).
const AUTHORITY_OF_2023: &str = "中华人民共和国国家移民管理局";

/// A printed form. Foreign cards follow GA 2102 §4.6 and §4.7; the others, their own faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// `女 / F` on a foreign card, else `女`.
    Sex,
    /// `1980.01.01` on a foreign card, else `1980年1月1日`.
    Birth,
    /// `巴基斯坦 / PAK`.
    Nationality,
    /// `2023.01.01 - 2032.12.31` on a foreign card, else `2010.03.15-长期`.
    Period,
    /// The note on the previous number.
    PreviousNote,
    /// The issuing authority; on a 2023 card, the fixed one. A 2017 card has none.
    Authority,
}

/// A list of document type codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CodeScheme {
    /// The police's GA/T 2000.156.
    Police,
    /// UnionPay (adaptation notes §18).
    UnionPay,
    /// NetsUnion (adaptation notes §18).
    NetsUnion,
}

impl CardKind {
    /// The document's name.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(self.layout().english_name, self.layout().chinese_name)
    }

    /// The document type code, where one is confirmed.
    pub fn code(self, scheme: CodeScheme) -> Option<&'static str> {
        match scheme {
            CodeScheme::Police if self == CardKind::Resident => Some("111"),
            _ if !self.is_foreign() => None,
            CodeScheme::Police => Some("553"),
            CodeScheme::UnionPay => Some("10"),
            CodeScheme::NetsUnion => Some("09"),
        }
    }
}

impl Card {
    /// A printed form; empty when the card has none. An unreadable date is given as stored.
    pub fn format(&self, form: Form) -> String {
        let foreign = self.kind.is_foreign();
        let dotted =
            |date: Date| format!("{:04}.{:02}.{:02}", date.year(), date.month(), date.day());
        let in_words = |date: Date| format!("{}年{}月{}日", date.year(), date.month(), date.day());
        let date = |field, print: &dyn Fn(Date) -> String| {
            self.date(field).map_or_else(|| self.get(field).to_owned(), print)
        };
        match form {
            Form::Sex => sex(self.sex, foreign).to_owned(),
            Form::Birth if foreign => date(Field::BirthText, &dotted),
            Form::Birth => date(Field::BirthText, &in_words),
            Form::Period => {
                [date(Field::ValidFromText, &dotted), date(Field::ValidToText, &dotted)]
                    .join(if foreign { " - " } else { "-" })
            }
            Form::Nationality if self.is_empty(Field::Nationality) => {
                self.get(Field::NationalityCode).to_owned()
            }
            Form::Nationality => {
                let name: String =
                    self.get(Field::Nationality).chars().take(MAX_PRINTED_NATIONALITY).collect();
                let stored = self.get(Field::NationalityCode);
                let code = Country::by_letters(stored.as_bytes()).map_or(stored, Country::code);
                format!("{name} / {code}")
            }
            Form::Authority if self.kind == CardKind::Foreign2023 => AUTHORITY_OF_2023.to_owned(),
            Form::Authority => self.get(Field::Authority).to_owned(),
            Form::PreviousNote if self.is_empty(Field::PreviousNumber) => String::new(),
            Form::PreviousNote => [
                "持证人曾持有号码为 ",
                self.get(Field::PreviousNumber),
                " 的外国人永久居留身份证。",
            ]
            .concat(),
        }
    }
}

pub(super) fn sex(sex: Sex, foreign: bool) -> &'static str {
    match (sex, foreign) {
        (Sex::Male, true) => "男 / M",
        (Sex::Female, true) => "女 / F",
        (Sex::Male, false) => "男",
        (Sex::Female, false) => "女",
        (Sex::Unknown, _) => "未知",
        (Sex::Unstated, _) => "未说明",
    }
}
