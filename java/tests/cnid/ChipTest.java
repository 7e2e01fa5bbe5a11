package cnid;

import static cnid.Support.fails;
import static cnid.Support.fixture;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;

import javax.imageio.ImageIO;

import org.junit.Test;

public class ChipTest {
    private final Chip chip = Chip.specimen(CardKind.RESIDENT);
    private final byte[] wlt = chip.getPhoto().clone();

    public ChipTest() {
        // No longer the simulator's photo, which never reaches a library.
        wlt[6] = 9;
    }

    @Test
    public void theOtherFilesParse() {
        assertEquals(1, Chip.parseFingerprint(chip.getFingerprints(), 0).getResult());
        assertNull(Chip.parseFingerprint(chip.getFingerprints(), 2));
        assertEquals("A", Chip.parseAppendedAddress(Arrays.copyOf(new byte[] {'A'}, 70), 0));
        assertEquals(48, Chip.parseManagement(new byte[24]).getNumber().length());
        assertNull(Chip.parseManagement(null));
        assertArrayEquals(chip.getText(), Chip.parseDump(Base64.getEncoder().encode(chip.getText())).getText());
    }

    @Test
    public void closingWipesTheArraysThatWereHandedOut() {
        byte[] text = chip.getText();
        chip.close();
        chip.close();
        assertArrayEquals(new byte[Card.TEXT_SIZE], text);
        assertEquals(0, chip.getPhoto().length);
    }

    @Test
    public void aLibraryDecodesThePhoto() throws Exception {
        byte[] bmp = Photo.toBmp(Photo.decode(wlt, fixture("libunpack.so"), 42));
        // The stand-in writes the row from the bottom, the column, and the photo's seventh byte.
        assertEquals(0xFF7D0309, ImageIO.read(new ByteArrayInputStream(bmp)).getRGB(3, 0));
        fails(Status.DECODER, () -> Photo.decode(wlt, fixture("libunpack.so"), 7));
        fails(Status.LIBRARY, () -> Photo.decode(wlt, fixture("absent.so")));
    }

    @Test
    public void anIsolatedDecodersCrashLeavesTheJvmAlone() throws Exception {
        String library = fixture("libunruly_unpack.so");
        if (Support.isAndroid()) {
            fails(Status.UNSUPPORTED, () -> Photo.decode(wlt, library, DecoderFlag.ISOLATED));
            fails(Status.UNSUPPORTED, () -> Reader.open("sdk:" + library + "?isolate=yes"));
            return;
        }
        Path orders = Paths.get(fixture("orders.txt"));
        Files.write(orders, Collections.singleton("decode crash always"));
        CnidException crash = fails(Status.DECODER, () -> Photo.decode(wlt, library, DecoderFlag.ISOLATED));
        assertTrue(crash.getMessage(), crash.getMessage().contains("SIGSEGV"));
        Files.delete(orders);
        assertEquals(9, Photo.decode(wlt, library, DecoderFlag.ISOLATED)[2]);
    }

    @Test
    public void aCallbackGetsExactArraysThatAreThenWiped() {
        byte[][] lent = new byte[2][];
        byte[] pixels = Photo.decode(wlt, (from, to) -> {
            lent[0] = from;
            lent[1] = to;
            to[0] = from[6];
            return 1;
        }, DecoderFlag.TOP_DOWN);
        assertEquals(9, pixels[0]);
        assertArrayEquals(new byte[wlt.length], lent[0]);
        assertArrayEquals(new byte[Photo.PIXELS_SIZE], lent[1]);
    }

    @Test
    public void whatACallbackThrowsIsTheCause() {
        Error thrown = new StackOverflowError();
        assertSame(thrown, fails(Status.DECODER, () -> Photo.decode(wlt, (from, to) -> {
            throw thrown;
        })).getCause());
    }

    @Test
    public void framesAreBuiltAndParsed() {
        byte[] find = {-0x56, -0x56, -0x56, (byte) 0x96, 0x69, 0, 3, 0x20, 1, 0x22};
        assertArrayEquals(find, Sam.build(0x20, 1));
        byte[] reply = Sam.build(0, 0, (byte) 0x80);
        assertNull(Sam.parse(reply, reply.length - 1));
        assertEquals(Status.SAM_FIND, Sam.parse(reply, reply.length).getVerdict());
        assertEquals(reply.length, Sam.parse(reply, reply.length).getConsumed());
        fails(Status.ARGUMENT, () -> Sam.parse(reply, reply.length + 1));
        fails(Status.ARGUMENT, () -> Sam.build(0x120, 1));
    }
}
