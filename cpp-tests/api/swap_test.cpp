// What an existing program needs: GBK fields, the numbers on file, and a card back from its JSON.
#include <nlohmann/json.hpp>
#include <sstream>

#include "checks.hpp"

using nlohmann::json;

static const uint32_t KINDS[] = {CNID_CARD_RESIDENT, CNID_CARD_HMT_PERMIT, CNID_CARD_FOREIGN_2017,
                                 CNID_CARD_FOREIGN_2023};

static cnid_legacy legacy(const Bytes &text, uint32_t encoding = CNID_ENCODING_GBK) {
    const cnid_card card = parsed(text);
    auto out = dirty<cnid_legacy>();
    EXPECT_STATUS(cnid_card_legacy(&card, sizeof card, encoding, &out, sizeof out), CNID_OK);
    return out;
}

static std::string utf8(const char *gbk) {
    return text_of(cnid_text_decode, gbk, CNID_NUL_TERMINATED, CNID_ENCODING_GB18030, 0);
}

static std::string all_of(const cnid_legacy &card) {
    std::string all = std::to_string(card.kind);
    for (const char *field :
         {card.name, card.sex, card.nation, card.birth, card.valid_from, card.valid_to, card.number,
          card.address, card.authority, card.english_name, card.pass_number, card.previous_number})
        all += "|" + utf8(field);
    return all;
}

TEST(Legacy, TheFourKinds) {
    EXPECT_EQ(all_of(legacy(specimen(CNID_CARD_RESIDENT))),
              "1|测试甲|女|汉|19491231|20100315|20300315|11010519491231002X|"
              "北京市朝阳区示例路1号|北京市公安局朝阳分局|||");
    EXPECT_EQ(all_of(legacy(specimen(CNID_CARD_HMT_PERMIT))),
              "2|测试乙|男||19940823|20180901|20230901|810000199408230013|"
              "广东省深圳市示例路2号|深圳市公安局||H12345678|");
    EXPECT_EQ(all_of(legacy(specimen(CNID_CARD_FOREIGN_2017))),
              "3|测试丙|男|哈萨克斯坦|19901231|20170616|20270615|KAZ110090123105|||SAMPLE,TEST||");
    EXPECT_EQ(all_of(legacy(specimen(CNID_CARD_FOREIGN_2023))),
              "4|马迪|女|巴基斯坦|19800101|20230101|20321231|932586198001010029|||MADDI||"
              "PAK320180010103");
}

TEST(Legacy, SexDatesAndWarnings) {
    const Bytes text = specimen(CNID_CARD_RESIDENT);
    EXPECT_STREQ(legacy(text).sex, "\xC5\xAE");
    EXPECT_EQ(utf8(legacy(patched(text, 30, 2, u"0")).sex), "未知");
    EXPECT_EQ(utf8(legacy(patched(text, 30, 2, u"9")).sex), "未说明");
    EXPECT_STREQ(legacy(patched(text, 204, 16, u"长期")).valid_to, "\xB3\xA4\xC6\xDA");
    const cnid_legacy odd = legacy(patched(patched(text, 36, 16, u"19490000"), 32, 4, u"77"));
    EXPECT_STREQ(odd.birth, "19490000");
    EXPECT_STREQ(odd.nation, "");
    EXPECT_EQ(odd.warnings, uint32_t{CNID_WARN_BAD_DATE | CNID_WARN_UNKNOWN_CODE});
}

TEST(Legacy, ADotsLookAlikeBecomesTheDotButAnInitialKeepsItsFullStop) {
    for (char16_t dot : std::u16string(u"·•‧∙⋅・･．.\u1427\u318D")) {
        const cnid_legacy card =
            legacy(patched(specimen(CNID_CARD_RESIDENT), 0, 30, {u'测', dot, u'试'}));
        EXPECT_STREQ(card.name, "\xB2\xE2\xA1\xA4\xCA\xD4");
        EXPECT_EQ(card.lossy, 0u);
    }
    const Bytes english = patched(specimen(CNID_CARD_FOREIGN_2023), 52, 70, u"SAMPLE, T. E.");
    EXPECT_STREQ(legacy(patched(english, 0, 30, u"无中文姓名")).name, "SAMPLE, T. E.");
}

TEST(Legacy, ALostCharacterIsMarkedAndTheRestKept) {
    const Bytes text = patched(specimen(CNID_CARD_RESIDENT), 0, 30, u"测\U0002E9F5试");
    EXPECT_EQ(utf8(legacy(text).name), "测?试");
    EXPECT_EQ(legacy(text).lossy, uint32_t{CNID_LOSSY_NAME});
    EXPECT_EQ(utf8(legacy(text, CNID_ENCODING_GB18030).name), "测\U0002E9F5试");
    EXPECT_EQ(legacy(text, CNID_ENCODING_GB18030).lossy, 0u);
    EXPECT_STREQ(legacy(patched(text, 0, 30, u"?\uE863")).name, "?\xFE\x9F");
    EXPECT_EQ(legacy(patched(text, 0, 30, u"?\uE863")).lossy, 0u);
}

