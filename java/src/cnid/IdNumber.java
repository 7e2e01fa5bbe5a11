package cnid;

import java.util.Set;

/** What a valid number says. That does not prove that it was ever issued. */
public final class IdNumber {
    private static final int USUAL_LENGTH = 18;
    private static final long NOT_ASCII = 0xFF80_FF80_FF80_FF80L;

    private final Struct struct;

    private IdNumber(byte[] bytes) {
        struct = new Struct(bytes);
    }

    /** OK, or the first check that fails. The exception of {@link #parse} also says where. */
    public static Status validate(String number, CheckFlag... flags) {
        int bits = CheckFlag.bits(flags);
        // Fetching a string costs JNI more than the check does, so the usual one goes as numbers.
        if (number != null && number.length() == USUAL_LENGTH) {
            long a = everyOther(number, 0);
            long b = everyOther(number, 1);
            long c = everyOther(number, 8);
            long d = everyOther(number, 9);
            long e = number.charAt(16);
            long f = number.charAt(17);
            if (((a | b | c | d | e | f) & NOT_ASCII) == 0) {
                return Status.of(Native.numberValidatePacked(a | b << 8, c | d << 8, e | f << 8, bits));
            }
        }
        return Status.of(Native.numberValidate(number, bits));
    }

    /** Checks a number and reads what it says. */
    public static IdNumber parse(String number, CheckFlag... flags) {
        return new IdNumber(Native.numberParse(number, CheckFlag.bits(flags)));
    }

    /** One JSON object, with the field names of cnid.h. */
    public static String toJson(String number, CheckFlag... flags) {
        return Native.numberJson(number, CheckFlag.bits(flags));
    }

    /** For a number without its last character. */
    public static char checkDigit(String body) {
        return (char) Native.numberCheckDigit(body);
    }

    /** OK only for one person's numbers. */
    public static Status compare(String a, String b) {
        return Status.of(Native.numberCompare(a, b));
    }

    /** For receipts and logs. */
    public static String mask(String number) {
        return Native.numberMask(number);
    }

    /** The kind of number. */
    public NumberKind getKind() {
        return NumberKind.of(struct.getInt(Abi.NUMBER_KIND));
    }

    /** What is odd. {@link #isSuspect} tells whether it matters. */
    public Set<Warning> getWarnings() {
        return Warning.setOf(struct.getInt(Abi.NUMBER_WARNINGS));
    }

    /** Whether it has a warning that a person should look at. */
    public boolean isSuspect() {
        return (struct.getInt(Abi.NUMBER_WARNINGS) & Abi.WARN_SUSPECT) != 0;
    }

    /** The holder's sex. */
    public Sex getSex() {
        return Sex.of(struct.getInt(Abi.NUMBER_SEX));
    }

    /** The date of birth, such as "1980-01-31". */
    public String getBirth() {
        return Dates.text(struct.getInt(Abi.NUMBER_BIRTH));
    }

    /** The canonical form, which is the one to store. */
    public String getNumber() {
        return struct.getText(Abi.NUMBER_NUMBER);
    }

    /** Six digits; a foreign number's shorter code is padded with zeros. */
    public String getRegionCode() {
        return struct.getText(Abi.NUMBER_REGION_CODE);
    }

    /** The province's Chinese name. */
    public String getProvince() {
        return struct.getText(Abi.NUMBER_PROVINCE);
    }

    /** The city's Chinese name, or empty. */
    public String getCity() {
        return struct.getText(Abi.NUMBER_CITY);
    }

    /** The county's Chinese name, or empty. */
    public String getCounty() {
        return struct.getText(Abi.NUMBER_COUNTY);
    }

    /** A foreign holder's country, such as "PAK". */
    public String getNationalityCode() {
        return struct.getText(Abi.NUMBER_NATIONALITY_CODE);
    }

    /** That country's Chinese name. */
    public String getNationality() {
        return struct.getText(Abi.NUMBER_NATIONALITY);
    }

    /** Only the kind, so that it is safe to log. */
    @Override
    public String toString() {
        return "IdNumber(" + getKind() + ")";
    }

    /** Four characters, the first in the lowest 16 bits. */
    private static long everyOther(String text, int at) {
        return text.charAt(at) | (long) text.charAt(at + 2) << 16
                | (long) text.charAt(at + 4) << 32 | (long) text.charAt(at + 6) << 48;
    }
}
