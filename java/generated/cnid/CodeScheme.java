// Generated from cnid.h by `make header`.
package cnid;

/** The lists of document type codes. */
public enum CodeScheme {
    /** cnid_card_kind_code: the police's GA/T 2000.156. */
    POLICE(1),
    /** cnid_card_kind_code: UnionPay. */
    UNIONPAY(2),
    /** cnid_card_kind_code: NetsUnion. */
    NETSUNION(3);

    private static final CodeScheme[] ALL = values();

    private final int code;

    CodeScheme(int code) {
        this.code = code;
    }

    /** Its value in cnid.h, which never changes. */
    public int getCode() {
        return code;
    }

    static CodeScheme of(int code) {
        for (CodeScheme member : ALL) {
            if (member.code == code) {
                return member;
            }
        }
        // The native library is of this very release, so it gives no code that Java lacks.
        throw new IllegalStateException("cnid gave the unknown code " + code);
    }
}
