//! The structs of the C ABI. Fields are only ever appended.

use libc::c_char;

use super::args::CStruct;
use super::status_codes::cnid_status;

/// A calendar date with no time zone; all zero when there is none.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct cnid_date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

/// A card's text. A field that its kind lacks is empty or zero.
#[repr(C)]
pub struct cnid_card {
    /// CNID_CARD_*.
    pub kind: u32,
    /// CNID_WARN_* bits. Test them with CNID_WARN_SUSPECT.
    pub warnings: u32,
    /// CNID_SEX_*.
    pub sex: u32,
    /// 1 when the card never expires; valid_to is then zero.
    pub long_term: u32,
    /// The three dates are zero when unreadable.
    pub birth: cnid_date,
    pub valid_from: cnid_date,
    pub valid_to: cnid_date,
    /// The three dates as stored.
    pub birth_text: [c_char; 28],
    pub valid_from_text: [c_char; 28],
    pub valid_to_text: [c_char; 28],
    /// The name to show: the Chinese one, else the English.
    pub name: [c_char; 184],
    /// Empty when a foreign holder has none.
    pub chinese_name: [c_char; 48],
    /// Whole, as stored: "SURNAME, GIVEN NAMES".
    pub english_name: [c_char; 184],
    /// 18 characters, or 15 on a 2017 foreign card.
    pub number: [c_char; 56],
    pub address: [c_char; 108],
    /// The issuing authority.
    pub authority: [c_char; 48],
    /// The travel pass that goes with a residence permit.
    pub pass_number: [c_char; 28],
    /// Such as "01".
    pub ethnicity_code: [c_char; 8],
    /// Its Chinese name; empty when the code is unknown.
    pub ethnicity: [c_char; 48],
    /// Such as "PAK".
    pub nationality_code: [c_char; 12],
    /// Its Chinese name; empty when the code is unknown.
    pub nationality: [c_char; 64],
    /// As stored; on a 2017 foreign card, its version.
    pub issue_count: [c_char; 8],
    /// The office that took a 2017 foreign card's application.
    pub authority_code: [c_char; 16],
    /// A 2023 foreign card's link to the previous number; empty when there was no earlier card.
    pub previous_link: [c_char; 12],
    /// The holder's earlier 15-character number (GA 2102 Annex D).
    pub previous_number: [c_char; 16],
    /// The same with the nationality field's country, when that differs. Either may be on file.
    pub previous_number_alt: [c_char; 16],
}

/// A card as vendors' SDKs hand it over. Its text is GBK or GB 18030, and not UTF-8. A field that
/// the card's kind lacks is empty.
#[repr(C)]
pub struct cnid_legacy {
    /// CNID_CARD_*.
    pub kind: u32,
    /// CNID_WARN_* bits, as in the card.
    pub warnings: u32,
    /// CNID_LOSSY_* bits: the fields in which a character that the encoding lacks became ?.
    pub lossy: u32,
    /// The Chinese name, else the English. Whatever looks like the middle dot becomes it (A1A4).
    pub name: [c_char; 244],
    /// One Chinese character for male or female; else two for unknown, or three for not stated.
    pub sex: [c_char; 8],
    /// The Chinese name of the ethnic group, or of a foreign holder's nationality. Empty on a permit,
    /// and when the code is unknown.
    pub nation: [c_char; 64],
    /// The three dates as stored: YYYYMMDD, unless there is CNID_WARN_BAD_DATE.
    pub birth: [c_char; 36],
    pub valid_from: [c_char; 36],
    /// Two Chinese characters (B3A4 C6DA) when the card never expires.
    pub valid_to: [c_char; 36],
    /// These are as in cnid_card.
    pub number: [c_char; 20],
    pub address: [c_char; 144],
    pub authority: [c_char; 64],
    pub english_name: [c_char; 244],
    pub pass_number: [c_char; 40],
    pub previous_number: [c_char; 16],
}

