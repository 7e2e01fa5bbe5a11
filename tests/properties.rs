//! Seeded property tests of the parsers.

use cnid::Status;
use cnid::card::{Card, CardKind, Field, Form, LegacyField};
use cnid::chip::{Chip, File};
use cnid::codes::Sex;
use cnid::number::{Checks, Number, check_digit};
use cnid::text::{self, Encoding, Match, OnError};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// Short names from few characters, each under another rule, so that two often nearly agree.
const NAME: &str = "[aAeEsSßäʼ3测測䶮·. ,/()?*□\u{E863}\u{E0100}\u{308}]{0,4}";

const NEARLY_JSON: &str = r#"([\[\]{},: \n]|\{"a":|true|null|nul|[-+]?[01]{0,2}\.?[01]?([eE][-+]?1?)?|"([测\t"]|\\[nx/"\\]|\\u(d83d|DE00|00e9|\+123|12)){0,3}"){1,4}"#;

const SPELLINGS: &[(&str, &str)] = &[
    ("甲", "*"),
    ("䶮", "yǎn"),
    ("\u{E863}", "(YAN3)"),
    ("喆", "（吉吉）"),
    ("\u{2E9F5}", "??"),
    ("陳", "陈"),
    ("葛\u{E0100}", "葛"),
    ("·", ""),
    ("·", "-"),
    ("Ü", "UE"),
    ("é", "E"),
];

/// Any text of 1 to `units` UTF-16 code units that a card can hold.
fn field_text(units: usize) -> impl Strategy<Value = String> {
    let character = prop_oneof![
        4 => prop::char::range(' ', '~'),
        4 => prop::char::range('一', '龥'),
        1 => prop::char::range('\u{A0}', '\u{D7FF}'),
        1 => prop::char::range('\u{20000}', '\u{2FFFF}'),
    ];
    vec(character, units).prop_flat_map(move |characters| {
        (1..=units).prop_map(move |len| {
            let mut text = String::new();
            for c in &characters {
                if text.encode_utf16().count() + c.len_utf16() < len {
                    text.push(*c);
                }
            }
            // A trailing space would be padding.
            text + "末"
        })
    })
}

fn birth() -> impl Strategy<Value = String> {
    (1924..2023, 1..=12, 1..=28).prop_map(|(year, month, day)| format!("{year}{month:02}{day:02}"))
}

fn completed(body: String) -> String {
    format!("{body}{}", check_digit(body.as_bytes()).unwrap())
}

fn long_number() -> impl Strategy<Value = String> {
    let start = "(11|44|65|81|83)[0-9]{4}|9(11|32)[0-9]{3}";
    (start, birth(), "[0-9]{3}")
        .prop_map(|(start, birth, sequence)| completed(start + &birth + &sequence))
}

fn valid_card() -> impl Strategy<Value = Card> {
    let texts = (field_text(15), field_text(35), field_text(15), field_text(46), field_text(60));
    (select(CardKind::ALL), texts, birth(), 0..1000, "[0-9]{3}", any::<bool>()).prop_map(
        |(
            kind,
            (name, address, authority, english, long_english),
            birth,
            sequence,
            digits,
            long_term,
        )| {
            let long = |start: &str| completed(format!("{start}{birth}{sequence:03}"));
            let old = completed(format!("PAK3201{}{}", &birth[2..], sequence % 10));
            let own = match kind {
                CardKind::Resident => vec![
                    (Field::Number, long("110105")),
                    (Field::Address, address),
                    (Field::Authority, authority),
                    (Field::EthnicityCode, format!("{:02}", sequence % 56 + 1)),
                ],
                CardKind::HmtPermit => vec![
                    (Field::Number, long("830000")),
                    (Field::Address, address),
                    (Field::Authority, authority),
                    (Field::PassNumber, digits.repeat(3)),
                    (Field::IssueCount, digits[1..].into()),
                ],
                CardKind::Foreign2017 => vec![
                    (Field::Number, old),
                    (Field::EnglishName, long_english),
                    (Field::NationalityCode, "PAK".into()),
                    (Field::AuthorityCode, format!("3{digits}")),
                ],
                _ => vec![
                    (Field::Number, long("932586")),
                    (Field::EnglishName, english),
                    (Field::NationalityCode, "PAK".into()),
                    (Field::PreviousLink, digits),
                ],
            };
            let mut card = Card::new(kind);
            card.set_sex(if sequence % 2 == 1 { Sex::Male } else { Sex::Female });
            let end = if long_term { "长期" } else { "20431231" };
            let common = [
                (Field::ChineseName, &*name),
                (Field::BirthText, &birth),
                (Field::ValidFromText, "20240229"),
                (Field::ValidToText, end),
            ];
            for (field, text) in
                own.iter().map(|(field, text)| (*field, text.as_str())).chain(common)
            {
                card.set(field, text).unwrap();
            }
            card
        },
    )
}

