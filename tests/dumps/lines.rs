//! Lines that are dropped, repeated, swapped, or mixed with another holder's. Wherever the text
//! holds the evidence, the result is the same card or a refusal.

use std::ops::Range;

use cnid::Status;
use cnid::chip::{Chip, File};

use crate::holder::*;
use crate::shapes::*;

/// The shapes that write an offset before each row's bytes.
const WITH_OFFSETS: [&str; 9] = [
    "xxd",
    "Wireshark",
    "a listing in a log",
    "tcpdump",
    "UltraEdit",
    "Netty",
    "gdb",
    "a debugger's elements",
    "Visual Studio's elements",
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Slip {
    Drop,
    Repeat,
    Swap,
    /// A line of the other holder's dump is put in.
    Insert,
}

fn slipped(slip: Slip, dump: &str, others: &str, random: &mut Random) -> String {
    let (mut lines, others): (Vec<_>, Vec<_>) = (dump.lines().collect(), others.lines().collect());
    // The text is the first fifth of a reply, and matters most.
    let reach = random.pick(&[lines.len().div_ceil(5), lines.len()]);
    let at = random.within(0..reach);
    match slip {
        Slip::Drop => drop(lines.remove(at)),
        Slip::Repeat => lines.insert(at, lines[at]),
        Slip::Swap => lines.swap(at, random.pick(&[random.0 as usize, at + 1]) % reach),
        Slip::Insert => lines.insert(at + 1, others[at.min(others.len() - 1)]),
    }
    lines.join("\n")
}

/// A file may be left out, but none may differ.
#[track_caller]
fn assert_same_or_refused(holder: &Holder, dump: &str, what: &str) {
    let Ok(chip) = Chip::from_dump(dump.as_bytes()) else { return };
    assert!(chip.card() == Chip::new(&holder.text).unwrap().card(), "text, {what}:\n{dump}");
    let photo = chip.get(File::Photo);
    assert!(photo.is_empty() || photo == holder.photo, "photo, {what}:\n{dump}");
}

fn envelope(holder: &Holder, which: usize) -> Vec<u8> {
    match which {
        0 => holder.text.clone(),
        1 => [&holder.text[..], &holder.photo].concat(),
        _ => holder.reply(),
    }
}

#[test]
fn offsets_show_every_slip() {
    for (holder, mut random) in seeded(2) {
        let other = holder.other(&mut random);
        for name in WITH_OFFSETS {
            let shape = shape_named(name);
            for slip in [Slip::Drop, Slip::Repeat, Slip::Swap, Slip::Insert] {
                let which = random.within(0..3);
                let [dump, others] =
                    [&holder, &other].map(|of| shape(&envelope(of, which), &mut random));
                let dump = slipped(slip, &dump, &others, &mut random);
                assert_same_or_refused(&holder, &dump, &format!("{name} {slip:?}"));
            }
        }
    }
}

/// A swap changes neither a reply's length nor its checksum.
#[test]
fn a_replys_length_shows_every_slip_but_a_swap() {
    for (holder, mut random) in seeded(1) {
        let other = holder.other(&mut random);
        for (name, shape) in SHAPES {
            let slip = random.pick(&[Slip::Drop, Slip::Repeat, Slip::Insert]);
            let [dump, others] = [&holder, &other].map(|of| shape(&of.reply(), &mut random));
            if dump.lines().count() > 1 {
                let dump = slipped(slip, &dump, &others, &mut random);
                assert_same_or_refused(&holder, &dump, &format!("{name} {slip:?}"));
            }
        }
    }
}

/// Narrower rows are left out: a name alone on its row passes for the end of an envelope.
#[test]
fn bytes_left_over_show_a_slip_in_bare_rows() {
    for (holder, mut random) in seeded(10) {
        let other = holder.other(&mut random);
        for slip in [Slip::Drop, Slip::Repeat, Slip::Insert] {
            let (which, width) = (random.within(0..2), random.pick(&[16, 20, 32, 64]));
            let (label, between) =
                random.pick(&[("", ""), ("", " "), ("rx: ", " "), ("data=", "")]);
            let [dump, others] = [&holder, &other].map(|of| {
                let bytes = envelope(of, which);
                let row = |row| format!("{label}{}\n", hex(row, between));
                bytes.chunks(width).map(row).collect::<String>()
            });
            let dump = slipped(slip, &dump, &others, &mut random);
            assert_same_or_refused(&holder, &dump, &format!("{width} {slip:?}"));
        }
    }
}

#[test]
fn two_readers_in_one_log_are_refused() {
    let labels = [
        ["[COM3] recv:", "[COM4] recv:"],
        ["1811 1902 D Reader :", "1811 1903 D Reader :"],
        ["192.168.1.11 ->", "192.168.1.12 ->"],
        ["readerA", "readerB"],
        ["left", "right"],
        ["rx", "rx"],
    ];
    for (holder, mut random) in seeded(5) {
        for pair in labels {
            let (which, width) = (random.within(0..3), random.pick(&[32, 64, 128, 140]));
            let bytes = [&holder, &holder.other(&mut random)].map(|of| envelope(of, which));
            let mut pieces = [0, 1].map(|reader| bytes[reader].chunks(width));
            let mut log = String::new();
            while pieces.iter().any(|rest| rest.len() > 0) {
                let reader = random.within(0..2);
                for piece in pieces[reader].by_ref().take(random.within(1..5)) {
                    log += &format!("10:00:01.120 {} {}\n", pair[reader], hex(piece, " "));
                }
            }
            assert!(Chip::from_dump(log.as_bytes()).is_err(), "{log}");
        }
    }
}

/// One reader's log stops early, and the other's lines are just what it lacks.
#[test]
fn another_readers_lines_do_not_complete_a_card() {
    let labels = [
        ["[COM3] recv:", "[COM4] recv:"],
        ["/dev/ttyUSB0", "/dev/ttyUSB1"],
        ["192.168.1.11:9000 ->", "192.168.1.12:9000 ->"],
        ["1811 1902 D Reader :", "1811 1903 D Reader :"],
        ["port=1 rx", "port=2 rx"],
        ["读卡器1：", "读卡器2："],
        ["readerA", "readerB"],
        ["left", "right"],
        ["/dev/ttyUSB0", "/dev/ttyACM0"],
    ];
    for (holder, mut random) in seeded(1) {
        let other = Holder::new(holder.kind, &mut random);
        for (index, pair) in labels.into_iter().enumerate() {
            for (which, width, others) in [(1, 256, 3..5), (1, 64, 9..11), (0, 16, 4..6)] {
                let bytes = [&holder, &other].map(|of| envelope(of, which));
                let spell = random.pick(&[base64, |bytes: &[u8]| hex(bytes, " ")]);
                let line = |row: usize| {
                    let reader = usize::from(others.contains(&row));
                    let data = spell(&bytes[reader][row * width..][..width]);
                    format!("10:00:01.{row:03} {} {data}\n", pair[reader])
                };
                let log: String = (0..bytes[0].len() / width).map(line).collect();
                // Labels in other words are never joined, which leaves the first reader's text.
                match index {
                    ..7 => assert_refused(log, Status::DumpFormat, "two readers"),
                    _ => assert_same_or_refused(&holder, &log, pair[0]),
                }
            }
        }
        let (text, photo) = (hex(&holder.text, ""), hex(&other.photo, ""));
        assert_refused(format!("COM1 {text}\nCOM2 {photo}"), Status::DumpFormat, "two readers");
    }
}

#[test]
fn an_idle_reader_does_not_spoil_the_others_card() {
    for (holder, _) in seeded(1) {
        for (own, other) in [("[COM3]", "[COM4]"), ("reader 2:", "reader 1:")] {
            for which in 1..3 {
                let idle = hex(&reply(0x80, &[]), " ");
                let line = |row| format!("{own} {}\n{other} {idle}\n", hex(row, " "));
                let log: String = envelope(&holder, which).chunks(64).map(line).collect();
                holder.assert_found(log, 2, own);
            }
        }
    }
}

/// From a row's index, its offset and its bytes.
type Row = fn(usize, usize, &[u8]) -> String;

fn in_rows(bytes: &[u8], width: usize, row: Row) -> Vec<String> {
    bytes.chunks(width).enumerate().map(|(index, it)| row(index, index * width, it)).collect()
}

#[test]
fn counts_of_any_form_show_a_swap_or_a_repeat() {
    let forms: [Row; 11] = [
        |_, at, row| format!("rx offset={at} {}", hex(row, " ")),
        |_, at, row| format!("rx at {at} {}", hex(row, "")),
        |_, at, row| format!("rx offset={at} len={} data={}", row.len(), hex(row, "")),
        |_, at, row| format!("{at:04X}: {}", hex(row, " ")),
        |_, at, row| format!("[{at:04x}] {}", hex(row, " ")),
        |_, at, row| format!("offset={at} data={}", base64(row)),
        |_, at, row| format!(r#"{{"data":"{}","offset":{at}}}"#, hex(row, "")),
        |_, at, row| format!("0x{}, // offset {at}", hex(row, ", 0x")),
        |_, at, row| format!("\"{}\" + // {at:#x}", hex(row, "")),
        |index, _, row| format!("rx part {}/99: {}", index + 1, hex(row, " ")),
        |index, _, row| format!("第{}包：{}", index + 1, hex(row, " ")),
    ];
    for (holder, mut random) in seeded(1) {
        for (form, width) in forms.into_iter().flat_map(|it| [32, 64, 256].map(|w| (it, w))) {
            let lines = in_rows(&envelope(&holder, random.within(1..3)), width, form);
            holder.assert_found(lines.join("\n"), 2, "in order");
            let at = random.within(2..lines.len() - 2);
            let (mut swapped, mut repeated) = (lines.clone(), lines);
            swapped.swap(at, at + 1);
            repeated[at + 1] = repeated[at].clone();
            for lines in [swapped, repeated] {
                assert!(Chip::from_dump(lines.join("\n").as_bytes()).is_err(), "{lines:#?}");
            }
        }
    }
}

/// The byte after the photo takes the lost one's place, so only the index shows the loss.
#[test]
fn an_index_shows_a_lost_element() {
    let forms: [Row; 2] = [
        |index, _, row| format!("{index} = {}", row[0] as i8),
        |index, _, row| format!("[{index}]\t{:#04x}\tbyte", row[0]),
    ];
    for ((holder, mut random), form) in seeded(1).zip(forms.into_iter().cycle()) {
        let mut lines = in_rows(&[envelope(&holder, 1), vec![3]].concat(), 1, form);
        holder.assert_found(lines.join("\n"), 2, "whole");
        lines.remove(random.within(270..1270));
        assert_refused(lines.join("\n"), Status::DumpFormat, "offsets show");
    }
}

#[test]
fn an_offset_is_no_part_of_a_short_last_row() {
    for ((holder, _), head) in seeded(1).zip(1..) {
        let bytes = [vec![3; head], envelope(&holder, 1)].concat();
        let lines = in_rows(&bytes, 64, |_, at, row| format!("rx offset={at} {}", hex(row, "")));
        holder.assert_found(lines.join("\n"), 2, "sound");
    }
}

#[test]
fn a_literals_bytes_are_not_its_lines_head() {
    for (mut holder, _) in seeded(1) {
        holder.photo[500..504].copy_from_slice(b"\x9A] \xDC");
        let bytes = [envelope(&holder, 1), vec![3]].concat();
        let line =
            |at: Range<usize>| format!("10:00:01.120 read b'{}'\n", bytes[at].escape_ascii());
        let log: String = [0..750, 750..800, 800..801, 801..1281].map(line).concat();
        holder.assert_found(log, 2, "sound");
    }
}

#[test]
fn other_numbers_are_neither_offsets_nor_readers() {
    let forms: [Row; 14] = [
        |_, _, row| format!("from POS: {}", hex(row, " ")),
        |_, _, row| format!("rx dat={}", hex(row, " ")),
        |index, _, row| format!("I ({}) uart: {}", 1000 + index.min(3) / 3 * 10, hex(row, " ")),
        |index, _, row| format!("00:0{} rx {}", index.min(3) / 3, hex(row, " ")),
        |index, _, row| format!("rx after {} ms: {} ({}ms)", index % 2, hex(row, " "), index % 2),
        |index, at, row| format!("[{}] rx {}", 1000 + at + index / 9, hex(row, " ")),
        |index, _, row| format!("[{}] rx {}", 1000 + index.min(3) / 3, hex(row, " ")),
        |index, _, row| format!("[{}] rx {}", 1000 + index - index / 7, hex(row, " ")),
        |index, _, row| format!("t={} rx {}", 1_714_557_601 + index.min(3) / 3, hex(row, " ")),
        |_, at, row| format!("{}.{:03} rx {}", at / 1000, at % 1000, hex(row, " ")),
        |index, _, row| format!("#{} rx {}", 1 + index + index / 6, hex(row, " ")),
        |index, _, row| format!("[pool-{}] rx {}", 1 + (index + 2) % 4, hex(row, " ")),
        |_, at, row| format!("{} to go: {}", 1295 - at, hex(row, " ")),
        |_, at, row| format!("{} {}", if at < 256 { "text" } else { "photo" }, hex(row, " ")),
    ];
    for (holder, _) in seeded(1) {
        for (form, width) in forms.into_iter().flat_map(|it| [32, 256].map(|w| (it, w))) {
            for which in 1..3 {
                let log = in_rows(&envelope(&holder, which), width, form).join("\n");
                holder.assert_found(log, 2, "sound");
            }
        }
    }
}

#[test]
fn the_error_names_the_evidence() {
    let (holder, _) = seeded(1).next().unwrap();
    for (label, cause) in [(true, "offsets show"), (false, "bytes are left over")] {
        let row = |row: usize| {
            let offset = if label { format!("offset={} ", 16 * row) } else { String::new() };
            format!("rx {offset}data: {}\n", hex(&holder.text[16 * row..][..16], " "))
        };
        let log: String = (0..=14).chain(14..16).map(row).collect();
        assert_refused(log, Status::DumpFormat, cause);
    }
}

#[test]
fn the_last_offset_cannot_stand_before_the_last_row() {
    let (holder, _) = seeded(1).next().unwrap();
    let row = |(index, row)| format!("{:07o} {}", 16 * index, hex(row, " "));
    let mut lines: Vec<_> = envelope(&holder, 1).chunks(16).enumerate().map(row).collect();
    lines.push("0002400".into());
    holder.assert_found(lines.join("\n"), 2, "od");
    lines.swap(79, 80);
    assert_refused(lines.join("\n"), Status::DumpFormat, "offsets show");
}
