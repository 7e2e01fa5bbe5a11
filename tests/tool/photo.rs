//! `--photo` and `--decoder`, with the stand-in decoders of the C++ tests.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cnid::card::CardKind;
use cnid::chip::{BMP_SIZE, Chip, File};
use tempfile::TempDir;

use crate::run::*;

/// A folder with `decoder.so`, in which the tool runs.
pub struct Desk(TempDir);

/// The stand-ins paint this byte of the photo into each pixel, and fail with the next one.
const COLOUR: usize = 6;

impl Desk {
    pub fn with(source: &str) -> Desk {
        Desk::built(source, &[])
    }

    pub fn built(source: &str, options: &[&str]) -> Desk {
        let desk = Desk(tempfile::tempdir().unwrap());
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("cpp-tests/fakes").join(source);
        let mut build = Command::new("cc");
        build.args(["-shared", "-fPIC", "-o"]).arg(desk.path("decoder.so")).arg(source);
        assert!(build.args(options).status().unwrap().success());
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn save_dump(&self, colour_and_failure: [u8; 2]) {
        let mut photo = Chip::specimen(CardKind::Resident).get(File::Photo).to_vec();
        photo[COLOUR..][..2].copy_from_slice(&colour_and_failure);
        fs::write(self.path("dump"), [&record(CardKind::Resident)[..], &photo].concat()).unwrap();
    }

    fn run(&self, line: &str) -> Outcome {
        let args: Vec<_> = line.split(' ').chain(["--json"]).collect();
        finish(tool(&args).current_dir(&self.0), b"")
    }

    /// Blue, green and red of the bottom row's second pixel.
    fn pixel_from(&self, line: &str) -> [u8; 3] {
        let outcome = self.run(&format!("{line} --photo 相片.bmp --decoder ./decoder.so"));
        assert_eq!((outcome.code, &outcome.object()["number"]), (0, &WOMAN.into()));
        let bmp = fs::read(self.path("相片.bmp")).unwrap();
        assert_eq!((&bmp[..2], bmp.len()), (&b"BM"[..], BMP_SIZE));
        bmp[57..60].try_into().unwrap()
    }
}

#[test]
fn the_photo_is_written_in_the_order_that_the_flags_state() {
    let desk = Desk::with("unpack.c");
    desk.save_dump([200, 0]);
    assert_eq!(desk.pixel_from("decode dump --decoder-save 42"), [200, 1, 0]);
    assert_eq!(desk.pixel_from("decode dump --decoder-flags bgr"), [0, 1, 200]);
    assert_eq!(desk.pixel_from("decode dump --decoder-flags bgr,top-down"), [125, 1, 200]);
}

#[test]
fn a_decoder_that_crashes_gets_no_specimen_and_leaves_the_tool_running() {
    let desk = Desk::with("unruly.c");
    desk.save_dump([200, 0]);
    fs::write(desk.path("orders.txt"), "decode crash always").unwrap();
    assert_eq!(desk.pixel_from("read sim:resident"), [0xE0; 3]);
    let outcome = desk.run("decode dump --photo a.bmp --decoder ./decoder.so");
    outcome.failure(2, "CNID_ERR_DECODER");
    assert_has(
        &outcome.stdout,
        &[WOMAN, "failed. Start from the cause", "it crashed", "decoder.so"],
    );
}

#[test]
fn a_decoder_that_works_on_files_needs_its_flag() {
    let desk = Desk::with("file_decoder.c");
    desk.save_dump([200, 0]);
    let refusal = desk.run("decode dump --photo a.bmp --decoder ./decoder.so");
    refusal.failure(2, "CNID_ERR_LIBRARY");
    assert_has(&refusal.stdout, &["--decoder-flags files"]);
    assert_eq!(desk.pixel_from("decode dump --decoder-flags files"), [200, 1, 0]);
}

#[test]
fn when_the_photo_fails_the_card_is_still_shown_and_the_file_is_left_alone() {
    let desk = Desk::with("unpack.c");
    desk.save_dump([200, 0]);
    fs::rename(desk.path("dump"), desk.path("good")).unwrap();
    desk.save_dump([200, 0xFF]);
    fs::write(desk.path("text"), record(CardKind::Resident)).unwrap();
    fs::write(desk.path("a.bmp"), "earlier").unwrap();
    for (line, code, error) in [
        ("decode dump", 2, "CNID_ERR_DECODER"),
        ("decode good --decoder-save 7", 2, "CNID_ERR_DECODER"),
        ("decode text", 1, "TOOL_NO_PHOTO"),
    ] {
        let outcome = desk.run(&format!("{line} --photo a.bmp --decoder ./decoder.so"));
        outcome.failure(code, error);
        assert_eq!(outcome.objects()[0]["number"], WOMAN);
    }
    assert_eq!(fs::read(desk.path("a.bmp")).unwrap(), b"earlier");
    assert_eq!(desk.0.path().read_dir().unwrap().count(), 5);
}

#[test]
fn what_cannot_work_is_refused_before_a_card_is_read() {
    let desk = Desk::with("unpack.c");
    desk.save_dump([200, 0]);
    for (line, error) in [
        ("read sim:resident --photo a.bmp --decoder ./absent.so", "CNID_ERR_LIBRARY"),
        ("read sim:resident --photo absent/a.bmp --decoder ./decoder.so", "TOOL_IO"),
        ("read sim:resident --photo a.bmp", "TOOL_USAGE"),
        ("read sim:resident --decoder ./decoder.so", "TOOL_USAGE"),
        ("read sim:resident --decoder-flags bgr", "TOOL_USAGE"),
        ("read sim:resident --photo a.bmp --decoder ./decoder.so --watch", "TOOL_USAGE"),
        ("read sim:resident --photo a.bmp --decoder ./decoder.so --mask", "TOOL_USAGE"),
        ("read sim:resident --photo - --decoder ./decoder.so", "TOOL_USAGE"),
        ("decode dump --photo ./dump --decoder ./decoder.so", "TOOL_USAGE"),
    ] {
        let outcome = desk.run(line);
        assert_eq!((outcome.code, &outcome.object()["error"]), (2, &error.into()), "{line}");
    }
    assert_eq!(desk.0.path().read_dir().unwrap().count(), 2);
}
