/* A kiosk's loop: wait for a card, use it, wait for the holder to take it.
 * For a real reader, give it the address auto: and the count 0. */
#include <string.h>

#include "console.h"

enum { WAIT_MS = 5000, RETRY_MS = 1000 };

/* Whether the holder can mend this by placing a card again. */
static int is_about_the_card(cnid_status status) {
    return status == CNID_ERR_CARD_LIFTED || status == CNID_ERR_OTHER_CARD ||
           status == CNID_ERR_NO_SAM || status / 100 == 3;
}

/* Serves `count` holders, or all comers if it is 0. The same handle works again once a fault's
 * cause is gone, so no failure ends the loop. */
static void serve(cnid_reader *reader, int simulated, long count) {
    for (long served = 0; count == 0 || served < count;) {
        cnid_card card;
        cnid_status status = cnid_reader_read(reader, 0, WAIT_MS, &card, sizeof card, NULL, 0);
        if (status == CNID_OK) {
            print_card(&card);
            fflush(stdout);
            cnid_wipe(&card, sizeof card);
            served++;
        } else if (status != CNID_ERR_NO_CARD) {
            print_error(status);
            if (is_about_the_card(status)) cnid_reader_wait_lifted(reader, WAIT_MS);
            /* A failure may come back at once. */
            sleep_ms(RETRY_MS);
        }
        if (simulated && status == CNID_OK) {
            /* Nobody else will bring the next card. */
            cnid_chip next;
            cnid_chip_specimen((uint32_t)((served - 1) % 4 + 1), &next, sizeof next);
            cnid_sim_place(reader, &next, sizeof next);
        }
    }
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
    for (cnid_status status; (status = cnid_reader_open(address, &reader)) != CNID_OK;) {
        print_error(status);
        /* A kiosk may start before its reader is ready. A wrong address stays wrong. */
        if (!cnid_status_is_temporary(status)) return 1;
        sleep_ms(RETRY_MS);
    }
    serve(reader, strncmp(address, "sim:", 4) == 0, count);
    cnid_reader_close(reader);
    return 0;
}
