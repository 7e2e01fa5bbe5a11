//! Every change of the tracker's state: the table of what follows each answer, and its moves.

use super::{
    Ask, Attempt, Card, Digest, Evidence, Goal, Habits, Next, Outcome, Presence, Step, Tracker,
    Verdict,
};

impl Tracker {
    pub(in crate::reader) fn begin(&mut self, goal: Goal, stated: Habits) -> Next {
        let has_failed =
            matches!(self.attempt.step, Step::End(Outcome::CardLifted | Outcome::Refused));
        (self.stated, self.attempt) = (stated, Attempt { goal, ..Attempt::default() });
        let saw_lift = std::mem::take(&mut self.saw_lift);
        let step = match (goal, self.card, self.habits().presence) {
            (Goal::Lift, ..) if saw_lift => Step::End(Outcome::Gone),
            _ if self.is_resetting => Step::Pause,
            (_, Card::Empty, _) | (.., None | Some(Presence::None)) => Step::Search,
            (Goal::Lift, ..) | (_, Card::Held(_), Some(Presence::Always)) => Step::Follow,
            (_, Card::Held(_), Some(Presence::Selected)) if !self.is_unfound => Step::Follow,
            (_, Card::Owed(_), Some(Presence::Selected)) if !has_failed => Step::Follow,
            _ => Step::Search,
        };
        self.enter(step)
    }

    /// The table. To see what a lift does at some step, read that step's row for `No`.
    #[rustfmt::skip]
    pub(in crate::reader) fn hear(&mut self, verdict: Verdict) -> Next {
        use self::{Goal::*, Outcome as O, Step::*, Verdict::*};
        let Attempt { goal, step, has_selected, has_reset, calibration, evidence, .. } = self.attempt;
        let Tracker { card, is_answering, is_unfound, has_spent_read, .. } = *self;
        let Habits { presence, drops, .. } = self.habits();
        let vouches = presence == Some(Presence::Selected);
        let is_wanted = goal == AnyCard || (goal == NewCard && matches!(card, Card::Owed(_)));
        let is_new = |text| evidence.last_text.is_some_and(|last| last != text);
        if self.note(verdict) { return self.next() }

        let next = match (step, verdict) {
            // While the last card answers we do not search, since a search can end its selection.
            (Follow, Yes) if vouches && is_wanted          => Read,
            (Follow, Yes) if vouches                       => End(O::Present),
            (Follow, No) if is_answering && drops != Some(true) => self.forget(),
            (Follow, _)                                    => Search,

            // A wait for a lift never selects a card, so it cannot use one up.
            (Search, Yes) if goal == Lift && is_unfound && matches!(card, Card::Held(_)) => self.forget(),
            (Search, Yes) if goal == Lift                  => End(O::Present),
            (Search, No) if goal == Lift && evidence.answers && presence == Some(Presence::Any) => End(O::Present),
            (Search, No) if !is_wanted                     => End(O::Gone),
            (Search, No) if !has_spent_read && !has_reset  => Read,
            (Search, No)                                   => self.reset_or_give_up(),
            (Search, Yes)                                  => self.owe(is_unfound),
            (Reset, Yes)                                   => Pause,
            (Reset | Pause, _)                             => { (self.is_resetting, self.attempt.has_reset) = (false, true); Search }

            // A card is found and not yet selected: what does the reader give now?
            (Probe, Text(text)) if is_new(text)            => { self.seen.buffer = Some(false); self.take(text) }
            (Probe, Text(_))                               => Recheck,
            (Probe, _)                                     => self.select(),
            (Recheck, Yes)                                 => { self.seen.buffer = Some(true); self.select() }
            (Recheck, No)                                  => { self.attempt.evidence.is_excused = true; self.select() }
            (Calibrate, Yes)                               => { self.attempt.calibration = Some(Presence::Always); Select }
            (Calibrate, No)                                => { self.attempt.calibration = Some(Presence::Selected); Select }
            (Calibrate, _)                                 => { self.attempt.calibration = Some(Presence::None); Select }

            // The read. After a failure, one more question tells whether the card has left.
            (Select, Yes)                                  => { self.seen.presence = self.seen.presence.or(calibration); self.attempt.has_selected = true; Read }
            (Select, No)                                   => { self.has_spent_read = true; Explain }
            (Read, Text(text))                             => self.take(text),
            (Read, _) if !has_selected                     => self.reset_or_give_up(),
            (Read, No)                                     => Explain,
            (Explain, No | Lacks)                          => self.fail(O::CardLifted),

            (Extras, _) if matches!(presence, None | Some(Presence::None)) => Settle,
            (Extras, _)                                    => Verify,
            (Verify, Yes) if vouches                       => self.conclude(),
            (Verify, _)                                    => Settle,
            (Settle, _)                                    => self.conclude(),

            (Search | Recheck | Select | Read | Explain, _) => self.fail(O::Refused),
            (End(outcome), _)                              => End(outcome),
        };
        self.enter(next)
    }

