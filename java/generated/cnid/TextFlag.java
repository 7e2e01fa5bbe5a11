// Generated from cnid.h by `make header`.
package cnid;

/** How text is converted. */
public enum TextFlag {
    /** Write ? for a character that cannot be converted, instead of failing. */
    REPLACE(0x100);

    private static final TextFlag[] ALL = values();

    private final int code;

    TextFlag(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static java.util.Set<TextFlag> setOf(int bits) {
        java.util.Set<TextFlag> members = java.util.EnumSet.noneOf(TextFlag.class);
        for (TextFlag member : ALL) {
            if ((bits & member.code) != 0) {
                members.add(member);
            }
        }
        return java.util.Collections.unmodifiableSet(members);
    }

    static int bits(TextFlag[] flags) {
        int bits = 0;
        for (TextFlag flag : flags) {
            bits |= flag.code;
        }
        return bits;
    }
}
