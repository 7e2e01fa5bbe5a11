//! Whether a text is the card's. A wrong holder can only be the text that the SAM gave last, served
//! from a buffer because the next card left in mid-read. A second read or a reset is never proof.

use super::{Digest, Habits, Outcome, Presence};

/// What one try has shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::reader) struct Evidence {
    pub(in crate::reader) text: Option<Digest>,
    /// The text that the SAM gave before this one, if that is known.
    pub(in crate::reader) last_text: Option<Digest>,
    /// A read just before select failed, so no buffer held a text.
    pub(in crate::reader) probe_failed: bool,
    /// 30 03 said yes after the last file.
    pub(in crate::reader) answers: bool,
    /// A file came in a reply of its own, and whether a search right after it found no card.
    pub(in crate::reader) has_extras: bool,
    pub(in crate::reader) found_no_card: bool,
    /// Evidence was not to be had: it is the handle's first card, the caller wants the same card
    /// again, or the reader seems to have read the card before it was selected.
    pub(in crate::reader) is_excused: bool,
}

impl Evidence {
    pub(in crate::reader) fn is_vouched(self, habits: Habits) -> bool {
        self.answers && habits.presence == Some(Presence::Selected)
    }

    pub(super) fn judge(self, habits: Habits) -> Option<Outcome> {
        #[cfg(test)]
        if let Some(weakened) = crate::reader::simulation::WEAKENED_RULE.get() {
            return weakened(self, habits);
        }
        self.by_the_rule(habits)
    }

    /// The first line that applies wins. `None` refuses the text.
    pub(in crate::reader) fn by_the_rule(self, habits: Habits) -> Option<Outcome> {
        let is_confirmed = match self {
            _ if self.is_vouched(habits) => {
                return Some(Outcome::Card { is_confirmed: true, keeps_extras: true });
            }
            _ if self.last_text.is_some() && self.last_text != self.text => true,
            _ if self.probe_failed || habits.buffer == Some(false) => true,
            _ if self.is_excused && habits.buffer != Some(true) => false,
            _ => return None,
        };
        // A card that took this one's place would be found, unless it has gone too.
        let keeps_extras = self.has_extras && self.found_no_card;
        Some(Outcome::Card { is_confirmed: is_confirmed && !keeps_extras, keeps_extras })
    }
}
