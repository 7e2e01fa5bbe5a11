/* Opening a reader links every transport, so a static link needs every system library. */
#include <stdio.h>

#include <cnid.h>

int main(void) {
    cnid_reader *reader;
    cnid_card card;
    if (cnid_reader_open("sim:foreign-2023", &reader) != CNID_OK) return 1;
    cnid_status status = cnid_reader_read(reader, 0, 0, &card, sizeof card, NULL, 0);
    cnid_reader_close(reader);
    printf("cnid %s read %s\n", cnid_version(), card.previous_number);
    return status != CNID_OK;
}
