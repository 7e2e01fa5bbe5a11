package cnid;

import java.util.Arrays;

/** What the native library calls, by these names. Nothing that a user's code throws gets past it. */
final class Callbacks {
    private static final int FAILED = -1;

    volatile TraceListener trace;

    private final ReaderLink link;
    private final PhotoDecoder decoder;
    /** Of the call under way, if it is a reader's. */
    private Interruption interruption;
    private Throwable caught;

    Callbacks(ReaderLink link, PhotoDecoder decoder) {
        this.link = link;
        this.decoder = decoder;
    }

    /** The failure of the call that has just ended, with what a callback threw as its cause. */
    CnidException explained(CnidException failure) {
        Status status = failure.getStatus();
        if (caught != null && (status == Status.IO || status == Status.DECODER)) {
            failure.initCause(caught);
        }
        return failure;
    }

    void begin(Interruption next) {
        interruption = next;
        caught = null;
    }

    int write(byte[] data) {
        return guarded(() -> {
            link.write(data);
            return 0;
        });
    }

    int read(byte[] buffer, int timeoutMillis) {
        int count = guarded(() -> link.read(buffer, timeoutMillis));
        boolean isPossible = count >= 0 && count <= buffer.length;
        // The native side takes and wipes the rest.
        Arrays.fill(buffer, isPossible ? count : 0, buffer.length, (byte) 0);
        return isPossible ? count : FAILED;
    }

    int trace(String line) {
        Throwable earlier = caught;
        TraceListener listener = trace;
        guarded(() -> {
            listener.onTrace(line);
            return 0;
        });
        // A log that fails must not cost the holder a read.
        caught = earlier;
        return 0;
    }

    int unpack(byte[] wlt, byte[] pixels) {
        int verdict = guarded(() -> decoder.unpack(wlt, pixels));
        Struct.wipe(wlt);
        return verdict;
    }

    private int guarded(Work work) {
        try {
            return work.run();
        } catch (Throwable thrown) {
            if (thrown instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            caught = thrown;
            return FAILED;
        } finally {
            if (interruption != null) {
                interruption.watchAgain();
            }
        }
    }

    private interface Work {
        int run() throws Exception;
    }
}
