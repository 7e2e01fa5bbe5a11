//! The ways in which readers differ, as an address states them or the tracker sees them.

use std::fmt;

/// Which card 30 03 answers for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::reader) enum Presence {
    /// At most the selected one, so a yes vouches that the same card has not moved.
    Selected,
    /// Whichever is there.
    Any,
    /// It has never said no, so a yes may mean nothing.
    Always,
    /// The reader lacks the command.
    None,
}

/// `None` means that it is not known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::reader) struct Habits {
    pub(in crate::reader) presence: Option<Presence>,
    /// With no card selected, a read serves the last card.
    pub(in crate::reader) buffer: Option<bool>,
    /// It may let go of a card that has not moved, when idle or when its power dips. That looks
    /// just like placing the card again, so it is only ever stated.
    pub(in crate::reader) drops: Option<bool>,
}

const PRESENCES: [(&str, Presence); 3] =
    [("selected", Presence::Selected), ("any", Presence::Any), ("none", Presence::None)];
const ANSWERS: [(&str, bool); 2] = [("yes", true), ("no", false)];

impl Habits {
    pub(in crate::reader) const OPTIONS: [&str; 5] =
        ["presence", "buffer", "drops", "refind", "reset"];

    /// Takes an address option. `None` if it has no such value.
    pub(in crate::reader) fn set(&mut self, option: &str, value: &str) -> Option<()> {
        match option {
            "presence" => self.presence = Some(named(&PRESENCES, value)?),
            "buffer" => self.buffer = Some(named(&ANSWERS, value)?),
            "drops" => self.drops = Some(named(&ANSWERS, value)?),
            // Addresses have these, though nothing depends on them.
            "refind" | "reset" => _ = named(&ANSWERS, value)?,
            _ => return None,
        }
        Some(())
    }

    /// These, with what is not known taken from `other`.
    pub(in crate::reader) fn or(self, other: Habits) -> Habits {
        Habits {
            presence: self.presence.or(other.presence),
            buffer: self.buffer.or(other.buffer),
            drops: self.drops.or(other.drops),
        }
    }
}

/// Each known habit as its address option, after a space.
impl fmt::Display for Habits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let presence = match self.presence {
            Some(Presence::Always) => Some(Presence::Any),
            presence => presence,
        };
        let [buffer, drops] = [self.buffer, self.drops].map(|habit| name(&ANSWERS, habit));
        let values = [name(&PRESENCES, presence), buffer, drops];
        Habits::OPTIONS.iter().zip(values).try_for_each(|(option, value)| match value {
            Some(value) => write!(f, " {option}={value}"),
            None => Ok(()),
        })
    }
}

fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|row| row.0 == name).map(|row| row.1)
}

fn name<T: PartialEq>(table: &[(&'static str, T)], value: Option<T>) -> Option<&'static str> {
    table.iter().find(|row| Some(&row.1) == value.as_ref()).map(|row| row.0)
}
