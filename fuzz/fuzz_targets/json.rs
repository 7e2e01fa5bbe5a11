//! A card's JSON. The reader agrees with serde_json, and what it accepts is a card that parsed.
#![no_main]

use cnid::card::{Card, CardKind, Field};
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = std::str::from_utf8(bytes) else { return };
    if let Ok(card) = Card::from_json(text) {
        assert_eq!(Card::from_json(&card.to_json()).as_ref(), Ok(&card));
        let parsed = Card::parse(&card.encode().unwrap()).unwrap();
        assert!(card.warnings().contains(parsed.warnings()));
        assert!(Field::ALL.iter().all(|field| card.get(*field) == parsed.get(*field)));
    }

    // As the value of an unknown key, any JSON is passed over, and nothing else is.
    let specimen = Card::specimen(CardKind::Resident).to_json();
    let json = format!("{{\"unknown\":{text},{}", &specimen[1..]);
    let is_shallow = text.matches(['[', '{']).count() < 32 && json.len() <= 64 << 10;
    match (serde_json::from_str::<Value>(text), Card::from_json(&json)) {
        (Ok(_), read) => assert!(read.is_ok() || !is_shallow),
        (Err(_), Ok(_)) => {
            // The text may hold further keys. cnid does not work out the value of a number.
            let whole = serde_json::from_str::<Value>(&json).map_err(|error| error.to_string());
            assert!(whole.err().is_none_or(|why| why.starts_with("number out of range")));
        }
        (Err(_), Err(_)) => {}
    }
});
