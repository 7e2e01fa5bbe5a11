/*
 * cnid: reads, parses and checks the four Chinese ID documents that share one chip format.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from src/ffi by `make header`. The file is ASCII, so it compiles under any code page.
 *
 * Start with cnid_card_parse if your reader's SDK gives you the 256 bytes, cnid_reader_open to
 * drive a reader yourself, and cnid_number_validate for typed numbers.
 *
 * These rules hold for every function, and are not repeated below:
 *
 *  1. Functions and callbacks are cdecl. Every call but cnid_reader_close is thread-safe.
 *  2. A call that can fail returns a cnid_status, and CNID_OK is 0. Later releases may add codes.
 *     cnid_last_error has the detail. No message holds personal data.
 *  3. On any failure the outputs are zeroed, so the last holder's data never stays in them.
 *  4. A struct argument is followed by its size: pass sizeof. Structs grow only at the end, and
 *     have one layout on 32 and 64 bits and under any #pragma pack.
 *  5. Text is UTF-8, but for cnid_legacy. Text fields end in NUL, and have room for the worst case.
 *  6. A string in is a pointer and a length in bytes, or CNID_NUL_TERMINATED for the length.
 *     (NULL, 0) is empty input. Any other NULL is an error, unless a function says otherwise.
 *  7. A string out is `buf`, its capacity `cap`, and `needed`, which may be NULL. It is written
 *     whole or not at all. On CNID_OK and CNID_ERR_BUFFER_TOO_SMALL, `needed` gets the size with
 *     the terminator; pass (NULL, 0) to ask for it.
 *  8. Unknown flags and out-of-range values are CNID_ERR_ARGUMENT.
 *  9. You free nothing but a reader. Returned `const char *` strings are static and never NULL.
 * 10. The library prints nothing and starts no thread. It writes files only for CNID_DECODER_FILES.
 *     It starts a process only to isolate a vendor's library, or for a DLL of the other bitness.
 */

#ifndef CNID_H
#define CNID_H

#include <stddef.h>
#include <stdint.h>

/* The calling convention, whatever the compiler's default. Put it on your callbacks too. */
#ifdef _WIN32
#define CNID_CALL __cdecl
#else
#define CNID_CALL
#endif

/**
 * As a string's length: measure it up to its NUL.
 */
#define CNID_NUL_TERMINATED ((size_t)-1)

/**
 * Messages in English.
 */
#define CNID_LANG_EN 0

/**
 * Messages in Simplified Chinese.
 */
#define CNID_LANG_ZH 1

/**
 * The size of the chip's text file, in bytes.
 */
#define CNID_CARD_TEXT_SIZE 256

/**
 * cnid_card.kind: the resident ID card (GA 490).
 */
#define CNID_CARD_RESIDENT 1

/**
 * cnid_card.kind: the Hong Kong, Macao and Taiwan residence permit, marker J.
 */
#define CNID_CARD_HMT_PERMIT 2

/**
 * cnid_card.kind: the 2017 foreign permanent resident card, marker I.
 */
#define CNID_CARD_FOREIGN_2017 3

/**
 * cnid_card.kind: the 2023 foreign permanent resident card, marker Y (GA 2102).
 */
#define CNID_CARD_FOREIGN_2023 4

/**
 * cnid_number.kind: a citizen's 18 digits (GB 11643).
 */
#define CNID_NUMBER_CITIZEN 1

/**
 * cnid_number.kind: a residence permit's 18 digits, with province 81, 82 or 83.
 */
#define CNID_NUMBER_HMT_RESIDENT 2

/**
 * cnid_number.kind: a 2023 foreign card's 18 digits, which start with 9.
 */
#define CNID_NUMBER_FOREIGN 3

/**
 * cnid_number.kind: an earlier foreign card's three letters, or Germany's D<<, and 12 digits.
 */
#define CNID_NUMBER_FOREIGN_OLD 4

/**
 * cnid_number.kind: a first-generation number of 15 digits.
 */
#define CNID_NUMBER_CITIZEN_15 5

/**
 * Sex (GB/T 2261.1): unknown, or a code that the standard lacks.
 */
#define CNID_SEX_UNKNOWN 0

/**
 * Sex: male.
 */
#define CNID_SEX_MALE 1

/**
 * Sex: female.
 */
#define CNID_SEX_FEMALE 2

/**
 * Sex: not stated.
 */
#define CNID_SEX_UNSTATED 9

/**
 * A warning in this mask means that a person should look at the card or the number. The others
 * only inform. Later releases may add warnings to either half.
 */
#define CNID_WARN_SUSPECT 0xFFFF0000u

/**
 * A sex, ethnic or country code is in no table.
 */
#define CNID_WARN_UNKNOWN_CODE 0x1u

/**
 * A field has a private-use character, the police's code for a rare one. It is kept.
 */
#define CNID_WARN_PRIVATE_USE 0x2u

/**
 * The number's country and the nationality field are both known, and differ.
 */
#define CNID_WARN_NATIONALITY_CHANGED 0x4u

/**
 * The region code is in no table. Real numbers have such codes.
 */
#define CNID_WARN_UNKNOWN_REGION 0x8u

/**
 * CNID_CHECK_LENIENT changed the input. Store cnid_number.number instead.
 */
#define CNID_WARN_CLEANED 0x10u

/**
 * The number does not say the century of birth.
 */
#define CNID_WARN_CENTURY_GUESSED 0x20u

/**
 * The reader could not show that the card was still there after its read. docs/readers.md
 * says when that matters.
 */
#define CNID_WARN_UNCONFIRMED 0x40u

/**
 * Suspect: the chip's number has its shape but fails validation.
 */
#define CNID_WARN_BAD_NUMBER 0x10000u

/**
 * Suspect: the date of birth disagrees with the number.
 */
#define CNID_WARN_BIRTH_MISMATCH 0x20000u

/**
 * Suspect: the sex disagrees with the number.
 */
#define CNID_WARN_SEX_MISMATCH 0x40000u

/**
 * Suspect: the number is of another kind than the card.
 */
#define CNID_WARN_KIND_MISMATCH 0x80000u

/**
 * Suspect: a date field holds no date.
 */
#define CNID_WARN_BAD_DATE 0x100000u

/**
 * Suspect: the dates are not in the order birth, start, end.
 */
#define CNID_WARN_DATE_ORDER 0x200000u

/**
 * Suspect: a lone surrogate or a control character became U+FFFD, or there is no name.
 */
#define CNID_WARN_BAD_TEXT 0x400000u

/**
 * Suspect: the link to the previous number is neither blank nor three digits.
 */
#define CNID_WARN_BAD_LINK 0x800000u

/**
 * Suspect: the card came from a sim: reader.
 */
#define CNID_WARN_SIMULATED 0x1000000u

/**
 * Suspect: the number ends in 000, as it does when a spreadsheet has zeroed its tail.
 */
#define CNID_WARN_SPREADSHEET 0x2000000u

/**
 * Take a number as people type and paste it: lower case, full-width forms, look-alikes of X,
 * spaces, hyphens, invisible marks, and a spreadsheet's quotes. O is never taken for 0.
 */
