// Generated from cnid.h by `make header`.
package cnid;

/** How a number is checked. */
public enum CheckFlag {
    /**
     * Take a number as people type and paste it: lower case, full-width forms, look-alikes of
     * X, spaces, hyphens, invisible marks, and a spreadsheet's quotes. O is never taken for 0.
     */
    LENIENT(0x100),
    /**
     * Admit first-generation numbers. Beware: the first 15 digits of a longer number often
     * pass.
     */
    ALLOW_15_DIGITS(0x200),
    /** Refuse a birth after today, in China. Nothing else in cnid reads the date. */
    REJECT_FUTURE(0x400);

    private static final CheckFlag[] ALL = values();

    private final int code;

    CheckFlag(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static java.util.Set<CheckFlag> setOf(int bits) {
        java.util.Set<CheckFlag> members = java.util.EnumSet.noneOf(CheckFlag.class);
        for (CheckFlag member : ALL) {
            if ((bits & member.code) != 0) {
                members.add(member);
            }
        }
        return java.util.Collections.unmodifiableSet(members);
    }

    static int bits(CheckFlag[] flags) {
        int bits = 0;
        for (CheckFlag flag : flags) {
            bits |= flag.code;
        }
        return bits;
    }
}
