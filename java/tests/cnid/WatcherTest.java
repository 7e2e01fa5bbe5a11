package cnid;

import static cnid.Support.PATIENCE_MILLIS;
import static cnid.Support.ROUNDS;
import static cnid.Support.await;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

import cnid.Support.Job;
import org.junit.After;
import org.junit.Test;

public class WatcherTest implements CardListener {
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private final ExecutorService pool = Executors.newFixedThreadPool(4);
    private final Reader sim = Reader.open("sim:resident?poll=1");

    @Override
    public void onCardRead(CardReading reading) {
        events.add(reading.getCard().getKind().name());
    }

    @Override
    public void onCardLifted() {
        events.add("lifted");
    }

    @Override
    public void onFault(CnidException failure) {
        events.add(failure.getStatus().name());
    }

    @Override
    public void onRecovered() {
        events.add("recovered");
    }

    @After
    public void tidy() {
        sim.close();
        pool.shutdownNow();
    }

    private CardWatcher started(CardWatcher watcher) {
        watcher.addListener(this);
        watcher.start();
        return watcher;
    }

    private static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
        T item = queue.poll(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        assertNotNull(item);
        return item;
    }

    private void expect(String... names) throws InterruptedException {
        for (String name : names) {
            assertEquals(name, next(events));
        }
    }

    private String placeNext(int round) {
        CardKind kind = CardKind.values()[(round + 1) % CardKind.values().length];
        sim.simPlace(Chip.specimen(kind));
        return kind.name();
    }

    @Test
    public void aLiftComesBeforeTheNextCardAlsoAcrossAStop() throws Exception {
        try (CardWatcher watcher = started(new CardWatcher(sim, pool))) {
            expect("RESIDENT");
            for (int round = 0; round < ROUNDS; round++) {
                if (round % 2 == 0) {
                    watcher.stop();
                    assertFalse(watcher.isRunning());
                    watcher.start();
                }
                expect("lifted", placeNext(round));
            }
        }
    }

    @Test
    public void aQuickSwapIsSeenOnAReaderThatCannotFollowACard() throws Exception {
        FakeSam sam = new FakeSam();
        try (Reader reader = Reader.openLink(sam, "poll=20")) {
            started(new CardWatcher(reader, pool));
            expect("RESIDENT");
            sam.card = Chip.specimen(CardKind.HMT_PERMIT);
            expect("lifted", "HMT_PERMIT");
        }
    }

    @Test
    public void nothingComesAfterAStopAndTheReaderIsFree() throws Exception {
        for (int round = 0; round < ROUNDS; round++) {
            Executor executor = round % 2 == 0 ? pool : Runnable::run;
            placeNext(round);
            CardWatcher watcher = started(new CardWatcher(sim, executor));
            java.util.concurrent.locks.LockSupport.parkNanos(round * 10_000L);
            watcher.stop();
            events.clear();
            sim.checkSam();
            assertNull(events.poll(2, TimeUnit.MILLISECONDS));
        }
    }

    @Test
    public void anEventThatIsStillQueuedIsDroppedButALiftStaysOwed() throws Exception {
        BlockingQueue<Runnable> window = new LinkedBlockingQueue<>();
        try (CardWatcher watcher = started(new CardWatcher(sim, window::add))) {
            next(window).run();
            expect("RESIDENT");
            sim.simLift();
            Runnable queued = next(window);
            watcher.stop();
            queued.run();
            assertNull(events.poll());
            watcher.start();
            next(window).run();
            expect("lifted");
        }
    }

    @Test
    public void nothingIsReadWhileAListenerRunsAndAStopWaitsForIt() throws Exception {
        CountDownLatch release = new CountDownLatch(1);
        AtomicInteger commands = new AtomicInteger();
        sim.setTrace(line -> commands.incrementAndGet());
        CardWatcher watcher = new CardWatcher(sim, pool);
        watcher.addListener(this);
        watcher.addListener(reading -> {
            events.add("slow");
            await(release);
            events.add("done");
        });
        watcher.start();
        expect("RESIDENT", "slow");
        int before = commands.get();
        placeNext(0);
        Job<Boolean> stop = new Job<>(() -> {
            watcher.close();
            return events.add("stopped");
        });
        assertNull(events.poll(100, TimeUnit.MILLISECONDS));
        assertEquals(before, commands.get());
        release.countDown();
        assertTrue(stop.result());
        expect("done", "stopped");
        assertThrows(IllegalStateException.class, watcher::start);
    }

