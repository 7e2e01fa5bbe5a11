// Every warning: its comment in cnid.h, its name and bit, and its message in both languages.
// The library and its build script both include this list. After an edit, run `make header`.

warnings! {
    /// A sex, ethnic or country code is in no table.
    UNKNOWN_CODE = 0x1,
        "A sex, ethnic or country code is in no table. Show the code itself.",
        "性别、民族或国籍代码不在代码表中，请直接显示代码。";
    /// A field has a private-use character, the police's code for a rare one. It is kept.
    PRIVATE_USE = 0x2,
        "A field has a rare character under a private-use code. Store it as it is.",
        "字段含有以自定义区编码的生僻字，请原样保存。";
    /// The number's country and the nationality field are both known, and differ.
    NATIONALITY_CHANGED = 0x4,
        "The nationality differs from the number's country. Use the nationality field.",
        "国籍与号码中的国家不同，请以国籍字段为准。";
    /// The region code is in no table. Real numbers have such codes.
    UNKNOWN_REGION = 0x8,
        "The region code is in no table. Real numbers have such codes: accept it.",
        "地址码不在代码表中。真实号码也会如此，可以接受。";
    /// CNID_CHECK_LENIENT changed the input. Store cnid_number.number instead.
    CLEANED = 0x10,
        "The number was cleaned of spaces, case or marks. Store its canonical form.",
        "号码中的空格、大小写或符号已被整理，请保存规范形式。";
    /// The number does not say the century of birth.
    CENTURY_GUESSED = 0x20,
        "The number does not say the century of birth. Confirm it from the card.",
        "号码未表明出生的世纪，请以证件为准。";
    /// The reader could not show that the card was still there after its read. docs/readers.md
    /// says when that matters.
    UNCONFIRMED = 0x40,
        "The reader could not confirm that the card stayed in place. If it was moved, read it again.",
        "读卡器无法确认读卡期间证件未被移动。如证件被移动过，请重新读卡。";
    /// Suspect: the chip's number has its shape but fails validation.
    BAD_NUMBER = 0x1_0000,
        "The number on the chip fails validation. Compare it with the printed one.",
        "芯片中的号码未通过校验，请与证件上印刷的号码核对。";
    /// Suspect: the date of birth disagrees with the number.
    BIRTH_MISMATCH = 0x2_0000,
        "The date of birth disagrees with the number. A person should look at the card.",
        "出生日期与号码不符，请人工查验证件。";
    /// Suspect: the sex disagrees with the number.
    SEX_MISMATCH = 0x4_0000,
        "The sex disagrees with the number. A person should look at the card.",
        "性别与号码不符，请人工查验证件。";
    /// Suspect: the number is of another kind than the card.
    KIND_MISMATCH = 0x8_0000,
        "The number is of another kind than the card. A person should look at the card.",
        "号码类型与证件类型不符，请人工查验证件。";
    /// Suspect: a date field holds no date.
    BAD_DATE = 0x10_0000,
        "A date field holds no date. Take it from the printed card.",
        "某个日期字段不是有效日期，请以证件上印刷的为准。";
    /// Suspect: the dates are not in the order birth, start, end.
    DATE_ORDER = 0x20_0000,
        "The dates are not in the order birth, start, end. A person should look at the card.",
        "出生日期、有效期起始和截止日期的先后顺序不对，请人工查验证件。";
    /// Suspect: a lone surrogate or a control character became U+FFFD, or there is no name.
    BAD_TEXT = 0x40_0000,
        "A field has a broken character, or there is no name. Read the card again.",
        "字段含有损坏的字符，或没有姓名，请重新读卡。";
    /// Suspect: the link to the previous number is neither blank nor three digits.
    BAD_LINK = 0x80_0000,
        "The link to the previous number is broken. Take that number from the printed note.",
        "既往号码关联项损坏，请以证件上的加注信息为准。";
    /// Suspect: the card came from a sim: reader.
    SIMULATED = 0x100_0000,
        "The card came from the simulator. Never accept it in production.",
        "证件来自模拟器，正式环境中不得接受。";
    /// Suspect: the number ends in 000, as it does when a spreadsheet has zeroed its tail.
    SPREADSHEET = 0x200_0000,
        "The number ends in 000, so a spreadsheet may have zeroed its tail. Check it with the holder.",
        "号码以 000 结尾，末三位可能已被电子表格清零，请与持证人核对。";
}
