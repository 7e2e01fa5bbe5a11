package cnid;

import java.util.Arrays;

/** The security module's frames, for a program that keeps its own I/O loop. */
public final class Sam {
    private Sam() { }

    /** The frame of a request. {@code command} and {@code parameter} are from 0 to 255. */
    public static byte[] build(int command, int parameter, byte... data) {
        if (((command | parameter) & ~0xFF) != 0) {
            throw CnidException.own(Status.ARGUMENT, "command, parameter");
        }
        return Native.samBuild(command, parameter, data);
    }

    /** Finds the first reply in the first {@code count} bytes. Null asks for more. */
    public static SamReply parse(byte[] data, int count) {
        byte[] all = data == null ? new byte[0] : data;
        if (count < 0 || count > all.length) {
            throw CnidException.own(Status.ARGUMENT, "count");
        }
        byte[] received = Arrays.copyOf(all, count);
        try {
            return new SamReply(Native.samParse(received));
        } catch (CnidException failure) {
            if (failure.getStatus() == Status.INCOMPLETE) {
                return null;
            }
            throw failure;
        } finally {
            Struct.wipe(received);
        }
    }
}
