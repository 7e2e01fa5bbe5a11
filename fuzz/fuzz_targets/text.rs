//! Names, masks and legacy encodings.
#![no_main]

use cnid::text::{self, Encoding, Match, OnError};

libfuzzer_sys::fuzz_target!(|input: (&str, &str, &[u8])| {
    let (a, b, bytes) = input;
    let answer = text::compare_names(a, b).ok();
    assert_eq!(answer, text::compare_names(b, a).ok());
    let same_key = text::name_key(a).is_ok_and(|key| text::name_key(b) == Ok(key));
    assert_eq!(same_key, answer == Some(Match::Same));
    assert!(!(text::mask_name(a) + &text::mask_number(a)).contains(char::is_control));
    assert!(!text::split_name(a).0.contains(','));
    for encoding in [Encoding::Gbk, Encoding::Gb18030, Encoding::Utf16] {
        assert!(!text::decode(bytes, encoding, OnError::Replace).unwrap().contains('\0'));
        let encoded = text::encode(a, encoding, OnError::Replace).unwrap();
        let decoded = text::decode(&encoded, encoding, OnError::Fail).unwrap();
        assert_eq!(decoded.chars().count(), a.trim_end_matches('\0').chars().count());
    }
});
