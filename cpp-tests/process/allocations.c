/* Parsing, validating and the calls for old programs allocate nothing, from the first call on. */
#include <stdio.h>
#include <string.h>

#include "cnid.h"

/* glibc lets a program replace its allocator, and the library's calls then come here. */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

static volatile int allocations;

void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }
void *realloc(void *memory, size_t size) { return allocations++, __libc_realloc(memory, size); }
int posix_memalign(void **memory, size_t alignment, size_t size) {
    allocations++;
    *memory = __libc_memalign(alignment, size);
    return *memory == NULL;
}

static const char *const NUMBERS[] = {"11010519491231002X",
                                      "932586198001010029",
                                      "KAZ110090123105",
                                      "110105491231002",
                                      "' 110105-19491231-002x",
                                      "110105194912310021",
                                      "D<<320180010109",
                                      "110*************2X",
                                      "1.10105E+17",
                                      "\xE4\xB8\xAD",
                                      ""};
enum { NUMBER_COUNT = sizeof NUMBERS / sizeof *NUMBERS, MAX_CARDS = 4 };

int main(int argc, char **argv) {
    uint8_t texts[MAX_CARDS][CNID_CARD_TEXT_SIZE];
    if (argc != MAX_CARDS + 1) return 2;
    for (int i = 0; i < MAX_CARDS; i++) {
        FILE *file = fopen(argv[i + 1], "rb");
        if (file == NULL) return 2;
        const size_t len = fread(texts[i], 1, CNID_CARD_TEXT_SIZE, file);
        fclose(file);
        if (len != CNID_CARD_TEXT_SIZE) return 2;
    }

    const uint32_t all = CNID_CHECK_LENIENT | CNID_CHECK_ALLOW_15_DIGITS | CNID_CHECK_REJECT_FUTURE;
    int passed = 0;
    allocations = 0;
    for (int i = 0; i < MAX_CARDS; i++) {
        cnid_card card;
        passed += cnid_card_parse(texts[i], CNID_CARD_TEXT_SIZE, &card, sizeof card) == CNID_OK;
        for (int at = 0; at < CNID_CARD_TEXT_SIZE; at++) {
            texts[i][at] ^= 0xD8;
            cnid_card_parse(texts[i], CNID_CARD_TEXT_SIZE, &card, sizeof card);
            texts[i][at] ^= 0xD8;
        }
    }
    for (int i = 0; i < NUMBER_COUNT; i++) {
        cnid_number number;
        cnid_number_validate(NUMBERS[i], strlen(NUMBERS[i]), 0);
        passed += cnid_number_parse(NUMBERS[i], CNID_NUL_TERMINATED, all, &number, sizeof number) ==
                  CNID_OK;
    }
    for (int i = 0; i < MAX_CARDS; i++) {
        cnid_card card;
        cnid_legacy old;
        char text[4096];
        cnid_card_parse(texts[i], CNID_CARD_TEXT_SIZE, &card, sizeof card);
        passed += cnid_card_legacy(&card, sizeof card, CNID_ENCODING_GBK, &old, sizeof old) == 0;
        passed += cnid_card_numbers(&card, sizeof card, text, sizeof text, NULL) == CNID_OK;
        /* Writing JSON does allocate. */
        const int before = allocations;
        cnid_card_json(&card, sizeof card, text, sizeof text, NULL);
        allocations = before;
        passed += cnid_card_from_json(text, CNID_NUL_TERMINATED, &card, sizeof card) == CNID_OK;
    }
    const int counted = allocations;

    /* This one does allocate, which shows that the count can see the library. */
    cnid_number_json(NUMBERS[0], CNID_NUL_TERMINATED, 0, NULL, 0, NULL);
    const int control = allocations - counted;
    printf("%d allocations; %d by the control; %d inputs valid\n", counted, control, passed);
    return counted == 0 && control > 0 && passed == 22 ? 0 : 1;
}
