// Generated from cnid.h by `make header`.
package cnid;

/** The fields of a Legacy that lost a character. */
public enum LossyField {
    /** cnid_legacy.lossy: a character of `name` became ?. */
    NAME(0x1),
    /** cnid_legacy.lossy: the same for `nation`. */
    NATION(0x2),
    /** cnid_legacy.lossy: the same for `birth`. */
    BIRTH(0x4),
    /** cnid_legacy.lossy: the same for `valid_from`. */
    VALID_FROM(0x8),
    /** cnid_legacy.lossy: the same for `valid_to`. */
    VALID_TO(0x10),
    /** cnid_legacy.lossy: the same for `number`. */
    NUMBER(0x20),
    /** cnid_legacy.lossy: the same for `address`. */
    ADDRESS(0x40),
    /** cnid_legacy.lossy: the same for `authority`. */
    AUTHORITY(0x80),
    /** cnid_legacy.lossy: the same for `english_name`. */
    ENGLISH_NAME(0x100),
    /** cnid_legacy.lossy: the same for `pass_number`. */
    PASS_NUMBER(0x200),
    /** cnid_legacy.lossy: the same for `previous_number`. */
    PREVIOUS_NUMBER(0x400);

    private static final LossyField[] ALL = values();

    private final int code;

    LossyField(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static java.util.Set<LossyField> setOf(int bits) {
        java.util.Set<LossyField> members = java.util.EnumSet.noneOf(LossyField.class);
        for (LossyField member : ALL) {
            if ((bits & member.code) != 0) {
                members.add(member);
            }
        }
        return java.util.Collections.unmodifiableSet(members);
    }

    static int bits(LossyField[] flags) {
        int bits = 0;
        for (LossyField flag : flags) {
            bits |= flag.code;
        }
        return bits;
    }
}
