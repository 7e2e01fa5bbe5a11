// Generated from cnid.h by `make header`.
package cnid;

/** How a photo decoder works. */
public enum DecoderFlag {
    /** The photo decoder writes blue first. Try this if faces come out blue. */
    BGR(0x1),
    /** The photo decoder writes the top row first. Try this if faces come out upside down. */
    TOP_DOWN(0x2),
    /**
     * Allows a photo decoder that works on files. It gets a new private folder, which is gone
     * when the call returns. Without this flag such a decoder is CNID_ERR_LIBRARY.
     */
    FILES(0x4),
    /**
     * Runs the photo decoder in cnid-host, a process of its own, so that its crash, exit or
     * hang is CNID_ERR_DECODER. Its current folder is then the library's.
     */
    ISOLATED(0x8);

    private static final DecoderFlag[] ALL = values();

    private final int code;

    DecoderFlag(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static java.util.Set<DecoderFlag> setOf(int bits) {
        java.util.Set<DecoderFlag> members = java.util.EnumSet.noneOf(DecoderFlag.class);
        for (DecoderFlag member : ALL) {
            if ((bits & member.code) != 0) {
                members.add(member);
            }
        }
        return java.util.Collections.unmodifiableSet(members);
    }

    static int bits(DecoderFlag[] flags) {
        int bits = 0;
        for (DecoderFlag flag : flags) {
            bits |= flag.code;
        }
        return bits;
    }
}
