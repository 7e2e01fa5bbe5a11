/* Preloaded, it makes glibc pass for Android's C library with cnid, and with nobody else. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static int is_in_cnid(const void *address) {
    Dl_info place;
    return dladdr(address, &place) && strstr(place.dli_fname, "libcnid_jni") != NULL;
}

int *__errno(void) { return &errno; }

int __xpg_strerror_r(int error, char *text, size_t cap);

/* Android's returns 0 for success, where glibc's returns the text. */
char *strerror_r(int error, char *text, size_t cap) {
    __xpg_strerror_r(error, text, cap);
    return is_in_cnid(__builtin_return_address(0)) ? NULL : text;
}

#ifdef STOPPED_CLOCK
/* It fails cnid's first call, and Rust panics at that. */
int clock_gettime(clockid_t clock, struct timespec *now) {
    static int has_failed;
    if (!has_failed && is_in_cnid(__builtin_return_address(0))) {
        has_failed = 1;
        return -1;
    }
    return (int)syscall(SYS_clock_gettime, clock, now);
}
#endif