#define CNID_CHECK_LENIENT 0x100u

/**
 * Admit first-generation numbers. Beware: the first 15 digits of a longer number often pass.
 */
#define CNID_CHECK_ALLOW_15_DIGITS 0x200u

/**
 * Refuse a birth after today, in China. Nothing else in cnid reads the date.
 */
#define CNID_CHECK_REJECT_FUTURE 0x400u

/**
 * cnid_card_validity: the start or the end date is unreadable.
 */
#define CNID_VALIDITY_UNKNOWN 0

/**
 * cnid_card_validity: in date.
 */
#define CNID_VALIDITY_VALID 1

/**
 * cnid_card_validity: before the start date.
 */
#define CNID_VALIDITY_NOT_YET_VALID 2

/**
 * cnid_card_validity: after the end date.
 */
#define CNID_VALIDITY_EXPIRED 3

/**
 * cnid_card_review: the term does not fit the kind of card and the age on the start date.
 */
#define CNID_NOTE_TERM 0x1u

/**
 * cnid_card_review: the English name, address, authority or issue count is blank or misshapen; a
 * pass does not fit its permit; or a foreign number has sequence 000 or the country China.
 */
#define CNID_NOTE_FIELD 0x2u

/**
 * cnid_card_format: the sex in Chinese, followed on a foreign card by " / M" or " / F".
 */
#define CNID_FORM_SEX 1

/**
 * cnid_card_format: 1980.01.01 on a foreign card, else with the Chinese year, month and day.
 */
#define CNID_FORM_BIRTH 2

/**
 * cnid_card_format: up to 12 characters of the country's Chinese name, then " / PAK".
 */
#define CNID_FORM_NATIONALITY 3

/**
 * cnid_card_format: 2023.01.01 - 2032.12.31, with the spaces only on a foreign card.
 */
#define CNID_FORM_PERIOD 4

/**
 * cnid_card_format: the note on the previous number (GA 2102 4.7).
 */
#define CNID_FORM_PREVIOUS_NOTE 5

/**
 * cnid_card_format: the issuing authority. A 2023 card's is fixed, and a 2017 card has none.
 */
#define CNID_FORM_AUTHORITY 6

/**
 * cnid_card_kind_code: the police's GA/T 2000.156.
 */
#define CNID_SCHEME_POLICE 1

/**
 * cnid_card_kind_code: UnionPay.
 */
#define CNID_SCHEME_UNIONPAY 2

/**
 * cnid_card_kind_code: NetsUnion.
 */
#define CNID_SCHEME_NETSUNION 3

/**
 * Code page 936. Decoding also takes the rest of GB 18030.
 */
#define CNID_ENCODING_GBK 1

/**
 * GB 18030.
 */
#define CNID_ENCODING_GB18030 2

/**
 * UTF-16, little-endian as on Windows, with no byte-order mark added or removed.
 */
#define CNID_ENCODING_UTF16 3

/**
 * Write ? for a character that cannot be converted, instead of failing.
 */
#define CNID_TEXT_REPLACE 0x100u

/**
 * cnid_legacy.lossy: a character of `name` became ?.
 */
#define CNID_LOSSY_NAME 0x1u

/**
 * cnid_legacy.lossy: the same for `nation`.
 */
#define CNID_LOSSY_NATION 0x2u

/**
 * cnid_legacy.lossy: the same for `birth`.
 */
#define CNID_LOSSY_BIRTH 0x4u

/**
 * cnid_legacy.lossy: the same for `valid_from`.
 */
#define CNID_LOSSY_VALID_FROM 0x8u

/**
 * cnid_legacy.lossy: the same for `valid_to`.
 */
#define CNID_LOSSY_VALID_TO 0x10u

/**
 * cnid_legacy.lossy: the same for `number`.
 */
#define CNID_LOSSY_NUMBER 0x20u

/**
 * cnid_legacy.lossy: the same for `address`.
 */
#define CNID_LOSSY_ADDRESS 0x40u

/**
 * cnid_legacy.lossy: the same for `authority`.
 */
#define CNID_LOSSY_AUTHORITY 0x80u

/**
 * cnid_legacy.lossy: the same for `english_name`.
 */
#define CNID_LOSSY_ENGLISH_NAME 0x100u

/**
 * cnid_legacy.lossy: the same for `pass_number`.
 */
#define CNID_LOSSY_PASS_NUMBER 0x200u

/**
 * cnid_legacy.lossy: the same for `previous_number`.
 */
#define CNID_LOSSY_PREVIOUS_NUMBER 0x400u

/**
 * As a timeout: wait with no end.
 */
#define CNID_WAIT_FOREVER 0xFFFFFFFFu

/**
 * cnid_reader_read: also read the fingerprint records. They are never read otherwise.
 */
#define CNID_READ_FINGERPRINTS 0x1u

/**
 * cnid_reader_read: also read the appended addresses.
 */
#define CNID_READ_ADDRESSES 0x2u

/**
 * cnid_reader_read: also read the card management number.
 */
#define CNID_READ_MANAGEMENT 0x4u

/**
 * cnid_reader_read: give the card that is on the reader, even if it was returned before. It is
 * for a "read card" button, or a retry.
 */
#define CNID_READ_AGAIN 0x100u

/**
 * cnid_reader_list: PC/SC readers.
 */
#define CNID_LIST_PCSC 0x1u

/**
 * cnid_reader_list: serial ports, whatever is behind them.
 */
#define CNID_LIST_SERIAL 0x2u

/**
 * cnid_reader_list: USB readers with a known id, on Linux.
 */
#define CNID_LIST_USB 0x8u

/**
 * cnid_reader_list: HID readers with a known id.
 */
#define CNID_LIST_HID 0x10u

/**
 * The photo's width, in pixels.
 */
#define CNID_PHOTO_WIDTH 102

/**
 * The photo's height, in pixels.
 */
#define CNID_PHOTO_HEIGHT 126

/**
 * The size of the photo's pixels, in bytes: RGB, the top row first, no padding.
 */
#define CNID_PHOTO_PIXELS_SIZE 38556

/**
 * The size of the photo as a BMP file, in bytes.
 */
#define CNID_PHOTO_BMP_SIZE 38862

/**
 * The photo decoder writes blue first. Try this if faces come out blue.
 */
#define CNID_DECODER_BGR 0x1u

/**
 * The photo decoder writes the top row first. Try this if faces come out upside down.
 */
#define CNID_DECODER_TOP_DOWN 0x2u

/**
 * Allows a photo decoder that works on files. It gets a new private folder, which is gone when the
 * call returns. Without this flag such a decoder is CNID_ERR_LIBRARY.
 */
#define CNID_DECODER_FILES 0x4u

/**
 * Runs the photo decoder in cnid-host, a process of its own, so that its crash, exit or hang is
 * CNID_ERR_DECODER. Its current folder is then the library's.
 */
#define CNID_DECODER_ISOLATED 0x8u

/**
 * An open reader. While one call on it runs, another gets CNID_ERR_BUSY; cnid_reader_cancel and
 * the cnid_sim_* calls never do. After a fault, it works again once the cause is gone, unless it
 * was opened with fd=N and then unplugged.
 */
