package cnid;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;

/** The native files that the jar holds for this computer. */
final class Bundle {
    private final byte[] library;
    private final Map<String, byte[]> helpers = new LinkedHashMap<>();

    private Bundle(String platform, String libraryName) throws IOException {
        library = resource(platform, libraryName);
    }

    /** The processor is the JVM's, so a 32-bit Java on 64-bit Windows gets x86. */
    static Bundle forThisComputer(String library, String noPcsc) throws IOException {
        String system = System.getProperty("os.name");
        String processor = System.getProperty("os.arch");
        boolean isX64 = processor.equals("amd64") || processor.equals("x86_64");
        if (PrivateFolder.IS_WINDOWS && (isX64 || processor.equals("x86"))) {
            return new Bundle(isX64 ? "windows-x64" : "windows-x86", library)
                    .with("windows-x86", "cnid-host-x86.exe")
                    .with("windows-x64", "cnid-host-x64.exe");
        }
        if (system.equals("Linux") && (isX64 || processor.equals("aarch64"))) {
            String platform = isX64 ? "linux-x86_64" : "linux-arm64";
            return new Bundle(platform, library).with(platform, "cnid-host").with(platform, noPcsc);
        }
        throw new FileNotFoundException("the jar has no library for " + system + " on " + processor);
    }

    /** It only keeps two builds of one version apart. The files themselves are compared whole. */
    String digest() {
        CRC32 sum = new CRC32();
        sum.update(library);
        return Long.toHexString(sum.getValue());
    }

    /** They lie beside the library, where it looks for cnid-host. */
    void unpackHelpers(PrivateFolder folder) throws IOException {
        for (Map.Entry<String, byte[]> helper : helpers.entrySet()) {
            folder.put(helper.getKey(), helper.getValue());
        }
    }

    Path unpackLibrary(PrivateFolder folder, String name) throws IOException {
        return folder.put(name, library);
    }

    private Bundle with(String platform, String name) throws IOException {
        helpers.put(name, resource(platform, name));
        return this;
    }

    private static byte[] resource(String platform, String name) throws IOException {
        String path = "/cnid/native/" + platform + "/" + name;
        try (InputStream input = Bundle.class.getResourceAsStream(path)) {
            if (input == null) {
                throw new FileNotFoundException("the class path lacks " + path);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            byte[] piece = new byte[1 << 16];
            for (int count = input.read(piece); count >= 0; count = input.read(piece)) {
                bytes.write(piece, 0, count);
            }
            return bytes.toByteArray();
        }
    }
}
