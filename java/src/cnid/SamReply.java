package cnid;

/** A security module's reply, as places in the bytes that were parsed. */
public final class SamReply {
    private final Struct struct;

    SamReply(byte[] bytes) {
        struct = new Struct(bytes);
    }

    /** What the status bytes mean. */
    public Status getVerdict() {
        return Status.of(struct.getInt(Abi.SAM_REPLY_VERDICT));
    }

    /** The first status byte. */
    public int getSw1() {
        return struct.getInt(Abi.SAM_REPLY_SW1);
    }

    /** The second status byte. */
    public int getSw2() {
        return struct.getInt(Abi.SAM_REPLY_SW2);
    }

    /** The security module's own status byte. */
    public int getSw3() {
        return struct.getInt(Abi.SAM_REPLY_SW3);
    }

    /** Where the reply's data starts. */
    public int getDataOffset() {
        return struct.getInt(Abi.SAM_REPLY_DATA_OFFSET);
    }

    /** The length of the reply's data. */
    public int getDataLength() {
        return struct.getInt(Abi.SAM_REPLY_DATA_LEN);
    }

    /** The bytes up to the frame's end, which you can now drop. */
    public int getConsumed() {
        return struct.getInt(Abi.SAM_REPLY_CONSUMED);
    }
}