/// Random bytes almost never get past the number, so most cases are a specimen with damage.
fn any_block() -> impl Strategy<Value = Vec<u8>> {
    let unit = prop_oneof![any::<u16>(), 0..0x100u16, 0xD7F0..0xE010u16];
    let damaged =
        (select(CardKind::ALL), vec((0..128usize, unit), 0..24)).prop_map(|(kind, damage)| {
            let mut text = Card::specimen(kind).encode().unwrap().to_vec();
            for (at, unit) in damage {
                text[2 * at..][..2].copy_from_slice(&unit.to_le_bytes());
            }
            text
        });
    prop_oneof![1 => vec(any::<u8>(), 256), 4 => damaged]
}

fn any_card_text() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![3 => any_block(), 1 => valid_card().prop_map(|card| card.encode().unwrap().to_vec())]
}

fn any_input() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![
        vec(any::<u8>(), 0..40),
        any::<String>().prop_map(String::into_bytes),
        "[0-9]{15}[0-9Xx中ａ'\" -]{0,3}|([A-Z]{3}|D<<)[0-9]{12}|[0-9=\"'.E+ ]{0,20}"
            .prop_map(String::into_bytes),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3_000,
        rng_seed: RngSeed::Fixed(2102),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn encode_then_parse_returns_any_valid_card(card in valid_card()) {
        let text = card.encode().unwrap();
        let parsed = Card::parse(&text).unwrap();
        prop_assert_eq!(parsed.warnings().bits(), 0);
        prop_assert_eq!((parsed.kind(), parsed.sex()), (card.kind(), card.sex()));
        for &field in Field::ALL.iter().filter(|field| !card.get(**field).is_empty()) {
            prop_assert_eq!(parsed.get(field), card.get(field));
        }
        prop_assert_eq!(parsed.encode().unwrap(), text);
    }

    #[test]
    fn any_256_bytes_are_refused_or_give_clean_text(block in any_block()) {
        let Ok(card) = Card::parse(&block) else { return Ok(()) };
        let json: serde_json::Value = serde_json::from_str(&card.to_json()).unwrap();
        for &field in Field::ALL {
            prop_assert!(!card.get(field).contains(char::is_control));
            prop_assert_eq!(json[field.name()].as_str(), Some(card.get(field)));
        }
        prop_assert!(!card.format(Form::Period).is_empty());
        prop_assert_eq!(Card::parse(&card.encode().unwrap()).unwrap().review(), card.review());
        prop_assert!(matches!(card.get(Field::Number).len(), 15 | 18));
    }

    #[test]
    fn any_card_comes_back_from_its_json(block in any_card_text()) {
        let Ok(card) = Card::parse(&block) else { return Ok(()) };
        let json = card.to_json();
        prop_assert_eq!(&Card::from_json(&json).unwrap(), &card);
        let escape = |unit| if unit < 0x80 { char::from(unit as u8).into() } else { format!("\\u{unit:04x}") };
        let escaped: String = json.encode_utf16().map(escape).collect();
        prop_assert_eq!(&Card::from_json(&escaped).unwrap(), &card);
    }

    #[test]
    fn an_unknown_key_may_hold_just_what_serde_json_takes(value in NEARLY_JSON) {
        let json = format!("{{\"x\":[{value}],{}", &Card::specimen(CardKind::Resident).to_json()[1..]);
        let theirs = serde_json::from_str::<serde_json::Value>(&json);
        prop_assume!(!theirs.as_ref().is_err_and(|error| error.to_string().contains("out of range")));
        prop_assert_eq!(Card::from_json(&json).is_ok(), theirs.is_ok());
    }

    #[test]
    fn any_card_has_legacy_fields_and_numbers_of_its_own(block in any_card_text(), encoding in select(&[Encoding::Gbk, Encoding::Gb18030][..])) {
        let Ok(card) = Card::parse(&block) else { return Ok(()) };
        let legacy = card.to_legacy(encoding).unwrap();
        for (old, field) in [(LegacyField::Address, Field::Address), (LegacyField::EnglishName, Field::EnglishName)] {
            prop_assert_eq!(legacy.get(old), text::encode(card.get(field), encoding, OnError::Replace).unwrap());
            prop_assert_eq!(legacy.is_lossy(old), text::encode(card.get(field), encoding, OnError::Fail).is_err());
        }
        let numbers = card.numbers();
        prop_assert_eq!(numbers.iter().next(), Some(card.get(Field::Number)));
        for number in &numbers {
            prop_assert_eq!(card.compare_number(number.as_bytes()), Ok(Match::Same));
        }
    }

    #[test]
    fn a_name_is_decoded_as_the_standard_library_would(name in vec(prop_oneof![any::<u16>(), 0..0x100u16, 0xD7F0..0xE010u16, 0x20..0x7Fu16], 35)) {
        let mut block = Card::specimen(CardKind::Foreign2023).encode().unwrap();
        block[52..122].copy_from_slice(&name.iter().flat_map(|unit| unit.to_le_bytes()).collect::<Vec<_>>());
        let expected = String::from_utf16_lossy(&name).trim_end_matches([' ', '\0']).replace(char::is_control, "\u{FFFD}");
        let card = Card::parse(&block).unwrap();
        prop_assert_eq!(card.get(Field::EnglishName), expected);
    }

    #[test]
    fn any_string_is_refused_or_has_a_valid_canonical_form(input in any_input(), flags in 0..8u32) {
        if let Ok(number) = Number::parse(&input, Checks::from_bits(flags << 8).unwrap()) {
            let canonical = Number::parse(number.as_str().as_bytes(), Checks::NONE).unwrap();
            prop_assert_eq!(canonical.compare(&number), Match::Same);
            prop_assert!(!number.region().province.is_empty());
        }
    }

    #[test]
    fn every_single_digit_error_is_caught(number in long_number()) {
        prop_assert!(Number::parse(number.as_bytes(), Checks::NONE).is_ok());
        for at in 0..18 {
            let digits = &b"0123456789X"[..if at == 17 { 11 } else { 10 }];
            for &digit in digits.iter().filter(|digit| **digit != number.as_bytes()[at]) {
                let mut typo = number.clone().into_bytes();
                typo[at] = digit;
                prop_assert_eq!(Number::parse(&typo, Checks::NONE).unwrap_err().status(), Status::CheckDigit);
            }
        }
    }

    #[test]
    fn names_have_one_key_exactly_when_they_are_the_same(a in prop_oneof![NAME, "\\PC{0,9}"], b in NAME) {
        for b in [b, a.to_lowercase(), a.replace(',', " ")] {
            let answer = text::compare_names(&a, &b).unwrap();
            prop_assert_eq!(text::compare_names(&b, &a).unwrap(), answer);
            let same_key = text::name_key(&a).is_ok_and(|key| text::name_key(&b) == Ok(key));
            prop_assert_eq!(same_key, answer == Match::Same);
        }
    }

    #[test]
    fn a_masked_name_is_uncertain_against_its_own(name in "[测陳䶮\u{E863}][试·\u{2E9F5}]{0,5}|[A-Zßéø][a-zß][a-z'ü -]{0,9}, [A-Z][a-z.]{0,5}") {
        let masked = text::mask_name(&name);
        prop_assert_eq!(text::compare_names(&masked, &name).unwrap(), Match::Uncertain);
        prop_assert_eq!(text::compare_names(&masked, &masked).unwrap(), Match::Uncertain);
        prop_assert_eq!(text::name_key(&masked).unwrap_err().status(), Status::NameUncertain);
    }

    #[test]
    fn any_mix_of_other_spellings_is_uncertain_while_the_rest_agrees(parts in vec((select(SPELLINGS), any::<bool>()), 1..8)) {
        let (mut a, mut b) = (String::from("测"), String::from("测"));
        for ((one, other), exchanged) in parts {
            // A character between the parts keeps one from undoing the next.
            a.extend([if exchanged { other } else { one }, "试"]);
            b.extend([if exchanged { one } else { other }, "试"]);
        }
        prop_assert_eq!(text::compare_names(&a, &b).unwrap(), Match::Uncertain);
        prop_assert_eq!(text::compare_names(&(a + "甲"), &(b + "乙")).unwrap(), Match::Differs);
    }

    #[test]
    fn legacy_encodings_keep_any_ordinary_text(name in field_text(40), encoding in select(&[Encoding::Gb18030, Encoding::Utf16][..])) {
        let bytes = text::encode(&name, encoding, OnError::Fail).unwrap();
        prop_assert_eq!(text::decode(&bytes, encoding, OnError::Fail).unwrap(), name);
    }

    #[test]
    fn a_damaged_dump_is_refused_or_its_text_parses(block in any_block(), cut in any::<Index>(), extra in vec(any::<u8>(), 0..8)) {
        let hex: String = block.iter().map(|byte| format!("{byte:02X} ")).collect();
        for whole in [block.as_slice(), hex.as_bytes()] {
            let (head, tail) = whole.split_at(cut.index(whole.len()));
            if let Ok(chip) = Chip::from_dump(&[head, &extra, tail].concat()) {
                prop_assert!(Card::parse(chip.get(File::Text)).is_ok());
            }
        }
    }
}
