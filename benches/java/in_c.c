/* The C call that Calls.java takes turns with. */
#include <jni.h>

#include "cnid.h"

JNIEXPORT jint JNICALL Java_Calls_validateInC(JNIEnv *env, jclass type, jobject buffer,
                                              jint count) {
    const char *numbers = (*env)->GetDirectBufferAddress(env, buffer);
    jint failures = 0;
    (void)type;
    for (jint i = 0; i < count; i++) failures += cnid_number_validate(numbers + 18 * i, 18, 0) != 0;
    return failures;
}
