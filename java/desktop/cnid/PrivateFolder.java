package cnid;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A folder for native code, which no other user can write or replace. */
final class PrivateFolder {
    static final boolean IS_WINDOWS = System.getProperty("os.name").startsWith("Windows");

    private static final Set<PosixFilePermission> OURS = PosixFilePermissions.fromString("rwx------");
    private static final int OTHERS_WRITE = 0022;
    private static final int STICKY = 01000;

    private final Path path;
    private final boolean isTemporary;

    private PrivateFolder(Path path, boolean isTemporary) throws IOException {
        this.path = path.toRealPath();
        this.isTemporary = isTemporary;
        if (isTemporary) {
            path.toFile().deleteOnExit();
        }
        if (!IS_WINDOWS) {
            refuseIfShared();
        }
    }

    /**
     * The user's own folder comes first: systems clear old temporary files, and a kiosk needs its
     * cnid-host for months. Windows keeps a profile private, but not always its temporary folder.
     */
    static List<Place> places() {
        String home = System.getProperty("user.home");
        if (IS_WINDOWS) {
            return Arrays.asList(name -> lasting(Paths.get(home, "AppData", "Local", "cnid", name)));
        }
        return Arrays.asList(
            name -> lasting(Paths.get(home, ".cache", "cnid", name)),
            name -> temporary(Paths.get(System.getProperty("java.io.tmpdir"))));
    }

    /** Leaves the file as it is if it is right, since another program may be running it. */
    Path put(String name, byte[] content) throws IOException {
        Path file = path.resolve(name);
        if (holds(file, content)) {
            return file;
        }
        Path draft = Files.createTempFile(path, "draft", null, privately());
        try {
            Files.write(draft, content);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            // Another program may have been quicker, and Windows does not replace a loaded file.
            if (!holds(file, content)) {
                throw failure;
            }
        } finally {
            Files.deleteIfExists(draft);
        }
        if (isTemporary) {
            file.toFile().deleteOnExit();
        }
        return file;
    }

    private static PrivateFolder lasting(Path path) throws IOException {
        // Java gives "?" as the home of a user who has none.
        if (!path.isAbsolute()) {
            throw new IOException("this user has no home folder");
        }
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path, privately());
        }
        return new PrivateFolder(path, false);
    }

    private static PrivateFolder temporary(Path parent) throws IOException {
        return new PrivateFolder(Files.createTempDirectory(parent, "cnid", privately()), true);
    }

    private static FileAttribute<?>[] privately() {
        return IS_WINDOWS ? new FileAttribute<?>[0]
                : new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(OURS)};
    }

    private static boolean holds(Path file, byte[] content) throws IOException {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.isExecutable(file)
                && Arrays.equals(Files.readAllBytes(file), content);
    }

    /** Whoever can write a folder above ours can put another in its place, unless that is sticky. */
    private void refuseIfShared() throws IOException {
        // Java does not tell the user's id, but a new file has it.
        Path probe = Files.createTempFile(path, "draft", null);
        int user = number(probe, "uid");
        Files.delete(probe);
        for (Path folder = path; folder != null; folder = folder.getParent()) {
            int mode = number(folder, "mode");
            int owner = number(folder, "uid");
            boolean isGuarded = (mode & STICKY) != 0 && !folder.equals(path);
            if (owner != user && owner != 0 || (mode & OTHERS_WRITE) != 0 && !isGuarded) {
                throw new IOException("another user can write " + folder);
            }
        }
    }

    private static int number(Path file, String name) throws IOException {
        return (Integer) Files.getAttribute(file, "unix:" + name, LinkOption.NOFOLLOW_LINKS);
    }

    interface Place {
        PrivateFolder open(String name) throws IOException;
    }
}
