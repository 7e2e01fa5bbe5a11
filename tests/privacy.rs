//! No name, number or address reaches `Debug` output, as text or as bytes.

use cnid::card::{CardKind, Field};
use cnid::chip::{Chip, Extras, File, Management};
use cnid::number::{Checks, Number};
use cnid::reader::{Reader, Simulator};
use cnid::sam::{build_request, parse_reply};

#[test]
fn debug_output_holds_nothing_of_the_holder() {
    for &kind in CardKind::ALL {
        let chip = Chip::specimen(kind);
        let reader = Reader::open("sim:resident").unwrap();
        reader.simulator().unwrap().place(chip.clone());
        let read = reader.read(Extras::ADDRESSES, None).unwrap();
        let card = &read.0;
        let number = Number::parse(card.get(Field::Number).as_bytes(), Checks::NONE);
        let refused = Number::parse(&card.get(Field::Number).as_bytes()[1..], Checks::LENIENT);
        let management = Management::parse(&chip.get(File::Text)[..24]);

        let simulator = Simulator::new();
        simulator.place(chip.clone());
        let ask = |command, parameter| {
            simulator.respond(&build_request(command, parameter, &[]).unwrap())
        };
        let [_, _, frame] = [ask(0x20, 1), ask(0x20, 2), ask(0x30, 1)];
        let reply = parse_reply(&frame).unwrap();
        assert_eq!(reply.data.len(), 1284);

        let shown = format!(
            "{read:?} {number:?} {refused:?} {management:?} {reader:?} {simulator:?} {reply:?}"
        );
        assert!(shown.is_ascii() && shown.len() < 800, "{shown}");
        for field in [
            Field::EnglishName,
            Field::Number,
            Field::PreviousNumber,
            Field::PassNumber,
            Field::BirthText,
        ] {
            for piece in card.get(field).as_bytes().windows(5) {
                let as_numbers = format!("{:?}", &piece[..3]);
                assert!(!shown.contains(std::str::from_utf8(piece).unwrap()), "{shown}");
                assert!(!shown.contains(as_numbers.trim_matches(['[', ']'])), "{shown}");
            }
        }
        assert!(!shown.contains(&card.birth().unwrap().year().to_string()), "{shown}");
    }
}
