// The rules for outputs, on every function that has one.
#include <functional>
#include <future>

#include "checks.hpp"

struct StructOutput {
    const char *name;
    size_t size;
    std::function<cnid_status(void *, size_t)> call;
};

template <typename T, typename Function, typename... Arguments>
static StructOutput giving(const char *name, Function function, Arguments... arguments) {
    return {name, sizeof(T), [=](void *out, size_t size) {
                return function(arguments..., static_cast<T *>(out), size);
            }};
}

TEST(Outputs, NullShortExactAndOversizedStructs) {
    const Holder holder(1);
    const Bytes frame = reply_frame(0x90);
    const cnid_card card = parsed(holder.text);
    const std::string json = text_of(cnid_card_json, &card, sizeof card);
    for (const StructOutput &output :
         {giving<cnid_card>("card", cnid_card_parse, holder.text.data(), holder.text.size()),
          giving<cnid_card>("json", cnid_card_from_json, json.data(), json.size()),
          giving<cnid_legacy>("legacy", cnid_card_legacy, &card, sizeof card, CNID_ENCODING_GBK),
          giving<cnid_number>("number", cnid_number_parse, "11010519491231002X", 18, 0),
          giving<cnid_region>("region", cnid_region_lookup, "110105", 6, 0),
          giving<cnid_country>("country", cnid_country_lookup, "PAK", 3),
          giving<cnid_chip>("specimen", cnid_chip_specimen, CNID_CARD_RESIDENT),
          giving<cnid_chip>("dump", cnid_dump_parse, holder.text.data(), holder.text.size()),
          giving<cnid_fingerprint>("fingerprint", cnid_fingerprint_parse,
                                   holder.fingerprints.data(), 512, 0),
          giving<cnid_management>("management", cnid_management_parse, holder.management.data(),
                                  28),
          giving<cnid_sam_reply>("reply", cnid_sam_parse, frame.data(), frame.size())}) {
        SCOPED_TRACE(output.name);
        // At an odd address, as in a packed struct, between bytes that must stay as they are.
        const auto written = [&](size_t size, cnid_status expected) {
            Bytes memory(size + 2, 0xA5);
            EXPECT_STATUS(output.call(&memory[1], size), expected);
            EXPECT_TRUE(memory.front() == 0xA5 && memory.back() == 0xA5);
            return slice(memory, 1, size);
        };
        EXPECT_STATUS(output.call(nullptr, output.size), CNID_ERR_NULL);
        for (size_t size : {size_t{0}, size_t{8}, output.size - 1})
            EXPECT_EQ(written(size, CNID_ERR_STRUCT_SIZE), Bytes(size));
        const Bytes exact = written(output.size, CNID_OK);
        EXPECT_NE(exact, Bytes(output.size));
        EXPECT_EQ(written(output.size + 100, CNID_OK), exact + Bytes(100));
        Bytes memory(output.size);
        EXPECT_STATUS(output.call(memory.data(), static_cast<size_t>(-1)), CNID_ERR_ARGUMENT);
    }
}

using TextOutput = std::function<cnid_status(char *, size_t, size_t *)>;

template <typename Function, typename... Arguments>
static TextOutput writing(Function function, Arguments... arguments) {
    return [=](char *buf, size_t cap, size_t *needed) {
        return function(arguments..., buf, cap, needed);
    };
}

