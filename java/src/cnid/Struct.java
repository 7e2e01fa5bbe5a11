package cnid;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The bytes of a struct of cnid.h. Every supported processor is little-endian. */
final class Struct {
    final byte[] bytes;

    Struct(byte[] bytes) {
        this.bytes = bytes;
    }

    static void wipe(byte[] bytes) {
        Arrays.fill(bytes, (byte) 0);
    }

    int getInt(Field field) {
        int value = 0;
        for (int i = 3; i >= 0; i--) {
            value = value << 8 | bytes[field.offset + i] & 0xFF;
        }
        return value;
    }

    void setInt(Field field, int value) {
        for (int i = 0; i < 4; i++) {
            bytes[field.offset + i] = (byte) (value >> 8 * i);
        }
    }

    String getText(Field field) {
        return new String(bytes, field.offset, lengthOf(field), StandardCharsets.UTF_8);
    }

    void setText(Field field, String value, String name) {
        String text = value == null ? "" : value;
        // getBytes would put a ? for half of a surrogate pair.
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw CnidException.own(Status.UTF8, name);
        }
        if (text.indexOf('\0') >= 0) {
            throw CnidException.own(Status.FIELD, name);
        }
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        if (encoded.length >= field.size) {
            throw CnidException.own(Status.FIELD_TOO_LONG, name);
        }
        System.arraycopy(Arrays.copyOf(encoded, field.size), 0, bytes, field.offset, field.size);
    }

    /** Up to the terminator. */
    byte[] getBytes(Field field) {
        return Arrays.copyOfRange(bytes, field.offset, field.offset + lengthOf(field));
    }

    byte[] getFile(Field field, Field length) {
        return Arrays.copyOfRange(bytes, field.offset, field.offset + getInt(length));
    }

    void setFile(Field field, Field length, byte[] file, String name) {
        if (file.length > field.size) {
            throw CnidException.own(Status.TOO_LONG, name);
        }
        System.arraycopy(file, 0, bytes, field.offset, file.length);
        setInt(length, file.length);
    }

    private int lengthOf(Field field) {
        int length = 0;
        while (length < field.size && bytes[field.offset + length] != 0) {
            length++;
        }
        return length;
    }
}
