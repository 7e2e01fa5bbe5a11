//! `specimen`: the record of a made-up holder, with the fields that the user overrides.

use std::io::{self, IsTerminal};

use cnid::card::{Card, CardKind, Field};
use cnid::codes::Sex;

use crate::console::{Console, write_stdout};
use crate::failure::{Failure, Result};
use crate::settings::{SETTINGS, tr};
use crate::{args, card_view, input, kind, mask, output};

pub fn run(args: &args::Specimen, console: &mut Console) -> Result<()> {
    let to_stdout = input::is_dash(&args.output);
    if to_stdout {
        console.reserve_stdout();
    }
    let mut card = Card::specimen(kind::named(&args.kind).ok_or_else(|| {
        let (kind, kinds) = (mask::quoted(&args.kind), kind::names());
        Failure::usage(tr!(
            "There is no kind {kind}. Use one of: {kinds}.",
            "没有 {kind} 这种证件类型。可用的值：{kinds}。",
        ))
    })?);
    for assignment in &args.set {
        assign(&mut card, assignment)?;
    }
    let record = card.encode()?;

    if !to_stdout {
        output::save(&args.output, &record)?;
    } else if io::stdout().is_terminal() {
        return Err(Failure::usage(tr!(
            "The record is binary, and would garble the terminal. Use --output FILE, or a pipe.",
            "测试数据是二进制的，不能显示在终端上。请使用 --output 文件，或使用管道。",
        )));
    } else {
        write_stdout(&record)?;
    }
    // A faulty record may be just what is wanted, but it should be no surprise.
    if !SETTINGS.json {
        for warning in Card::parse(&record)?.warnings().iter() {
            console.note(&card_view::warning(warning));
        }
    }
    Ok(())
}

fn assign(card: &mut Card, assignment: &str) -> Result<()> {
    let kind = card.kind();
    let (key, value) = assignment.split_once('=').ok_or_else(|| unknown_field(kind, assignment))?;
    // The library falls back on the shown name, which would undo the clearing of a stored one.
    card.set(Field::Name, "")?;
    match key {
        "name" => {
            card.set(Field::ChineseName, "")?;
            card.set(Field::EnglishName, "")?;
            card.set(Field::Name, value)?;
            *card = Card::parse(&card.encode()?)?;
        }
        "sex" => card.set_sex(value.parse().ok().and_then(Sex::from_code).ok_or_else(|| {
            Failure::usage(tr!(
                "sex is 1 (male), 2 (female), 0 (unknown) or 9 (unstated).",
                "sex 应为 1（男）、2（女）、0（未知）或 9（未说明）。",
            ))
        })?),
        "birth" => card.set(Field::BirthText, &stored_date(value))?,
        "valid_from" => card.set(Field::ValidFromText, &stored_date(value))?,
        "valid_to" => card.set(Field::ValidToText, &stored_date(value))?,
        _ => {
            let field = stored_fields(kind).find(|field| field.name() == key);
            card.set(field.ok_or_else(|| unknown_field(kind, key))?, value)?;
        }
    }
    Ok(())
}

/// `1990-01-31` loses its hyphens. Anything else, such as `长期`, is stored as it is.
fn stored_date(text: &str) -> String {
    match text.as_bytes() {
        [_, _, _, _, b'-', _, _, b'-', _, _] => text.replace('-', ""),
        _ => text.to_owned(),
    }
}

fn stored_fields(kind: CardKind) -> impl Iterator<Item = Field> {
    let is_stored = move |field: &Field| kind.spans().any(|(name, _)| name == field.name());
    Field::ALL.iter().copied().filter(is_stored)
}

fn unknown_field(kind: CardKind, given: &str) -> Failure {
    let stored = stored_fields(kind).map(|field| field.name().trim_end_matches("_text"));
    let fields = ["name", "sex"].into_iter().chain(stored).collect::<Vec<_>>().join(", ");
    let given = mask::quoted(given);
    Failure::usage(tr!(
        "Cannot set {given}. Use --set FIELD=VALUE with one of this kind's fields: {fields}.",
        "无法设置 {given}。请使用 --set 字段=值，该类证件的字段有：{fields}。",
    ))
}
