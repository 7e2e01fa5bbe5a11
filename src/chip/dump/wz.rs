//! The `wz.txt` of Huashi's SDK and its like: a card's fields, decoded, one on each line.

use zeroize::Zeroizing;

use super::contents::{Contents, Found, Proof};
use super::search::{has_whole_names, is_cut_permit};
use crate::card::{Card, CardKind, Field};
use crate::chip::Chip;
use crate::codes::{Country, Sex, ethnicity};
use crate::text::NO_CHINESE_NAME;
use crate::text::chars::is_blank;
use crate::{Date, Warnings};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Text(Field),
    Digits(Field),
    Number,
    Sex,
    EthnicGroup,
    Birth,
    Period,
    /// Made by the SDK from a code, which it does not give back.
    Any,
    CountryCode,
}

#[rustfmt::skip]
const ORDERS: [(CardKind, &[Line]); 4] = {
    use {CardKind::*, Field::{Address, Authority, AuthorityCode, ChineseName, EnglishName, IssueCount, PassNumber}, Line::*};
    [
        (Resident, &[Text(ChineseName), Sex, EthnicGroup, Birth, Text(Address), Number, Text(Authority), Period]),
        (HmtPermit, &[Text(ChineseName), Sex, Birth, Text(Address), Number, Text(Authority), Period, Text(PassNumber), Digits(IssueCount)]),
        (Foreign2017, &[Text(EnglishName), Text(ChineseName), Sex, Birth, Any, CountryCode, Period, Number, Digits(AuthorityCode), Digits(IssueCount)]),
        // An SDK that predates this card takes it for a resident's.
        (Foreign2023, &[Text(ChineseName), Sex, Any, Birth, Text(EnglishName), Number, Text(Authority), Period]),
    ]
};

/// Words of a program's messages, which no name has.
const LOG_WORDS: &str = "请 已 读卡 读取 寻卡 找卡 选卡 放卡 刷卡 卡片 身份 证件 认证 验证 姓名 信息 数据 结果 内容 记录 日志 \
    设备 端口 串口 系统 程序 模块 连接 打开 关闭 断开 启动 退出 操作 初始 开始 结束 完毕 就绪 等待 正在 \
    解析 解码 识别 核验 校验 检测 获取 保存 照片 发送 接收 返回 失败 错误 异常 超时 警告 提示 欢迎 使用";

/// These end a message, unless a surname is all that stands before them.
const OUTCOMES: [&str; 4] = ["成功", "完成", "通过", "正常"];
const LONG_SURNAMES: &str = "欧阳 司马 上官 诸葛 司徒 皇甫 东方 夏侯 慕容 令狐";

/// Each card whose lines stand in a known order.
pub(super) fn read(text: &str) -> Contents {
    let is_padding = |c| is_blank(c) || matches!(c, '\0' | '\x1A');
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let mut lines: Vec<_> =
        text.split(line_end).map(|line| line.trim_matches(is_padding)).collect();
    // An empty line may be a field, unless an editor has put one after every line.
    let first = lines.iter().position(|line| !line.is_empty()).unwrap_or(0);
    if lines[first..].iter().skip(1).step_by(2).all(|line| line.is_empty()) {
        lines = lines[first..].iter().step_by(2).copied().collect();
    }
    // Empty fields at the end may have lost their lines.
    lines.extend(["", ""]);
    let mut contents = Contents { len: text.len(), ..Contents::default() };
    contents.holders.note_text(text);
    for (start, (kind, order)) in (0..lines.len()).flat_map(|at| ORDERS.map(|order| (at, order))) {
        let chip = lines.get(start..start + order.len()).and_then(|it| rebuild(kind, order, it));
        contents.cards.extend(chip.map(|chip| Found::new(Proof::Fields, chip)));
    }
    contents
}

