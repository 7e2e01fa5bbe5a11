/* A stand-in for a vendor's library that misbehaves. Build it with UNRULY_SDTAPI, UNRULY_UNPACK or
 * UNRULY_GET_BMP. Its files are in the current folder, which in cnid-host is the library's own:
 *
 *   orders.txt  One line, `WHERE WHAT WHEN`. Without it, it behaves.
 *               WHERE: load, decode, open, find, read, close
 *               WHAT:  crash, abort, exit, hang, print, slow; dialog on Windows; else garble,
 * deafen WHEN:  once, always, second (from the second time on) go.txt      Ends a hang, and is then
 * removed card.bin    The 256 bytes of the card that lies on the reader, if one does loads.txt   It
 * adds its process's id at each load, acts.txt    and here just before it follows an order.
 */
#define _POSIX_C_SOURCE 200809L

#if defined(UNRULY_SDTAPI)
#define SDT_ClosePort orderly_close_port
#include "sdtapi.c"
#undef SDT_ClosePort
#elif defined(UNRULY_GET_BMP)
#define GetBmp orderly_get_bmp
#include "file_decoder.c"
#undef GetBmp
#else
#define unpack orderly_unpack
#include "unpack.c"
#undef unpack
#endif

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#define process_id GetCurrentProcessId
#define sleep Sleep
#define SECOND 1000
#else
#include <sys/socket.h>
#include <unistd.h>
#define process_id getpid
#define SECOND 1
#endif

static void note(const char *name) {
    FILE *file = fopen(name, "a");
    if (file == NULL) return;
    fprintf(file, "%ld\n", (long)process_id());
    fclose(file);
}

/* More than any pipe holds. It reads too, as a library that asks for a key would. */
static void print(void) {
    static char flood[128 * 1024];
    memset(flood, '.', sizeof flood);
    for (int stream = 1; stream <= 2; stream++) {
        if (write(stream, flood, sizeof flood) < 0) perror("the flood");
    }
    fputs("the vendor's library has something to say\n", stdout);
    fputs("the vendor's library has something to say\n", stderr);
    fflush(stdout);
    (void)getchar();
}

static void act(const char *what) {
    static int *volatile nowhere = NULL;
    // cppcheck-suppress nullPointer
    if (strcmp(what, "crash") == 0) *nowhere = 1;
    if (strcmp(what, "abort") == 0) abort();
    if (strcmp(what, "exit") == 0) exit(7);
    if (strcmp(what, "print") == 0) print();
    if (strcmp(what, "slow") == 0) sleep(SECOND); /* As long as a real read. */
    while (strcmp(what, "hang") == 0 && remove("go.txt") != 0) sleep(SECOND);
#ifdef _WIN32
    if (strcmp(what, "dialog") == 0) MessageBoxA(NULL, "No licence", "Vendor", MB_OK);
#else
    for (int descriptor = 0; descriptor < 16; descriptor++) {
        if (strcmp(what, "garble") == 0) dprintf(descriptor, "a line for a log that was closed\n");
        if (strcmp(what, "deafen") == 0) shutdown(descriptor, SHUT_RD);
    }
#endif
}

static void follow_orders(const char *here) {
    static int times = 0;
    char where[16], what[16], when[16];
    FILE *file = fopen("orders.txt", "r");
    if (file == NULL) return;
    const int words = fscanf(file, "%15s %15s %15s", where, what, when);
    fclose(file);
    if (words != 3 || strcmp(where, here) != 0) return;
    if (strcmp(when, "second") == 0 && times++ == 0) return;
    if (strcmp(when, "once") == 0) remove("orders.txt");
    note("acts.txt");
    act(what);
}

#if defined(UNRULY_SDTAPI)
/* It finds the card for as long as that lies there, so only cnid keeps it from coming twice. */
static int card_in_folder(int command, unsigned char *data, unsigned *len) {
    const int reads = command == READ || command == READ_PRINTS;
    const unsigned words = command == READ ? 4 : 6;
    unsigned char text[256];
    FILE *file = fopen("card.bin", "rb");
    const int is_there = file != NULL && fread(text, 1, sizeof text, file) == sizeof text;
    if (file != NULL) fclose(file);

    follow_orders(command == OPEN ? "open" : command == FIND ? "find" : reads ? "read" : "");
    if (command < FIND) return OK;
    if (command == FIND) return is_there ? 0x9F : 0x80;
    if (command == SELECT) return is_there ? OK : 0x81;
    if (!is_there || !reads) return is_there ? 0x91 : 0x41;
    memcpy(data, "\1\0\4\0\0\0", words);
    memcpy(data + words, text, sizeof text);
    memcpy(data + words + sizeof text, "WLf\0~", 6);
    *len = words + 256 + 1024;
    return OK;
}

SDT_API SDT_ClosePort(int port) {
    follow_orders("close");
    return orderly_close_port(port);
}
#elif defined(UNRULY_GET_BMP)
/* It has the photo's file open meanwhile, which on Windows keeps that from being deleted. */
int __stdcall GetBmp(char *path, int link) {
    FILE *held = fopen(path, "rb");
    follow_orders("decode");
    if (held != NULL) fclose(held);
    return orderly_get_bmp(path, link);
}
#else
int unpack(const char *wlt, char *pixels, int save) {
    follow_orders("decode");
    return orderly_unpack(wlt, pixels, save);
}
#endif

__attribute__((constructor)) static void on_load(void) {
#ifdef UNRULY_SDTAPI
    fake_sdtapi_attach(card_in_folder);
#endif
    note("loads.txt");
    follow_orders("load");
}