typedef struct cnid_reader cnid_reader;

/**
 * CNID_OK, or a CNID_ERR_* code. The hundreds say who failed: 1xx the caller, 2xx a number or
 * a name, 3xx the card's data, 4xx the reader, 5xx its security module (SAM).
 */
typedef int32_t cnid_status;

/**
 * A calendar date with no time zone; all zero when there is none.
 */
typedef struct {
    uint16_t year;
    uint8_t month;
    uint8_t day;
} cnid_date;

/**
 * A card's text. A field that its kind lacks is empty or zero.
 */
typedef struct {
    /**
     * CNID_CARD_*.
     */
    uint32_t kind;
    /**
     * CNID_WARN_* bits. Test them with CNID_WARN_SUSPECT.
     */
    uint32_t warnings;
    /**
     * CNID_SEX_*.
     */
    uint32_t sex;
    /**
     * 1 when the card never expires; valid_to is then zero.
     */
    uint32_t long_term;
    /**
     * The three dates are zero when unreadable.
     */
    cnid_date birth;
    cnid_date valid_from;
    cnid_date valid_to;
    /**
     * The three dates as stored.
     */
    char birth_text[28];
    char valid_from_text[28];
    char valid_to_text[28];
    /**
     * The name to show: the Chinese one, else the English.
     */
    char name[184];
    /**
     * Empty when a foreign holder has none.
     */
    char chinese_name[48];
    /**
     * Whole, as stored: "SURNAME, GIVEN NAMES".
     */
    char english_name[184];
    /**
     * 18 characters, or 15 on a 2017 foreign card.
     */
    char number[56];
    char address[108];
    /**
     * The issuing authority.
     */
    char authority[48];
    /**
     * The travel pass that goes with a residence permit.
     */
    char pass_number[28];
    /**
     * Such as "01".
     */
    char ethnicity_code[8];
    /**
     * Its Chinese name; empty when the code is unknown.
     */
    char ethnicity[48];
    /**
     * Such as "PAK".
     */
    char nationality_code[12];
    /**
     * Its Chinese name; empty when the code is unknown.
     */
    char nationality[64];
    /**
     * As stored; on a 2017 foreign card, its version.
     */
    char issue_count[8];
    /**
     * The office that took a 2017 foreign card's application.
     */
    char authority_code[16];
    /**
     * A 2023 foreign card's link to the previous number; empty when there was no earlier card.
     */
    char previous_link[12];
    /**
     * The holder's earlier 15-character number (GA 2102 Annex D).
     */
    char previous_number[16];
    /**
     * The same with the nationality field's country, when that differs. Either may be on file.
     */
    char previous_number_alt[16];
} cnid_card;

/**
 * A card as vendors' SDKs hand it over. Its text is GBK or GB 18030, and not UTF-8. A field that
 * the card's kind lacks is empty.
 */
typedef struct {
    /**
     * CNID_CARD_*.
     */
    uint32_t kind;
    /**
     * CNID_WARN_* bits, as in the card.
     */
    uint32_t warnings;
    /**
     * CNID_LOSSY_* bits: the fields in which a character that the encoding lacks became ?.
     */
    uint32_t lossy;
    /**
     * The Chinese name, else the English. Whatever looks like the middle dot becomes it (A1A4).
     */
    char name[244];
    /**
     * One Chinese character for male or female; else two for unknown, or three for not stated.
     */
    char sex[8];
    /**
     * The Chinese name of the ethnic group, or of a foreign holder's nationality. Empty on a permit,
     * and when the code is unknown.
     */
    char nation[64];
    /**
     * The three dates as stored: YYYYMMDD, unless there is CNID_WARN_BAD_DATE.
     */
    char birth[36];
    char valid_from[36];
    /**
     * Two Chinese characters (B3A4 C6DA) when the card never expires.
     */
    char valid_to[36];
    /**
     * These are as in cnid_card.
     */
    char number[20];
    char address[144];
    char authority[64];
    char english_name[244];
    char pass_number[40];
    char previous_number[16];
} cnid_legacy;

/**
 * What a valid number says.
 */
typedef struct {
    /**
     * CNID_NUMBER_*.
     */
    uint32_t kind;
    /**
     * CNID_WARN_* bits.
     */
    uint32_t warnings;
    /**
     * CNID_SEX_*; unknown for an old foreign number.
     */
    uint32_t sex;
    cnid_date birth;
    /**
     * The canonical form; for a 15-digit number, its 18-digit form.
     */
    char number[20];
    /**
     * Six digits; a foreign number's shorter code is padded with zeros.
     */
    char region_code[8];
    /**
     * The Chinese names of where the number was given; empty for a level that is not known.
     */
    char province[64];
    char city[64];
    char county[64];
    /**
     * A foreign number's country, such as "PAK", and its Chinese name.
     */
    char nationality_code[4];
    char nationality[64];
} cnid_number;

/**
 * The Chinese names of a region code (GB/T 2260); empty for a level that it lacks.
 */
typedef struct {
    /**
     * CNID_WARN_UNKNOWN_REGION when only the city or the province is known.
     */
    uint32_t warnings;
    char province[64];
    char city[64];
    char county[64];
} cnid_region;

/**
 * A country (GB/T 2659.1).
 */
typedef struct {
    /**
     * Such as "PAK".
     */
    char code[4];
    /**
     * Such as "586".
     */
    char numeric_code[4];
    char chinese_name[64];
    char english_name[64];
} cnid_country;

/**
 * Sends all `len` bytes to the reader. Returns a negative number if the link failed.
 * Like every callback, it must not throw or longjmp.
 */
typedef int32_t (CNID_CALL *cnid_write_fn)(void *context, const uint8_t *data, size_t len);

/**
 * Waits up to `timeout_ms` for bytes from the reader, and returns as soon as there are any; with
 * 0 it does not wait. Returns how many it wrote to `buf`, or a negative number if the link failed.
 */
typedef int32_t (CNID_CALL *cnid_read_fn)(void *context, uint8_t *buf, size_t cap,
                                          uint32_t timeout_ms);

/**
 * A card's raw files (GA 490 4.1). A length is 0 when the file was not read or the card lacks it.
 */
typedef struct {
    /**
     * The CNID_READ_* files that were asked for and that the reader could not supply.
     */
    uint32_t missing;
    /**
     * CNID_WARN_SIMULATED and CNID_WARN_UNCONFIRMED, or 0. If you parse `text` yourself, add these
     * to the card's warnings.
     */
    uint32_t warnings;
    uint32_t text_len;
    uint32_t photo_len;
    uint32_t fingerprints_len;
    uint32_t addresses_len;
    uint32_t management_len;
    /**
     * For cnid_card_parse.
     */
    uint8_t text[256];
    /**
     * WLT, for cnid_photo_decode.
     */
    uint8_t photo[1024];
    /**
     * For cnid_fingerprint_parse.
     */
    uint8_t fingerprints[1024];
    /**
     * For cnid_appended_address_parse.
     */
    uint8_t addresses[280];
    /**
     * For cnid_management_parse.
     */
    uint8_t management[28];
} cnid_chip;

