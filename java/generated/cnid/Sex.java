// Generated from cnid.h by `make header`.
package cnid;

/** The holder's sex. */
public enum Sex {
    /** Sex (GB/T 2261.1): unknown, or a code that the standard lacks. */
    UNKNOWN(0),
    /** Sex: male. */
    MALE(1),
    /** Sex: female. */
    FEMALE(2),
    /** Sex: not stated. */
    UNSTATED(9);

    private static final Sex[] ALL = values();

    private final int code;

    Sex(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static Sex of(int code) {
        for (Sex member : ALL) {
            if (member.code == code) {
                return member;
            }
        }
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }
}
