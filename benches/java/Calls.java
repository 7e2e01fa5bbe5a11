import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Random;

import cnid.Card;
import cnid.CardKind;
import cnid.Chip;
import cnid.IdNumber;
import cnid.Status;

/** Usage: Calls [LIBRARY_OF_IN_C]. Validating from Java beside the C call, or else memory while parsing. */
public class Calls {
    private static final int NUMBERS = 16_384;
    /** So many that the median comes after the JIT compiler has finished. */
    private static final int ROUNDS = 4001;

    /** Validates each 18 bytes through libcnid.so, and returns how many failed. */
    private static native int validateInC(ByteBuffer numbers, int count);

    public static void main(String[] args) throws IOException {
        System.exit((args.length == 0 ? compareMemory() : compareValidating(args[0])) ? 0 : 1);
    }

    private static boolean compareValidating(String library) {
        System.load(library);
        Random random = new Random(11643);
        String[] numbers = new String[NUMBERS];
        ByteBuffer bytes = ByteBuffer.allocateDirect(18 * NUMBERS);
        for (int i = 0; i < NUMBERS; i++) {
            String body = String.format("%d0102%d%02d%02d%03d", 31 + random.nextInt(7), 1940 + random.nextInt(65),
                    1 + random.nextInt(12), 1 + random.nextInt(28), 1 + random.nextInt(998));
            numbers[i] = body + IdNumber.checkDigit(body);
            numbers[i].chars().forEach(character -> bytes.put((byte) character));
        }
        // As a heap of some age has them, without the garbage of their making in between.
        System.gc();
        long[] inJava = new long[ROUNDS];
        long[] inC = new long[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            int failures = validateInJava(numbers);
            inJava[round] = System.nanoTime() - start;
            failures += validateInC(bytes, NUMBERS);
            inC[round] = System.nanoTime() - start - inJava[round];
            require(failures == 0);
        }
        double java = median(inJava) / NUMBERS;
        double c = median(inC) / NUMBERS;
        System.out.printf("IdNumber.validate %.1f ns, cnid_number_validate %.1f ns: %.2f times%n", java, c, java / c);
        return verdict(java <= 3 * c, "from Java within three times the C call");
    }

    private static int validateInJava(String[] numbers) {
        int failures = 0;
        for (String number : numbers) {
            failures += IdNumber.validate(number) == Status.OK ? 0 : 1;
        }
        return failures;
    }

    private static boolean compareMemory() throws IOException {
        long[] first = memoryAfter(100_000);
        long[] last = memoryAfter(900_000);
        System.out.printf("Java after 100,000 parses: heap %d KiB, process %d KiB; after a million: %d KiB, %d KiB%n",
                first[0], first[1], last[0], last[1]);
        // A leak of the smallest allocation for each parse would be 14 MiB.
        return verdict(last[0] <= first[0] + 64 && last[1] <= first[1] + 2048, "the same memory, within 2 MiB");
    }

    private static long[] memoryAfter(int parses) throws IOException {
        byte[] text = Chip.specimen(CardKind.FOREIGN_2023).getText();
        for (int i = 0; i < parses; i++) {
            require(!IdNumber.parse(Card.parse(text).getNumber()).isSuspect());
        }
        String resident = Files.readAllLines(Paths.get("/proc/self/status")).stream()
                .filter(line -> line.startsWith("RssAnon")).findAny().get();
        System.gc();
        long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        return new long[] {heap / 1024, Long.parseLong(resident.replaceAll("\\D", ""))};
    }

    private static double median(long[] times) {
        Arrays.sort(times);
        return times[times.length / 2];
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new AssertionError();
        }
    }

    private static boolean verdict(boolean holds, String target) {
        System.out.println("    " + (holds ? "holds" : "MISSED") + ": " + target);
        return holds;
    }
}
