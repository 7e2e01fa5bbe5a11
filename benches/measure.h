/* Clocks, and the line that each benchmark prints. */
#ifndef MEASURE_H
#define MEASURE_H

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define REQUIRE(condition) \
    if (!(condition)) exit((fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), 2))

static inline double seconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static inline int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, ascending);
    return values[count / 2];
}

/* Returns 1 for a miss. */
static inline int verdict(int holds, const char *target) {
    printf("    %s: %s\n", holds ? "holds" : "MISSED", target);
    return !holds;
}

#endif
