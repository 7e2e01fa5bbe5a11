//! The column that says which document a row's number is of.
//!
//! Believing the wrong column would hide an invalid number, so a doubtful one is not believed.

use crate::encoding::text;
use crate::headings::{Heading, is_among, mentions, plain, strangers};
use crate::options::Likeness;
use crate::record::Record;
use crate::sample::Sample;

/// Documents that carry a number of ours, unless one of the issuers below is named too.
const PERMITS: &str = "居住证 居住證 永久居留 永居";
const CARDS: &str = "身份证 身份證 身分證 身份号码 户口 sfz gmsf idcard identitycard nationalid \
    citizenid residentid";

const PERMIT_ISSUERS: &str = "境外 国外 海外 外国永 他国";
const CARD_ISSUERS: &str = "香港 澳门 澳門 台湾 臺灣 台灣 港澳 外国 境外 国外 海外 军 警 馆 \
    hongkong macao macau taiwan";

/// A heading such as 身份证号/护照号 allows for other documents.
const ALTERNATIVES: &str = "护照 護照 通行证 通行證 其他 其它 passport";
const OTHERS: &str = "回乡 台胞 旅行 入境 居留 签证 许可 军 警 士兵 士官 文职 学员证 海员 船员 外交 \
    出生 执照 信用代码 机构代码 驾驶 驾照 残疾 学生证 工作证 退役 退伍 离休 退休 边民 难民 资格 执业 \
    毕业 就业 military travel driv visa birth workpermit returnpermit qualif";

/// How many columns from the numbers their type is looked for.
const MAX_DISTANCE: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Document {
    Ours,
    Another,
    /// A code, a blank or a slip. The row's number is checked.
    Unknown,
}

/// 身份证件 and 身份证明 only begin like 身份证: they mean any identity document.
fn names_card(text: &str) -> bool {
    let vague = ["身份证件", "身份證件", "身份证明", "sfzj"];
    mentions(&vague.iter().fold(text.to_owned(), |text, word| text.replace(word, "")), CARDS)
}

fn document(text: &str) -> Document {
    const MAX_LEN: usize = 200;
    let text = if text.len() > MAX_LEN { String::new() } else { plain(text) };
    let has = |words| mentions(&text, words);
    let is_foreign_card = has(CARD_ISSUERS) && (has(CARDS) || text.ends_with("id"));
    if has(PERMITS) {
        if has(PERMIT_ISSUERS) { Document::Another } else { Document::Ours }
    } else if names_card(&text) && !is_foreign_card {
        Document::Ours
    } else if is_foreign_card || has(ALTERNATIVES) || has(OTHERS) || is_among(&text, "other hkid") {
        Document::Another
    } else {
        Document::Unknown
    }
}

pub struct TypeColumn {
    column: usize,
    /// The last cell and its answer. Most rows repeat it.
    last: (Vec<u8>, bool),
}

impl TypeColumn {
    /// The one that goes with the numbers in column `numbers`.
    pub fn find(sample: &Sample, numbers: usize) -> Option<TypeColumn> {
        let heading = plain(sample.heading(numbers));
        let is_ours = names_card(&heading) || mentions(&heading, PERMITS);
        if is_ours && !mentions(&heading, ALTERNATIVES) {
            return None;
        }
        let headings: Vec<_> =
            (0..=sample.width()).map(|column| Heading::of(sample.heading(column))).collect();
        let near = numbers.saturating_sub(MAX_DISTANCE)..sample.width().min(numbers + MAX_DISTANCE);
        let mut found = near.filter(|column| governs(sample, &headings, *column, numbers));
        let column = found.next().filter(|_| found.next().is_none())?;
        Some(TypeColumn { column, last: (Vec::new(), false) })
    }

    pub fn names_another(&mut self, record: &Record) -> bool {
        let cell = record.cell(self.column);
        if self.last.0 != cell {
            self.last = (cell.to_vec(), document(&text(cell)) == Document::Another);
        }
        self.last.1
    }
}

fn governs(sample: &Sample, headings: &[Heading], column: usize, numbers: usize) -> bool {
    let holder = if let Heading::Number { owner } = &headings[numbers] { owner } else { "" };
    let shaped = |at| sample.data().iter().filter(move |row| row.likeness(at) >= Likeness::Shaped);
    let saying = |one| shaped(numbers).filter(|row| document(row.text(column)) == one).count();
    let is_type = match &headings[column] {
        Heading::Type { owner } => {
            let is_unclaimed = !headings.contains(&Heading::Number { owner: owner.clone() });
            (owner == holder || (is_unclaimed && (owner.is_empty() || column + 1 == numbers)))
                && saying(Document::Another) <= saying(Document::Ours)
        }
        Heading::None if column.abs_diff(numbers) == 1 => {
            saying(Document::Ours) * 2 > shaped(numbers).count()
        }
        _ => false,
    };
    let is_certificate = |at| {
        let heading = plain(sample.heading(at));
        matches!(headings[at], Heading::Number { .. })
            || (mentions(&heading, "证 證 照 licen cert passport")
                && mentions(&heading, "号 號 码 no num"))
            || is_among(&heading, "号码 编号 number")
    };
    // A type stands before its number sooner than after it.
    let is_for_next = || match &headings[column + 1] {
        Heading::Number { owner } => owner.is_empty() || owner == holder,
        _ => is_certificate(column + 1) || shaped(column + 1).next().is_some(),
    };
    // Another person's or certificate's columns begin between the two.
    let is_apart = |at| {
        strangers(&sample.headings_over(at)) & !strangers(&sample.headings_over(numbers)) != 0
            || (at != column && is_certificate(at))
            || (headings[at] == Heading::Name && headings[..at].contains(&Heading::Name))
    };
    let mut span = if column < numbers { column..numbers } else { numbers + 1..column + 1 };
    is_type && !span.any(is_apart) && (column < numbers || !is_for_next())
}
