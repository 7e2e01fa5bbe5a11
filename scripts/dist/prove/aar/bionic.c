/* The names of Android's C library that glibc lacks. */
#include <errno.h>

int *__errno(void) { return &errno; }
