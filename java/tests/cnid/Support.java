package cnid;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

import org.junit.function.ThrowingRunnable;

final class Support {
    /** Only a failing test waits it out. */
    static final long PATIENCE_MILLIS = 30_000;
    /** How often a race is run. */
    static final int ROUNDS = 200;
    static final String NUMBER = "11010519491231002X";

    private Support() { }

    static CnidException fails(Status expected, ThrowingRunnable call) {
        CnidException failure = assertThrows(CnidException.class, call);
        assertEquals(failure.getMessage(), expected, failure.getStatus());
        return failure;
    }

    static Status statusOf(Runnable call) {
        try {
            call.run();
            return Status.OK;
        } catch (CnidException failure) {
            return failure.getStatus();
        }
    }

    static Card specimen(CardKind kind) {
        return Card.parse(Chip.specimen(kind).getText());
    }

    static String fixture(String name) {
        return System.getProperty("cnid.fixtures") + "/" + name;
    }

    static boolean isAndroid() {
        return Boolean.getBoolean("cnid.android");
    }

    static void await(CountDownLatch latch) {
        try {
            assertTrue(latch.await(PATIENCE_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }

    /** A call on a thread of its own. */
    static final class Job<T> extends FutureTask<T> {
        final Thread thread = new Thread(this);

        Job(Callable<T> call) {
            super(call);
            thread.setDaemon(true);
            thread.start();
        }

        T result() throws Exception {
            return get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        }
    }
}
