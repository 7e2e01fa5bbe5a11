//! Help, and usage errors in our own words: clap's are English and repeat arguments raw.

use clap::error::{ContextKind, ErrorKind};

use crate::console::Console;
use crate::failure::{Exit, Failure, Result};
use crate::mask;
use crate::settings::{SETTINGS, tr};

pub fn explain(error: &clap::Error, console: &mut Console) -> Result<()> {
    match error.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => {
            error.render().to_string().lines().try_for_each(|line| console.line(line))
        }
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand if !SETTINGS.json => {
            error.render().to_string().lines().for_each(|line| console.note(line));
            console.raise(Exit::Trouble);
            Ok(())
        }
        _ => {
            let (cause, remedy) = (cause(error), remedy(error));
            Err(Failure::usage(tr!("{cause} {remedy}", "{cause}{remedy}")))
        }
    }
}

fn context(error: &clap::Error, kind: ContextKind) -> Option<String> {
    error.get(kind).map(ToString::to_string).filter(|text| !text.is_empty())
}

fn cause(error: &clap::Error) -> String {
    let text = |kind| context(error, kind).unwrap_or_default();
    let arg = text(ContextKind::InvalidArg);
    match error.kind() {
        ErrorKind::InvalidSubcommand => {
            let command = mask::quoted(&text(ContextKind::InvalidSubcommand));
            tr!("There is no command {command}.", "没有 {command} 这个命令。")
        }
        ErrorKind::UnknownArgument => {
            let arg = mask::quoted(&arg);
            tr!("The argument {arg} is not expected here.", "此处不应有参数 {arg}。")
        }
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => {
            match context(error, ContextKind::InvalidValue).map(|value| mask::quoted(&value)) {
                Some(value) => tr!("{arg} cannot be {value}.", "{arg} 的值不能是 {value}。"),
                None => tr!("{arg} needs a value.", "{arg} 需要一个值。"),
            }
        }
        ErrorKind::MissingRequiredArgument => tr!("{arg} is missing.", "缺少 {arg}。"),
        ErrorKind::ArgumentConflict => {
            let other = text(ContextKind::PriorArg);
            tr!("{arg} cannot be used with {other}.", "{arg} 不能与 {other} 同时使用。")
        }
        ErrorKind::MissingSubcommand | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            tr!("A command is missing.", "缺少命令。")
        }
        ErrorKind::InvalidUtf8 => tr!("An argument is not UTF-8.", "有参数不是 UTF-8 编码。"),
        _ => tr!("The arguments are not understood.", "无法识别参数。"),
    }
}

fn remedy(error: &clap::Error) -> String {
    let similar = [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand]
        .into_iter()
        .find_map(|kind| context(error, kind));
    match (context(error, ContextKind::ValidValue), similar) {
        (Some(values), _) => tr!("Use one of: {values}.", "可用的值：{values}。"),
        (_, Some(similar)) => tr!("Did you mean {similar}?", "是否想用 {similar}？"),
        _ => tr!("See --help.", "请查看 --help。"),
    }
}
