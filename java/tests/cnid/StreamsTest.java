package cnid;

import static cnid.Support.PATIENCE_MILLIS;
import static cnid.Support.fails;
import static cnid.Support.statusOf;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;

import cnid.Support.Job;
import org.junit.Test;

public class StreamsTest {
    /** Answers in small pieces, until the other end hangs up. */
    private static boolean serve(ServerSocket server) throws IOException {
        FakeSam sam = new FakeSam();
        try (Socket socket = server.accept()) {
            socket.setTcpNoDelay(true);
            byte[] request = new byte[10];
            while (true) {
                new DataInputStream(socket.getInputStream()).readFully(request);
                byte[] reply = sam.reply(request);
                for (int at = 0; at < reply.length; at += 100) {
                    socket.getOutputStream().write(reply, at, Math.min(100, reply.length - at));
                }
            }
        } catch (EOFException hungUp) {
            return true;
        }
    }

    @Test
    public void aCardComesOverStreamsThatTimeOutAndNeverSayWhatIsAvailable() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Socket socket = new Socket(server.getInetAddress(), server.getLocalPort())) {
            Job<Boolean> served = new Job<>(() -> serve(server));
            socket.setSoTimeout(1);
            InputStream input = new FilterInputStream(socket.getInputStream()) {
                @Override
                public int available() {
                    return 0;
                }
            };
            Reader reader = Reader.openStreams(input, socket.getOutputStream(), "");
            assertEquals("测试甲", reader.read(PATIENCE_MILLIS).getName());
            reader.close();
            assertTrue(socket.isClosed() && served.result());
        }
    }

    @Test
    public void theEndOfAStreamIsAFailedLink() {
        InputStream ended = new ByteArrayInputStream(new byte[0]);
        try (Reader reader = Reader.openStreams(ended, new ByteArrayOutputStream(), "")) {
            assertTrue(fails(Status.IO, () -> reader.read(0)).getCause().getCause() instanceof EOFException);
        }
    }

    @Test
    public void closingEndsAWriteThatIsStuckAndTheThread() throws Exception {
        CountDownLatch stuck = new CountDownLatch(1);
        CountDownLatch closed = new CountDownLatch(1);
        OutputStream output = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                stuck.countDown();
                Support.await(closed);
                throw new IOException("closed");
            }

            @Override
            public void close() {
                closed.countDown();
            }
        };
        Thread[] pump = {null};
        CountDownLatch pumping = new CountDownLatch(4);
        Reader reader = Reader.openStreams(new InputStream() {
            @Override
            public int read() {
                throw new AssertionError();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                pump[0] = Thread.currentThread();
                pumping.countDown();
                if (pumping.getCount() % 2 == 0) {
                    throw new java.io.InterruptedIOException("a time limit, or the interrupt");
                }
                return 0;
            }
        }, output, "");
        Job<Status> read = new Job<>(() -> statusOf(() -> reader.read(0)));
        Support.await(stuck);
        Support.await(pumping);
        reader.close();
        assertEquals(Status.CANCELLED, read.result());
        pump[0].join(PATIENCE_MILLIS);
        assertEquals(Thread.State.TERMINATED, pump[0].getState());
    }
}