    @Test
    public void aListenerMayStopAndStartOnAnyExecutor() throws Exception {
        Executor waits = task -> {
            try {
                pool.submit(task).get();
            } catch (Exception failure) {
                throw new IllegalStateException(failure);
            }
        };
        for (Executor executor : new Executor[] {pool, Runnable::run, waits}) {
            AtomicInteger cards = new AtomicInteger();
            CardWatcher watcher = new CardWatcher("sim:resident?poll=1", executor);
            watcher.addListener(this);
            watcher.addListener(reading -> {
                watcher.stop();
                events.add("stopped");
                if (cards.incrementAndGet() < ROUNDS) {
                    watcher.start();
                }
            });
            watcher.start();
            expect("RESIDENT", "stopped");
            // A reader that is opened again cannot know that the card is the same.
            for (int round = 1; round < ROUNDS; round++) {
                expect("lifted", "RESIDENT", "stopped");
            }
            assertFalse(watcher.isRunning());
        }
    }

    @Test
    public void twoWatchersListenersMayStopEachOther() throws Exception {
        CountDownLatch both = new CountDownLatch(2);
        CardWatcher[] pair = {new CardWatcher(sim, pool), new CardWatcher("sim:hmt-permit", pool)};
        for (CardWatcher watcher : pair) {
            watcher.addListener(reading -> {
                both.countDown();
                await(both);
                pair[watcher == pair[0] ? 1 : 0].close();
                events.add("stopped");
            });
            watcher.start();
        }
        expect("stopped", "stopped");
    }

    @Test
    public void againDoesNotRepeatACardWhoseLiftIsOwed() throws Exception {
        try (CardWatcher watcher = started(new CardWatcher(sim, pool, ReadFlag.AGAIN))) {
            expect("RESIDENT");
            watcher.stop();
            watcher.start();
            assertNull(events.poll(Watch.SLICE_MILLIS * 3 / 2, TimeUnit.MILLISECONDS));
        }
    }

    @Test
    public void aFaultIsToldOnceAndThenItsEnd() throws Exception {
        AtomicInteger failures = new AtomicInteger();
        CountDownLatch mended = new CountDownLatch(1);
        try (Reader reader = Reader.openLink(new FakeSam() {
            @Override
            public void write(byte[] data) throws IOException {
                if (mended.getCount() > 0) {
                    failures.incrementAndGet();
                    throw new IOException();
                }
                super.write(data);
            }
        }, "poll=60000")) {
            started(new CardWatcher(reader, pool));
            expect("IO");
            for (int told = failures.get(); failures.get() < told + 4;) {
                assertNull(events.poll(20, TimeUnit.MILLISECONDS));
            }
            mended.countDown();
            expect("recovered", "RESIDENT");
        }
    }

    @Test
    public void anAddressThatDoesNotOpenIsAFault() throws Exception {
        try (CardWatcher watcher = started(new CardWatcher("nowhere", pool))) {
            expect("ADDRESS");
            assertTrue(watcher.isRunning());
        }
    }

    @Test
    public void aListenerThatThrowsStopsNeitherTheOthersNorTheWatcher() throws Exception {
        CardWatcher watcher = new CardWatcher(sim, Runnable::run);
        watcher.addListener(reading -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, it) -> events.add(it.getMessage()));
            Thread.currentThread().interrupt();
            throw new IllegalStateException("thrown");
        });
        started(watcher);
        expect("thrown", "RESIDENT");
        expect("lifted", "thrown", placeNext(0));
        watcher.close();
    }

    @Test
    public void aClosedReaderOrARefusingExecutorStopsIt() throws Exception {
        CardWatcher watcher = started(new CardWatcher(sim, pool));
        expect("RESIDENT");
        sim.close();
        assertFalse(watcher.isRunning());
        BlockingQueue<Thread> refused = new LinkedBlockingQueue<>();
        CardWatcher orphan = started(new CardWatcher("sim:resident", task -> {
            refused.add(Thread.currentThread());
            throw new java.util.concurrent.RejectedExecutionException();
        }));
        next(refused).join(PATIENCE_MILLIS);
        assertFalse(orphan.isRunning());
        assertNull(events.poll());
    }
}
