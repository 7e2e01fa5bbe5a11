//! Lines that are dropped, repeated, swapped, or mixed with another holder's. Wherever the text
//! holds the evidence, the result is the same card or a refusal.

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
            let shape = SHAPES.iter().find(|shape| shape.0 == name).unwrap().1;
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
