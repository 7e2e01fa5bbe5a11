package cnid;

/** What a fingerprint record says of itself. */
public final class Fingerprint {
    private final Struct struct;

    Fingerprint(byte[] bytes) {
        struct = new Struct(bytes);
    }

    /** 11-15 right thumb to little finger, 16-20 left, 97-99 not known. */
    public int getFinger() {
        return struct.getInt(Abi.FINGERPRINT_FINGER);
    }

    /** 1 registered, 2 failed, 3 not registered. */
    public int getResult() {
        return struct.getInt(Abi.FINGERPRINT_RESULT);
    }

    /** The quality that was measured at registration. */
    public int getQuality() {
        return struct.getInt(Abi.FINGERPRINT_QUALITY);
    }
}
