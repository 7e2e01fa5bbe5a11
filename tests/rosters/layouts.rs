//! Separators, headings, and the choice of a column.

use encoding_rs::GBK;

use crate::roster::*;
use crate::run::*;

#[test]
fn bars_separate_cells() {
    assert_reads(&[], &[("甲|<W>|1|\n乙|<B>|2|\n", "1:<W> 2:CHECK_DIGIT"), ("a|b,<W>\n", "1:<W>")]);
    // In GBK the second byte of 東 is a bar.
    let file = filled("姓名|身份证号\n测試東|<W>\n测试乙|<M>\n");
    assert_eq!(verdicts(&check(&[], GBK.encode(&file).0)), filled("2:<W> 3:<M>"));
}

#[test]
fn drawn_tables_are_read_without_their_padding() {
    let markdown =
        "# 名单\n\n| 姓名 | 身份证号 |\n|:--|--:|\n| a\\|b | `<W>` |\n| \"c | **<M>** |\n| d | |\n";
    assert_reads(&["--strict", "--column", "2"], &[(markdown, "5:<W> 6:<M> 7:NO_NUMBER")]);
    assert_reads(
        &["--strict"],
        &[
            (markdown, "5:<W> 6:<M> 7:NO_NUMBER"),
            ("name | idno\n--- | ---\na | <W>\n", "3:<W>"),
            ("+---+---+\n| xm | sfzh |\n+---+---+\n| a | <W> |\n+---+---+\n", "4:<W>"),
            (" xm | sfzh\n----+----\n a | <W>\n(1 row)\n", "3:<W>"),
            ("```csv\nname,id\na,<W>\n```\n", "3:<W>"),
        ],
    );
}

#[test]
fn the_tax_offices_headings_are_known() {
    assert_reads(
        &[],
        &[
            ("工号,*姓名,*证照类型,*证照号码\n1,甲,居民身份证,不详\n", "2:CHARACTER"),
            ("(必填)姓名,身份证号/护照号\n甲,不详\n", "2:CHARACTER"),
            (
                "税款所属期：2024年01月01日至2024年01月31日\n金额单位：人民币元\n\
                 序号,姓名,身份证件类型,身份证件号码,纳税人识别号,本月情况,\n,,,,,收入,费用\n\
                 1,2,3,4,5,6,7\n1,甲,居民身份证,<W>,<W>,1,2\n2,乙,居民身份证,<M>,,1,2\n合计,,,,,2,4\n",
                "6:<W> 7:<M>",
            ),
        ],
    );
}

#[test]
fn a_rival_column_with_no_numbers_is_no_rival() {
    for file in [
        "姓名,原身份证号,身份证号\n甲,,<W>\n",
        "姓名,身份证号,配偶身份证号\n甲,<W>,无\n",
        "姓名,配偶身份证号,配偶电话,身份证号\n甲,-,,<W>\n",
        "姓名,身份证号,证件号码\n甲,,<W>\n",
        "姓名,身份证,身份证号\n甲,已交,<W>\n",
        "户主姓名,户主身份证号,身份证复印件,配偶身份证号\n甲,<W>,有,\n",
        "学生身份证号,监护人身份证号\n<W>,\n",
        "Name,ID number,Spouse ID number\na,<W>,N/A\n",
    ] {
        assert_reads(&[], &[(file, "2:<W>")]);
    }
}

#[test]
fn someone_elses_numbers_do_not_stand_for_missing_ones() {
    for file in [
        "姓名,身份证号,配偶身份证号\n甲,,<W>\n",
        "姓名,身份证号,身份证号（配偶）\n甲,,<W>\n",
        "姓名,身份证号,配偶姓名,身份证号\n甲,,乙,<W>\n",
        "姓名,原身份证号,身份证号\n甲,<W>,\n",
        "学生身份证号,家长身份证号\n,<W>\n",
        "姓名,身份证号,原身份证号\n甲,<W>,1101051949123100\n",
    ] {
        check(&[], filled(file)).failure(2, "TOOL_COLUMN");
    }
}

#[test]
fn a_text_file_has_no_sheets() {
    check(&["--sheet", "1"], WOMAN).failure(2, "TOOL_SHEET");
    check(&["--sheet", "1", "--sheet", "2"], WOMAN).failure(2, "TOOL_USAGE");
}
