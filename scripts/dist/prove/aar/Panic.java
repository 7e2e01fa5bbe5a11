import cnid.CnidException;
import cnid.Reader;

/** Reads twice, with a clock that fails once. */
public class Panic {
    public static void main(String[] args) {
        try (Reader reader = Reader.open("sim:foreign-2023")) {
            try {
                reader.read(5000);
            } catch (CnidException failure) {
                System.out.println(failure.getStatus() + ", then " + reader.read(5000).getPreviousNumber());
            }
        }
    }
}
