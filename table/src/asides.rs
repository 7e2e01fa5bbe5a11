//! Rows below the header that are nobody's: totals, units, signatures, a page's header again.
//!
//! Passing over a person would hide a missing number, so a row with a name is a person's, and each
//! other kind needs evidence of its own.

use std::collections::HashMap;

use crate::headings::{
    CLOSING, Heading, OPENING, is_among, is_denial, is_own, mentions, plain, strangers,
};
use crate::options::Likeness;
use crate::record::{Place, Row};
use crate::sample::Sample;

const TOTALS: &str = "合计 总计 小计 共计 累计 汇总 合計 總計 小計";
const AFTER_TOTALS: &str = "人数 金额 人民币 大写 数";
const OTHER_TOTALS: &str = "总数 总额 总人数 总金额 总笔数 平均 平均值 平均数 以下空白 total totals subtotal grandtotal average";
const LONG_SURNAMES: &str = "欧阳 司马 上官 诸葛 司徒 皇甫 东方 夏侯 慕容 令狐";

/// Each of these two counts at either end of the words before a colon.
const SIGNERS: &str = "制表 填表 填报 经办 审核 复核 审批 批准 受理 签字 签章";
const NOTES: &str = "注 说明 声明 单位 负责人 会计 出纳 盖章 日期 打印 导出 note unit source";

/// How a form's own sentences begin, as no name does.
const OPENERS: &str = "本 此 以上 上述 请 我 如 各 所有 凡 表 填 身份 证件 姓名";

const UNITS: &str = "单位 元 千元 万元 人 个 岁 天 日 月 年 次 小时 亩 必填 选填 文本 名 户 \
    人次 人数 金额 签字 盖章 unit units yuan rmb cny usd years days hours kg cm text people persons";

/// What a form says below a heading.
const HINTS: &str =
    "填 可选 请 格式 姓名 全名 实名 中文 英文 汉字 拼音 证件 身份 单位 平方 name requir option";

pub struct Asides {
    sample: Sample,
    numbers: usize,
    /// Empty unless a heading marks the names of the numbers' holders.
    names: Vec<usize>,
    /// Some column has words that may be their names.
    has_names: bool,
    serials: Option<usize>,
    /// How often each text stands in each column of the sample.
    counts: HashMap<(usize, String), usize>,
    /// Those that have a number cell, in order.
    merges: Vec<(Place, Place)>,
}

impl Asides {
    pub fn new(sample: Sample, numbers: usize, mut merges: Vec<(Place, Place)>) -> Asides {
        merges.retain(|(first, last)| (first.1..=last.1).contains(&(numbers as u32)));
        merges.sort_by_key(|(_, last)| last.0);
        // In a header of two rows, a heading may stand in the upper one.
        let find = |wanted: Heading| {
            let cells = sample.head().iter().rev().take(2).flat_map(Row::filled);
            cells
                .filter(move |(at, text)| *at != numbers && Heading::of(text) == wanted)
                .map(|(at, _)| at)
        };
        let mut counts = HashMap::new();
        for (column, text) in sample.data().iter().flat_map(Row::filled) {
            *counts.entry((column, text.to_owned())).or_default() += 1;
        }
        let counts_from_one = sample.data().iter().take(3).any(|row| row.text(0) == "1");
        let serials = find(Heading::Serial).next().or(counts_from_one.then_some(0));
        // 家长姓名 does not say where the pupils' names are, nor does any other's after the numbers.
        let is_holders = |&at: &usize| {
            let (heading, own) = (sample.headings_over(at), sample.headings_over(numbers));
            let owner = plain(sample.heading(at));
            let owner = owner.split_once("姓名").map_or("", |(owner, _)| owner.trim_matches('*'));
            strangers(&heading) & !strangers(&own) == 0
                && (at < numbers || is_own(owner) || own.contains(owner))
        };
        let is_marked = find(Heading::Name).any(|at| is_holders(&at));
        let has_words = |row: &Row| row.texts().any(|text| text.chars().all(char::is_alphabetic));
        Asides {
            numbers,
            names: find(Heading::Name).filter(|_| is_marked).collect(),
            has_names: is_marked
                || sample.data().iter().any(|row| row.has(Likeness::Shaped) && has_words(row)),
            serials,
            counts,
            merges,
            sample,
        }
    }

