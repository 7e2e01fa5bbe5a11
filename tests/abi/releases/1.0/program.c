/* A kiosk as it was built against release 1.0. It and the header beside it never change. */
#include <stdio.h>
#include <string.h>

#include "cnid.h"

#define REQUIRE(condition) \
    if (!(condition)) return fprintf(stderr, "line %d: %s\n", __LINE__, #condition), 1

/* A struct with a mark behind it, which a later and larger library must not reach. */
#define FENCED(type, name) struct { type it; uint32_t mark; } name = {.mark = 0xFEEDFACE}
#define OUT(name) &name.it, sizeof name.it
#define SAYS(name, field, text) (strcmp(name.it.field, text) == 0 && name.mark == 0xFEEDFACE)

int main(void) {
    FENCED(cnid_card, card);
    FENCED(cnid_chip, chip);
    FENCED(cnid_number, number);
    FENCED(cnid_region, region);
    FENCED(cnid_country, country);
    FENCED(cnid_fingerprint, print);
    FENCED(cnid_management, management);
    FENCED(cnid_sam_reply, reply);
    const uint8_t no_card[] = {0xAA, 0xAA, 0xAA, 0x96, 0x69, 0, 4, 0, 0, 0x80, 0x84};
    const cnid_date today = {2030, 1, 1};
    cnid_reader *reader;
    uint8_t text[CNID_CARD_TEXT_SIZE];
    uint32_t answer;

    REQUIRE(cnid_reader_open("sim:foreign-2023", &reader) == CNID_OK);
    REQUIRE(cnid_reader_read(reader, 0, 0, OUT(card), OUT(chip)) == CNID_OK);
    REQUIRE(card.it.kind == CNID_CARD_FOREIGN_2023 && card.it.warnings == CNID_WARN_SIMULATED);
    REQUIRE(SAYS(card, previous_number, "PAK320180010103") && chip.mark == 0xFEEDFACE);
    REQUIRE(cnid_card_encode(OUT(card), text, sizeof text) == CNID_OK);
    REQUIRE(memcmp(text, chip.it.text, sizeof text) == 0);
    REQUIRE(cnid_card_parse(text, sizeof text, OUT(card)) == CNID_OK);
    REQUIRE(cnid_card_validity(OUT(card), today, &answer) == CNID_OK && answer == CNID_VALIDITY_VALID);
    REQUIRE(cnid_age(card.it.birth, today, &answer) == CNID_OK && answer == 50);
    REQUIRE(cnid_card_compare_name(OUT(card), "maddi", CNID_NUL_TERMINATED) == CNID_OK);

    REQUIRE(cnid_number_parse(card.it.number, CNID_NUL_TERMINATED, 0, OUT(number)) == CNID_OK);
    REQUIRE(SAYS(number, nationality, "巴基斯坦"));
    REQUIRE(cnid_region_lookup("110105", 6, 0, OUT(region)) == CNID_OK && SAYS(region, county, "朝阳区"));
    REQUIRE(cnid_country_lookup("586", 3, OUT(country)) == CNID_OK && SAYS(country, english_name, "Pakistan"));

    REQUIRE(cnid_chip_specimen(CNID_CARD_RESIDENT, OUT(chip)) == CNID_OK);
    REQUIRE(cnid_sim_place(reader, OUT(chip)) == CNID_OK);
    REQUIRE(cnid_reader_read(reader, CNID_READ_FINGERPRINTS | CNID_READ_MANAGEMENT, 0, NULL, 0, OUT(chip)) == CNID_OK);
    REQUIRE(cnid_fingerprint_parse(chip.it.fingerprints, chip.it.fingerprints_len, 1, OUT(print)) == CNID_OK);
    REQUIRE(print.it.finger == 17 && print.mark == 0xFEEDFACE);
    REQUIRE(cnid_management_parse(chip.it.management, chip.it.management_len, OUT(management)) == CNID_OK);
    REQUIRE(SAYS(management, card_serial, ""));
    REQUIRE(cnid_sam_parse(no_card, sizeof no_card, OUT(reply)) == CNID_OK);
    REQUIRE(reply.it.verdict == CNID_ERR_SAM_FIND && reply.mark == 0xFEEDFACE);

    REQUIRE(cnid_reader_read(reader, 0, 0, OUT(card), NULL, 0) == CNID_ERR_NO_CARD && SAYS(card, name, ""));
    cnid_reader_close(reader);
    puts("all is as it was");
    return 0;
}
