package cnid;

/** Makes cards for tests. What a kind of card cannot hold is refused by {@link #encode}. */
public final class CardBuilder {
    private final Struct struct;

    /** Starts from a blank card. */
    public CardBuilder(CardKind kind) {
        struct = new Struct(new byte[Abi.SIZE_OF_CARD]);
        struct.setInt(Abi.CARD_KIND, kind.getCode());
    }

    /** Starts from a copy of a card. */
    public CardBuilder(Card card) {
        struct = new Struct(card.copyOfStruct());
        // It would stand in for two names that were both cleared.
        set(Abi.CARD_NAME, "", "name");
    }

    /** Sets {@link Card#getSex}. */
    public CardBuilder sex(Sex sex) {
        struct.setInt(Abi.CARD_SEX, sex.getCode());
        return this;
    }

    /** The date of birth as the chip stores it: YYYYMMDD. */
    public CardBuilder birthText(String text) {
        set(Abi.CARD_BIRTH_TEXT, text, "birthText");
        struct.setInt(Abi.CARD_BIRTH, 0);
        return this;
    }

    /** The start date as the chip stores it: YYYYMMDD. */
    public CardBuilder validFromText(String text) {
        set(Abi.CARD_VALID_FROM_TEXT, text, "validFromText");
        struct.setInt(Abi.CARD_VALID_FROM, 0);
        return this;
    }

    /** The end date as the chip stores it: YYYYMMDD, or the Chinese for "long term". */
    public CardBuilder validToText(String text) {
        set(Abi.CARD_VALID_TO_TEXT, text, "validToText");
        struct.setInt(Abi.CARD_VALID_TO, 0);
        struct.setInt(Abi.CARD_LONG_TERM, 0);
        return this;
    }

    /** Sets {@link Card#getChineseName}. */
    public CardBuilder chineseName(String text) {
        return set(Abi.CARD_CHINESE_NAME, text, "chineseName");
    }

    /** Sets {@link Card#getEnglishName}. */
    public CardBuilder englishName(String text) {
        return set(Abi.CARD_ENGLISH_NAME, text, "englishName");
    }

    /** Sets {@link Card#getNumber}. */
    public CardBuilder number(String text) {
        return set(Abi.CARD_NUMBER, text, "number");
    }

    /** Sets {@link Card#getAddress}. */
    public CardBuilder address(String text) {
        return set(Abi.CARD_ADDRESS, text, "address");
    }

    /** Sets {@link Card#getAuthority}. */
    public CardBuilder authority(String text) {
        return set(Abi.CARD_AUTHORITY, text, "authority");
    }

    /** Sets {@link Card#getPassNumber}. */
    public CardBuilder passNumber(String text) {
        return set(Abi.CARD_PASS_NUMBER, text, "passNumber");
    }

    /** Sets {@link Card#getEthnicityCode}. */
    public CardBuilder ethnicityCode(String text) {
        return set(Abi.CARD_ETHNICITY_CODE, text, "ethnicityCode");
    }

    /** Sets {@link Card#getNationalityCode}. */
    public CardBuilder nationalityCode(String text) {
        return set(Abi.CARD_NATIONALITY_CODE, text, "nationalityCode");
    }

    /** Sets {@link Card#getIssueCount}. */
    public CardBuilder issueCount(String text) {
        return set(Abi.CARD_ISSUE_COUNT, text, "issueCount");
    }

    /** Sets {@link Card#getAuthorityCode}. */
    public CardBuilder authorityCode(String text) {
        return set(Abi.CARD_AUTHORITY_CODE, text, "authorityCode");
    }

    /** Sets {@link Card#getPreviousLink}. */
    public CardBuilder previousLink(String text) {
        return set(Abi.CARD_PREVIOUS_LINK, text, "previousLink");
    }

    /** The 256 bytes, for {@link Card#parse} or {@link Chip#setText}. */
    public byte[] encode() {
        return Native.cardEncode(struct.bytes);
    }

    private CardBuilder set(Field field, String text, String name) {
        struct.setText(field, text, name);
        return this;
    }
}
