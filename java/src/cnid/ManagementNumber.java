package cnid;

/** The card management number, in hex. */
public final class ManagementNumber {
    private final Struct struct;

    ManagementNumber(byte[] bytes) {
        struct = new Struct(bytes);
    }

    /** The whole number. */
    public String getNumber() {
        return struct.getText(Abi.MANAGEMENT_NUMBER);
    }

    /** The part that is the chip's serial. */
    public String getChipSerial() {
        return struct.getText(Abi.MANAGEMENT_CHIP_SERIAL);
    }

    /** The part that is the card's serial. */
    public String getCardSerial() {
        return struct.getText(Abi.MANAGEMENT_CARD_SERIAL);
    }
}
