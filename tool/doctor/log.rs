//! What happened in an examination: each call, with its part of the trace.

use std::time::Duration;

use cnid::Status;

/// The names of these enums are in stored reports, so they never change.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($(#[$note:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$note])* $variant,)+ }

        impl $name {
            pub fn name(self) -> &'static str {
                match self { $($name::$variant => $text,)+ }
            }
        }
    };
}
pub(super) use named;

named! {
    Step {
        Connect = "connect",
        Empty = "empty",
        Place = "place",
        Leave = "leave",
        Lift = "lift",
        PlaceAgain = "place-again",
        Swap = "swap",
        HurryEmpty = "hurry-empty",
        HurryPlace = "hurry-place",
        /// On a handle of its own, which is made to search, reset and read with no card selected.
        Probe = "probe",
    }
}

named! {
    /// All that is kept of a card: which of the engineer's two it is.
    Card {
        None = "none",
        First = "first",
        Second = "second",
        Unknown = "unknown",
    }
}

named! {
    /// One try of the library's, with a timeout of zero.
    Action {
        Status = "status",
        SamId = "sam-id",
        Read = "read",
        ReadExtras = "read-extras",
        ReadAgain = "read-again",
        WaitLifted = "wait-lifted",
    }
}

impl Step {
    pub fn is_hurried(self) -> bool {
        matches!(self, Step::HurryEmpty | Step::HurryPlace)
    }

    /// Whether the reader is used as a program would use it, so that the promises apply.
    pub fn is_usual(self) -> bool {
        !(self.is_hurried() || matches!(self, Step::Connect | Step::Probe))
    }
}

#[derive(Default)]
pub struct Log {
    pub calls: Vec<Call>,
    /// The examined reader's address, where the given one could reach several. It is private.
    pub slot: String,
    pub is_simulated: bool,
}

pub struct Call {
    pub step: Step,
    /// What was on the reader.
    pub card: Card,
    /// The wait before it.
    pub pause: Duration,
    pub action: Action,
    pub returned: Card,
    /// What the examined reader did, with the call's result as its status.
    pub visit: Visit,
}

/// The commands to one reader, and what its tracker made of them.
#[derive(Clone, Default)]
pub struct Visit {
    pub slot: String,
    pub commands: Vec<Command>,
    pub status: String,
    pub state: String,
    pub habits: Vec<(String, String)>,
}

#[derive(Clone)]
pub struct Command {
    pub name: String,
    /// SW3 in hex, or the status of a command that got no reply.
    pub answer: String,
    pub length: u64,
    pub micros: u64,
}

impl Call {
    pub fn gave(&self, status: Status) -> bool {
        self.visit.status == status.name()
    }

    pub fn is_fault(&self) -> bool {
        ![Status::Ok, Status::NoCard, Status::CardPresent].into_iter().any(|it| self.gave(it))
    }
}

impl Command {
    pub fn parse(text: &str) -> Option<Command> {
        let mut words = text.split(' ');
        let (name, answer) = (words.next()?.to_owned(), words.next()?.to_owned());
        let mut number = |key| words.next()?.strip_prefix(key)?.parse().ok();
        Some(Command { name, answer, length: number("len=")?, micros: number("us=")? })
    }

    pub fn succeeded(&self) -> bool {
        matches!(&*self.answer, "90" | "9F")
    }

    pub fn is_whole_read(&self) -> bool {
        self.name.starts_with("read") && self.succeeded()
    }
}

/// A tracker's line ends each visit.
pub fn visits(trace: impl Iterator<Item = String>) -> Vec<Visit> {
    let (mut visits, mut commands) = (Vec::new(), Vec::new());
    for line in trace {
        let text = line.split_once(' ').unwrap_or_default().1;
        let Some(decision) = text.strip_prefix("tracker ") else {
            commands.extend(Command::parse(text));
            continue;
        };
        let (decision, slot) = decision.split_once(" at=").unwrap_or((decision, ""));
        let mut words = decision.split(' ');
        let status = words.next().unwrap_or_default().into();
        let mut pairs = words.filter_map(|word| word.split_once('='));
        visits.push(Visit {
            slot: slot.into(),
            commands: std::mem::take(&mut commands),
            status,
            state: pairs.next().unwrap_or_default().1.into(),
            habits: pairs.map(|(name, value)| (name.into(), value.into())).collect(),
        });
    }
    visits
}
