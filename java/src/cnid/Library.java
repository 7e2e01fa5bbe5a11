package cnid;

import java.util.Arrays;
import java.util.Calendar;
import java.util.Collections;
import java.util.List;

/** The version, messages and small tables. */
public final class Library {
    private Library() { }

    /** The version, such as "1.2.0". Call it at start-up to learn that the native library loads. */
    public static String version() {
        return Native.version();
    }

    /** The name in cnid.h, such as "CNID_ERR_NO_CARD". */
    public static String statusName(Status status) {
        return Native.statusName(status.getCode());
    }

    /** The cause, and what to do. */
    public static String statusMessage(Status status, Lang lang) {
        return Native.statusMessage(status.getCode(), lang.getCode());
    }

    /** Whether it may pass by itself, so that opening or reading is worth trying again. */
    public static boolean isTemporary(Status status) {
        return Native.statusIsTemporary(status.getCode()) != 0;
    }

    /** The name in cnid.h, such as "CNID_WARN_BAD_DATE". */
    public static String warningName(Warning warning) {
        return Native.warningName(warning.getCode());
    }

    /** What a warning means, and what to do. */
    public static String warningMessage(Warning warning, Lang lang) {
        return Native.warningMessage(warning.getCode(), lang.getCode());
    }

    /** Whether a warning is one that a person should look at. The others only inform. */
    public static boolean isSuspect(Warning warning) {
        return (warning.getCode() & Abi.WARN_SUSPECT) != 0;
    }

    /** The document's official name. */
    public static String kindName(CardKind kind, Lang lang) {
        return Native.cardKindName(kind.getCode(), lang.getCode());
    }

    /** The document type code, or null where none is confirmed. */
    public static String kindCode(CardKind kind, CodeScheme scheme) {
        return Native.cardKindCode(kind.getCode(), scheme.getCode());
    }

    /** The Chinese name of a two-digit ethnic code, or null. */
    public static String ethnicityName(String code) {
        return Native.ethnicityLookup(code);
    }

    /**
     * The age in full years. It fails with DATE when the birth is null or after today, as it is on
     * a kiosk whose clock has been reset.
     */
    public static int age(String birth, String today) {
        return Native.age(Dates.packed(birth), Dates.packed(today));
    }

    /** The age on that calendar's day, in its time zone. */
    public static int age(String birth, Calendar today) {
        return Native.age(Dates.packed(birth), Dates.packed(today));
    }

    static List<String> lines(String text) {
        String[] lines = text.isEmpty() ? new String[0] : text.split("\n");
        return Collections.unmodifiableList(Arrays.asList(lines));
    }
}
