// Generated from cnid.h by `make header`.
package cnid;

/** The fields that can be written as the card prints them. */
public enum PrintedForm {
    /** cnid_card_format: the sex in Chinese, followed on a foreign card by " / M" or " / F". */
    SEX(1),
    /**
     * cnid_card_format: 1980.01.01 on a foreign card, else with the Chinese year, month and
     * day.
     */
    BIRTH(2),
    /** cnid_card_format: up to 12 characters of the country's Chinese name, then " / PAK". */
    NATIONALITY(3),
    /** cnid_card_format: 2023.01.01 - 2032.12.31, with the spaces only on a foreign card. */
    PERIOD(4),
    /** cnid_card_format: the note on the previous number (GA 2102 4.7). */
    PREVIOUS_NOTE(5),
    /**
     * cnid_card_format: the issuing authority. A 2023 card's is fixed, and a 2017 card has
     * none.
     */
    AUTHORITY(6);

    private static final PrintedForm[] ALL = values();

    private final int code;

    PrintedForm(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static PrintedForm of(int code) {
        for (PrintedForm member : ALL) {
            if (member.code == code) {
                return member;
            }
        }
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }
}
