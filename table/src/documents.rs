//! The column that says which document a row's number is of.
//!
//! Believing the wrong column would hide an invalid number, so a doubtful one is not believed.

use crate::encoding::text;
use crate::headings::{Heading, OPENING, is_among, is_own, mentions, plain, strangers};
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
    出生 执照 信用代码 机构代码 残疾 学生证 工作证 退役 退伍 离休 退休 边民 难民 资格 执业 \
    毕业 就业 military travel visa birth workpermit returnpermit qualif";

/// A driving licence bears its holder's ID number, unless the holder has none.
const LICENCES: &str = "驾驶 驾照 driv";

/// Any word may mean another person, so these list what is known to be the holder's own: what the
/// brackets of a type's heading may say, and what may stand between it and the numbers.
const HINTS: &str = "填 选 码 证 本人 type requir option select";
const DETAILS: &str = "国 籍 地区 性别 民族 出生 生日 年龄 日期 有效 签发 电话 手机 址 部门 单位 岗位 职务 \
    工号 nation country sex gender birth date expir phone address department";

/// How many columns from the numbers their type is looked for.
const MAX_DISTANCE: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Document {
    Ours,
    Another,
    Licence,
    /// A code, a blank or a slip. The row's number is checked.
    Unknown,
}

/// 身份证件 and 身份证明 only begin like 身份证: they mean any identity document.
fn names_card(text: &str) -> bool {
    let vague = ["身份证件", "身份證件", "身份证明", "sfzj"];
    mentions(&vague.iter().fold(text.to_owned(), |text, word| text.replace(word, "")), CARDS)
}

/// 身份证号/护照号 does, and 身份证号(非护照) does not.
fn allows_others(heading: &str) -> bool {
    let first = ALTERNATIVES.split(' ').filter_map(|word| heading.find(word)).min();
    first.is_some_and(|at| !mentions(&heading[..at], "非 不 勿 禁 除 (no"))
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
    } else if has(LICENCES) {
        Document::Licence
    } else if is_foreign_card || has(ALTERNATIVES) || has(OTHERS) || is_among(&text, "other hkid") {
        Document::Another
    } else {
        Document::Unknown
    }
}

pub struct TypeColumn {
    column: usize,
    /// The last cell and its answer. Most rows repeat it.
    last: (Vec<u8>, Document),
}

impl TypeColumn {
    /// The one that goes with the numbers in column `numbers`.
    pub fn find(sample: &Sample, numbers: usize) -> Option<TypeColumn> {
        let heading = plain(sample.heading(numbers));
        let is_ours = names_card(&heading) || mentions(&heading, PERMITS);
        if is_ours && !allows_others(&heading) {
            return None;
        }
        let headings: Vec<_> =
            (0..=sample.width()).map(|column| Heading::of(sample.heading(column))).collect();
        let near = numbers.saturating_sub(MAX_DISTANCE)..sample.width().min(numbers + MAX_DISTANCE);
        let mut found = near.filter(|column| governs(sample, &headings, *column, numbers));
        let column = found.next().filter(|_| found.next().is_none())?;
        Some(TypeColumn { column, last: (Vec::new(), Document::Unknown) })
    }

    /// Whether the row's type is another document, and its number does not say otherwise.
    pub fn names_another(&mut self, record: &Record, number: impl Fn() -> Likeness) -> bool {
        let cell = record.cell(self.column);
        if self.last.0 != cell {
            self.last = (cell.to_vec(), document(&text(cell)));
        }
        match self.last.1 {
            Document::Another => number() < Likeness::Plausible,
            Document::Licence => number() < Likeness::Near,
            Document::Ours | Document::Unknown => false,
        }
    }
}

fn governs(sample: &Sample, headings: &[Heading], column: usize, numbers: usize) -> bool {
    let holder = if let Heading::Number { owner } = &headings[numbers] { owner } else { "" };
    let shaped = |at| sample.data().iter().filter(move |row| row.likeness(at) >= Likeness::Shaped);
    let saying = |one| shaped(numbers).filter(|row| document(row.text(column)) == one).count();
    let heading = plain(sample.heading(column));
    let first_name = headings.iter().position(|heading| *heading == Heading::Name);
    let is_holder = |owner: &str| {
        is_own(owner) || first_name.is_some_and(|at| plain(sample.heading(at)).starts_with(owner))
    };
    let is_type = match &headings[column] {
        Heading::Type { owner } => {
            let is_unclaimed = !headings.contains(&Heading::Number { owner: owner.clone() });
            // A column that begins something else is blank beside the ID numbers.
            let blanks = shaped(numbers).filter(|row| row.text(column).is_empty()).count();
            let is_unused = column > numbers && blanks > 0 && blanks == shaped(numbers).count();
            (owner == holder || (is_unclaimed && is_holder(owner)))
                && saying(Document::Another) + saying(Document::Licence) <= saying(Document::Ours)
                && !is_unused
        }
        Heading::None if column.abs_diff(numbers) == 1 => {
            heading.split_once('证').is_none_or(|(owner, _)| owner == holder || is_holder(owner))
                && saying(Document::Ours) * 2 > shaped(numbers).count()
        }
        _ => false,
    };
    let hint = heading.split_once(OPENING).map_or("", |(_, hint)| hint);
    let hints_at_another = hint.contains(char::is_alphabetic)
        && !mentions(hint, HINTS)
        && !plain(sample.heading(numbers)).contains(hint);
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
    let is_detail = |at| match headings[at] {
        Heading::Name => Some(at) == first_name,
        Heading::None if sample.heading(at).is_empty() => {
            sample.data().iter().all(|row| row.text(at).is_empty())
        }
        Heading::None if is_among(sample.heading(at), "姓 名") => true,
        Heading::None => mentions(&plain(sample.heading(at)), DETAILS) && !is_certificate(at),
        _ => !is_certificate(at),
    };
    let (first, last) = (column.min(numbers), column.max(numbers));
    let has_stranger =
        |at| strangers(&sample.headings_over(at)) & !strangers(&sample.headings_over(numbers)) != 0;
    is_type
        && !hints_at_another
        && !(first..=last).any(has_stranger)
        && (first + 1..last).all(is_detail)
        && (column < numbers
            || !(is_for_next() || (first + 1..=last).any(|at| sample.group_at(at).is_some())))
}