    pub(in crate::reader) fn next(&self) -> Next {
        let vouches = self.habits().presence == Some(Presence::Selected);
        Next::Ask(match self.attempt.step {
            Step::Explain if vouches && self.attempt.has_selected => Ask::Presence,
            Step::Search | Step::Recheck | Step::Explain => Ask::Find,
            Step::Follow | Step::Calibrate | Step::Verify => Ask::Presence,
            Step::Probe => Ask::Probe,
            Step::Select => Ask::Select,
            Step::Read => Ask::Read,
            Step::Extras => Ask::Extras,
            Step::Settle => Ask::FindAgain,
            Step::Reset => Ask::Reset,
            Step::Pause => Ask::Pause,
            Step::End(outcome) => return Next::End(outcome),
        })
    }

    /// Notes what a step's command may do before it is sent, since its reply may never come.
    fn enter(&mut self, step: Step) -> Next {
        (self.attempt.step, self.attempt.is_second_asking) = (step, false);
        match self.next() {
            Next::Ask(Ask::Find | Ask::FindAgain) => self.is_answering = false,
            Next::Ask(Ask::Probe) => self.attempt.evidence.last_text = self.last_text,
            Next::Ask(Ask::Select) => self.has_spent_read = false,
            Next::Ask(Ask::Read) => {
                self.attempt.evidence.last_text = self.last_text.take();
                self.has_spent_read = !self.attempt.has_selected;
            }
            Next::Ask(Ask::Reset) => {
                (self.has_spent_reset, self.is_resetting, self.is_unfound) = (true, true, false)
            }
            _ => {}
        }
        self.next()
    }

    /// Notes what an answer shows at any step. True if it is to be asked once more: one no may be
    /// noise, and some readers find a card only at every second search.
    #[rustfmt::skip]
    fn note(&mut self, verdict: Verdict) -> bool {
        use self::{Ask::{Extras, Find, FindAgain, Probe, Read}, Verdict::*};
        let (Next::Ask(ask), habits) = (self.next(), self.habits()) else { return false };
        let is_first = !std::mem::replace(&mut self.attempt.is_second_asking, true);
        let expects_none = self.is_unfound || (self.card, self.attempt.goal) == (Card::Empty, Goal::NewCard);
        let evidence = &mut self.attempt.evidence;
        evidence.found_no_card |= ask == FindAgain && verdict == No;
        match (ask, verdict) {
            (Find | FindAgain, No) if is_first && !expects_none => return true,
            (Ask::Presence, No | Lacks) if is_first => return true,
            (Find | FindAgain, Yes | No) => self.is_unfound = verdict == No,
            (Ask::Presence, Yes) if self.attempt.step != Step::Calibrate => {
                evidence.answers = true;
                self.is_answering = evidence.is_vouched(habits);
                self.is_unfound &= !self.is_answering;
            }
            (Ask::Presence, No) if habits.presence == Some(Presence::Always) => self.seen.presence = Some(Presence::Any),
            (Probe | Read, Text(text)) => (self.last_text, self.has_spent_read) = (Some(text), false),
            (Probe, No | Refused) => evidence.probe_failed = true,
            (Read, _) => self.last_text = evidence.last_text,
            (Extras, _) => evidence.has_extras = verdict == Yes,
            _ => {}
        }
        false
    }

