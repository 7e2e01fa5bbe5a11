package cnid;

import static cnid.Support.NUMBER;
import static cnid.Support.fails;
import static cnid.Support.specimen;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.Calendar;
import java.util.EnumSet;
import java.util.Locale;
import java.util.TimeZone;

import org.junit.Test;

public class ValuesTest {
    private final Card resident = specimen(CardKind.RESIDENT);
    private final Card foreign = specimen(CardKind.FOREIGN_2023);

    @Test
    public void theDesksQuestions() {
        assertEquals(Arrays.asList("932586198001010029", "PAK320180010103"), foreign.numbers());
        assertEquals("1980.01.01", foreign.format(PrintedForm.BIRTH));
        assertEquals(Validity.VALID, resident.validityOn(resident.getValidFrom()));
        assertEquals(Validity.NOT_YET_VALID, resident.validityOn("1999-01-01"));
        assertEquals(75, Library.age(resident.getBirth(), "2025-12-30"));
        assertEquals("553", Library.kindCode(CardKind.FOREIGN_2023, CodeScheme.POLICE));
        assertEquals("港澳台居民居住证", Library.kindName(CardKind.HMT_PERMIT, Lang.ZH));
    }

    @Test
    public void aCalendarGivesTheDayInItsZoneWhateverItsEra() {
        Calendar thai = Calendar.getInstance(TimeZone.getTimeZone("GMT+8"), Locale.forLanguageTag("th-TH"));
        thai.setTimeInMillis(java.time.Instant.parse("2025-12-30T16:00:00Z").toEpochMilli());
        assertEquals(76, Library.age("1949-12-31", thai));
        assertEquals(resident.validityOn("2025-12-31"), resident.validityOn(thai));
    }

    @Test
    public void whatIsNoDateIsRefused() {
        for (String date : new String[] {null, "", "20250101", "2025-02-30", "2025-13-01", "0000-00-00"}) {
            fails(Status.DATE, () -> resident.validityOn(date));
            fails(Status.DATE, () -> Library.age(date, "2025-01-01"));
        }
    }

    @Test
    public void numbersAndNames() {
        assertEquals('X', IdNumber.checkDigit(NUMBER.substring(0, 17)));
        assertEquals(Status.OK, IdNumber.compare(NUMBER, "110105491231002"));
        assertEquals("110*************2X", IdNumber.mask(NUMBER));
        assertTrue(IdNumber.toJson(NUMBER).contains("\"birth\":\"1949-12-31\""));
        assertEquals("SAMPLE", Names.surname("SAMPLE, TEST"));
        assertEquals("TEST", Names.given("SAMPLE, TEST"));
        assertEquals("测**", Names.mask("测试甲"));
        fails(Status.NAME_UNCERTAIN, () -> Names.key("测**"));
    }

    @Test
    public void theQuickWayToValidateAgreesWithTheOther() {
        // U+0131 and U+0158 have the low bytes of 1 and X.
        for (char other : "0X x\0\u007F\u0080\u0131\u0158\uFF11\uD840".toCharArray()) {
            for (int at = 0; at < NUMBER.length(); at++) {
                String number = NUMBER.substring(0, at) + other + NUMBER.substring(at + 1);
                assertEquals(Native.numberValidate(number, 0), IdNumber.validate(number).getCode());
                assertEquals(Native.numberValidate(number, CheckFlag.LENIENT.getCode()),
                        IdNumber.validate(number, CheckFlag.LENIENT).getCode());
            }
        }
    }

    @Test
    public void tablesGiveNullForWhatTheyLack() {
        assertEquals("朝阳区", RegionNames.lookup("110105").getCounty());
        assertEquals("潮阳县", RegionNames.lookup("440524", 1990).getCounty());
        assertEquals("586", Country.lookup("PAK").getNumericCode());
        assertEquals("汉", Library.ethnicityName("01"));
        assertNull(RegionNames.lookup("000000"));
        assertNull(Country.lookup(null));
        assertNull(Library.ethnicityName("00"));
        fails(Status.ARGUMENT, () -> RegionNames.lookup("110105", -1));
    }

