package cnid;

/** Loads the native library on Android, which unpacks it with the app. */
final class Loader {
    private Loader() { }

    static void load() {
        System.loadLibrary("cnid_jni");
    }
}
