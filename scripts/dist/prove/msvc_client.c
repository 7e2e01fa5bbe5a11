/* Has no C runtime, since Microsoft's comes only with MSVC, and so answers by its exit code. */
#include "cnid.h"

enum { SUCCESS = 23 };

int start(void) {
    cnid_reader *reader;
    cnid_card card;
    if (cnid_reader_open("sim:foreign-2023", &reader) != CNID_OK) return 1;
    cnid_status status = cnid_reader_read(reader, 0, 0, &card, sizeof card, NULL, 0);
    cnid_reader_close(reader);
    return status == CNID_OK && card.kind == CNID_CARD_FOREIGN_2023 ? SUCCESS : 2;
}
