// cnid.hpp: outcomes, cards, numbers, names, tables and the chip's files.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <new>
#include <numeric>
#include <type_traits>

#include "checks.hpp"
#include "cnid.hpp"

namespace {

const std::string citizen = "11010519491231002X";

cnid::chip specimen_chip(uint32_t kind = CNID_CARD_RESIDENT) { return *cnid::chip_specimen(kind); }

cnid::card specimen_card(uint32_t kind = CNID_CARD_RESIDENT) {
    return cnid::card_parse(specimen_chip(kind).text()).or_throw();
}

static_assert(!std::is_constructible<bool, cnid::result<uint32_t>>::value,
              "an expired card's validity must not read as true");

TEST(WrapperOutcome, KeepsItsOwnDetailInBothLanguages) {
    const cnid::outcome failure = cnid::number_validate("110105194912#1002X");
    (void)cnid::number_validate("1");
    EXPECT_STATUS(failure.status(), CNID_ERR_CHARACTER);
    EXPECT_CONTAINS(failure.message(), "13");
    EXPECT_CONTAINS(failure.message(CNID_LANG_ZH), "13");
    EXPECT_NE(failure.message(), failure.message(CNID_LANG_ZH));
    EXPECT_EQ(failure.sam_byte(), -1);
    EXPECT_EQ(cnid::number_validate(citizen).message(), "");
}

TEST(WrapperOutcome, ThrowsOnlyWhenAskedAndWithNoPersonalData) {
    EXPECT_NO_THROW(cnid::number_validate(citizen).or_throw());
    const auto kept = cnid::number_parse("110105194912310021");
    EXPECT_THROW(kept.or_throw(), std::runtime_error);
    try {
        cnid::number_parse("110105194912310021").or_throw();
        FAIL();
    } catch (const cnid::error &error) {
        EXPECT_STATUS(error.status(), CNID_ERR_CHECK_DIGIT);
        EXPECT_CONTAINS(error.what(), "CNID_ERR_CHECK_DIGIT: ");
        EXPECT_EQ(std::strstr(error.what(), "19491231"), nullptr);
    }
}

TEST(WrapperOutcome, AFailureLeavesNoEarlierHolder) {
    auto card = cnid::card_parse(specimen_chip().text());
    card = cnid::card_parse({});
    EXPECT_STATUS(card.status(), CNID_ERR_CARD_LENGTH);
    EXPECT_TRUE(is_zeroed(card->raw()));
    EXPECT_FALSE(card->compare_name("").ok());
    EXPECT_TRUE(card->encode()->empty());
    EXPECT_EQ(*card->json(), "");
}

TEST(WrapperCard, GivesItsFields) {
    const cnid::card card = specimen_card();
    EXPECT_EQ(card.kind(), 1u);
    EXPECT_EQ(card.warnings(), 0u);
    EXPECT_EQ(card.sex(), 2u);
    EXPECT_FALSE(card.long_term());
    EXPECT_EQ(card.name(), "测试甲");
    EXPECT_EQ(yyyymmdd(card.birth()), 19491231);
    EXPECT_EQ(yyyymmdd(card.valid_from()), 20100315);
    EXPECT_EQ(yyyymmdd(card.valid_to()), 20300315);
    EXPECT_EQ(*card.format(CNID_FORM_PERIOD), "2010.03.15-2030.03.15");
    EXPECT_EQ(*card.validity({2030, 3, 16}), uint32_t{CNID_VALIDITY_EXPIRED});
    EXPECT_EQ(*card.review(), CNID_NOTE_TERM);
    EXPECT_EQ(*cnid::age(card.birth(), {2025, 12, 30}), 75u);
    EXPECT_CONTAINS(*card.json(), "\"number\":\"" + citizen + "\"");
}

TEST(WrapperCard, EncodesAsItWasParsed) {
    for (uint32_t kind = 1; kind <= 4; kind++) {
        EXPECT_EQ(*specimen_card(kind).encode(), specimen_chip(kind).text());
    }
}

TEST(WrapperCard, ComparesWithTheHolder) {
    const cnid::card card = specimen_card(CNID_CARD_FOREIGN_2023);
    EXPECT_TRUE(card.compare_name("maddi").ok());
    EXPECT_TRUE(card.compare_number(card.previous_number()).ok());
    EXPECT_STATUS(card.compare_number(citizen).status(), CNID_ERR_NUMBER_DIFFERS);
}

TEST(WrapperCard, StaysInsideFieldsThatWereOverwritten) {
    cnid::card card;
    card.raw() = dirty<cnid_card>();
    EXPECT_EQ(card.previous_number_alt().size(), sizeof card.raw().previous_number_alt);
    cnid::chip chip;
    chip.raw() = dirty<cnid_chip>();
    EXPECT_EQ(chip.management().size(), sizeof chip.raw().management);
}

TEST(WrapperCard, IsWipedWhenDestroyed) {
    alignas(cnid::card) unsigned char memory[sizeof(cnid::card)];
    cnid::card *card = new (memory) cnid::card(specimen_card());
    ASSERT_FALSE(is_zeroed(memory));
    card->~card();
    const volatile unsigned char *left = memory;
    EXPECT_EQ(std::accumulate(left, left + sizeof memory, 0), 0);
}

TEST(WrapperNumber, ParsesAndCompares) {
    const auto number = cnid::number_parse(" 110105 19491231 002x", CNID_CHECK_LENIENT);
    EXPECT_EQ(number->number(), citizen);
    EXPECT_EQ(number->warnings(), CNID_WARN_CLEANED);
    EXPECT_EQ(number->county(), "朝阳区");
    EXPECT_CONTAINS(*cnid::number_json(citizen), "\"region_code\":\"110105\"");
    EXPECT_EQ(*cnid::number_check_digit(citizen.substr(0, 17)), 'X');
    EXPECT_EQ(*cnid::number_mask(citizen), "110*************2X");
    EXPECT_TRUE(cnid::number_compare(citizen, "110105491231002").ok());
    EXPECT_TRUE(cnid::number_validate("110105491231002", CNID_CHECK_ALLOW_15_DIGITS).ok());
}

TEST(WrapperText, WorksWithNames) {
    EXPECT_TRUE(cnid::name_compare("Sample, Test", "SAMPLE TEST").ok());
    EXPECT_STATUS(cnid::name_compare("测试\uE000", "测试甲").status(), CNID_ERR_NAME_UNCERTAIN);
    EXPECT_EQ(*cnid::name_key("maddi"), "MADDI");
    EXPECT_EQ(*cnid::name_surname("SAMPLE, TEST"), "SAMPLE");
    EXPECT_EQ(*cnid::name_given("SAMPLE, TEST"), "TEST");
    EXPECT_EQ(*cnid::name_mask("测试甲"), "测**");
}

TEST(WrapperText, ANulCutsNothing) {
    const std::string tail("\0x", 2);
    EXPECT_STATUS(cnid::number_validate(citizen + tail).status(), CNID_ERR_CHARACTER);
    EXPECT_STATUS(cnid::reader_open("sim:resident" + tail).status(), CNID_ERR_ARGUMENT);
    EXPECT_STATUS(cnid::reader_open_callbacks({}, {}, tail).status(), CNID_ERR_ARGUMENT);
    EXPECT_STATUS(cnid::photo_decode(specimen_chip().photo(), tail).status(), CNID_ERR_ARGUMENT);
}

TEST(WrapperText, ConvertsTextOfAnyLength) {
    EXPECT_EQ(*cnid::text_encode("测", CNID_ENCODING_GBK), "\xB2\xE2");
    EXPECT_EQ(*cnid::text_encode("A", CNID_ENCODING_UTF16), std::string("A\0", 2));
    EXPECT_EQ(*cnid::text_encode("\U00020000", CNID_ENCODING_GBK, CNID_TEXT_REPLACE), "?");
    for (size_t length : {0, 2047, 2048, 100000}) {
        const std::string text(length, 'a');
        const std::string wide = *cnid::text_encode(text, CNID_ENCODING_UTF16);
        EXPECT_EQ(wide.size(), 2 * length);
        EXPECT_EQ(cnid::text_decode(wide, CNID_ENCODING_UTF16).or_throw(), text);
    }
}

TEST(WrapperTables, LookUpCodesAndMessages) {
    EXPECT_EQ(cnid::region_lookup("440305")->city(), "深圳市");
    EXPECT_EQ(cnid::country_lookup("586")->code(), "PAK");
    EXPECT_EQ(*cnid::ethnicity_lookup("01"), "汉");
    EXPECT_STATUS(cnid::ethnicity_lookup("00").status(), CNID_ERR_NOT_FOUND);
    EXPECT_EQ(*cnid::card_kind_code(CNID_CARD_FOREIGN_2023, CNID_SCHEME_POLICE), "553");
    EXPECT_CONTAINS(*cnid::card_kind_name(CNID_CARD_RESIDENT, CNID_LANG_ZH), "身份证");
    EXPECT_EQ(cnid::version(), cnid_version());
    EXPECT_EQ(cnid::status_name(CNID_ERR_BUSY), "CNID_ERR_BUSY");
    EXPECT_TRUE(cnid::is_temporary(CNID_ERR_BUSY) && !cnid::is_temporary(CNID_ERR_ADDRESS));
    EXPECT_CONTAINS(cnid::status_message(CNID_ERR_BUSY, CNID_LANG_ZH), "读卡器");
    EXPECT_EQ(cnid::warning_name(CNID_WARN_SIMULATED), "CNID_WARN_SIMULATED");
    EXPECT_CONTAINS(cnid::warning_message(CNID_WARN_SIMULATED), "simulator");
}

TEST(WrapperChip, ParsesTheOtherFiles) {
    const cnid::chip chip = specimen_chip();
    EXPECT_EQ(cnid::fingerprint_parse(chip.fingerprints(), 1)->finger, 17u);
    EXPECT_STATUS(cnid::fingerprint_parse(chip.fingerprints(), 2).status(), CNID_ERR_NOT_FOUND);
    EXPECT_EQ(*cnid::appended_address_parse(chip.addresses(), 0), "北京市海淀区示例路3号");
    EXPECT_EQ(cnid::management_parse(chip.management())->number().size(), 56u);
    EXPECT_EQ(cnid::dump_parse(chip.raw().text)->text(), chip.text());
}

TEST(WrapperChip, DecodesPhotos) {
    cnid::bytes wlt = specimen_chip().photo();
    wlt[6] = 1;  // A specimen's own photo never reaches the library.
    const cnid::bytes pixels = cnid::photo_decode(wlt, FAKES_DIR "/libunpack.so").or_throw();
    EXPECT_EQ(pixels.at(0), CNID_PHOTO_HEIGHT - 1);
    EXPECT_EQ(cnid::photo_bmp(pixels)->size(), size_t{CNID_PHOTO_BMP_SIZE});

    const auto unpack = [](const uint8_t *from, uint8_t *to) {
        to[0] = from[0];
        return 1;
    };
    EXPECT_EQ(cnid::photo_decode_callback(wlt, unpack, CNID_DECODER_TOP_DOWN)->at(0), wlt[0]);
    const auto thrower = [](uint8_t *, uint8_t *) -> int32_t { throw 1; };
    EXPECT_STATUS(cnid::photo_decode_callback(wlt, thrower).status(), CNID_ERR_DECODER);
    EXPECT_STATUS(cnid::photo_decode_callback(wlt, nullptr).status(), CNID_ERR_NULL);
}

TEST(WrapperSam, BuildsAndParsesFrames) {
    EXPECT_EQ(*cnid::sam_build(0x20, 0x01),
              (cnid::bytes{0xAA, 0xAA, 0xAA, 0x96, 0x69, 0x00, 0x03, 0x20, 0x01, 0x22}));
    const uint8_t failed[] = {0x41};
    const cnid::bytes frame = *cnid::sam_build(0, 0, failed);
    EXPECT_STATUS(cnid::sam_parse(frame)->verdict, CNID_ERR_SAM_READ);
    EXPECT_STATUS(cnid::sam_parse({frame.data(), frame.size() - 1}).status(), CNID_ERR_INCOMPLETE);
}

TEST(WrapperCard, ServesAnOldProgram) {
    const cnid::card card = *cnid::card_parse(cnid::chip_specimen(CNID_CARD_RESIDENT)->text());
    EXPECT_EQ(card.legacy(CNID_ENCODING_GBK)->sex(), "\xC5\xAE");
    EXPECT_EQ(card.legacy(CNID_ENCODING_UTF16).status(), CNID_ERR_ARGUMENT);
    EXPECT_EQ(*card.numbers(), (std::vector<std::string>{card.number(), "110105491231002"}));
    EXPECT_TRUE(cnid::card().numbers()->empty());
    EXPECT_EQ(cnid::card_from_json(*card.json())->address(), card.address());
    EXPECT_EQ(cnid::card_from_json("{}").status(), CNID_ERR_CARD_JSON);
}

}  // namespace
