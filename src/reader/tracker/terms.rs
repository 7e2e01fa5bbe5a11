//! What the tracker asks for, what it hears back, and how a try ends.

/// A text, as all that is remembered of it.
pub(in crate::reader) type Digest = u64;

/// What the caller waits for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::reader) enum Goal {
    /// A newly placed card.
    #[default]
    NewCard,
    /// The card that is there, even if it was returned before.
    AnyCard,
    /// The card's leaving.
    Lift,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::reader) enum Ask {
    /// 20 01. It may end the selection, whatever its answer.
    Find,
    /// 20 02.
    Select,
    /// 30 01 or 30 10.
    Read,
    /// The same with no card selected, which a reader may ignore.
    Probe,
    /// 30 03 and 30 05, if the caller wants them. Yes if either was supplied.
    Extras,
    /// 30 03, only to learn whether the card answers.
    Presence,
    /// 20 01 after a read, which a lost reply must not spoil.
    FindAgain,
    /// 10 FF. Lacks only if the reader says so; any other result means nothing.
    Reset,
    /// The 500 ms in which a SAM that was reset finds nothing, or does not listen.
    Pause,
}

/// A fault of the link is no verdict: it ends the try, and the state stays as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::reader) enum Verdict {
    Yes,
    /// A failure that a card's absence would explain.
    No,
    /// Any other failure that the SAM reports.
    Refused,
    /// The reader does not know the command, or gave no usable answer to a question.
    Lacks,
    Text(Digest),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::reader) enum Outcome {
    /// The files that were read are the caller's. Its extras are those in replies of their own.
    Card { is_confirmed: bool, keeps_extras: bool },
    /// The card left, or was swapped, during its read.
    CardLifted,
    /// The SAM's failure is the result.
    Refused,
    /// No card is new, and one is there.
    Present,
    /// No card is new, and none is known to be there.
    Gone,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::reader) enum Next {
    Ask(Ask),
    End(Outcome),
}
