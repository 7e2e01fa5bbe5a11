// Generated from cnid.h by `make header`.
package cnid;

/** Whether a card is in date. */
public enum Validity {
    /** cnid_card_validity: the start or the end date is unreadable. */
    UNKNOWN(0),
    /** cnid_card_validity: in date. */
    VALID(1),
    /** cnid_card_validity: before the start date. */
    NOT_YET_VALID(2),
    /** cnid_card_validity: after the end date. */
    EXPIRED(3);

    private static final Validity[] ALL = values();

    private final int code;

    Validity(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static Validity of(int code) {
        for (Validity member : ALL) {
            if (member.code == code) {
                return member;
            }
        }
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }
}
