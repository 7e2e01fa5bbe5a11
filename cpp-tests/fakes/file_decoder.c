/* A stand-in for a vendor's photo decoder that works on files. Bytes of the photo steer it. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#ifndef _WIN32
#define __stdcall
#endif

enum { WIDTH = 102, HEIGHT = 126, ROW = 308, HEADERS = 54, BMP_SIZE = HEADERS + ROW * HEIGHT };
enum { COLOUR = 6, FAILURE = 7, WORD_OFFSET = 8, NEW_WORD = 9, CUT = 13, LINK = 14 };
enum { SUCCESS = 1, BAD_SUFFIX = -2, CANNOT_OPEN = -3, NO_DEVICE = -6 };

static int is_in_private_folder(char *path) {
#ifdef _WIN32
    return path != NULL;
#else
    struct stat folder;
    char *slash = strrchr(path, '/');
    *slash = '\0';
    const int found = stat(path, &folder) == 0;
    *slash = '/';
    return found && (folder.st_mode & 077) == 0;
#endif
}

static void draw(const unsigned char *wlt, unsigned char *bmp) {
    const unsigned words[] = {BMP_SIZE, 0, HEADERS, 40, WIDTH, HEIGHT, 1 | 24 << 16};
    memset(bmp, 0, BMP_SIZE);
    memcpy(bmp, "BM", 2);
    memcpy(bmp + 2, words, sizeof words);
    for (int row = 0; row < HEIGHT; row++) {
        for (int column = 0; column < WIDTH; column++) {
            const unsigned char pixel[] = {wlt[COLOUR], (unsigned char)column, (unsigned char)row};
            memcpy(bmp + HEADERS + row * ROW + column * 3, pixel, 3);
        }
    }
    if (wlt[WORD_OFFSET] != 0) memcpy(bmp + wlt[WORD_OFFSET], wlt + NEW_WORD, 4);
}

/* It makes the output's name in the caller's buffer, and fails only after writing the file. */
static int convert(char *path, int link, const char *new_suffix) {
    static unsigned char wlt[1025], bmp[BMP_SIZE];
    const size_t lengths[] = {BMP_SIZE, BMP_SIZE - 1, 20};
    char *suffix = strrchr(path, '.');
    if (suffix == NULL || strcmp(suffix, ".wlt") != 0) return BAD_SUFFIX;
    if (strlen(path) > 255 || !is_in_private_folder(path)) return CANNOT_OPEN;
    FILE *file = fopen(path, "rb");
    if (file == NULL) return CANNOT_OPEN;
    const size_t length = fread(wlt, 1, sizeof wlt, file);
    fclose(file);
    if (length != 1024) return CANNOT_OPEN;
    if (wlt[LINK] != 0 && wlt[LINK] != link) return NO_DEVICE;
    if (wlt[CUT] > 2) return SUCCESS;

    draw(wlt, bmp);
    strcpy(suffix, new_suffix);
    file = fopen(path, "wb");
    if (file == NULL) return CANNOT_OPEN;
    fwrite(bmp, 1, lengths[wlt[CUT]], file);
    fclose(file);
    return wlt[FAILURE] != 0 ? (signed char)wlt[FAILURE] : SUCCESS;
}

#ifdef FAKE_DEWLT
int __stdcall dewlt(char *path) { return convert(path, 0, "_decoded.BMP") == SUCCESS ? 0 : -1; }
#else
int __stdcall GetBmp(char *path, int link) { return convert(path, link, ".bmp"); }
#endif
