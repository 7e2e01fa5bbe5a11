package cnid;

import static cnid.Support.fails;
import static cnid.Support.specimen;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.EnumSet;

import org.junit.Test;

public class TextTest {
    /** Its middle character is beyond the BMP. */
    private static final String RARE = "测𠮷甲";

    @Test
    public void charactersBeyondTheBmpStayWholeBothWays() {
        Card card = Card.parse(new CardBuilder(specimen(CardKind.RESIDENT)).chineseName(RARE).encode());
        assertEquals(RARE, card.getName());
        assertEquals(RARE, Card.fromJson(card.toJson()).getName());
        assertEquals(RARE, Names.key(RARE));
        assertEquals(Status.OK, card.compareName(RARE));
        assertEquals("𠮷*", Names.mask("𠮷甲"));
        assertArrayEquals(RARE.getBytes(StandardCharsets.UTF_16LE), TextCodec.encode(RARE, TextEncoding.UTF16));
        assertEquals(RARE, TextCodec.decode(card.toLegacy(TextEncoding.GB18030).getName(), TextEncoding.GB18030));
        assertEquals(EnumSet.of(LossyField.NAME), card.toLegacy(TextEncoding.GBK).getLossy());
    }

    @Test
    public void halfOfAPairIsRefusedAndNeverBecomesAQuestionMark() {
        for (String half : new String[] {"测\uD842", "\uDFB7甲", "测\uD842甲"}) {
            assertEquals(Status.UTF8, Names.compare(half, half));
            assertTrue(fails(Status.UTF8, () -> Names.key(half)).getMessage().contains("surrogate"));
        }
    }

    @Test
    public void aNulNeverCutsAString() {
        assertEquals(Status.CHARACTER, IdNumber.validate(Support.NUMBER + "\0"));
        fails(Status.ARGUMENT, () -> Reader.open("sim:resident\0?poll=1"));
    }

    @Test
    public void longTextComesBackWhole() {
        for (int count : new int[] {0, 341, 342, 511, 512, 100_000}) {
            String text = new String(new char[count]).replace('\0', '测');
            byte[] gbk = TextCodec.encode(text, TextEncoding.GBK);
            assertEquals(2 * count, gbk.length);
            assertEquals(text, TextCodec.decode(gbk, TextEncoding.GBK));
        }
    }

    @Test
    public void whatAnEncodingLacksIsReplacedOnlyOnRequest() {
        fails(Status.UNMAPPABLE, () -> TextCodec.encode(RARE, TextEncoding.GBK));
        byte[] replaced = TextCodec.encode(RARE, TextEncoding.GBK, TextFlag.REPLACE);
        assertEquals("测?甲", TextCodec.decode(replaced, TextEncoding.GBK));
    }
}
