//! Rows that are nobody's, and people's rows that look like them.

use crate::roster::*;
use crate::run::*;

#[test]
fn rows_that_are_nobodys_are_passed_over() {
    let header = "序号,部门,姓名,身份证号,金额\n";
    let last = [
        "合计,,,,300",
        "合　计：,,2人,,300",
        ",,总计（元）,-,300",
        ",财务部,小计,,300",
        ",财务部小计,,2,300",
        "Total,,,,300",
        "共 2 人",
        "制表人：,,戊,审核：己,",
        "合计,,人民币叁佰元整,,300",
        "备注：,,本表一式两份，各执一份。,,",
        "制表人：戊,,财务：己,,",
        "单位（盖章）：,,2024年1月1日,,",
        "注：本表一式两份",
        "平均,,,,150",
        "合计,,人数：2,,300",
        ",,本表一式两份，各执一份。,,",
        "经办人签字：,,,受理人：",
        "经办人身份证件号码：,,,受理税务机关（章）：",
        "1、身份证号请填写18位。",
        "谨声明：本表是真实的、完整的。",
        "二、临时人员",
        "3,,,,0.00",
        header,
    ];
    for row in last {
        assert_reads(&[], &[(&format!("{header}1,a,甲,<W>,1\n{row}"), "2:<W>")]);
    }
    for row in [
        ",,,,元",
        "-,-,-,-,元/月",
        "—,—,—,—,平方米",
        ",,(中文),(18位),（元）",
        ",（本级）,（与证件一致）,（必填）,（税前）",
        "No.,,Name,ID number,Pay",
    ] {
        assert_reads(&[], &[(&format!("{header}{row}\n1,a,甲,<W>,1\n"), "3:<W>")]);
    }
    assert_reads(&[], &[("甲,<W>,1\n合计,,1\n", "1:<W>")]);
    let text = feed(&["check", "--file", "-"], filled("甲,<W>\n合计,\n")).stdout;
    assert_has(&text, &["1 checked", "totals, units or notes: 1."]);
}

#[test]
fn a_person_is_never_passed_over() {
    let header = "序号,姓名,身份证号,备注\n";
    let rows = [
        "2,王小计,,",
        ",元,,",
        "2,欧阳小计,,",
        "合计,乙,,",
        "注：新入职,乙,,",
        "负责人：,乙,,",
        "2,,,北京市东城区",
        "2,,,5000",
        "2,,,乙未交",
        "2,乙,,#VALUE!",
        "2,,,13800000000,#N/A",
        "2,乙,,合计",
        "2,乙,,备注：离职",
        "2,,,13800000000",
        ",Sum,,",
        ",(乙),,",
        ",（测试乙）,,（待补）",
        ",[Smith],,[new]",
        ",乙。,,",
        ",组长：乙,,注：待补",
        ",乙（证件遗失，补办中）。,,",
        "2，乙，，",
        "2 乙 <M>",
        "2\t乙\t<M>",
        "乙，号码是110105194912，待核实。",
    ];
    for row in rows {
        assert_reads(&[], &[(&format!("{header}1,甲,<W>,\n{row}\n"), "2:<W> 3:NO_NUMBER")]);
        assert_reads(&[], &[(&format!("{header}{row}\n1,甲,<W>,\n"), "2:NO_NUMBER 3:<W>")]);
    }
    assert_reads(
        &[],
        &[
            ("姓名,身份证号\n合计,<B>\n", "2:CHECK_DIGIT"),
            ("身份证号\n-\n<W>\n(无)\n", "2:LENGTH 3:<W> 4:CHARACTER"),
            ("部门,姓名,身份证号\n,（测试乙）,（待补）\na,甲,<W>\n", "2:CHARACTER 3:<W>"),
            ("部门,人员,身份证号\n,（测试乙）,（待补）\na,甲,<W>\n", "2:CHARACTER 3:<W>"),
            ("部门,身份证号,申请人\n,,甲\na,<W>,乙\n", "2:NO_NUMBER 3:<W>"),
        ],
    );
}

