package cnid;

/**
 * Hears a {@link CardWatcher}, one event at a time, on its executor. An exception goes to that
 * thread's handler of uncaught exceptions, which on Android ends the app. The watcher carries on.
 */
public interface CardListener {
    /**
     * A card was placed and read. Nothing is read until this returns. Work that you hand to another
     * thread may end after the lift, so check then that its card is still the one shown. All
     * listeners get the same reading, so only the last should close it.
     */
    void onCardRead(CardReading reading);

    /** The card that was read is gone. It always comes before the next card, also across a stop. */
    default void onCardLifted() { }

    /** The reader or a card failed. The watcher keeps trying, and tells each status once. */
    default void onFault(CnidException failure) { }

    /** The last fault is over. */
    default void onRecovered() { }
}
