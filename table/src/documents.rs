//! The column that says which document a row's number is of.

use crate::encoding::text;
use crate::headings::{Heading, is_among, plain};
use crate::options::Likeness;
use crate::record::Record;
use crate::sample::Sample;

/// Documents that carry a number of ours. They are looked for first.
const PERMITS: &str = "居住证 居住證 永久居留 永居";
const CARDS: &str = "身份证 身份證 身分證 户口 idcard identitycard";

/// These places issue identity cards of their own.
const PLACES: &str = "香港 澳门 澳門 台湾 臺灣 台灣 港澳 外国 境外 hongkong macao macau taiwan";

const OTHERS: &str = "护照 護照 通行证 通行證 回乡证 台胞证 旅行证 入境 居留 签证 许可 军官 军人 士兵 \
    士官 警官 文职 学员证 海员证 外交 出生 执照 信用代码 机构代码 其他 其它 驾驶 驾照 残疾 学生 工作证 \
    退役 退伍 离休 边民 passport military travel driv visa";

#[derive(PartialEq, Eq)]
enum Document {
    Ours,
    Another,
    /// A code, a blank or a slip. The row's number is checked.
    Unknown,
}

fn document(text: &str) -> Document {
    const MAX_LEN: usize = 200;
    if text.len() > MAX_LEN {
        return Document::Unknown;
    }
    let text = plain(text);
    let names = |words: &str| words.split(' ').any(|word| text.contains(word));
    if names(PERMITS) || (names(CARDS) && !names(PLACES)) {
        Document::Ours
    } else if names(CARDS) || names(OTHERS) || is_among(&text, "other hkid") {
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
        let holder = match Heading::of(sample.heading(numbers)) {
            Heading::Number { owner } => owner,
            _ => String::new(),
        };
        let is_it = |column: &usize| match Heading::of(sample.heading(*column)) {
            Heading::Type { owner } => owner == holder || column + 1 == numbers,
            Heading::None => column.abs_diff(numbers) == 1 && names_ours(sample, *column, numbers),
            _ => false,
        };
        let found = (0..sample.width()).filter(is_it);
        let column = found.min_by_key(|column| column.abs_diff(numbers))?;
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

/// Whether most rows with a number of ours say so in this column.
fn names_ours(sample: &Sample, column: usize, numbers: usize) -> bool {
    let rows = || sample.data().iter().filter(|row| row.likeness(numbers) >= Likeness::Shaped);
    rows().filter(|row| document(row.text(column)) == Document::Ours).count() * 2 > rows().count()
}
