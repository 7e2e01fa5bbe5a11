#include <future>

#include "reader_fixture.hpp"

using Threads = ReaderFixture;

// Parses, and fails at a position of its own, so that another thread's result would show.
static void parse_until(const std::atomic<bool> &done, uint32_t id) {
    const Holder holder(id, id % 4 + 1);
    std::string number = "11010519491231002X";
    number[id] = '?';
    do {
        ASSERT_EQ(parsed(holder.text).name, holder.name);
        ASSERT_STATUS(cnid_number_validate(number.data(), number.size(), 0), CNID_ERR_CHARACTER);
        std::this_thread::yield();
        EXPECT_CONTAINS(last_error(), "(character " + std::to_string(id + 1) + ")");
    } while (!done);
}

TEST_F(Threads, EightParseWhileAnotherCancelsReads) {
    ASSERT_STATUS(cnid_reader_open("sim:resident?poll=1", &reader), CNID_OK);
    ASSERT_STATUS(read(), CNID_OK);
    std::atomic<bool> done{false};
    std::vector<std::thread> parsers;
    for (uint32_t id = 0; id < 8; id++) parsers.emplace_back(parse_until, std::cref(done), id);

    for (int round = 0; round < 100; round++) {
        std::thread canceller([&] {
            std::this_thread::sleep_for(std::chrono::microseconds(round * 30));
            cnid_reader_cancel(reader);
        });
        EXPECT_STATUS(read(CNID_WAIT_FOREVER), CNID_ERR_CANCELLED);
        canceller.join();
    }
    EXPECT_STATUS(read(), CNID_ERR_NO_CARD);
    done = true;
    for (std::thread &parser : parsers) parser.join();
}