fn rebuild(kind: CardKind, order: &[Line], lines: &[&str]) -> Option<Chip> {
    let fields = || order.iter().zip(lines);
    // A quick test, which nearly all lines fail.
    fields().find(|(line, text)| **line == Line::Number && matches!(text.len(), 15 | 18))?;
    let mut card = Card::new(kind);
    fields().try_for_each(|(line, text)| line.set(&mut card, text))?;
    if kind == CardKind::Foreign2023 {
        let country = Country::find(card.get(Field::Number).as_bytes().get(3..6)?)?;
        card.set(Field::NationalityCode, country.code()).ok()?;
    }
    let chip = Chip::new(&*Zeroizing::new(card.encode().ok()?)).ok()?;

    let card = chip.card().ok()?;
    let is_office = |field| card.get(field).ends_with('局');
    // Nothing else tells these free texts from each other.
    let is_out_of_order = is_office(Field::ChineseName)
        || is_office(Field::Address) && !is_office(Field::Authority)
        || kind == CardKind::Foreign2017 && card.get(Field::Name) == card.get(Field::Nationality)
        || !card.get(Field::PassNumber).is_ascii();
    let is_other_kind = is_cut_permit(&card) || card.warnings().contains(Warnings::KIND_MISMATCH);
    // A file that has lost its first line may have a log's line there.
    let has_name = has_whole_names(&card)
        && (kind == CardKind::Foreign2017 || !lines[0].is_ascii())
        && !lines[0].is_empty()
        && !lines[0].contains(|c: char| c.is_ascii_lowercase() || "0123456789:=[".contains(c))
        && !is_message(lines[0]);
    (has_name && !is_out_of_order && !is_other_kind).then_some(chip)
}

fn is_message(line: &str) -> bool {
    let is_surname =
        |it: &str| it.chars().count() == 1 || LONG_SURNAMES.split(' ').any(|long| long == it);
    (line != NO_CHINESE_NAME && LOG_WORDS.split(' ').any(|word| line.contains(word)))
        || OUTCOMES.iter().filter_map(|end| line.strip_suffix(end)).any(|it| !is_surname(it))
}

impl Line {
    fn set(self, card: &mut Card, text: &str) -> Option<()> {
        match self {
            Line::Text(field) => card.set(field, text).ok()?,
            // The card has only the office's code, which its name does not give.
            Line::Digits(Field::AuthorityCode) if text.ends_with(['局', '部']) => {}
            Line::Digits(field) => {
                text.bytes().all(|byte| byte.is_ascii_digit()).then_some(())?;
                card.set(field, text).ok()?
            }
            Line::Number => {
                card.set(Field::Number, &Zeroizing::new(text.to_ascii_uppercase())).ok()?
            }
            Line::Sex => card.set_sex(match text {
                "男" | "1" | "M" | "男/M" => Sex::Male,
                "女" | "2" | "F" | "女/F" => Sex::Female,
                _ => return None,
            }),
            Line::EthnicGroup => {
                let name = text.strip_suffix('族').unwrap_or(text);
                let code = (0..100)
                    .map(|code| [b'0' + code / 10, b'0' + code % 10])
                    .find(|code| code == text.as_bytes() || ethnicity(code) == Some(name))?;
                card.set(Field::EthnicityCode, str::from_utf8(&code).ok()?).ok()?
            }
            Line::Birth => {
                let (birth, "") = date(text)? else { return None };
                card.set_date(Field::BirthText, birth)
            }
            Line::Period => {
                let (start, rest) = date(text)?;
                card.set_date(Field::ValidFromText, start);
                match rest.trim_start_matches([' ', '-', '－', '—', '~', '至']) {
                    "长期" | "长期有效" => card.set_long_term(),
                    rest => {
                        let (end, "") = date(rest)? else { return None };
                        card.set_date(Field::ValidToText, end)
                    }
                }
            }
            Line::Any => {}
            Line::CountryCode => {
                let is_letters = text.bytes().all(|byte| matches!(byte, b'A'..=b'Z' | b'<'));
                let code = if is_letters { text } else { Country::find(text.as_bytes())?.code() };
                card.set(Field::NationalityCode, code).ok()?
            }
        }
        Some(())
    }
}

/// The date at the start of `text`, year first, and what follows it.
fn date(mut text: &str) -> Option<(Date, &str)> {
    let mut part = |most: usize, marks: &[char]| {
        let len = text.bytes().take(most).take_while(u8::is_ascii_digit).count();
        let (digits, rest) = text.split_at(len);
        text = rest.strip_prefix(marks).unwrap_or(rest);
        digits.parse::<u16>().ok()
    };
    let year = part(4, &['-', '.', '/', '年']).filter(|year| *year >= 1000)?;
    let (month, day) = (part(2, &['-', '.', '/', '月'])?, part(2, &['日'])?);
    Some((Date::new(year, month as u8, day as u8)?, text))
}
