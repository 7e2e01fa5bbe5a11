package cnid;

import static cnid.Support.ROUNDS;
import static cnid.Support.await;
import static cnid.Support.fails;
import static cnid.Support.statusOf;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.concurrent.CountDownLatch;

import cnid.Support.Job;
import org.junit.Test;

public class CancelTest {
    /** With this pause, only a cancel ends a wait in time. */
    private static Reader empty() {
        Reader reader = Reader.open("sim:resident?poll=60000");
        reader.simLift();
        return reader;
    }

    /** Returns once the read is under way. Its result also tells whether it stayed interrupted. */
    private static Job<String> waiting(Reader reader) {
        CountDownLatch begun = new CountDownLatch(1);
        reader.setTrace(line -> begun.countDown());
        Job<String> job = new Job<>(() -> statusOf(() -> reader.read(Reader.FOREVER)) + " " + Thread.interrupted());
        await(begun);
        return job;
    }

    @Test
    public void closingEndsAReadAndMayBeRepeatedFromAnyThread() throws Exception {
        for (int round = 0; round < ROUNDS; round++) {
            Reader reader = empty();
            Job<String> read = waiting(reader);
            Job<Status> other = new Job<>(() -> statusOf(reader::close));
            reader.close();
            assertEquals("CANCELLED false", read.result());
            assertEquals(Status.OK, other.result());
            reader.close();
            reader.cancel();
            assertTrue(fails(Status.CANCELLED, () -> reader.read(0)).getMessage().contains("closed"));
            fails(Status.CANCELLED, reader::simLift);
        }
    }

    @Test
    public void anInterruptEndsAReadAndTheNextTakesOver() throws Exception {
        try (Reader reader = empty()) {
            for (int round = 0; round < ROUNDS; round++) {
                Job<String> read = waiting(reader);
                fails(Status.BUSY, () -> reader.read(0));
                read.thread.interrupt();
                fails(Status.NO_CARD, () -> reader.read(0));
                assertEquals("CANCELLED true", read.result());
            }
        }
    }

    @Test
    public void aCancelEndsOneCallOnly() throws Exception {
        try (Reader reader = empty()) {
            for (int round = 0; round < ROUNDS; round++) {
                Job<String> read = waiting(reader);
                reader.cancel();
                fails(Status.NO_CARD, () -> reader.read(0));
                assertEquals("CANCELLED false", read.result());
            }
            reader.cancel();
            reader.cancel();
            fails(Status.CANCELLED, () -> reader.read(0));
            fails(Status.NO_CARD, () -> reader.read(0));
        }
    }

    @Test
    public void anInterruptAtAnyMomentLosesNoCardAndReachesNoOtherCall() throws Exception {
        for (int round = 0; round < ROUNDS; round++) {
            try (Reader reader = Reader.open("sim:resident?poll=1")) {
                Job<Status> read = new Job<>(() -> statusOf(() -> reader.read(Reader.FOREVER)));
                java.util.concurrent.locks.LockSupport.parkNanos(round * 5_000L);
                read.thread.interrupt();
                if (read.result() == Status.OK) {
                    fails(Status.NO_CARD, () -> reader.read(0));
                } else {
                    assertEquals(Status.CANCELLED, read.result());
                    assertEquals("测试甲", reader.read(Support.PATIENCE_MILLIS).getName());
                }
            }
        }
    }

    @Test
    public void anInterruptedThreadReadsNothing() {
        try (Reader reader = Reader.open("sim:resident")) {
            Thread.currentThread().interrupt();
            fails(Status.CANCELLED, () -> reader.read(0));
            assertTrue(Thread.interrupted());
            assertEquals("测试甲", reader.read(0).getName());
        }
    }

    @Test
    public void anInterruptIsHeardAfterALinkHasUsedAChannel() throws Exception {
        Pipe pipe = Pipe.open();
        CountDownLatch searched = new CountDownLatch(1);
        FakeSam sam = new FakeSam() {
            @Override
            public void write(byte[] data) throws IOException {
                pipe.sink().write(ByteBuffer.allocate(1));
                super.write(data);
            }
        };
        sam.card = null;
        try (Reader reader = Reader.openLink(sam, "poll=60000")) {
            reader.setTrace(line -> {
                if (line.contains("tracker")) {
                    searched.countDown();
                }
            });
            Job<Status> read = new Job<>(() -> statusOf(() -> reader.read(Reader.FOREVER)));
            await(searched);
            read.thread.interrupt();
            assertEquals(Status.CANCELLED, read.result());
        } finally {
            pipe.sink().close();
            pipe.source().close();
        }
    }

    @Test
    public void aCallbackMayCloseItsOwnReaderButNotReadFromIt() {
        Reader reader = Reader.open("sim:resident");
        Status[] nested = {null};
        reader.setTrace(line -> {
            if (nested[0] == null) {
                nested[0] = statusOf(() -> reader.read(0));
                reader.close();
            }
        });
        fails(Status.CANCELLED, () -> reader.read(Reader.FOREVER));
        assertEquals(Status.BUSY, nested[0]);
        assertFalse(Thread.interrupted());
    }
}