    // The table's moves. Each returns the next step.

    fn forget(&mut self) -> Step {
        (self.card, self.is_answering) = (Card::Empty, false);
        (self.has_spent_read, self.has_spent_reset) = (true, true);
        if self.attempt.goal == Goal::Lift { Step::End(Outcome::Gone) } else { Step::Search }
    }

    fn owe(&mut self, was_unfound: bool) -> Step {
        let is_placed_anew = was_unfound && matches!(self.card, Card::Held(_));
        self.card = Card::Owed(self.returned().filter(|_| !is_placed_anew));
        (self.has_spent_reset, self.attempt.evidence) = (false, Evidence::default());
        let may_buffer = self.habits().buffer.unwrap_or(self.has_returned);
        if may_buffer && !self.has_vouched { Step::Probe } else { self.select() }
    }

    fn select(&self) -> Step {
        if self.habits().presence.is_none() { Step::Calibrate } else { Step::Select }
    }

    fn take(&mut self, text: Digest) -> Step {
        self.attempt.evidence =
            Evidence { text: Some(text), answers: false, ..self.attempt.evidence };
        if self.returned() != Some(text) {
            self.card = Card::Owed(None);
        }
        Step::Extras
    }

    fn conclude(&mut self) -> Step {
        let Attempt { goal, has_selected, mut evidence, .. } = self.attempt;
        let had_vouched = std::mem::replace(&mut self.has_vouched, self.is_answering);
        if let Some(text) = self.returned().filter(|_| goal != Goal::AnyCard) {
            self.card = Card::Held(text);
            return Step::End(Outcome::Present);
        }
        evidence.is_excused |= !self.has_returned || (goal == Goal::AnyCard && !had_vouched);
        let Some(card) = evidence.judge(self.habits()) else {
            self.has_spent_read |= had_vouched;
            return if has_selected {
                self.fail(Outcome::CardLifted)
            } else {
                self.reset_or_give_up()
            };
        };
        Step::End(card)
    }

    fn fail(&mut self, outcome: Outcome) -> Step {
        self.has_spent_reset |= self.attempt.has_reset;
        // The last holder taking their card is no failure of the next holder's read.
        let is_last_holder = outcome == Outcome::CardLifted && self.returned().is_some();
        Step::End(if is_last_holder { Outcome::Gone } else { outcome })
    }

    fn reset_or_give_up(&mut self) -> Step {
        if !self.has_spent_reset {
            return Step::Reset;
        }
        self.card = self.returned().map_or(Card::Empty, Card::Held);
        Step::End(Outcome::Gone)
    }

    // News from outside the table.

    /// The caller has the card. Until this is called, it stays owed.
    pub(in crate::reader) fn delivered(&mut self) {
        self.card = self.attempt.evidence.text.map_or(self.card, Card::Held);
        (self.has_returned, self.has_spent_reset) = (true, false);
    }

    /// The link itself saw the card go.
    pub(in crate::reader) fn lifted(&mut self) {
        self.saw_lift |= matches!(self.card, Card::Held(_));
        self.forget();
    }

    /// The link failed, so the reader may have lost power, or served another program.
    pub(in crate::reader) fn interrupted(&mut self) {
        (self.is_answering, self.is_unfound, self.last_text) = (false, false, None);
    }

    /// The link was made anew, so it may even lead to another kind of reader.
    pub(in crate::reader) fn reconnected(&mut self) {
        self.interrupted();
        (self.seen, self.has_vouched) = Default::default();
    }
}
