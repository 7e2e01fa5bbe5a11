// Cards that move and SAMs that differ, on the transports that pass SAM commands on.
#include "reader_fixture.hpp"

static const RigKind RIGS[] = {{"callbacks", make_rig<CallbackRig>},
                               {"serial", make_rig<SerialRig>},
                               {"tcp", make_rig<TcpRig>},
                               {"sdk", make_rig<SdkRig>}};

class AnySam : public OnEachRig {
protected:
    void with(bool Quirks::*quirk) {
        Quirks quirks;
        quirks.*quirk = true;
        rig->sam.set_quirks(quirks);
    }
};

INSTANTIATE_TEST_SUITE_P(On, AnyReader, testing::ValuesIn(RIGS), testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(On, AnySam, testing::ValuesIn(RIGS), testing::PrintToStringParamName());

TEST_P(AnySam, GivesItsStatusAndId) {
    EXPECT_STATUS(cnid_reader_sam_status(reader), CNID_OK);
    EXPECT_EQ(text_of(cnid_reader_sam_id, reader), "05.03-20241173-0000123456-4294967295");
    EXPECT_EQ(text_of(cnid_reader_chip_serial, reader), "CNID_ERR_UNSUPPORTED");
    rig->sam.answer_once(STATUS, {0x60});
    EXPECT_STATUS(cnid_reader_sam_status(reader), CNID_ERR_SAM_SELF_TEST);
}

TEST_P(AnySam, EachFailureHasItsStatusAndItsByte) {
    const std::map<uint8_t, cnid_status> failures = {{0x10, CNID_ERR_SAM_CHECKSUM},
                                                     {0x11, CNID_ERR_SAM_LENGTH},
                                                     {0x21, CNID_ERR_SAM_COMMAND},
                                                     {0x23, CNID_ERR_SAM_DENIED},
                                                     {0x24, CNID_ERR_SAM},
                                                     {0x31, CNID_ERR_SAM_REJECTED},
                                                     {0x32, CNID_ERR_SAM_CARD_REJECTED},
                                                     {0x33, CNID_ERR_SAM_VERIFY},
                                                     {0x34, CNID_ERR_SAM_NO_CARD_YET},
                                                     {0x37, CNID_ERR_SAM_FINGERPRINT},
                                                     {0x3F, CNID_ERR_SAM_DATA_LENGTH},
                                                     {0x40, CNID_ERR_SAM_CARD_TYPE},
                                                     {0x41, CNID_ERR_SAM_READ},
                                                     {0x47, CNID_ERR_SAM_RANDOM},
                                                     {0x60, CNID_ERR_SAM_SELF_TEST},
                                                     {0x66, CNID_ERR_SAM_UNAUTHORISED},
                                                     {0x80, CNID_ERR_SAM_FIND},
                                                     {0x81, CNID_ERR_SAM_SELECT},
                                                     {0x91, CNID_ERR_SAM_NO_ITEM},
                                                     {0xEE, CNID_ERR_SAM}};
    rig->place(first);
    for (const auto &[byte, status] : failures) {
        rig->sam.answer_once(READ, {byte});
        EXPECT_STATUS(read(PATIENT), status);
        EXPECT_EQ(cnid_last_sam_byte(), byte);
    }
    EXPECT_CONTAINS(last_error(), "SW3 0xEE");
    expect_reads(first);
    EXPECT_STATUS(read(), CNID_ERR_NO_CARD);
    EXPECT_EQ(cnid_last_sam_byte(), -1);
}

TEST_P(AnySam, LiftingBeforeTheTextHasComeFailsTheRead) {
    for (int step : {SELECT, READ_FINGERPRINTS}) {
        SCOPED_TRACE(step);
        rig->place(first);
        rig->sam.before(step, [&] { rig->sam.lift(); });
        EXPECT_STATUS(read(PATIENT, ALL_EXTRAS), CNID_ERR_CARD_LIFTED);
        expect_nothing_new();
    }
    rig->place(first);
    expect_reads(first, ALL_EXTRAS);
}

TEST_P(AnySam, LiftingAfterItCostsOnlyTheLaterFiles) {
    for (const Holder &holder : {first, second}) {
        rig->place(holder);
        rig->sam.before(MANAGEMENT, [&] { rig->sam.lift(); });
        expect_reads(holder, ALL_EXTRAS);
        EXPECT_EQ(chip.missing, CNID_READ_MANAGEMENT);
        EXPECT_EQ(card.warnings, CNID_WARN_UNCONFIRMED);
        expect_nothing_new();
    }
}

TEST_P(AnySam, SwappingBeforeTheTextHasComeFailsTheRead) {
    for (int step : {SELECT, READ_FINGERPRINTS}) {
        SCOPED_TRACE(step);
        rig->place(first);
        rig->sam.before(step, [&] { rig->sam.place(second); });
        EXPECT_STATUS(read(PATIENT, ALL_EXTRAS),
                      step == SELECT ? CNID_ERR_SAM_SELECT : CNID_ERR_CARD_LIFTED);
        expect_reads(second, ALL_EXTRAS);
        rig->lift();
        expect_nothing_new();
    }
}

TEST_P(AnySam, SwappingAfterItGivesBothHoldersAndNoMix) {
    for (bool serves_any_card : {false, true}) {
        if (serves_any_card) with(&Quirks::serves_any_card);
        for (int step : {ADDRESSES, MANAGEMENT}) {
            SCOPED_TRACE(step);
            reopen();
            rig->place(first);
            rig->sam.before(READ_FINGERPRINTS,
                            [&] { rig->sam.before(step, [&] { rig->sam.place(second); }); });
            expect_reads(first, ALL_EXTRAS);
            EXPECT_EQ(chip.missing, CNID_READ_ADDRESSES | CNID_READ_MANAGEMENT);
            expect_reads(second, ALL_EXTRAS);
            expect_nothing_new();
        }
    }
}

TEST_P(AnySam, NoMixOfQuirksRepeatsACardOrMissesASwap) {
    for (uint32_t mix = 0; mix < 32; mix++) {
        SCOPED_TRACE(mix);
        reopen();
        rig->sam.set_quirks({!!(mix & 1), !!(mix & 2), !!(mix & 4), !!(mix & 8), !!(mix & 16)});
        for (const Holder &holder : {first, second}) {
            rig->place(holder);
            expect_reads(holder, ALL_EXTRAS);
            expect_nothing_new();
        }
        rig->lift();
        expect_nothing_new();
    }
}

TEST_P(AnySam, AReaderThatFindsAReadCardAgainStillSeesItPlacedTwice) {
    with(&Quirks::finds_again);
    for (bool watched : {false, true, false}) {
        rig->place(first);
        expect_reads(first);
        if (watched) expect_nothing_new();
    }
    EXPECT_STATUS(cnid_reader_wait_lifted(reader, 20), CNID_ERR_CARD_PRESENT);
    // The holder takes it just as it is read again to see whose it is.
    rig->sam.before(READ, [&] { rig->sam.lift(); });
    expect_nothing_new();
}

TEST_P(AnySam, TheSameCardPlacedTwiceIsSeenWithoutTheAddressCommand) {
    with(&Quirks::lacks_extras);
    for (int i = 0; i < 3; i++) {
        rig->place(first);
        expect_reads(first);
    }
}

TEST_P(AnySam, OneMissedAnswerIsNotTakenForALift) {
    with(&Quirks::finds_again);
    rig->place(first);
    expect_reads(first);
    rig->sam.answer_once(ADDRESSES, {0x41});
    expect_nothing_new();
}

TEST_P(AnySam, AReaderWithoutExtrasStillReturnsTheCard) {
    with(&Quirks::lacks_extras);
    rig->place(first);
    expect_reads(first, ALL_EXTRAS);
    EXPECT_EQ(chip.missing, ALL_EXTRAS);
}

TEST_P(AnySam, AReaderThatServesNothingAfterTheTextStillReturnsTheCard) {
    with(&Quirks::read_ends_selection);
    rig->place(first);
    expect_reads(first, ALL_EXTRAS);
    EXPECT_EQ(chip.missing, CNID_READ_ADDRESSES | CNID_READ_MANAGEMENT);
    expect_nothing_new();
}

TEST_P(AnySam, ExtrasFromACardThatIsGoneByTheEndHaveTheWarning) {
    with(&Quirks::serves_any_card);
    rig->place(first);
    rig->sam.before(MANAGEMENT, [&] {
        rig->sam.place(second);
        rig->sam.before(FIND, [&] { rig->sam.lift(); });
    });
    EXPECT_STATUS(read(PATIENT, ALL_EXTRAS), CNID_OK);
    EXPECT_EQ(card.warnings & chip.warnings, CNID_WARN_UNCONFIRMED);
}

TEST_P(AnySam, ACardThatKeepsFailingIsNotTakenForTheLastOne) {
    rig->place(first);
    expect_reads(first);
    rig->place(second);
    for (int i = 0; i < 3; i++) {
        rig->sam.answer_once(READ, {0x32});
        EXPECT_STATUS(read(), CNID_ERR_SAM_CARD_REJECTED);
    }
}

TEST_P(AnySam, OurOwnSearchIsNotTakenForALift) {
    with(&Quirks::search_drops_field);
    rig->place(first);
    expect_reads(first);
    rig->sam.before(
        FIND, [&] { rig->sam.before(ADDRESSES, [&] { rig->sam.answer_once(FIND, {0x80}); }); });
    expect_nothing_new();
    const int searches = rig->sam.count(FIND);
    EXPECT_STATUS(cnid_reader_wait_lifted(reader, 20), CNID_ERR_CARD_PRESENT);
    EXPECT_EQ(rig->sam.count(FIND), searches);
}

TEST_P(AnySam, FilesThatTheCardLacksAreNotMissing) {
    Holder holder = first;
    holder.fingerprints.clear();
    holder.addresses.clear();
    rig->place(holder);
    expect_reads(holder, ALL_EXTRAS);
    EXPECT_EQ(chip.missing, 0u);
}

TEST_P(AnySam, CancellingAtEachStepKeepsThePlacement) {
    for (bool once : {false, true}) {
        if (once) with(&Quirks::reads_once);
        for (int step : {FIND, SELECT, READ_FINGERPRINTS, ADDRESSES, MANAGEMENT}) {
            SCOPED_TRACE(step);
            rig->place(first);
            rig->sam.before(step, [&] { cnid_reader_cancel(reader); });
            EXPECT_STATUS(read(PATIENT, ALL_EXTRAS), CNID_ERR_CANCELLED);
            expect_reads(first, ALL_EXTRAS);
            rig->lift();
            expect_nothing_new();
        }
    }
}

TEST_P(AnySam, FalseLengthWordsAreRefused) {
    for (const char *words :
         {"01 01 04 00", "00 FF 04 00", "01 00 04 01", "FF FF FF FF", "00 00 00 00"}) {
        rig->place(first);
        rig->sam.answer_once(READ, {0x90, from_hex(words) + first.text + first.photo});
        EXPECT_STATUS(read(PATIENT), CNID_ERR_BAD_FRAME) << words;
    }
    expect_reads(first);
}

TEST_P(AnySam, TheLastHolderNeverComesFromTheSamsBuffer) {
    with(&Quirks::buffers);
    rig->place(first);
    expect_reads(first);
    rig->lift();
    expect_nothing_new();
    rig->place(second);
    rig->sam.before(READ, [&] { rig->sam.lift(); });
    EXPECT_STATUS(read(), CNID_ERR_CARD_LIFTED);
    expect_nothing_new();
    for (const Holder &holder : {first, second}) {
        rig->place(holder);
        expect_reads(holder);
    }
}

TEST_P(AnySam, ForANewHandleItComesOnlyWithTheWarning) {
    with(&Quirks::buffers);
    rig->place(first);
    expect_reads(first);
    reopen();
    rig->place(second);
    rig->sam.before(READ, [&] { rig->sam.lift(); });
    expect_reads(first);
    EXPECT_EQ(card.warnings & chip.warnings, CNID_WARN_UNCONFIRMED);
    rig->place(second);
    expect_reads(second);
    EXPECT_EQ(card.warnings | chip.warnings, 0u);
}

TEST_P(AnySam, WorksWithNoStatusOrResetCommand) {
    with(&Quirks::lacks_status_and_reset);
    for (const Holder &holder : {first, second, second}) {
        rig->place(holder);
        rig->sam.answer_once(READ_FINGERPRINTS, {0x32});
        EXPECT_STATUS(read(PATIENT, ALL_EXTRAS), CNID_ERR_SAM_CARD_REJECTED);
        expect_reads(holder, ALL_EXTRAS);
        expect_nothing_new();
        rig->lift();
        EXPECT_STATUS(cnid_reader_wait_lifted(reader, PATIENT), CNID_OK);
    }
}
