//! The status codes as C sees them. The tests check each against `cnid_status_name`.

/// CNID_OK, or a CNID_ERR_* code. The hundreds say who failed: 1xx the caller, 2xx a number or
/// a name, 3xx the card's data, 4xx the reader, 5xx its security module (SAM).
pub type cnid_status = i32;

/// Success.
pub const CNID_OK: cnid_status = 0;

/// A required pointer is NULL.
pub const CNID_ERR_NULL: cnid_status = 100;
/// An unknown flag, or a value out of range.
pub const CNID_ERR_ARGUMENT: cnid_status = 101;
/// A struct's size is smaller than in release 1.0.
pub const CNID_ERR_STRUCT_SIZE: cnid_status = 102;
/// The result does not fit the buffer.
pub const CNID_ERR_BUFFER_TOO_SMALL: cnid_status = 103;
/// A string is not UTF-8.
pub const CNID_ERR_UTF8: cnid_status = 104;
/// The input is over the call's stated limit.
pub const CNID_ERR_TOO_LONG: cnid_status = 105;
/// No such code in the table, or no such record in the file.
pub const CNID_ERR_NOT_FOUND: cnid_status = 106;
/// The target encoding lacks a character.
pub const CNID_ERR_UNMAPPABLE: cnid_status = 107;
/// The bytes are not text in the encoding given.
pub const CNID_ERR_ENCODING: cnid_status = 108;
/// A reader's address or one of its options is not understood.
pub const CNID_ERR_ADDRESS: cnid_status = 109;
/// This build or this reader cannot do that.
pub const CNID_ERR_UNSUPPORTED: cnid_status = 110;
/// A fault inside cnid was caught. The program may go on.
pub const CNID_ERR_PANIC: cnid_status = 111;

/// A number has the wrong length.
pub const CNID_ERR_LENGTH: cnid_status = 200;
/// A number has a character that cannot stand there.
pub const CNID_ERR_CHARACTER: cnid_status = 201;
/// A number's check digit does not match.
pub const CNID_ERR_CHECK_DIGIT: cnid_status = 202;
/// A date is no calendar date, or a birth is before 1800 or in the future.
pub const CNID_ERR_DATE: cnid_status = 203;
/// A number's province code does not exist.
pub const CNID_ERR_PROVINCE: cnid_status = 204;
/// A spreadsheet turned the number into the likes of 1.10105E+17.
pub const CNID_ERR_SPREADSHEET: cnid_status = 205;
/// Two numbers are not the same person's.
pub const CNID_ERR_NUMBER_DIFFERS: cnid_status = 206;
/// An old and a new foreign number are possibly the same person's.
pub const CNID_ERR_NUMBER_UNCERTAIN: cnid_status = 207;
/// Two names differ, or one is no name.
pub const CNID_ERR_NAME_DIFFERS: cnid_status = 208;
/// A rare or lost character leaves the answer to a person.
pub const CNID_ERR_NAME_UNCERTAIN: cnid_status = 209;

/// The card text is not 256 bytes.
pub const CNID_ERR_CARD_LENGTH: cnid_status = 300;
/// The card text is blank, as after a failed read.
pub const CNID_ERR_CARD_BLANK: cnid_status = 301;
/// The marker at byte offset 248 is none that cnid knows.
pub const CNID_ERR_CARD_MARKER: cnid_status = 302;
/// The number field does not hold a number.
pub const CNID_ERR_CARD_LAYOUT: cnid_status = 303;
/// A foreign card whose last 36 bytes an old SDK blanked.
pub const CNID_ERR_CARD_TRUNCATED: cnid_status = 304;
/// Text does not fit its field on the card, or the kind has no such field.
pub const CNID_ERR_FIELD_TOO_LONG: cnid_status = 305;
/// A field holds what no card can.
pub const CNID_ERR_FIELD: cnid_status = 306;
/// A photo, fingerprint, address or management file is malformed.
pub const CNID_ERR_CHIP_FILE: cnid_status = 307;
/// The data is no dump that cnid knows.
pub const CNID_ERR_DUMP_FORMAT: cnid_status = 308;
/// The dump holds two different cards.
pub const CNID_ERR_DUMP_MIXED: cnid_status = 309;
/// The vendor's photo decoder failed, or left every pixel zero.
pub const CNID_ERR_DECODER: cnid_status = 310;

