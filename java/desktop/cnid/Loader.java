package cnid;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Loads the native library on Windows and Linux, from the jar or from where the user says. */
final class Loader {
    private static final String PROPERTY = "cnid.library.path";
    private static final String LIBRARY = System.mapLibraryName("cnid_jni");
    /** It has the name of libpcsclite inside, and answers that there is no service. */
    private static final String NO_PCSC = "libcnid-no-pcsc.so";
    /** A file can serve only one class loader, and a server has one for each deployment. */
    private static final int MAX_COPIES = 64;

    private Loader() { }

    static void load() {
        String given = System.getProperty(PROPERTY, "");
        if (!given.isEmpty()) {
            File place = new File(given).getAbsoluteFile();
            load(place.isDirectory() ? new File(place, LIBRARY) : place);
            return;
        }
        StringBuilder causes = new StringBuilder();
        for (PrivateFolder.Place place : PrivateFolder.places()) {
            try {
                Bundle bundle = Bundle.forThisComputer(LIBRARY, NO_PCSC);
                unpackAndLoad(bundle, place.open(Abi.VERSION + "-" + bundle.digest()));
                return;
            } catch (IOException | InvalidPathException | UnsatisfiedLinkError failure) {
                String cause = "\n    " + failure;
                causes.append(causes.indexOf(cause) < 0 ? cause : "");
            }
        }
        throw new UnsatisfiedLinkError("cnid could not unpack and load its native library. Copy its"
                + " folder from cnid/native in the jar, and name that in the system property "
                + PROPERTY + "." + causes);
    }

    private static void unpackAndLoad(Bundle bundle, PrivateFolder folder) throws IOException {
        bundle.unpackHelpers(folder);
        for (int copy = 1; ; copy++) {
            Path library = bundle.unpackLibrary(folder, copy == 1 ? LIBRARY : copy + "-" + LIBRARY);
            try {
                load(library.toFile());
                return;
            } catch (UnsatisfiedLinkError failure) {
                if (copy == MAX_COPIES || !mentions(failure, "in another classloader")) {
                    throw failure;
                }
            }
        }
    }

    private static void load(File library) {
        try {
            System.load(library.getPath());
        } catch (UnsatisfiedLinkError failure) {
            File standIn = new File(library.getParentFile(), NO_PCSC);
            if (!mentions(failure, "libpcsclite") || !standIn.isFile()) {
                throw failure;
            }
            System.load(standIn.getPath());
            System.load(library.getPath());
        }
    }

    private static boolean mentions(UnsatisfiedLinkError failure, String words) {
        return String.valueOf(failure.getMessage()).contains(words);
    }
}
