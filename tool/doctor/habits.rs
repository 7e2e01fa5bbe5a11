//! The habits that a reader's answers show, beyond those that the library learnt.

use super::log::{Call, Command};

/// Whether 30 03 ever got a no, and whether it ever got a yes.
pub fn presence_answers(commands: &[&Command]) -> [bool; 2] {
    let asked = (0..commands.len()).map(|index| &commands[index..]);
    let asked = asked.filter(|rest| rest[0].name == "addresses" && rest[0].answer.len() == 2);
    let is_yes =
        |rest: &[&Command]| matches!(&*rest[0].answer, "90" | "91") || hides_no_address(rest);
    [false, true].map(|yes| asked.clone().any(|rest| is_yes(rest) == yes))
}

/// Whether the first is a vendor's "transfer failed" for "no address", as the next file shows.
pub fn hides_no_address(commands: &[&Command]) -> bool {
    let mut commands = commands.iter().filter(|it| it.name != "status");
    let mut is_next =
        |name, answer| commands.next().is_some_and(|it| it.name == name && it.answer == answer);
    is_next("addresses", "03") && is_next("management", "90")
}

/// Whether each call that read before it selected got nothing, with a card read before it and no
/// reset between. A buffer would have held that card.
pub fn shows_no_buffer(calls: &[&Call]) -> bool {
    let (mut has_text, mut is_shown) = (false, false);
    for call in calls {
        let commands: Vec<_> = call.visit.commands.iter().collect();
        let (before, selected) = split(&commands, |it| it.name == "select");
        has_text &= before.iter().all(|it| it.name != "reset");
        match before.iter().rfind(|it| it.name == "read").filter(|_| !selected.is_empty()) {
            Some(read) if read.succeeded() => return false,
            Some(_) => is_shown |= has_text,
            None => {}
        }
        has_text |= selected.iter().any(|it| it.is_whole_read());
    }
    is_shown
}

/// Of one placement. Each comes as its address option, with whether the reader has it.
pub fn shown_by(commands: &[&Command]) -> Vec<(&'static str, bool)> {
    let (before, selected) = split(commands, |it| it.name == "select" && it.succeeded());
    let (_, read) = split(selected, Command::is_whole_read);
    let (unreset, reset) = split(read, |it| it.name == "reset");
    let refind = any_worked(unreset, "find");
    // A PC/SC reader that serves pages finds and selects by itself, and gives no bytes for it.
    let selects_itself =
        before.iter().any(|it| it.name == "find" && it.answer == "90" && it.length == 0);
    [
        ("buffer", any_worked(before, "read").filter(|_| !selects_itself)),
        ("refind", refind),
        ("reset", any_worked(reset, "find").filter(|_| refind == Some(false))),
    ]
    .into_iter()
    .filter_map(|(habit, is_so)| Some((habit, is_so?)))
    .collect()
}

/// Those before the first that `is_it`, and the rest.
fn split<'a, 'b>(
    commands: &'a [&'b Command],
    is_it: impl Fn(&Command) -> bool,
) -> (&'a [&'b Command], &'a [&'b Command]) {
    commands.split_at(commands.iter().position(|it| is_it(it)).unwrap_or(commands.len()))
}

/// None if it was not sent.
fn any_worked(commands: &[&Command], name: &str) -> Option<bool> {
    commands.iter().filter(|it| it.name == name).map(|it| it.succeeded()).max()
}
