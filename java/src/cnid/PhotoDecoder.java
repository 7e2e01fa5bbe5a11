package cnid;

/** Your own call of a vendor's decoder. It also gets a simulated photo, which crashes real ones. */
public interface PhotoDecoder {
    /**
     * Fills {@code pixels}, which has exactly {@link Photo#PIXELS_SIZE} bytes, and returns 1 for
     * success. Native code may write past the end, so give it a larger array and copy from that.
     * Both arrays are wiped afterwards.
     */
    int unpack(byte[] wlt, byte[] pixels) throws Exception;
}
