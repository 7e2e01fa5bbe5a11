// Generated from cnid.h by `make header`.
package cnid;

/** The files that are read on request, and reading again. */
public enum ReadFlag {
    /** cnid_reader_read: also read the fingerprint records. They are never read otherwise. */
    FINGERPRINTS(0x1),
    /** cnid_reader_read: also read the appended addresses. */
    ADDRESSES(0x2),
    /** cnid_reader_read: also read the card management number. */
    MANAGEMENT(0x4),
    /**
     * cnid_reader_read: give the card that is on the reader, even if it was returned before.
     * It is for a "read card" button, or a retry.
     */
    AGAIN(0x100);

    private static final ReadFlag[] ALL = values();

    private final int code;

    ReadFlag(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static java.util.Set<ReadFlag> setOf(int bits) {
        java.util.Set<ReadFlag> members = java.util.EnumSet.noneOf(ReadFlag.class);
        for (ReadFlag member : ALL) {
            if ((bits & member.code) != 0) {
                members.add(member);
            }
        }
        return java.util.Collections.unmodifiableSet(members);
    }

    static int bits(ReadFlag[] flags) {
        int bits = 0;
        for (ReadFlag flag : flags) {
            bits |= flag.code;
        }
        return bits;
    }
}
