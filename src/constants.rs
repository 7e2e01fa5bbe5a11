//! The constants of the C ABI, but for the lists in `status/` and `warning/`. The comments become
//! those of `cnid.h` and of the C# wrapper. After an edit, run `make header`.

/// As a string's length: measure it up to its NUL.
pub const CNID_NUL_TERMINATED: usize = !0;

/// Messages in English.
pub const CNID_LANG_EN: u32 = 0;
/// Messages in Simplified Chinese.
pub const CNID_LANG_ZH: u32 = 1;

/// The size of the chip's text file, in bytes.
pub const CNID_CARD_TEXT_SIZE: usize = 256;

/// cnid_card.kind: the resident ID card (GA 490).
pub const CNID_CARD_RESIDENT: u32 = 1;
/// cnid_card.kind: the Hong Kong, Macao and Taiwan residence permit, marker J.
pub const CNID_CARD_HMT_PERMIT: u32 = 2;
/// cnid_card.kind: the 2017 foreign permanent resident card, marker I.
pub const CNID_CARD_FOREIGN_2017: u32 = 3;
/// cnid_card.kind: the 2023 foreign permanent resident card, marker Y (GA 2102).
pub const CNID_CARD_FOREIGN_2023: u32 = 4;

/// cnid_number.kind: a citizen's 18 digits (GB 11643).
pub const CNID_NUMBER_CITIZEN: u32 = 1;
/// cnid_number.kind: a residence permit's 18 digits, with province 81, 82 or 83.
pub const CNID_NUMBER_HMT_RESIDENT: u32 = 2;
/// cnid_number.kind: a 2023 foreign card's 18 digits, which start with 9.
pub const CNID_NUMBER_FOREIGN: u32 = 3;
/// cnid_number.kind: an earlier foreign card's three letters, or Germany's D<<, and 12 digits.
pub const CNID_NUMBER_FOREIGN_OLD: u32 = 4;
/// cnid_number.kind: a first-generation number of 15 digits.
pub const CNID_NUMBER_CITIZEN_15: u32 = 5;

/// Sex (GB/T 2261.1): unknown, or a code that the standard lacks.
pub const CNID_SEX_UNKNOWN: u32 = 0;
/// Sex: male.
pub const CNID_SEX_MALE: u32 = 1;
/// Sex: female.
pub const CNID_SEX_FEMALE: u32 = 2;
/// Sex: not stated.
pub const CNID_SEX_UNSTATED: u32 = 9;

/// A warning in this mask means that a person should look at the card or the number. The others
/// only inform. Later releases may add warnings to either half.
pub const CNID_WARN_SUSPECT: u32 = 0xFFFF_0000;

/// Take a number as people type and paste it: lower case, full-width forms, look-alikes of X,
/// spaces, hyphens, invisible marks, and a spreadsheet's quotes. O is never taken for 0.
pub const CNID_CHECK_LENIENT: u32 = 0x100;
/// Admit first-generation numbers. Beware: the first 15 digits of a longer number often pass.
pub const CNID_CHECK_ALLOW_15_DIGITS: u32 = 0x200;
/// Refuse a birth after today, in China. Nothing else in cnid reads the date.
pub const CNID_CHECK_REJECT_FUTURE: u32 = 0x400;

/// cnid_card_validity: the start or the end date is unreadable.
pub const CNID_VALIDITY_UNKNOWN: u32 = 0;
/// cnid_card_validity: in date.
pub const CNID_VALIDITY_VALID: u32 = 1;
/// cnid_card_validity: before the start date.
pub const CNID_VALIDITY_NOT_YET_VALID: u32 = 2;
/// cnid_card_validity: after the end date.
pub const CNID_VALIDITY_EXPIRED: u32 = 3;

/// cnid_card_review: the term does not fit the kind of card and the age on the start date.
pub const CNID_NOTE_TERM: u32 = 0x1;
/// cnid_card_review: the English name, address, authority or issue count is blank or misshapen; a
/// pass does not fit its permit; or a foreign number has sequence 000 or the country China.
pub const CNID_NOTE_FIELD: u32 = 0x2;

/// cnid_card_format: the sex in Chinese, followed on a foreign card by " / M" or " / F".
pub const CNID_FORM_SEX: u32 = 1;
/// cnid_card_format: 1980.01.01 on a foreign card, else with the Chinese year, month and day.
pub const CNID_FORM_BIRTH: u32 = 2;
/// cnid_card_format: up to 12 characters of the country's Chinese name, then " / PAK".
pub const CNID_FORM_NATIONALITY: u32 = 3;
/// cnid_card_format: 2023.01.01 - 2032.12.31, with the spaces only on a foreign card.
pub const CNID_FORM_PERIOD: u32 = 4;
/// cnid_card_format: the note on the previous number (GA 2102 4.7).
pub const CNID_FORM_PREVIOUS_NOTE: u32 = 5;
/// cnid_card_format: the issuing authority. A 2023 card's is fixed, and a 2017 card has none.
pub const CNID_FORM_AUTHORITY: u32 = 6;

