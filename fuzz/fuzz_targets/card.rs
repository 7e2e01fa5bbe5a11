//! The card text. What parses must survive encoding.
#![no_main]

use cnid::card::{Card, Field, Form};
use cnid::text::{Encoding, Match};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let Ok(card) = Card::parse(text) else { return };
    let again = Card::parse(&card.encode().unwrap()).unwrap();
    for &field in Field::ALL {
        assert!(!card.get(field).contains(char::is_control));
        assert_eq!(again.get(field), card.get(field));
    }
    assert_eq!(card.compare_number(card.get(Field::Number).as_bytes()), Ok(Match::Same));
    assert_eq!(Card::from_json(&card.to_json()).as_ref(), Ok(&card));
    assert!(card.to_legacy(Encoding::Gbk).is_ok() && card.to_legacy(Encoding::Gb18030).is_ok());
    for number in card.numbers().iter() {
        assert_eq!(card.compare_number(number.as_bytes()), Ok(Match::Same));
    }
    assert_eq!(again.review(), card.review());
    use Form::*;
    for form in [Sex, Birth, Nationality, Period, PreviousNote, Authority] {
        assert!(card.format(form).len() < 256);
    }
});
