//! One card, however it is wrapped and written.

use std::fs;

use cnid::Warnings;
use cnid::card::{Card, CardKind, Field};
use cnid::chip::{Chip, File};

use crate::holder::*;
use crate::shapes::*;

#[test]
fn every_envelope_in_every_shape_gives_the_files() {
    for (holder, mut random) in seeded(1) {
        for (index, (bytes, files)) in holder.envelopes(&mut random).into_iter().enumerate() {
            holder.assert_found(&bytes, files, "binary");
            // The four kinds take turns, so that each meets every shape and every envelope.
            for (name, shape) in SHAPES.iter().skip((index + holder.kind as usize) % 4).step_by(4) {
                holder.assert_found(shape(&bytes, &mut random), files, &format!("{name} {index}"));
            }
        }
    }
}

#[test]
fn the_encoding_and_the_line_ends_do_not_matter() {
    let (holder, mut random) = seeded(1).next().unwrap();
    for (name, shape) in SHAPES {
        for dump in saved_forms(&shape(&holder.text, &mut random)) {
            holder.assert_found(dump, 1, name);
        }
    }
}

/// Each file is what the command in its first line printed for `reply.bin`.
#[test]
fn real_listings_give_the_files_of_their_input() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/listings");
    let expected = Chip::from_dump(&fs::read(format!("{folder}/reply.bin")).unwrap());
    assert_eq!(expected.as_ref().unwrap().get(File::Photo).len(), 1024);
    let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(paths.len(), 9);
    for path in paths {
        let listing = fs::read(&path).unwrap();
        assert_eq!(Chip::from_dump(&listing), expected, "{path:?}");
        let Ok(listing) = String::from_utf8(listing) else { continue };
        for head in ["> ", "03-15 10:00:00.120  1811  1902 D Reader  : "] {
            let log: String = listing.lines().map(|line| format!("{head}{line}\n")).collect();
            assert_eq!(Chip::from_dump(log.as_bytes()), expected, "{path:?} after {head}");
        }
    }
}

#[test]
fn a_resident_card_may_end_after_220_bytes_if_its_photo_follows() {
    let (holder, mut random) = seeded(1).next().unwrap();
    let bytes = [&holder.text[..220], &holder.photo].concat();
    holder.assert_found(reply(0x90, &[&[0, 220, 4, 0], &bytes[..]].concat()), 2, "in a frame");
    for (name, shape) in SHAPES {
        holder.assert_found(shape(&bytes, &mut random), 2, name);
    }
}

#[test]
fn one_card_may_be_logged_several_times_and_ways() {
    for (holder, mut random) in seeded(5) {
        let [first, second] = [(); 2].map(|()| random.pick(SHAPES));
        let number = Card::parse(&holder.text).unwrap().get(Field::Number).to_owned();
        let log = [first.1(&holder.reply(), &mut random), second.1(&holder.text, &mut random)];
        let log = format!("{}\n{}\nparsed {number}\n", log[0], log[1]);
        holder.assert_found(log, 2, &format!("{}, {}", first.0, second.0));
    }
}

