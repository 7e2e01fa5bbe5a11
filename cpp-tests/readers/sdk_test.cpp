#include <filesystem>
#include <future>

#include "reader_fixture.hpp"

namespace fs = std::filesystem;

class Sdk : public ReaderFixture {
protected:
    cnid_status open(const std::string &library) {
        return cnid_reader_open(("sdk:" + library).c_str(), &reader);
    }
};

TEST_F(Sdk, TheLibrarysOwnCodesHaveStatusesWhenTheSamIsSilentToo) {
    const SdkRig &sdk = use(new SdkRig);
    rig->place(first);
    const std::map<uint8_t, cnid_status> codes = {{0x00, CNID_ERR_IO},
                                                  {0x01, CNID_ERR_NO_READER},
                                                  {0x02, CNID_ERR_TIMEOUT},
                                                  {0x03, CNID_ERR_BAD_FRAME},
                                                  {0x05, CNID_ERR_NO_READER}};
    for (const auto &[code, status] : codes) {
        rig->sam.answer_once(READ, {code});
        rig->sam.before(READ, [&, code = code] {
            rig->sam.answer_once(STATUS, {code});
            if (code == 0) rig->sam.answer_once(SAM_ID, {code});
        });
        EXPECT_STATUS(read(), status);
    }
    expect_reads(first);
    EXPECT_EQ(sdk.openings, 1 + 5);
    EXPECT_EQ(sdk.open_ports(), 1);
    cnid_reader_close(std::exchange(reader, nullptr));
    EXPECT_EQ(sdk.open_ports(), 0);
}

TEST_F(Sdk, NoCodeIsABrokenLinkWhileTheSamAnswers) {
    const SdkRig &sdk = use(new SdkRig);
    for (uint8_t code = 0; code < 0x10; code++) {
        SCOPED_TRACE(int{code});
        const Holder holder(code + 1u);
        rig->place(holder);
        rig->sam.answer_once(READ, {code});
        EXPECT_STATUS(read(), CNID_ERR_SAM_READ);
        rig->sam.answer_once(MANAGEMENT, {code});
        expect_reads(holder, ALL_EXTRAS);
        EXPECT_EQ(chip.missing, CNID_READ_MANAGEMENT);
        rig->lift();
        rig->sam.answer_once(FIND, {code});
        expect_nothing_new();
    }
    EXPECT_EQ(sdk.openings, 1);
}

TEST_F(Sdk, SuccessThatWritesNothingIsNotTheLastHolder) {
    use(new SdkRig).place(first);
    expect_reads(first);
    rig->place(second);
    rig->sam.answer_once(READ, {0x90, from_hex("01 00 04 00")});
    EXPECT_STATUS(read(), CNID_ERR_CARD_BLANK);
    expect_reads(second);
}

TEST_F(Sdk, ABuildWithoutTheExtrasSaysWhatIsMissing) {
    use(new SdkRig("libsdtapi_plain.so")).place(first);
    expect_reads(first, ALL_EXTRAS);
    EXPECT_EQ(chip.missing, ALL_EXTRAS);
    expect_nothing_new();
}

TEST_F(Sdk, TwoReadersNeverEnterTheLibraryTogether) {
    use(new SdkRig);
    cnid_reader *other = nullptr;
    ASSERT_STATUS(rig->open(&other), CNID_OK);
    std::future<cnid_status> waiting;
    rig->sam.before(FIND, [&] {
        waiting = std::async(std::launch::async, [&] { return cnid_reader_sam_status(other); });
        std::this_thread::sleep_for(Wire::Millis(50));
        // It can see this only from outside the library, where it waits its turn.
        cnid_reader_cancel(other);
        EXPECT_EQ(waiting.wait_for(std::chrono::seconds(20)), std::future_status::ready);
    });
    EXPECT_STATUS(read(), CNID_ERR_NO_CARD);
    EXPECT_STATUS(waiting.get(), CNID_ERR_CANCELLED);
    cnid_reader_close(other);
}

TEST_F(Sdk, LoadFailuresNameTheCause) {
    EXPECT_STATUS(open(FAKES_DIR "/absent.so"), CNID_ERR_LIBRARY);
    EXPECT_CONTAINS(last_error(), "absent.so");
    EXPECT_STATUS(open(FAKES_DIR "/libunpack.so"), CNID_ERR_LIBRARY);
    EXPECT_CONTAINS(last_error(), "SDT_OpenPort");
    EXPECT_STATUS(open(FAKES_DIR "/libsdtapi.so?port=1002"), CNID_ERR_NO_READER);
    EXPECT_STATUS(open(FAKES_DIR "/libsdtapi.so?port=1001"), CNID_OK);
}

TEST_F(Sdk, DependenciesAreFoundBesideItAndNeverInTheCurrentFolder) {
    const TempFolder folder;
    const fs::path vendor = folder.path + "/厂商 库", current = folder.path,
                   before = fs::current_path();
    fs::create_directory(vendor);
    fs::copy(FAKES_DIR "/libsdtapi_needy.so", vendor);
    fs::copy(FAKES_DIR "/libsdtapi.so", current / "libbare.so");
    fs::copy(FAKES_DIR "/libsdt_helper.so", current);
    fs::current_path(current);
    EXPECT_STATUS(open("libbare.so"), CNID_ERR_LIBRARY);
    EXPECT_STATUS(open(vendor / "libsdtapi_needy.so"), CNID_ERR_LIBRARY);
    EXPECT_CONTAINS(last_error(), "libsdt_helper.so");
    fs::copy(FAKES_DIR "/libsdt_helper.so", vendor);
    EXPECT_STATUS(open("厂商 库/libsdtapi_needy.so"), CNID_OK) << last_error();
    fs::current_path(before);
}
