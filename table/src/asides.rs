//! Rows below the header that are nobody's: totals, units, signatures, a page's header again.
//!
//! Passing over a person would hide a missing number, so each kind needs evidence of its own.

use std::ops::RangeInclusive;

use crate::headings::{CLOSING, Heading, OPENING, is_among, plain};
use crate::options::Likeness;
use crate::record::Row;
use crate::sample::Sample;

const TOTALS: &str = "合计 总计 小计 共计 累计 汇总 合計 總計 小計";
const AFTER_TOTALS: &str = "人数 金额 人民币 大写 数";
const OTHER_TOTALS: &str = "总数 总额 总人数 总金额 总笔数 平均 平均值 平均数 以下空白 total totals subtotal grandtotal average";

/// Each counts at either end of the words before a colon.
const NOTES: &str = "注 说明 声明 单位 制表 填表 填报 经办 审核 复核 审批 批准 受理 负责人 会计 出纳 \
    签字 签章 盖章 日期 打印 导出 note unit source";

const UNITS: &str = "单位 元 千元 万元 人 个 岁 天 日 月 年 次 小时 亩 必填 选填 文本 unit units \
    yuan rmb cny usd years days hours kg cm text";

/// What a form puts into a cell that it has no use for.
const DASHES: [char; 4] = ['-', '－', '—', '/'];

pub struct Asides {
    numbers: usize,
    names: Option<usize>,
    serials: Option<usize>,
    /// The filled cells of each title, and of the header.
    head: Vec<Vec<String>>,
    /// Empty without a header.
    headings: Vec<String>,
    /// In order, the lines whose number cell is merged with the one above.
    merged: Vec<RangeInclusive<u64>>,
}

impl Asides {
    pub fn new(sample: &Sample, numbers: usize, merged: Vec<RangeInclusive<u64>>) -> Asides {
        // In a header of two rows, a heading may stand in the upper one.
        let find = |wanted: Heading| {
            let cells = sample.head().iter().rev().take(2).flat_map(Row::filled);
            let mut found =
                cells.filter(|(at, text)| *at != numbers && Heading::of(text) == wanted);
            found.next().map(|(column, _)| column)
        };
        let texts = |row: &Row| row.filled().map(|(_, text)| text.to_owned()).collect();
        let headings = sample.header().into_iter().flat_map(|header| &header.cells);
        Asides {
            numbers,
            names: find(Heading::Name),
            serials: find(Heading::Serial),
            head: sample.head().iter().map(texts).collect(),
            headings: headings.map(|cell| cell.text.to_string()).collect(),
            merged,
        }
    }

    /// For a row with nothing like a number in the column. `is_first` means that no person's row
    /// has come yet.
    pub fn includes(&self, row: &Row, is_first: bool) -> bool {
        if row.has(Likeness::Plausible) {
            return false;
        }
        let is_bare = row.text(self.numbers).is_empty() && self.name(row).is_empty();
        let is_fence = row.is_lone_cell() && row.text(0).starts_with("```");
        is_fence
            || self.is_sentence(row)
            || self.repeats_head(row)
            || self.is_labelled(row)
            || (is_first && !self.headings.is_empty() && self.continues_header(row))
            || (is_bare && (is_all_units(row) || self.is_unused(row) || self.is_merged(row)))
    }