/// What a valid number says.
#[repr(C)]
pub struct cnid_number {
    /// CNID_NUMBER_*.
    pub kind: u32,
    /// CNID_WARN_* bits.
    pub warnings: u32,
    /// CNID_SEX_*; unknown for an old foreign number.
    pub sex: u32,
    pub birth: cnid_date,
    /// The canonical form; for a 15-digit number, its 18-digit form.
    pub number: [c_char; 20],
    /// Six digits; a foreign number's shorter code is padded with zeros.
    pub region_code: [c_char; 8],
    /// The Chinese names of where the number was given; empty for a level that is not known.
    pub province: [c_char; 64],
    pub city: [c_char; 64],
    pub county: [c_char; 64],
    /// A foreign number's country, such as "PAK", and its Chinese name.
    pub nationality_code: [c_char; 4],
    pub nationality: [c_char; 64],
}

/// The Chinese names of a region code (GB/T 2260); empty for a level that it lacks.
#[repr(C)]
pub struct cnid_region {
    /// CNID_WARN_UNKNOWN_REGION when only the city or the province is known.
    pub warnings: u32,
    pub province: [c_char; 64],
    pub city: [c_char; 64],
    pub county: [c_char; 64],
}

/// A country (GB/T 2659.1).
#[repr(C)]
pub struct cnid_country {
    /// Such as "PAK".
    pub code: [c_char; 4],
    /// Such as "586".
    pub numeric_code: [c_char; 4],
    pub chinese_name: [c_char; 64],
    pub english_name: [c_char; 64],
}

/// A card's raw files (GA 490 4.1). A length is 0 when the file was not read or the card lacks it.
#[repr(C)]
pub struct cnid_chip {
    /// The CNID_READ_* files that were asked for and that the reader could not supply.
    pub missing: u32,
    /// CNID_WARN_SIMULATED and CNID_WARN_UNCONFIRMED, or 0. If you parse `text` yourself, add these
    /// to the card's warnings.
    pub warnings: u32,
    pub text_len: u32,
    pub photo_len: u32,
    pub fingerprints_len: u32,
    pub addresses_len: u32,
    pub management_len: u32,
    /// For cnid_card_parse.
    pub text: [u8; 256],
    /// WLT, for cnid_photo_decode.
    pub photo: [u8; 1024],
    /// For cnid_fingerprint_parse.
    pub fingerprints: [u8; 1024],
    /// For cnid_appended_address_parse.
    pub addresses: [u8; 280],
    /// For cnid_management_parse.
    pub management: [u8; 28],
}

/// What a 512-byte fingerprint record says of itself. The rest is for a matcher.
#[repr(C)]
pub struct cnid_fingerprint {
    /// 11-15 right thumb to little finger, 16-20 left, 97 some right, 98 some left, 99 unknown.
    pub finger: u32,
    /// 1 registered, 2 failed, 3 not registered.
    pub result: u32,
    pub quality: u32,
}

/// The card management number, in hex.
#[repr(C)]
pub struct cnid_management {
    /// All of it.
    pub number: [c_char; 60],
    /// Its two parts (GA 490 4.6). Empty for a SAM's 28 bytes, whose mapping is unknown.
    pub chip_serial: [c_char; 20],
    pub card_serial: [c_char; 36],
}

/// A SAM's reply, as places in the bytes that were parsed.
#[repr(C)]
pub struct cnid_sam_reply {
    /// CNID_OK for SW3 0x90 and 0x9F, else the CNID_ERR_SAM* code of sw3.
    pub verdict: cnid_status,
    pub sw1: u32,
    pub sw2: u32,
    pub sw3: u32,
    pub data_offset: u32,
    pub data_len: u32,
    /// The bytes up to the frame's end, which you can now drop.
    pub consumed: u32,
}

macro_rules! c_structs {
    ($($name:ty = $first_size:literal,)*) => {$(
        // SAFETY: it holds only integers, in groups of four bytes. `tests/abi` checks for padding.
        unsafe impl CStruct for $name {
            const FIRST_SIZE: usize = $first_size;
        }
        const _: () = assert!(size_of::<$name>() >= $first_size);
    )*};
}

c_structs! {
    cnid_card = 968,
    cnid_legacy = 964,
    cnid_number = 304,
    cnid_region = 196,
    cnid_country = 136,
    cnid_chip = 2640,
    cnid_fingerprint = 12,
    cnid_management = 116,
    cnid_sam_reply = 28,
}
