//! Which of the commands for further files a reader ignores. Each would cost its whole time limit
//! on every card.

use crate::sam::Command;

const OPTIONAL: [Command; 3] =
    [Command::ReadWithFingerprints, Command::ReadAddresses, Command::ReadManagement];

/// It is sent this often, since one reply may be lost.
const SENT: u8 = 2;
/// It is left out only this often, so that no file is lost for good.
const SKIPPED: u8 = 30;

pub(super) struct Silences {
    /// For each command, how far it is through those two counts. `None` once it has been answered.
    counts: [Option<u8>; OPTIONAL.len()],
    /// Before select, a reader may ignore a command that it has.
    has_selected: bool,
}

impl Silences {
    pub(super) fn new() -> Silences {
        Silences { counts: [Some(0); _], has_selected: false }
    }

    pub(super) fn skips(&mut self, command: Command) -> bool {
        let Some(Some(count @ SENT..)) = self.of(command) else { return false };
        *count = (*count + 1) % (SENT + SKIPPED);
        true
    }

    pub(super) fn note_silence(&mut self, command: Command) {
        if self.has_selected
            && let Some(Some(count)) = self.of(command)
        {
            *count += 1;
        }
    }

    pub(super) fn note_reply(&mut self, command: Command) {
        if let Some(count) = self.of(command) {
            *count = None;
        } else if matches!(command, Command::Find | Command::Select) {
            self.has_selected = command == Command::Select;
        }
    }

    fn of(&mut self, command: Command) -> Option<&mut Option<u8>> {
        OPTIONAL.iter().position(|it| *it == command).map(|index| &mut self.counts[index])
    }
}

#[cfg(test)]
mod tests {
    use std::io;
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
    use std::time::Duration;

    use super::*;
    use crate::card::CardKind;
    use crate::chip::{Chip, Extras};
    use crate::reader::{Link, Reader, Simulator};

    /// Ignores its first so many requests for the management number.
    struct Deaf<L>(L, Arc<AtomicU32>);

    impl<L: Link> Link for Deaf<L> {
        fn write(&mut self, request: &[u8]) -> io::Result<()> {
            let is_ignored = request[7..9] == Command::ReadManagement.code()
                && self.1.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_ok();
            if is_ignored { Ok(()) } else { self.0.write(request) }
        }

        fn read(&mut self, room: &mut [u8], timeout: Duration) -> io::Result<usize> {
            self.0.read(room, timeout)
        }
    }

    /// Of 40 cards, how many lack the file, and how many requests for it went unanswered.
    fn misses_and_waits(ignored: u32) -> (usize, u32) {
        let (simulator, left) = (Simulator::new(), Arc::new(AtomicU32::new(ignored)));
        let reader = Reader::over(Deaf(simulator.link(), left.clone()), "baud=115200").unwrap();
        let misses = (0..40).filter(|_| {
            simulator.place(Chip::specimen(CardKind::Resident));
            let chip = reader.read_raw(Extras::MANAGEMENT, Some(Duration::ZERO)).unwrap();
            chip.missing == Extras::MANAGEMENT
        });
        (misses.count(), ignored - left.load(Relaxed))
    }

    #[test]
    fn a_command_that_is_always_ignored_is_seldom_waited_for() {
        assert_eq!(misses_and_waits(40), (40, 4));
    }

    #[test]
    fn one_lost_reply_costs_one_file_and_two_do_not_cost_it_for_good() {
        assert_eq!(misses_and_waits(1), (1, 1));
        assert_eq!(misses_and_waits(2), (32, 2));
    }

    #[test]
    fn only_an_optional_command_that_a_selected_card_never_answered_is_skipped() {
        use Command::*;
        let skips = |answered: &[Command], command| {
            let mut silences = Silences::new();
            answered.iter().for_each(|it| silences.note_reply(*it));
            (0..SENT).for_each(|_| silences.note_silence(command));
            silences.skips(command)
        };
        assert!(skips(&[Select], ReadWithFingerprints) && skips(&[Select], ReadAddresses));
        assert!(!skips(&[Select], Read));
        assert!(!skips(&[Select, Find], ReadAddresses));
        assert!(!skips(&[Select, ReadWithFingerprints], ReadWithFingerprints));
    }
}
