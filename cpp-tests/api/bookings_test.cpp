// A name as hotels and airlines hold it is for a person to decide. Another name still differs.
#include "pairs.hpp"

TEST(Bookings, WholePinyin) {
    expect_against("张测试",
                   {"ZHANG/CESHI", "ZHANGCESHI", "Zhang Ce Shi", "Zhang, Ce-shi", "Ceshi Zhang",
                    "CESHI/ZHANG", "ZHANG<<CESHI", "Zhāng Cèshì", "zhang1 ce4shi4"},
                   {"ZHANG", "ZHANG/CE", "ZHANG/SHICE", "ZHANG/CESHIJIA", "ZHANG/CESHI JIA",
                    "ZHAN/CESHI", "CHANG/CESHI", "ZHANG/CS", "ZHANG测试", "Z****/C****"});
    expect_against("欧阳测试", {"OUYANG/CESHI", "Ceshi Ouyang"}, {"SHI OUYANGCE"});
    expect_against("阿测试·木甲", {"ACESHI/MUJIA", "MUJIA/ACESHI"}, {"ACESHI"});
    expect_against("李楠", {"LI/NAN", "LINAN"}, {"LIN/AN", "LIN AN"});
    expect_against("张测", {}, {"章测", "ZHANG/CE SHI"});
}

TEST(Bookings, AnyReadingCounts) {
    expect_against("单乐", {"SHAN/YUE", "DAN/LE", "CHAN/YUE"}, {"SAN/YUE"});
    expect_against("單樂", {"SHAN/YUE"}, {});
    expect_against("仇解", {"QIU/XIE", "CHOU/JIE"}, {});
    expect_against("吕略", {"LV/LVE", "LYU/LYUE", "LU/LUE", "Lü Lüe"}, {"LI/LUE"});
    expect_against("陆测", {"LU/CE"}, {"LV/CE", "LYU/CE"});
}

TEST(Bookings, PinyinForACharacterWithNoKnownReading) {
    for (const char *name : {"张\uE863", "张\U0002E9F5", "张?", "张*"})
        expect_against(name, {"ZHANG/YAN", "Wei Zhang"}, {"WANG/YAN", "ZHANG", "ZHANG/EXAMPLE"});
    expect_against("张*", {}, {"L*"});
    expect_against("张䶮", {"ZHANG/YAN"}, {"ZHANG/WEI"});
    expect_against("\uE863\uE864", {}, {"ZHANG/YAN"});
}

TEST(Bookings, LaterGivenNames) {
    expect_against("SAMPLE, TEST ALPHA BRAVO",
                   {"SAMPLE/TEST", "SAMPLE TEST", "Test Sample", "SAMPLE/TESTALPHA",
                    "SAMPLE<<TEST<BRAVO", "Sämple, Test Alpha", "SAMPLE/TEST ALPHA BRAVO CHARLIE"},
                   {"SAMPLE", "SAMPLE/ALPHA", "SAMPLE/ALPHA BRAVO", "SAMPLE/TEST OTHER",
                    "SAMPLE/TEST BRAVO ALPHA", "SAMPLE/TEST ALP", "SAMPLE/TES", "TEST ALPHA"});
    expect_against(
        "SAMPLE, TEST", {"SAMPLE TEST MIDDLE", "Test Middle Sample"},
        {"SAMPLE/TESTER", "SAMPLE OTHER, TEST", "OTHER SAMPLE TEST", "SAMPLE MIDDLE TEST",
         "TEST, ALPHA SAMPLE", "TEST SAMPLE OTHER", "SAMPLE, TEST-ALPHA"});
    expect_against("SAMPLE A/L OTHER, TEST", {"TEST SAMPLE A/L OTHER"}, {"SAMPLE A/L"});
    expect_against("DE LA SAMPLE", {}, {"DE LA"});
}

TEST(Bookings, Titles) {
    expect_against("SAMPLE, TEST",
                   {"SAMPLE/TEST MR", "SAMPLE/TESTMRS", "SAMPLE/MS TEST", "Prof. Dr. Test Sample",
                    "SAMPLE TEST MISS", "SAMPLE/TEST(CHD)"},
                   {"SAMPLE/MR", "MR SAMPLE", "SAMPLE/OTHER MR", "SAMPLE, TESTMR"});
    expect_against("SAMPLE, TEST MIDDLE", {"SAMPLE/TEST MR", "SAMPLE/TESTMR", "Mr Test Sample"},
                   {"SAMPLE/TEST OTHER MR"});
    expect_against("SAMPLE/TEST MR", {"SAMPLE/TEST MIDDLE MR"}, {"SAMPLE/TEST MRS"});
    expect_against("SAMPLE", {}, {"SAMPLE MR"});
    expect_against("张测试", {"ZHANG/CESHI MR", "ZHANG/CESHIMS", "Ms Ceshi Zhang", "张测试 先生"},
                   {"ZHANG/MR", "张先生"});
    expect_against("张", {}, {"张先生"});
}

TEST(Bookings, Radicals) {
    expect_against("方测文", {"\u2F45测\u2F42"}, {"\u2F45测\u2F00"});
    expect_against("\u2F45测", {"FANG/CE", "FANG测", "??测"}, {"WEN/CE"});
    expect_against("黄测马", {"\u2FC8测\u2EE2", "\u2EE9测\u2FBA"}, {});
}

TEST(Bookings, TheFirst35CharactersOfA2023Name) {
    const auto compare = [](uint32_t kind, const std::string &stored, size_t len) {
        cnid_card card = parsed(specimen(kind));
        std::strcpy(card.english_name, stored.c_str());
        return cnid_card_compare_name(&card, sizeof card, stored.data(), len);
    };
    const std::string name = "SAMPLE, " + std::string(30, 'T');
    EXPECT_STATUS(compare(CNID_CARD_FOREIGN_2023, name, 35), CNID_ERR_NAME_UNCERTAIN);
    EXPECT_STATUS(compare(CNID_CARD_FOREIGN_2023, name, 34), CNID_ERR_NAME_DIFFERS);
    EXPECT_STATUS(compare(CNID_CARD_FOREIGN_2023, name, 36), CNID_ERR_NAME_DIFFERS);
    EXPECT_STATUS(compare(CNID_CARD_FOREIGN_2023, name.substr(0, 35), 35), CNID_OK);
    EXPECT_STATUS(compare(CNID_CARD_FOREIGN_2017, name, 35), CNID_ERR_NAME_DIFFERS);
}

// A search that tried each reading or each omission in turn would never finish these.
TEST(Bookings, TheLongestNamesWithTheMostReadingsAndWords) {
    expect_against(repeated("那啊", 170) + "甲", {repeated("NAA", 170) + "JIA"},
                   {repeated("NAA", 170) + "YI"});
    expect_against(repeated("西安先", 113) + "甲", {}, {repeated("XIAN", 226) + "YI"});
    expect_against("S," + repeated(" A", 500) + " B", {"S," + repeated(" A", 250) + " B"},
                   {"S," + repeated(" A", 250) + " C"});
}