/// No new card was placed in time: the ordinary end of a wait.
pub const CNID_ERR_NO_CARD: cnid_status = 400;
/// The card was not lifted in time.
pub const CNID_ERR_CARD_PRESENT: cnid_status = 401;
/// The card was lifted or swapped during the read.
pub const CNID_ERR_CARD_LIFTED: cnid_status = 402;
/// The card is of another kind, such as a bank card.
pub const CNID_ERR_OTHER_CARD: cnid_status = 403;
/// cnid_reader_cancel ended the call.
pub const CNID_ERR_CANCELLED: cnid_status = 404;
/// Another call or another program is using the reader.
pub const CNID_ERR_BUSY: cnid_status = 405;
/// The reader is silent.
pub const CNID_ERR_TIMEOUT: cnid_status = 406;
/// A reply was damaged, cut or out of turn.
pub const CNID_ERR_BAD_FRAME: cnid_status = 407;
/// cnid_sam_parse needs more bytes.
pub const CNID_ERR_INCOMPLETE: cnid_status = 408;
/// The reader is not attached.
pub const CNID_ERR_NO_READER: cnid_status = 409;
/// The PC/SC service is not running.
pub const CNID_ERR_NO_SERVICE: cnid_status = 410;
/// This user may not use the port or the service.
pub const CNID_ERR_PERMISSION: cnid_status = 411;
/// The reader has no security module, so it cannot read the card.
pub const CNID_ERR_NO_SAM: cnid_status = 412;
/// The link to the reader failed in another way.
pub const CNID_ERR_IO: cnid_status = 413;
/// A vendor's library did not load, or lacks a function.
pub const CNID_ERR_LIBRARY: cnid_status = 414;

/// The SAM gave a status byte with no code of its own; see cnid_last_sam_byte.
pub const CNID_ERR_SAM: cnid_status = 500;
/// SW3 0x10: the request's checksum was wrong.
pub const CNID_ERR_SAM_CHECKSUM: cnid_status = 501;
/// SW3 0x11: the request's length was wrong.
pub const CNID_ERR_SAM_LENGTH: cnid_status = 502;
/// SW3 0x21: unknown command.
pub const CNID_ERR_SAM_COMMAND: cnid_status = 503;
/// SW3 0x23: the command is not permitted.
pub const CNID_ERR_SAM_DENIED: cnid_status = 504;
/// SW3 0x31: the card rejected the SAM.
pub const CNID_ERR_SAM_REJECTED: cnid_status = 505;
/// SW3 0x32: the SAM rejected the card.
pub const CNID_ERR_SAM_CARD_REJECTED: cnid_status = 506;
/// SW3 0x33: the card's data failed verification.
pub const CNID_ERR_SAM_VERIFY: cnid_status = 507;
/// SW3 0x34: no card has been found yet.
pub const CNID_ERR_SAM_NO_CARD_YET: cnid_status = 508;
/// SW3 0x37: the fingerprint check failed.
pub const CNID_ERR_SAM_FINGERPRINT: cnid_status = 509;
/// SW3 0x3F: bad data length.
pub const CNID_ERR_SAM_DATA_LENGTH: cnid_status = 510;
/// SW3 0x40: unknown card type.
pub const CNID_ERR_SAM_CARD_TYPE: cnid_status = 511;
/// SW3 0x41: reading failed.
pub const CNID_ERR_SAM_READ: cnid_status = 512;
/// SW3 0x47: getting a random number failed.
pub const CNID_ERR_SAM_RANDOM: cnid_status = 513;
/// SW3 0x60: the self-test failed.
pub const CNID_ERR_SAM_SELF_TEST: cnid_status = 514;
/// SW3 0x66: the SAM is not authorised.
pub const CNID_ERR_SAM_UNAUTHORISED: cnid_status = 515;
/// SW3 0x80: finding a card failed.
pub const CNID_ERR_SAM_FIND: cnid_status = 516;
/// SW3 0x81: selecting the card failed.
pub const CNID_ERR_SAM_SELECT: cnid_status = 517;
/// SW3 0x91: the card lacks this item.
pub const CNID_ERR_SAM_NO_ITEM: cnid_status = 518;
