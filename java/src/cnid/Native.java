package cnid;

/**
 * The functions of cnid.h, as jni/src/methods.rs binds them. A struct is its bytes. A method that
 * does not return a status throws it, but for NOT_FOUND, which gives null.
 */
final class Native {
    static {
        Loader.load();
        if (!version().equals(Abi.VERSION)) {
            throw new UnsatisfiedLinkError(
                    "cnid " + Abi.VERSION + " cannot use the native library of " + version());
        }
    }

    private Native() { }

    /** The native library calls this to throw. With no messages, it found the failure itself. */
    static void fail(int code, int samByte, String english, String chinese) {
        Status status = Status.of(code);
        if (english == null || status == Status.UTF8) {
            throw CnidException.own(status, null);
        }
        throw new CnidException(status, english, chinese, samByte);
    }

    static native String version();
    static native String statusName(int status);
    static native String statusMessage(int status, int lang);
    static native int statusIsTemporary(int status);
    static native String warningName(int warning);
    static native String warningMessage(int warning, int lang);

    static native byte[] cardParse(byte[] data);
    static native byte[] cardEncode(byte[] card);
    static native String cardJson(byte[] card);
    static native byte[] cardFromJson(String json);
    static native byte[] cardLegacy(byte[] card, int encoding);
    static native int cardValidity(byte[] card, int today);
    static native int cardReview(byte[] card);
    static native int cardCompareName(byte[] card, String name);
    static native int cardCompareNumber(byte[] card, String number);
    static native String cardNumbers(byte[] card);
    static native String cardFormat(byte[] card, int form);
    static native String cardKindName(int kind, int lang);
    static native String cardKindCode(int kind, int scheme);
    static native int age(int birth, int today);

    static native int numberValidate(String number, int flags);
    static native int numberValidatePacked(long head, long middle, long tail, int flags);
    static native byte[] numberParse(String number, int flags);
    static native String numberJson(String number, int flags);
    static native int numberCheckDigit(String body);
    static native int numberCompare(String a, String b);
    static native String numberMask(String number);
    static native byte[] regionLookup(String code, int year);
    static native byte[] countryLookup(String code);
    static native String ethnicityLookup(String code);

    static native int nameCompare(String a, String b);
    static native String nameKey(String name);
    static native String nameSurname(String name);
    static native String nameGiven(String name);
    static native String nameMask(String name);
    static native byte[] textEncode(String text, int encoding, int flags);
    static native String textDecode(byte[] data, int encoding, int flags);

    static native String readerList(int flags);
    static native long readerOpen(String address);
    static native long readerOpenCallbacks(String options);
    static native byte[] readerRead(
            long reader, Callbacks callbacks, int flags, int timeout, int cardSize, int chipSize);
    static native void readerWaitLifted(long reader, Callbacks callbacks, int timeout);
    static native void readerCancel(long reader);
    static native void readerClose(long reader, Callbacks callbacks);
    static native void readerSetTrace(long reader, int isOn);
    static native void readerSamStatus(long reader, Callbacks callbacks);
    static native String readerSamId(long reader, Callbacks callbacks);
    static native String readerChipSerial(long reader, Callbacks callbacks);
    static native void simPlace(long reader, byte[] chip);
    static native void simLift(long reader);

    static native byte[] chipSpecimen(int kind);
    static native byte[] dumpParse(byte[] data);
    static native byte[] fingerprintParse(byte[] file, int index);
    static native String appendedAddressParse(byte[] file, int index);
    static native byte[] managementParse(byte[] file);
    static native byte[] photoDecode(byte[] wlt, String library, int save, int flags);
    static native byte[] photoDecodeCallback(byte[] wlt, Callbacks callbacks, int flags);
    static native byte[] photoBmp(byte[] pixels);
    static native byte[] samBuild(int command, int parameter, byte[] data);
    static native byte[] samParse(byte[] data);
}