    /// For a row with nothing like a number in the column. `is_first` means that no person's row
    /// has come yet.
    pub fn includes(&self, row: &Row, is_first: bool) -> bool {
        let number = row.text(self.numbers);
        if row.has(Likeness::Plausible) || has_long_number(number) {
            return false;
        }
        let is_document = |text| is_among(text, "身份证 居民身份证");
        let is_nobodys = || {
            (row.texts().any(is_label) && !row.texts().any(is_document))
                || (number.is_empty() && (self.is_all_units(row) || self.is_merged(row)))
                || self.is_unused(row)
        };
        // Forms end in notes or a declaration, each alone in its row.
        let is_note = |(at, text): (_, &str)| {
            text.starts_with("```")
                || (!self.names.is_empty()
                    && at != self.numbers
                    && is_prose(text)
                    && !self.has_name(row))
        };
        (row.is_lone_cell() && row.filled().all(is_note))
            || self.repeats_head(row)
            || (is_first && self.continues_header(row))
            || (!self.has_name(row) && is_nobodys())
    }

    fn name<'a>(&self, row: &'a Row) -> &'a str {
        self.names.first().map_or("", |column| row.text(*column))
    }

    /// Where no heading tells the names, any column may have them.
    fn is_for_names(&self, column: usize) -> bool {
        self.names.is_empty() || self.names.contains(&column)
    }

    fn has_name(&self, row: &Row) -> bool {
        let is_signed = row.texts().any(|text| is_caption(text) && mentions(text, SIGNERS));
        let before = [""].into_iter().chain(row.texts());
        row.filled().zip(before).any(|((column, text), before)| {
            // The one after 制表人： only signs.
            let signs = before.ends_with([':', '：']) && mentions(before, SIGNERS);
            // 组长：乙 and 乙（待补）。 name a person, unless they go on with a note.
            let is_note = (is_caption(text) || is_prose(text)) && (is_signed || is_caption(before));
            self.is_for_names(column) && may_be_name(text) && !signs && !is_note
        })
    }

    /// In the same words, or in others, such as English.
    fn repeats_head(&self, row: &Row) -> bool {
        self.sample.head().iter().any(|above| above.texts().eq(row.texts()))
            || (matches!(Heading::of(row.text(self.numbers)), Heading::Number { .. })
                && Heading::of(self.name(row)) == Heading::Name)
    }

    fn continues_header(&self, row: &Row) -> bool {
        let Some((first, _)) = self.sample.header().and_then(|it| it.filled().next()) else {
            return false;
        };
        let is_heading = |text: &str| {
            !text.contains(char::is_alphanumeric) || Heading::of(text) != Heading::None
        };
        // A heading that spans several columns leaves blanks above those that divide it.
        let divides = |(column, _)| self.sample.heading(column).is_empty();
        let has_headings =
            [row.text(first), self.name(row), row.text(self.numbers)].into_iter().all(is_heading)
                && !row.texts().any(|text| text.starts_with(char::is_numeric))
                && (!self.names.is_empty() || row.filled().any(divides));
        !row.is_lone_cell() && (has_headings || self.is_all_units(row) || numbers_columns(row))
    }

    /// Brackets hold a unit or a hint, but among the names they may hold a name.
    fn is_all_units(&self, row: &Row) -> bool {
        row.filled().all(|(at, text)| {
            let text = plain(text);
            let is_hint = text.contains(char::is_numeric) || mentions(&text, HINTS);
            let is_bracketed = text.starts_with(OPENING) && text.ends_with(CLOSING);
            (is_bracketed && (is_hint || !self.is_for_names(at)))
                || (has_only_units(&text) && !text.contains(char::is_numeric))
        })
    }

    /// A form's spare line, with only its serial number, its defaults and what formulas make of
    /// nothing; or a section's title.
    fn is_unused(&self, row: &Row) -> bool {
        // A person's row that was typed with another separator is all in its first cell.
        let is_unsplit =
            |text: &str| has_long_number(text) || text.contains([',', '，', ';', '\t', '|']);
        // Where the number itself is an error, the other cells may be the key of a failed look-up.
        let has_error = row.texts().any(is_error) && !is_error(row.text(self.numbers));
        let is_nothing = |text: &str| text == "0" || is_error(text);
        let is_spare = |(at, text): (_, &str)| {
            let count = self.counts.get(&(at, str::to_owned(text))).copied().unwrap_or(0);
            if at == self.numbers || self.names.contains(&at) {
                is_nothing(text) && is_nothing(self.name(row))
            } else if Some(at) == self.serials {
                !is_unsplit(text)
            } else if is_error(text) {
                true
            } else if text.contains(|c: char| c.is_numeric() && c != '0') {
                // Spreadsheets take nothing for their first day, and count an age from it.
                mentions(text, "1900- 1900/ 1900年 1899-12 1899/12")
                    || (has_error && text.len() < 4)
                    || (count > (self.sample.data().len() / 2).max(1) && !has_long_number(text))
            } else {
                count > 1 || has_error || is_denial(text) || !text.contains(char::is_alphabetic)
            }
        };
        (has_error || self.has_names) && row.filled().all(is_spare)
    }

    /// Whether its number cell is merged with the one above.
    fn is_merged(&self, row: &Row) -> bool {
        let next = self.merges.partition_point(|(_, last)| u64::from(last.0) < row.line - 1);
        self.merges.get(next).is_some_and(|(first, _)| u64::from(first.0) < row.line - 1)
    }
}

