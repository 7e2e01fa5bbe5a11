//! Which of the commands for further files a reader ignores. Each would cost its whole time limit
//! on every card.

use crate::sam::Command;

const OPTIONAL: [Command; 3] =
    [Command::ReadWithFingerprints, Command::ReadAddresses, Command::ReadManagement];

/// One reply may be lost, and a read before select may be ignored.
const SENT: u8 = 2;
/// Then it is sent again, so that no file is lost for good.
const SKIPPED: u8 = 30;

/// For each command, how far it is through those two counts. `None` once it has been answered.
pub(super) struct Silences([Option<u8>; OPTIONAL.len()]);

impl Silences {
    pub(super) fn new() -> Silences {
        Silences([Some(0); _])
    }

    pub(super) fn skips(&mut self, command: Command) -> bool {
        let Some(Some(count @ SENT..)) = self.of(command) else { return false };
        *count = (*count + 1) % (SENT + SKIPPED);
        true
    }

    pub(super) fn note_silence(&mut self, command: Command) {
        if let Some(Some(count)) = self.of(command) {
            *count += 1;
        }
    }

    pub(super) fn note_reply(&mut self, command: Command) {
        if let Some(count) = self.of(command) {
            *count = None;
        }
    }

    fn of(&mut self, command: Command) -> Option<&mut Option<u8>> {
        OPTIONAL.iter().position(|it| *it == command).map(|index| &mut self.0[index])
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
    fn only_an_optional_command_that_was_never_answered_is_skipped() {
        let skips = |command, was_answered| {
            let mut silences = Silences::new();
            if was_answered {
                silences.note_reply(command);
            }
            (0..SENT).for_each(|_| silences.note_silence(command));
            silences.skips(command)
        };
        assert!(
            skips(Command::ReadWithFingerprints, false) && skips(Command::ReadAddresses, false)
        );
        assert!(!skips(Command::ReadWithFingerprints, true) && !skips(Command::Read, false));
    }
}
