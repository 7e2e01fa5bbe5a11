//! Single stories, each on a reader with an odd habit. Each once went wrong.

use super::desk::Fault;
use super::model::{Answers, Finds, Rearms, Ways};
use super::story::{Twist, tell, tell_with};
use super::{A, B};
use crate::Status::{self, CardLifted, CardPresent, NoCard};
use crate::chip::Extras;
use crate::sam::{Command, sw3};

fn answering(answers: Answers) -> Ways {
    Ways { answers, ..Ways::USUAL }
}

#[test]
fn a_card_that_comes_back_within_the_try_that_saw_it_go_is_returned() {
    tell(Ways::USUAL, |story| {
        story.serves(A);
        story.before(Command::Find, Twist::Put(Some(A)));
        story.put(None);
        story.gives(Ok(A));

        story.put(None);
        story.before(Command::Find, Twist::Strike(Fault::Cancel));
        story.gives(Err(Status::Cancelled));
        story.serves(A);
    });
}

#[test]
fn the_last_holder_never_comes_from_the_buffer() {
    tell(Ways { buffers: true, ..Ways::USUAL }, |story| {
        story.serves(A);
        story.put(None);
        story.gives_nothing();
        story.put(Some(B));
        story.before(Command::Read, Twist::Put(None));
        story.gives(Err(CardLifted));
        story.gives_nothing();
        story.serves(A);
    });
}

#[test]
fn a_card_that_is_always_found_is_read_once() {
    tell(Ways { finds: Finds::Always, ..Ways::USUAL }, |story| {
        story.serves(B);
        story.whole_reads();
        story.serves(A);
        story.gives_nothing();
        assert_eq!(story.whole_reads(), 1);
    });
}

#[test]
fn a_card_that_leaves_just_after_it_was_recognised_is_not_returned_again() {
    tell(
        Ways { finds: Finds::Always, ..answering(Answers::AlwaysWith(sw3::BAD_COMMAND)) },
        |story| {
            story.serves(A);
            story.gives(Err(NoCard));
            // Before the first search after that read, whenever it comes.
            story.before(Command::Select, Twist::Nothing);
            story.before(Command::Find, Twist::Put(None));
            story.gives_nothing();
        },
    );
}

#[test]
fn a_card_that_failed_its_read_and_is_found_no_more_is_read_after_all() {
    for failed_search_deselects in [false, true] {
        let ways = Ways {
            finds: Finds::UntilSelected,
            failed_search_deselects,
            ..answering(Answers::AlwaysWith(sw3::BAD_COMMAND))
        };
        tell(ways, |story| {
            story.serves(B);
            story.put(Some(A));
            story.before(Command::Select, Twist::Nothing);
            story.before(Command::Read, Twist::Strike(Fault::Noise));
            story.gives(Err(CardLifted));
            story.gives(Ok(A));
            story.gives_nothing();
        });
    }
}

#[test]
fn a_cancelled_read_is_finished_where_a_search_would_lose_the_card() {
    tell(Ways { failed_search_deselects: true, rearms: Rearms::Lacks, ..Ways::USUAL }, |story| {
        story.put(Some(A));
        story.before(Command::Read, Twist::Nothing);
        story.before(Command::ReadAddresses, Twist::Strike(Fault::Cancel));
        story.gives(Err(Status::Cancelled));
        story.gives(Ok(A));
    });
}

#[test]
fn our_own_search_does_not_fail_a_read() {
    tell(Ways { failed_search_deselects: true, ..Ways::USUAL }, |story| {
        story.extras = Extras::ADDRESSES;
        story.serves(A);
        story.serves(B);
        story.lift_is(Err(CardPresent));
    });
}

#[test]
fn a_sam_that_is_deaf_after_a_reset_is_reset_once() {
    tell(Ways { rearms: Rearms::AfterNotListening, ..Ways::USUAL }, |story| {
        story.put(Some(A));
        story.before(Command::Read, Twist::Strike(Fault::Cancel));
        story.gives(Err(Status::Cancelled));
        story.put(None);
        story.gives_nothing();
        assert_eq!(story.resets(), 1);
        story.serves(A);
    });
}

#[test]
fn lifts_are_seen_though_30_03_always_says_91() {
    tell(answering(Answers::AlwaysWith(sw3::NO_ITEM)), |story| {
        story.serves(A);
        story.put(None);
        story.lift_is(Ok(()));
        story.put(Some(B));
        story.before(Command::Select, Twist::Nothing);
        story.before(Command::Read, Twist::Put(None));
        story.gives(Err(CardLifted));
        story.gives_nothing();
        story.serves(B);
    });
}

#[test]
fn an_empty_answer_to_30_03_is_no_failure() {
    tell(answering(Answers::AlwaysWith(sw3::OK)), |story| {
        story.serves(A);
        story.gives_nothing();
        story.serves(B);
    });
}

