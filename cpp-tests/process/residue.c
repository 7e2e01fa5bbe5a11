/* After a read or a parse, the holder's number is nowhere in writable memory but in our own
 * copies, although the reader is still open. Takes the 2023 specimen. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cnid.h"

/* Constant, so that it lies in memory that is not searched. */
static const char NUMBER[] = "932586198001010029";

static uint8_t text[CNID_CARD_TEXT_SIZE], frame[1295];
static size_t waiting;

static int32_t answer(void *context, const uint8_t *request, size_t len) {
    const int command = request[7] << 8 | request[8];
    const size_t size = command == 0x2001   ? 4
                        : command == 0x2002 ? 8
                        : command == 0x3001 ? 1284
                                            : 0;
    (void)context, (void)len;
    memcpy(frame, request, 5);
    frame[5] = (uint8_t)((size + 4) >> 8);
    frame[6] = (uint8_t)(size + 4);
    frame[9] = command == 0x2001 ? 0x9F : 0x90;
    if (command == 0x3001) {
        frame[10] = 1, frame[12] = 4;
        memcpy(frame + 14, text, sizeof text);
    }
    waiting = size + 11;
    for (size_t i = 5; i < waiting - 1; i++) frame[waiting - 1] ^= frame[i];
    return 0;
}

static int32_t deliver(void *context, uint8_t *buffer, size_t cap, uint32_t timeout_ms) {
    const size_t len = waiting <= cap ? waiting : 0;
    (void)context, (void)timeout_ms;
    memcpy(buffer, frame, len);
    cnid_wipe(frame, sizeof frame);
    waiting = 0;
    return (int32_t)len;
}

/* `step` is 1 for UTF-8 and 2 for UTF-16. */
static int is_number(const char *at, size_t step) {
    for (size_t i = 0; i < sizeof NUMBER - 1; i++) {
        if (at[i * step] != NUMBER[i]) return 0;
    }
    return 1;
}

/* The list of mappings is read beforehand, so that searching does not write over the evidence. */
static struct { const char *start, *end; } areas[256];
static int area_count;

static void list_writable_memory(void) {
    char line[512], mode[8];
    FILE *maps = fopen("/proc/self/maps", "r");
    if (maps == NULL) return;
    while (area_count < 256 && fgets(line, sizeof line, maps) != NULL) {
        void *start, *end;
        if (sscanf(line, "%p-%p %7s", &start, &end, mode) == 3 && mode[1] == 'w') {
            areas[area_count].start = start;
            areas[area_count++].end = end;
        }
    }
    fclose(maps);
}

static int copies(void) {
    int count = 0;
    for (int i = 0; i < area_count; i++) {
        for (const char *at = areas[i].start; at + 2 * sizeof NUMBER < areas[i].end; at++) {
            count += is_number(at, 1) + is_number(at, 2);
        }
    }
    return count;
}

int main(int argc, char **argv) {
    cnid_reader *reader;
    cnid_card card;
    cnid_chip chip;
    const int file = argc == 2 ? open(argv[1], O_RDONLY) : -1;
    if (file < 0) return 2;
    const ssize_t len = read(file, text, sizeof text);
    if (close(file) != 0 || len != sizeof text) return 2;
    if (cnid_reader_open_callbacks(answer, deliver, NULL, NULL, &reader) != CNID_OK) return 2;
    list_writable_memory();
    if (cnid_reader_read(reader, 0, 0, &card, sizeof card, &chip, sizeof chip) != CNID_OK) return 2;

    const int after_read = copies();
    if (cnid_card_parse(chip.text, chip.text_len, &card, sizeof card) != CNID_OK) return 2;
    const int after_parse = copies();
    cnid_wipe(text, sizeof text);
    cnid_wipe(&card, sizeof card);
    cnid_wipe(&chip, sizeof chip);
    const int left = copies();
    cnid_reader_close(reader);
    printf("Beside our 3 copies: %d after a read, %d after a parse. After wiping: %d\n",
           after_read - 3, after_parse - 3, left);
    return after_read == 3 && after_parse == 3 && left == 0 ? 0 : 1;
}
