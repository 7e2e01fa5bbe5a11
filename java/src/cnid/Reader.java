package cnid;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

import cnid.Connection.Turn;

/**
 * An open reader. Any thread may call any method at any time; while one call runs, another fails
 * with BUSY. {@link #cancel}, {@link #close} and {@link Thread#interrupt} end a call with CANCELLED,
 * and an interrupted thread stays interrupted. A call that follows a cancelled one waits for it to
 * end, and takes over.
 */
public final class Reader implements AutoCloseable {
    /** As a timeout: wait with no end. */
    public static final long FOREVER = Long.MAX_VALUE;

    private static final long LONGEST_MILLIS = 0xFFFF_FFFEL;

    final Connection connection;
    /** Another object after each read of a newly placed card. */
    volatile Object placement = new Object();

    private final StreamLink streams;

    private Reader(long handle, ReaderLink link, StreamLink streams) {
        this.connection = new Connection(handle, new Callbacks(link, null));
        this.streams = streams;
    }

    /** The addresses of the attached readers. Nothing is sent to them. */
    public static List<String> list(ListFlag... flags) {
        return Library.lines(Native.readerList(ListFlag.bits(flags)));
    }

    /**
     * Opens auto:, which suits most readers, or usb:, hid:, pcsc:NAME, serial:PORT, tcp:HOST:PORT,
     * sdk:LIBRARY or sim:KIND. On Android, open usb:?fd=N or hid:?fd=N.
     */
    public static Reader open(String address) {
        return new Reader(Native.readerOpen(address), null, null);
    }

    /** Opens a reader on a link that stays yours. {@code options} are an address's, or empty. */
    public static Reader openLink(ReaderLink link, String options) {
        Objects.requireNonNull(link, "link");
        return new Reader(Native.readerOpenCallbacks(options), link, null);
    }

    /**
     * Opens a reader on two streams, such as a Bluetooth socket's. It starts a thread that reads the
     * input, and closing the reader closes both streams, which must end a read that is waiting. A
     * file's stream may not, so open a serial port as serial:PORT. Once a stream has ended, every
     * call fails with IO: connect again, and open a new reader.
     */
    public static Reader openStreams(InputStream input, OutputStream output, String options) {
        StreamLink link = new StreamLink(
                Objects.requireNonNull(input, "input"), Objects.requireNonNull(output, "output"));
        Reader reader = new Reader(Native.readerOpenCallbacks(options), link, link);
        link.start();
        return reader;
    }

    /**
     * Waits for a newly placed card, and fails with NO_CARD when none comes. The timeout bounds the
     * wait, not a read that has begun, and 0 or less is one try. With {@link ReadFlag#AGAIN}, a card
     * that was read before will do too.
     */
    public Card read(long timeoutMillis, ReadFlag... flags) {
        return new Card(read(new Turn(), timeoutMillis, ReadFlag.bits(flags), Abi.SIZE_OF_CARD, 0));
    }

    /** As {@link #read}, and also gives the raw text, the photo and the files asked for. */
    public CardReading readWithChip(long timeoutMillis, ReadFlag... flags) {
        return readWithChip(new Turn(), timeoutMillis, ReadFlag.bits(flags));
    }

    /** As {@link #readWithChip}, but does not parse the text, so any layout is kept. */
    public Chip readChip(long timeoutMillis, ReadFlag... flags) {
        return new Chip(read(new Turn(), timeoutMillis, ReadFlag.bits(flags), 0, Abi.SIZE_OF_CHIP));
    }

    /** For prompting the holder. It fails with CARD_PRESENT when the time runs out. */
    public void waitLifted(long timeoutMillis) {
        waitLifted(new Turn(), timeoutMillis);
    }

    /** Fails unless the security module says that it is well. */
    public void checkSam() {
        connection.run(new Turn(), reader -> {
            Native.readerSamStatus(reader, connection.callbacks);
            return null;
        });
    }

    /** Asks the security module for its id. */
    public String readSamId() {
        return connection.run(new Turn(), reader -> Native.readerSamId(reader, connection.callbacks));
    }

    /** All that a plain PC/SC reader can tell of a card. It proves nothing. */
    public String readChipSerial() {
        Callbacks callbacks = connection.callbacks;
        return connection.run(new Turn(), reader -> Native.readerChipSerial(reader, callbacks));
    }

    /** Starts the trace; null ends it. It fails with BUSY while another call runs. */
    public void setTrace(TraceListener listener) {
        connection.runAside(reader -> {
            Native.readerSetTrace(reader, listener == null ? 0 : 1);
            connection.callbacks.trace = listener;
            return null;
        });
    }

    /** Places a card on a sim: reader, lifting any that was there. */
    public void simPlace(Chip chip) {
        byte[] files = chip.toStruct();
        try {
            connection.runAside(reader -> {
                Native.simPlace(reader, files);
                return null;
            });
        } finally {
            Struct.wipe(files);
        }
    }

    /** Lifts the card from a sim: reader. */
    public void simLift() {
        connection.runAside(reader -> {
            Native.simLift(reader);
            return null;
        });
    }

    /** Ends the call under way; with none, it ends the next. */
    public void cancel() {
        connection.cancel();
    }

    /**
     * Cancels any call under way, waits for it and closes. Later calls fail with CANCELLED, and
     * closing again does nothing.
     */
    @Override
    public void close() {
        connection.beginClosing();
        if (streams != null) {
            streams.close();
        }
        connection.awaitClosed();
    }

    CardReading readWithChip(Turn turn, long timeoutMillis, int flags) {
        byte[] both = read(turn, timeoutMillis, flags, Abi.SIZE_OF_CARD, Abi.SIZE_OF_CHIP);
        Card card = new Card(Arrays.copyOf(both, Abi.SIZE_OF_CARD));
        Chip chip = new Chip(Arrays.copyOfRange(both, Abi.SIZE_OF_CARD, both.length));
        Struct.wipe(both);
        return new CardReading(card, chip);
    }

    void waitLifted(Turn turn, long timeoutMillis) {
        connection.run(turn, reader -> {
            Native.readerWaitLifted(reader, connection.callbacks, timeout(timeoutMillis));
            return null;
        });
    }

    private byte[] read(Turn turn, long timeoutMillis, int flags, int cardSize, int chipSize) {
        return connection.run(turn, reader -> {
            byte[] structs = Native.readerRead(
                    reader, connection.callbacks, flags, timeout(timeoutMillis), cardSize, chipSize);
            if ((flags & ReadFlag.AGAIN.getCode()) == 0) {
                placement = new Object();
            }
            return structs;
        });
    }

    private static int timeout(long millis) {
        return millis > LONGEST_MILLIS ? Abi.WAIT_FOREVER : (int) Math.max(millis, 0);
    }
}
