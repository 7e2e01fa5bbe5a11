/* A kiosk program in GBK, as many are today: it cuts the 256 bytes at the resident card's offsets.
 * Do not copy it. swap_after.c is the same program on cnid, and docs/migration.md has the steps.
 *
 * Usage: swap_before CARD_FILE [BOOKED_NAME]   The name and the output are GBK. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <iconv.h>
#endif

typedef struct {
    char Name[31];
    char Sex[3];
    char Nation[20];
    char Born[9];
    char Address[71];
    char Number[19];
    char Authority[31];
    char Begin[9];
    char End[9];
} IDCardData;

/* Stands in for the database. */
static const char *const CUSTOMERS[] = {"11010519491231002X", "H1234567801", "KAZ110090123105KAZ",
                                        "PAK320180010103"};
enum { CUSTOMER_COUNT = sizeof CUSTOMERS / sizeof *CUSTOMERS };

/* The 56 ethnic groups. */
/* clang-format off */
static const char *const NATIONS[] = {
    "\xBA\xBA", "\xC3\xC9\xB9\xC5", "\xBB\xD8", "\xB2\xD8", "\xCE\xAC\xCE\xE1\xB6\xFB", "\xC3\xE7",
    "\xD2\xCD", "\xD7\xB3", "\xB2\xBC\xD2\xC0", "\xB3\xAF\xCF\xCA", "\xC2\xFA", "\xB6\xB1",
    "\xD1\xFE", "\xB0\xD7", "\xCD\xC1\xBC\xD2", "\xB9\xFE\xC4\xE1", "\xB9\xFE\xC8\xF8\xBF\xCB",
    "\xB4\xF6", "\xC0\xE8", "\xC0\xFC\xCB\xDB", "\xD8\xF4", "\xEE\xB4", "\xB8\xDF\xC9\xBD",
    "\xC0\xAD\xEC\xEF", "\xCB\xAE", "\xB6\xAB\xCF\xE7", "\xC4\xC9\xCE\xF7", "\xBE\xB0\xC6\xC4",
    "\xBF\xC2\xB6\xFB\xBF\xCB\xD7\xCE", "\xCD\xC1", "\xB4\xEF\xCE\xD3\xB6\xFB", "\xD8\xEF\xC0\xD0",
    "\xC7\xBC", "\xB2\xBC\xC0\xCA", "\xC8\xF6\xC0\xAD", "\xC3\xAB\xC4\xCF", "\xD8\xEE\xC0\xD0",
    "\xCE\xFD\xB2\xAE", "\xB0\xA2\xB2\xFD", "\xC6\xD5\xC3\xD7", "\xCB\xFE\xBC\xAA\xBF\xCB",
    "\xC5\xAD", "\xCE\xDA\xD7\xCE\xB1\xF0\xBF\xCB", "\xB6\xED\xC2\xDE\xCB\xB9",
    "\xB6\xF5\xCE\xC2\xBF\xCB", "\xB5\xC2\xB0\xBA", "\xB1\xA3\xB0\xB2", "\xD4\xA3\xB9\xCC",
    "\xBE\xA9", "\xCB\xFE\xCB\xFE\xB6\xFB", "\xB6\xC0\xC1\xFA", "\xB6\xF5\xC2\xD7\xB4\xBA",
    "\xBA\xD5\xD5\xDC", "\xC3\xC5\xB0\xCD", "\xE7\xF3\xB0\xCD", "\xBB\xF9\xC5\xB5"};
/* clang-format on */

/* Converts `width` bytes of UTF-16, and drops the spaces at the end. */
static void Cut(const unsigned char *field, size_t width, char *out, size_t size) {
    while (width >= 2 && field[width - 2] == ' ' && field[width - 1] == 0) width -= 2;
    memset(out, 0, size);
#ifdef _WIN32
    WideCharToMultiByte(936, 0, (const wchar_t *)field, (int)width / 2, out, (int)size - 1, NULL,
                        NULL);
#else
    char *in = (char *)field;
    size_t room = size - 1;
    iconv_t to_gbk = iconv_open("GBK", "UTF-16LE");
    if (to_gbk == (iconv_t)-1) return;
    iconv(to_gbk, &in, &width, &out, &room);
    iconv_close(to_gbk);
#endif
}

static void Parse(const unsigned char *block, IDCardData *data) {
    char code[3];
    Cut(block, 30, data->Name, sizeof data->Name);
    strcpy(data->Sex, block[30] == '1' ? "\xC4\xD0" : "\xC5\xAE");
    Cut(block + 32, 4, code, sizeof code);
    const int nation = atoi(code);
    strcpy(data->Nation, nation >= 1 && nation <= 56 ? NATIONS[nation - 1] : "\xC6\xE4\xCB\xFB");
    Cut(block + 36, 16, data->Born, sizeof data->Born);
    Cut(block + 52, 70, data->Address, sizeof data->Address);
    Cut(block + 122, 36, data->Number, sizeof data->Number);
    Cut(block + 158, 30, data->Authority, sizeof data->Authority);
    Cut(block + 188, 16, data->Begin, sizeof data->Begin);
    Cut(block + 204, 16, data->End, sizeof data->End);
}

static void FindCustomer(const IDCardData *data) {
    for (int row = 0; row < CUSTOMER_COUNT; row++) {
        if (strcmp(CUSTOMERS[row], data->Number) == 0) printf("customer   %d\n", row + 1);
    }
}

static const char *CheckBooking(const IDCardData *data, const char *booked) {
    return strcmp(booked, data->Name) == 0 ? "same" : "differs";
}

/* Stands in for the vendor's SDT_ReadBaseMsg. */
static int ReadBlock(const char *path, unsigned char block[256]) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) return 0;
    const int whole = fread(block, 1, 256, file) == 256 && fgetc(file) == EOF;
    fclose(file);
    return whole;
}

static void Show(const IDCardData *data) {
    printf("name       %s\nsex        %s\nnation     %s\n", data->Name, data->Sex, data->Nation);
    printf("born       %s\naddress    %s\nnumber     %s\n", data->Born, data->Address,
           data->Number);
    printf("authority  %s\nvalid      %s-%s\n", data->Authority, data->Begin, data->End);
}

int main(int argc, char **argv) {
    unsigned char block[256];
    IDCardData data;
    if (argc < 2 || !ReadBlock(argv[1], block)) {
        fputs("usage: swap_before CARD_FILE [BOOKED_NAME]   (a file of 256 bytes)\n", stderr);
        return 2;
    }
    Parse(block, &data);
    Show(&data);
    FindCustomer(&data);
    if (argc > 2) printf("booking    %s\n", CheckBooking(&data, argv[2]));
    return 0;
}
