package cnid;

import cnid.Audience.Visit;
import cnid.Connection.Turn;

/** A watcher's thread, from one start to its stop. */
final class Watch {
    /** A wait hides a reader's fault until its time is up, so each is short. */
    static final long SLICE_MILLIS = 1000;

    private static final long PAUSE_AFTER_FAULT_MILLIS = 500;
    private static final int AGAIN = ReadFlag.AGAIN.getCode();
    private static final Runnable NOTHING = () -> { };

    private final String address;
    private final Audience audience;
    private final Courier courier;
    /** Held while the reader is in use, and never while a listener runs. */
    private final Object using = new Object();
    private volatile Reader reader;
    private volatile Turn turn;
    /** It may still be stopping, on another thread. */
    private volatile Watch previous;
    private int flags;
    private Status fault = Status.OK;

    /** It has either an address or a reader. */
    Watch(String address, Reader reader, int flags, Audience audience, Watch previous) {
        this.address = address;
        this.reader = reader;
        this.flags = flags;
        this.audience = audience;
        this.courier = new Courier(audience, reader);
        this.previous = previous;
    }

    void start() {
        Thread thread = new Thread(this::run, "cnid watcher");
        thread.setDaemon(true);
        thread.start();
    }

    boolean isOver() {
        return courier.isClosed();
    }

    /** It does not wait for the thread, which may be inside the executor or the caller. */
    void stop() {
        courier.close();
        Reader used = reader;
        Turn current = turn;
        if (used != null && current != null) {
            used.connection.cancel(current);
        }
        stopPrevious();
        synchronized (using) {
            if (address != null && reader != null) {
                reader.close();
            }
        }
        courier.awaitListeners();
    }

    private void stopPrevious() {
        Watch earlier = previous;
        if (earlier != null) {
            earlier.stop();
            previous = null;
        }
    }

    private void run() {
        try {
            stopPrevious();
            while (!isOver()) {
                // A listener on a direct executor may have left it set.
                Thread.interrupted();
                try {
                    step();
                } catch (CnidException failure) {
                    fail(failure);
                }
            }
        } finally {
            stop();
        }
    }

    private void step() {
        Visit visit = audience.visit;
        // A reader that was opened again, or has read another card, has lost sight of this one.
        if (visit != null && (visit.isLifted || reader == null || reader.placement != visit.placement)) {
            tellLift();
        } else if (reader == null) {
            use(() -> reader = Reader.open(address));
        } else if (visit != null && !audience.owesRecovery) {
            visit.isLifted = use(this::awaitLift);
            if (!visit.isLifted) {
                // Some readers show a quick swap only to a read.
                tellCard(use(() -> reader.readWithChip(turn, 0, flags & ~AGAIN)));
            }
        } else {
            // Also after a fault, so that a reader that cannot tell a lift is not stuck.
            tellCard(use(() -> reader.readWithChip(turn, SLICE_MILLIS, flags)));
        }
    }

    /** A stop either sees the new turn and cancels it, or is seen here. */
    private <T> T use(Work<T> work) {
        synchronized (using) {
            turn = new Turn();
            if (isOver()) {
                throw CnidException.own(Status.CANCELLED, null);
            }
            return work.run();
        }
    }

    private boolean awaitLift() {
        try {
            reader.waitLifted(turn, SLICE_MILLIS);
            return true;
        } catch (CnidException failure) {
            if (failure.getStatus() != Status.CARD_PRESENT) {
                throw failure;
            }
            return false;
        }
    }

    private void tellCard(CardReading reading) {
        Visit visit = new Visit(reader.placement);
        // Or a reader that cannot tell a lift would give this card for ever.
        flags &= ~AGAIN;
        recover();
        tellLift();
        courier.send(() -> audience.visit = visit, it -> it.onCardRead(reading), reading::close);
    }

    private void tellLift() {
        if (audience.visit != null) {
            courier.send(() -> audience.visit = null, CardListener::onCardLifted, NOTHING);
        }
    }

    private void recover() {
        fault = Status.OK;
        if (audience.owesRecovery) {
            courier.send(() -> audience.owesRecovery = false, CardListener::onRecovered, NOTHING);
        }
    }

    private void fail(CnidException failure) {
        Status status = failure.getStatus();
        if (status == Status.NO_CARD) {
            recover();
        } else if (status != Status.CANCELLED) {
            if (status != fault) {
                courier.send(() -> audience.owesRecovery = true, it -> it.onFault(failure), NOTHING);
            }
            fault = status;
            courier.pause(PAUSE_AFTER_FAULT_MILLIS);
        }
    }

    private interface Work<T> {
        T run();
    }
}
