// What holds on every transport.
#include <future>

#include "reader_fixture.hpp"

TEST_P(AnyReader, ReadsAllFourKinds) {
    for (uint32_t kind = 1; kind <= 4; kind++) {
        const Holder holder(kind, kind);
        rig->place(holder);
        expect_reads(holder);
        const cnid_card direct = parsed(holder.text);
        EXPECT_EQ(std::memcmp(&card, &direct, sizeof card), 0);
        EXPECT_EQ(card.kind, kind);
        EXPECT_EQ(card.warnings | chip.warnings | chip.missing, 0u);
    }
    // Its link is in the last bytes of the text, which a paged reader keeps on another page.
    EXPECT_STREQ(card.previous_number, "PAK320180010103");
    EXPECT_EQ(rig->sam.count(READ_FINGERPRINTS), 0);
}

TEST_P(AnyReader, AnEmptyReaderEndsTheWaitWithNoCard) {
    EXPECT_STATUS(read(0), CNID_ERR_NO_CARD);
    EXPECT_STATUS(read(60), CNID_ERR_NO_CARD);
    EXPECT_STATUS(cnid_reader_wait_lifted(reader, 0), CNID_OK);
}

TEST_P(AnyReader, WaitsForACard) {
    auto result = std::async(std::launch::async, [&] { return read(CNID_WAIT_FOREVER); });
    std::this_thread::sleep_for(Wire::Millis(50));
    rig->place(first);
    EXPECT_STATUS(result.get(), CNID_OK);
    expect_got(first);
}

TEST_P(AnyReader, ACardLeftOnTheReaderIsReturnedOnce) {
    rig->place(first);
    expect_reads(first);
    expect_nothing_new();
    EXPECT_STATUS(cnid_reader_wait_lifted(reader, 30), CNID_ERR_CARD_PRESENT);
    rig->lift();
    EXPECT_STATUS(cnid_reader_wait_lifted(reader, PATIENT), CNID_OK);
    expect_nothing_new();
}

TEST_P(AnyReader, ACardSwappedWhileNobodyWasReadingIsReturned) {
    rig->place(first);
    expect_reads(first);
    rig->place(second);
    expect_reads(second);
    expect_nothing_new();
}

TEST_P(AnyReader, TheSameCardPlacedAgainIsReturnedAgain) {
    for (bool watched : {false, false, true, false}) {
        rig->place(first);
        expect_reads(first);
        if (watched) expect_nothing_new();
    }
    rig->lift();
    expect_nothing_new();
    rig->place(first);
    expect_reads(first);
}

TEST_P(AnyReader, WaitingForALiftDoesNotUseUpTheNextCard) {
    rig->place(first);
    expect_reads(first);
    rig->place(second);
    EXPECT_STATUS(cnid_reader_wait_lifted(reader, PATIENT), CNID_OK);
    expect_reads(second);
}

TEST_P(AnyReader, ReadsEachExtraOnlyOnRequest) {
    uint32_t serial = 10;
    for (uint32_t flags :
         {CNID_READ_ADDRESSES, CNID_READ_MANAGEMENT, CNID_READ_FINGERPRINTS, ALL_EXTRAS}) {
        const Holder holder(serial++);
        rig->place(holder);
        expect_reads(holder, flags);
        EXPECT_EQ(chip.missing, flags & rig->lacks());
        EXPECT_TRUE(flags & CNID_READ_FINGERPRINTS || rig->sam.count(READ_FINGERPRINTS) == 0);
    }
    expect_nothing_new();
}

TEST_P(AnyReader, AnUnknownLayoutFailsWithoutUsingUpThePlacement) {
    Holder holder = first;
    holder.text[248] = 'Z';
    rig->place(holder);
    EXPECT_STATUS(read(PATIENT), CNID_ERR_CARD_MARKER);
    EXPECT_STATUS(cnid_reader_wait_lifted(reader, 0), CNID_ERR_CARD_PRESENT);
    ASSERT_STATUS(cnid_reader_read(reader, 0, PATIENT, nullptr, 0, &chip, sizeof chip), CNID_OK);
    EXPECT_EQ(file_of(chip.text, chip.text_len), holder.text);
    expect_nothing_new();
}

TEST_P(AnyReader, WorksAgainAfterAReplugAndKeepsACardLeftThereToItself) {
    rig->place(first);
    expect_reads(first);
    rig->unplug();
    EXPECT_STATUS(read(30), rig->unplugged_status());
    rig->replug();
    expect_nothing_new();
    rig->place(second);
    expect_reads(second);
}

TEST_P(AnyReader, AWaitOutlastsAnUnpluggedReader) {
    rig->unplug();
    auto result = std::async(std::launch::async, [&] { return read(PATIENT); });
    std::this_thread::sleep_for(Wire::Millis(50));
    rig->replug();
    rig->place(first);
    EXPECT_STATUS(result.get(), CNID_OK);
    expect_got(first);
}

TEST_P(AnyReader, CancelEndsAWaitAndASecondCallIsBusy) {
    auto result = std::async(std::launch::async, [&] {
        cnid_status status;
        while ((status = read(CNID_WAIT_FOREVER)) == CNID_ERR_BUSY) std::this_thread::yield();
        return status;
    });
    while (cnid_reader_wait_lifted(reader, 0) != CNID_ERR_BUSY)
        std::this_thread::sleep_for(Wire::Millis(5));
    cnid_card other;
    EXPECT_STATUS(cnid_reader_read(reader, 0, 0, &other, sizeof other, nullptr, 0), CNID_ERR_BUSY);
    EXPECT_STATUS(cnid_reader_cancel(reader), CNID_OK);
    EXPECT_STATUS(result.get(), CNID_ERR_CANCELLED);
    EXPECT_STATUS(read(), CNID_ERR_NO_CARD);
}

TEST_P(AnyReader, AnEarlyCancelEndsExactlyTheNextCall) {
    rig->place(first);
    cnid_reader_cancel(reader);
    EXPECT_STATUS(read(CNID_WAIT_FOREVER), CNID_ERR_CANCELLED);
    expect_reads(first);
}

TEST_P(AnyReader, AButtonGivesTheCardThatIsThereEachTime) {
    EXPECT_STATUS(read(0, CNID_READ_AGAIN), CNID_ERR_NO_CARD);
    rig->place(first);
    for (int press = 0; press < 3; press++) {
        expect_reads(first, CNID_READ_AGAIN | ALL_EXTRAS);
        EXPECT_EQ(card.warnings | chip.warnings, 0u);
        EXPECT_EQ(chip.missing, rig->lacks());
    }
    expect_nothing_new();
    rig->place(second);
    expect_reads(second, CNID_READ_AGAIN);
    rig->lift();
    EXPECT_STATUS(read(0, CNID_READ_AGAIN), CNID_ERR_NO_CARD);
}
