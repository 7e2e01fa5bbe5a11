/* Reads a card at the address given, or a simulated one.
 * Opening a reader links every transport, so a static link needs every system library. */
#include <stdio.h>

#include <cnid.h>

int main(int argc, char **argv) {
    cnid_reader *reader;
    cnid_card card;
    char message[2048];
    cnid_status status = cnid_reader_open(argc > 1 ? argv[1] : "sim:foreign-2023", &reader);
    if (status == CNID_OK) status = cnid_reader_read(reader, 0, 30000, &card, sizeof card, NULL, 0);
    if (status == CNID_OK) {
        printf("cnid %s read %s\n", cnid_version(), card.previous_number);
    } else {
        cnid_last_error(CNID_LANG_EN, message, sizeof message, NULL);
        printf("%s\n", message);
    }
    cnid_reader_close(reader);
    return status != CNID_OK;
}
