// Generated from cnid.h by `make header`.
package cnid;

/** The encodings of TextCodec. */
public enum TextEncoding {
    /** Code page 936. Decoding also takes the rest of GB 18030. */
    GBK(1),
    /** GB 18030. */
    GB18030(2),
    /** UTF-16, little-endian as on Windows, with no byte-order mark added or removed. */
    UTF16(3);

    private static final TextEncoding[] ALL = values();

    private final int code;

    TextEncoding(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static TextEncoding of(int code) {
        for (TextEncoding member : ALL) {
            if (member.code == code) {
                return member;
            }
        }
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }
}
