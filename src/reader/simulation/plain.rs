//! Readers that do little more than find, select and read.

use super::model::{Answers, Model, Rearms, Unknown, Ways, is_mixed};
use super::story::Story;
use super::{A, B};
use crate::Status::NoCard;
use crate::chip::Extras;
use crate::sam::sw3;

const EVERY_FILE: Extras =
    Extras(Extras::FINGERPRINTS.0 | Extras::ADDRESSES.0 | Extras::MANAGEMENT.0);

/// With each set of commands lacking, and each way to lack 30 03.
fn readers() -> Vec<Model> {
    let refusals = [sw3::BAD_COMMAND, sw3::READ_FAILED, sw3::OK].map(Answers::AlwaysWith);
    let mut readers = Vec::new();
    for answers in [Answers::WhileSelected, Answers::Never].into_iter().chain(refusals) {
        for rearms in [Rearms::AtOnce, Rearms::Never, Rearms::Lacks] {
            readers.extend((0..8).map(|bits| {
                let failed_search_deselects = bits & 1 != 0;
                let mut model =
                    Model::new(Ways { answers, rearms, failed_search_deselects, ..Ways::USUAL });
                model.lacks = Unknown { management: bits & 2 != 0, fingerprints: bits & 4 != 0 };
                model
            }));
        }
    }
    readers
}

fn what_it_lacks(model: Model) -> Extras {
    let lacks_addresses = model.ways.answers != Answers::WhileSelected;
    let lacks = [model.lacks.fingerprints, lacks_addresses, model.lacks.management];
    let files =
        [Extras::FINGERPRINTS, Extras::ADDRESSES, Extras::MANAGEMENT].into_iter().zip(lacks);
    files.filter(|file| file.1).fold(Extras::NONE, |all, file| all | file.0)
}

#[test]
fn each_placement_is_given_on_its_first_try_with_one_whole_read() {
    for model in readers() {
        for (extras, is_watched) in
            [Extras::NONE, EVERY_FILE].into_iter().flat_map(|it| [(it, false), (it, true)])
        {
            let mut story = Story::new(model, "", extras);
            for (index, holder) in [A, A, B, B, A].into_iter().enumerate() {
                story.serves(holder);
                let chip = story.chip.as_ref().unwrap();
                assert_eq!(chip.missing.0, what_it_lacks(model).0 & extras.0);
                assert!(!is_mixed(chip, extras, model.ways));
                let has_later_file = extras == EVERY_FILE && !model.lacks.management;
                assert_eq!(
                    story.was_warned(),
                    !model.ways.vouches() && (index == 0 || has_later_file)
                );
                if is_watched {
                    story.gives(Err(NoCard));
                    story.put(None);
                    story.gives(Err(NoCard));
                }
                assert_eq!((story.whole_reads(), story.resets()), (1, 0));
            }
        }
    }
}

#[test]
fn so_it_is_on_a_reader_that_needs_no_select() {
    for mut model in readers() {
        model.needs_no_select = true;
        for extras in [Extras::NONE, EVERY_FILE] {
            let mut story = Story::new(model, "", extras);
            for holder in [A, B, B, A, A] {
                story.serves(holder);
                story.gives(Err(NoCard));
                assert_eq!((story.whole_reads(), story.resets()), (1, 0));
            }
        }
    }
}

/// Until another holder comes, the read before select cannot be told from a buffer's.
#[test]
fn its_first_holder_is_given_again_with_the_warning_and_a_second_read() {
    for mut model in readers() {
        model.needs_no_select = true;
        let mut story = Story::new(model, "", Extras::NONE);
        story.serves(A);
        story.whole_reads();
        story.serves(A);
        assert!(story.was_warned());
        assert_eq!(story.whole_reads(), 2);
    }
}