#[test]
fn a_department_like_a_total_does_not_hide_its_people() {
    let headers =
        ["部门,姓名,身份证号\n", "部门,人员,身份证号\n", "Team,Last name,ID number\n", "\n"];
    for header in headers {
        for row in ["统计汇总,乙,", "成本合计,乙,", "Total,Smith,", "平均,乙,", "会计：一组,乙,"]
        {
            assert_reads(&[], &[(&format!("{header}a,甲,<W>\n{row}\n"), "2:<W> 3:NO_NUMBER")]);
        }
        assert_reads(&[], &[(&format!("{header}a,甲,<W>\n合计,1人,\n"), "2:<W>")]);
    }
    assert_reads(
        &[],
        &[
            ("姓名,英文名,身份证号,部门\n甲,,<W>,a\n,Smith,,统计汇总\n", "2:<W> 3:NO_NUMBER"),
            ("部门,姓名,证件类型,证件号码\n统计汇总,,居民身份证,\n", "2:NO_NUMBER"),
            ("部门,姓名,身份证号\na,甲,<W>\n统计汇总,,1101051949\n", "2:<W> 3:LENGTH"),
        ],
    );
}

#[test]
fn someone_elses_name_column_does_not_hide_people() {
    for file in [
        "部门,员工,身份证号,紧急联系人姓名\na,甲,<W>,丙\n统计汇总,乙,,\n",
        "部门,学员,身份证号,房东姓名,备注\na,甲,<W>,丙,\na,乙,,,注：待补\n",
        "家长姓名,学员,身份证号,备注\n丙,甲,<W>,\n,乙,,注：待补\n",
        "序号,员工,身份证号,配偶姓名\n1,乙,<W>,丙\n2,乙,,\n",
    ] {
        assert_reads(&[], &[(file, "2:<W> 3:NO_NUMBER")]);
    }
}

#[test]
fn a_templates_spare_rows_differ_from_rows_that_lack_something() {
    assert_reads(
        &[],
        &[
            ("序号,姓名,身份证号,标准,年度\n1,甲,<W>,200,2024\n2,,,200,2024\n", "2:<W>"),
            ("序号,员工,身份证号\n1,甲,<W>\n2,,\n3,,\n", "2:<W>"),
            ("序号,身份证号,员工姓名,部门\n1,<W>,甲,a\n2,,,a\n", "2:<W>"),
            ("序号,身份证号\n1,<W>\n2,\n", "2:<W> 3:NO_NUMBER"),
            ("姓名,身份证号\n甲,<W>\n乙,#N/A\n", "2:<W> 3:CHARACTER"),
            ("工号,姓名,身份证号\n17,甲,<W>\n18,#N/A,#N/A\n", "2:<W> 3:CHARACTER"),
        ],
    );
}

#[test]
fn unused_rows_of_a_template_are_passed_over() {
    let top = "序号,姓名,证件类型,证件号码,生日,状态\n1,甲,居民身份证,<W>,1949-12-31,正常\n";
    for row in [
        "2,,,,#VALUE!,请填写",
        ",,,,#DIV/0!,126",
        ",,,,#N/A,#NAME?",
        "2,,居民身份证,,,",
        ",,,,--,未录入",
        ",,,,1900/1/0,FALSE",
        ",,,,0,Pending",
        "2,0,,0,0,",
        "2,#N/A,,#N/A,,",
        "2,,,,Err:502,",
        ",,,,,号码有误\n,,,,,号码有误",
    ] {
        assert_reads(&[], &[(&format!("{top}{row}\n"), "2:<W>")]);
    }
    assert_reads(&[], &[("ID number,Age\n<W>,77\n,#VALUE!\n", "2:<W>")]);
    assert_reads(&[], &[("No.,Name,ID number\n1,a,<W>\n2,,\n3,,\n", "2:<W>")]);
    assert_reads(
        &[],
        &[(&format!("{top}2,,,0,,\n3,,,,1980-01-01,\n"), "2:<W> 3:LENGTH 4:NO_NUMBER")],
    );
}