/// Such as `#VALUE!`, `#N/A` or LibreOffice's `Err:502`.
fn is_error(text: &str) -> bool {
    let code = text.strip_prefix("Err:").or(text.strip_prefix("错误:"));
    text == "#N/A"
        || (text.starts_with('#') && text.ends_with(['!', '?']))
        || code.is_some_and(|code| code.parse::<u16>().is_ok())
}

fn is_caption(text: &str) -> bool {
    text.trim_start_matches(char::is_alphabetic).starts_with([':', '：'])
}

fn is_prose(text: &str) -> bool {
    text.ends_with(['。', '；']) && text.chars().count() > 8 && !has_long_number(text)
}

/// Any words but a label, a form's sentence, a sum in words, a count such as 2 人, or a date.
fn may_be_name(text: &str) -> bool {
    let is_forms = is_prose(text)
        && (!text.starts_with(char::is_alphabetic)
            || OPENERS.split(' ').any(|it| text.starts_with(it)));
    let is_measure = mentions(text, "人民币 元整 圆整 大写")
        || (!text.chars().all(char::is_alphabetic) && has_only_units(&plain(text)));
    !(is_forms || is_measure || is_error(text) || is_label(text))
}

/// A total, a count such as 共 3 人 or `(3 rows)`, or a note.
fn is_label(text: &str) -> bool {
    let text = plain(text);
    let text = text.trim_start_matches(|c: char| !c.is_alphanumeric());
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
    // 财务部小计 is a total, but 王小计 and 欧阳小计 may be names.
    let is_total = |total| {
        word == total
            || word.strip_prefix(total).is_some_and(|after| is_among(after, AFTER_TOTALS))
            || word.strip_suffix(total).is_some_and(|before| {
                before.chars().count() > 1 && !is_among(before, LONG_SURNAMES)
            })
    };
    let is_note = |note| word.starts_with(note) || word.ends_with(note);
    TOTALS.split(' ').any(is_total)
        || is_among(word, OTHER_TOTALS)
        || (word == "共" && rest.starts_with(char::is_numeric))
        || (word.is_empty() && rest.trim_start_matches(char::is_numeric).starts_with("row"))
        || (NOTES.split(' ').chain(SIGNERS.split(' ')).any(is_note) && rest.contains(':'))
}

/// More digits together than a date has.
fn has_long_number(text: &str) -> bool {
    text.split(|c: char| !c.is_numeric()).any(|digits| digits.chars().count() > 8)
}

fn has_only_units(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).all(|word| word.is_empty() || is_among(word, UNITS))
}

/// Official forms number their columns 1, 2, 3 below the headings.
fn numbers_columns(row: &Row) -> bool {
    let number = |text: &str| plain(text).trim_matches(['(', ')']).parse::<usize>().ok();
    let cells = row.filled().skip_while(|(_, text)| is_among(text, "栏次 列次"));
    let numbers: Vec<_> = cells.map(|(_, text)| number(text)).collect();
    numbers.len() > 2 && numbers.iter().zip(1..).all(|(number, place)| *number == Some(place))
}
