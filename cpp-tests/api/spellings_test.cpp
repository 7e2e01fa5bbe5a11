// One name, written in two ways, is for a person to decide. Another name still differs.
#include "pairs.hpp"

TEST(Spellings, Masked) {
    expect_against("测试甲", {"测**", "*试甲", "测＊甲", "测□甲", "***"}, {"测*", "测***", "试**"});
    expect_against("SAMPLE, TEST", {"S*****, T***", "s＊＊＊＊＊ t□□□", "T*** S*****"},
                   {"S****, T***", "S******, T***", "S*****, B***", "SAMPLE, TEST*"});
    expect_against("O'NEIL, TEST", {"O*****, T***", "O****, T***"}, {});
    expect_against("Straße", {"S*****", "S******"}, {"S****"});
    expect_against("阿测·木试", {"阿****", "阿***"}, {"阿**"});
    expect_against("测\U0002E9F5", {"测*", "测**"}, {});
    expect_against("测䶮", {"测*"}, {"测**"});
    for (const std::string masked : {"测**", "测＊", "测□", "S*****, T***", "A□", "*"}) {
        expect_against(masked, {masked}, {""});
        EXPECT_EQ(text_of(cnid_name_key, masked.data(), masked.size()), "CNID_ERR_NAME_UNCERTAIN");
    }
}

TEST(Spellings, InPlaceOfARareCharacter) {
    for (const std::string rare : {"䶮", "\uE863", "\U0002E9F5", "\U000F0001"}) {
        expect_against(
            "测" + rare + "甲",
            {"测YAN甲", "测 yan 甲", "测yan3甲", "测yǎn甲", "测(yan)甲", "测[YAN3]甲", "测(龙天)甲",
             "测【龙+天】甲", "测(⿱龙天)甲", "测（上龙下天）甲", "测??甲", "测？？甲", "測YAN甲"},
            {"测甲", "测YAN", "测YAN乙", "测EXAMPLE甲", "测3甲", "测YAN33甲", "测()甲", "测龙天甲",
             "测(龙天甲", "测???甲"});
    }
    for (const std::string unread : {"\uE863", "\U0002E9F5"})
        expect_against("测" + unread + "甲", {"测（lǚ）甲", "测ZHUANG甲"}, {});
    expect_against("测喆甲", {"测ZHE甲", "测(zhé)甲"}, {"测YAN甲", "测ZHEN甲", "测Z甲"});
    expect_against("测䶮喆", {"测YANZHE", "测(龙天)(吉吉)", "测YAN喆", "测䶮??"},
                   {"测(龙天)", "测(男)喆"});
    expect_against("测䶮ZHE", {"测YAN喆"}, {});
    expect_against("测试", {}, {"测SHI", "测(言式)", "测??", "测䶮"});
    expect_against("䶮", {"YAN"}, {"喆"});
    expect_against("陳測試", {}, {"SAMPLE, TEST"});
}

TEST(Spellings, TraditionalCharactersAndSelectors) {
    expect_against("陈测试", {"陳測試", "陈測试"}, {"陳測", "陣測試"});
    expect_against("鍾测", {"钟测", "锺测"}, {"中测"});
    expect_against("测葛\U000E0100", {"测葛", "测葛\U000E0101"}, {"测葛甲"});
}

TEST(Spellings, TheMiddleDot) {
    expect_against("阿测·木试·甲",
                   {"阿测木试甲", "阿测 木试 甲", "阿测-木试·甲", "阿测，木试、甲", "阿测。木试_甲",
                    "阿测——木试●甲", "阿测\u318D木试甲"},
                   {"阿测·木试", "阿测一木试·甲", "木试·阿测·甲"});
}

TEST(Spellings, AccentsAndApostrophes) {
    expect_against("Müller", {"MULLER", "MUELLER", "MUXXLLER"}, {"MÚLLER", "MOLLER", "MUALLER"});
    expect_against("MULLER", {}, {"MUELLER"});
    expect_against("Åsa Ødegård", {"ASA ODEGARD", "AASA OEDEGAARD", "Åsa Odegaard"}, {});
    expect_against("Muñoz", {"MUNOZ", "MUNXXOZ"}, {"MUNEOZ"});
    expect_against("Łæþœĳ Đðħŧŋŀ", {"LAETHOEIJ DDHTNL"}, {});
    expect_against("Nguyễn", {"NGUYEN", "Nguyên"}, {"Nguyện"});
    expect_against("İpek Weiß", {"IPEK WEISS"}, {"IPEK WEIS"});
    expect_against("Ọ\u0301la", {"OLA", "?\u0301la", "O?la"}, {});
    expect_against("Ёлкин", {"ЕЛКИН"}, {});
    expect_against("김", {"?"}, {"기"});
    expect_against("KAʻU OʼNEIL", {"KAU ONEIL", "KA'U O'NEIL", "KAʼU OʹNEIL"}, {"KAU OXNEIL"});
}

TEST(Spellings, GivenNamesFirst) {
    expect_against("DE LA SAMPLE, TEST ONE",
                   {"Test One de la Sample", "TEST ONE, DE LA SAMPLE", "Tést One de la Sample"},
                   {"ONE TEST DE LA SAMPLE", "ONE DE LA SAMPLE", "SAMPLE TEST ONE DE LA"});
    expect_against("SAMPLE TEST", {}, {"TEST SAMPLE"});
}

TEST(Spellings, CutByTheCard) {
    for (const auto &[kind, width] :
         {std::pair{CNID_CARD_FOREIGN_2023, 46}, {CNID_CARD_FOREIGN_2017, 60}}) {
        cnid_card card = parsed(specimen(kind));
        const auto compare = [&](const std::string &stored, const std::string &typed) {
            std::strcpy(card.english_name, stored.c_str());
            return cnid_card_compare_name(&card, sizeof card, typed.data(), typed.size());
        };
        const std::string given(width - 8, 'T'), full = "SAMPLE, " + given;
        EXPECT_STATUS(compare(full, full), CNID_OK);
        for (const std::string &typed :
             {full + "S", full + " MORE", "Sämple " + given + "S", given + "S MORE SAMPLE"})
            EXPECT_STATUS(compare(full, typed), CNID_ERR_NAME_UNCERTAIN) << typed;
        EXPECT_STATUS(compare(full, "X" + full + "S"), CNID_ERR_NAME_DIFFERS);

        // With room for one more, only a space can have been cut off unseen. With no comma, what
        // follows is not known to be a later given name.
        const std::string nearly(width - 1, 'T'), less(width - 2, 'T');
        EXPECT_STATUS(compare(full, full.substr(0, width - 1)), CNID_ERR_NAME_DIFFERS);
        EXPECT_STATUS(compare(nearly, nearly + " MORE"), CNID_ERR_NAME_UNCERTAIN);
        EXPECT_STATUS(compare(nearly, nearly + "S"), CNID_ERR_NAME_DIFFERS);
        EXPECT_STATUS(compare(less, less + " MORE"), CNID_ERR_NAME_DIFFERS);
    }
}

// A search that tried each alignment in turn would never finish these.
TEST(Spellings, TheLongestNamesWithTheMostAlignments) {
    const std::string rare = repeated("\uE863", 340);
    expect_against(rare + "甲", {std::string(1021, 'A') + "甲"}, {std::string(1021, 'A') + "乙"});
    expect_against(std::string(1023, '-') + "A", {}, {std::string(1023, '-') + "B"});
}
