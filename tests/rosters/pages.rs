//! The web pages that systems export under the name .xls.

use encoding_rs::GBK;

use crate::roster::*;
use crate::run::*;

#[test]
fn a_page_reads_alike_in_every_encoding() {
    let page = filled(
        r#"
        <html xmlns:x="urn:schemas-microsoft-com:office:excel"><head>
        <meta http-equiv=Content-Type content="text/html; charset=gb2312">
        <style><!-- td {mso-number-format:"\@";} --></style>
        <!--[if gte mso 9]><xml><x:ExcelWorkbook><x:Name>a</x:Name></x:ExcelWorkbook></xml><![endif]-->
        <script>document.write("<tr><td>1")</script></head><body>
        <table><tr><td colspan=3>名单</td></tr></table>
        <TABLE><TR><TH>部门<TH>姓名<TH>&#36523;份证号
        <tr><td rowspan="3">一部</td><td>甲 &amp; 乙</td><td style='mso-number-format:"\@"'>&nbsp;<W></td>
        <tr><td>丙</td><td x:str>
            <span>440524</span><font>188001010014</font>
        </td>
        <tr><td>丁</td><td>&nbsp;</td>
        <tr><td colspan=2>戊</td><td rowspan=2><F><br></td>
        <tr><td>二部</td><td></td>
        <tr><td colspan=2>合计</td><td>4</td></tr></TABLE></body></html>"#,
    );
    for file in unicode_forms(&page).into_iter().chain([GBK.encode(&page).0.into()]) {
        assert_eq!(verdicts(&check(&["--strict"], file)), filled("3:<W> 4:<M> 5:NO_NUMBER 6:<F>"));
    }
}

#[test]
fn fragments_and_nested_tables_are_read() {
    assert_reads(
        &[],
        &[
            ("<div><table><td>甲<td><W></table></div>", "1:<W>"),
            ("<table><tr><td><table><tr><td>甲<td><W></table></td></tr></table>", "2:<W>"),
            ("<table><tr><td><W></td></tr>", "1:<W>"),
            ("<NA>\n<W>\n", "1:CHARACTER 2:<W>"),
        ],
    );
}

#[test]
fn a_page_without_a_whole_table_says_so() {
    for (page, cause) in [
        ("<html><body>请先登录</body></html>", "no table"),
        ("<table><tr><td><W></td></tr><tr><td>1101", "cut short"),
        ("MIME-Version: 1.0\n\n<table>", ".mht"),
    ] {
        let failure = check(&[], filled(page)).failure(2, "TOOL_FORMAT");
        assert_has(failure["message"].as_str().unwrap(), &[cause]);
    }
    check(&["--sheet", "1"], filled("<table><td><W></table>")).failure(2, "TOOL_SHEET");
}

#[test]
fn a_comment_is_no_part_of_its_cell() {
    let note = |text| format!(r#"<a class="comment-indicator"></a> <comment>{text}</comment> "#);
    let (hint, remark) = (note("18 位"), note("已核对<br>原为 <M>"));
    let mark = "<![if !supportAnnotations]><a class=msocomanch>[1]</a><![endif]>";
    let page = format!(
        "<table><tr><td>姓名<td>{hint}身份证号<tr><td>甲<td>{remark}<W></td>\
         <tr><td>乙<td>{remark}<br></td><tr><td>丙<td><F>{mark}</td></table>"
    );
    assert_reads(&["--strict"], &[(&page, "2:<W> 3:NO_NUMBER 4:<F>")]);
}
