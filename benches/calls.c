/* Usage: calls LIBRARY_OF_1.0
 * Validating and parsing through the shared library, beside the alternatives. */
#include <dlfcn.h>
#include <string.h>

#include "by_hand.h"
#include "cnid.h"
#include "measure.h"

/* Too many inputs for the branch predictor to learn, and few enough for the cache. */
enum { NUMBERS = 16384, CARDS = 1024, ROUNDS = 101 };

typedef int32_t validator(const char *, size_t, uint32_t);
validator rival_cinv, rival_id_validator, rival_idcard;

static char numbers[NUMBERS][19];
static uint8_t cards[4][CARDS][CNID_CARD_TEXT_SIZE];
static iconv_t converter;

static unsigned below(unsigned limit) {
    static uint32_t state = 11643;
    state = state * 1664525u + 1013904223u;
    return (state >> 8) % limit;
}

static void complete(char *body) {
    const size_t len = strlen(body);
    REQUIRE(cnid_number_check_digit(body, len, body + len) == CNID_OK);
    body[len + 1] = '\0';
}

static cnid_date any_birth(void) {
    const unsigned year = 1940 + below(65), month = 1 + below(12), day = 1 + below(28);
    return (cnid_date){(uint16_t)year, (uint8_t)month, (uint8_t)day};
}

static void make_numbers(void) {
    /* Counties that every rival knows, so that each takes every number. */
    static const char *const counties[] = {"110105", "130102", "210102", "310104", "320102",
                                           "370102", "410102", "440106", "510104", "610102"};
    for (int i = 0; i < NUMBERS; i++) {
        const cnid_date birth = any_birth();
        const char *county = counties[below(10)];
        snprintf(numbers[i], sizeof numbers[i], "%.6s%04d%02d%02d%03u", county, birth.year % 10000,
                 birth.month % 100, birth.day % 100, 1 + below(998));
        complete(numbers[i]);
    }
}

static void write_characters(char *text, unsigned count) {
    for (; count > 0; count--)
        text += sprintf(text, "\xE6%c%c", 0x80 + below(64), 0x80 + below(64));
}

/* The kind's specimen, with another holder: names of 2 or 3 characters, addresses of 12 to 26. */
static void make_card(uint32_t kind, uint8_t *text) {
    cnid_chip chip;
    cnid_card card;
    REQUIRE(cnid_chip_specimen(kind, &chip, sizeof chip) == CNID_OK);
    REQUIRE(cnid_card_parse(chip.text, chip.text_len, &card, sizeof card) == CNID_OK);
    write_characters(card.chinese_name, 2 + below(2));
    if (card.address[0] != '\0') {
        write_characters(card.address, 9 + below(14));
        sprintf(card.address + strlen(card.address), "%u号", 10 + below(400));
    }
    const cnid_date birth = card.birth = any_birth();
    if (kind == CNID_CARD_FOREIGN_2017) {
        sprintf(card.number + 7, "%02d%02d%02d0", birth.year % 100, birth.month, birth.day);
    } else {
        sprintf(card.number + 6, "%04d%02d%02d%03u", birth.year, birth.month, birth.day,
                2 * below(400) + card.sex);
    }
    complete(card.number);
    REQUIRE(cnid_card_encode(&card, sizeof card, text, CNID_CARD_TEXT_SIZE) == CNID_OK);
}

static double time_validator(validator *validate) {
    int32_t failures = 0;
    const double start = seconds(CLOCK_MONOTONIC);
    for (int i = 0; i < NUMBERS; i++) failures |= validate(numbers[i], 18, 0);
    const double elapsed = seconds(CLOCK_MONOTONIC) - start;
    REQUIRE(failures == 0);
    return elapsed * 1e9 / NUMBERS;
}

static double time_parser(int kind_index, int by_hand) {
    cnid_card card = {0};
    fields_by_hand fields;
    int32_t failures = 0;
    const double start = seconds(CLOCK_MONOTONIC);
    for (int i = 0; i < CARDS; i++) {
        const uint8_t *text = cards[kind_index][i];
        failures |= by_hand ? parse_by_hand(converter, text, &fields)
                            : cnid_card_parse(text, CNID_CARD_TEXT_SIZE, &card, sizeof card);
        failures |= (int32_t)card.warnings;
    }
    const double elapsed = seconds(CLOCK_MONOTONIC) - start;
    REQUIRE(failures == 0);
    return elapsed * 1e9 / CARDS;
}

/* The contenders take turns in each round, so that a busy moment slows them alike. */
static int compare_validators(validator *first_release) {
    const struct {
        const char *name;
        validator *validate;
    } all[] = {{"cnid_number_validate", cnid_number_validate},
               {"plain C loop", validate_by_hand},
               {"cnid 1.0", first_release},
               {"id-validator 0.2.3", rival_id_validator},
               {"cinv 0.1.2", rival_cinv},
               {"idcard 0.3.0", rival_idcard}};
    enum { COUNT = sizeof all / sizeof *all, FIRST_CRATE = 3 };
    double times[COUNT][ROUNDS], ns[COUNT], fastest_rival = 1e9;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < COUNT; i++) times[i][round] = time_validator(all[i].validate);
    }
    for (int i = 0; i < COUNT; i++) {
        ns[i] = median(times[i], ROUNDS);
        printf("%-22s %7.2f ns  %6.2f times ours\n", all[i].name, ns[i], ns[i] / ns[0]);
        if (i >= FIRST_CRATE && ns[i] < fastest_rival) fastest_rival = ns[i];
    }
    const int missed = verdict(ns[1] >= 2.25 * ns[0], "2.25 times as fast as the C loop");
    return missed + verdict(fastest_rival >= 8 * ns[0], "8 times as fast as the fastest crate");
}

static int compare_parsers(void) {
    static const char *const kinds[] = {"resident", "hmt-permit", "foreign-2017", "foreign-2023"};
    double resident_ratio = 0;
    for (int kind = 0; kind < 4; kind++) {
        double ours[ROUNDS], theirs[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            ours[round] = time_parser(kind, 0);
            theirs[round] = time_parser(kind, 1);
        }
        const double ns = median(ours, ROUNDS), by_hand = median(theirs, ROUNDS);
        printf("cnid_card_parse %-13s %6.1f ns, iconv %6.1f ns  %5.2f times ours\n", kinds[kind],
               ns, by_hand, by_hand / ns);
        if (kind == 0) resident_ratio = by_hand / ns;
    }
    return verdict(resident_ratio >= 3,
                   "3 times as fast as iconv, on the layout whose nine fields it converts");
}

int main(int argc, char **argv) {
    REQUIRE(argc == 2);
    void *first_release = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    REQUIRE(first_release != NULL);
    validator *validate = (validator *)dlsym(first_release, "cnid_number_validate");
    REQUIRE(validate != NULL && validate != cnid_number_validate);
    converter = iconv_open("UTF-8", "UTF-16LE");
    REQUIRE(converter != (iconv_t)-1);
    make_numbers();
    for (uint32_t kind = 1; kind <= 4; kind++) {
        for (int i = 0; i < CARDS; i++) make_card(kind, cards[kind - 1][i]);
    }
    const int missed = compare_validators(validate);
    return missed + compare_parsers() != 0;
}
