//! Numbers, under every set of flags.
#![no_main]

use cnid::number::{Checks, Number, check_digit};
use cnid::text::Match;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    for flags in 0..8 {
        if let Ok(number) = Number::parse(input, Checks::from_bits(flags << 8).unwrap()) {
            let (body, check) = number.as_str().split_at(number.as_str().len() - 1);
            assert_eq!(check_digit(body.as_bytes()).unwrap().to_string(), check);
            let canonical = Number::parse(number.as_str().as_bytes(), Checks::NONE).unwrap();
            assert_eq!(canonical.compare(&number), Match::Same);
            assert!(number.to_json().contains(number.region().province));
        }
    }
    // A right check digit takes the fuzzer on to the date and the province.
    if let Ok(check) = check_digit(input) {
        let whole = Number::parse(&[input, &[check as u8]].concat(), Checks::NONE);
        assert_ne!(
            whole.map(|number| number.warnings()).err().map(|error| error.status()),
            Some(cnid::Status::CheckDigit)
        );
    }
});
