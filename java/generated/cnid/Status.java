// Generated from cnid.h by `make header`.
package cnid;

/**
 * The hundreds say who failed: 1xx the caller, 2xx a number or a name, 3xx the card's
 * data, 4xx the reader, 5xx its security module. Later releases may add codes.
 */
public enum Status {
    /** Success. */
    OK(0),
    /** A required pointer is NULL. */
    NULL(100),
    /** An unknown flag, or a value out of range. */
    ARGUMENT(101),
    /** A struct's size is smaller than in the release that brought it. */
    STRUCT_SIZE(102),
    /** The result does not fit the buffer. */
    BUFFER_TOO_SMALL(103),
    /** A string is not UTF-8. */
    UTF8(104),
    /** The input is over the call's stated limit. */
    TOO_LONG(105),
    /** No such code in the table, or no such record in the file. */
    NOT_FOUND(106),
    /** The target encoding lacks a character. */
    UNMAPPABLE(107),
    /** The bytes are not text in the encoding given. */
    ENCODING(108),
    /** A reader's address or one of its options is not understood. */
    ADDRESS(109),
    /** This build or this reader cannot do that. */
    UNSUPPORTED(110),
    /** A fault inside cnid was caught. The program may go on. */
    PANIC(111),
    /** A number has the wrong length. */
    LENGTH(200),
    /** A number has a character that cannot stand there. */
    CHARACTER(201),
    /** A number's check digit does not match. */
    CHECK_DIGIT(202),
    /** A date is no calendar date, or a birth is before 1800 or in the future. */
    DATE(203),
    /** A number's province code does not exist. */
    PROVINCE(204),
    /** A spreadsheet turned the number into the likes of 1.10105E+17. */
    SPREADSHEET(205),
    /** Two numbers are not the same person's. */
    NUMBER_DIFFERS(206),
    /** Two foreign numbers are possibly the same person's. */
    NUMBER_UNCERTAIN(207),
    /** Two names differ, or one is no name. */
    NAME_DIFFERS(208),
    /** A rare or lost character, or another way of writing, leaves the answer to a person. */
    NAME_UNCERTAIN(209),
    /** The card text is not 256 bytes. */
    CARD_LENGTH(300),
    /** The card text is blank, as after a failed read. */
    CARD_BLANK(301),
    /** The marker at byte offset 248 is none that cnid knows. */
    CARD_MARKER(302),
    /** The number field does not hold a number. */
    CARD_LAYOUT(303),
    /** A foreign card whose last 36 bytes an old SDK blanked. */
    CARD_TRUNCATED(304),
    /** Text does not fit its field on the card, or the kind has no such field. */
    FIELD_TOO_LONG(305),
    /** A field holds what no card can. */
    FIELD(306),
    /** A photo, fingerprint, address or management file is malformed. */
    CHIP_FILE(307),
    /** The data is no dump that cnid knows. */
    DUMP_FORMAT(308),
    /** The dump holds two different cards. */
    DUMP_MIXED(309),
    /** The vendor's photo decoder failed, crashed or hung, or left every pixel zero. */
    DECODER(310),
    /** The text is not a card's JSON, or is masked. */
    CARD_JSON(311),
    /** No new card was placed in time: the ordinary end of a wait. */
    NO_CARD(400),
    /** The card was not lifted in time. */
    CARD_PRESENT(401),
    /** The card was lifted or swapped during the read. */
    CARD_LIFTED(402),
    /** The card is of another kind, such as a bank card. */
    OTHER_CARD(403),
    /** cnid_reader_cancel ended the call. */
    CANCELLED(404),
    /** Another call or another program is using the reader. */
    BUSY(405),
    /** The reader is silent. */
    TIMEOUT(406),
    /** A reply was damaged, cut or out of turn. */
    BAD_FRAME(407),
    /** cnid_sam_parse needs more bytes. */
    INCOMPLETE(408),
    /** The reader is not attached. */
    NO_READER(409),
    /** The PC/SC service is not running. */
    NO_SERVICE(410),
    /** This user may not use the port or the service. */
    PERMISSION(411),
    /** The reader has no security module, so it cannot read the card. */
    NO_SAM(412),
    /** The link to the reader failed in another way. */
    IO(413),
    /**
     * A vendor's library did not load or lacks a function, or cnid-host is missing or
     * unusable.
     */
    LIBRARY(414),
    /** The SAM gave a status byte with no code of its own; see cnid_last_sam_byte. */
    SAM(500),
    /** SW3 0x10: the request's checksum was wrong. */
    SAM_CHECKSUM(501),
    /** SW3 0x11: the request's length was wrong. */
    SAM_LENGTH(502),
    /** SW3 0x21: unknown command. */
    SAM_COMMAND(503),
    /** SW3 0x23: the command is not permitted. */
    SAM_DENIED(504),
    /** SW3 0x31: the card rejected the SAM. */
    SAM_REJECTED(505),
    /** SW3 0x32: the SAM rejected the card. */
    SAM_CARD_REJECTED(506),
    /** SW3 0x33: the card's data failed verification. */
    SAM_VERIFY(507),
    /** SW3 0x34: no card has been found yet. */
    SAM_NO_CARD_YET(508),
    /** SW3 0x37: the fingerprint check failed. */
    SAM_FINGERPRINT(509),
    /** SW3 0x3F: bad data length. */
    SAM_DATA_LENGTH(510),
    /** SW3 0x40: unknown card type. */
    SAM_CARD_TYPE(511),
    /** SW3 0x41: reading failed. */
    SAM_READ(512),
    /** SW3 0x47: getting a random number failed. */
    SAM_RANDOM(513),
    /** SW3 0x60: the self-test failed. */
    SAM_SELF_TEST(514),
    /** SW3 0x66: the SAM is not authorised. */
    SAM_UNAUTHORISED(515),
    /** SW3 0x80: finding a card failed. */
    SAM_FIND(516),
    /** SW3 0x81: selecting the card failed. */
    SAM_SELECT(517),
    /** SW3 0x91: the card lacks this item. */
    SAM_NO_ITEM(518);

    private static final Status[] ALL = values();

    private final int code;

    Status(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static Status of(int code) {
        for (Status member : ALL) {
            if (member.code == code) {
                return member;
            }
        }
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }
}
