#include <future>

#include "reader_fixture.hpp"

using Simulator = ReaderFixture;

TEST_F(Simulator, ServesEachSpecimenMarkedAsSimulated) {
    uint32_t kind = 0;
    for (const char *address :
         {"sim:resident", "sim:hmt-permit", "sim:foreign-2017", "sim:foreign-2023?poll=1"}) {
        cnid_reader_close(reader);
        ASSERT_STATUS(cnid_reader_open(address, &reader), CNID_OK);
        ASSERT_STATUS(read(0, ALL_EXTRAS), CNID_OK);
        EXPECT_EQ(card.kind, ++kind);
        EXPECT_EQ(card.warnings, CNID_WARN_SIMULATED);
        EXPECT_EQ(file_of(chip.text, chip.text_len), specimen(kind));
        cnid_chip expected;
        ASSERT_STATUS(cnid_chip_specimen(kind, &expected, sizeof expected), CNID_OK);
        expected.warnings = CNID_WARN_SIMULATED;
        EXPECT_EQ(std::memcmp(&chip, &expected, sizeof chip), 0);
        expect_nothing_new();
    }
    EXPECT_STATUS(cnid_reader_sam_status(reader), CNID_OK);
    EXPECT_EQ(text_of(cnid_reader_sam_id, reader), "05.01-20240101-0000000001-0000000002");
}

TEST_F(Simulator, TakesAnyRecordAlsoDuringAWait) {
    ASSERT_STATUS(cnid_reader_open("sim:resident?poll=1", &reader), CNID_OK);
    EXPECT_STATUS(cnid_sim_lift(reader), CNID_OK);
    expect_nothing_new();

    const Bytes dump = first.text + first.photo;
    cnid_chip given;
    ASSERT_STATUS(cnid_dump_parse(dump.data(), dump.size(), &given, sizeof given), CNID_OK);
    for (int placement = 0; placement < 3; placement++) {
        auto result = std::async(std::launch::async, [&] { return read(PATIENT); });
        EXPECT_STATUS(cnid_sim_place(reader, &given, sizeof given), CNID_OK);
        EXPECT_STATUS(result.get(), CNID_OK);
        expect_got(first);
        cnid_sim_lift(reader);
        EXPECT_STATUS(cnid_reader_wait_lifted(reader, PATIENT), CNID_OK);
    }
    given.photo_len = 1025;
    EXPECT_STATUS(cnid_sim_place(reader, &given, sizeof given), CNID_ERR_CHIP_FILE);
    given.text_len = 0;
    EXPECT_STATUS(cnid_sim_place(reader, &given, sizeof given), CNID_ERR_CARD_LENGTH);
}

TEST_F(Simulator, OtherReadersTakeNoRecord) {
    use(new CallbackRig);
    EXPECT_STATUS(cnid_sim_lift(reader), CNID_ERR_UNSUPPORTED);
}

TEST_F(Simulator, ACallersMistakeDoesNotUseUpThePlacement) {
    ASSERT_STATUS(cnid_reader_open("sim:resident", &reader), CNID_OK);
    EXPECT_STATUS(read(0, 0x8), CNID_ERR_ARGUMENT);
    EXPECT_STATUS(cnid_reader_read(reader, 0, 0, nullptr, 0, nullptr, 0), CNID_ERR_NULL);
    EXPECT_STATUS(cnid_reader_read(reader, 0, 0, &card, sizeof card - 1, &chip, sizeof chip),
                  CNID_ERR_STRUCT_SIZE);
    EXPECT_STATUS(cnid_reader_read(reader, 0, 0, &card, sizeof card, &chip, sizeof chip - 1),
                  CNID_ERR_STRUCT_SIZE);
    EXPECT_STATUS(cnid_reader_read(reader, 0, 0, &card, sizeof card, nullptr, 0), CNID_OK);
}

TEST_F(Simulator, BadAddressesAndNullReadersAreErrors) {
    for (const char *address :
         {"", "sim", "sim:", "sim:passport", "usb:1", "serial:", "sdk:", "SIM:resident",
          "sim:resident?poll=", "sim:resident?poll=-1", "sim:resident?poll=99999999999",
          "sim:resident?baud=9600", "sim:resident?poll=1&poll=2", "sim:resident?poll=1&x=2",
          "pcsc:?dialect=other", "serial:/absent?baud=0", "sdk:/absent?port=17"}) {
        EXPECT_STATUS(cnid_reader_open(address, &reader), CNID_ERR_ADDRESS) << address;
    }
    EXPECT_STATUS(cnid_reader_open("sdk:\xB6\xC1\xBF\xA8", &reader), CNID_ERR_UTF8);
    EXPECT_STATUS(cnid_reader_open(nullptr, &reader), CNID_ERR_NULL);
    EXPECT_STATUS(cnid_reader_open("sim:resident", nullptr), CNID_ERR_NULL);
    EXPECT_STATUS(read(), CNID_ERR_NULL);
    EXPECT_STATUS(cnid_reader_cancel(nullptr), CNID_ERR_NULL);
    EXPECT_STATUS(cnid_reader_wait_lifted(nullptr, 0), CNID_ERR_NULL);
    EXPECT_STATUS(cnid_reader_sam_status(nullptr), CNID_ERR_NULL);
    EXPECT_STATUS(cnid_sim_lift(nullptr), CNID_ERR_NULL);
    cnid_reader_close(nullptr);
}
