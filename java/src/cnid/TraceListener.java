package cnid;

/** Takes a reader's trace: a line for each command and each decision, with no personal data. */
public interface TraceListener {
    /** It is called on the thread that reads. An exception is dropped. */
    void onTrace(String line);
}
