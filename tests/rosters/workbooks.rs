//! .xlsx, .xls and .ods.

use rust_xlsxwriter::Workbook;
use serde_json::json;

use crate::roster::*;
use crate::run::*;
use crate::zipped::*;

/// It has instructions, a title, a header of two rows, merged cells, a total, and a hidden sheet.
const PAYROLLS: [&[u8]; 4] = [
    include_bytes!("files/payroll.xlsx"),
    include_bytes!("files/payroll.xls"),
    include_bytes!("files/payroll.ods"),
    include_bytes!("files/payroll.xml"),
];

/// Each sheet's name and its first column.
fn workbook(sheets: &[(&str, &[&str])]) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, cells) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        sheet.write_column(0, 0, cells.iter().map(|cell| filled(cell))).unwrap();
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn every_format_reads_alike() {
    for file in PAYROLLS {
        let outcome = check(&[], file);
        let expected = "5:<W> 7:SPREADSHEET 8:OTHER_DOCUMENT 9:NO_NUMBER 10:<F>";
        assert_eq!(verdicts(&outcome), filled(expected));
        assert_eq!(outcome.objects().pop().unwrap()["summary"]["sheet"], "工资");
        assert_eq!(verdicts(&check(&["--sheet", "4"], file)), filled("2:<M>"));
    }
}

#[test]
fn two_sheets_with_numbers_stop_with_both_named() {
    let file = workbook(&[("2", &["<W>"]), ("说明", &["见附表"]), ("Staff", &["证号", "<M>"])]);
    let failure = check(&[], &file).failure(2, "TOOL_SHEET");
    assert_has(failure["message"].as_str().unwrap(), &["1 \"2\", 3 \"Staff\"", "--sheet"]);
    for (options, expected) in [
        (["--sheet", "2"], "1:<W>"),
        (["--sheet", "3"], "2:<M>"),
        (["--sheet", "staff"], "2:<M>"),
        (["--column", "证号"], "2:<M>"),
    ] {
        assert_eq!(verdicts(&check(&options, &file)), filled(expected));
    }
    for sheet in ["0", "4", "工资"] {
        check(&["--sheet", sheet], &file).failure(2, "TOOL_SHEET");
    }
    for options in [&["--mask"][..], &["--mask", "--sheet", "3"]] {
        assert!(!check(options, &file).all().contains("Staff"));
    }
    check(&[], workbook(&[("a", &["x"]), ("b", &["y"])])).failure(2, "TOOL_SHEET");
    check(&[], workbook(&[("a", &[]), ("b", &[])])).failure(2, "TOOL_FORMAT");
}

#[test]
fn a_sheet_of_ruined_numbers_is_a_candidate_too() {
    let file = workbook(&[("a", &["说明"]), ("b", &["4.40304E+17"])]);
    assert_eq!(verdicts(&check(&[], file)), "1:SPREADSHEET");
    check(&[], workbook(&[("a", &["<W>"]), ("b", &["4.40304E+17"])])).failure(2, "TOOL_SHEET");
}

#[test]
fn each_kind_of_cell_is_read() {
    let cells = [
        (r#"t="s"><v>0</v>"#, "<W>"),
        (r#"t="inlineStr"><is><t>'<M></t></is>"#, "<M>"),
        (r#"t="inlineStr"><is><t xml:space="preserve">&#9;<M></t></is>"#, "<M>"),
        (r#"t="str"><f>B1</f><v><F></v>"#, "<F>"),
        (r#"><f>"<F>"</f><v/>"#, "<F>"),
        ("><v>110105491231002</v>", "<W>"),
        // Its digits are those of a valid number, and still nobody can trust them.
        ("><v>440304199001011970</v>", "SPREADSHEET"),
        ("><v>4E+17</v>", "SPREADSHEET"),
        (r#"t="e"><v>#N/A</v>"#, "CHARACTER"),
    ];
    let rows: String = cells.iter().map(|(cell, _)| format!("<row><c {cell}</c></row>")).collect();
    let rich_text = "<si><r><t>110105</t></r><r><t>19491231002X</t></r></si>";
    let expected: Vec<_> =
        cells.iter().zip(1..).map(|((_, one), n)| format!("{n}:{one}")).collect();
    let outcome = check(&["--allow-15-digits"], xlsx(&rows, rich_text));
    assert_eq!(verdicts(&outcome), filled(&expected.join(" ")));
}

#[test]
fn repeated_rows_of_an_ods_are_each_checked() {
    let rows = r#"<table:table-row table:number-rows-repeated="2"><table:table-cell table:number-columns-repeated="3"/><table:table-cell office:value-type="string"><text:p><W></text:p></table:table-cell><table:table-cell table:number-columns-repeated="16380"/></table:table-row><table:table-row table:number-rows-repeated="1048574"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;
    let summary =
        check(&["--duplicates"], ods(rows, "")).objects().pop().unwrap()["summary"].take();
    assert_eq!([&summary["repeated"], &summary["column"]], [&json!(1), &json!(4)]);
}

#[test]
fn an_encrypted_or_broken_workbook_gets_no_verdicts() {
    let refusal = |file: &[u8], cause| {
        let outcome = check(&[], file);
        assert_has(outcome.failure(2, "TOOL_FORMAT")["message"].as_str().unwrap(), &[cause]);
        assert_eq!((outcome.objects().len(), &*outcome.stderr), (1, ""));
    };
    refusal(&compound("EncryptedPackage", &[0; 64]), "encrypted");
    for cause in ["write-protected or has a password", "save it as .xlsx"] {
        refusal(&xls(&[(0x86, &[]), (0x2F, &[0; 6])], &[]), cause);
    }
    refusal(&ods("", "<manifest:encryption-data/>"), "encrypted");
    for file in PAYROLLS {
        refusal(&file[..file.len() / 2], "damaged");
    }
    refusal(&zipped(&[("word/document.xml", "<a/>")]), "no .xlsx");
    refusal(&compound("WordDocument", &[0; 64]), "no .xlsx");
    refusal(&xlsx(r#"<row><c r="A2"><v>1</v></c><c r="A1"><v>1</v></c></row>"#, ""), "damaged");
    // calamine panics on a list of merged cells that is shorter than it says.
    refusal(&xls(&[], &[(0xE5, &[9, 0])]), "damaged");
}
