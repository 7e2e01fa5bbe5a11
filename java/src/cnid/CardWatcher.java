package cnid;

import java.util.Objects;
import java.util.concurrent.Executor;

/**
 * Watches a reader on a daemon thread of its own, and tells its listeners on an executor, such as
 * {@code SwingUtilities::invokeLater} or {@code activity::runOnUiThread}. It stops by itself if
 * the executor refuses a task.
 */
public final class CardWatcher implements AutoCloseable {
    private final Object gate = new Object();
    private final Audience audience;
    private final String address;
    private final Reader reader;
    private final int flags;
    private Watch watch;
    private boolean isClosed;

    /**
     * Watches an address such as "auto:". The watcher opens the reader, tries again until it can,
     * and closes it when it stops.
     */
    public CardWatcher(String address, Executor executor, ReadFlag... flags) {
        this(Objects.requireNonNull(address, "address"), null, executor, flags);
    }

    /** Watches a reader that stays yours. Closing that reader stops the watcher. */
    public CardWatcher(Reader reader, Executor executor, ReadFlag... flags) {
        this(null, Objects.requireNonNull(reader, "reader"), executor, flags);
    }

    private CardWatcher(String address, Reader reader, Executor executor, ReadFlag[] flags) {
        this.audience = new Audience(Objects.requireNonNull(executor, "executor"));
        this.address = address;
        this.reader = reader;
        this.flags = ReadFlag.bits(flags);
    }

    /** Add your listeners before {@link #start}, or they may miss a card. */
    public void addListener(CardListener listener) {
        audience.listeners.add(Objects.requireNonNull(listener, "listener"));
    }

    /** The listener hears no later event. */
    public void removeListener(CardListener listener) {
        audience.listeners.remove(listener);
    }

    /** Whether it was started and has not stopped. */
    public boolean isRunning() {
        synchronized (gate) {
            return watch != null && !watch.isOver();
        }
    }

    /** Starts, unless it is running. After {@link #close} it throws IllegalStateException. */
    public void start() {
        synchronized (gate) {
            if (isClosed) {
                throw new IllegalStateException("the watcher is closed");
            }
            if (!isRunning()) {
                watch = new Watch(address, reader, flags, audience, watch);
                watch.start();
            }
        }
    }

    /**
     * Stops, and waits for the reader to be free. No listener starts after it returns, even for a
     * card that was already read. It also waits for a listener that is running, unless a listener or
     * a shutdown hook calls it.
     */
    public void stop() {
        Watch last;
        synchronized (gate) {
            last = watch;
        }
        if (last != null) {
            last.stop();
        }
    }

    /** Stops for good. */
    @Override
    public void close() {
        synchronized (gate) {
            isClosed = true;
        }
        stop();
    }
}
