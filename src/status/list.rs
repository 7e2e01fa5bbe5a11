// Every status: its comment in cnid.h, its number and names, and its message in both languages.
// The library and its build script both include this list. After an edit, run `make header`.

statuses! {
    /// Success.
    Ok = 0, "CNID_OK",
        "Success.",
        "成功。";

    // The caller
    /// A required pointer is NULL.
    Null = 100, "CNID_ERR_NULL",
        "A required pointer is NULL. Pass a valid one.",
        "必需的指针为 NULL，请传入有效指针。";
    /// An unknown flag, or a value out of range.
    Argument = 101, "CNID_ERR_ARGUMENT",
        "An argument has an unknown flag or is out of range. Check it against cnid.h.",
        "参数含有未知标志或超出范围，请对照 cnid.h 检查。";
    /// A struct's size is smaller than in the release that brought it.
    StructSize = 102, "CNID_ERR_STRUCT_SIZE",
        "The struct's size is too small. Pass sizeof the struct.",
        "结构体大小过小，请传入该结构体的 sizeof。";
    /// The result does not fit the buffer.
    BufferTooSmall = 103, "CNID_ERR_BUFFER_TOO_SMALL",
        "The buffer is too small. Call again with the size needed.",
        "缓冲区太小，请按所需大小重新调用。";
    /// A string is not UTF-8.
    Utf8 = 104, "CNID_ERR_UTF8",
        "The text is not UTF-8. On Chinese Windows it is usually GBK: convert it first with cnid_text_decode.",
        "文本不是 UTF-8 编码。中文 Windows 上通常是 GBK，请先用 cnid_text_decode 转换。";
    /// The input is over the call's stated limit.
    TooLong = 105, "CNID_ERR_TOO_LONG",
        "The input is over the size limit. Check that it is the right data.",
        "输入超过大小限制，请确认传入的数据是否正确。";
    /// No such code in the table, or no such record in the file.
    NotFound = 106, "CNID_ERR_NOT_FOUND",
        "There is no such entry. Treat it as absent.",
        "没有该条目，请按不存在处理。";
    /// The target encoding lacks a character.
    Unmappable = 107, "CNID_ERR_UNMAPPABLE",
        "The target encoding lacks a character. Use GB 18030 or UTF-16, or ask for ? in its place.",
        "目标编码无法表示某个字符。请改用 GB 18030 或 UTF-16，或允许以 ? 代替。";
    /// The bytes are not text in the encoding given.
    Encoding = 108, "CNID_ERR_ENCODING",
        "The bytes are not text in the encoding given. Check the encoding and the length.",
        "字节序列不是指定编码的文本，请检查编码和长度。";
    /// A reader's address or one of its options is not understood.
    Address = 109, "CNID_ERR_ADDRESS",
        "The reader address is not understood. Use auto:, usb:, hid:, pcsc:, serial:PORT, tcp:HOST:PORT, sdk:LIBRARY or sim:KIND, with options after a ?.",
        "无法识别读卡器地址。请使用 auto:、usb:、hid:、pcsc:、serial:端口、tcp:主机:端口、sdk:库文件 或 sim:证件类型，选项写在 ? 之后。";
    /// This build or this reader cannot do that.
    Unsupported = 110, "CNID_ERR_UNSUPPORTED",
        "This build or this reader cannot do that. Use one that can.",
        "当前库版本或读卡器不支持此操作，请换用支持的版本或读卡器。";
    /// A fault inside cnid was caught. The program may go on.
    Panic = 111, "CNID_ERR_PANIC",
        "cnid caught a fault in itself. The program may go on; please report this.",
        "cnid 捕获到内部错误。程序可以继续运行，请向我们报告此问题。";

    // A number or a name
    /// A number has the wrong length.
    Length = 200, "CNID_ERR_LENGTH",
        "The number has the wrong length. It needs 18 characters, or 3 letters and 12 digits on an old foreign card.",
        "号码长度不对。应为 18 位；旧版外国人永久居留身份证为 3 位字母加 12 位数字。";
    /// A number has a character that cannot stand there.
    Character = 201, "CNID_ERR_CHARACTER",
        "The number has a character that cannot stand there. Type it again with half-width digits and capitals.",
        "号码含有不应出现的字符，请用半角数字和大写字母重新输入。";
    /// A number's check digit does not match.
    CheckDigit = 202, "CNID_ERR_CHECK_DIGIT",
        "The check digit does not match, so a character is wrong. Compare the number with the card.",
        "校验码不符，号码中有字符输错，请与证件核对。";
    /// A date is no calendar date, or a birth is before 1800 or in the future.
    Date = 203, "CNID_ERR_DATE",
        "The date is impossible: not in the calendar, or a birth before 1800 or in the future. Check it.",
        "日期无效：不是有效的公历日期，或出生日期早于 1800 年、晚于今天，请核对。";
    /// A number's province code does not exist.
    Province = 204, "CNID_ERR_PROVINCE",
        "No province has the number's code. Compare its first digits with the card.",
        "号码中的省级代码不存在，请与证件核对前几位。";
    /// A spreadsheet turned the number into the likes of 1.10105E+17.
    Spreadsheet = 205, "CNID_ERR_SPREADSHEET",
        "A spreadsheet turned the number into scientific notation and its digits are lost. Export it again from the source, as text.",
        "号码已被电子表格转成科学计数法，数字已丢失。请从原始数据按文本格式重新导出。";
    /// Two numbers are not the same person's.
    NumberDiffers = 206, "CNID_ERR_NUMBER_DIFFERS",
        "The numbers are not the same person's. Do not link the records.",
        "两个号码不属于同一人，请勿关联记录。";
    /// Two foreign numbers are possibly the same person's.
    NumberUncertain = 207, "CNID_ERR_NUMBER_UNCERTAIN",
        "The foreign numbers are possibly the same person's. Check the card: a new one prints the old number.",
        "两个永居证号码可能属于同一人，请查验证件；新版证件上加注有原号码。";
    /// Two names differ, or one is no name.
    NameDiffers = 208, "CNID_ERR_NAME_DIFFERS",
        "The names differ, or one is empty. Compare them with the card.",
        "姓名不一致，或其中一个为空，请与证件核对。";
    /// A rare or lost character, or another way of writing, leaves the answer to a person.
    NameUncertain = 209, "CNID_ERR_NAME_UNCERTAIN",
        "A name has a rare, lost or masked character, or is written in another way. Ask a person to decide.",
        "姓名含有生僻字、已丢失或已脱敏的字符，或写法不同，请人工核对。";

    // Card data
    /// The card text is not 256 bytes.
    CardLength = 300, "CNID_ERR_CARD_LENGTH",
        "Card text is exactly 256 bytes. Pass the SDK's raw block, with no byte-order mark or length words, and do not measure it with strlen.",
        "证件文字信息应恰为 256 字节。请传入 SDK 返回的原始数据，不带 BOM 和长度字，也不要用 strlen 求长度。";
    /// The card text is blank, as after a failed read.
    CardBlank = 301, "CNID_ERR_CARD_BLANK",
        "The card text is blank, so the read probably failed. Check the SDK's result and read again.",
        "证件文字信息为空，很可能是读卡失败。请检查 SDK 的返回值并重新读卡。";
    /// The marker at byte offset 248 is none that cnid knows.
    CardMarker = 302, "CNID_ERR_CARD_MARKER",
        "The card's type marker is unknown: the buffer is shifted, byte-swapped or re-encoded, or the card is of a newer kind. Pass the raw block, or update cnid.",
        "证件类型标识无法识别：数据错位、字节序颠倒、被转码，或是更新的证件类型。请传入原始数据，或升级 cnid。";
    /// The number field does not hold a number.
    CardLayout = 303, "CNID_ERR_CARD_LAYOUT",
        "There is no number where this kind of card has it: the buffer is shifted, byte-swapped or re-encoded. Pass the raw UTF-16LE block.",
        "证件号码位置上不是号码：数据错位、字节序颠倒或被转码。请传入原始的 UTF-16LE 数据。";
    /// A foreign card whose last 36 bytes an old SDK blanked.
    CardTruncated = 304, "CNID_ERR_CARD_TRUNCATED",
        "This is a foreign card whose last 36 bytes were blanked, as old SDKs do. Use the SDK's raw read, or update it.",
        "这是外国人永久居留身份证，但末尾 36 字节被清空（旧版 SDK 会如此）。请改用 SDK 的原始读取接口，或升级 SDK。";
    /// Text does not fit its field on the card, or the kind has no such field.
    FieldTooLong = 305, "CNID_ERR_FIELD_TOO_LONG",
        "Text does not fit its field, or this kind of card has no such field. Shorten or clear it.",
        "文本超出字段长度，或该类证件没有此字段，请缩短或清空。";
    /// A field holds what no card can.
    Field = 306, "CNID_ERR_FIELD",
        "A field holds a value that no card can. Correct it.",
        "字段的值不可能出现在证件上，请更正。";
    /// A photo, fingerprint, address or management file is malformed.
    ChipFile = 307, "CNID_ERR_CHIP_FILE",
        "The chip file has the wrong length or form. Pass it as the reader returned it.",
        "芯片文件的长度或格式不对，请按读卡器返回的原样传入。";
    /// The data is no dump that cnid knows.
    DumpFormat = 308, "CNID_ERR_DUMP_FORMAT",
        "This is no known card dump. Save the 256-byte text, the text and photo, or a whole SAM reply: raw, or as hex or base64.",
        "不是可识别的证件数据。请保存 256 字节文字信息、文字加相片或完整的 SAM 应答，可为二进制、十六进制或 base64。";
    /// The dump holds two different cards.
    DumpMixed = 309, "CNID_ERR_DUMP_MIXED",
        "The dump holds two different cards. Keep only one in the file.",
        "数据中含有两张不同的证件，请只保留一张。";
    /// The vendor's photo decoder failed, crashed or hung, or left every pixel zero.
    Decoder = 310, "CNID_ERR_DECODER",
        "The photo decoder failed. Start from the cause in the error's detail. If the decoder ran to its end, check its licence file and its save argument.",
        "相片解码失败，请先查看错误详情中的原因。如果解码库已运行完毕，请检查其授权文件和 save 参数。";
    /// The text is not a card's JSON, or is masked.
    CardJson = 311, "CNID_ERR_CARD_JSON",
        "This is not a card's JSON. Pass what cnid_card_json wrote, whole and not masked.",
        "不是证件的 JSON。请传入 cnid_card_json 输出的完整内容，且不能是脱敏后的。";

    // The reader
    /// No new card was placed in time: the ordinary end of a wait.
    NoCard = 400, "CNID_ERR_NO_CARD",
        "No new card is on the reader. Place one; a card that was read must be lifted first.",
        "读卡器上没有新的证件。请放置证件；已读过的证件需先拿开。";
    /// The card was not lifted in time.
    CardPresent = 401, "CNID_ERR_CARD_PRESENT",
        "The card is still on the reader. Ask the holder to take it.",
        "证件仍在读卡器上，请提醒持证人取走。";
    /// The card was lifted or swapped during the read.
    CardLifted = 402, "CNID_ERR_CARD_LIFTED",
        "The card was lifted or swapped during the read. Place it again and hold it still.",
        "读取过程中证件被拿开或更换，请重新放置并保持不动。";
    /// The card is of another kind, such as a bank card.
    OtherCard = 403, "CNID_ERR_OTHER_CARD",
        "This card is no ID document. Place the ID card alone on the reader.",
        "这不是身份证件，请将身份证件单独放在读卡器上。";
    /// cnid_reader_cancel ended the call.
    Cancelled = 404, "CNID_ERR_CANCELLED",
        "The call was cancelled. The reader can be used again.",
        "调用已取消，读卡器可继续使用。";
    /// Another call or another program is using the reader.
    Busy = 405, "CNID_ERR_BUSY",
        "The reader is in use. Wait for the other call, or close the other program.",
        "读卡器正被占用，请等待另一调用结束，或关闭占用它的程序。";
    /// The reader is silent.
    Timeout = 406, "CNID_ERR_TIMEOUT",
        "The reader does not answer. Check its power, cable and baud rate.",
        "读卡器无应答，请检查电源、连线和波特率。";
    /// A reply was damaged, cut or out of turn.
    BadFrame = 407, "CNID_ERR_BAD_FRAME",
        "The reader's reply was damaged, cut or out of turn. Read again; if it persists, check the cable and baud rate.",
        "读卡器的应答损坏、不完整或错序。请重新读取；若反复出现，请检查连线和波特率。";
    /// cnid_sam_parse needs more bytes.
    Incomplete = 408, "CNID_ERR_INCOMPLETE",
        "No whole reply has arrived yet. Read more bytes and parse again.",
        "应答尚未收全，请继续接收后再解析。";
    /// The reader is not attached.
    NoReader = 409, "CNID_ERR_NO_READER",
        "No reader was found. Plug it in, and check the address.",
        "未找到读卡器，请连接读卡器并检查地址。";
    /// The PC/SC service is not running.
    NoService = 410, "CNID_ERR_NO_SERVICE",
        "The smart card service is not running. Start pcscd, or on Windows plug in the reader and start the Smart Card service.",
        "智能卡服务未运行。请启动 pcscd；Windows 上请连接读卡器并启动 Smart Card 服务。";
    /// This user may not use the port or the service.
    Permission = 411, "CNID_ERR_PERMISSION",
        "This user may not use the reader. On Linux, install the udev rules 70-cnid.rules for USB and HID, join a serial port's group (often dialout), or allow pcscd in polkit.",
        "当前用户无权使用读卡器。Linux 上，USB 和 HID 读卡器请安装 udev 规则 70-cnid.rules，串口请加入其用户组（通常为 dialout），PC/SC 请在 polkit 中允许访问 pcscd。";
    /// The reader has no security module, so it cannot read the card.
    NoSam = 412, "CNID_ERR_NO_SAM",
        "This reader has no security module (SAM) and cannot read ID cards. A certified ID card reader is needed.",
        "此读卡器没有安全模块（SAM），无法读取身份证件，请使用经认证的身份证阅读器。";
    /// The link to the reader failed in another way.
    Io = 413, "CNID_ERR_IO",
        "The link to the reader failed. Plug it in again and retry.",
        "与读卡器的通信失败，请重新插拔后再试。";
    /// A vendor's library did not load or lacks a function, or cnid-host is missing or unusable.
    Library = 414, "CNID_ERR_LIBRARY",
        "The vendor's library cannot be used. Start from the cause in the error's detail. If the library itself is at fault, check its path, its bitness and the files beside it.",
        "厂商库无法使用，请先查看错误详情中的原因。如果问题出在厂商库本身，请检查路径、位数（32/64 位）及同目录下的依赖文件。";

    // The security module
    /// The SAM gave a status byte with no code of its own; see cnid_last_sam_byte.
    Sam = 500, "CNID_ERR_SAM",
        "The security module reported an error. Try again, and give the status byte to the reader's vendor.",
        "安全模块报告错误。请重试，并将状态字提供给读卡器厂商。";
    /// SW3 0x10: the request's checksum was wrong.
    SamChecksum = 501, "CNID_ERR_SAM_CHECKSUM",
        "The security module received a damaged request. Check the cable and baud rate.",
        "安全模块收到的命令校验和错误，请检查连线和波特率。";
    /// SW3 0x11: the request's length was wrong.
    SamLength = 502, "CNID_ERR_SAM_LENGTH",
        "The security module received a request of the wrong length. Check the cable and baud rate.",
        "安全模块收到的命令长度错误，请检查连线和波特率。";
    /// SW3 0x21: unknown command.
    SamCommand = 503, "CNID_ERR_SAM_COMMAND",
        "The security module does not know the command. Ask the reader's vendor.",
        "安全模块不支持该命令，请咨询读卡器厂商。";
    /// SW3 0x23: the command is not permitted.
    SamDenied = 504, "CNID_ERR_SAM_DENIED",
        "The security module does not permit the command. Ask the reader's vendor.",
        "安全模块拒绝了越权操作，请咨询读卡器厂商。";
    /// SW3 0x31: the card rejected the SAM.
    SamRejected = 505, "CNID_ERR_SAM_REJECTED",
        "The card rejected the security module. Place it again, or try another reader.",
        "证件认证安全模块失败，请重新放置或换一台读卡器。";
    /// SW3 0x32: the SAM rejected the card.
    SamCardRejected = 506, "CNID_ERR_SAM_CARD_REJECTED",
        "The security module rejected the card. Place it again; if it persists, a person should look at the card.",
        "安全模块认证证件失败。请重新放置；若反复出现，请人工查验证件。";
    /// SW3 0x33: the card's data failed verification.
    SamVerify = 507, "CNID_ERR_SAM_VERIFY",
        "The card's data failed verification. Place it again; if it persists, a person should look at the card.",
        "证件信息验证失败。请重新放置；若反复出现，请人工查验证件。";
    /// SW3 0x34: no card has been found yet.
    SamNoCardYet = 508, "CNID_ERR_SAM_NO_CARD_YET",
        "The security module has found no card yet. Find and select one first.",
        "安全模块尚未找到证件，请先寻卡、选卡。";
    /// SW3 0x37: the fingerprint check failed.
    SamFingerprint = 509, "CNID_ERR_SAM_FINGERPRINT",
        "The fingerprint data failed its check. Read again, or read without fingerprints.",
        "指纹信息验证失败，请重新读取或不读指纹。";
    /// SW3 0x3F: bad data length.
    SamDataLength = 510, "CNID_ERR_SAM_DATA_LENGTH",
        "The card's data has a bad length. Place it again.",
        "证件信息长度错误，请重新放置。";
    /// SW3 0x40: unknown card type.
    SamCardType = 511, "CNID_ERR_SAM_CARD_TYPE",
        "The security module does not know this type of card. Place the ID card alone on the reader.",
        "安全模块无法识别卡类型，请将身份证件单独放在读卡器上。";
    /// SW3 0x41: reading failed.
    SamRead = 512, "CNID_ERR_SAM_READ",
        "The security module could not read the card. Place it again and hold it still.",
        "安全模块读卡失败，请重新放置并保持不动。";
    /// SW3 0x47: getting a random number failed.
    SamRandom = 513, "CNID_ERR_SAM_RANDOM",
        "The security module could not get a random number. Place the card again.",
        "安全模块取随机数失败，请重新放置证件。";
    /// SW3 0x60: the self-test failed.
    SamSelfTest = 514, "CNID_ERR_SAM_SELF_TEST",
        "The security module failed its self-test. Power the reader off and on; if it persists, replace it.",
        "安全模块自检失败。请将读卡器断电重启；若反复出现，请更换读卡器。";
    /// SW3 0x66: the SAM is not authorised.
    SamUnauthorised = 515, "CNID_ERR_SAM_UNAUTHORISED",
        "The security module is not authorised. Ask the reader's vendor.",
        "安全模块未经授权，请联系读卡器厂商。";
    /// SW3 0x80: finding a card failed.
    SamFind = 516, "CNID_ERR_SAM_FIND",
        "The security module found no card. Place one.",
        "安全模块寻卡失败，请放置证件。";
    /// SW3 0x81: selecting the card failed.
    SamSelect = 517, "CNID_ERR_SAM_SELECT",
        "The security module could not select the card. Place it again, alone.",
        "安全模块选卡失败，请单独重新放置证件。";
    /// SW3 0x91: the card lacks this item.
    SamNoItem = 518, "CNID_ERR_SAM_NO_ITEM",
        "The card lacks this item. Go on without it.",
        "证件中没有此项内容，可忽略。";
}