    fn name<'a>(&self, row: &'a Row) -> &'a str {
        self.names.map_or("", |column| row.text(column))
    }

    /// Forms end in notes or a declaration, each alone in its row.
    fn is_sentence(&self, row: &Row) -> bool {
        let is_prose = |text: &str| {
            text.ends_with(['。', '；']) && text.chars().count() > 8 && !has_long_number(text)
        };
        self.names.is_some()
            && row.is_lone_cell()
            && row.filled().all(|(at, text)| at != self.numbers && is_prose(text))
    }

    /// In the same words, or in others, such as English.
    fn repeats_head(&self, row: &Row) -> bool {
        self.head.iter().any(|texts| row.filled().map(|(_, text)| text).eq(texts))
            || (matches!(Heading::of(row.text(self.numbers)), Heading::Number { .. })
                && Heading::of(self.name(row)) == Heading::Name)
    }

    /// A label after a name is a remark on that person.
    fn is_labelled(&self, row: &Row) -> bool {
        let mut words = row.filled().filter(|(_, text)| text.contains(char::is_alphabetic));
        match self.names {
            None => words.next().is_some_and(|(_, text)| is_label(text)),
            Some(_) if self.name(row).is_empty() => words.any(|(_, text)| is_label(text)),
            Some(names) => words.any(|(column, text)| column <= names && is_label(text)),
        }
    }

    fn continues_header(&self, row: &Row) -> bool {
        let is_heading =
            |text: &str| text.trim_matches(DASHES).is_empty() || Heading::of(text) != Heading::None;
        let first = self.headings.iter().position(|text| !text.is_empty()).unwrap_or(0);
        // A heading that spans several columns leaves blanks above those that divide it.
        let divides = |(column, _)| self.headings.get(column).is_none_or(String::is_empty);
        let has_headings =
            [row.text(first), self.name(row), row.text(self.numbers)].into_iter().all(is_heading)
                && !row.filled().any(|(_, text)| text.starts_with(char::is_numeric))
                && (self.names.is_some() || row.filled().any(divides));
        !row.is_lone_cell() && (has_headings || is_all_units(row) || numbers_columns(row))
    }

    /// A form's spare line, with only its serial number and sums of nothing; or a section's title.
    fn is_unused(&self, row: &Row) -> bool {
        // A person's row that was typed with another separator is all in its first cell.
        let is_unsplit =
            |text: &str| has_long_number(text) || text.contains([',', '，', ';', '\t', '|']);
        let is_spare = |(at, text): (_, &str)| {
            (Some(at) == self.serials && !is_unsplit(text)) || text.parse() == Ok(0.0)
        };
        self.names.is_some() && self.serials.is_some() && row.filled().all(is_spare)
    }

    fn is_merged(&self, row: &Row) -> bool {
        let next = self.merged.partition_point(|lines| *lines.end() < row.line);
        self.merged.get(next).is_some_and(|lines| lines.contains(&row.line))
    }
}

/// A total, a count such as 共 3 人 or `(3 rows)`, or a note.
fn is_label(text: &str) -> bool {
    let text = plain(text);
    let text = text.trim_start_matches(|c: char| !c.is_alphanumeric());
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
    // 财务部小计 is a total, but 王小计 may be a name.
    let is_total = |total| {
        word == total
            || word.strip_prefix(total).is_some_and(|after| is_among(after, AFTER_TOTALS))
            || word.strip_suffix(total).is_some_and(|before| before.chars().count() > 1)
    };
    let is_note = |note| word.starts_with(note) || word.ends_with(note);
    TOTALS.split(' ').any(is_total)
        || is_among(word, OTHER_TOTALS)
        || (word == "共" && rest.starts_with(char::is_numeric))
        || (word.is_empty() && rest.trim_start_matches(char::is_numeric).starts_with("row"))
        || (NOTES.split(' ').any(is_note) && rest.contains(':'))
}

/// More digits together than a date has.
fn has_long_number(text: &str) -> bool {
    text.split(|c: char| !c.is_numeric()).any(|digits| digits.chars().count() > 8)
}

fn is_all_units(row: &Row) -> bool {
    row.filled().all(|(_, text)| {
        let text = plain(text);
        (text.starts_with(OPENING) && text.ends_with(CLOSING))
            || text
                .split(|c: char| !c.is_alphanumeric())
                .all(|w| w.is_empty() || is_among(w, UNITS))
    })
}

/// Official forms number their columns 1, 2, 3 below the headings.
fn numbers_columns(row: &Row) -> bool {
    let number = |text: &str| plain(text).trim_matches(['(', ')']).parse::<usize>().ok();
    let cells = row.filled().skip_while(|(_, text)| is_among(text, "栏次 列次"));
    let numbers: Vec<_> = cells.map(|(_, text)| number(text)).collect();
    numbers.len() > 2 && numbers.iter().zip(1..).all(|(number, place)| *number == Some(place))
}