TEST(Legacy, EachFieldHasItsBit) {
    const cnid_card whole = parsed(specimen(CNID_CARD_RESIDENT));
    for (const auto &[offset, bit] : std::vector<std::pair<size_t, uint32_t>>{
             {offsetof(cnid_card, chinese_name), CNID_LOSSY_NAME},
             {offsetof(cnid_card, ethnicity), CNID_LOSSY_NATION},
             {offsetof(cnid_card, birth_text), CNID_LOSSY_BIRTH},
             {offsetof(cnid_card, valid_from_text), CNID_LOSSY_VALID_FROM},
             {offsetof(cnid_card, valid_to_text), CNID_LOSSY_VALID_TO},
             {offsetof(cnid_card, number), CNID_LOSSY_NUMBER},
             {offsetof(cnid_card, address), CNID_LOSSY_ADDRESS},
             {offsetof(cnid_card, authority), CNID_LOSSY_AUTHORITY},
             {offsetof(cnid_card, english_name), CNID_LOSSY_ENGLISH_NAME},
             {offsetof(cnid_card, pass_number), CNID_LOSSY_PASS_NUMBER},
             {offsetof(cnid_card, previous_number), CNID_LOSSY_PREVIOUS_NUMBER}}) {
        cnid_card card = whole;
        card.birth = card.valid_from = card.valid_to = cnid_date{};
        std::strcpy(reinterpret_cast<char *>(&card) + offset, "ñ");
        cnid_legacy out;
        EXPECT_STATUS(cnid_card_legacy(&card, sizeof card, CNID_ENCODING_GBK, &out, sizeof out),
                      CNID_OK);
        EXPECT_EQ(out.lossy, bit);
    }
}

TEST(Legacy, TheWidestTextOfEveryKindFits) {
    for (uint32_t kind : KINDS) {
        const Bytes own = specimen(kind);
        Bytes text = utf16(std::u16string(128, u'ñ'));
        const size_t end = kind == CNID_CARD_FOREIGN_2017 ? 152 : 158;
        std::copy(&own[122], &own[end], &text[122]);
        std::copy(&own[248], &own[250], &text[248]);
        EXPECT_EQ(legacy(text, CNID_ENCODING_GB18030).lossy, 0u);
        EXPECT_NE(legacy(text).lossy, 0u);
        if (kind != CNID_CARD_FOREIGN_2017) continue;
        EXPECT_EQ(std::strlen(legacy(patched(text, 158, 30, u""), CNID_ENCODING_GB18030).name),
                  240u);
    }
}

TEST(Legacy, RefusesAnotherEncodingAndTextThatNoCardHolds) {
    cnid_card card = parsed(specimen(CNID_CARD_RESIDENT));
    for (uint32_t encoding : {0, CNID_ENCODING_UTF16, 99}) {
        auto out = dirty<cnid_legacy>();
        EXPECT_STATUS(cnid_card_legacy(&card, sizeof card, encoding, &out, sizeof out),
                      CNID_ERR_ARGUMENT);
        EXPECT_TRUE(is_zeroed(out));
    }
    std::strcpy(card.number, "12345678901234567890");
    cnid_legacy out;
    EXPECT_STATUS(cnid_card_legacy(&card, sizeof card, CNID_ENCODING_GBK, &out, sizeof out),
                  CNID_ERR_FIELD_TOO_LONG);
}

static cnid_status compare(const cnid_card &card, const std::string &number) {
    return cnid_card_compare_number(&card, sizeof card, number.data(), number.size());
}

static std::string numbers(const Bytes &text) {
    const cnid_card card = parsed(text);
    const std::string all = text_of(cnid_card_numbers, &card, sizeof card);
    std::istringstream lines(all);
    for (std::string line; std::getline(lines, line);) EXPECT_STATUS(compare(card, line), CNID_OK);
    return all;
}

TEST(NumbersOnFile, TheFourKinds) {
    EXPECT_EQ(numbers(specimen(CNID_CARD_RESIDENT)), "11010519491231002X\n110105491231002\n");
    EXPECT_EQ(numbers(specimen(CNID_CARD_HMT_PERMIT)), "810000199408230013\nH12345678\n");
    EXPECT_EQ(numbers(specimen(CNID_CARD_FOREIGN_2017)), "KAZ110090123105\n");
    EXPECT_EQ(numbers(specimen(CNID_CARD_FOREIGN_2023)), "932586198001010029\nPAK320180010103\n");
}