/**
 * Takes a line of the trace: UTF-8 with no newline, valid only until it returns.
 */
typedef void (CNID_CALL *cnid_trace_fn)(void *context, const char *line);

/**
 * What a 512-byte fingerprint record says of itself. The rest is for a matcher.
 */
typedef struct {
    /**
     * 11-15 right thumb to little finger, 16-20 left, 97 some right, 98 some left, 99 unknown.
     */
    uint32_t finger;
    /**
     * 1 registered, 2 failed, 3 not registered.
     */
    uint32_t result;
    uint32_t quality;
} cnid_fingerprint;

/**
 * The card management number, in hex.
 */
typedef struct {
    /**
     * All of it.
     */
    char number[60];
    /**
     * Its two parts (GA 490 4.6). Empty for a SAM's 28 bytes, whose mapping is unknown.
     */
    char chip_serial[20];
    char card_serial[36];
} cnid_management;

/**
 * Decodes the 1,024 bytes at `wlt` into CNID_PHOTO_PIXELS_SIZE bytes at `pixels`. Returns 1 for
 * success, as the vendors' decoders do. Both buffers are cnid's own, with 64 KiB to spare.
 */
typedef int32_t (CNID_CALL *cnid_unpack_fn)(void *context, uint8_t *wlt, uint8_t *pixels);

/**
 * A SAM's reply, as places in the bytes that were parsed.
 */
typedef struct {
    /**
     * CNID_OK for SW3 0x90 and 0x9F, else the CNID_ERR_SAM* code of sw3.
     */
    cnid_status verdict;
    uint32_t sw1;
    uint32_t sw2;
    uint32_t sw3;
    uint32_t data_offset;
    uint32_t data_len;
    /**
     * The bytes up to the frame's end, which you can now drop.
     */
    uint32_t consumed;
} cnid_sam_reply;

/**
 * Success.
 */
#define CNID_OK 0

/**
 * A required pointer is NULL.
 */
#define CNID_ERR_NULL 100

/**
 * An unknown flag, or a value out of range.
 */
#define CNID_ERR_ARGUMENT 101

/**
 * A struct's size is smaller than in the release that brought it.
 */
#define CNID_ERR_STRUCT_SIZE 102

/**
 * The result does not fit the buffer.
 */
#define CNID_ERR_BUFFER_TOO_SMALL 103

/**
 * A string is not UTF-8.
 */
#define CNID_ERR_UTF8 104

/**
 * The input is over the call's stated limit.
 */
#define CNID_ERR_TOO_LONG 105

/**
 * No such code in the table, or no such record in the file.
 */
#define CNID_ERR_NOT_FOUND 106

/**
 * The target encoding lacks a character.
 */
#define CNID_ERR_UNMAPPABLE 107

/**
 * The bytes are not text in the encoding given.
 */
#define CNID_ERR_ENCODING 108

/**
 * A reader's address or one of its options is not understood.
 */
#define CNID_ERR_ADDRESS 109

/**
 * This build or this reader cannot do that.
 */
#define CNID_ERR_UNSUPPORTED 110

/**
 * A fault inside cnid was caught. The program may go on.
 */
#define CNID_ERR_PANIC 111

/**
 * A number has the wrong length.
 */
#define CNID_ERR_LENGTH 200

/**
 * A number has a character that cannot stand there.
 */
#define CNID_ERR_CHARACTER 201

/**
 * A number's check digit does not match.
 */
#define CNID_ERR_CHECK_DIGIT 202

/**
 * A date is no calendar date, or a birth is before 1800 or in the future.
 */
#define CNID_ERR_DATE 203

/**
 * A number's province code does not exist.
 */
#define CNID_ERR_PROVINCE 204

/**
 * A spreadsheet turned the number into the likes of 1.10105E+17.
 */
#define CNID_ERR_SPREADSHEET 205

/**
 * Two numbers are not the same person's.
 */
#define CNID_ERR_NUMBER_DIFFERS 206

/**
 * Two foreign numbers are possibly the same person's.
 */
#define CNID_ERR_NUMBER_UNCERTAIN 207

/**
 * Two names differ, or one is no name.
 */
#define CNID_ERR_NAME_DIFFERS 208

/**
 * A rare or lost character, or another way of writing, leaves the answer to a person.
 */
#define CNID_ERR_NAME_UNCERTAIN 209

/**
 * The card text is not 256 bytes.
 */
#define CNID_ERR_CARD_LENGTH 300

/**
 * The card text is blank, as after a failed read.
 */
#define CNID_ERR_CARD_BLANK 301

/**
 * The marker at byte offset 248 is none that cnid knows.
 */
#define CNID_ERR_CARD_MARKER 302

/**
 * The number field does not hold a number.
 */
#define CNID_ERR_CARD_LAYOUT 303

/**
 * A foreign card whose last 36 bytes an old SDK blanked.
 */
#define CNID_ERR_CARD_TRUNCATED 304

/**
 * Text does not fit its field on the card, or the kind has no such field.
 */
#define CNID_ERR_FIELD_TOO_LONG 305

/**
 * A field holds what no card can.
 */
#define CNID_ERR_FIELD 306

/**
 * A photo, fingerprint, address or management file is malformed.
 */
#define CNID_ERR_CHIP_FILE 307

/**
 * The data is no dump that cnid knows.
 */
#define CNID_ERR_DUMP_FORMAT 308

/**
 * The dump holds two different cards.
 */
#define CNID_ERR_DUMP_MIXED 309

/**
 * The vendor's photo decoder failed, crashed or hung, or left every pixel zero.
 */
#define CNID_ERR_DECODER 310

/**
 * The text is not a card's JSON, or is masked.
 */
#define CNID_ERR_CARD_JSON 311

/**
 * No new card was placed in time: the ordinary end of a wait.
 */
#define CNID_ERR_NO_CARD 400

/**
 * The card was not lifted in time.
 */
#define CNID_ERR_CARD_PRESENT 401

/**
 * The card was lifted or swapped during the read.
 */
#define CNID_ERR_CARD_LIFTED 402

/**
 * The card is of another kind, such as a bank card.
 */
#define CNID_ERR_OTHER_CARD 403

/**
 * cnid_reader_cancel ended the call.
 */
#define CNID_ERR_CANCELLED 404

/**
 * Another call or another program is using the reader.
 */
#define CNID_ERR_BUSY 405

/**
 * The reader is silent.
 */
#define CNID_ERR_TIMEOUT 406

/**
 * A reply was damaged, cut or out of turn.
 */
#define CNID_ERR_BAD_FRAME 407

/**
 * cnid_sam_parse needs more bytes.
 */
#define CNID_ERR_INCOMPLETE 408

/**
 * The reader is not attached.
 */
#define CNID_ERR_NO_READER 409

/**
 * The PC/SC service is not running.
 */
#define CNID_ERR_NO_SERVICE 410

/**
 * This user may not use the port or the service.
 */
#define CNID_ERR_PERMISSION 411

/**
 * The reader has no security module, so it cannot read the card.
 */
#define CNID_ERR_NO_SAM 412

/**
 * The link to the reader failed in another way.
 */
#define CNID_ERR_IO 413

