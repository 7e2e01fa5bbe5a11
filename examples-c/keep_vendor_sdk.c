/* The smallest change to a working program: keep the vendor's calls, and swap in our parser.
 * Link it with the sdtapi library that came with your reader. */
#include "console.h"

/* These come from your vendor's header. */
#ifdef _WIN32
#define SDT_CALL __stdcall
#else
#define SDT_CALL
#endif
int SDT_CALL SDT_OpenPort(int port);
int SDT_CALL SDT_ClosePort(int port);
int SDT_CALL SDT_StartFindIDCard(int port, unsigned char *out, int open);
int SDT_CALL SDT_SelectIDCard(int port, unsigned char *out, int open);
int SDT_CALL SDT_ReadBaseMsg(int port, unsigned char *text, unsigned *text_len,
                             unsigned char *photo, unsigned *photo_len, int open);

enum { FIRST_USB_PORT = 1001, SDT_OK = 0x90, SDT_FOUND = 0x9F };

int main(int argc, char **argv) {
    utf8_arguments(argc, argv);
    unsigned char unused[8], text[CNID_CARD_TEXT_SIZE], photo[1024];
    unsigned text_len = 0, photo_len = 0;

    /* Your code, as it is today. */
    const int port = FIRST_USB_PORT;
    if (SDT_OpenPort(port) != SDT_OK) {
        fputs("no reader\n", stderr);
        return 1;
    }
    int was_read = SDT_StartFindIDCard(port, unused, 0) == SDT_FOUND &&
                   SDT_SelectIDCard(port, unused, 0) == SDT_OK &&
                   SDT_ReadBaseMsg(port, text, &text_len, photo, &photo_len, 0) == SDT_OK;
    SDT_ClosePort(port);
    if (!was_read) {
        fputs("no card\n", stderr);
        return 1;
    }

    /* This replaces the code that cut `text` at fixed offsets. */
    cnid_card card;
    cnid_status status = cnid_card_parse(text, text_len, &card, sizeof card);
    cnid_wipe(text, sizeof text);
    cnid_wipe(photo, sizeof photo);
    if (status != CNID_OK) return print_error(status);

    print_card(&card);
    cnid_wipe(&card, sizeof card);
    return 0;
}
