//! Finding the header row.
//!
//! A row is a header only if its words say so. That a cell is no number proves nothing: it may be
//! the first customer's, and passing over it would hide an invalid row.

use std::cmp::Reverse;

use unicode_normalization::UnicodeNormalization;

use super::Choice;
use super::likeness::Likeness;
use super::sample::Row;

/// How far down a header is looked for.
const MAX_TITLE_ROWS: usize = 50;

/// Headings of the numbers' column. Whose number it is may come before them.
const NUMBER_HEADINGS: &str = "身份证 身份证号 身份证号码 身份证编号 身份号码 证件号 证件号码 \
    证件编号 永居证号 永居证号码 居住证号 居住证号码 身份證 身份證號 身份證號碼 身分證號 證件號碼 \
    sfz sfzh sfzhm sfzjh gmsfhm zjhm idno idnum idnumber idcard idcardno idcardnum idcardnumber \
    identitycard identityno identitynumber nationalid citizenid residentid certno";

/// Headings that show a header, but not which column holds the numbers.
const OTHER_HEADINGS: &str = "姓名 名字 客户 客户姓名 客户名称 序号 编号 号码 证号 性别 民族 \
    出生日期 电话 联系电话 手机 手机号 手机号码 地址 住址 备注 证件类型 xm name fullname customer \
    customername username id number sex gender birth birthday phone mobile address email note \
    notes remark remarks";

/// These make a remark of a heading: 无身份证, no ID card.
const CHINESE_DENIALS: [char; 13] =
    ['无', '無', '未', '没', '不', '非', '否', '缺', '待', '错', '假', '失', '见'];
const ENGLISH_DENIALS: &str = "no not bad fake invalid lost missing unknown without wrong";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Heading {
    None = 0,
    Other = 1,
    /// Such as 配偶身份证号.
    SomeonesNumber = 2,
    Number = 3,
}

pub fn names_number(text: &str) -> bool {
    heading(text) >= Heading::SomeonesNumber
}

/// Whether a cell is the heading that the user typed.
pub fn is_named(cell: &str, name: &str) -> bool {
    let plain = |text: &str| {
        text.nfkc().filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase).collect::<String>()
    };
    // A few short GBK words are valid UTF-8 too, and were read as that.
    !cell.is_empty()
        && (plain(cell) == plain(name) || cell.as_bytes() == &*encoding_rs::GBK.encode(name).0)
}

/// The header's index in `rows`.
pub fn find(rows: &[Row], choice: &Choice) -> Option<usize> {
    let data: Vec<_> = rows.iter().filter(|row| row.has(Likeness::Shaped)).collect();
    let (end, weigh): (_, &dyn Fn(&Row) -> usize) = match choice {
        Choice::Named(name) => {
            (rows.len(), &|row| row.cells.iter().any(|cell| is_named(&cell.text, name)).into())
        }
        _ => {
            let first_number = rows.iter().position(|row| row.has(Likeness::Scientific));
            (first_number.unwrap_or(rows.len()).min(MAX_TITLE_ROWS), &|row| weight(row, &data))
        }
    };
    let weighed = rows[..end].iter().map(weigh).enumerate().filter(|(_, weight)| *weight > 0);
    // A title may use a heading's words, but it stands alone in its row.
    let best =
        weighed.min_by_key(|(index, weight)| (rows[*index].is_lone_cell(), Reverse(*weight)));
    best.map(|(index, _)| index)
}

fn weight(row: &Row, data: &[&Row]) -> usize {
    // A telephone number, or what is left of an ID number, marks a row as data. A year does not.
    let is_long_number = |text: &str| text.len() > 6 && text.chars().all(char::is_numeric);
    if row.has(Likeness::Near) || row.cells.iter().any(|cell| is_long_number(&cell.text)) {
        return 0;
    }
    // 身份证 is also what a column of document types holds.
    let is_value = |column| data.iter().any(|other| other.text(column) == row.text(column));
    let headings = row.cells.iter().map(|cell| heading(&cell.text)).enumerate();
    headings
        .filter(|(column, heading)| *heading > Heading::None && !is_value(*column))
        .map(|(_, heading)| heading as usize)
        .sum()
}

fn heading(text: &str) -> Heading {
    const MAX_LEN: usize = 200;
    if text.is_empty() || text.len() > MAX_LEN {
        return Heading::None;
    }
    let text: String = text.nfkc().flat_map(char::to_lowercase).collect();
    let first_word = text.split(|c: char| !c.is_alphabetic()).next();
    let is_denial = ENGLISH_DENIALS.split(' ').any(|word| first_word == Some(word));
    // What is in brackets is a hint, as in 身份证号(必填), and a digit only tells two columns apart.
    let key: String =
        text.chars().take_while(|c| *c != '(').filter(|c| c.is_alphabetic()).collect();

    if NUMBER_HEADINGS.split(' ').any(|known| key == known) {
        Heading::Number
    } else if OTHER_HEADINGS.split(' ').any(|known| key == known) {
        // name1 and 客户1 are made-up customers.
        if text.contains(char::is_numeric) { Heading::None } else { Heading::Other }
    } else if is_denial || key.contains(CHINESE_DENIALS) {
        Heading::None
    } else if NUMBER_HEADINGS.split(' ').any(|known| key.ends_with(known)) {
        Heading::SomeonesNumber
    } else {
        Heading::None
    }
}
