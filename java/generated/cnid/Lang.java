// Generated from cnid.h by `make header`.
package cnid;

/** The language of a message. */
public enum Lang implements Coded {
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
    @Override
    public int getCode() {
        return code;
    }

    static Lang of(int code) {
        return Codes.find(ALL, code);
    }
}
