//! Other documents, and the column that names them.

use encoding_rs::GBK;
use serde_json::json;

use crate::roster::*;

#[test]
fn other_documents_are_counted_apart() {
    for kind in [
        "中国护照",
        "02-外国护照",
        "港澳居民来往内地通行证",
        "香港永久性居民身份证",
        "军官证",
        "境外永久居住证",
        "外国永久居留证",
        "军人身份证件",
        "武警身份证",
        "其他身份证件",
        "警察证",
        "教师资格证",
        "Hong Kong ID",
        "残疾人证",
        "Driver's licence",
        "Passport",
    ] {
        let file = filled(&format!("姓名,证件类型,证件号码\n甲,身份证,<W>\n乙,{kind},E1234\n"));
        let outcome = check(&[], GBK.encode(&file).0);
        assert_eq!(verdicts(&outcome), filled("2:<W> 3:OTHER_DOCUMENT"));
        let summary = &check(&["--only-problems"], file).object()["summary"];
        assert_eq!([&summary["valid"], &summary["other"]], [&json!(1), &json!(1)]);
    }
    for kind in [
        "居民身份证",
        "台湾居民居住证",
        "外国人永久居留身份证",
        "外国人永久居留证",
        "户口簿",
        "01",
        "",
    ] {
        assert_reads(&[], &[(&format!("证件类型,证件号码\n{kind},E1234\n"), "2:LENGTH")]);
    }
    assert_reads(
        &[],
        &[
            ("证件类型,证件号码\n护照,\n", "2:NO_NUMBER"),
            ("Document type,Document No.\nPassport,E1234\n", "2:OTHER_DOCUMENT"),
            ("甲,身份证,<W>\n乙,护照,E1234\n", "1:<W> 2:OTHER_DOCUMENT"),
            ("证件号码,配偶证件类型\n<B>,护照\n", "2:CHECK_DIGIT"),
            ("证件号码,备注\n<B>,护照\n<W>,身份证\n<M>,身份证\n", "2:CHECK_DIGIT 3:<W> 4:<M>"),
        ],
    );
}

/// In the header, `#` marks the numbers' column and `?` a column of types. The first row has an ID
/// card, and the second a passport with a number that is too short.
fn second_row(header: &str) -> String {
    let headings = || header.lines().last().unwrap().split(',');
    let row = |kind, number| {
        let cell = |heading: &str| match heading.chars().next() {
            Some('#') => number,
            Some('?') => kind,
            _ => "",
        };
        headings().map(cell).collect::<Vec<_>>().join(",")
    };
    let rows = [header.replace(['#', '?'], ""), row("身份证", "<W>"), row("护照", "1101051949")];
    let column = headings().position(|heading| heading.starts_with('#')).unwrap() + 1;
    let all = verdicts(&check(&["--column", &column.to_string()], filled(&rows.join("\n"))));
    all.rsplit(':').next().unwrap().to_owned()
}

#[test]
fn a_type_column_governs_its_own_numbers() {
    for header in [
        "姓名,#证件号码,?证件类型,手机号码",
        "?证件类型,姓名,国籍,#证件号码",
        "姓名,?身份证件类型,#身份证件号码",
        "姓名,?证件类型,#身份证号/护照号",
        "姓名,?有效证件类型,#证件号码",
        "姓名,?证件类型（必填）,部门,性别,#证件号码",
        "姓名,?旅客证件类型,,#证件号码",
        "姓名,?证件类型,#身份证号/其他证件号(不含空格)",
        "?证件类型,姓,名,#证件号码",
        "租客姓名,?租客证件类型,#证件号码",
        "姓名,#员工证件号码,?证件类型",
        "姓名,#证件号码,?证件类型,配偶证件号码,配偶证件类型",
        "姓名,?证件类型,#证件号码,证件类型,证件号码",
        "姓名,证件类型,证件号码,配偶姓名,?证件类型,#证件号码",
        "姓名,证件号码,?配偶证件类型,#配偶证件号码",
        "Name,?ID type,#ID number,Contact,ID type,ID number",
    ] {
        assert_eq!(second_row(header), "OTHER_DOCUMENT", "{header}");
    }
}

#[test]
fn a_type_column_governs_no_other_numbers() {
    for header in [
        "姓名,?证件类型,#身份证号",
        "姓名,#公民身份号码,?证件类型",
        "姓名,?证件类型,#学生身份证号",
        "姓名,?证件类型,#证件号码（身份证）",
        "xm,?zjlx,#sfzh",
        "Name,?Document type,#ID card No.",
        "姓名,#证件号码,配偶姓名,?证件类型",
        "姓名,#证件号码,紧急联系人,电话,?证件类型",
        "姓名,#证件号码,随迁人姓名,?证件类型",
        "姓名,#证件号码,准驾车型,?证件类型",
        "姓名,#证件号码,?证件类型（监护人）",
        "姓名,#证件号码,?证件类型,证件号码",
        "姓名,#证件号码,?证件类型,驾驶证号",
        "姓名,#证件号码,?证件名称,证书编号",
        "姓名,?证件类型,证书编号,#证件号码",
        "姓名,?代理人证件类型,#证件号码",
        "姓名,?资格证件类型,#证件号码",
        "姓名,证件号码,?证件类型,#配偶证件号码",
        "姓名,证件号码,?证件类型,#证件号码,?证件类型",
        "本人,,配偶\n姓名,#证件号码,?证件类型",
        "姓名,#证件号码,?配偶证件",
        "Name,#ID number,Guardian,?Document type",
        "Name,#ID number,?Document type,Licence No.",
        "Name,?Spouse ID type,#ID number",
        "姓名,#证件号码,爱人,?证件类型",
        "姓名,#证件号码,法定代表人,?证件类型",
        "房东,?证件类型,租客,#证件号码",
        "姓名,?爱人证件类型,#证件号码",
        "姓名,#证件号码,?证件类型（房东）",
        "姓名,#证件号码,?房东证件",
        "本人,,房东\n姓名,#证件号码,?证件类型",
        "Name,#ID number,Dependent,?Document type",
        "姓名,?证件类型,#身份证号(非护照)",
    ] {
        assert_eq!(second_row(header), "LENGTH", "{header}");
    }
}

#[test]
fn numbers_that_contradict_their_type_are_checked() {
    let header = "姓名,证件类型,证件号码\n";
    assert_reads(
        &[],
        &[
            (&format!("{header}甲,身份证,<W>\n乙,驾驶证,<B>\n"), "2:<W> 3:CHECK_DIGIT"),
            (&format!("{header}甲,驾驶证,<W>\n乙,驾驶证,1101051949\n"), "2:<W> 3:LENGTH"),
            (&format!("{header}甲,身份证,<W>\n乙,驾驶证,1101051949123100\n"), "2:<W> 3:LENGTH"),
            ("姓名,证件号码,证件类型\n甲,<W>,\n乙,1101051949,驾驶证\n", "2:<W> 3:LENGTH"),
        ],
    );
}
