// Generated from cnid.h by `make header`.
package cnid;

/** What the review of a card found. */
public enum ReviewNote implements Coded {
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
    @Override
    public int getCode() {
        return code;
    }

    static java.util.Set<ReviewNote> setOf(int bits) {
        return Codes.setOf(ALL, bits);
    }
}
