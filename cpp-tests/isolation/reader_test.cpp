// A vendor's sdtapi library in cnid-host.
#include <signal.h>

#include <future>

#include "reader_fixture.hpp"
#include "vendor.hpp"

class IsolatedReader : public ReaderFixture {
protected:
    cnid_status open() { return cnid_reader_open(vendor.address().c_str(), &reader); }
    void close() { cnid_reader_close(std::exchange(reader, nullptr)); }
    void expect_text_of(const Holder &holder) {
        ASSERT_STATUS(read(PATIENT), CNID_OK) << last_error();
        EXPECT_EQ(file_of(chip.text, chip.text_len), holder.text);
    }
    // A cancel that did not reach into the library's call would give CNID_ERR_IO, or a card.
    void cancel_inside(const std::string &orders) {
        vendor.order(orders);
        auto canceller = std::async(std::launch::async, [&] {
            EXPECT_TRUE(vendor.begins_to_act());
            cnid_reader_cancel(reader);
        });
        EXPECT_STATUS(read(CNID_WAIT_FOREVER), CNID_ERR_CANCELLED);
    }

    const Vendor vendor{"sdtapi"};
};

class ReaderMishap : public IsolatedReader, public testing::WithParamInterface<Mishap> {};
INSTANTIATE_TEST_SUITE_P(Each, ReaderMishap, testing::ValuesIn(MISHAPS));

TEST_P(ReaderMishap, IsAStatusAndTheNextCallGetsTheCard) {
    ASSERT_STATUS(open(), CNID_OK) << last_error();
    vendor.place(first);
    vendor.order(std::string("read ") + GetParam().what + " once");
    EXPECT_STATUS(read(), CNID_ERR_IO);
    for (const char *part : {vendor.library.c_str(), GetParam().verb, GetParam().detail}) {
        EXPECT_CONTAINS(last_error(), part);
    }
    EXPECT_FALSE(fs::exists(proc(vendor.host())));
    expect_text_of(first);
    EXPECT_EQ(vendor.hosts().size(), 2u);
}

TEST_F(IsolatedReader, AReadWithTimeLeftOutlastsACrash) {
    ASSERT_STATUS(open(), CNID_OK);
    vendor.place(first);
    vendor.order("read crash once");
    expect_text_of(first);
    EXPECT_EQ(vendor.hosts().size(), 2u);
}

TEST_F(IsolatedReader, ALibraryThatCrashesOnEveryReadIsBlamedEveryTime) {
    ASSERT_STATUS(open(), CNID_OK);
    vendor.place(first);
    vendor.order("read crash always");
    const auto started = std::chrono::steady_clock::now();
    for (int round = 0; round < 6; round++) EXPECT_STATUS(read(), CNID_ERR_IO) << round;
    EXPECT_GE(std::chrono::steady_clock::now() - started, Wire::Millis(125 + 250 + 500 + 1000));
    vendor.order("");
    expect_text_of(first);
}

TEST_F(IsolatedReader, ARestartReturnsNoCardTwice) {
    ASSERT_STATUS(open(), CNID_OK);
    vendor.place(first);
    expect_text_of(first);
    for (size_t restarts = 1; restarts <= 2; restarts++) {
        kill(vendor.host(), SIGKILL);
        ASSERT_TRUE(eventually([&] {
            EXPECT_NE(read(), CNID_OK);
            return vendor.hosts().size() > restarts;
        }));
        expect_nothing_new();
    }
    vendor.place(second);
    expect_text_of(second);
}

TEST_F(IsolatedReader, MayPrint) {
    vendor.order("find print always");
    ASSERT_STATUS(open(), CNID_OK);
    vendor.place(first);
    expect_text_of(first);
    EXPECT_TRUE(vendor.begins_to_act());
    EXPECT_EQ(vendor.hosts().size(), 1u);
}

TEST_F(IsolatedReader, ACancelEndsAHangAndTheNextCallWorks) {
    ASSERT_STATUS(open(), CNID_OK);
    vendor.place(first);
    cancel_inside("read hang once");
    expect_text_of(first);
    EXPECT_FALSE(fs::exists(proc(vendor.hosts().at(0))));
}

TEST_F(IsolatedReader, TheReplyToACancelledReadIsNeverTheNextHolders) {
    ASSERT_STATUS(open(), CNID_OK);
    vendor.place(first);
    cancel_inside("read hang once");
    // The stand-in goes on, and answers with the first holder.
    vendor.release();
    ASSERT_TRUE(eventually([&] { return !fs::exists(vendor.folder / "go.txt"); }));
    vendor.place(second);
    expect_text_of(second);
}

TEST_F(IsolatedReader, ACancelEndsAHangInTheOpeningOfThePort) {
    ASSERT_STATUS(open(), CNID_OK);
    vendor.order("find exit once");
    EXPECT_STATUS(read(), CNID_ERR_IO);
    fs::remove(vendor.folder / "acts.txt");
    cancel_inside("open hang once");
    vendor.place(first);
    expect_text_of(first);
}

TEST_F(IsolatedReader, NoHostOutlivesAClose) {
    for (const char *orders : {"", "close crash once", "close hang once"}) {
        vendor.order(orders);
        ASSERT_STATUS(open(), CNID_OK);
        close();
        EXPECT_FALSE(fs::exists(proc(vendor.host()))) << orders;
        EXPECT_EQ(fs::remove(vendor.folder / "acts.txt"), *orders != '\0');
    }
    ASSERT_STATUS(open(), CNID_OK);
    cancel_inside("find hang once");
    close();
    EXPECT_FALSE(fs::exists(proc(vendor.host())));
}

TEST_F(IsolatedReader, ALoopThatReopensALibraryThatAlwaysCrashesDoesNotSpin) {
    vendor.order("open crash always");
    const auto started = std::chrono::steady_clock::now();
    for (int round = 0; round < 6; round++) EXPECT_STATUS(open(), CNID_ERR_IO);
    EXPECT_GE(std::chrono::steady_clock::now() - started, Wire::Millis(125 + 250 + 500 + 1000));
}

TEST_F(IsolatedReader, FailsAsItWouldInTheProgram) {
    const auto status = [&](const std::string &address) {
        return cnid_reader_open(address.c_str(), &reader);
    };
    EXPECT_STATUS(status(vendor.address() + "&port=1002"), CNID_ERR_NO_READER);
    EXPECT_FALSE(fs::exists(proc(vendor.host())));
    EXPECT_STATUS(status("sdk:" + Vendor("unpack").library + "?isolate=yes"), CNID_ERR_LIBRARY);
    EXPECT_CONTAINS(last_error(), "(SDT_OpenPort)");
    EXPECT_STATUS(status("sdk:" + vendor.library + "?isolate=1"), CNID_ERR_ADDRESS);
    EXPECT_STATUS(status("sim:resident?isolate=yes"), CNID_ERR_ADDRESS);
}
