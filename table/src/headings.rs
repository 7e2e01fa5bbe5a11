//! The words that head a roster's columns.

use unicode_normalization::UnicodeNormalization;

/// The columns that `--output` adds, in English and in Chinese.
pub const ADDED: [[&str; 3]; 2] =
    [["Verdict", "Cause", "Clean number"], ["校验结果", "原因", "规范号码"]];

/// Headings of the numbers' column. Whose number it is may come before them.
const NUMBER_HEADINGS: &str = "身份证 身份证号 身份证号码 身份证编号 身份号码 证件号 证件号码 \
    证件编号 身份证件号 身份证件号码 证照号 证照号码 永居证号 永居证号码 居住证号 居住证号码 \
    身份證 身份證號 身份證號碼 身分證號 證件號碼 sfz sfzh sfzhm sfzjh sfzjhm gmsfhm zjhm idno \
    idnum idnumber idcard idcardno idcardnum idcardnumber identitycard identityno identitynumber \
    nationalid citizenid residentid certno documentno documentnumber";

/// Headings of the column that names each row's document. These too may follow whose it is.
const TYPE_HEADINGS: &str = "身份证件类型 身份证件种类 身份证件类别 证件类型 证件类别 证件种类 \
    证件名称 证照类型 證件類型 證件類別 sfzjlx zjlx idtype idcardtype certtype documenttype doctype";

const NAME_HEADINGS: &str = "名字 客户 客户名称 纳税人名称 户名 英文名 中文名 xm name fullname \
    firstname lastname surname givenname employeename staffname studentname englishname customer \
    customername username";

const SERIAL_HEADINGS: &str = "序号 序號 行号";

/// Headings that only show a header.
const OTHER_HEADINGS: &str = "编号 工号 号码 证号 性别 民族 出生日期 电话 联系电话 手机 手机号 \
    手机号码 地址 住址 备注 纳税人识别号 id number sex gender birth birthday phone mobile address \
    email note notes remark remarks";

/// Words for someone other than the row's person, or for a certificate that is no proof of identity.
const STRANGERS: &str = "配偶 夫 妻 父 母 子女 家长 家属 亲属 监护 联系人 联络人 代理 代办 经办 担保 \
    受益 同行 户主 驾 资格 证书 spouse wife husband partner parent father mother child guardian \
    emergency contact agent proxy guarantor licen driv qualif";

/// Words for the row's own person. Any other may mean someone else.
const OWNERS: &str = "本人 个人 人员 员工 职工 学生 学员 考生 客户 用户 会员 旅客 乘客 游客 患者 申请人 \
    纳税人 参保人 有效 身份 主要 employee staff student customer passenger primary";

/// These make a remark of a heading: 无身份证, no ID card.
const CHINESE_DENIALS: [char; 13] =
    ['无', '無', '未', '没', '不', '非', '否', '缺', '待', '错', '假', '失', '见'];
const ENGLISH_DENIALS: &str =
    "no not bad fake invalid lost missing unknown without wrong pending empty false";

#[derive(Clone, PartialEq, Eq)]
pub enum Heading {
    None,
    Other,
    Serial,
    Name,
    /// `owner` is the 配偶 of 配偶证件类型.
    Type {
        owner: String,
    },
    Number {
        owner: String,
    },
}

impl Heading {
    pub fn of(text: &str) -> Heading {
        const MAX_LEN: usize = 200;
        if text.is_empty() || text.len() > MAX_LEN {
            return Heading::None;
        }
        let text: String = text.nfkc().flat_map(char::to_lowercase).collect();
        // What is in brackets is a hint, as in 身份证号(必填), and a digit only tells two columns apart.
        let hinted = text.strip_prefix(OPENING).and_then(|rest| rest.split_once(CLOSING));
        let words = hinted.map_or(&*text, |(_, words)| words).split(OPENING).next();
        let words = words.unwrap_or_default();
        let key = letters(words);

        let plain = [
            (NAME_HEADINGS, Heading::Name),
            (SERIAL_HEADINGS, Heading::Serial),
            (OTHER_HEADINGS, Heading::Other),
        ];
        if let Some((_, heading)) = plain.into_iter().find(|(known, _)| is_among(&key, known)) {
            // name1 and 客户1 are made-up customers.
            return if text.contains(char::is_numeric) { Heading::None } else { heading };
        }
        if is_denial(&text) || key.contains(CHINESE_DENIALS) {
            return Heading::None;
        }
        // As in 身份证号/护照号.
        let mut alternatives = words.split('/').map(letters);
        if let Some(owner) = owner(&key, TYPE_HEADINGS) {
            Heading::Type { owner }
        } else if let Some(owner) = alternatives.find_map(|key| owner(&key, NUMBER_HEADINGS)) {
            Heading::Number { owner }
        } else if key.ends_with("姓名") {
            Heading::Name
        } else {
            Heading::None
        }
    }

    /// How strongly it shows that its row is the header.
    pub fn weight(&self) -> usize {
        match self {
            Heading::None => 0,
            Heading::Number { owner } if owner.is_empty() => 3,
            Heading::Number { .. } => 2,
            _ => 1,
        }
    }
}

pub const OPENING: [char; 3] = ['(', '[', '【'];
pub const CLOSING: [char; 3] = [')', ']', '】'];

/// `words` has a space between each two.
pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| word == known)
}

pub fn mentions(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| text.contains(word))
}

/// A bit for each of the strangers that the text mentions.
pub fn strangers(text: &str) -> u64 {
    STRANGERS.split(' ').fold(0, |bits, word| bits << 1 | u64::from(text.contains(word)))
}

/// Whether the words before a column's heading may mean the row's own person.
pub fn is_own(owner: &str) -> bool {
    owner.is_empty() || is_among(owner, OWNERS)
}

/// Whether it begins by saying that something is lacking.
pub fn is_denial(text: &str) -> bool {
    let first_word = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    is_among(&first_word.to_lowercase(), ENGLISH_DENIALS) || text.starts_with(CHINESE_DENIALS)
}

/// In lower case and half width, with no spaces.
pub fn plain(text: &str) -> String {
    text.nfkc().filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase).collect()
}

/// Whether a cell is the heading that the user typed.
pub fn is_named(cell: &str, name: &str) -> bool {
    // A few short GBK words are valid UTF-8 too, and were read as that.
    !cell.is_empty()
        && (plain(cell) == plain(name) || cell.as_bytes() == &*encoding_rs::GBK.encode(name).0)
}

fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphabetic()).collect()
}

/// What stands before the longest of `headings` that `key` ends in.
fn owner(key: &str, headings: &str) -> Option<String> {
    let owners = headings.split(' ').filter_map(|known| key.strip_suffix(known));
    owners.min_by_key(|owner| owner.len()).map(str::to_owned)
}
