// Generated from cnid.h by `make header`.
package cnid;

/** The kinds of number. */
public enum NumberKind {
    /** cnid_number.kind: a citizen's 18 digits (GB 11643). */
    CITIZEN(1),
    /** cnid_number.kind: a residence permit's 18 digits, with province 81, 82 or 83. */
    HMT_RESIDENT(2),
    /** cnid_number.kind: a 2023 foreign card's 18 digits, which start with 9. */
    FOREIGN(3),
    /**
     * cnid_number.kind: an earlier foreign card's three letters, or Germany's D&lt;&lt;, and
     * 12 digits.
     */
    FOREIGN_OLD(4),
    /** cnid_number.kind: a first-generation number of 15 digits. */
    CITIZEN_15(5);

    private static final NumberKind[] ALL = values();

    private final int code;

    NumberKind(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static NumberKind of(int code) {
        for (NumberKind member : ALL) {
            if (member.code == code) {
                return member;
            }
        }
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }
}
