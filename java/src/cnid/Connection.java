package cnid;

/**
 * Runs one call at a time on a native reader, and decides which call a cancel belongs to. No native
 * cancel is left pending between calls, and no call meets a reader that has been freed.
 */
final class Connection {
    /** A cancelled call may be stuck in a link that waits for the very thread that follows it. */
    private static final long TAKEOVER_NANOS = 10_000_000_000L;

    final Callbacks callbacks;

    private final Object gate = new Object();
    private long handle;
    private Turn running;
    private boolean owesCancel;
    private boolean isClosing;

    Connection(long handle, Callbacks callbacks) {
        this.handle = handle;
        this.callbacks = callbacks;
    }

    boolean isClosed() {
        synchronized (gate) {
            return isClosing;
        }
    }

    <T> T run(Turn turn, Call<T> call) {
        Interruption interruption = new Interruption(() -> cancel(turn));
        interruption.watch();
        try {
            long reader = begin(turn);
            Status status = Status.OK;
            try {
                callbacks.begin(interruption);
                return call.on(reader);
            } catch (CnidException failure) {
                // A link that the cancel broke is not at fault.
                status = failure.getStatus() == Status.IO && turn.isCancelled
                        ? Status.CANCELLED : failure.getStatus();
                throw status == Status.CANCELLED ? cancelled() : callbacks.explained(failure);
            } finally {
                end(turn, status);
            }
        } finally {
            interruption.stopWatching();
        }
    }

    /** For the calls that may overlap a read, and that do not wait. */
    <T> T runAside(Call<T> call) {
        synchronized (gate) {
            if (isClosing) {
                throw cancelled();
            }
            return call.on(handle);
        }
    }

    /** Ends the call under way, or else the next. */
    void cancel() {
        synchronized (gate) {
            owesCancel = true;
            if (running != null) {
                cancel(running);
            }
        }
    }

    /** Ends that call, even if it has not begun, and no other. */
    void cancel(Turn turn) {
        synchronized (gate) {
            if (!turn.isCancelled) {
                turn.isCancelled = true;
                if (turn == running) {
                    Native.readerCancel(handle);
                }
                gate.notifyAll();
            }
        }
    }

    /** Refuses further calls, and cancels the one under way. */
    void beginClosing() {
        synchronized (gate) {
            isClosing = true;
            if (running == null) {
                free();
            } else {
                cancel(running);
            }
            gate.notifyAll();
        }
    }

    /** From inside a callback it returns at once, and the reader is freed as that call ends. */
    void awaitClosed() {
        boolean wasInterrupted = false;
        synchronized (gate) {
            while (running != null && running.thread != Thread.currentThread()) {
                wasInterrupted |= pause(0);
            }
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private long begin(Turn turn) {
        long deadline = System.nanoTime() + TAKEOVER_NANOS;
        boolean wasInterrupted = false;
        try {
            synchronized (gate) {
                while (running != null && !isClosing && !turn.isCancelled && !wasInterrupted) {
                    long left = deadline - System.nanoTime();
                    if (!running.isCancelled || running.thread == turn.thread || left <= 0) {
                        throw CnidException.own(Status.BUSY, null);
                    }
                    wasInterrupted = pause(left / 1_000_000 + 1);
                }
                if (isClosing || turn.isCancelled || wasInterrupted) {
                    throw cancelled();
                }
                if (owesCancel) {
                    owesCancel = false;
                    throw cancelled();
                }
                running = turn;
                return handle;
            }
        } finally {
            // Never while holding the gate, which an interrupting thread may be waiting for.
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void end(Turn turn, Status status) {
        synchronized (gate) {
            running = null;
            gate.notifyAll();
            // A cancel that came too late for its call ends the next.
            owesCancel &= status != Status.CANCELLED;
            callbacks.begin(null);
            if (isClosing) {
                free();
            } else if (turn.isCancelled) {
                useUpCancel();
            }
        }
    }

    /** Cancels do not add up, so after one more there is one, which a call uses up with no I/O. */
    private void useUpCancel() {
        Native.readerCancel(handle);
        try {
            Native.readerWaitLifted(handle, callbacks, 0);
        } catch (CnidException expected) {
            // It is CANCELLED.
        }
    }

    private void free() {
        long reader = handle;
        handle = 0;
        Native.readerClose(reader, callbacks);
    }

    /** Returns whether it was interrupted. */
    private boolean pause(long millis) {
        try {
            gate.wait(millis);
            return false;
        } catch (InterruptedException interrupted) {
            return true;
        }
    }

    private CnidException cancelled() {
        if (isClosed()) {
            return new CnidException(Status.CANCELLED, "The reader was closed.", "读卡器已关闭。", -1);
        }
        return CnidException.own(Status.CANCELLED, null);
    }

    interface Call<T> {
        T on(long reader);
    }

    /** One call, made on the thread that will run it. */
    static final class Turn {
        private final Thread thread = Thread.currentThread();
        private volatile boolean isCancelled;
    }
}