TEST(NumbersOnFile, A15DigitFormOnlyWhereItIsThisHolders) {
    const auto of = [](const std::string &number) {
        return numbers(patched(specimen(CNID_CARD_RESIDENT), 122, 36, widened(number))).substr(19);
    };
    EXPECT_EQ(of(completed("11010520051231002")), "");
    EXPECT_EQ(of(completed("11010518991231002")), "");
    EXPECT_EQ(of(completed("11010518991231998")), "110105991231998\n");
    EXPECT_EQ(of("110105194912310021"), "");
}

TEST(NumbersOnFile, BothCountriesAndBothOfGermanysCodes) {
    const std::string deu = completed("DEU32018001010"), icao = completed("D<<32018001010");
    EXPECT_EQ(numbers(patched(specimen(CNID_CARD_FOREIGN_2023), 242, 6, u"DEU")),
              "932586198001010029\nPAK320180010103\n" + deu + "\n" + icao + "\n");
    const Bytes old = specimen(CNID_CARD_FOREIGN_2017);
    EXPECT_EQ(numbers(patched(old, 122, 30, widened(deu))), deu + "\n" + icao + "\n");
    EXPECT_EQ(numbers(patched(old, 122, 30, widened(icao))), icao + "\n" + deu + "\n");
}

TEST(NumbersOnFile, APassThatIsNoneIsLeftOut) {
    for (const char16_t *pass : {u"", u"无", u"000"})
        EXPECT_EQ(numbers(patched(specimen(CNID_CARD_HMT_PERMIT), 220, 18, pass)),
                  "810000199408230013\n");
}

TEST(NumbersOnFile, AnOldNumberWithItsNationalityOnTheEndIsUncertain) {
    const cnid_card old = parsed(patched(specimen(CNID_CARD_FOREIGN_2017), 152, 6, u"D")),
                    renewed = parsed(specimen(CNID_CARD_FOREIGN_2023));
    for (const char *stored : {"KAZ110090123105KAZ", "kaz110090123105 kaz", "KAZ110090123105D"})
        EXPECT_STATUS(compare(old, stored), CNID_ERR_NUMBER_UNCERTAIN);
    EXPECT_STATUS(compare(old, "KAZ110090123105USA"), CNID_ERR_CHARACTER);
    EXPECT_STATUS(compare(renewed, "PAK320180010103PAK"), CNID_ERR_NUMBER_UNCERTAIN);
    EXPECT_STATUS(compare(renewed, "KAZ110090123105KAZ"), CNID_ERR_NUMBER_DIFFERS);
    EXPECT_STATUS(cnid_number_compare("KAZ110090123105", 15, "KAZ110090123105KAZ", 18),
                  CNID_ERR_NUMBER_UNCERTAIN);
    EXPECT_STATUS(cnid_number_validate("KAZ110090123105KAZ", 18, CNID_CHECK_LENIENT),
                  CNID_ERR_CHARACTER);
}

static std::string json_of(const cnid_card &card) {
    return text_of(cnid_card_json, &card, sizeof card);
}

// The card's JSON once more, or the name of the failure.
static std::string reread(const std::string &text) {
    auto card = dirty<cnid_card>();
    const cnid_status status = cnid_card_from_json(text.data(), text.size(), &card, sizeof card);
    EXPECT_EQ(is_zeroed(card), status != CNID_OK);
    return status == CNID_OK ? json_of(card) : cnid_status_name(status);
}

static std::vector<json> lines_of(const std::string &path) {
    const Bytes file = project_file(path);
    std::istringstream text(std::string(file.begin(), file.end()));
    std::vector<json> lines;
    for (std::string line; std::getline(text, line);) lines.push_back(json::parse(line));
    return lines;
}

static std::string resident_with(const json &changes) {
    json card = json::parse(json_of(parsed(specimen(CNID_CARD_RESIDENT))));
    card.update(changes);
    return card.dump();
}

TEST(FromJson, GivesBackEveryByteOfEveryCase) {
    for (const json &one : lines_of("tests/cases/cards.jsonl")) {
        if (!one.at("ok")) continue;
        const cnid_card card = parsed(from_hex(one.at("hex")));
        auto back = dirty<cnid_card>();
        EXPECT_STATUS(
            cnid_card_from_json(json_of(card).c_str(), CNID_NUL_TERMINATED, &back, sizeof back),
            CNID_OK);
        EXPECT_EQ(std::memcmp(&card, &back, sizeof card), 0) << one.at("why");
        // As another program saves it: sorted, indented, escaped, with a byte-order mark.
        const std::string saved = json::parse(json_of(card)).dump(2, ' ', true);
        EXPECT_EQ(reread("\xEF\xBB\xBF" + saved + "\r\n"), json_of(card));
    }
}

