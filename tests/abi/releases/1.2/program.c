/* What release 1.2 added, as a program built against it uses that. It never changes. */
#include <stdio.h>
#include <string.h>

#include "cnid.h"

#define REQUIRE(condition) \
    if (!(condition)) return fprintf(stderr, "line %d: %s\n", __LINE__, #condition), 1

int main(void) {
    cnid_reader *reader;
    cnid_card card, stored;
    cnid_chip chip;
    cnid_legacy old;
    char text[2048];
    static uint8_t pixels[CNID_PHOTO_PIXELS_SIZE];

    REQUIRE(cnid_reader_open("sim:foreign-2023", &reader) == CNID_OK);
    REQUIRE(cnid_reader_read(reader, 0, 0, &card, sizeof card, NULL, 0) == CNID_OK);
    REQUIRE(cnid_reader_read(reader, CNID_READ_AGAIN, 0, &card, sizeof card, &chip, sizeof chip) == CNID_OK);
    REQUIRE(!(card.warnings & CNID_WARN_UNCONFIRMED));
    cnid_reader_close(reader);

    REQUIRE(cnid_card_legacy(&card, sizeof card, CNID_ENCODING_GBK, &old, sizeof old) == CNID_OK);
    REQUIRE(strcmp(old.sex, "\xC5\xAE") == 0 && !(old.lossy & CNID_LOSSY_NAME));
    REQUIRE(cnid_card_numbers(&card, sizeof card, text, sizeof text, NULL) == CNID_OK);
    REQUIRE(strcmp(text, "932586198001010029\nPAK320180010103\n") == 0);
    REQUIRE(cnid_card_json(&card, sizeof card, text, sizeof text, NULL) == CNID_OK);
    REQUIRE(cnid_card_from_json(text, CNID_NUL_TERMINATED, &stored, sizeof stored) == CNID_OK);
    REQUIRE(memcmp(&card, &stored, sizeof card) == 0);
    REQUIRE(cnid_card_from_json("[]", 2, &stored, sizeof stored) == CNID_ERR_CARD_JSON);
    REQUIRE(cnid_card_compare_name(&card, sizeof card, "MA/DI", 5) == CNID_ERR_NAME_UNCERTAIN);

    REQUIRE(cnid_status_is_temporary(CNID_ERR_NO_READER) && !cnid_status_is_temporary(CNID_ERR_ADDRESS));
    REQUIRE(cnid_reader_open("sdk:no-such-library?isolate=yes", &reader) == CNID_ERR_LIBRARY);
    REQUIRE(cnid_photo_decode(chip.photo, chip.photo_len, "no-such-decoder", 0, CNID_DECODER_ISOLATED,
                              pixels, sizeof pixels) == CNID_ERR_LIBRARY);
    puts("all is as it was");
    return 0;
}
