// Generated from cnid.h by `make header`.
package cnid;

/** The kinds of document. */
public enum CardKind {
    /** cnid_card.kind: the resident ID card (GA 490). */
    RESIDENT(1),
    /** cnid_card.kind: the Hong Kong, Macao and Taiwan residence permit, marker J. */
    HMT_PERMIT(2),
    /** cnid_card.kind: the 2017 foreign permanent resident card, marker I. */
    FOREIGN_2017(3),
    /** cnid_card.kind: the 2023 foreign permanent resident card, marker Y (GA 2102). */
    FOREIGN_2023(4);

    private static final CardKind[] ALL = values();

    private final int code;

    CardKind(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static CardKind of(int code) {
        for (CardKind member : ALL) {
            if (member.code == code) {
                return member;
            }
        }
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }
}