/**
 * A vendor's library did not load or lacks a function, or cnid-host is missing or unusable.
 */
#define CNID_ERR_LIBRARY 414

/**
 * The SAM gave a status byte with no code of its own; see cnid_last_sam_byte.
 */
#define CNID_ERR_SAM 500

/**
 * SW3 0x10: the request's checksum was wrong.
 */
#define CNID_ERR_SAM_CHECKSUM 501

/**
 * SW3 0x11: the request's length was wrong.
 */
#define CNID_ERR_SAM_LENGTH 502

/**
 * SW3 0x21: unknown command.
 */
#define CNID_ERR_SAM_COMMAND 503

/**
 * SW3 0x23: the command is not permitted.
 */
#define CNID_ERR_SAM_DENIED 504

/**
 * SW3 0x31: the card rejected the SAM.
 */
#define CNID_ERR_SAM_REJECTED 505

/**
 * SW3 0x32: the SAM rejected the card.
 */
#define CNID_ERR_SAM_CARD_REJECTED 506

/**
 * SW3 0x33: the card's data failed verification.
 */
#define CNID_ERR_SAM_VERIFY 507

/**
 * SW3 0x34: no card has been found yet.
 */
#define CNID_ERR_SAM_NO_CARD_YET 508

/**
 * SW3 0x37: the fingerprint check failed.
 */
#define CNID_ERR_SAM_FINGERPRINT 509

/**
 * SW3 0x3F: bad data length.
 */
#define CNID_ERR_SAM_DATA_LENGTH 510

/**
 * SW3 0x40: unknown card type.
 */
#define CNID_ERR_SAM_CARD_TYPE 511

/**
 * SW3 0x41: reading failed.
 */
#define CNID_ERR_SAM_READ 512

/**
 * SW3 0x47: getting a random number failed.
 */
#define CNID_ERR_SAM_RANDOM 513

/**
 * SW3 0x60: the self-test failed.
 */
#define CNID_ERR_SAM_SELF_TEST 514

/**
 * SW3 0x66: the SAM is not authorised.
 */
#define CNID_ERR_SAM_UNAUTHORISED 515

/**
 * SW3 0x80: finding a card failed.
 */
#define CNID_ERR_SAM_FIND 516

/**
 * SW3 0x81: selecting the card failed.
 */
#define CNID_ERR_SAM_SELECT 517

/**
 * SW3 0x91: the card lacks this item.
 */
#define CNID_ERR_SAM_NO_ITEM 518

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The library's version, such as "1.2.0".
 */
const char *CNID_CALL cnid_version(void);

/**
 * A status's name, such as "CNID_ERR_CHECK_DIGIT"; "unknown" for any other value.
 */
const char *CNID_CALL cnid_status_name(cnid_status status);

/**
 * What a status means and what to do next. `lang` is CNID_LANG_*; any other gives English.
 */
const char *CNID_CALL cnid_status_message(cnid_status status, uint32_t lang);

/**
 * 1 if a status may pass by itself, so that opening or reading is worth trying again: the reader is
 * absent, silent, busy or not yet permitted. 0 for any other value, such as a wrong address.
 * CNID_ERR_NO_CARD and CNID_ERR_CARD_LIFTED give 0 too: they are no faults, so simply read again.
 */
int32_t CNID_CALL cnid_status_is_temporary(cnid_status status);

/**
 * One warning bit's name, such as "CNID_WARN_BAD_DATE"; "unknown" for any other value.
 */
const char *CNID_CALL cnid_warning_name(uint32_t warning);

/**
 * What one warning bit means and what to do. `lang` is as for cnid_status_message.
 */
const char *CNID_CALL cnid_warning_message(uint32_t warning, uint32_t lang);

/**
 * The message of this thread's last failure, with its detail: a position, a field, a status byte.
 * 1,024 bytes always hold it. Neither a success nor a failure of this call replaces it.
 */
cnid_status CNID_CALL cnid_last_error(uint32_t lang, char *buf, size_t cap, size_t *needed);

/**
 * The SW3 byte of this thread's last failure if the SAM reported it, else -1.
 */
int32_t CNID_CALL cnid_last_sam_byte(void);

/**
 * Zeroes memory in a way that the compiler cannot remove. Call it on a cnid_card, a cnid_chip or
 * a photo when you are done with it. NULL does nothing.
 */
void CNID_CALL cnid_wipe(void *memory, size_t size);

/**
 * Parses the chip's text file of any of the four documents: the CNID_CARD_TEXT_SIZE raw bytes,
 * UTF-16LE, that a reader's SDK returns. Nothing is allocated.
 *
 * It fails, with CNID_ERR_CARD_*, only for a buffer that is no card. Whatever is merely odd about
 * a card is in out->warnings.
 */
cnid_status CNID_CALL cnid_card_parse(const uint8_t *text, size_t len, cnid_card *out,
                                      size_t out_size);

/**
 * The inverse of cnid_card_parse, to make test records. `len` is the room at `text`: at least
 * CNID_CARD_TEXT_SIZE.
 *
 * Start from a zeroed or a parsed card. A date's text is used only when the date is zero, and
 * `name` only when both other names are empty. `warnings`, `ethnicity`, `nationality` and the
 * previous numbers are ignored. Text that does not fit, or that the kind has no field for, is
 * CNID_ERR_FIELD_TOO_LONG; a number without its kind's shape is CNID_ERR_FIELD.
 */
cnid_status CNID_CALL cnid_card_encode(const cnid_card *card, size_t card_size, uint8_t *text,
                                       size_t len);

/**
 * A card as a JSON object with the struct's field names as keys. `kind` and `warnings` are names
 * without their prefix, `long_term` is a boolean, and dates are "1980-01-31" or null.
 */
cnid_status CNID_CALL cnid_card_json(const cnid_card *card, size_t card_size, char *buf, size_t cap,
                                     size_t *needed);

/**
 * The inverse of cnid_card_json, for JSON from this release or an earlier one. Over 64 KiB is
 * CNID_ERR_TOO_LONG. Nothing is allocated.
 *
 * Unknown keys are passed over. The fields are checked, and the others derived from them, as by
 * cnid_card_parse, whose warnings are added to the JSON's. JSON that is masked, malformed or over 32
 * levels deep, that lacks or repeats a key, or has an unknown kind or warning, is
 * CNID_ERR_CARD_JSON. A field that no card can hold, and a name or a date that is given twice and
 * differs, are CNID_ERR_FIELD or CNID_ERR_FIELD_TOO_LONG.
 */
cnid_status CNID_CALL cnid_card_from_json(const char *json, size_t len, cnid_card *card,
                                          size_t card_size);

/**
 * A card's fields as vendors' SDKs hand them over, for a program that is not in UTF-8. `encoding` is
 * CNID_ENCODING_GBK or CNID_ENCODING_GB18030. It never fails for a card that parsed: a character that
 * the encoding lacks becomes ?, and sets a bit in out->lossy. Nothing is allocated.
 */
cnid_status CNID_CALL cnid_card_legacy(const cnid_card *card, size_t card_size, uint32_t encoding,
                                       cnid_legacy *out, size_t out_size);

