/* Loads cnid_jni.dll as a JVM does, and calls two methods. On x86, JNI is stdcall both ways. */
#include <jni.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

static jstring(JNICALL *version)(JNIEnv *, jclass);
static jint(JNICALL *validate)(JNIEnv *, jclass, jlong, jlong, jlong, jint);
static char made[32];

static jclass JNICALL find_class(JNIEnv *env, const char *name) { return (void)env, (jclass)name; }

static jboolean JNICALL has_exception(JNIEnv *env) { return (void)env, JNI_FALSE; }

static jint JNICALL bind_methods(JNIEnv *env, jclass type, const JNINativeMethod *it, jint count) {
    for ((void)env, (void)type; count > 0; it++, count--) {
        if (strcmp(it->name, "version") == 0) version = it->fnPtr;
        if (strcmp(it->name, "numberValidatePacked") == 0) validate = it->fnPtr;
    }
    return JNI_OK;
}

static jstring JNICALL new_string(JNIEnv *env, const jchar *units, jsize len) {
    for (jsize i = 0; i < len && i + 1 < (jsize)sizeof made; i++) made[i] = (char)units[i];
    return (void)env, (jstring)made;
}

static const struct JNINativeInterface_ functions = {.FindClass = find_class,
                                                     .ExceptionCheck = has_exception,
                                                     .RegisterNatives = bind_methods,
                                                     .NewString = new_string};
static JNIEnv environment = &functions;

static jint JNICALL get_env(JavaVM *vm, void **env, jint wanted) {
    *env = &environment;
    return (void)vm, (void)wanted, JNI_OK;
}

static long status_of(const char *number) {
    jlong parts[3] = {0};
    memcpy(parts, number, 18);
    return validate(&environment, NULL, parts[0], parts[1], parts[2], 0);
}

int main(void) {
    static const struct JNIInvokeInterface_ invocation = {.GetEnv = get_env};
    JavaVM vm = &invocation;
    jint(JNICALL * on_load)(JavaVM *, void *) =
        (void *)GetProcAddress(LoadLibraryA("cnid_jni.dll"), "JNI_OnLoad");
    if (on_load == NULL || on_load(&vm, NULL) != JNI_VERSION_1_6) return 1;
    printf("version %s, statuses %ld %ld\n", (const char *)version(&environment, NULL),
           status_of("11010519491231002X"), status_of("110105194912310021"));
    return 0;
}
