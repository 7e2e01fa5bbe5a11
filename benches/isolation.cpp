// What cnid-host costs, with the tests' stand-ins: in a read, a photo and a cancel, and over time.
#include <unistd.h>

#include <future>

#include "measure.h"
#include "vendor.hpp"

static double now() { return seconds(CLOCK_MONOTONIC); }

// Each read is of a new holder, so that it takes the whole procedure.
class Desk {
public:
    explicit Desk(const char *isolate) {
        // The stand-in goes by the current folder, which the host sets for itself.
        fs::current_path(vendor.folder);
        const std::string address = "sdk:" + vendor.library + "?isolate=" + isolate;
        REQUIRE(cnid_reader_open(address.c_str(), &reader) == CNID_OK);
    }
    Desk(const Desk &) = delete;
    Desk &operator=(const Desk &) = delete;
    ~Desk() { cnid_reader_close(reader); }

    double time_a_read() {
        fs::current_path(vendor.folder);
        vendor.place(Holder(++holders));
        const double start = now();
        REQUIRE(read(0) == CNID_OK);
        return now() - start;
    }
    cnid_status read(uint32_t timeout_ms) {
        cnid_card card;
        return cnid_reader_read(reader, 0, timeout_ms, &card, sizeof card, nullptr, 0);
    }

    const Vendor vendor{"sdtapi"};
    cnid_reader *reader = nullptr;

private:
    uint32_t holders = 0;
};

static int time_reads() {
    constexpr int READS = 5;
    Desk here("no"), hosted("yes");
    for (const Desk *desk : {&here, &hosted}) desk->vendor.order("read slow always");
    double plain[READS], isolated[READS];
    for (int i = 0; i < READS; i++) {
        plain[i] = here.time_a_read();
        isolated[i] = hosted.time_a_read();
    }
    const double base = median(plain, READS), added = median(isolated, READS) - base;
    printf("isolation adds %.2f ms to a read of %.0f ms, or %.3f%%\n", added * 1e3, base * 1e3,
           added / base * 100);
    return verdict(added < base / 100, "under 1%");
}

static int time_photos(const char *kind) {
    constexpr int PHOTOS = 200;
    const Vendor vendor(kind);
    fs::current_path(vendor.folder);
    Bytes pixels;
    const auto time = [&](uint32_t flags) {
        const double start = now();
        REQUIRE(decode_photo(vendor, pixels, 200, flags) == CNID_OK);
        return now() - start;
    };
    const double first = time(CNID_DECODER_ISOLATED);
    double plain[PHOTOS], isolated[PHOTOS];
    for (int i = 0; i < PHOTOS; i++) {
        plain[i] = time(0);
        isolated[i] = time(CNID_DECODER_ISOLATED);
    }
    const double added = median(isolated, PHOTOS) - median(plain, PHOTOS);
    printf("isolation adds %.2f ms to a photo from %s; the first takes %.1f ms\n", added * 1e3,
           kind, first * 1e3);
    return verdict(added < 0.005, "under 5 ms");
}

static int time_cancels() {
    double longest = 0;
    for (int i = 0; i < 20; i++) {
        Desk desk("yes");
        desk.vendor.order("find hang once");
        auto read = std::async(std::launch::async, &Desk::read, &desk, CNID_WAIT_FOREVER);
        REQUIRE(desk.vendor.begins_to_act());
        std::this_thread::sleep_for(Wire::Millis(i));
        const double start = now();
        cnid_reader_cancel(desk.reader);
        REQUIRE(read.get() == CNID_ERR_CANCELLED);
        longest = std::max(longest, now() - start);
    }
    printf("a cancel inside a library's call takes %.0f ms at most\n", longest * 1e3);
    return verdict(longest < 0.1, "within 100 ms");
}

static int watch_growth() {
    const Vendor decoder("unpack");
    Desk desk("yes");
    Bytes pixels;
    // The KiB of memory and the handles of this program and its two hosts, after so many more
    // calls.
    const auto use_after = [&](int calls) {
        for (int i = 0; i < calls; i++) {
            desk.time_a_read();
            REQUIRE(decode_photo(decoder, pixels) == CNID_OK);
        }
        // A host frees its reply just after sending it.
        std::this_thread::sleep_for(Wire::Millis(100));
        std::pair<size_t, size_t> use;
        for (const pid_t id : {getpid(), desk.vendor.host(), decoder.host()}) {
            const std::string memory = contents(proc(id) / "smaps_rollup");
            use.first += std::stoul(memory.substr(memory.find("Anonymous:") + 10));
            use.second += entries(proc(id) / "fd");
        }
        return use;
    };
    // Measuring takes some memory of its own the first time.
    use_after(1);
    const auto early = use_after(999), late = use_after(9000);
    printf("after 1,000 and 10,000 reads and photos: %zu and %zu KiB, %zu and %zu handles\n",
           early.first, late.first, early.second, late.second);
    REQUIRE(desk.vendor.hosts().size() == 1 && decoder.hosts().size() == 1);
    return verdict(late.first <= early.first && late.second == early.second, "no growth");
}

int main() {
    // First, while no other host or thread has been.
    int missed = watch_growth();
    missed += time_reads();
    missed += time_photos("unpack");
    missed += time_photos("get_bmp");
    missed += time_cancels();
    return missed != 0;
}
