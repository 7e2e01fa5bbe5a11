// cnid.hpp in plain C++11 with no exceptions and no RTTI, after other headers' macros.
#include <atomic>
#include <chrono>
#include <cstdio>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

// The standard headers come first because only some of them survive these.
#ifdef _WIN32
#include <windows.h>
#else
#define min(a, b) windows_macro
#define max(a, b) windows_macro
#define ERROR windows macro
#define interface windows macro
#define small windows macro
#define near windows macro
#define far windows macro
#endif
#define forever qt macro
#define signals qt macro
#define slots qt macro
#define emit qt macro
#define Status x11 macro
#define None x11 macro

#include "cnid.hpp"

#define CHECK(condition) check(condition, #condition)

static int failures = 0;

static void check(bool passed, const char *what) {
    if (passed) return;
    std::printf("FAILED %s\n", what);
    failures++;
}

int main() {
    const std::chrono::seconds once(0);
    auto reader = cnid::reader_open("sim:foreign-2023");
    CHECK(reader.ok());
    CHECK(reader->read(cnid::wait_forever())->english_name() == "MADDI");

    const auto none = reader->read(once);
    CHECK(none.status() == CNID_ERR_NO_CARD && none->name().empty() && !none.message().empty());
    reader->close();
    CHECK(reader->read(once).status() == CNID_ERR_CANCELLED);

    auto linked = cnid::reader_open_callbacks(
        [&reader](const uint8_t *, size_t) {
            reader->close();
            return -1;
        },
        [](uint8_t *, size_t, std::chrono::milliseconds) { return 0; });
    *reader = std::move(*linked);
    CHECK(reader->read(cnid::wait_forever()).status() == CNID_ERR_CANCELLED);

    const cnid::bytes wlt = cnid::chip_specimen(CNID_CARD_RESIDENT)->photo();
    const auto pixels = cnid::photo_decode_callback(wlt, [](uint8_t *, uint8_t *to) {
        to[0] = 1;
        return 1;
    });
    CHECK(pixels->size() == CNID_PHOTO_PIXELS_SIZE);
    return failures == 0 ? 0 : 1;
}
