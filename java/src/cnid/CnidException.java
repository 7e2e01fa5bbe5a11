package cnid;

/** Why a call failed. It holds no personal data. */
public final class CnidException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The kind of failure. */
    private final Status status;
    /** The message in Chinese. */
    private final String chineseMessage;
    /** The SW3 byte, or -1. */
    private final int samByte;

    CnidException(Status status, String english, String chinese, int samByte) {
        super(english);
        this.status = status;
        this.chineseMessage = chinese;
        this.samByte = samByte;
    }

    /** A failure that the binding found by itself. {@code name} says where, and may be null. */
    static CnidException own(Status status, String name) {
        String english = Library.statusMessage(status, Lang.EN);
        String chinese = Library.statusMessage(status, Lang.ZH);
        if (status == Status.UTF8) {
            // The library would blame GBK, but from Java there is only one way to get here.
            english = "A string has half of a surrogate pair. Check where it was cut.";
            chinese = "字符串含有不成对的代理项，请检查是否被截断。";
        }
        if (name == null) {
            return new CnidException(status, english, chinese, -1);
        }
        return new CnidException(status, english + " (" + name + ")", chinese + "（" + name + "）", -1);
    }

    /** The kind of failure. */
    public Status getStatus() {
        return status;
    }

    /** The message in Simplified Chinese. */
    public String getChineseMessage() {
        return chineseMessage;
    }

    /** The SW3 byte if the security module reported the failure, else -1. */
    public int getSamByte() {
        return samByte;
    }
}
