/* Checks that end the program, with their place and cnid's last message. */
#ifndef EXPECT_H
#define EXPECT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cnid.h"

#define EXPECT(condition) expect_at(__FILE__, __LINE__, #condition, (condition) != 0, 1)
#define EXPECT_EQUAL(actual, wanted) expect_at(__FILE__, __LINE__, #actual, actual, wanted)

static inline const char *last_message(void) {
    static char message[1024];
    cnid_last_error(CNID_LANG_EN, message, sizeof message, NULL);
    return message;
}

static inline void expect_at(const char *file, int line, const char *text, long actual,
                             long wanted) {
    if (actual == wanted) return;
    fprintf(stderr, "%s:%d: %s is %ld, not %ld\n", file, line, text, actual, wanted);
    fprintf(stderr, "cnid's last error: %s\n", last_message());
    exit(1);
}

static inline cnid_reader *open_reader(const char *address) {
    cnid_reader *reader = NULL;
    EXPECT_EQUAL(cnid_reader_open(address, &reader), CNID_OK);
    return reader;
}

/* The readers' addresses, a line each. */
static inline char *listed(uint32_t flags) {
    static char list[1024];
    EXPECT_EQUAL(cnid_reader_list(flags, list, sizeof list, NULL), CNID_OK);
    return list;
}

#endif