TEST(FromJson, OpensWhatEarlierReleasesWrote) {
    for (const std::string release : {"1.0", "1.1"}) {
        int cards = 0;
        for (const json &run : lines_of("tests/abi/releases/" + release + "/tool.jsonl")) {
            for (const json &line : run.at("lines")) {
                if (!line.contains("previous_link")) continue;
                const bool masked = line.at("number").get<std::string>().find('*') == 3;
                const std::string again = reread(line.dump());
                ASSERT_EQ(again == "CNID_ERR_CARD_JSON", masked);
                if (masked) continue;
                json merged = line;
                merged.update(json::parse(again));
                EXPECT_EQ(merged, line);
                cards++;
            }
        }
        EXPECT_GE(cards, 20);
    }
}

TEST(FromJson, KeepsItsWarningsAndAddsThoseOfParsing) {
    const json card = json::parse(reread(
        resident_with({{"warnings", json::array({"SIMULATED", "UNCONFIRMED"})}, {"sex", 1}})));
    EXPECT_EQ(card.at("warnings"), json({"UNCONFIRMED", "SEX_MISMATCH", "SIMULATED"}));
}

TEST(FromJson, PassesOverUnknownKeysAndDerivesAgain) {
    const std::string plain = reread(resident_with(json::object()));
    EXPECT_EQ(reread(resident_with({{"later", {{"number", {1.5e-3, nullptr, "}"}}}}})), plain);
    EXPECT_EQ(reread(resident_with({{"ethnicity", "回"}, {"previous_number", "PAK320180010103"}})),
              plain);
}

TEST(FromJson, NamesWhatItRefuses) {
    for (const auto &[key, value, status] : std::vector<std::tuple<std::string, json, cnid_status>>{
             {"kind", "CITIZEN", CNID_ERR_CARD_JSON},
             {"warnings", {"LATER"}, CNID_ERR_CARD_JSON},
             {"warnings", 0, CNID_ERR_CARD_JSON},
             {"address", nullptr, CNID_ERR_CARD_JSON},
             {"sex", 3, CNID_ERR_FIELD},
             {"sex", "2", CNID_ERR_FIELD},
             {"number", "1234", CNID_ERR_FIELD},
             {"address", std::string("a\0b", 3), CNID_ERR_FIELD},
             {"name", "测**", CNID_ERR_FIELD},
             {"birth", "1950-12-31", CNID_ERR_FIELD},
             {"valid_to", nullptr, CNID_ERR_FIELD},
             {"long_term", true, CNID_ERR_FIELD},
             {"address", std::string(36, 'a'), CNID_ERR_FIELD_TOO_LONG},
             {"address", std::string(5000, 'a'), CNID_ERR_FIELD_TOO_LONG},
             {"pass_number", "H12345678", CNID_ERR_FIELD_TOO_LONG}}) {
        EXPECT_EQ(reread(resident_with({{key, value}})), cnid_status_name(status)) << key;
        EXPECT_CONTAINS(last_error(), "(" + key + ")");
    }
    EXPECT_EQ(reread(resident_with({{"number", "110*************2X"}})), "CNID_ERR_CARD_JSON");
    EXPECT_CONTAINS(last_error(), "it is masked");
}

TEST(FromJson, RefusesOtherJsonAndWhatIsNone) {
    const std::string good = resident_with(json::object());
    for (const std::string &text :
         {std::string("{}"), std::string("null"), "[" + good + "]", good + good,
          "{\"sex\":2," + good.substr(1), text_of(cnid_number_json, "11010519491231002X", 18, 0)})
        EXPECT_EQ(reread(text), "CNID_ERR_CARD_JSON") << text;
    const json whole = json::parse(good);
    for (const auto &member : whole.items()) {
        json lacking = whole;
        lacking.erase(member.key());
        EXPECT_EQ(reread(lacking.dump()), "CNID_ERR_CARD_JSON") << member.key();
    }
    for (size_t len = 0; len < good.size(); len++) EXPECT_NE(reread(good.substr(0, len))[0], '{');
    EXPECT_EQ(reread("{\"name\":\"\xB2\xE2\"}"), "CNID_ERR_UTF8");
}

TEST(FromJson, HasLimitsOnSizeAndDepth) {
    std::string text = resident_with(json::object());
    const auto nested = [&](size_t depth) {
        return "{\"x\":" + std::string(depth, '[') + std::string(depth, ']') + "," + text.substr(1);
    };
    EXPECT_EQ(reread(nested(31)), reread(text));
    EXPECT_EQ(reread(nested(32)), "CNID_ERR_CARD_JSON");
    EXPECT_EQ(reread(nested(30000)), "CNID_ERR_CARD_JSON");
    text.resize(65536, ' ');
    EXPECT_EQ(reread(text)[0], '{');
    EXPECT_EQ(reread(text + " "), "CNID_ERR_TOO_LONG");
}
