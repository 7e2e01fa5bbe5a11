package cnid;

/** A country's codes and names. */
public final class Country {
    private final Struct struct;

    private Country(byte[] bytes) {
        struct = new Struct(bytes);
    }

    /** By three capitals or three digits; null when there is none. */
    public static Country lookup(String code) {
        byte[] found = Native.countryLookup(code);
        return found == null ? null : new Country(found);
    }

    /** Three capitals. */
    public String getCode() {
        return struct.getText(Abi.COUNTRY_CODE);
    }

    /** Three digits. */
    public String getNumericCode() {
        return struct.getText(Abi.COUNTRY_NUMERIC_CODE);
    }

    /** The name in Chinese. */
    public String getChineseName() {
        return struct.getText(Abi.COUNTRY_CHINESE_NAME);
    }

    /** The name in English. */
    public String getEnglishName() {
        return struct.getText(Abi.COUNTRY_ENGLISH_NAME);
    }
}
