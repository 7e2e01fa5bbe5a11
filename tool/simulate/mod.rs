//! `simulate`: the library's simulator behind a pseudo-terminal, worked from standard input.

mod desk;
mod keyboard;
mod port;

use std::ffi::OsStr;
use std::io;
use std::os::fd::AsFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use cnid::card::CardKind;
use cnid::chip::{Chip, File};

use self::desk::Desk;
use self::keyboard::Keyboard;
use self::port::Port;
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::settings::{SETTINGS, pick, tr};
use crate::{args, input, kind};

pub fn run(args: &args::Simulate, console: &mut Console) -> Result<()> {
    let chip = load(&args.card)?;
    let mut desk = Desk::new(Port::open().map_err(port_failure)?, chip);
    announce(console, "address", &format!("serial:{}", desk.port.path))?;
    let (stdin, mut keyboard) = (io::stdin(), Keyboard::default());
    if keyboard.is_attended() {
        console.note(&commands());
    }
    loop {
        let listened = keyboard.may_be_read().then(|| stdin.as_fd());
        let has_typed = desk.port.wait(listened).map_err(port_failure)?;
        desk.serve().map_err(port_failure)?;
        if !(has_typed && keyboard.may_be_read()) {
            continue;
        }
        for line in keyboard.read_lines() {
            match obey(&mut desk, line.trim_ascii()) {
                Ok(state) => announce(console, "card", state)?,
                Err(failure) => console.report(&failure)?,
            }
        }
    }
}

/// Returns the card's new state.
fn obey(desk: &mut Desk, line: &[u8]) -> Result<&'static str> {
    if line == b"lift" || (line.is_empty() && desk.is_placed()) {
        desk.lift();
        return Ok("lifted");
    }
    match line.strip_prefix(b"place ").map(<[u8]>::trim_ascii) {
        Some(card) if card != b"-" => desk.chip = load(Path::new(OsStr::from_bytes(card)))?,
        None if line.is_empty() || line == b"place" => {}
        _ => return Err(Failure::usage(commands())),
    }
    desk.place().map_err(port_failure)?;
    Ok("placed")
}

fn load(card: &Path) -> Result<Chip> {
    match card.to_str().and_then(kind::named) {
        Some(kind) => Ok(Chip::specimen(kind)),
        None if input::is_dash(card) || card.exists() => with_photo(input::read_dump(card)?),
        None => {
            let (card, kinds) = (input::shown(card), kind::names());
            Err(Failure::usage(tr!(
                "{card} is neither a file nor one of: {kinds}.",
                "{card} 既不是文件，也不是以下证件类型之一：{kinds}。",
            )))
        }
    }
}

/// Every real card has a photo, and some clients drop a reply that is too short to hold one.
fn with_photo(mut chip: Chip) -> Result<Chip> {
    if chip.get(File::Photo).is_empty() {
        chip.set(File::Photo, Chip::specimen(CardKind::Resident).get(File::Photo))?;
    }
    Ok(chip)
}

/// These lines are for scripts too, so they are the same in both languages.
fn announce(console: &mut Console, key: &str, value: &str) -> Result<()> {
    match SETTINGS.json {
        true => console.object(|object| _ = object.text(key, value))?,
        false => console.line(value)?,
    }
    console.flush()
}

fn commands() -> String {
    tr!(
        "Type lift, place, or place KIND|FILE. Enter alone lifts or places the card, and Ctrl-C ends.",
        "请输入 lift（拿开）、place（放置）或 place 证件类型|文件。直接回车可拿开或放置证件，Ctrl-C 退出。",
    )
}

fn port_failure(error: io::Error) -> Failure {
    Failure::reading(pick("the pseudo-terminal", "伪终端"), &error)
}
