//! Reading the files of one card, and making sure that they are all that card's.

use super::transport::Sam;
use crate::chip::{Chip, Extras, File};
use crate::sam::Command;
use crate::{Error, Result, Status};

pub(super) fn select_and_read(sam: &mut dyn Sam, extras: Extras) -> Result<Chip> {
    select(sam)?;
    read_selected(sam, extras)
}

/// Reads a card that the SAM no longer finds, because it counts that card as read.
pub(super) fn read_again(sam: &mut dyn Sam, extras: Extras) -> Result<Chip> {
    match read_selected(sam, extras) {
        Err(error) if error.sam_byte().is_some() && finds_after_reset(sam)? => {
            select_and_read(sam, extras)
        }
        read => read,
    }
}

pub(super) fn finds_after_reset(sam: &mut dyn Sam) -> Result<bool> {
    match sam.exchange(Command::Reset) {
        Err(error) if error.status != Status::Unsupported => Err(error),
        _ => sam.finds_card(),
    }
}

fn read_selected(sam: &mut dyn Sam, extras: Extras) -> Result<Chip> {
    let mut chip = read_main_files(sam, extras.contains(Extras::FINGERPRINTS))?;
    let (mut read_more, mut in_doubt) = (false, false);
    for (extra, command, file) in [
        (Extras::ADDRESSES, Command::ReadAddresses, File::Addresses),
        (Extras::MANAGEMENT, Command::ReadManagement, File::Management),
    ] {
        if !extras.contains(extra) {
            continue;
        }
        match sam.demand(command) {
            Ok(data) => {
                chip.set(file, &data).map_err(|_| Status::BadFrame.of_length(data.len()))?
            }
            Err(error) if error.status == Status::SamNoItem => {}
            Err(error) if error.status == Status::Unsupported => {
                chip.missing |= extra;
                continue;
            }
            // The reader lacks the command, or the card is gone: reading again tells which.
            Err(error) if error.sam_byte().is_some() || error.status == Status::Timeout => {
                chip.missing |= extra;
                in_doubt = true;
            }
            Err(error) => return Err(error),
        }
        read_more = true;
    }
    if read_more {
        confirm_same_card(sam, &chip, in_doubt)?;
    }
    Ok(chip)
}

fn select(sam: &mut dyn Sam) -> Result<()> {
    match sam.demand(Command::Select) {
        Err(error) if suggests_lift(&error) && !sam.finds_card()? => {
            Err(Status::CardLifted.with(error.detail))
        }
        selected => selected.map(drop),
    }
}

fn read_main_files(sam: &mut dyn Sam, fingerprints: bool) -> Result<Chip> {
    if !fingerprints {
        return read_text(sam, Command::Read);
    }
    match read_text(sam, Command::ReadWithFingerprints) {
        Err(error) if cannot_supply(&error) => {
            let mut chip = read_text(sam, Command::Read)?;
            if error.status != Status::SamNoItem {
                chip.missing |= Extras::FINGERPRINTS;
            }
            Ok(chip)
        }
        read => read,
    }
}

fn read_text(sam: &mut dyn Sam, command: Command) -> Result<Chip> {
    let data = match sam.demand(command) {
        Err(error) if suggests_lift(&error) && !sam.card_answers()? => {
            return Err(Status::CardLifted.with(error.detail));
        }
        data => data?,
    };
    let mut chip = Chip::from_reply(&data)
        .ok_or(Status::BadFrame.hint(&["its lengths do not add up", "各长度字与数据不符"]))?;
    if command == Command::Read {
        chip.set(File::Fingerprints, &[])?;
    }
    Ok(chip)
}

/// The later files came in replies of their own. If the card had been swapped meanwhile, the SAM
/// would now find one; some find the same one again, so the text decides.
fn confirm_same_card(sam: &mut dyn Sam, chip: &Chip, in_doubt: bool) -> Result<()> {
    let found = sam.finds_card()?;
    let answers = !found && sam.card_answers()?;
    if answers && !in_doubt {
        return Ok(());
    }
    // A reader that drops the field to search finds the card only the second time.
    let again = if found || (!answers && sam.finds_card()?) {
        select_and_read(sam, Extras::NONE)?
    } else {
        read_again(sam, Extras::NONE)?
    };
    if again.get(File::Text) == chip.get(File::Text) {
        Ok(())
    } else {
        Err(Status::CardLifted.into())
    }
}

fn suggests_lift(error: &Error) -> bool {
    matches!(
        error.status,
        Status::SamRead | Status::SamSelect | Status::SamFind | Status::SamNoCardYet
    )
}

/// The ways in which older SAMs and libraries turn down the read with fingerprints.
fn cannot_supply(error: &Error) -> bool {
    use Status::*;
    matches!(
        error.status,
        Unsupported
            | Timeout
            | Sam
            | SamCommand
            | SamDenied
            | SamLength
            | SamFingerprint
            | SamDataLength
            | SamNoItem
    )
}
