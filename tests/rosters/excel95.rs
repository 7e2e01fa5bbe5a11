//! Excel 95's texts, which are in a code page.

use encoding_rs::{BIG5, Encoding, GBK, UTF_8, WINDOWS_1252};

use crate::roster::*;
use crate::run::*;
use crate::zipped::*;

/// A sheet that is named after its first cell. `text` is a CSV.
fn workbook(text: &str, encoding: &'static Encoding, code_page: Option<u16>) -> Vec<u8> {
    let mut labels = Vec::new();
    for (line, row) in text.lines().zip(0..) {
        for (cell, column) in line.split(',').zip(0..) {
            let bytes = encoding.encode(cell).0;
            let head = [row, column, 0, bytes.len() as u16].map(u16::to_le_bytes).concat();
            labels.push([&head, &*bytes].concat());
        }
    }
    let name = [&labels[0][6..7], &labels[0][8..]].concat();
    let declared = code_page.map(u16::to_le_bytes);
    let globals: Vec<_> = declared.iter().map(|bytes| (0x42, &bytes[..])).collect();
    let cells: Vec<_> = labels.iter().map(|label| (0x204, &label[..])).collect();
    compound("Book", &stream(5, &name, &globals, &cells))
}

#[track_caller]
fn assert_kept(text: &str, encoding: &'static Encoding, code_page: Option<u16>) {
    let (folder, text) = (tempfile::tempdir().unwrap(), filled(text));
    let path = folder.path().join("a.csv");
    let outcome = check(&["--output", utf8(&path)], workbook(&text, encoding, code_page));
    assert_eq!(outcome.code, 0, "{code_page:?}: {}", outcome.all());
    assert_eq!(
        outcome.objects().pop().unwrap()["summary"]["sheet"],
        text.split(',').next().unwrap()
    );
    assert_has(&std::fs::read_to_string(path).unwrap(), &text.lines().collect::<Vec<_>>());
}

#[test]
fn gbk_is_read_whatever_the_file_declares() {
    for code_page in [None, Some(0), Some(367), Some(936), Some(1200), Some(1252), Some(65001)] {
        for text in ["姓名,身份证号\n测试甲,<W>", "郑伟,<W>", "姓名,身份證號\n測試東,<W>"]
        {
            assert_kept(text, GBK, code_page);
        }
    }
    assert_kept("姓名,身份证号\n测试甲,<W>", GBK, Some(950));
}

#[test]
fn other_encodings_are_not_taken_for_gbk() {
    assert_kept("Müller,<W>\nJosé Conceição,<W>", WINDOWS_1252, Some(1252));
    assert_kept("姓名,身份證號\n測試甲,<W>", BIG5, Some(950));
    assert_kept("姓名,身份证号\n测试甲,<W>", UTF_8, None);
}
