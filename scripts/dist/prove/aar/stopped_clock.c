/* Preloaded, it fails the first reading of the clock by cnid, and Rust panics at that. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

int clock_gettime(clockid_t clock, struct timespec *now) {
    static int has_failed;
    Dl_info caller;
    if (!has_failed && dladdr(__builtin_return_address(0), &caller) &&
        strstr(caller.dli_fname, "libcnid_jni") != NULL) {
        has_failed = 1;
        return -1;
    }
    return (int)syscall(SYS_clock_gettime, clock, now);
}
