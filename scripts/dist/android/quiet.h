/* Read before each file of libunwind, whose last words go to `stderr`. API 21 has no such name. */
#ifndef __ASSEMBLER__
#include <stdio.h>
#define fprintf(...) ((void)0)
#define fflush(...) ((void)0)
#endif
