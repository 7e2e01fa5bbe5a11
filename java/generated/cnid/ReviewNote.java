// Generated from cnid.h by `make header`.
package cnid;

/** What the review of a card found. */
public enum ReviewNote {
    /** cnid_card_review: the term does not fit the kind of card and the age on the start date. */
    TERM(0x1),
    /**
     * cnid_card_review: the English name, address, authority or issue count is blank or
     * misshapen; a pass does not fit its permit; or a foreign number has sequence 000 or the
     * country China.
     */
    FIELD(0x2);

    private static final ReviewNote[] ALL = values();

    private final int code;

    ReviewNote(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static java.util.Set<ReviewNote> setOf(int bits) {
        java.util.Set<ReviewNote> members = java.util.EnumSet.noneOf(ReviewNote.class);
        for (ReviewNote member : ALL) {
            if ((bits & member.code) != 0) {
                members.add(member);
            }
        }
        return java.util.Collections.unmodifiableSet(members);
    }

    static int bits(ReviewNote[] flags) {
        int bits = 0;
        for (ReviewNote flag : flags) {
            bits |= flag.code;
        }
        return bits;
    }
}