    @Test
    public void nullIsEmptyAndHugeInputIsRefused() {
        assertEquals(Status.LENGTH, IdNumber.validate(null));
        assertEquals(Status.NAME_DIFFERS, resident.compareName(null));
        fails(Status.CARD_LENGTH, () -> Card.parse(null));
        fails(Status.CARD_JSON, () -> Card.fromJson(null));
        String huge = new String(new char[9_000_000]).replace('\0', '测');
        assertEquals(Status.LENGTH, IdNumber.validate(huge));
        assertEquals(Status.TOO_LONG, Names.compare(huge, huge));
        fails(Status.TOO_LONG, () -> TextCodec.encode(huge, TextEncoding.GBK));
        fails(Status.TOO_LONG, () -> TextCodec.decode(new byte[9_000_000], TextEncoding.GBK));
        fails(Status.TOO_LONG, () -> Chip.parseDump(new byte[9_000_000]));
    }

    @Test
    public void aBuilderMakesAndChangesCards() {
        for (CardKind kind : CardKind.values()) {
            assertArrayEquals(Chip.specimen(kind).getText(), specimen(kind).encode());
            assertArrayEquals(Chip.specimen(kind).getText(), new CardBuilder(specimen(kind)).encode());
        }
        Card made = Card.parse(new CardBuilder(CardKind.RESIDENT).chineseName("测试丁").sex(Sex.FEMALE)
                .ethnicityCode("01").birthText("19491231").number(NUMBER).address("示例路").authority("示例局")
                .validFromText("20100315").validToText("长期").encode());
        assertTrue(made.isLongTerm() && made.getValidTo() == null && !made.isSuspect());
        Card changed = Card.parse(new CardBuilder(made).validToText("20300315").birthText("19500101").encode());
        assertEquals("2030-03-15", changed.getValidTo());
        assertEquals(EnumSet.of(Warning.BIRTH_MISMATCH), changed.getWarnings());
        assertTrue(changed.isSuspect() && Library.isSuspect(Warning.BIRTH_MISMATCH));
        assertFalse(Library.isSuspect(Warning.UNCONFIRMED));
        fails(Status.FIELD_TOO_LONG, () -> new CardBuilder(made).number(NUMBER + NUMBER + NUMBER + NUMBER));
        fails(Status.FIELD_TOO_LONG, () -> new CardBuilder(made).passNumber("H12345678").encode());
        fails(Status.FIELD, () -> new CardBuilder(made).address("a\0b"));
    }

    @Test
    public void aFailureSaysWhereInBothLanguages() {
        CnidException failure = fails(Status.CHARACTER, () -> IdNumber.parse("1101051949I231002X"));
        assertTrue(failure.getMessage(), failure.getMessage().endsWith("(character 11)"));
        assertTrue(failure.getChineseMessage().endsWith("（第 11 个字符）"));
        assertEquals(-1, failure.getSamByte());
        assertTrue(Library.isTemporary(Status.NO_READER) && !Library.isTemporary(Status.ADDRESS));
        assertTrue(Library.warningMessage(Warning.BAD_DATE, Lang.ZH).contains("日期"));
    }

    @Test
    public void nothingThatIsLoggedHoldsPersonalData() {
        String json = resident.toJson();
        try (Reader reader = Reader.open("sim:resident"); CardReading reading = reader.readWithChip(0)) {
            Object[] logged = {
                resident, reading, reading.getChip(), IdNumber.parse(NUMBER), new CardBuilder(resident),
                resident.toLegacy(TextEncoding.GBK), RegionNames.lookup("110105"),
                fails(Status.CHECK_DIGIT, () -> IdNumber.parse("110105194912310021")),
                fails(Status.CARD_JSON, () -> Card.fromJson(json.substring(0, json.length() - 1))),
                fails(Status.DATE, () -> Library.age("1949/12/31", "2025-01-01")),
                fails(Status.UTF8, () -> new CardBuilder(resident).chineseName("测试甲\uD840")),
            };
            for (Object each : logged) {
                String text = each.toString().replaceFirst("@\\p{XDigit}+$", "");
                assertFalse(text, text.matches("(?s).*(测试|1949|110105|朝阳).*"));
            }
        }
    }
}
