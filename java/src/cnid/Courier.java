package cnid;

import java.util.concurrent.TimeUnit;

/** Carries events to the executor, from one start until it is closed. */
final class Courier {
    private static final ThreadLocal<Courier> IN_LISTENER = new ThreadLocal<>();

    private final Audience audience;
    /** The user's reader, whose closing ends the events too; or null. */
    private final Reader source;
    private volatile boolean isClosed;

    Courier(Audience audience, Reader source) {
        this.audience = audience;
        this.source = source;
    }

    boolean isClosed() {
        return isClosed || source != null && source.connection.isClosed();
    }

    synchronized void close() {
        isClosed = true;
        notifyAll();
    }

    /** Returns once no listener is running, unless that one may be waiting for the caller. */
    void awaitListeners() {
        boolean wasInterrupted = false;
        while (IN_LISTENER.get() == null && !isExiting()) {
            try {
                if (audience.speaking.tryLock(50, TimeUnit.MILLISECONDS)) {
                    audience.speaking.unlock();
                    break;
                }
            } catch (InterruptedException interrupted) {
                wasInterrupted = true;
            }
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** A listener that calls System.exit never returns, and a shutdown hook may close the watcher. */
    private static boolean isExiting() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException exiting) {
            return true;
        }
    }

    /** Ends early when it is closed. */
    synchronized void pause(long millis) {
        if (!isClosed) {
            nap(millis);
        }
    }

    /**
     * Returns once the listeners have run or it is closed, so events never queue up behind a busy
     * window. {@code told} runs first, unless it is closed, and {@code unheard} if no listener ran.
     */
    void send(Runnable told, Event event, Runnable unheard) {
        if (isClosed()) {
            unheard.run();
            return;
        }
        Delivery delivery = new Delivery(told, event, unheard);
        try {
            audience.executor.execute(delivery);
        } catch (RuntimeException refusal) {
            close();
        }
        synchronized (this) {
            // The user's reader does not say when it is closed.
            while (!delivery.isDone && !isClosed()) {
                nap(Watch.SLICE_MILLIS);
            }
        }
        // An executor that was shut down may never run it.
        if (delivery.claim()) {
            unheard.run();
        }
    }

    private void nap(long millis) {
        try {
            wait(millis);
        } catch (InterruptedException interrupted) {
            // Only a listener on a direct executor can have done it, and only a stop ends a watch.
        }
    }

    interface Event {
        void tell(CardListener listener);
    }

    private final class Delivery implements Runnable {
        private final Runnable told;
        private final Event event;
        private final Runnable unheard;
        private boolean isClaimed;
        private boolean isDone;

        Delivery(Runnable told, Event event, Runnable unheard) {
            this.told = told;
            this.event = event;
            this.unheard = unheard;
        }

        @Override
        public void run() {
            if (!claim()) {
                return;
            }
            try {
                if (!deliver()) {
                    unheard.run();
                }
            } finally {
                synchronized (Courier.this) {
                    isDone = true;
                    Courier.this.notifyAll();
                }
            }
        }

        /** True for only the first to ask. */
        synchronized boolean claim() {
            boolean isFirst = !isClaimed;
            isClaimed = true;
            return isFirst;
        }

        private boolean deliver() {
            boolean isHeard = false;
            audience.speaking.lock();
            try {
                if (isClosed()) {
                    return false;
                }
                told.run();
                for (CardListener listener : audience.listeners) {
                    if (!isClosed() && audience.listeners.contains(listener)) {
                        isHeard = true;
                        tell(listener);
                    }
                }
            } finally {
                audience.speaking.unlock();
            }
            return isHeard;
        }

        private void tell(CardListener listener) {
            Courier outer = IN_LISTENER.get();
            IN_LISTENER.set(Courier.this);
            try {
                event.tell(listener);
            } catch (Throwable thrown) {
                Thread thread = Thread.currentThread();
                thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
            } finally {
                IN_LISTENER.set(outer);
            }
        }
    }
}
