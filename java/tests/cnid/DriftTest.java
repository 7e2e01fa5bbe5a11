package cnid;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.junit.Test;

/** Holds the binding against cnid.h. */
public class DriftTest {
    static Method getterOf(Class<?> type, String field) {
        String name = "(?i)(get|is)" + field.replaceFirst("_LEN$", "LENGTH").replace("_", "");
        return Arrays.stream(type.getMethods()).filter(it -> it.getName().matches(name)).findAny()
                .orElseThrow(() -> new AssertionError(type + " lacks " + field));
    }

    @Test
    public void everyFunctionIsBound() throws Exception {
        String header = new String(Files.readAllBytes(Paths.get("include/cnid.h")), StandardCharsets.US_ASCII);
        Set<String> unbound = new TreeSet<>();
        for (Matcher found = Pattern.compile("CNID_CALL cnid_(\\w+)\\(").matcher(header); found.find();) {
            unbound.add(found.group(1).replace("_", ""));
        }
        for (Method method : Native.class.getDeclaredMethods()) {
            if (Modifier.isNative(method.getModifiers())) {
                unbound.remove(method.getName().toLowerCase(Locale.ROOT));
            }
        }
        // An exception carries the first two.
        assertEquals("[lasterror, lastsambyte, wipe]", unbound.toString());
    }

    @Test
    public void everyFieldHasAGetter() {
        Object[][] structs = {
            {"CARD_", Card.class}, {"LEGACY_", Legacy.class}, {"NUMBER_", IdNumber.class},
            {"REGION_", RegionNames.class}, {"COUNTRY_", Country.class}, {"CHIP_", Chip.class},
            {"FINGERPRINT_", Fingerprint.class}, {"MANAGEMENT_", ManagementNumber.class},
            {"SAM_REPLY_", SamReply.class},
        };
        for (java.lang.reflect.Field field : Abi.class.getDeclaredFields()) {
            String name = field.getName();
            if (field.getType() == Field.class && !name.matches("DATE_.*|CHIP_.*_LEN")) {
                Object[] struct = Arrays.stream(structs).filter(it -> name.startsWith((String) it[0]))
                        .findAny().orElseThrow(() -> new AssertionError("no class has " + name));
                getterOf((Class<?>) struct[1], name.substring(((String) struct[0]).length()));
            }
        }
    }

    @Test
    public void statusesAndWarningsHaveTheLibrarysNames() {
        for (Status status : Status.values()) {
            assertEquals(status == Status.OK ? "CNID_OK" : "CNID_ERR_" + status, Library.statusName(status));
        }
        for (Warning warning : Warning.values()) {
            assertEquals("CNID_WARN_" + warning, Library.warningName(warning));
        }
        assertEquals(Status.values().length, java.util.stream.IntStream.range(0, 1000)
                .filter(code -> !Native.statusName(code).equals("unknown")).count());
        assertTrue(Library.version().matches("\\d+\\.\\d+\\.\\d+"));
    }
}
