//! What must never become a card.

use cnid::Status;
use cnid::card::{Card, CardKind};
use cnid::chip::{Chip, File};

use crate::holder::*;
use crate::shapes::*;

#[test]
fn garbage_is_no_card_in_any_shape() {
    for (holder, mut random) in seeded(1) {
        let swapped = holder.text.chunks(2).flat_map(|pair| [pair[1], pair[0]]).chain([0; 3]);
        let digits = (0..400).flat_map(|_| [random.pick(b"0112 "), 0]).collect();
        let framed = reply(0x90, &[&[1, 0, 4, 0], &random.bytes(1280)[..]].concat());
        for bytes in [random.bytes(256), swapped.collect(), digits, framed, holder.photo] {
            for (name, shape) in SHAPES.iter().skip(holder.kind as usize % 4).step_by(4) {
                let dump = shape(&bytes, &mut random);
                assert!(Chip::from_dump(dump.as_bytes()).is_err(), "{name}:\n{dump}");
            }
        }
    }
}

#[test]
fn a_cut_or_shifted_card_never_changes_its_kind_or_its_holder() {
    for (holder, mut random) in seeded(1) {
        let text = &holder.text[..];
        let fillers = [vec![0; 99], b" \0".repeat(50), holder.photo.clone(), random.bytes(99)];
        // The byte before a card that lacks just its first would pass for half a character.
        for cut in 2..249 {
            let filler = &fillers[random.within(0..4)][..99];
            let gap = &[0x03, 0x15, 0x10, 0x00][..1 + cut % 4];
            let damaged = [
                [&[9], &text[..cut], filler].concat(),
                [&[0, 0], &text[cut..], filler].concat(),
                [&[0, 0], &text[..cut], gap, &text[cut..], filler].concat(),
            ];
            for bytes in damaged {
                let card = Chip::from_dump(&bytes).and_then(|chip| chip.card());
                let Some(card) = card.ok().filter(|card| !card.warnings().is_suspect()) else {
                    continue;
                };
                // Only a resident card's reserved end, or the last of a padding, can be spared.
                assert_eq!(Ok(card), Card::parse(text), "{:?} {cut}", holder.kind);
            }
        }
    }
}

#[test]
fn only_a_resident_card_can_do_without_its_last_36_bytes() {
    for (holder, mut random) in seeded(1).filter(|(holder, _)| holder.kind != CardKind::Resident) {
        let (status, cause) = match holder.kind {
            CardKind::HmtPermit => (Status::DumpFormat, "permit without its last 36 bytes"),
            _ => (Status::CardTruncated, "last 36 bytes"),
        };
        let blanked = [&holder.text[..220], &b" \0".repeat(18)].concat();
        for bytes in [[&holder.text[..220], &holder.photo].concat(), blanked] {
            assert_refused(logcat(&mut random) + &hex(&bytes, " "), status, cause);
        }
    }
}

#[test]
fn two_holders_are_mixed_however_each_is_written() {
    for (holder, mut random) in seeded(1) {
        for (_, first) in SHAPES {
            let other = holder.other(&mut random);
            let mut write = |holder: &Holder, shape: fn(&[u8], &mut Random) -> String| {
                let (bytes, _) = holder.envelopes(&mut random).swap_remove(random.within(0..9));
                (shape(&bytes, &mut random), random.pick(SHAPES).1, bytes)
            };
            let (one, second, bytes) = write(&holder, *first);
            let (two, ..) = write(&other, second);
            assert_refused(format!("{one}\n{two}"), Status::DumpMixed, "");
            assert_refused([&bytes, &b"\n"[..], two.as_bytes()].concat(), Status::DumpMixed, "");
        }
    }
}

#[test]
fn two_reads_must_agree_even_where_no_field_lies() {
    // The other layouts reserve their last bytes.
    for (mut holder, _) in seeded(1).filter(|it| it.0.kind != CardKind::Foreign2023) {
        let (text, reply) = (holder.text.clone(), holder.reply());
        holder.text[254] ^= 0x40;
        assert_eq!(Card::parse(&holder.text), Card::parse(&text));
        for first in [text, reply] {
            let bytes = [first, holder.reply()].concat();
            assert_refused(format!("rx: {}", hex(&bytes, " ")), Status::DumpMixed, "");
            assert_refused(bytes, Status::DumpMixed, "");
        }
    }
}

