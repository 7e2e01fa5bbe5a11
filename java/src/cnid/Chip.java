package cnid;

import java.util.Set;

/**
 * A card's raw files; empty when not read or absent. The getters give the chip's own arrays, which
 * {@link #close} wipes. The setters, which copy, are for making a card for the simulator.
 */
public final class Chip implements AutoCloseable {
    private static final byte[] NONE = {};

    private final int missing;
    private final int warnings;
    private byte[] text;
    private byte[] photo;
    private byte[] fingerprints;
    private byte[] addresses;
    private byte[] management;

    /** Wipes {@code bytes}. */
    Chip(byte[] bytes) {
        Struct struct = new Struct(bytes);
        missing = struct.getInt(Abi.CHIP_MISSING);
        warnings = struct.getInt(Abi.CHIP_WARNINGS);
        text = struct.getFile(Abi.CHIP_TEXT, Abi.CHIP_TEXT_LEN);
        photo = struct.getFile(Abi.CHIP_PHOTO, Abi.CHIP_PHOTO_LEN);
        fingerprints = struct.getFile(Abi.CHIP_FINGERPRINTS, Abi.CHIP_FINGERPRINTS_LEN);
        addresses = struct.getFile(Abi.CHIP_ADDRESSES, Abi.CHIP_ADDRESSES_LEN);
        management = struct.getFile(Abi.CHIP_MANAGEMENT, Abi.CHIP_MANAGEMENT_LEN);
        Struct.wipe(bytes);
    }

    /** A made-up holder's files. */
    public static Chip specimen(CardKind kind) {
        return new Chip(Native.chipSpecimen(kind.getCode()));
    }

    /** Finds the card in what an SDK or a log saved, up to 1 MiB. */
    public static Chip parseDump(byte[] data) {
        return new Chip(Native.dumpParse(data));
    }

    /** Counts from 0. Null when that record is blank or absent. */
    public static Fingerprint parseFingerprint(byte[] file, int index) {
        byte[] found = Native.fingerprintParse(file, index);
        return found == null ? null : new Fingerprint(found);
    }

    /** Counts from 0. Null when that address is blank or absent. */
    public static String parseAppendedAddress(byte[] file, int index) {
        return Native.appendedAddressParse(file, index);
    }

    /** Null when the file is empty. */
    public static ManagementNumber parseManagement(byte[] file) {
        byte[] found = Native.managementParse(file);
        return found == null ? null : new ManagementNumber(found);
    }

    /** The files that were asked for and that the reader could not supply. */
    public Set<ReadFlag> getMissing() {
        return ReadFlag.setOf(missing);
    }

    /** SIMULATED and UNCONFIRMED, which {@link Card#parse} cannot tell from the text. */
    public Set<Warning> getWarnings() {
        return Warning.setOf(warnings);
    }

    /** The 256 bytes that {@link Card#parse} takes. */
    public byte[] getText() {
        return text;
    }

    /** Replaces {@link #getText}. */
    public void setText(byte[] file) {
        text = copyOf(file);
    }

    /** The compressed photo, for {@link Photo#decode}. */
    public byte[] getPhoto() {
        return photo;
    }

    /** Replaces {@link #getPhoto}. */
    public void setPhoto(byte[] file) {
        photo = copyOf(file);
    }

    /** The records that {@link #parseFingerprint} takes. */
    public byte[] getFingerprints() {
        return fingerprints;
    }

    /** Replaces {@link #getFingerprints}. */
    public void setFingerprints(byte[] file) {
        fingerprints = copyOf(file);
    }

    /** The appended addresses, for {@link #parseAppendedAddress}. */
    public byte[] getAddresses() {
        return addresses;
    }

    /** Replaces {@link #getAddresses}. */
    public void setAddresses(byte[] file) {
        addresses = copyOf(file);
    }

    /** The card management number, for {@link #parseManagement}. */
    public byte[] getManagement() {
        return management;
    }

    /** Replaces {@link #getManagement}. */
    public void setManagement(byte[] file) {
        management = copyOf(file);
    }

    /** Wipes the files, and leaves them empty. */
    @Override
    public void close() {
        for (byte[] file : new byte[][] {text, photo, fingerprints, addresses, management}) {
            Struct.wipe(file);
        }
        text = NONE;
        photo = NONE;
        fingerprints = NONE;
        addresses = NONE;
        management = NONE;
    }

    byte[] toStruct() {
        Struct struct = new Struct(new byte[Abi.SIZE_OF_CHIP]);
        struct.setFile(Abi.CHIP_TEXT, Abi.CHIP_TEXT_LEN, text, "text");
        struct.setFile(Abi.CHIP_PHOTO, Abi.CHIP_PHOTO_LEN, photo, "photo");
        struct.setFile(Abi.CHIP_FINGERPRINTS, Abi.CHIP_FINGERPRINTS_LEN, fingerprints, "fingerprints");
        struct.setFile(Abi.CHIP_ADDRESSES, Abi.CHIP_ADDRESSES_LEN, addresses, "addresses");
        struct.setFile(Abi.CHIP_MANAGEMENT, Abi.CHIP_MANAGEMENT_LEN, management, "management");
        return struct.bytes;
    }

    private static byte[] copyOf(byte[] file) {
        return file == null ? NONE : file.clone();
    }
}