/**
 * Whether a citizen, permit or foreign permanent resident number is valid. That does not prove
 * that it was ever issued. `flags` is 0, for the exact form only, or CNID_CHECK_* bits. Nothing
 * is allocated.
 *
 * The first check to fail gives the status: CNID_ERR_SPREADSHEET, _CHARACTER, _LENGTH,
 * _CHECK_DIGIT, _DATE, _PROVINCE. An unknown county or country is never an error. When a
 * number fails because it is masked, cnid_last_error says so.
 */
cnid_status CNID_CALL cnid_number_validate(const char *s, size_t len, uint32_t flags);

/**
 * As cnid_number_validate, and gives what the number says. The region's names are never ones that
 * ended before cards began in 1984, whatever the year of birth.
 */
cnid_status CNID_CALL cnid_number_parse(const char *s, size_t len, uint32_t flags, cnid_number *out,
                                        size_t out_size);

/**
 * As cnid_number_parse, but gives a JSON object in the manner of cnid_card_json.
 */
cnid_status CNID_CALL cnid_number_json(const char *s, size_t len, uint32_t flags, char *buf,
                                       size_t cap, size_t *needed);

/**
 * The check digit, one character with no terminator, for a body of 17 digits or for an old
 * foreign number's country and 11 digits.
 */
cnid_status CNID_CALL cnid_number_check_digit(const char *body, size_t len, char *out);

/**
 * Names a six-digit region code, withdrawn ones too. `year` only chooses among the names of a
 * reused code; 0 gives the latest. CNID_ERR_NOT_FOUND when even the province is unknown.
 */
cnid_status CNID_CALL cnid_region_lookup(const char *code, size_t len, uint32_t year,
                                         cnid_region *out, size_t out_size);

/**
 * Looks up a country by three capitals ("PAK") or three digits ("586"), or CNID_ERR_NOT_FOUND.
 */
cnid_status CNID_CALL cnid_country_lookup(const char *code, size_t len, cnid_country *out,
                                          size_t out_size);

/**
 * The Chinese name of a two-digit ethnic code (GB/T 3304), or CNID_ERR_NOT_FOUND.
 */
cnid_status CNID_CALL cnid_ethnicity_lookup(const char *code, size_t len, char *buf, size_t cap,
                                            size_t *needed);

/**
 * Whether a card is in date on `today`: CNID_VALIDITY_*. The end date itself is valid.
 */
cnid_status CNID_CALL cnid_card_validity(const cnid_card *card, size_t card_size, cnid_date today,
                                         uint32_t *out);

/**
 * Holds a card against the rules for issuing it, and gives CNID_NOTE_* bits, or 0. It is for data
 * that no SAM has verified. Notes only inform: never turn a holder away for one. Later releases may
 * add notes.
 */
cnid_status CNID_CALL cnid_card_review(const cnid_card *card, size_t card_size, uint32_t *notes);

/**
 * The age in full years on `today`. Someone born on 29 February gains a year on 1 March in
 * common years. CNID_ERR_DATE when either is no date, or the birth is after `today`.
 */
cnid_status CNID_CALL cnid_age(cnid_date birth, cnid_date today, uint32_t *out);

/**
 * Compares two names of up to 1,024 bytes. Like strcmp, it returns 0 (CNID_OK) only for the same
 * name. Case, width and spaces never count; nor does punctuation, outside Chinese names.
 *
 * CNID_ERR_NAME_UNCERTAIN is for a person to decide. The rest of the names agree, and:
 *  - a character is lost (? or U+FFFD) or masked (*, U+FF0A or U+25A1), even in equal names;
 *  - a private-use character stands against a Chinese one;
 *  - a character that GB 2312 lacks stands against its pinyin, its parts in brackets, or ??;
 *  - a Chinese name stands against its whole pinyin, with the surname first or last;
 *  - one name has traditional characters, radicals in place of characters, or a variation selector;
 *  - the middle dot is left out, or typed as other punctuation;
 *  - accents are left off or spelt as in ICAO Doc 9303, or an apostrophe is a modifier letter;
 *  - the parts either side of the comma or the slash are exchanged;
 *  - given names after the first are left out, or a title such as MR is added.
 *
 * All else is CNID_ERR_NAME_DIFFERS, and so is an empty name.
 */
cnid_status CNID_CALL cnid_name_compare(const char *a, size_t a_len, const char *b, size_t b_len);

/**
 * Compares a typed name with both of a card's names, as cnid_name_compare, and gives the better.
 * An English name that fills its field is CNID_ERR_NAME_UNCERTAIN against a longer one that starts
 * with it. So is a 2023 card's against its first 35 characters, which is all that a parser for
 * resident cards keeps.
 */
cnid_status CNID_CALL cnid_card_compare_name(const cnid_card *card, size_t card_size,
                                             const char *name, size_t len);

/**
 * Whether two numbers, read leniently, are one person's: CNID_OK for the same number, or for a
 * 15-digit number and its 18-digit form. An old and a new foreign number are at best
 * CNID_ERR_NUMBER_UNCERTAIN, since only the chip links them. So is an old one with its nationality
 * on the end, as a parser for resident cards reads it. Else CNID_ERR_NUMBER_DIFFERS, or the status
 * of an invalid number.
 */
cnid_status CNID_CALL cnid_number_compare(const char *a, size_t a_len, const char *b, size_t b_len);

/**
 * Whether a stored number belongs to this card. As cnid_number_compare, but a 2023 foreign card's
 * link settles whether an old number was its holder's, and a permit's pass number is CNID_OK, with
 * or without the two digits that count its renewals. Old and new foreign numbers whose countries
 * agree only through a withdrawn code, or through a nationality field with no good link, are
 * CNID_ERR_NUMBER_UNCERTAIN.
 */
cnid_status CNID_CALL cnid_card_compare_number(const cnid_card *card, size_t card_size,
                                               const char *number, size_t len);

/**
 * The numbers under which the holder may be filed, each followed by a newline: the card's own, then
 * its 15-digit form, the previous numbers, their form with Germany's other code (D<< or DEU), and
 * the pass, as far as it has them. cnid_card_compare_number gives CNID_OK for each. 256 bytes are
 * always enough, and nothing is allocated.
 */
cnid_status CNID_CALL cnid_card_numbers(const cnid_card *card, size_t card_size, char *buf,
                                        size_t cap, size_t *needed);

/**
 * A field as the card prints it; `form` is CNID_FORM_*. It is empty when the card has no such
 * field. An unreadable date is given as stored.
 */
cnid_status CNID_CALL cnid_card_format(const cnid_card *card, size_t card_size, uint32_t form,
                                       char *buf, size_t cap, size_t *needed);

/**
 * The name of a kind of card (CNID_CARD_*) in a language (CNID_LANG_*).
 */
cnid_status CNID_CALL cnid_card_kind_name(uint32_t kind, uint32_t lang, char *buf, size_t cap,
                                          size_t *needed);

/**
 * The document type code of a kind of card (CNID_CARD_*) in a scheme (CNID_SCHEME_*), such as
 * "553". CNID_ERR_NOT_FOUND where none is confirmed.
 */