#[test]
fn a_swap_during_a_wait_for_the_lift_does_not_use_up_the_next_card() {
    for finds in [Finds::UntilRead, Finds::UntilSelected, Finds::Always, Finds::EverySecondSearch] {
        tell(Ways { finds, ..Ways::USUAL }, |story| {
            story.serves(A);
            story.lift_is(Err(CardPresent));
            story.whole_reads();
            story.put(Some(B));
            story.lift_is(Ok(()));
            story.gives(Ok(B));
            assert_eq!(story.whole_reads(), 1);
        });
    }
}

#[test]
fn a_good_read_is_kept_where_nothing_can_vouch_for_it() {
    let lacks_all =
        Ways { rearms: Rearms::Lacks, ..answering(Answers::AlwaysWith(sw3::BAD_COMMAND)) };
    for ways in [lacks_all, Ways { rearms: Rearms::Never, ..answering(Answers::ForAnyCard) }] {
        tell(ways, |story| {
            story.serves(A);
            assert!(story.was_warned());
            story.gives_nothing();
            assert_eq!((story.whole_reads(), story.resets()), (1, 0));
        });
    }
}

#[test]
fn a_buffer_that_was_full_from_the_start_gives_a_warning_or_with_the_option_nothing() {
    for (option, result) in [("", Ok(A)), ("buffer=yes", Err(CardLifted))] {
        tell_with(option, Ways { buffers: true, ..Ways::USUAL }, |story| {
            story.fill_buffer(A);
            story.put(Some(B));
            story.before(Command::Select, Twist::Strike(Fault::Noise));
            story.gives(Err(Status::SamSelect));
            story.put(None);
            story.gives_nothing();
            story.put(Some(B));
            story.before(Command::Select, Twist::Nothing);
            story.before(Command::Read, Twist::Put(None));
            story.gives(result);
            assert!(result.is_err() || story.was_warned());
            story.gives_nothing();
            story.serves(B);
            assert!(!story.was_warned());
        });
    }
}

#[test]
fn the_holder_who_comes_during_a_reset_gets_a_reset_too() {
    let cannot_vouch = answering(Answers::AlwaysWith(sw3::BAD_COMMAND));
    for (ways, resets) in [(Ways::USUAL, 1), (cannot_vouch, 2)] {
        tell(Ways { failed_search_deselects: true, ..ways }, |story| {
            story.put(Some(A));
            story.before(Command::Read, Twist::Put(None));
            story.gives(Err(CardLifted));
            story.before(Command::Reset, Twist::Nothing);
            story.before(Command::Find, Twist::Put(Some(B)));
            story.before(Command::Read, Twist::Strike(Fault::SpoiltReply(Status::Io)));
            story.gives(Err(Status::Io));
            story.gives(Ok(B));
            assert_eq!(story.resets(), resets);
        });
    }
}

#[test]
fn a_card_that_is_refused_again_after_its_reset_gets_no_other() {
    tell(Ways { buffers: true, ..answering(Answers::AlwaysWith(sw3::BAD_COMMAND)) }, |story| {
        story.serves(A);
        story.put(Some(A));
        story.gives(Err(CardLifted));
        story.gives(Err(CardLifted));
        story.gives_nothing();
        assert_eq!(story.resets(), 1);
        story.serves(B);
    });
}

#[test]
fn the_button_gives_the_card_that_is_there_on_every_reader_that_does_not_buffer() {
    for ways in Ways::all().into_iter().filter(|ways| !ways.buffers && !ways.power_dips) {
        // Our search has ended its selection, and nothing makes it find the card again.
        let is_lost = ways.failed_search_deselects
            && matches!(ways.finds, Finds::UntilRead | Finds::UntilSelected)
            && matches!(ways.rearms, Rearms::Never | Rearms::Lacks)
            && !ways.vouches();
        tell(ways, |story| {
            story.extras |= Extras::AGAIN;
            story.serves(A);
            for _ in 0..3 {
                story.gives(if is_lost { Err(NoCard) } else { Ok(A) });
                assert!(!ways.vouches() || !story.was_warned());
            }
            story.extras = Extras::NONE;
            (0..3).for_each(|_| story.gives(Err(NoCard)));

            let resets = story.resets();
            story.extras = Extras::AGAIN;
            story.put(None);
            (0..3).for_each(|_| story.gives(Err(NoCard)));
            assert!(story.resets() <= resets + 1);
            story.serves(B);
        });
    }
}

#[test]
fn the_button_never_gives_a_buffer_that_is_known_or_can_be_told() {
    let blind = Ways { buffers: true, ..answering(Answers::AlwaysWith(sw3::BAD_COMMAND)) };
    for (option, ways) in
        [("", blind), ("buffer=yes", blind), ("", Ways { buffers: true, ..Ways::USUAL })]
    {
        tell_with(option, ways, |story| {
            story.serves(A);
            if option.is_empty() && !ways.vouches() {
                story.serves(B);
            }
            story.extras |= Extras::AGAIN;
            story.put(None);
            story.gives_nothing();
            story.put(Some(B));
            story.before(Command::Select, Twist::Nothing);
            story.before(Command::Read, Twist::Put(None));
            story.gives(Err(CardLifted));
            story.gives_nothing();
        });
    }
}
