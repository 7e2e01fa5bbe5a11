// No name, number or address reaches a message.
#include "reader_fixture.hpp"

class Privacy : public ReaderFixture {
protected:
    // Not even a piece: four digits of the number, or two characters of a name or address.
    void expect_discreet(cnid_status status) {
        ASSERT_NE(status, CNID_OK);
        for (uint32_t lang : {CNID_LANG_EN, CNID_LANG_ZH}) {
            const std::string message = last_error(lang);
            for (size_t i = 0; i + 4 <= number.size(); i++)
                EXPECT_EQ(message.find(number.substr(i, 4)), std::string::npos) << message;
            for (const char *piece : {"测试", "试甲", "示例", "朝阳", "SAMPLE"})
                EXPECT_EQ(message.find(piece), std::string::npos) << message;
        }
    }
    const std::string number = "11010519491231002X";
    const Bytes text = specimen(CNID_CARD_RESIDENT);
};

TEST_F(Privacy, FailuresOnCardsAndDumps) {
    for (size_t at = 0; at < text.size(); at++) {
        Bytes damaged = text;
        damaged[at] ^= 0x40;
        const cnid_status status = parse_status(damaged);
        if (status != CNID_OK) expect_discreet(status);
        const Bytes dump = text + damaged;
        expect_discreet(cnid_dump_parse(dump.data(), dump.size(), &chip, sizeof chip));
    }
    const std::string pasted = "测试甲 " + number + " 北京市朝阳区示例路1号";
    expect_discreet(cnid_dump_parse(bytes_of(pasted).data(), pasted.size(), &chip, sizeof chip));
    card = parsed(text);
    std::strcpy(card.pass_number, "SAMPLE");
    uint8_t out[CNID_CARD_TEXT_SIZE];
    expect_discreet(cnid_card_encode(&card, sizeof card, out, sizeof out));
}

TEST_F(Privacy, FailuresOnNumbersAndNames) {
    for (size_t at = 0; at < number.size(); at++) {
        for (const char *typo : {"7", "测试", ""}) {
            const std::string typed = std::string(number).replace(at, 1, typo);
            expect_discreet(cnid_number_validate(typed.data(), typed.size(), CNID_CHECK_LENIENT));
        }
    }
    card = parsed(text);
    char out[8];
    expect_discreet(cnid_card_compare_name(&card, sizeof card, "SAMPLE", CNID_NUL_TERMINATED));
    expect_discreet(cnid_card_compare_name(&card, sizeof card, "测试\xFF", CNID_NUL_TERMINATED));
    expect_discreet(
        cnid_card_compare_number(&card, sizeof card, "110105491231004", CNID_NUL_TERMINATED));
    expect_discreet(cnid_card_json(&card, sizeof card, out, sizeof out, nullptr));
    expect_discreet(cnid_text_encode("测试\U0002BC20", CNID_NUL_TERMINATED, CNID_ENCODING_GBK, 0,
                                     out, sizeof out, nullptr));
    expect_discreet(cnid_reader_open(number.c_str(), &reader));
}

TEST_F(Privacy, FailuresOfARead) {
    Holder holder = first;
    holder.text = text;
    use(new CallbackRig).place(holder);
    rig->wire.tamper_once(READ, [&](Bytes frame) {
        frame.back() ^= 1;
        rig->wire.send(frame);
    });
    rig->sam.answer_once(SELECT, {0x33, text});
    expect_discreet(read());
    expect_discreet(read());
}
