/* Each processor has its own vector kernel for the check digit. This holds the one in the library
 * against the standard's plain sum, on seeded bodies of which half have a stray byte. */
#include <stdio.h>

#include "cnid.h"

static unsigned below(unsigned limit) {
    static uint32_t state = 11643;
    state = state * 1664525u + 1013904223u;
    return (state >> 8) % limit;
}

/* GB 11643 5.1.4; 0 if the body is not all digits. */
static char plain_check_digit(const char *body) {
    int sum = 0;
    for (int i = 0; i < 17; i++) {
        if (body[i] < '0' || body[i] > '9') return 0;
        sum = (sum + body[i] - '0') * 2 % 11;
    }
    return "10X98765432"[sum];
}

int main(void) {
    for (int round = 0; round < 200000; round++) {
        char body[17], check;
        for (int i = 0; i < 17; i++) body[i] = (char)('0' + below(10));
        if (round % 2 != 0) {
            const unsigned at = below(17);
            body[at] = (char)below(256);
        }
        cnid_number_check_digit(body, sizeof body, &check);
        if (check != plain_check_digit(body)) return 1;
    }
    puts("all agree");
    return 0;
}
