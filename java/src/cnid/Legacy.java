package cnid;

import java.util.Set;

/**
 * A card as vendors' SDKs hand it over, from {@link Card#toLegacy}. Each text is bytes of GBK or
 * GB 18030, with no terminator.
 */
public final class Legacy {
    private final Struct struct;

    Legacy(byte[] bytes) {
        struct = new Struct(bytes);
    }

    /** The kind of document. */
    public CardKind getKind() {
        return CardKind.of(struct.getInt(Abi.LEGACY_KIND));
    }

    /** The card's warnings. */
    public Set<Warning> getWarnings() {
        return Warning.setOf(struct.getInt(Abi.LEGACY_WARNINGS));
    }

    /** The fields in which a character that the encoding lacks became a question mark. */
    public Set<LossyField> getLossy() {
        return LossyField.setOf(struct.getInt(Abi.LEGACY_LOSSY));
    }

    /** The Chinese name, else the English. */
    public byte[] getName() {
        return struct.getBytes(Abi.LEGACY_NAME);
    }

    /** The Chinese for male, female, unknown or not stated. */
    public byte[] getSex() {
        return struct.getBytes(Abi.LEGACY_SEX);
    }

    /** The ethnic group's name, or the nationality's; empty on a permit. */
    public byte[] getNation() {
        return struct.getBytes(Abi.LEGACY_NATION);
    }

    /** YYYYMMDD. */
    public byte[] getBirth() {
        return struct.getBytes(Abi.LEGACY_BIRTH);
    }

    /** YYYYMMDD. */
    public byte[] getValidFrom() {
        return struct.getBytes(Abi.LEGACY_VALID_FROM);
    }

    /** YYYYMMDD, or the Chinese for "long term". */
    public byte[] getValidTo() {
        return struct.getBytes(Abi.LEGACY_VALID_TO);
    }

    /** 18 characters, or 15 on a 2017 foreign card. */
    public byte[] getNumber() {
        return struct.getBytes(Abi.LEGACY_NUMBER);
    }

    /** The holder's address. */
    public byte[] getAddress() {
        return struct.getBytes(Abi.LEGACY_ADDRESS);
    }

    /** The issuing authority. */
    public byte[] getAuthority() {
        return struct.getBytes(Abi.LEGACY_AUTHORITY);
    }

    /** A foreign holder's name as stored. */
    public byte[] getEnglishName() {
        return struct.getBytes(Abi.LEGACY_ENGLISH_NAME);
    }

    /** The travel pass that goes with a residence permit. */
    public byte[] getPassNumber() {
        return struct.getBytes(Abi.LEGACY_PASS_NUMBER);
    }

    /** A foreign holder's earlier number. */
    public byte[] getPreviousNumber() {
        return struct.getBytes(Abi.LEGACY_PREVIOUS_NUMBER);
    }
}
