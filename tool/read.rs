//! `read`: one card from a reader, or each card that is placed on it.

use std::io::{self, IsTerminal};
use std::thread;
use std::time::{Duration, Instant};

use cnid::Status;
use cnid::card::Card;
use cnid::chip::{Chip, Extras};
use cnid::reader::Reader;

use crate::args::{self, Extra};
use crate::card_view;
use crate::console::{Console, is_stdout_closed};
use crate::failure::{Exit, Result};
use crate::other_files::OtherFiles;
use crate::photo::PhotoFile;
use crate::settings::{SETTINGS, pick};

pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// A wait is cut into these, so that a fault is told soon after it starts.
pub const SLICE: Duration = Duration::from_millis(600);

pub fn run(args: &args::Read, console: &mut Console) -> Result<()> {
    let photo = PhotoFile::prepare(&args.photo, None)?;
    let reader = args.connection.open()?;
    let mut has_read = false;
    loop {
        match wait_for_card(&reader, args, console)? {
            None => return Ok(()),
            Some(Ok((card, chip))) => {
                // The file is there when the card is shown, and the card is shown even without it.
                let saved = photo.save(&chip);
                saved.and(show(&card, &chip, args, console))?
            }
            Some(Err(error)) if has_read && error.status() == Status::NoCard => return Ok(()),
            Some(Err(error)) => return Err(args.connection.failure(error)),
        }
        if !args.watch {
            return Ok(());
        }
        has_read = true;
    }
}

/// The card, or the cause that ended the wait. None if nobody is left to read the output.
fn wait_for_card(
    reader: &Reader,
    args: &args::Read,
    console: &mut Console,
) -> Result<Option<cnid::Result<(Card, Chip)>>> {
    let timeout = args.timeout.unwrap_or(if args.watch { Duration::MAX } else { DEFAULT_TIMEOUT });
    let started = Instant::now();
    let left = || timeout.saturating_sub(started.elapsed());
    let mut told = None;
    while !is_stdout_closed() {
        let slice = if told.is_none() { Duration::ZERO } else { left().min(SLICE) };
        let slice_started = Instant::now();
        let error = match reader.read(extras(args), Some(slice)) {
            Err(error) if !left().is_zero() && may_pass(error.status(), args) => error,
            outcome => return Ok(Some(outcome)),
        };
        if told.replace(error.status()) != Some(error.status()) {
            tell(error, args, console)?;
        }
        // A card that cannot be read fails at once, again and again.
        thread::sleep(slice.saturating_sub(slice_started.elapsed()));
    }
    Ok(None)
}

fn may_pass(status: Status, args: &args::Read) -> bool {
    use Status::*;
    match status {
        // A USB key shows as a reader with another card in it.
        NoCard | CardLifted | OtherCard => true,
        Unsupported => false,
        _ if args.watch => true,
        // Whoever gave no timeout wants the advice at once.
        _ => status.is_temporary() && args.timeout.is_some(),
    }
}

/// Says why the wait goes on.
fn tell(error: cnid::Error, args: &args::Read, console: &mut Console) -> Result<()> {
    let is_idle = error.status() == Status::NoCard;
    let failure = args.connection.failure(error);
    if args.watch && !is_idle {
        if failure.exit == Exit::Invalid {
            console.raise(failure.exit);
        }
        return console.report(&failure);
    }
    if io::stderr().is_terminal() {
        console.note(if is_idle {
            pick("Place a card.", "请放置证件。")
        } else {
            &failure.message
        });
    }
    Ok(())
}

fn show(card: &Card, chip: &Chip, args: &args::Read, console: &mut Console) -> Result<()> {
    console.raise(card_view::verdict(card));
    let files = (!args.include.is_empty()).then(|| OtherFiles::of(chip));
    if SETTINGS.json {
        console.object(|object| {
            card_view::add_to(object, card);
            files.iter().for_each(|files| files.add_to(object));
        })?;
    } else {
        card_view::print(console, card)?;
        files.iter().try_for_each(|files| files.print(console))?;
        if args.watch {
            console.line("")?;
        }
    }
    console.flush()
}

fn extras(args: &args::Read) -> Extras {
    let again = if args.again { Extras::AGAIN } else { Extras::NONE };
    args.include.iter().fold(again, |extras, extra| {
        extras
            | match extra {
                Extra::Addresses => Extras::ADDRESSES,
                Extra::Fingerprints => Extras::FINGERPRINTS,
                Extra::Management => Extras::MANAGEMENT,
            }
    })
}
