/* Against a release build whose every call panics while CNID_PANIC_PROBE is set. */
#define _POSIX_C_SOURCE 200809L
#include <stdlib.h>
#include <string.h>

#include "cnid.h"

int main(void) {
    cnid_reader *reader;
    cnid_card card;
    if (cnid_reader_open("sim:resident", &reader) != CNID_OK) return 1;

    memset(&card, 0xA5, sizeof card);
    setenv("CNID_PANIC_PROBE", "1", 1);
    if (cnid_reader_read(reader, 0, 0, &card, sizeof card, NULL, 0) != CNID_ERR_PANIC) return 2;
    if (card.kind != 0 || card.previous_number_alt[15] != 0) return 3;
    unsetenv("CNID_PANIC_PROBE");

    if (cnid_reader_read(reader, 0, 0, &card, sizeof card, NULL, 0) != CNID_OK) return 4;
    cnid_reader_close(reader);
    return 0;
}
