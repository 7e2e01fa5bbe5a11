package cnid;

import java.util.Calendar;
import java.util.List;
import java.util.Set;

/**
 * A card's text, which never changes. A string that its kind lacks is empty, and a date that is
 * absent or unreadable is null. To store or send one, use {@link #toJson} and {@link #fromJson}.
 */
public final class Card {
    /** The size of the chip's text file. */
    public static final int TEXT_SIZE = Abi.CARD_TEXT_SIZE;

    private final Struct struct;

    Card(byte[] bytes) {
        struct = new Struct(bytes);
    }

    /** Parses the 256 bytes that a reader's SDK returns. It fails only for what is no card. */
    public static Card parse(byte[] text) {
        return new Card(Native.cardParse(text));
    }

    /** The inverse of {@link #toJson}, also for JSON from another language or an earlier release. */
    public static Card fromJson(String json) {
        return new Card(Native.cardFromJson(json));
    }

    /** The kind of document. */
    public CardKind getKind() {
        return CardKind.of(struct.getInt(Abi.CARD_KIND));
    }

    /** What is odd. {@link #isSuspect} tells whether it matters. */
    public Set<Warning> getWarnings() {
        return Warning.setOf(struct.getInt(Abi.CARD_WARNINGS));
    }

    /** Whether it has a warning that a person should look at. */
    public boolean isSuspect() {
        return (struct.getInt(Abi.CARD_WARNINGS) & Abi.WARN_SUSPECT) != 0;
    }

    /** The holder's sex. */
    public Sex getSex() {
        return Sex.of(struct.getInt(Abi.CARD_SEX));
    }

    /** Whether the card never expires. {@link #getValidTo} is then null. */
    public boolean isLongTerm() {
        return struct.getInt(Abi.CARD_LONG_TERM) != 0;
    }

    /** The date of birth, such as "1980-01-31". */
    public String getBirth() {
        return Dates.text(struct.getInt(Abi.CARD_BIRTH));
    }

    /** The first day on which the card is valid. */
    public String getValidFrom() {
        return Dates.text(struct.getInt(Abi.CARD_VALID_FROM));
    }

    /** The last day on which the card is valid. */
    public String getValidTo() {
        return Dates.text(struct.getInt(Abi.CARD_VALID_TO));
    }

    /** The date of birth as the chip stores it. */
    public String getBirthText() {
        return struct.getText(Abi.CARD_BIRTH_TEXT);
    }

    /** The start date as the chip stores it. */
    public String getValidFromText() {
        return struct.getText(Abi.CARD_VALID_FROM_TEXT);
    }

    /** The end date as the chip stores it. */
    public String getValidToText() {
        return struct.getText(Abi.CARD_VALID_TO_TEXT);
    }

    /** The name to show: the Chinese one, else the English. */
    public String getName() {
        return struct.getText(Abi.CARD_NAME);
    }

    /** Empty when a foreign holder has none. */
    public String getChineseName() {
        return struct.getText(Abi.CARD_CHINESE_NAME);
    }

    /** A foreign holder's name as stored: "SURNAME, GIVEN NAMES". */
    public String getEnglishName() {
        return struct.getText(Abi.CARD_ENGLISH_NAME);
    }

    /** 18 characters, or 15 on a 2017 foreign card. */
    public String getNumber() {
        return struct.getText(Abi.CARD_NUMBER);
    }

    /** The holder's address. */
    public String getAddress() {
        return struct.getText(Abi.CARD_ADDRESS);
    }

    /** The issuing authority. */
    public String getAuthority() {
        return struct.getText(Abi.CARD_AUTHORITY);
    }

    /** The travel pass that goes with a residence permit. */
    public String getPassNumber() {
        return struct.getText(Abi.CARD_PASS_NUMBER);
    }

    /** The ethnic group's code, such as "01". */
    public String getEthnicityCode() {
        return struct.getText(Abi.CARD_ETHNICITY_CODE);
    }

    /** The ethnic group's Chinese name; empty when the code is unknown. */
    public String getEthnicity() {
        return struct.getText(Abi.CARD_ETHNICITY);
    }

    /** A foreign holder's country, such as "PAK". */
    public String getNationalityCode() {
        return struct.getText(Abi.CARD_NATIONALITY_CODE);
    }

    /** That country's Chinese name. */
    public String getNationality() {
        return struct.getText(Abi.CARD_NATIONALITY);
    }

    /** As stored; on a 2017 foreign card, its version. */
    public String getIssueCount() {
        return struct.getText(Abi.CARD_ISSUE_COUNT);
    }

    /** The office that took a 2017 foreign card's application. */
    public String getAuthorityCode() {
        return struct.getText(Abi.CARD_AUTHORITY_CODE);
    }

    /** The three digits that link a 2023 foreign card to the earlier number. */
    public String getPreviousLink() {
        return struct.getText(Abi.CARD_PREVIOUS_LINK);
    }

    /** The holder's earlier 15-character number. */
    public String getPreviousNumber() {
        return struct.getText(Abi.CARD_PREVIOUS_NUMBER);
    }

    /** The same with the nationality's country, when that differs. */
    public String getPreviousNumberAlt() {
        return struct.getText(Abi.CARD_PREVIOUS_NUMBER_ALT);
    }

    /** The numbers under which the holder may be filed, the card's own first. */
    public List<String> numbers() {
        return Library.lines(Native.cardNumbers(struct.bytes));
    }

    /** OK only for the holder's name. NAME_UNCERTAIN is for a person to decide. */
    public Status compareName(String name) {
        return Status.of(Native.cardCompareName(struct.bytes, name));
    }

    /** OK only for the holder's number, present or previous, or pass. */
    public Status compareNumber(String number) {
        return Status.of(Native.cardCompareNumber(struct.bytes, number));
    }

    /** Whether the card is in date on that day, such as {@code LocalDate.now().toString()}. */
    public Validity validityOn(String today) {
        return Validity.of(Native.cardValidity(struct.bytes, Dates.packed(today)));
    }

    /** Whether the card is in date on that calendar's day, in its time zone. */
    public Validity validityOn(Calendar today) {
        return Validity.of(Native.cardValidity(struct.bytes, Dates.packed(today)));
    }

    /** For data that no security module has verified. The notes only inform. */
    public Set<ReviewNote> review() {
        return ReviewNote.setOf(Native.cardReview(struct.bytes));
    }

    /** A field as the card prints it. */
    public String format(PrintedForm form) {
        return Native.cardFormat(struct.bytes, form.getCode());
    }

    /** One JSON object, with the field names of cnid.h. */
    public String toJson() {
        return Native.cardJson(struct.bytes);
    }

    /** The fields that vendors' SDKs hand over, in GBK or GB 18030. */
    public Legacy toLegacy(TextEncoding encoding) {
        return new Legacy(Native.cardLegacy(struct.bytes, encoding.getCode()));
    }

    /** The 256 bytes of this card. {@link CardBuilder} makes other cards. */
    public byte[] encode() {
        return Native.cardEncode(struct.bytes);
    }

    /** Only the kind, so that it is safe to log. */
    @Override
    public String toString() {
        return "Card(" + getKind() + ")";
    }

    byte[] copyOfStruct() {
        return struct.bytes.clone();
    }
}
