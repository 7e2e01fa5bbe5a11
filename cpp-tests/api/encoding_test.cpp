#include "checks.hpp"

// With its terminator; empty on failure.
static Bytes encoded(const std::string &text, uint32_t encoding, uint32_t flags = 0) {
    Bytes bytes(256);
    size_t needed = 0;
    cnid_text_encode(text.data(), text.size(), encoding, flags, bytes.data(), bytes.size(),
                     &needed);
    return slice(bytes, 0, needed);
}

static std::string decoded(const Bytes &bytes, uint32_t encoding, uint32_t flags = 0) {
    return text_of(cnid_text_decode, bytes.data(), bytes.size(), encoding, flags);
}

TEST(Encodings, ToAndFrom) {
    const struct {
        const char *text;
        uint32_t encoding;
        const char *hex;
    } pairs[] = {{"测试·A", CNID_ENCODING_GBK, "B2E2 CAD4 A1A4 41 00"},
                 {"测\U00020000", CNID_ENCODING_GB18030, "B2E2 95328236 00"},
                 {"A\U00020000", CNID_ENCODING_UTF16, "4100 40D8 00DC 0000"},
                 {"", CNID_ENCODING_UTF16, "0000"}};
    for (const auto &[text, encoding, hex] : pairs) {
        const Bytes bytes = from_hex(hex);
        EXPECT_EQ(encoded(text, encoding), bytes);
        EXPECT_EQ(decoded(bytes, encoding), text);
        EXPECT_EQ(text_of(cnid_text_decode, bytes.data(), CNID_NUL_TERMINATED, encoding, 0u), text);
    }
}

TEST(Encodings, AMissingCharacterIsAnErrorWithItsPositionOrAQuestionMark) {
    EXPECT_EQ(encoded("测试\U0002BC20甲", CNID_ENCODING_GBK), Bytes());
    EXPECT_EQ(last_error(), cnid_status_message(CNID_ERR_UNMAPPABLE, CNID_LANG_EN) +
                                std::string(" (character 3)"));
    EXPECT_EQ(encoded("测\U0002BC20A", CNID_ENCODING_GBK, CNID_TEXT_REPLACE),
              from_hex("B2E2 3F 41 00"));
    EXPECT_EQ(encoded("\uE5E5", CNID_ENCODING_GB18030), Bytes());
}

TEST(Encodings, BrokenBytesAreAnErrorOrAQuestionMark) {
    EXPECT_EQ(decoded(from_hex("B2E2 CA"), CNID_ENCODING_GBK), "CNID_ERR_ENCODING");
    EXPECT_CONTAINS(last_error(), "(byte 3)");
    EXPECT_EQ(decoded(from_hex("B2E2 FF 41 CA"), CNID_ENCODING_GBK, CNID_TEXT_REPLACE), "测?A?");
    EXPECT_EQ(decoded(from_hex("40D8 4100"), CNID_ENCODING_UTF16), "CNID_ERR_ENCODING");
    EXPECT_EQ(decoded(from_hex("4100 41"), CNID_ENCODING_UTF16), "CNID_ERR_ENCODING");
    EXPECT_EQ(decoded(from_hex("41 00 42"), CNID_ENCODING_GBK), "CNID_ERR_ENCODING");
    EXPECT_EQ(decoded(Bytes(500, 0x80), CNID_ENCODING_GBK).size(), 1500u);
    EXPECT_EQ(decoded(Bytes((1 << 20) + 1, 'A'), CNID_ENCODING_GBK), "CNID_ERR_TOO_LONG");
    EXPECT_EQ(decoded({}, 0), "CNID_ERR_ARGUMENT");
    EXPECT_EQ(decoded({}, CNID_ENCODING_GBK, 1), "CNID_ERR_ARGUMENT");
}

TEST(Encodings, AByteOrderMarkDoesNotSwitchTheEncoding) {
    EXPECT_EQ(decoded(from_hex("EFBB BFB2"), CNID_ENCODING_GBK), "锘坎");
    EXPECT_EQ(decoded(from_hex("FEFF 4100"), CNID_ENCODING_UTF16), "\uFFFEA");
}

TEST(Encodings, ExactlyEighteenPrivateUseCharactersComeBackAsOthers) {
    const std::u16string expected =
        u"\uE78D\uE78E\uE78F\uE790\uE791\uE792\uE793\uE794\uE795\uE796\uE81E\uE826\uE82B\uE82C"
        u"\uE832\uE843\uE854\uE864";
    for (uint32_t encoding : {CNID_ENCODING_GBK, CNID_ENCODING_GB18030}) {
        std::u16string changed;
        for (char16_t c = 0xE000; c <= 0xF8FF; c++) {
            const std::string text = decoded(utf16({c}), CNID_ENCODING_UTF16);
            const Bytes bytes = encoded(text, encoding);
            if (!bytes.empty() && decoded(bytes, encoding) != text) changed += c;
        }
        EXPECT_EQ(changed, expected);
    }
    EXPECT_EQ(decoded(encoded("\uE864", CNID_ENCODING_GBK), CNID_ENCODING_GBK), "\u9FBB");
}
