// Generated from cnid.h by `make header`.
package cnid;

/** How text is converted. */
public enum TextFlag implements Coded {
    /** Write ? for a character that cannot be converted, instead of failing. */
    REPLACE(0x100);

    private static final TextFlag[] ALL = values();

    private final int code;

    TextFlag(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    @Override
    public int getCode() {
        return code;
    }

    static java.util.Set<TextFlag> setOf(int bits) {
        return Codes.setOf(ALL, bits);
    }
}