cnid_status CNID_CALL cnid_card_kind_code(uint32_t kind, uint32_t scheme, char *buf, size_t cap,
                                          size_t *needed);

/**
 * A key for a database to compare: the name in capitals, without what cnid_name_compare ignores.
 * Two names have one key exactly when that gives CNID_OK. An empty name (CNID_ERR_NAME_DIFFERS) and
 * one with a lost or masked character (CNID_ERR_NAME_UNCERTAIN) have no key, as it would match other
 * people.
 */
cnid_status CNID_CALL cnid_name_key(const char *name, size_t len, char *buf, size_t cap,
                                    size_t *needed);

/**
 * What comes before an English name's comma (GA 2102 4.6.1.2); all of it if it has none.
 */
cnid_status CNID_CALL cnid_name_surname(const char *name, size_t len, char *buf, size_t cap,
                                        size_t *needed);

/**
 * What comes after an English name's comma; empty if it has none.
 */
cnid_status CNID_CALL cnid_name_given(const char *name, size_t len, char *buf, size_t cap,
                                      size_t *needed);

/**
 * A name for receipts and logs: a Chinese name's first character, or each word's initial, and an
 * asterisk for each other character.
 */
cnid_status CNID_CALL cnid_name_mask(const char *name, size_t len, char *buf, size_t cap,
                                     size_t *needed);

/**
 * A number for receipts and logs: its first three and last two characters, and asterisks between.
 * Text of under 15 characters is hidden whole.
 */
cnid_status CNID_CALL cnid_number_mask(const char *number, size_t len, char *buf, size_t cap,
                                       size_t *needed);

/**
 * Converts up to 1 MiB from UTF-8 to `encoding` (CNID_ENCODING_*). Sizes are in bytes, and UTF-16's
 * terminator is two. `flags` is 0 or CNID_TEXT_REPLACE; with 0, a character that the encoding lacks
 * is CNID_ERR_UNMAPPABLE, and cnid_last_error gives its position.
 *
 * GBK differs from Windows' code page 936 only as follows:
 *  - Nothing becomes a look-alike ("best fit").
 *  - Windows has U+E78D-E796 and U+E815-E864 where GB 18030 now has standard characters. Either
 *    encodes to those bytes, and they decode as the standard one: U+E863 and U+4DAE both give FE9F,
 *    which gives U+4DAE. Only U+E816-E818, E831, E83B and E855 come back as themselves.
 *  - Windows also has U+E5E5, E76C, E7C7, E7C8, E7E7-E7F3 and F8F5, which are refused here. Their
 *    bytes are U+3000, 20AC, 1E3F, 01F9, 303E and 2FF0-2FFB here, and the lone byte FF is an error.
 *  - Decoding also takes GB 18030's four-byte codes.
 *
 * GB 18030 refuses U+E5E5. U+E78D-E796, E81E, E826, E82B, E82C, E832, E843, E854 and E864 encode to
 * it, but decode as the standard characters that replaced them.
 */
cnid_status CNID_CALL cnid_text_encode(const char *s, size_t len, uint32_t encoding, uint32_t flags,
                                       void *buf, size_t cap, size_t *needed);

/**
 * Converts up to 1 MiB from `encoding` to UTF-8. `len` is in bytes, or CNID_NUL_TERMINATED.
 * Trailing NULs are dropped. With `flags` 0, any other NUL, and bytes that are no text, are
 * CNID_ERR_ENCODING.
 */
cnid_status CNID_CALL cnid_text_decode(const void *data, size_t len, uint32_t encoding,
                                       uint32_t flags, char *buf, size_t cap, size_t *needed);

/**
 * The addresses of the attached readers, each followed by a newline. Nothing is sent to them.
 * `flags` is CNID_LIST_* bits, or 0 for all that can be listed without an error. Readers behind a
 * vendor's library cannot be listed.
 */
cnid_status CNID_CALL cnid_reader_list(uint32_t flags, char *buf, size_t cap, size_t *needed);

/**
 * Opens a reader. Options follow a ? and are joined by &. All take poll=MS, the pause between
 * searches for a card, which is 300 unless given, and the habits that docs/readers.md lists.
 * With no fd, auto:, usb:, hid: and pcsc: open even when no reader is attached, and find one that
 * is plugged in later.
 *
 *   auto:               Every known USB and HID reader, PC/SC, and an sdtapi library beside the
 *                       program. Never a serial port, the network or a device of unknown id.
 *   usb: or usb:V:P     A SAM on USB, on Linux, such as usb:0400:C35A. at=PLACE, as
 *                       cnid_reader_list gives it, chooses among equal readers.
 *   hid: or hid:V:P     A HID reader with a known id, or with the one given. at=PLACE likewise.
 *   usb:?fd=N           The device behind an open descriptor, as from Android's UsbManager; also
 *                       hid:?fd=N. cnid keeps a duplicate. After an unplug, open a new reader.
 *   pcsc: or pcsc:NAME  Any PC/SC reader, or those whose name contains NAME. dialect=paged or
 *                       dialect=sam; else it is detected.
 *   serial:PORT         A SAM on a serial port. baud=N or baud=auto; else 115200.
 *   tcp:HOST:PORT       A SAM behind a serial server, with no encryption. HOST is looked up now,
 *                       and the calls that follow connect. baud=N sets the time limits.
 *   sdk:LIBRARY         The vendor's sdtapi library; a bare file name is looked for beside the
 *                       program. port=1 to 16, or 1001 to 1016; else the first USB port.
 *                       isolate=yes, also for auto:, runs it in cnid-host; see docs/photo.md.
 *   sim:KIND            The simulator, with a specimen on it: resident, hmt-permit, foreign-2017
 *                       or foreign-2023.
 */
cnid_status CNID_CALL cnid_reader_open(const char *address, cnid_reader **out);

/**
 * Opens a reader on any link that carries SAM frames: HID, Bluetooth, an Android port. The
 * callbacks run inside your calls on the reader, and `context` must last until it is closed.
 * A failed callback is CNID_ERR_IO, which a read tries again while time is left.
 * `options` may be NULL. It takes poll=MS, the habits, and baud=N to set the time limits; else
 * they suit 9600.
 */
cnid_status CNID_CALL cnid_reader_open_callbacks(cnid_write_fn write, cnid_read_fn read,
                                                 void *context, const char *options,
                                                 cnid_reader **out);

/**
 * Waits for a card and reads its text and photo; CNID_READ_* `flags` add the other files. One of
 * `card` and `chip` may be NULL. With `card` NULL the text is not parsed, so any layout is kept.
 *
 * A card is returned once for each time it is placed, unless `flags` has CNID_READ_AGAIN. A failed
 * read does not use up the placement. Where the reader cannot show that the files are all those of
 * the card on it, the card and the chip have CNID_WARN_UNCONFIRMED: see docs/readers.md.
 *
 * `timeout_ms` bounds the wait, not a read that has begun: 0 is one try, and CNID_WAIT_FOREVER has
 * no end. The ordinary end of a wait is CNID_ERR_NO_CARD. While time is left, a reader that is
 * silent, missing or held by another program is tried again, and the last cause is the status.
 */
