// Generated from cnid.h by `make header`.
package cnid;

/** The language of a message. */
public enum Lang {
    /** Messages in English. */
    EN(0),
    /** Messages in Simplified Chinese. */
    ZH(1);

    private static final Lang[] ALL = values();

    private final int code;

    Lang(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static Lang of(int code) {
        for (Lang member : ALL) {
            if (member.code == code) {
                return member;
            }
        }
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }
}
