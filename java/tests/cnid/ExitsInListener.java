package cnid;

/** A program of its own, since it ends the JVM. */
public class ExitsInListener {
    public static void main(String[] args) throws InterruptedException {
        CardWatcher watcher = new CardWatcher("sim:resident", Runnable::run);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            watcher.close();
            System.out.println("closed");
        }));
        watcher.addListener(reading -> System.exit(7));
        watcher.start();
        Thread.sleep(Support.PATIENCE_MILLIS);
    }
}
