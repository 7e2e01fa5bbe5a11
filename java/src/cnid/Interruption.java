package cnid;

import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.spi.AbstractInterruptibleChannel;

/**
 * Hears of {@link Thread#interrupt} while its thread is in native code. Posing as a channel is the
 * only public way to do that without polling.
 */
final class Interruption extends AbstractInterruptibleChannel {
    private final Runnable action;

    /** The action runs on the interrupting thread, which holds a lock of the interrupted one. */
    Interruption(Runnable action) {
        this.action = action;
    }

    void watch() {
        begin();
    }

    /** A real channel in a user's code takes this one's place. Android 5 needs the calls paired. */
    void watchAgain() {
        stopWatching();
        watch();
    }

    /** The thread stays interrupted. */
    void stopWatching() {
        try {
            end(true);
        } catch (AsynchronousCloseException expected) {
            // The call that was watched has its own result.
        }
    }

    @Override
    protected void implCloseChannel() {
        action.run();
    }
}
