// Generated from cnid.h by `make header`.
package cnid;

/** The readers to list. With no flag, all are. */
public enum ListFlag {
    /** cnid_reader_list: PC/SC readers. */
    PCSC(0x1),
    /** cnid_reader_list: serial ports, whatever is behind them. */
    SERIAL(0x2),
    /** cnid_reader_list: USB readers with a known id, on Linux. */
    USB(0x8),
    /** cnid_reader_list: HID readers with a known id. */
    HID(0x10);

    private static final ListFlag[] ALL = values();

    private final int code;

    ListFlag(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static java.util.Set<ListFlag> setOf(int bits) {
        java.util.Set<ListFlag> members = java.util.EnumSet.noneOf(ListFlag.class);
        for (ListFlag member : ALL) {
            if ((bits & member.code) != 0) {
                members.add(member);
            }
        }
        return java.util.Collections.unmodifiableSet(members);
    }

    static int bits(ListFlag[] flags) {
        int bits = 0;
        for (ListFlag flag : flags) {
            bits |= flag.code;
        }
        return bits;
    }
}
