// Generated from cnid.h by `make header`.
package cnid;

/** What is odd about a card or a number. */
public enum Warning {
    /** A sex, ethnic or country code is in no table. */
    UNKNOWN_CODE(0x1),
    /** A field has a private-use character, the police's code for a rare one. It is kept. */
    PRIVATE_USE(0x2),
    /** The number's country and the nationality field are both known, and differ. */
    NATIONALITY_CHANGED(0x4),
    /** The region code is in no table. Real numbers have such codes. */
    UNKNOWN_REGION(0x8),
    /** CNID_CHECK_LENIENT changed the input. Store cnid_number.number instead. */
    CLEANED(0x10),
    /** The number does not say the century of birth. */
    CENTURY_GUESSED(0x20),
    /**
     * The reader could not show that the card was still there after its read. docs/readers.md
     * says when that matters.
     */
    UNCONFIRMED(0x40),
    /** Suspect: the chip's number has its shape but fails validation. */
    BAD_NUMBER(0x10000),
    /** Suspect: the date of birth disagrees with the number. */
    BIRTH_MISMATCH(0x20000),
    /** Suspect: the sex disagrees with the number. */
    SEX_MISMATCH(0x40000),
    /** Suspect: the number is of another kind than the card. */
    KIND_MISMATCH(0x80000),
    /** Suspect: a date field holds no date. */
    BAD_DATE(0x100000),
    /** Suspect: the dates are not in the order birth, start, end. */
    DATE_ORDER(0x200000),
    /** Suspect: a lone surrogate or a control character became U+FFFD, or there is no name. */
    BAD_TEXT(0x400000),
    /** Suspect: the link to the previous number is neither blank nor three digits. */
    BAD_LINK(0x800000),
    /** Suspect: the card came from a sim: reader. */
    SIMULATED(0x1000000),
    /** Suspect: the number ends in 000, as it does when a spreadsheet has zeroed its tail. */
    SPREADSHEET(0x2000000);

    private static final Warning[] ALL = values();

    private final int code;

    Warning(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static java.util.Set<Warning> setOf(int bits) {
        java.util.Set<Warning> members = java.util.EnumSet.noneOf(Warning.class);
        for (Warning member : ALL) {
            if ((bits & member.code) != 0) {
                members.add(member);
            }
        }
        return java.util.Collections.unmodifiableSet(members);
    }

    static int bits(Warning[] flags) {
        int bits = 0;
        for (Warning flag : flags) {
            bits |= flag.code;
        }
        return bits;
    }
}
