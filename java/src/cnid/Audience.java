package cnid;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A watcher's listeners, and what it owes them. It outlasts a stop, and changes only as an event is
 * delivered, since a stop drops an event that is on its way.
 */
final class Audience {
    final Executor executor;
    final List<CardListener> listeners = new CopyOnWriteArrayList<>();
    /** Held while listeners run. */
    final Lock speaking = new ReentrantLock();
    /** The card whose lift is owed, or null. */
    volatile Visit visit;
    volatile boolean owesRecovery;

    Audience(Executor executor) {
        this.executor = executor;
    }

    /** One card's stay on the reader. */
    static final class Visit {
        final Object placement;
        volatile boolean isLifted;

        Visit(Object placement) {
            this.placement = placement;
        }
    }
}
