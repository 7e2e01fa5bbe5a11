package cnid;

import java.util.Arrays;

/** GBK, GB 18030 and UTF-16 as cnid has them in every language, whatever the runtime's tables. */
public final class TextCodec {
    private TextCodec() { }

    /** The encoded bytes, with no terminator. */
    public static byte[] encode(String text, TextEncoding encoding, TextFlag... flags) {
        byte[] terminated = Native.textEncode(text, encoding.getCode(), TextFlag.bits(flags));
        int terminator = encoding == TextEncoding.UTF16 ? 2 : 1;
        byte[] encoded = Arrays.copyOf(terminated, terminated.length - terminator);
        Struct.wipe(terminated);
        return encoded;
    }

    /** The text of bytes in that encoding. */
    public static String decode(byte[] data, TextEncoding encoding, TextFlag... flags) {
        return Native.textDecode(data, encoding.getCode(), TextFlag.bits(flags));
    }
}
