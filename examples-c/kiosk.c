/* A kiosk's loop: wait for a card, use it, wait for the holder to take it. */
#include <string.h>

#include "console.h"

enum { WAIT_MS = 5000 };

/* Whether the holder can mend this by placing a card again. */
static int is_about_the_card(cnid_status status) {
    return status == CNID_ERR_CARD_LIFTED || status == CNID_ERR_OTHER_CARD ||
           status == CNID_ERR_BAD_FRAME || status / 100 == 3 || status / 100 == 5;
}

/* Serves `count` holders, or all comers if it is 0. */
static int serve(cnid_reader *reader, int simulated, long count) {
    for (long served = 0; count == 0 || served < count;) {
        cnid_card card;
        cnid_status status = cnid_reader_read(reader, 0, WAIT_MS, &card, sizeof card, NULL, 0);
        if (status == CNID_OK) {
            print_card(&card);
            fflush(stdout);
            cnid_wipe(&card, sizeof card);
            served++;
        } else if (is_about_the_card(status)) {
            print_error(status);
            cnid_reader_wait_lifted(reader, WAIT_MS);
        } else if (status != CNID_ERR_NO_CARD) {
            /* The same handle works again once the reader is back, so a real kiosk keeps going. */
            print_error(status);
            if (count != 0 || status == CNID_ERR_NO_SAM) return 1;
        }
        if (simulated && status == CNID_OK) {
            /* Nobody else will bring the next card. */
            cnid_chip next;
            cnid_chip_specimen((uint32_t)((served - 1) % 4 + 1), &next, sizeof next);
            cnid_sim_place(reader, &next, sizeof next);
        }
    }
    return 0;
}

int main(int argc, char **argv) {
    argv = utf8_arguments(argc, argv);
    const char *address = argc > 1 ? argv[1] : "sim:foreign-2023";
    char *end = NULL;
    long count = argc > 2 ? strtol(argv[2], &end, 10) : 1;
    if (argc > 3 || count < 0 || (end != NULL && (*end != '\0' || end == argv[2]))) {
        fputs("usage: kiosk [ADDRESS [COUNT]]   (a COUNT of 0 never stops)\n", stderr);
        return 2;
    }

    cnid_reader *reader;
    cnid_status status = cnid_reader_open(address, &reader);
    if (status != CNID_OK) return print_error(status);
    int result = serve(reader, strncmp(address, "sim:", 4) == 0, count);
    cnid_reader_close(reader);
    return result;
}
