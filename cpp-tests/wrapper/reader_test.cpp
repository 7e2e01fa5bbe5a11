// cnid.hpp: readers, timeouts, callbacks, and closing while other threads are in a call.
#include <gtest/gtest.h>

#include <atomic>
#include <future>
#include <limits>
#include <thread>
#include <type_traits>

#include "checks.hpp"
#include "cnid.hpp"

namespace {

using namespace std::chrono;

const seconds once(0);

static_assert(!std::is_copy_constructible<cnid::reader>::value, "");
static_assert(!std::is_copy_assignable<cnid::reader>::value, "");
static_assert(std::is_nothrow_move_constructible<cnid::reader>::value, "");
static_assert(!std::is_convertible<int, cnid::wait_time>::value, "a bare number has no unit");

cnid::reader simulated() { return cnid::reader_open("sim:resident?poll=1").or_throw(); }

const uint8_t well = 0x90, no_card = 0x80, self_test_failed = 0x60, status_command = 0x11;

// A reader whose SAM answers with `sw3`, after `on_request` has run. An empty one is still well,
// which the library asks after a cancel.
cnid::reader answering(uint8_t sw3, std::function<void()> on_request) {
    const auto pending = std::make_shared<cnid::bytes>();
    const auto write = [=](const uint8_t *request, size_t) {
        on_request();
        const uint8_t answer = sw3 == no_card && request[7] == status_command ? well : sw3;
        *pending = *cnid::sam_build(0, 0, {&answer, 1});
        return 0;
    };
    const auto read = [=](uint8_t *buf, size_t, milliseconds) {
        const cnid::bytes reply = std::move(*pending);
        return static_cast<int32_t>(std::copy(reply.begin(), reply.end(), buf) - buf);
    };
    return cnid::reader_open_callbacks(write, read, "poll=1").or_throw();
}

// Another thread, waiting for a card that never comes.
class WrapperWaiting : public testing::Test {
protected:
    WrapperWaiting() {
        reader = std::make_unique<cnid::reader>(answering(no_card, [this] { begun = true; }));
        waiting = std::async(std::launch::async, [used = reader.get()] {
            return used->read(cnid::wait_forever()).status();
        });
        while (!begun) std::this_thread::sleep_for(milliseconds(1));
    }

