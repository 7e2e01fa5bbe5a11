import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;

/** Usage: Redeployed JAR. Loads it as a server does for each of its applications. */
public class Redeployed {
    public static void main(String[] args) throws Exception {
        List<ClassLoader> applications = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            applications.add(new URLClassLoader(new URL[] {new File(args[0]).toURI().toURL()}, null));
            Class<?> names = applications.get(i).loadClass("cnid.Names");
            System.out.print(names.getMethod("compare", String.class, String.class).invoke(null, "a", "A") + " ");
        }
    }
}