cnid_status CNID_CALL cnid_reader_read(cnid_reader *reader, uint32_t flags, uint32_t timeout_ms,
                                       cnid_card *card, size_t card_size, cnid_chip *chip,
                                       size_t chip_size);

/**
 * Waits until the card last read has been lifted; after a failed read, whichever card is there.
 * CNID_ERR_CARD_PRESENT when the time runs out. It is for prompting the holder: cnid_reader_read
 * needs no such call between cards.
 */
cnid_status CNID_CALL cnid_reader_wait_lifted(cnid_reader *reader, uint32_t timeout_ms);

/**
 * From any thread, ends the call under way with CNID_ERR_CANCELLED; with none, it ends the next.
 * That takes under 100 ms, unless the call is inside PC/SC, or a vendor's library that is not isolated.
 * One cancel ends one call, and cancels do not add up. A pending one ends the next call before
 * any I/O or callback; the cnid_sim_* calls leave it pending.
 */
cnid_status CNID_CALL cnid_reader_cancel(cnid_reader *reader);

/**
 * Closes a reader; NULL does nothing. It must overlap no other call on it: cancel, join, close.
 */
void CNID_CALL cnid_reader_close(cnid_reader *reader);

/**
 * Has `trace` called with a line for each command and each decision, inside your calls on the
 * reader; NULL ends that. `context` must last until then, or until the reader is closed. The lines
 * hold no card data, no digest of it and no SAM's id, so they are safe to log.
 */
cnid_status CNID_CALL cnid_reader_set_trace(cnid_reader *reader, cnid_trace_fn trace,
                                            void *context);

/**
 * Asks the security module whether it is well. Through PC/SC it can be reached only in the sam
 * dialect, and only while a card is on the reader.
 */
cnid_status CNID_CALL cnid_reader_sam_status(cnid_reader *reader);

/**
 * The security module's id, such as "05.01-20240101-0000000001-0000000002". 64 bytes hold it.
 * It is reached as for cnid_reader_sam_status.
 */
cnid_status CNID_CALL cnid_reader_sam_id(cnid_reader *reader, char *buf, size_t cap,
                                         size_t *needed);

/**
 * In hex, the serial of the chip now on a plain contactless PC/SC reader: all that such a
 * reader can tell after CNID_ERR_NO_SAM. Anyone can copy it, so it proves nothing.
 */
cnid_status CNID_CALL cnid_reader_chip_serial(cnid_reader *reader, char *buf, size_t cap,
                                              size_t *needed);

/**
 * Places a card on a sim: reader, lifting any that was there. Fill `chip` with cnid_chip_specimen
 * or cnid_dump_parse, and change its text with cnid_card_encode.
 */
cnid_status CNID_CALL cnid_sim_place(cnid_reader *reader, const cnid_chip *chip, size_t chip_size);

/**
 * Lifts the card from a sim: reader.
 */
cnid_status CNID_CALL cnid_sim_lift(cnid_reader *reader);

/**
 * The files of a made-up holder's card of this kind (CNID_CARD_*). The photo is a WLT header and
 * zeros, not a picture.
 */
cnid_status CNID_CALL cnid_chip_specimen(uint32_t kind, cnid_chip *out, size_t out_size);

/**
 * Finds the card in what an SDK, a log or a debugger saved, up to 1 MiB. The bytes may be raw, or
 * written as hex, decimals, base64 or escapes among other text, and the card may be in SAM frames
 * or any other envelope. A wz.txt of decoded lines is rebuilt into a card. Two holders are
 * CNID_ERR_DUMP_MIXED, and a reply whose checksum fails is CNID_ERR_DUMP_FORMAT.
 */
cnid_status CNID_CALL cnid_dump_parse(const uint8_t *data, size_t len, cnid_chip *out,
                                      size_t out_size);

/**
 * Record `index`, from 0, of a fingerprint file. CNID_ERR_NOT_FOUND when it is blank or absent.
 */
cnid_status CNID_CALL cnid_fingerprint_parse(const uint8_t *data, size_t len, uint32_t index,
                                             cnid_fingerprint *out, size_t out_size);

/**
 * Address `index`, from 0, of an appended address file of 70 to 280 bytes. CNID_ERR_NOT_FOUND when
 * it is blank or absent. A broken character becomes U+FFFD.
 */
cnid_status CNID_CALL cnid_appended_address_parse(const uint8_t *data, size_t len, uint32_t index,
                                                  char *buf, size_t cap, size_t *needed);

/**
 * Reads a card management file of 24 or 28 bytes. CNID_ERR_NOT_FOUND when it is empty.
 */
cnid_status CNID_CALL cnid_management_parse(const uint8_t *data, size_t len, cnid_management *out,
                                            size_t out_size);

/**
 * Decodes a 1,024-byte WLT photo into CNID_PHOTO_PIXELS_SIZE bytes. WLT is licensed, so this calls
 * the decoder library that came with your reader, found as for an sdk: address: its `unpack`, or
 * with CNID_DECODER_FILES its `GetBmp` or `dewlt`. `save` is usually 0. It goes to `unpack`, where
 * some builds want a vendor's code, and to `GetBmp`, where 1 says that the reader is serial.
 * `flags` is CNID_DECODER_* bits, or 0 for an `unpack` that writes RGB with the bottom row first.
 * A specimen's photo, as from sim:, gives a grey figure once the library has loaded.
 */
cnid_status CNID_CALL cnid_photo_decode(const uint8_t *wlt, size_t len, const char *library,
                                        int32_t save, uint32_t flags, uint8_t *pixels, size_t cap);

/**
 * As cnid_photo_decode, with a callback for a decoder that has another interface. It is called
 * for a specimen's photo too, which crashes real decoders. CNID_DECODER_ISOLATED is refused.
 */
cnid_status CNID_CALL cnid_photo_decode_callback(const uint8_t *wlt, size_t len,
                                                 cnid_unpack_fn unpack, void *context,
                                                 uint32_t flags, uint8_t *pixels, size_t cap);

/**
 * Makes a BMP file of CNID_PHOTO_BMP_SIZE bytes from the pixels that cnid_photo_decode gave.
 */
cnid_status CNID_CALL cnid_photo_bmp(const uint8_t *pixels, size_t len, uint8_t *bmp, size_t cap);

/**
 * Builds a SAM request, for a program that keeps its own I/O loop. `data` is usually (NULL, 0).
 * The output is as for a string, but has no terminator.
 */
cnid_status CNID_CALL cnid_sam_build(uint8_t command, uint8_t parameter, const uint8_t *data,
                                     size_t len, uint8_t *buf, size_t cap, size_t *needed);

/**
 * Finds the first reply in up to 1 MiB of received bytes, and checks its length and checksum.
 * CNID_ERR_INCOMPLETE asks for more bytes. cnid_dump_parse takes a read's whole reply.
 *
 * Frames have no sequence number, so a late reply looks like the answer to your next request.
 * cnid_reader_open_callbacks guards against that; in your own loop, you must.
 */
cnid_status CNID_CALL cnid_sam_parse(const uint8_t *data, size_t len, cnid_sam_reply *out,
                                     size_t out_size);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* CNID_H */