    std::atomic<bool> begun{false};
    std::future<cnid_status> waiting;
    std::unique_ptr<cnid::reader> reader;
};

uint32_t timeout_ms(cnid::wait_time wait) { return wait.timeout_ms(); }

TEST(WrapperTime, NeitherWrapsNorBecomesEndless) {
    const uint32_t longest = CNID_WAIT_FOREVER - 1;
    typedef std::numeric_limits<double> limits;
    EXPECT_EQ(timeout_ms(cnid::wait_forever()), CNID_WAIT_FOREVER);
    EXPECT_EQ(timeout_ms(milliseconds(CNID_WAIT_FOREVER)), longest);
    EXPECT_EQ(timeout_ms(milliseconds(longest - 1)), longest - 1);
    EXPECT_EQ(timeout_ms(milliseconds(1LL << 32)), longest);
    EXPECT_EQ(timeout_ms(hours::max()), longest);
    EXPECT_EQ(timeout_ms(duration<uint64_t>::max()), longest);
    EXPECT_EQ(timeout_ms(duration<double>(limits::infinity())), longest);
    EXPECT_EQ(timeout_ms(duration<double>(limits::quiet_NaN())), 0u);
    EXPECT_EQ(timeout_ms(milliseconds(-1)), 0u);
    EXPECT_EQ(timeout_ms(hours::min()), 0u);
    EXPECT_EQ(timeout_ms(seconds(0)), 0u);
    EXPECT_EQ(timeout_ms(nanoseconds(1)), 1u);
    EXPECT_EQ(timeout_ms(nanoseconds(3000000)), 3u);
    EXPECT_EQ(timeout_ms(microseconds(1001)), 2u);
    EXPECT_EQ(timeout_ms(duration<float>(1.5f)), 1500u);
}

TEST(WrapperReader, ReadsEachPlacementOnce) {
    cnid::reader reader = simulated();
    auto card = reader.read(once);
    EXPECT_EQ(card->name(), "测试甲");
    card = reader.read(once);
    EXPECT_STATUS(card.status(), CNID_ERR_NO_CARD);
    EXPECT_TRUE(is_zeroed(card->raw()));
    EXPECT_STATUS(reader.wait_lifted(once).status(), CNID_ERR_CARD_PRESENT);
    reader.sim_lift().or_throw();
    EXPECT_TRUE(reader.wait_lifted(cnid::wait_forever()).ok());
    reader.sim_place(*cnid::chip_specimen(CNID_CARD_FOREIGN_2023)).or_throw();
    EXPECT_EQ(reader.read(cnid::wait_forever())->name(), "马迪");
}

TEST(WrapperReader, ReadsTheSameCardAgainOnRequest) {
    cnid::reader reader = simulated();
    EXPECT_EQ(reader.read(once)->name(), "测试甲");
    EXPECT_EQ(reader.read_again(once)->name(), "测试甲");
    EXPECT_EQ(reader.read_with_chip(once, CNID_READ_AGAIN)->card.name(), "测试甲");
    EXPECT_STATUS(reader.read(once).status(), CNID_ERR_NO_CARD);
    reader.sim_lift().or_throw();
    EXPECT_STATUS(reader.read_again(once).status(), CNID_ERR_NO_CARD);
}

TEST(WrapperReader, ReadsTheChipWithOrWithoutParsing) {
    cnid::reader reader = simulated();
    cnid::reading both = reader.read_with_chip(once, CNID_READ_FINGERPRINTS).or_throw();
    EXPECT_EQ(*both.card.encode(), both.chip.text());
    EXPECT_EQ(both.chip.fingerprints().size(), 1024u);
    both.chip.raw().text[248] = 'Z';
    reader.sim_place(both.chip);
    EXPECT_STATUS(reader.read(once).status(), CNID_ERR_CARD_MARKER);
    EXPECT_EQ(reader.read_chip(once, CNID_READ_ADDRESSES)->text(), both.chip.text());
}

TEST(WrapperReader, AsksTheSecurityModule) {
    cnid::reader reader = simulated();
    EXPECT_TRUE(reader.sam_status().ok());
    EXPECT_EQ(*reader.sam_id(), "05.01-20240101-0000000001-0000000002");
    EXPECT_STATUS(reader.chip_serial().status(), CNID_ERR_UNSUPPORTED);
    EXPECT_EQ(answering(self_test_failed, [] {}).sam_status().sam_byte(), self_test_failed);
}

TEST(WrapperReader, ListsOneAddressAnElement) {
    std::string lines;
    for (const std::string &address : *cnid::reader_list(CNID_LIST_SERIAL)) lines += address + "\n";
    EXPECT_EQ(lines, text_of(cnid_reader_list, CNID_LIST_SERIAL));
    EXPECT_STATUS(cnid::reader_list(0x80).status(), CNID_ERR_ARGUMENT);
}

TEST(WrapperReader, OneThatIsNotOpenAnswersEveryCall) {
    auto failed = cnid::reader_open("nothing:");
    EXPECT_STATUS(failed.status(), CNID_ERR_ADDRESS);
    EXPECT_STATUS(failed->read(cnid::wait_forever()).status(), CNID_ERR_NULL);
    EXPECT_STATUS(failed->sam_id().status(), CNID_ERR_NULL);
    failed->cancel();
    failed->close();
    EXPECT_STATUS(cnid::reader_open_callbacks(nullptr, nullptr).status(), CNID_ERR_NULL);
}

TEST(WrapperReader, MovesEvenOntoItself) {
    cnid::reader first = simulated();
    cnid::reader second = std::move(first);
    cnid::reader &alias = second;
    second = std::move(alias);
    EXPECT_TRUE(second.read(once).ok());
}

TEST(WrapperReader, KeepsItsCallbacksUntilClosed) {
    auto captured = std::make_shared<int>();
    const std::weak_ptr<int> watch = captured;
    cnid::reader reader = answering(well, [kept = std::move(captured)] { ++*kept; });
    EXPECT_TRUE(reader.sam_status().ok());
    EXPECT_FALSE(watch.expired());
    reader.close();
    EXPECT_TRUE(watch.expired());
}

TEST(WrapperReader, ACallbackThatThrowsIsAFailedLink) {
    bool broken = true;
    cnid::reader reader = answering(well, [&] {
        if (broken) throw std::runtime_error("unplugged");
    });
    EXPECT_STATUS(reader.sam_status().status(), CNID_ERR_IO);
    broken = false;
    EXPECT_TRUE(reader.sam_status().ok());
}

TEST(WrapperReader, MayBeDestroyedFromItsOwnCallback) {
    std::unique_ptr<cnid::reader> reader;
    reader = std::make_unique<cnid::reader>(answering(no_card, [&] { reader.reset(); }));
    EXPECT_STATUS(reader->read(cnid::wait_forever()).status(), CNID_ERR_CANCELLED);
}

TEST(WrapperReader, MayBeOwnedByItsOwnCallback) {
    auto owner = std::make_shared<cnid::reader>();
    const std::weak_ptr<cnid::reader> watch = owner;
    cnid::reader &reader = *owner;
    reader = answering(well, [kept = std::move(owner)] {});
    reader.close();
    EXPECT_TRUE(watch.expired());
}

TEST(WrapperReader, ClosingWaitsForACallback) {
    std::promise<void> inside, go;
    cnid::reader reader = answering(no_card, [&] {
        inside.set_value();
        go.get_future().wait();
    });
    auto reading = std::async(std::launch::async, [&] { (void)reader.read(cnid::wait_forever()); });
    inside.get_future().wait();
    auto closing = std::async(std::launch::async, [&] { reader.close(); });
    EXPECT_EQ(closing.wait_for(milliseconds(50)), std::future_status::timeout);
    go.set_value();
}

TEST(WrapperReader, ClosingRacesWithCalls) {
    for (int round = 0; round < 50; round++) {
        cnid::reader reader = simulated();
        const auto loop = [&] {
            while (reader.read(cnid::wait_forever()).status() != CNID_ERR_CANCELLED) {
                // Valgrind's scheduler would let a busy loop starve the other threads.
                std::this_thread::sleep_for(microseconds(10));
            }
        };
        std::thread threads[] = {std::thread(loop), std::thread(loop), std::thread(loop),
                                 std::thread([&] { reader.cancel(); }),
                                 std::thread([&] { reader.close(); })};
        reader.close();
        for (std::thread &thread : threads) thread.join();
    }
}

TEST_F(WrapperWaiting, CancelEndsOneCall) {
    EXPECT_STATUS(reader->sam_status().status(), CNID_ERR_BUSY);
    reader->cancel();
    EXPECT_STATUS(waiting.get(), CNID_ERR_CANCELLED);
    EXPECT_STATUS(reader->read(once).status(), CNID_ERR_NO_CARD);
}

TEST_F(WrapperWaiting, ClosingEndsItAndAllLaterCalls) {
    reader->close();
    EXPECT_STATUS(waiting.get(), CNID_ERR_CANCELLED);
    EXPECT_STATUS(reader->read(cnid::wait_forever()).status(), CNID_ERR_CANCELLED);
    EXPECT_STATUS(reader->sam_id().status(), CNID_ERR_CANCELLED);
    EXPECT_CONTAINS(reader->sim_lift().message(), "closed");
}

TEST_F(WrapperWaiting, DestroyingEndsIt) {
    reader.reset();
    EXPECT_STATUS(waiting.get(), CNID_ERR_CANCELLED);
}

TEST_F(WrapperWaiting, AssigningEndsIt) {
    *reader = simulated();
    EXPECT_STATUS(waiting.get(), CNID_ERR_CANCELLED);
    EXPECT_TRUE(reader->read(once).ok());
}

}  // namespace
