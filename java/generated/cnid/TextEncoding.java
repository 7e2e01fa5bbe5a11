// Generated from cnid.h by `make header`.
package cnid;

/** The encodings of TextCodec. */
public enum TextEncoding implements Coded {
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
    @Override
    public int getCode() {
        return code;
    }

    static TextEncoding of(int code) {
        return Codes.find(ALL, code);
    }
}
