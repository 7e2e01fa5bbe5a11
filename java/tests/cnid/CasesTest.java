package cnid;

import static cnid.Support.statusOf;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;

import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import org.junit.Test;

/** The cases under tests/cases, through the getters. */
public class CasesTest {
    @Test
    public void cards() throws Exception {
        for (JsonObject it : cases("cards")) {
            if (it.get("ok").getAsBoolean()) {
                Card card = Card.parse(bytes(it));
                expectFields(it, card, card.getWarnings());
                Card stored = Card.fromJson(card.toJson());
                expectFields(it, stored, stored.getWarnings());
            } else {
                assertNotEquals(text(it, "why"), Status.OK, statusOf(() -> Card.parse(bytes(it))));
            }
        }
    }

    @Test
    public void numbers() throws Exception {
        for (JsonObject it : cases("numbers")) {
            String input = text(it, "input");
            CheckFlag[] flags = names(it, "flags").stream().map(CheckFlag::valueOf).toArray(CheckFlag[]::new);
            Status expected = status(it, "status");
            assertEquals(text(it, "why"), expected, IdNumber.validate(input, flags));
            assertEquals(text(it, "why"), expected, statusOf(() -> IdNumber.parse(input, flags)));
            if (expected == Status.OK) {
                IdNumber number = IdNumber.parse(input, flags);
                expectFields(it, number, number.getWarnings());
            }
        }
    }

    @Test
    public void names() throws Exception {
        for (JsonObject it : cases("names")) {
            String a = text(it, "a");
            String b = text(it, "b");
            assertEquals(text(it, "why"), status(it, "status"), Names.compare(a, b));
            assertEquals(text(it, "why"), status(it, "status"), Names.compare(b, a));
        }
    }

    @Test
    public void storedNameKeys() throws Exception {
        for (JsonObject it : cases("name_keys")) {
            assertEquals(text(it, "key"), Names.key(text(it, "name")));
        }
    }

    @Test
    public void questions() throws Exception {
        for (JsonObject it : cases("questions")) {
            Card card = Card.parse(bytes(it));
            String input = text(it, "input");
            if (text(it, "ask").equals("review")) {
                assertEquals(text(it, "why"), "[" + text(it, "answer") + "]", card.review().toString());
            } else {
                boolean isName = text(it, "ask").equals("name");
                Status answer = isName ? card.compareName(input) : card.compareNumber(input);
                assertEquals(text(it, "why"), status(it, "answer"), answer);
            }
        }
    }

    private static List<JsonObject> cases(String name) throws Exception {
        List<JsonObject> all = new ArrayList<>();
        for (String line : Files.readAllLines(Paths.get("tests/cases", name + ".jsonl"))) {
            all.add(JsonParser.parseString(line).getAsJsonObject());
        }
        assertFalse(all.isEmpty());
        return all;
    }

    private static void expectFields(JsonObject it, Object parsed, Set<Warning> warnings) throws Exception {
        String why = text(it, "why");
        Set<String> found = new TreeSet<>();
        warnings.forEach(warning -> found.add(warning.name()));
        assertEquals(why, names(it, "warnings"), found);
        for (Map.Entry<String, JsonElement> field : it.getAsJsonObject("fields").entrySet()) {
            Object value = DriftTest.getterOf(parsed.getClass(), field.getKey()).invoke(parsed);
            boolean isNumber = field.getValue().getAsJsonPrimitive().isNumber();
            assertEquals(why + ": " + field.getKey(), field.getValue().getAsString(),
                    isNumber ? asNumber(value) : value.toString());
        }
    }

    private static String asNumber(Object value) {
        if (value instanceof Sex) {
            return Integer.toString(((Sex) value).getCode());
        }
        if (value instanceof String) {
            return java.time.LocalDate.parse((String) value).toString().replace("-", "");
        }
        return Boolean.TRUE.equals(value) ? "1" : "0";
    }

    private static String text(JsonObject it, String key) {
        return it.get(key).getAsString();
    }

    private static Status status(JsonObject it, String key) {
        return Status.valueOf(text(it, key).replaceFirst("^ERR_", ""));
    }

    private static Set<String> names(JsonObject it, String key) {
        Set<String> names = new TreeSet<>();
        it.getAsJsonArray(key).forEach(name -> names.add(name.getAsString()));
        return names;
    }

    private static byte[] bytes(JsonObject it) {
        String hex = text(it, "hex");
        byte[] bytes = new byte[hex.length() / 2];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(hex.substring(2 * i, 2 * i + 2), 16);
        }
        return bytes;
    }
}
