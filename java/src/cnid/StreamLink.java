package cnid;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * A link over two streams. An input stream has no time limit, and its {@code available} cannot tell
 * silence from the end, so a thread of our own waits in it.
 */
final class StreamLink implements ReaderLink {
    private static final int PIECE = 4096;

    private final InputStream input;
    private final OutputStream output;
    private final Thread pump = new Thread(this::pump, "cnid link");
    /** The pump fills it only while {@code start == end}. */
    private final byte[] piece = new byte[PIECE];
    private int start;
    private int end;
    private Throwable failure;
    private volatile boolean isClosed;

    StreamLink(InputStream input, OutputStream output) {
        this.input = input;
        this.output = output;
    }

    void start() {
        pump.setDaemon(true);
        pump.start();
    }

    @Override
    public void write(byte[] data) throws IOException {
        output.write(data);
        output.flush();
    }

    @Override
    public synchronized int read(byte[] buffer, int timeoutMillis) throws IOException {
        if (start == end && failure == null && timeoutMillis > 0) {
            try {
                wait(timeoutMillis);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        if (start == end && failure != null) {
            throw new IOException("the input stream has ended", failure);
        }
        int count = Math.min(end - start, buffer.length);
        System.arraycopy(piece, start, buffer, 0, count);
        Arrays.fill(piece, start, start + count, (byte) 0);
        start += count;
        notifyAll();
        return count;
    }

    /** Closing is the only way to end a wait in most streams. */
    void close() {
        isClosed = true;
        pump.interrupt();
        // The input first: a buffered output may wait for a write that is stuck in their socket.
        for (Closeable stream : new Closeable[] {input, output}) {
            try {
                stream.close();
            } catch (IOException ignored) {
                // It is of no more use either way.
            }
        }
    }

    private void pump() {
        try {
            while (!isClosed) {
                handOver(receive());
            }
            fail(new EOFException());
        } catch (Throwable thrown) {
            fail(thrown);
        }
    }

    private int receive() throws IOException, InterruptedException {
        int count;
        try {
            count = input.read(piece, 0, PIECE);
        } catch (InterruptedIOException timeout) {
            count = 0;
        }
        if (count < 0) {
            throw new EOFException();
        }
        if (count == 0) {
            // Some serial ports' streams return at once with nothing.
            Thread.sleep(5);
        }
        return count;
    }

    private synchronized void handOver(int count) throws InterruptedException {
        start = 0;
        end = count;
        if (count > 0) {
            notifyAll();
        }
        while (start < end && !isClosed) {
            wait();
        }
    }

    private synchronized void fail(Throwable cause) {
        failure = cause;
        start = end;
        Struct.wipe(piece);
        notifyAll();
    }
}
