package cnid;

import java.util.Objects;

/**
 * Photos are decoded by the library that came with the reader. Pixels are RGB, with the top row
 * first and no padding.
 */
public final class Photo {
    /** In pixels. */
    public static final int WIDTH = Abi.PHOTO_WIDTH;
    /** In pixels. */
    public static final int HEIGHT = Abi.PHOTO_HEIGHT;
    /** The size of the pixels, in bytes. */
    public static final int PIXELS_SIZE = Abi.PHOTO_PIXELS_SIZE;
    /** The size of the BMP file, in bytes. */
    public static final int BMP_SIZE = Abi.PHOTO_BMP_SIZE;

    private Photo() { }

    /**
     * Decodes {@link Chip#getPhoto} with the vendor's library at that path. A simulated card's
     * photo gives a grey figure.
     */
    public static byte[] decode(byte[] wlt, String library, DecoderFlag... flags) {
        return decode(wlt, library, 0, flags);
    }

    /** The same, for a decoder that wants a vendor's code as its argument {@code save}. */
    public static byte[] decode(byte[] wlt, String library, int save, DecoderFlag... flags) {
        return Native.photoDecode(wlt, library, save, DecoderFlag.bits(flags));
    }

    /** The same, for a decoder that has a Java interface, as on Android. */
    public static byte[] decode(byte[] wlt, PhotoDecoder decoder, DecoderFlag... flags) {
        Callbacks callbacks = new Callbacks(null, Objects.requireNonNull(decoder, "decoder"));
        try {
            return Native.photoDecodeCallback(wlt, callbacks, DecoderFlag.bits(flags));
        } catch (CnidException failure) {
            throw callbacks.explained(failure);
        }
    }

    /** A BMP file of the pixels, which {@code ImageIO} and {@code BitmapFactory} open. */
    public static byte[] toBmp(byte[] pixels) {
        return Native.photoBmp(pixels);
    }
}
