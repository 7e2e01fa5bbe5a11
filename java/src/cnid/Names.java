package cnid;

/** Compares, splits and masks holders' names. */
public final class Names {
    private Names() { }

    /** OK only for the same name. NAME_UNCERTAIN is for a person to decide. */
    public static Status compare(String a, String b) {
        return Status.of(Native.nameCompare(a, b));
    }

    /**
     * A key for a database to compare. It fails for a name that is empty or has lost a character,
     * since its key would match other people.
     */
    public static String key(String name) {
        return Native.nameKey(name);
    }

    /** The surname in a foreign card's English name. */
    public static String surname(String englishName) {
        return Native.nameSurname(englishName);
    }

    /** The given names in a foreign card's English name. */
    public static String given(String englishName) {
        return Native.nameGiven(englishName);
    }

    /** For receipts and logs. */
    public static String mask(String name) {
        return Native.nameMask(name);
    }
}
