/* Parses the 256 bytes that a reader's SDK returned, here saved in a file. */
#include "console.h"

int main(int argc, char **argv) {
    argv = utf8_arguments(argc, argv);
    if (argc != 2) {
        fputs("usage: parse_file FILE\n", stderr);
        return 2;
    }
    FILE *file = open_to_read(argv[1]);
    if (file == NULL) {
        perror(argv[1]);
        return 2;
    }
    /* One byte more than a card, so that a longer file is refused and not cut. */
    uint8_t text[CNID_CARD_TEXT_SIZE + 1];
    size_t len = fread(text, 1, sizeof text, file);
    fclose(file);

    cnid_card card;
    cnid_status status = cnid_card_parse(text, len, &card, sizeof card);
    cnid_wipe(text, sizeof text);
    if (status != CNID_OK) return print_error(status);

    print_card(&card);
    cnid_wipe(&card, sizeof card);
    return 0;
}