/// cnid_card_kind_code: the police's GA/T 2000.156.
pub const CNID_SCHEME_POLICE: u32 = 1;
/// cnid_card_kind_code: UnionPay.
pub const CNID_SCHEME_UNIONPAY: u32 = 2;
/// cnid_card_kind_code: NetsUnion.
pub const CNID_SCHEME_NETSUNION: u32 = 3;

/// Code page 936. Decoding also takes the rest of GB 18030.
pub const CNID_ENCODING_GBK: u32 = 1;
/// GB 18030.
pub const CNID_ENCODING_GB18030: u32 = 2;
/// UTF-16, little-endian as on Windows, with no byte-order mark added or removed.
pub const CNID_ENCODING_UTF16: u32 = 3;
/// Write ? for a character that cannot be converted, instead of failing.
pub const CNID_TEXT_REPLACE: u32 = 0x100;

/// cnid_legacy.lossy: a character of `name` became ?.
pub const CNID_LOSSY_NAME: u32 = 0x1;
/// cnid_legacy.lossy: the same for `nation`.
pub const CNID_LOSSY_NATION: u32 = 0x2;
/// cnid_legacy.lossy: the same for `birth`.
pub const CNID_LOSSY_BIRTH: u32 = 0x4;
/// cnid_legacy.lossy: the same for `valid_from`.
pub const CNID_LOSSY_VALID_FROM: u32 = 0x8;
/// cnid_legacy.lossy: the same for `valid_to`.
pub const CNID_LOSSY_VALID_TO: u32 = 0x10;
/// cnid_legacy.lossy: the same for `number`.
pub const CNID_LOSSY_NUMBER: u32 = 0x20;
/// cnid_legacy.lossy: the same for `address`.
pub const CNID_LOSSY_ADDRESS: u32 = 0x40;
/// cnid_legacy.lossy: the same for `authority`.
pub const CNID_LOSSY_AUTHORITY: u32 = 0x80;
/// cnid_legacy.lossy: the same for `english_name`.
pub const CNID_LOSSY_ENGLISH_NAME: u32 = 0x100;
/// cnid_legacy.lossy: the same for `pass_number`.
pub const CNID_LOSSY_PASS_NUMBER: u32 = 0x200;
/// cnid_legacy.lossy: the same for `previous_number`.
pub const CNID_LOSSY_PREVIOUS_NUMBER: u32 = 0x400;

/// As a timeout: wait with no end.
pub const CNID_WAIT_FOREVER: u32 = 0xFFFF_FFFF;
/// cnid_reader_read: also read the fingerprint records. They are never read otherwise.
pub const CNID_READ_FINGERPRINTS: u32 = 0x1;
/// cnid_reader_read: also read the appended addresses.
pub const CNID_READ_ADDRESSES: u32 = 0x2;
/// cnid_reader_read: also read the card management number.
pub const CNID_READ_MANAGEMENT: u32 = 0x4;
/// cnid_reader_read: give the card that is on the reader, even if it was returned before. It is
/// for a "read card" button, or a retry.
pub const CNID_READ_AGAIN: u32 = 0x100;

/// cnid_reader_list: PC/SC readers.
pub const CNID_LIST_PCSC: u32 = 0x1;
/// cnid_reader_list: serial ports, whatever is behind them.
pub const CNID_LIST_SERIAL: u32 = 0x2;
/// cnid_reader_list: USB readers with a known id, on Linux.
pub const CNID_LIST_USB: u32 = 0x8;
/// cnid_reader_list: HID readers with a known id.
pub const CNID_LIST_HID: u32 = 0x10;

/// The photo's width, in pixels.
pub const CNID_PHOTO_WIDTH: usize = 102;
/// The photo's height, in pixels.
pub const CNID_PHOTO_HEIGHT: usize = 126;
/// The size of the photo's pixels, in bytes: RGB, the top row first, no padding.
pub const CNID_PHOTO_PIXELS_SIZE: usize = 38556;
/// The size of the photo as a BMP file, in bytes.
pub const CNID_PHOTO_BMP_SIZE: usize = 38862;
/// The photo decoder writes blue first. Try this if faces come out blue.
pub const CNID_DECODER_BGR: u32 = 0x1;
/// The photo decoder writes the top row first. Try this if faces come out upside down.
pub const CNID_DECODER_TOP_DOWN: u32 = 0x2;
/// Allows a photo decoder that works on files. It gets a new private folder, which is gone when the
/// call returns. Without this flag such a decoder is CNID_ERR_LIBRARY.
pub const CNID_DECODER_FILES: u32 = 0x4;
/// Runs the photo decoder in cnid-host, a process of its own, so that its crash, exit or hang is
/// CNID_ERR_DECODER. Its current folder is then the library's.
pub const CNID_DECODER_ISOLATED: u32 = 0x8;
