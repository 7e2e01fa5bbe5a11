/* swap_before.c on cnid. It is still in GBK, and prints the same bytes for a resident card.
 *
 * Usage: swap_after CARD_FILE [BOOKED_NAME]   The name and the output are GBK. */
#include <stdio.h>
#include <string.h>

#include "cnid.h"

/* Each array is as large as its field of cnid_legacy. */
typedef struct {
    char Name[244];
    char Sex[8];
    char Nation[64];
    char Born[36];
    char Address[144];
    char Number[20];
    char Authority[64];
    char Begin[36];
    char End[36];
} IDCardData;

/* Stands in for the database. */
static const char *const CUSTOMERS[] = {"11010519491231002X", "H1234567801", "KAZ110090123105KAZ",
                                        "PAK320180010103"};
enum { CUSTOMER_COUNT = sizeof CUSTOMERS / sizeof *CUSTOMERS };

static cnid_status Parse(const unsigned char *block, cnid_card *card, IDCardData *data) {
    cnid_legacy old;
    memset(data, 0, sizeof *data);
    cnid_status status = cnid_card_parse(block, 256, card, sizeof *card);
    if (status != CNID_OK) return status;
    status = cnid_card_legacy(card, sizeof *card, CNID_ENCODING_GBK, &old, sizeof old);
    strcpy(data->Name, old.name);
    strcpy(data->Sex, old.sex);
    strcpy(data->Nation, old.nation);
    strcpy(data->Born, old.birth);
    strcpy(data->Address, old.address);
    strcpy(data->Number, old.number);
    strcpy(data->Authority, old.authority);
    strcpy(data->Begin, old.valid_from);
    strcpy(data->End, old.valid_to);
    if (old.warnings & CNID_WARN_SUSPECT) fputs("A person should look at this card.\n", stderr);
    if (old.lossy & CNID_LOSSY_NAME) fputs("GBK lacks a character of this name.\n", stderr);
    cnid_wipe(&old, sizeof old);
    return status;
}

static void FindCustomer(const cnid_card *card) {
    char numbers[256];
    cnid_card_numbers(card, sizeof *card, numbers, sizeof numbers, NULL);
    for (char *number = numbers, *end; (end = strchr(number, '\n')) != NULL; number = end + 1) {
        for (int row = 0; row < CUSTOMER_COUNT; row++) {
            /* In SQL: WHERE number LIKE ? || '%' */
            if (strncmp(CUSTOMERS[row], number, (size_t)(end - number)) != 0) continue;
            const cnid_status status =
                cnid_card_compare_number(card, sizeof *card, CUSTOMERS[row], CNID_NUL_TERMINATED);
            if (status == CNID_OK) printf("customer   %d\n", row + 1);
            if (status == CNID_ERR_NUMBER_UNCERTAIN) printf("customer   %d, ask\n", row + 1);
        }
    }
    cnid_wipe(numbers, sizeof numbers);
}

static const char *CheckBooking(const cnid_card *card, const char *booked) {
    /* Always decode: some names in GBK are also valid UTF-8, and would just differ. */
    char utf8[1025];
    cnid_status status = cnid_text_decode(booked, CNID_NUL_TERMINATED, CNID_ENCODING_GBK, 0, utf8,
                                          sizeof utf8, NULL);
    if (status == CNID_OK) {
        status = cnid_card_compare_name(card, sizeof *card, utf8, CNID_NUL_TERMINATED);
    }
    return status == CNID_OK ? "same" : status == CNID_ERR_NAME_UNCERTAIN ? "ask" : "differs";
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
        fputs("usage: swap_after CARD_FILE [BOOKED_NAME]   (a file of 256 bytes)\n", stderr);
        return 2;
    }
    cnid_card card;
    const cnid_status status = Parse(block, &card, &data);
    if (status != CNID_OK) {
        fprintf(stderr, "%s\n", cnid_status_message(status, CNID_LANG_EN));
        return 1;
    }
    Show(&data);
    FindCustomer(&card);
    if (argc > 2) printf("booking    %s\n", CheckBooking(&card, argv[2]));
    cnid_wipe(&card, sizeof card);
    cnid_wipe(&data, sizeof data);
    cnid_wipe(block, sizeof block);
    return 0;
}