TEST(Outputs, NullShortExactAndOversizedStrings) {
    const cnid_card card = parsed(specimen(CNID_CARD_FOREIGN_2023));
    const Holder holder(1);
    int index = 0;
    for (const TextOutput &call :
         {writing(cnid_card_json, &card, sizeof card),
          writing(cnid_card_numbers, &card, sizeof card),
          writing(cnid_card_format, &card, sizeof card, CNID_FORM_SEX),
          writing(cnid_number_json, card.number, 18, 0), writing(cnid_number_mask, card.number, 18),
          writing(cnid_ethnicity_lookup, "01", 2), writing(cnid_card_kind_name, 1, CNID_LANG_ZH),
          writing(cnid_card_kind_code, 1, CNID_SCHEME_POLICE), writing(cnid_name_key, "A, B", 4),
          writing(cnid_name_surname, "A, B", 4), writing(cnid_name_given, "A, B", 4),
          writing(cnid_name_mask, "A, B", 4),
          writing(cnid_text_encode, "测", 3, CNID_ENCODING_GBK, 0),
          writing(cnid_text_decode, "\xB2\xE2", 2, CNID_ENCODING_GBK, 0),
          writing(cnid_appended_address_parse, holder.addresses.data(), 70, 0),
          writing(cnid_last_error, CNID_LANG_ZH)}) {
        SCOPED_TRACE(index++);
        size_t needed = 0, again = 0;
        EXPECT_STATUS(call(nullptr, 0, &needed), CNID_ERR_BUFFER_TOO_SMALL);
        std::string buffer(needed + 10, '#');
        EXPECT_STATUS(call(buffer.data(), needed - 1, &again), CNID_ERR_BUFFER_TOO_SMALL);
        EXPECT_EQ(buffer, std::string(needed - 1, '\0') + std::string(11, '#'));
        EXPECT_EQ(again, needed);
        EXPECT_STATUS(call(buffer.data(), needed, nullptr), CNID_OK);
        EXPECT_EQ(std::strlen(buffer.c_str()) + 1, needed);
        EXPECT_EQ(buffer[needed], '#');
        EXPECT_STATUS(call(buffer.data(), buffer.size(), &again), CNID_OK);
        EXPECT_EQ(buffer.substr(needed - 1), std::string(11, '\0'));
        EXPECT_STATUS(call(nullptr, 100, &again), CNID_ERR_NULL);
        EXPECT_EQ(again, 0u);
    }
}

TEST(Outputs, MayOverlapTheInput) {
    char text[64] = "SAMPLE, TEST";
    EXPECT_STATUS(cnid_name_given(text, CNID_NUL_TERMINATED, text, sizeof text, nullptr), CNID_OK);
    EXPECT_STREQ(text, "TEST");
}

TEST(Outputs, Wipe) {
    Bytes memory(10, 0xA5);
    cnid_wipe(&memory[1], 8);
    EXPECT_EQ(memory, Bytes{0xA5} + Bytes(8) + Bytes{0xA5});
    cnid_wipe(nullptr, 8);
}

TEST(Messages, TheLastErrorIsThisThreadsAndOutlivesASuccess) {
    EXPECT_STATUS(cnid_number_validate("123", 3, 0), CNID_ERR_LENGTH);
    EXPECT_STATUS(cnid_number_validate("KAZ110090123105", 15, 0), CNID_OK);
    EXPECT_EQ(last_error(7), "CNID_ERR_ARGUMENT");
    EXPECT_EQ(last_error(),
              cnid_status_message(CNID_ERR_LENGTH, CNID_LANG_EN) + std::string(" (length 3)"));
    EXPECT_EQ(std::async(std::launch::async, last_error, CNID_LANG_EN).get(), "Success.");
}

TEST(Messages, TheLongestErrorFitsTheSizeThatTheHeaderPromises) {
    std::string path = "sdk:/absent";
    for (int i = 0; i < 400; i++) path += "/库";
    cnid_reader *reader;
    EXPECT_STATUS(cnid_reader_open(path.c_str(), &reader), CNID_ERR_LIBRARY);
    char message[1024];
    EXPECT_STATUS(cnid_last_error(CNID_LANG_ZH, message, sizeof message, nullptr), CNID_OK);
}

TEST(Messages, UnknownValuesHaveATextToo) {
    EXPECT_STREQ(cnid_status_name(CNID_ERR_CHECK_DIGIT), "CNID_ERR_CHECK_DIGIT");
    EXPECT_STREQ(cnid_status_name(-1), "unknown");
    for (cnid_status status : {CNID_ERR_NO_READER, CNID_ERR_BUSY, CNID_ERR_PERMISSION, CNID_ERR_IO})
        EXPECT_EQ(cnid_status_is_temporary(status), 1) << status;
    for (cnid_status status :
         {CNID_OK, CNID_ERR_NO_CARD, CNID_ERR_CARD_LIFTED, CNID_ERR_ADDRESS, CNID_ERR_LIBRARY, -1})
        EXPECT_EQ(cnid_status_is_temporary(status), 0) << status;
    EXPECT_STREQ(cnid_status_message(9999, CNID_LANG_ZH), "unknown");
    EXPECT_STREQ(cnid_status_message(CNID_OK, 99), "Success.");
    EXPECT_STREQ(cnid_warning_name(3), "unknown");
    EXPECT_CONTAINS(cnid_warning_message(CNID_WARN_SIMULATED, CNID_LANG_ZH), "模拟器");
    EXPECT_EQ(std::string(cnid_version()).substr(0, 2), "1.");
}
