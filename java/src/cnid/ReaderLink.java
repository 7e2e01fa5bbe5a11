package cnid;

import java.io.IOException;

/**
 * Your own link to a security module. It is called on the thread that reads. An exception becomes
 * the cause of a failure with the status IO. The arrays are wiped after each call.
 */
public interface ReaderLink {
    /** Sends all of the bytes. */
    void write(byte[] data) throws IOException;

    /**
     * Returns how many bytes came, as soon as there are any; 0 once the time is up. A timeout of 0
     * does not wait.
     */
    int read(byte[] buffer, int timeoutMillis) throws IOException;
}
