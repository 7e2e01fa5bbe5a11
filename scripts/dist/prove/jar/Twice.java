import cnid.CnidException;
import cnid.Reader;

/** Usage: Twice ADDRESS. Expects one read to fail, and reads again if a library crashed. */
public class Twice {
    public static void main(String[] args) {
        try (Reader reader = Reader.open(args[0])) {
            try {
                reader.read(0);
            } catch (CnidException failure) {
                System.out.print("first " + failure.getStatus());
                if (failure.getMessage().contains("crashed in cnid-host")) {
                    System.out.println(", then " + reader.read(30_000).getPreviousNumber());
                }
            }
        }
    }
}