#[test]
fn the_files_may_be_fields_of_their_own() {
    for (holder, _) in seeded(1) {
        for spell in [base64, signed, |bytes: &[u8]| hex(bytes, "")] {
            let (text, photo) = (spell(&holder.text), spell(&holder.photo));
            holder.assert_found(format!(r#"{{"text":"{text}","wlt":"{photo}"}}"#), 2, "JSON");
        }
    }
}

#[test]
fn a_line_that_logcat_clipped_gives_the_text_alone() {
    for (holder, mut random) in seeded(1) {
        let line = signed(&holder.reply());
        let log = format!("{}{}\n{}", logcat(&mut random), &line[..4000], noise(&mut random));
        holder.assert_found(log, 1, "clipped");
    }
}

#[test]
fn a_photo_that_is_cut_short_is_left_out() {
    for (holder, _) in seeded(1) {
        let cut = [&[7], &holder.text[..], &holder.photo[..500]].concat();
        holder.assert_found(cut.repeat(2), 1, "cut twice");
    }
}

/// A wrong reading of one copy must not pass for a damaged reply beside the other.
#[test]
fn a_card_may_be_written_twice() {
    for (holder, mut random) in seeded(8) {
        let (reply, random) = (holder.reply(), &mut random);
        let log = [&reply[..], &holder.fingerprints].concat();
        let both = ["Python", "BitConverter"].map(|name| shape_named(name)(&log, random));
        holder.assert_found(both.join("\n"), 2, "two notations");
        for reply in [&reply[..], &reply[5..]] {
            let bytes = [&holder.text, &holder.photo, reply].concat();
            holder.assert_found(
                shape_named("times alone")(&bytes, random),
                2,
                "a record and a reply",
            );
        }
    }
}

#[test]
fn a_suspect_card_keeps_its_warning_where_its_place_is_sure() {
    let (mut holder, mut random) = seeded(1).next().unwrap();
    holder.text[156] = b'1';
    assert!(Card::parse(&holder.text).unwrap().warnings().contains(Warnings::BAD_NUMBER));
    let log = |bytes: &[u8], random: &mut Random| logcat(random) + &hex(bytes, " ");
    holder.assert_found(log(&holder.text, &mut random), 1, "alone");
    holder.assert_found(log(&holder.reply(), &mut random), 2, "in a frame");
    holder.assert_found(log(&holder.reply()[9..], &mut random), 2, "after its lengths");
}

#[test]
fn every_sound_case_is_found_in_an_envelope() {
    let mut kinds = Vec::new();
    for line in include_str!("../cases/cards.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let digits = case["hex"].as_str().unwrap();
        let Ok(chip) = Chip::from_dump(digits.as_bytes()) else { continue };
        let card = chip.card().unwrap();
        if !card.warnings().is_suspect() {
            let found = Chip::from_dump(format!("rx: 0102{digits}03").as_bytes());
            assert_eq!(found, Ok(chip), "{}", case["why"]);
            kinds.push(card.kind());
        }
    }
    assert!(CardKind::ALL.iter().all(|kind| kinds.contains(kind)));
}

#[test]
fn a_terminals_colours_do_not_matter() {
    let (holder, mut random) = seeded(1).next().unwrap();
    for (name, shape) in SHAPES {
        let (on, off) = random.pick(&[("\x1B[1;32m", "\x1B[0m"), ("\x1B[38;5;2m", "\x1B(B\x1B[m")]);
        let log = shape(&holder.reply(), &mut random);
        let log: String = log.lines().map(|line| format!("{on}{line}{off}\n")).collect();
        holder.assert_found(log, 2, name);
    }
    let json = format!(r#"{{"log":"rx \u001b[2m{}\u001b[0m\n"}}"#, hex(&holder.reply(), " "));
    holder.assert_found(json, 2, "JSON");
    let line = |row| format!("pc app[12]: #033[32mrx #033[2m{}#033[0m\n", hex(row, " "));
    holder.assert_found(holder.reply().chunks(32).map(line).collect::<String>(), 2, "syslog");
}

#[test]
fn a_listing_may_have_no_break_spaces() {
    let (holder, mut random) = seeded(1).next().unwrap();
    let xxd = shape_named("xxd");
    let listing = xxd(&holder.reply(), &mut random);
    let row = listing.lines().nth(22).unwrap();
    for space in ["\u{A0}", "\u{A0} ", "\u{3000}"] {
        holder.assert_found(listing.replace(row, &row.replace(' ', space)), 2, "one row");
        holder.assert_found(listing.replace(' ', space), 2, "every row");
    }
}

#[test]
fn a_comment_may_quote_the_start_of_the_reply_but_not_anothers() {
    for (holder, mut random) in seeded(1) {
        let other = holder.other(&mut random).reply();
        for reply in [holder.reply(), holder.reply_with_fingerprints()] {
            let source =
                |start| format!("// {} ...\ns = \"{}\";", hex(start, " "), hex(&reply, ""));
            for len in [32, 64, 128] {
                holder.assert_found(source(&reply[..len]), reply.len() / 1024 + 1, "quoted");
                assert_refused(source(&other[..len]), cnid::Status::DumpFormat, "cut short");
            }
        }
    }
}

/// Joined to the reply, one quoted start in 256 makes a frame with the right checksum.
#[test]
fn a_quoted_start_may_pass_the_checksum_by_chance() {
    let (mut holder, _) = seeded(1).next().unwrap();
    for byte in 0..=255 {
        holder.photo[500] = byte;
        let reply = holder.reply();
        let source = format!("// {} ...\ns = \"{}\";", hex(&reply[..128], " "), hex(&reply, ""));
        holder.assert_found(source, 2, "quoted");
    }
}

#[test]
fn a_header_in_a_comment_or_a_constant_is_no_damaged_reply() {
    for (holder, mut random) in seeded(1) {
        for (name, shape) in SHAPES.iter().skip(holder.kind as usize % 4).step_by(4) {
            let header = &holder.reply()[..random.pick(&[7, 10, 14])];
            let marked: Vec<_> = header.iter().map(|byte| format!("{byte:#04X}")).collect();
            let lines = [
                format!("// starts with {}", hex(header, "")),
                format!("/* {} */", hex(header, " ")),
                format!("static final String HEAD = \"{}\";", hex(header, "")),
                format!("const uint8_t head[] = {{{}}};", marked.join(", ")),
            ];
            let (line, dump) = (&lines[random.within(0..4)], shape(&holder.reply(), &mut random));
            holder.assert_found(format!("{line}\n{dump}"), 2, name);
            holder.assert_found(format!("{dump}\n{line}"), 2, name);
            holder.assert_found(format!("{line}\nsaved = \"{}\";", hex(&holder.text, "")), 1, name);
        }
    }
}

#[test]
fn other_bytes_may_follow_a_card_on_its_line_or_in_its_listing() {
    let (holder, mut random) = seeded(1).next().unwrap();
    let address = &holder.text[52..122];
    let bytes = [&holder.text[..], &holder.photo, address, &random.bytes(28)].concat();
    for (name, shape) in SHAPES.iter().filter(|shape| ["logcat", "xxd", "Go"].contains(&shape.0)) {
        holder.assert_found(shape(&bytes, &mut random), 2, name);
    }
}
