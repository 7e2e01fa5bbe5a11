package cnid;

import java.util.Set;

/** The Chinese names of a region code; empty for a level that it lacks. */
public final class RegionNames {
    private final Struct struct;

    private RegionNames(byte[] bytes) {
        struct = new Struct(bytes);
    }

    /** The latest names of six digits, or null when even the province is unknown. */
    public static RegionNames lookup(String code) {
        return lookup(code, 0);
    }

    /** The names in that year, where a code was used more than once. */
    public static RegionNames lookup(String code, int year) {
        byte[] found = Native.regionLookup(code, year);
        return found == null ? null : new RegionNames(found);
    }

    /** UNKNOWN_REGION when the code is in no table. */
    public Set<Warning> getWarnings() {
        return Warning.setOf(struct.getInt(Abi.REGION_WARNINGS));
    }

    /** The province's Chinese name. */
    public String getProvince() {
        return struct.getText(Abi.REGION_PROVINCE);
    }

    /** The city's Chinese name, or empty. */
    public String getCity() {
        return struct.getText(Abi.REGION_CITY);
    }

    /** The county's Chinese name, or empty. */
    public String getCounty() {
        return struct.getText(Abi.REGION_COUNTY);
    }
}
