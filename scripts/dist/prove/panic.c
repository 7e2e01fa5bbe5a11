/* Makes the library that ships panic, with no change to it: Rust's standard library takes a failure
 * of Windows' clock for a bug. */
#include <stdio.h>

#include "cnid.h"

static int will_fail;

/* It fails only once, since a second panic during the first would end the program. */
static int __stdcall read_clock(long long *ticks) {
    static long long now;
    const int succeeds = !will_fail;
    will_fail = 0;
    *ticks = now += 1000;
    return succeeds;
}

#ifdef _MSC_VER
/* In a static link, this takes the place of the import. */
#ifdef _WIN64
#define IMPORT "__imp_QueryPerformanceCounter"
#else
#define IMPORT "__imp__QueryPerformanceCounter@4"
#endif
int(__stdcall *clock_import)(long long *) __asm__(IMPORT) = read_clock;
#define replace_import(name, stand_in)
#else
#include "imports.h"
#endif

int main(void) {
    cnid_reader *reader;
    cnid_card card;
    replace_import("QueryPerformanceCounter", read_clock);
    if (cnid_reader_open("sim:foreign-2023", &reader) != CNID_OK) return 1;

    card.kind = CNID_CARD_RESIDENT;
    will_fail = 1;
    if (cnid_reader_read(reader, 0, 1000, &card, sizeof card, NULL, 0) != CNID_ERR_PANIC) return 2;
    if (card.kind != 0) return 3;

    if (cnid_reader_read(reader, 0, 1000, &card, sizeof card, NULL, 0) != CNID_OK) return 4;
    cnid_reader_close(reader);
    printf("%s", card.previous_number);
    return 0;
}
