// Generated from cnid.h by `make header`.
package cnid;

/** The other constants, and each struct's layout. */
final class Abi {
    static final String VERSION = "1.2.0";
    static final int CARD_TEXT_SIZE = 256;
    static final int WARN_SUSPECT = 0xFFFF0000;
    static final int WAIT_FOREVER = 0xFFFFFFFF;
    static final int PHOTO_WIDTH = 102;
    static final int PHOTO_HEIGHT = 126;
    static final int PHOTO_PIXELS_SIZE = 38556;
    static final int PHOTO_BMP_SIZE = 38862;

    static final int SIZE_OF_DATE = 4;
    static final Field DATE_YEAR = new Field(0, 2);
    static final Field DATE_MONTH = new Field(2, 1);
    static final Field DATE_DAY = new Field(3, 1);

    static final int SIZE_OF_CARD = 968;
    static final Field CARD_KIND = new Field(0, 4);
    static final Field CARD_WARNINGS = new Field(4, 4);
    static final Field CARD_SEX = new Field(8, 4);
    static final Field CARD_LONG_TERM = new Field(12, 4);
    static final Field CARD_BIRTH = new Field(16, 4);
    static final Field CARD_VALID_FROM = new Field(20, 4);
    static final Field CARD_VALID_TO = new Field(24, 4);
    static final Field CARD_BIRTH_TEXT = new Field(28, 28);
    static final Field CARD_VALID_FROM_TEXT = new Field(56, 28);
    static final Field CARD_VALID_TO_TEXT = new Field(84, 28);
    static final Field CARD_NAME = new Field(112, 184);
    static final Field CARD_CHINESE_NAME = new Field(296, 48);
    static final Field CARD_ENGLISH_NAME = new Field(344, 184);
    static final Field CARD_NUMBER = new Field(528, 56);
    static final Field CARD_ADDRESS = new Field(584, 108);
    static final Field CARD_AUTHORITY = new Field(692, 48);
    static final Field CARD_PASS_NUMBER = new Field(740, 28);
    static final Field CARD_ETHNICITY_CODE = new Field(768, 8);
    static final Field CARD_ETHNICITY = new Field(776, 48);
    static final Field CARD_NATIONALITY_CODE = new Field(824, 12);
    static final Field CARD_NATIONALITY = new Field(836, 64);
    static final Field CARD_ISSUE_COUNT = new Field(900, 8);
    static final Field CARD_AUTHORITY_CODE = new Field(908, 16);
    static final Field CARD_PREVIOUS_LINK = new Field(924, 12);
    static final Field CARD_PREVIOUS_NUMBER = new Field(936, 16);
    static final Field CARD_PREVIOUS_NUMBER_ALT = new Field(952, 16);

    static final int SIZE_OF_LEGACY = 964;
    static final Field LEGACY_KIND = new Field(0, 4);
    static final Field LEGACY_WARNINGS = new Field(4, 4);
    static final Field LEGACY_LOSSY = new Field(8, 4);
    static final Field LEGACY_NAME = new Field(12, 244);
    static final Field LEGACY_SEX = new Field(256, 8);
    static final Field LEGACY_NATION = new Field(264, 64);
    static final Field LEGACY_BIRTH = new Field(328, 36);
    static final Field LEGACY_VALID_FROM = new Field(364, 36);
    static final Field LEGACY_VALID_TO = new Field(400, 36);
    static final Field LEGACY_NUMBER = new Field(436, 20);
    static final Field LEGACY_ADDRESS = new Field(456, 144);
    static final Field LEGACY_AUTHORITY = new Field(600, 64);
    static final Field LEGACY_ENGLISH_NAME = new Field(664, 244);
    static final Field LEGACY_PASS_NUMBER = new Field(908, 40);
    static final Field LEGACY_PREVIOUS_NUMBER = new Field(948, 16);

    static final int SIZE_OF_NUMBER = 304;
    static final Field NUMBER_KIND = new Field(0, 4);
    static final Field NUMBER_WARNINGS = new Field(4, 4);
    static final Field NUMBER_SEX = new Field(8, 4);
    static final Field NUMBER_BIRTH = new Field(12, 4);
    static final Field NUMBER_NUMBER = new Field(16, 20);
    static final Field NUMBER_REGION_CODE = new Field(36, 8);
    static final Field NUMBER_PROVINCE = new Field(44, 64);
    static final Field NUMBER_CITY = new Field(108, 64);
    static final Field NUMBER_COUNTY = new Field(172, 64);
    static final Field NUMBER_NATIONALITY_CODE = new Field(236, 4);
    static final Field NUMBER_NATIONALITY = new Field(240, 64);

    static final int SIZE_OF_REGION = 196;
    static final Field REGION_WARNINGS = new Field(0, 4);
    static final Field REGION_PROVINCE = new Field(4, 64);
    static final Field REGION_CITY = new Field(68, 64);
    static final Field REGION_COUNTY = new Field(132, 64);

    static final int SIZE_OF_COUNTRY = 136;
    static final Field COUNTRY_CODE = new Field(0, 4);
    static final Field COUNTRY_NUMERIC_CODE = new Field(4, 4);
    static final Field COUNTRY_CHINESE_NAME = new Field(8, 64);
    static final Field COUNTRY_ENGLISH_NAME = new Field(72, 64);

    static final int SIZE_OF_CHIP = 2640;
    static final Field CHIP_MISSING = new Field(0, 4);
    static final Field CHIP_WARNINGS = new Field(4, 4);
    static final Field CHIP_TEXT_LEN = new Field(8, 4);
    static final Field CHIP_PHOTO_LEN = new Field(12, 4);
    static final Field CHIP_FINGERPRINTS_LEN = new Field(16, 4);
    static final Field CHIP_ADDRESSES_LEN = new Field(20, 4);
    static final Field CHIP_MANAGEMENT_LEN = new Field(24, 4);
    static final Field CHIP_TEXT = new Field(28, 256);
    static final Field CHIP_PHOTO = new Field(284, 1024);
    static final Field CHIP_FINGERPRINTS = new Field(1308, 1024);
    static final Field CHIP_ADDRESSES = new Field(2332, 280);
    static final Field CHIP_MANAGEMENT = new Field(2612, 28);

    static final int SIZE_OF_FINGERPRINT = 12;
    static final Field FINGERPRINT_FINGER = new Field(0, 4);
    static final Field FINGERPRINT_RESULT = new Field(4, 4);
    static final Field FINGERPRINT_QUALITY = new Field(8, 4);

    static final int SIZE_OF_MANAGEMENT = 116;
    static final Field MANAGEMENT_NUMBER = new Field(0, 60);
    static final Field MANAGEMENT_CHIP_SERIAL = new Field(60, 20);
    static final Field MANAGEMENT_CARD_SERIAL = new Field(80, 36);

    static final int SIZE_OF_SAM_REPLY = 28;
    static final Field SAM_REPLY_VERDICT = new Field(0, 4);
    static final Field SAM_REPLY_SW1 = new Field(4, 4);
    static final Field SAM_REPLY_SW2 = new Field(8, 4);
    static final Field SAM_REPLY_SW3 = new Field(12, 4);
    static final Field SAM_REPLY_DATA_OFFSET = new Field(16, 4);
    static final Field SAM_REPLY_DATA_LEN = new Field(20, 4);
    static final Field SAM_REPLY_CONSUMED = new Field(24, 4);

    private Abi() { }
}
