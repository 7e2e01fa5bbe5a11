// Generated from cnid.h by `make header`.
using System;

namespace Cnid
{
    /// <summary>The hundreds say who failed: 1xx the caller, 2xx a number or a name, 3xx the
    /// card's data, 4xx the reader, 5xx its security module. Later releases may add
    /// codes.</summary>
    public enum Status
    {
        /// <summary>Success.</summary>
        Ok = 0,
        /// <summary>A required pointer is NULL.</summary>
        Null = 100,
        /// <summary>An unknown flag, or a value out of range.</summary>
        Argument = 101,
        /// <summary>A struct's size is smaller than in the release that brought it.</summary>
        StructSize = 102,
        /// <summary>The result does not fit the buffer.</summary>
        BufferTooSmall = 103,
        /// <summary>A string is not UTF-8.</summary>
        Utf8 = 104,
        /// <summary>The input is over the call's stated limit.</summary>
        TooLong = 105,
        /// <summary>No such code in the table, or no such record in the file.</summary>
        NotFound = 106,
        /// <summary>The target encoding lacks a character.</summary>
        Unmappable = 107,
        /// <summary>The bytes are not text in the encoding given.</summary>
        Encoding = 108,
        /// <summary>A reader's address or one of its options is not understood.</summary>
        Address = 109,
        /// <summary>This build or this reader cannot do that.</summary>
        Unsupported = 110,
        /// <summary>A fault inside cnid was caught. The program may go on.</summary>
        Panic = 111,
        /// <summary>A number has the wrong length.</summary>
        Length = 200,
        /// <summary>A number has a character that cannot stand there.</summary>
        Character = 201,
        /// <summary>A number's check digit does not match.</summary>
        CheckDigit = 202,
        /// <summary>A date is no calendar date, or a birth is before 1800 or in the
        /// future.</summary>
        Date = 203,
        /// <summary>A number's province code does not exist.</summary>
        Province = 204,
        /// <summary>A spreadsheet turned the number into the likes of 1.10105E+17.</summary>
        Spreadsheet = 205,
        /// <summary>Two numbers are not the same person's.</summary>
        NumberDiffers = 206,
        /// <summary>Two foreign numbers are possibly the same person's.</summary>
        NumberUncertain = 207,
        /// <summary>Two names differ, or one is no name.</summary>
        NameDiffers = 208,
        /// <summary>A rare or lost character, or another way of writing, leaves the answer to a
        /// person.</summary>
        NameUncertain = 209,
        /// <summary>The card text is not 256 bytes.</summary>
        CardLength = 300,
        /// <summary>The card text is blank, as after a failed read.</summary>
        CardBlank = 301,
        /// <summary>The marker at byte offset 248 is none that cnid knows.</summary>
        CardMarker = 302,
        /// <summary>The number field does not hold a number.</summary>
        CardLayout = 303,
        /// <summary>A foreign card whose last 36 bytes an old SDK blanked.</summary>
        CardTruncated = 304,
        /// <summary>Text does not fit its field on the card, or the kind has no such
        /// field.</summary>
        FieldTooLong = 305,
        /// <summary>A field holds what no card can.</summary>
        Field = 306,
        /// <summary>A photo, fingerprint, address or management file is malformed.</summary>
        ChipFile = 307,
        /// <summary>The data is no dump that cnid knows.</summary>
        DumpFormat = 308,
        /// <summary>The dump holds two different cards.</summary>
        DumpMixed = 309,
        /// <summary>The vendor's photo decoder failed, crashed or hung, or left every pixel
        /// zero.</summary>
        Decoder = 310,
        /// <summary>The text is not a card's JSON, or is masked.</summary>
        CardJson = 311,
        /// <summary>No new card was placed in time: the ordinary end of a wait.</summary>
        NoCard = 400,
        /// <summary>The card was not lifted in time.</summary>
        CardPresent = 401,
        /// <summary>The card was lifted or swapped during the read.</summary>
        CardLifted = 402,
        /// <summary>The card is of another kind, such as a bank card.</summary>
        OtherCard = 403,
        /// <summary>cnid_reader_cancel ended the call.</summary>
        Cancelled = 404,
        /// <summary>Another call or another program is using the reader.</summary>
        Busy = 405,
        /// <summary>The reader is silent.</summary>
        Timeout = 406,
        /// <summary>A reply was damaged, cut or out of turn.</summary>
        BadFrame = 407,
        /// <summary>cnid_sam_parse needs more bytes.</summary>
        Incomplete = 408,
        /// <summary>The reader is not attached.</summary>
        NoReader = 409,
        /// <summary>The PC/SC service is not running.</summary>
        NoService = 410,
        /// <summary>This user may not use the port or the service.</summary>
        Permission = 411,
        /// <summary>The reader has no security module, so it cannot read the card.</summary>
        NoSam = 412,
        /// <summary>The link to the reader failed in another way.</summary>
        Io = 413,
        /// <summary>A vendor's library did not load or lacks a function, or cnid-host is missing or
        /// unusable.</summary>
        Library = 414,
        /// <summary>The SAM gave a status byte with no code of its own; see
        /// cnid_last_sam_byte.</summary>
        Sam = 500,
        /// <summary>SW3 0x10: the request's checksum was wrong.</summary>
        SamChecksum = 501,
        /// <summary>SW3 0x11: the request's length was wrong.</summary>
        SamLength = 502,
        /// <summary>SW3 0x21: unknown command.</summary>
        SamCommand = 503,
        /// <summary>SW3 0x23: the command is not permitted.</summary>
        SamDenied = 504,
        /// <summary>SW3 0x31: the card rejected the SAM.</summary>
        SamRejected = 505,
        /// <summary>SW3 0x32: the SAM rejected the card.</summary>
        SamCardRejected = 506,
        /// <summary>SW3 0x33: the card's data failed verification.</summary>
        SamVerify = 507,
        /// <summary>SW3 0x34: no card has been found yet.</summary>
        SamNoCardYet = 508,
        /// <summary>SW3 0x37: the fingerprint check failed.</summary>
        SamFingerprint = 509,
        /// <summary>SW3 0x3F: bad data length.</summary>
        SamDataLength = 510,
        /// <summary>SW3 0x40: unknown card type.</summary>
        SamCardType = 511,
        /// <summary>SW3 0x41: reading failed.</summary>
        SamRead = 512,
        /// <summary>SW3 0x47: getting a random number failed.</summary>
        SamRandom = 513,
        /// <summary>SW3 0x60: the self-test failed.</summary>
        SamSelfTest = 514,
        /// <summary>SW3 0x66: the SAM is not authorised.</summary>
        SamUnauthorised = 515,
        /// <summary>SW3 0x80: finding a card failed.</summary>
        SamFind = 516,
        /// <summary>SW3 0x81: selecting the card failed.</summary>
        SamSelect = 517,
        /// <summary>SW3 0x91: the card lacks this item.</summary>
        SamNoItem = 518,
    }

