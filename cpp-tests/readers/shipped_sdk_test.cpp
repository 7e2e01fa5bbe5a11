// Builds of sdtapi that depart from their manual as shipped ones do.
#include "reader_fixture.hpp"

template <Build build>
static Rig *make_build() {
    auto *sdk = new SdkRig;
    sdk->build = build;
    return sdk;
}

static const RigKind BUILDS[] = {{"huashi", make_build<Build::HUASHI_64>},
                                 {"huashi_mute", make_build<Build::HUASHI_64_MUTE_ADDRESS>},
                                 {"jinglun", make_build<Build::JINGLUN>},
                                 {"jinglun_64", make_build<Build::JINGLUN_64>},
                                 {"zkteco", make_build<Build::ZKTECO>}};

class AnyBuild : public OnEachRig {
protected:
    SdkRig &sdk() { return static_cast<SdkRig &>(*rig); }

    // Most cards have no appended address, and Huashi's build fails to say so.
    static Holder holder(uint32_t serial) {
        Holder made(serial);
        if (serial % 3 != 0) made.addresses.clear();
        return made;
    }
};

INSTANTIATE_TEST_SUITE_P(On, AnyBuild, testing::ValuesIn(BUILDS),
                         testing::PrintToStringParamName());

TEST_P(AnyBuild, ServesAQueueWithoutReopeningThePort) {
    for (uint32_t serial = 1; serial <= 8; serial++) {
        SCOPED_TRACE(serial);
        const uint32_t flags = serial % 4 < 2 ? ALL_EXTRAS : 0;
        EXPECT_STATUS(read(20), CNID_ERR_NO_CARD);
        for (int placement = 0; placement < 2; placement++) {
            rig->place(holder(serial));
            expect_reads(holder(serial), flags);
            const uint32_t lacks = sdk().build == Build::ZKTECO ? CNID_READ_MANAGEMENT : 0;
            EXPECT_EQ(chip.missing & ~CNID_READ_ADDRESSES, flags & lacks);
            expect_nothing_new();
            EXPECT_STATUS(cnid_reader_wait_lifted(reader, 0), CNID_ERR_CARD_PRESENT);
            rig->lift();
            EXPECT_STATUS(cnid_reader_wait_lifted(reader, PATIENT), CNID_OK);
        }
    }
    EXPECT_EQ(sdk().openings, 1);
}

TEST_P(AnyBuild, AFailedReadDoesNotUseUpThePlacement) {
    uint32_t serial = 1;
    for (uint32_t flags : {0u, CNID_READ_ADDRESSES | CNID_READ_MANAGEMENT}) {
        for (int step : {READ, SELECT, READ}) {
            SCOPED_TRACE(serial);
            const Holder next = holder(serial++);
            rig->place(next);
            const Reply failure{static_cast<uint8_t>(step == READ ? 0x41 : 0x81)};
            rig->sam.before(SELECT, [&] { rig->sam.answer_once(step, failure); });
            EXPECT_NE(read(PATIENT, flags), CNID_OK);
            expect_reads(next, flags);
            expect_nothing_new();
        }
    }
    EXPECT_EQ(sdk().openings, 1);
}

TEST_P(AnyBuild, ALiftInMidReadIsSaidToBeOne) {
    for (int step : {SELECT, READ}) {
        rig->place(first);
        rig->sam.before(step, [&] { rig->sam.lift(); });
        EXPECT_STATUS(read(PATIENT), CNID_ERR_CARD_LIFTED);
        expect_nothing_new();
    }
    rig->place(second);
    expect_reads(second);
}

TEST_P(AnyBuild, AnUnpluggedReaderIsStillToldFromAnEmptyOne) {
    rig->unplug();
    EXPECT_STATUS(read(20), CNID_ERR_NO_READER);
    rig->replug();
    rig->place(first);
    expect_reads(first);
}
