import java.nio.file.Files;
import java.nio.file.Paths;

import cnid.IdNumber;

/** Parses a number, and prints the native files that this took. */
public class Loaded {
    public static void main(String[] args) throws Exception {
        IdNumber.parse("11010519491231002X");
        Files.readAllLines(Paths.get("/proc/self/maps")).stream()
                .filter(line -> line.matches(".*lib(cnid|pcsc).*"))
                .map(line -> line.substring(line.indexOf('/'))).distinct().forEach(System.out::println);
    }
}
