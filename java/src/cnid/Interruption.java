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

    /** Call it again after a user's code, since a real channel there takes this one's place. */
    void watch() {
        begin();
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
