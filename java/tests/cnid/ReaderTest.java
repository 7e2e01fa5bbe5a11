package cnid;

import static cnid.Support.fails;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

import org.junit.Test;

public class ReaderTest {
    @Test
    public void eachPlacementIsReadOnceOrAgainOnRequest() {
        try (Reader reader = Reader.open("sim:foreign-2023")) {
            Card card = reader.read(5000);
            assertEquals("PAK320180010103", card.getPreviousNumber());
            assertTrue(card.isSuspect() && card.getWarnings().contains(Warning.SIMULATED));
            fails(Status.NO_CARD, () -> reader.read(-1));
            assertEquals(card.getNumber(), reader.read(0, ReadFlag.AGAIN).getNumber());
            fails(Status.CARD_PRESENT, () -> reader.waitLifted(0));
            reader.simLift();
            reader.waitLifted(Reader.FOREVER);
            for (CardKind kind : CardKind.values()) {
                Chip placed = Chip.specimen(kind);
                reader.simPlace(placed);
                CardReading reading = reader.readWithChip(5000, ReadFlag.FINGERPRINTS);
                assertEquals(kind, reading.getCard().getKind());
                assertArrayEquals(placed.getFingerprints(), reading.getChip().getFingerprints());
            }
        }
    }

    @Test
    public void anUnknownLayoutIsKeptRaw() {
        Chip strange = Chip.specimen(CardKind.RESIDENT);
        strange.getText()[248] = 'Q';
        try (Reader reader = Reader.open("sim:resident")) {
            reader.simPlace(strange);
            fails(Status.CARD_MARKER, () -> reader.read(0));
            Chip raw = reader.readChip(5000);
            assertArrayEquals(strange.getText(), raw.getText());
            assertTrue(raw.getWarnings().contains(Warning.SIMULATED));
            strange.setPhoto(new byte[1025]);
            fails(Status.TOO_LONG, () -> reader.simPlace(strange));
        }
    }

    @Test
    public void theSecurityModuleAnswers() {
        try (Reader reader = Reader.open("sim:resident")) {
            reader.checkSam();
            assertTrue(reader.readSamId().matches("\\d\\d\\.\\d\\d-[-\\d]+"));
            fails(Status.UNSUPPORTED, reader::readChipSerial);
        }
        FakeSam sam = new FakeSam();
        sam.health = 0x60;
        try (Reader reader = Reader.openLink(sam, null)) {
            assertEquals(0x60, fails(Status.SAM_SELF_TEST, reader::checkSam).getSamByte());
        }
    }

    @Test
    public void wrongAddressesAreRefused() {
        for (String address : new String[] {null, "nowhere", "usb:?fd=999999", "hid:?fd=1", "usb:?fd=-1"}) {
            fails(Status.ADDRESS, () -> Reader.open(address));
        }
        fails(Status.ADDRESS, () -> Reader.openLink(new FakeSam(), "baud=fast"));
        assertTrue(Reader.list(ListFlag.HID).stream().allMatch(it -> it.startsWith("hid:")));
    }

    @Test
    public void aTraceThatThrowsCostsNoRead() {
        List<String> lines = new ArrayList<>();
        try (Reader reader = Reader.open("sim:resident")) {
            reader.setTrace(line -> {
                lines.add(line);
                throw new IllegalStateException();
            });
            reader.read(0);
            assertTrue(lines.toString(), lines.toString().contains("select 90"));
            assertFalse(lines.toString().contains("测试"));
            reader.setTrace(null);
            lines.clear();
            reader.checkSam();
            assertEquals(0, lines.size());
        }
    }

    @Test
    public void aLinksExceptionIsTheCauseAndTheNextReadWorks() {
        IOException[] broken = {new IOException("unplugged")};
        try (Reader reader = Reader.openLink(new FakeSam() {
            @Override
            public void write(byte[] data) throws IOException {
                if (broken[0] != null) {
                    throw broken[0];
                }
                super.write(data);
            }
        }, "poll=1")) {
            assertSame(broken[0], fails(Status.IO, () -> reader.read(0)).getCause());
            broken[0] = null;
            assertEquals("测试甲", reader.read(Support.PATIENCE_MILLIS).getName());
            assertNull(fails(Status.NO_CARD, () -> reader.read(0)).getCause());
        }
    }

    @Test
    public void anImpossibleCountIsAFailedLink() {
        for (int count : new int[] {-1, Integer.MAX_VALUE}) {
            try (Reader reader = Reader.openLink(new FakeSam() {
                @Override
                public int read(byte[] buffer, int timeoutMillis) {
                    return count;
                }
            }, "")) {
                fails(Status.IO, () -> reader.read(0));
            }
        }
    }

    @Test
    public void aLinkMayUseAnotherReaderAndItsBuffersAreWiped() {
        List<byte[]> lent = new ArrayList<>();
        FakeSam other = new FakeSam();
        other.health = 0x66;
        try (Reader inner = Reader.openLink(other, ""); Reader outer = Reader.openLink(new FakeSam() {
            @Override
            public int read(byte[] buffer, int timeoutMillis) throws IOException {
                fails(Status.SAM_UNAUTHORISED, inner::checkSam);
                lent.add(buffer);
                return super.read(buffer, timeoutMillis);
            }
        }, "")) {
            assertEquals("测试甲", outer.read(0).getName());
            lent.forEach(buffer -> assertArrayEquals(new byte[buffer.length], buffer));
        }
    }
}
