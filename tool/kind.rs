//! The kinds of card as the command line spells them, which is as `sim:` addresses do.

use cnid::card::CardKind;

fn spelled(kind: &CardKind) -> String {
    kind.id().to_lowercase().replace('_', "-")
}

pub fn named(name: &str) -> Option<CardKind> {
    CardKind::ALL.iter().copied().find(|kind| spelled(kind) == name)
}

pub fn names() -> String {
    CardKind::ALL.iter().map(spelled).collect::<Vec<_>>().join(", ")
}
