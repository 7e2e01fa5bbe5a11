import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** Usage: Surface CLASSES. Prints each public declaration of the Java binding. */
public class Surface {
    public static void main(String[] args) throws Exception {
        for (String file : new File(args[0], "cnid").list()) {
            Class<?> type = Class.forName("cnid." + file.replace(".class", ""), false, Surface.class.getClassLoader());
            if (Modifier.isPublic(type.getModifiers())) {
                print(type);
            }
        }
    }

    private static void print(Class<?> type) throws Exception {
        System.out.println(type.toGenericString() + " extends " + type.getSuperclass());
        if (AutoCloseable.class.isAssignableFrom(type)) {
            System.out.println(type + " is AutoCloseable");
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            System.out.println(constructor.toGenericString() + (constructor.isVarArgs() ? "..." : ""));
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass() == type) {
                System.out.println(method.toGenericString() + (method.isVarArgs() ? "..." : ""));
            }
        }
        for (Field field : type.getFields()) {
            Object value = field.get(null);
            System.out.println(field + " = " + (type.isEnum() ? type.getMethod("getCode").invoke(value) : value));
        }
    }
}