    /// <summary>What is odd about a card or a number. Test with (warnings &amp;
    /// Warnings.Suspect) != 0, and not with HasFlag, which asks for every bit of the
    /// mask.</summary>
    [Flags]
    public enum Warnings : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>A warning in this mask means that a person should look at the card or the
        /// number. The others only inform. Later releases may add warnings to either
        /// half.</summary>
        Suspect = 0xFFFF0000,
        /// <summary>A sex, ethnic or country code is in no table.</summary>
        UnknownCode = 0x1,
        /// <summary>A field has a private-use character, the police's code for a rare one. It is
        /// kept.</summary>
        PrivateUse = 0x2,
        /// <summary>The number's country and the nationality field are both known, and
        /// differ.</summary>
        NationalityChanged = 0x4,
        /// <summary>The region code is in no table. Real numbers have such codes.</summary>
        UnknownRegion = 0x8,
        /// <summary>CNID_CHECK_LENIENT changed the input. Store cnid_number.number
        /// instead.</summary>
        Cleaned = 0x10,
        /// <summary>The number does not say the century of birth.</summary>
        CenturyGuessed = 0x20,
        /// <summary>The reader could not show that the card was still there after its read.
        /// docs/readers.md says when that matters.</summary>
        Unconfirmed = 0x40,
        /// <summary>Suspect: the chip's number has its shape but fails validation.</summary>
        BadNumber = 0x10000,
        /// <summary>Suspect: the date of birth disagrees with the number.</summary>
        BirthMismatch = 0x20000,
        /// <summary>Suspect: the sex disagrees with the number.</summary>
        SexMismatch = 0x40000,
        /// <summary>Suspect: the number is of another kind than the card.</summary>
        KindMismatch = 0x80000,
        /// <summary>Suspect: a date field holds no date.</summary>
        BadDate = 0x100000,
        /// <summary>Suspect: the dates are not in the order birth, start, end.</summary>
        DateOrder = 0x200000,
        /// <summary>Suspect: a lone surrogate or a control character became U+FFFD, or there is no
        /// name.</summary>
        BadText = 0x400000,
        /// <summary>Suspect: the link to the previous number is neither blank nor three
        /// digits.</summary>
        BadLink = 0x800000,
        /// <summary>Suspect: the card came from a sim: reader.</summary>
        Simulated = 0x1000000,
        /// <summary>Suspect: the number ends in 000, as it does when a spreadsheet has zeroed its
        /// tail.</summary>
        Spreadsheet = 0x2000000,
    }

    /// <summary>The language of a message.</summary>
    public enum Lang : uint
    {
        /// <summary>Messages in English.</summary>
        En = 0,
        /// <summary>Messages in Simplified Chinese.</summary>
        Zh = 1,
    }

    /// <summary>The kinds of document.</summary>
    public enum CardKind : uint
    {
        /// <summary>cnid_card.kind: the resident ID card (GA 490).</summary>
        Resident = 1,
        /// <summary>cnid_card.kind: the Hong Kong, Macao and Taiwan residence permit, marker
        /// J.</summary>
        HmtPermit = 2,
        /// <summary>cnid_card.kind: the 2017 foreign permanent resident card, marker I.</summary>
        Foreign2017 = 3,
        /// <summary>cnid_card.kind: the 2023 foreign permanent resident card, marker Y (GA
        /// 2102).</summary>
        Foreign2023 = 4,
    }

    /// <summary>The kinds of number.</summary>
    public enum NumberKind : uint
    {
        /// <summary>cnid_number.kind: a citizen's 18 digits (GB 11643).</summary>
        Citizen = 1,
        /// <summary>cnid_number.kind: a residence permit's 18 digits, with province 81, 82 or
        /// 83.</summary>
        HmtResident = 2,
        /// <summary>cnid_number.kind: a 2023 foreign card's 18 digits, which start with
        /// 9.</summary>
        Foreign = 3,
        /// <summary>cnid_number.kind: an earlier foreign card's three letters, or Germany's
        /// D&lt;&lt;, and 12 digits.</summary>
        ForeignOld = 4,
        /// <summary>cnid_number.kind: a first-generation number of 15 digits.</summary>
        Citizen15 = 5,
    }

    /// <summary>The holder's sex.</summary>
    public enum Sex : uint
    {
        /// <summary>Sex (GB/T 2261.1): unknown, or a code that the standard lacks.</summary>
        Unknown = 0,
        /// <summary>Sex: male.</summary>
        Male = 1,
        /// <summary>Sex: female.</summary>
        Female = 2,
        /// <summary>Sex: not stated.</summary>
        Unstated = 9,
    }

    /// <summary>Whether a card is in date.</summary>
    public enum Validity : uint
    {
        /// <summary>cnid_card_validity: the start or the end date is unreadable.</summary>
        Unknown = 0,
        /// <summary>cnid_card_validity: in date.</summary>
        Valid = 1,
        /// <summary>cnid_card_validity: before the start date.</summary>
        NotYetValid = 2,
        /// <summary>cnid_card_validity: after the end date.</summary>
        Expired = 3,
    }

    /// <summary>The fields that can be written as the card prints them.</summary>
    public enum PrintedForm : uint
    {
        /// <summary>cnid_card_format: the sex in Chinese, followed on a foreign card by " / M" or "
        /// / F".</summary>
        Sex = 1,
        /// <summary>cnid_card_format: 1980.01.01 on a foreign card, else with the Chinese year,
        /// month and day.</summary>
        Birth = 2,
        /// <summary>cnid_card_format: up to 12 characters of the country's Chinese name, then " /
        /// PAK".</summary>
        Nationality = 3,
        /// <summary>cnid_card_format: 2023.01.01 - 2032.12.31, with the spaces only on a foreign
        /// card.</summary>
        Period = 4,
        /// <summary>cnid_card_format: the note on the previous number (GA 2102 4.7).</summary>
        PreviousNote = 5,
        /// <summary>cnid_card_format: the issuing authority. A 2023 card's is fixed, and a 2017
        /// card has none.</summary>
        Authority = 6,
    }

    /// <summary>The lists of document type codes.</summary>
    public enum CodeScheme : uint
    {
        /// <summary>cnid_card_kind_code: the police's GA/T 2000.156.</summary>
        Police = 1,
        /// <summary>cnid_card_kind_code: UnionPay.</summary>
        UnionPay = 2,
        /// <summary>cnid_card_kind_code: NetsUnion.</summary>
        NetsUnion = 3,
    }

    /// <summary>The encodings of TextCodec.</summary>
    public enum TextEncoding : uint
    {
        /// <summary>Code page 936. Decoding also takes the rest of GB 18030.</summary>
        Gbk = 1,
        /// <summary>GB 18030.</summary>
        Gb18030 = 2,
        /// <summary>UTF-16, little-endian as on Windows, with no byte-order mark added or
        /// removed.</summary>
        Utf16 = 3,
    }

    /// <summary>What the review of a card found.</summary>
    [Flags]
    public enum ReviewNotes : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>cnid_card_review: the term does not fit the kind of card and the age on the
        /// start date.</summary>
        Term = 0x1,
        /// <summary>cnid_card_review: the English name, address, authority or issue count is blank
        /// or misshapen; a pass does not fit its permit; or a foreign number has sequence 000 or
        /// the country China.</summary>
        Field = 0x2,
    }

    /// <summary>The fields of a Legacy that lost a character.</summary>
    [Flags]
    public enum LossyFields : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>cnid_legacy.lossy: a character of `name` became ?.</summary>
        Name = 0x1,
        /// <summary>cnid_legacy.lossy: the same for `nation`.</summary>
        Nation = 0x2,
        /// <summary>cnid_legacy.lossy: the same for `birth`.</summary>
        Birth = 0x4,
        /// <summary>cnid_legacy.lossy: the same for `valid_from`.</summary>
        ValidFrom = 0x8,
        /// <summary>cnid_legacy.lossy: the same for `valid_to`.</summary>
        ValidTo = 0x10,
        /// <summary>cnid_legacy.lossy: the same for `number`.</summary>
        Number = 0x20,
        /// <summary>cnid_legacy.lossy: the same for `address`.</summary>
        Address = 0x40,
        /// <summary>cnid_legacy.lossy: the same for `authority`.</summary>
        Authority = 0x80,
        /// <summary>cnid_legacy.lossy: the same for `english_name`.</summary>
        EnglishName = 0x100,
        /// <summary>cnid_legacy.lossy: the same for `pass_number`.</summary>
        PassNumber = 0x200,
        /// <summary>cnid_legacy.lossy: the same for `previous_number`.</summary>
        PreviousNumber = 0x400,
    }

    /// <summary>How a number is checked.</summary>
    [Flags]
    public enum CheckFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>Take a number as people type and paste it: lower case, full-width forms,
        /// look-alikes of X, spaces, hyphens, invisible marks, and a spreadsheet's quotes. O is
        /// never taken for 0.</summary>
        Lenient = 0x100,
        /// <summary>Admit first-generation numbers. Beware: the first 15 digits of a longer number
        /// often pass.</summary>
        Allow15Digits = 0x200,
        /// <summary>Refuse a birth after today, in China. Nothing else in cnid reads the
        /// date.</summary>
        RejectFuture = 0x400,
    }

    /// <summary>How text is converted.</summary>
    [Flags]
    public enum TextFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>Write ? for a character that cannot be converted, instead of failing.</summary>
        Replace = 0x100,
    }

    /// <summary>The files that are read on request, and reading again.</summary>
    [Flags]
    public enum ReadFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>cnid_reader_read: also read the fingerprint records. They are never read
        /// otherwise.</summary>
        Fingerprints = 0x1,
        /// <summary>cnid_reader_read: also read the appended addresses.</summary>
        Addresses = 0x2,
        /// <summary>cnid_reader_read: also read the card management number.</summary>
        Management = 0x4,
        /// <summary>cnid_reader_read: give the card that is on the reader, even if it was returned
        /// before. It is for a "read card" button, or a retry.</summary>
        Again = 0x100,
    }

    /// <summary>The readers to list. With no flag, all are.</summary>
    [Flags]
    public enum ListFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>cnid_reader_list: PC/SC readers.</summary>
        Pcsc = 0x1,
        /// <summary>cnid_reader_list: serial ports, whatever is behind them.</summary>
        Serial = 0x2,
        /// <summary>cnid_reader_list: USB readers with a known id, on Linux.</summary>
        Usb = 0x8,
        /// <summary>cnid_reader_list: HID readers with a known id.</summary>
        Hid = 0x10,
    }

    /// <summary>How a photo decoder works.</summary>
    [Flags]
    public enum DecoderFlags : uint
    {
        /// <summary>No flag.</summary>
        None = 0,
        /// <summary>The photo decoder writes blue first. Try this if faces come out blue.</summary>
        Bgr = 0x1,
        /// <summary>The photo decoder writes the top row first. Try this if faces come out upside
        /// down.</summary>
        TopDown = 0x2,
        /// <summary>Allows a photo decoder that works on files. It gets a new private folder, which
        /// is gone when the call returns. Without this flag such a decoder is
        /// CNID_ERR_LIBRARY.</summary>
        Files = 0x4,
        /// <summary>Runs the photo decoder in cnid-host, a process of its own, so that its crash,
        /// exit or hang is CNID_ERR_DECODER. Its current folder is then the library's.</summary>
        Isolated = 0x8,
    }
}
