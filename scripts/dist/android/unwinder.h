/* Read before each file of libunwind, to fit musl's headers to Android's C library. */
#ifndef __ASSEMBLER__
#define __errno_location __errno

/* Its last words go to `stderr`, and API 21 has no such name. */
#include <stdio.h>
#define fprintf(...) ((void)0)
#define fflush(...) ((void)0)
#endif
