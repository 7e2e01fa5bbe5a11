package cnid;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;

/** A security module with only find, select, read and status, which finds its card every time. */
class FakeSam implements ReaderLink {
    volatile Chip card = Chip.specimen(CardKind.RESIDENT);
    volatile int health = 0x90;

    private final Queue<Byte> pending = new ArrayDeque<>();
    private Chip selected;

    @Override
    public void write(byte[] data) throws IOException {
        for (byte each : reply(data)) {
            pending.add(each);
        }
    }

    @Override
    public int read(byte[] buffer, int timeoutMillis) throws IOException {
        int count = Math.min(buffer.length, pending.size());
        for (int i = 0; i < count; i++) {
            buffer[i] = pending.remove();
        }
        return count;
    }

    /** A reply has a request's form, with SW1 and SW2 in place of the command. */
    byte[] reply(byte[] request) throws IOException {
        ByteArrayOutputStream answer = new ByteArrayOutputStream();
        Chip present = card;
        int command = request[7] << 8 | request[8] & 0xFF;
        if (command == 0x2001) {
            selected = null;
            answer.write(present == null ? new byte[] {-0x80} : new byte[] {(byte) 0x9F, 0, 0, 0, 0});
        } else if (command == 0x2002) {
            selected = present;
            answer.write(present == null ? 0x81 : 0x90);
            answer.write(new byte[present == null ? 0 : 8]);
        } else if (command == 0x3001 && present != null && selected == present) {
            answer.write(new byte[] {(byte) 0x90, 1, 0, 4, 0});
            answer.write(present.getText());
            answer.write(present.getPhoto());
        } else {
            answer.write(command == 0x3001 ? 0x41 : command == 0x11FF ? health : 0x21);
        }
        return Sam.build(0, 0, answer.toByteArray());
    }
}