#[test]
fn a_part_of_another_holder_is_enough() {
    for (holder, mut random) in seeded(1) {
        let part = hex(&holder.other(&mut random).text[100..170], "");
        let log = format!("rx: {}\n", hex(&holder.reply(), ""));
        assert_refused(format!("{log}rx: {part}"), Status::DumpMixed, "");
        assert_refused(format!("{log}姓名 测试丁 号码 440524188001010014"), Status::DumpMixed, "");
    }
}

#[test]
fn a_reply_whose_checksum_fails_is_refused_in_any_shape() {
    for (holder, mut random) in seeded(1) {
        for (_, shape) in SHAPES {
            let mut bytes = holder.reply();
            let place = random.pick(&[5, 6, 14, 15, 70, 700, 1294]);
            bytes[place] ^= 1 << random.within(0..8);
            assert_refused(shape(&bytes, &mut random), Status::DumpFormat, "wrong checksum");
        }
    }
}

#[test]
fn the_checksum_counts_without_the_preamble_and_beside_a_sound_reply() {
    for (holder, mut random) in seeded(1) {
        let mut wrong = holder.reply();
        wrong[700] ^= 1;
        for bytes in [
            wrong[5..].to_vec(),
            [&[0xAA, 0xAA, 0xAA, 0xA5, 0x5A], &wrong[5..]].concat(),
            [holder.reply(), wrong].concat(),
            holder.reply()[..600].to_vec(),
        ] {
            let log = logcat(&mut random) + &hex(&bytes, "");
            assert_refused(log, Status::DumpFormat, "cut short or has a wrong checksum");
        }
    }
}

#[test]
fn a_sound_reply_whose_text_does_not_parse_gives_that_cause() {
    let (mut holder, mut random) = seeded(1).next().unwrap();
    let sound = holder.reply();
    holder.text[248] = b'Z';
    for bytes in [holder.reply(), [sound, holder.reply()].concat()] {
        assert_refused(logcat(&mut random) + &hex(&bytes, " "), Status::CardMarker, "");
    }
}

#[test]
fn a_log_that_lost_a_line_gives_no_other_text() {
    for (holder, mut random) in seeded(1) {
        for (name, shape) in SHAPES {
            let log = shape(&holder.reply(), &mut random);
            let mut lines: Vec<_> = log.lines().collect();
            lines.remove(random.within(0..lines.len().min(20)));
            if let Ok(chip) = Chip::from_dump(lines.join("\n").as_bytes()) {
                assert!(chip.get(File::Text) == holder.text, "{name}:\n{}", lines.join("\n"));
            }
        }
    }
}

#[test]
fn a_suspect_card_in_an_unknown_envelope_is_refused() {
    let (mut holder, _) = seeded(1).next().unwrap();
    holder.text[156] = b'1';
    assert_refused([&[1, 2, 3], &holder.text[..]].concat(), Status::DumpFormat, "fields disagree");
}

#[test]
fn a_fold_cannot_stand_for_more_than_the_limit() {
    assert_refused("00000000: 0000\n*\nfffffffffff0: 0000\n", Status::TooLong, "1 MiB");
}

#[test]
fn an_sdks_other_files_are_named() {
    let (holder, _) = seeded(1).next().unwrap();
    let fields = [
        ("测试甲", 31),
        ("女", 3),
        ("汉", 10),
        ("19491231", 9),
        ("北京市朝阳区示例路1号", 71),
        ("11010519491231002X", 19),
        ("北京市公安局朝阳分局", 31),
        ("20100315", 9),
        ("长期", 9),
    ];
    let jinglun = fields.map(|(text, size)| {
        let mut field = encoding_rs::GBK.encode(text).0.into_owned();
        field.resize(size, 0);
        field
    });
    for (bytes, cause) in [
        (jinglun.concat(), "ReadBaseMsgW"),
        ([jinglun.concat(), vec![0; 64]].concat(), "ReadBaseMsgW"),
        (holder.fingerprints[..512].to_vec(), "a fingerprint file alone"),
        (holder.fingerprints, "a fingerprint file alone"),
    ] {
        assert_refused(hex(&bytes, " "), Status::DumpFormat, cause);
        assert_refused(base64(&bytes), Status::DumpFormat, cause);
        assert_refused(bytes, Status::DumpFormat, cause);
    }
}
