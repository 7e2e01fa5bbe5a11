//! What is odd about a card or a number that still parsed.

use std::ffi::CStr;

use crate::Lang;
use crate::flags::flags;

/// The high half asks for a person and the low half only informs, so that an old caller can
/// classify a bit added later.
const SUSPECT: u32 = 0xFFFF_0000;

macro_rules! warnings {
    ($($flag:ident = $bit:literal, $english:literal, $chinese:literal;)*) => {
        flags! {
            /// A set of warnings.
            Warnings { $(#[doc = $english] $flag = $bit,)* }
        }

        /// Each bit with its name and its messages, terminated for C.
        const TEXTS: &[(u32, [&str; 3])] = &[$(($bit, [
            concat!("CNID_WARN_", stringify!($flag), "\0"),
            concat!($english, "\0"),
            concat!($chinese, "\0"),
        ]),)*];
    };
}

warnings! {
    UNKNOWN_CODE = 0x1,
        "A sex, ethnic or country code is in no table. Show the code itself.",
        "性别、民族或国籍代码不在代码表中，请直接显示代码。";
    PRIVATE_USE = 0x2,
        "A field has a rare character under a private-use code. Store it as it is.",
        "字段含有以自定义区编码的生僻字，请原样保存。";
    NATIONALITY_CHANGED = 0x4,
        "The nationality differs from the number's country. Use the nationality field.",
        "国籍与号码中的国家不同，请以国籍字段为准。";
    UNKNOWN_REGION = 0x8,
        "The region code is in no table. Real numbers have such codes: accept it.",
        "地址码不在代码表中。真实号码也会如此，可以接受。";
    CLEANED = 0x10,
        "The number was cleaned of spaces, case or marks. Store its canonical form.",
        "号码中的空格、大小写或符号已被整理，请保存规范形式。";
    CENTURY_GUESSED = 0x20,
        "The number does not say the century of birth. Confirm it from the card.",
        "号码未表明出生的世纪，请以证件为准。";
    BAD_NUMBER = 0x1_0000,
        "The number on the chip fails validation. Compare it with the printed one.",
        "芯片中的号码未通过校验，请与证件上印刷的号码核对。";
    BIRTH_MISMATCH = 0x2_0000,
        "The date of birth disagrees with the number. A person should look at the card.",
        "出生日期与号码不符，请人工查验证件。";
    SEX_MISMATCH = 0x4_0000,
        "The sex disagrees with the number. A person should look at the card.",
        "性别与号码不符，请人工查验证件。";
    KIND_MISMATCH = 0x8_0000,
        "The number is of another kind than the card. A person should look at the card.",
        "号码类型与证件类型不符，请人工查验证件。";
    BAD_DATE = 0x10_0000,
        "A date field holds no date. Take it from the printed card.",
        "某个日期字段不是有效日期，请以证件上印刷的为准。";
    DATE_ORDER = 0x20_0000,
        "The dates are not in the order birth, start, end. A person should look at the card.",
        "出生日期、有效期起始和截止日期的先后顺序不对，请人工查验证件。";
    BAD_TEXT = 0x40_0000,
        "A field has a broken character, or there is no name. Read the card again.",
        "字段含有损坏的字符，或没有姓名，请重新读卡。";
    BAD_LINK = 0x80_0000,
        "The link to the previous number is broken. Take that number from the printed note.",
        "既往号码关联项损坏，请以证件上的加注信息为准。";
    SIMULATED = 0x100_0000,
        "The card came from the simulator. Never accept it in production.",
        "证件来自模拟器，正式环境中不得接受。";
    SPREADSHEET = 0x200_0000,
        "The number ends in 000, so a spreadsheet may have zeroed its tail. Check it with the holder.",
        "号码以 000 结尾，末三位可能已被电子表格清零，请与持证人核对。";
}

impl Warnings {
    /// Whether a person should look at the card or the number.
    pub const fn is_suspect(self) -> bool {
        self.0 & SUSPECT != 0
    }

    /// Each warning in the set.
    pub fn iter(self) -> impl Iterator<Item = Warnings> {
        TEXTS.iter().map(|(bit, _)| Warnings(*bit)).filter(move |one| self.contains(*one))
    }

    /// A single warning's name in the C ABI, such as `CNID_WARN_BAD_DATE`.
    pub fn name(self) -> Option<&'static str> {
        self.c_name()?.to_str().ok()
    }

    /// What a single warning means, and what to do.
    pub fn message(self, lang: Lang) -> Option<&'static str> {
        self.c_message(lang)?.to_str().ok()
    }

    pub(crate) fn c_name(self) -> Option<&'static CStr> {
        self.text(0)
    }

    pub(crate) fn c_message(self, lang: Lang) -> Option<&'static CStr> {
        self.text(lang.pick(1, 2))
    }

    fn text(self, column: usize) -> Option<&'static CStr> {
        let (_, texts) = TEXTS.iter().find(|(bit, _)| *bit == self.0)?;
        CStr::from_bytes_until_nul(texts[column].as_bytes()).ok()
    }

    #[inline]
    pub(crate) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }
}
