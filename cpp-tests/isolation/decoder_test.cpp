// A photo decoder in cnid-host.
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include <future>

#include "checks.hpp"
#include "cnid.hpp"
#include "vendor.hpp"

class IsolatedDecoder : public testing::Test {
protected:
    cnid_status decode() { return decode_photo(vendor, pixels); }
    void expect_a_picture() {
        ASSERT_STATUS(decode(), CNID_OK) << last_error();
        EXPECT_EQ(slice(pixels, 15, 3), (Bytes{125, 5, 200}));
    }

    const Vendor vendor{"unpack"};
    Bytes pixels;
};

class DecoderMishap : public IsolatedDecoder, public testing::WithParamInterface<Mishap> {};
INSTANTIATE_TEST_SUITE_P(Each, DecoderMishap, testing::ValuesIn(MISHAPS));

TEST_P(DecoderMishap, IsAStatusAndTheNextCallWorks) {
    vendor.order(std::string("decode ") + GetParam().what + " once");
    EXPECT_STATUS(decode(), CNID_ERR_DECODER);
    for (const char *part : {vendor.library.c_str(), GetParam().verb, GetParam().detail}) {
        EXPECT_CONTAINS(last_error(), part);
    }
    EXPECT_CONTAINS(last_error(CNID_LANG_ZH), "厂商库");
    EXPECT_EQ(pixels, Bytes(CNID_PHOTO_PIXELS_SIZE));
    EXPECT_FALSE(fs::exists(proc(vendor.host())));
    expect_a_picture();
    EXPECT_EQ(vendor.hosts().size(), 2u);
}

TEST_F(IsolatedDecoder, MayCrashWhileItLoads) {
    vendor.order("load crash once");
    EXPECT_STATUS(decode(), CNID_ERR_DECODER);
    EXPECT_CONTAINS(last_error(), "it crashed");
    expect_a_picture();
}

TEST_F(IsolatedDecoder, PrintsToNobodyAndKeepsItsHost) {
    vendor.order("decode print always");
    testing::internal::CaptureStdout();
    testing::internal::CaptureStderr();
    for (int round = 0; round < 3; round++) expect_a_picture();
    EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
    EXPECT_TRUE(vendor.begins_to_act());
    EXPECT_EQ(vendor.hosts().size(), 1u);
}

TEST_F(IsolatedDecoder, ThatAlwaysCrashesIsStartedEverMoreSlowly) {
    vendor.order("decode crash always");
    const auto started = std::chrono::steady_clock::now();
    for (int round = 0; round < 6; round++) EXPECT_STATUS(decode(), CNID_ERR_DECODER);
    EXPECT_GE(std::chrono::steady_clock::now() - started, Wire::Millis(125 + 250 + 500 + 1000));
}

TEST_F(IsolatedDecoder, WhoseHostWasKilledMeanwhileGetsANewOne) {
    expect_a_picture();
    const pid_t host = vendor.host();
    kill(host, SIGKILL);
    siginfo_t ended;
    ASSERT_EQ(waitid(P_PID, static_cast<id_t>(host), &ended, WEXITED | WNOWAIT), 0);
    expect_a_picture();
    EXPECT_FALSE(fs::exists(proc(host)));
}

TEST_F(IsolatedDecoder, FailsAsItWouldInTheProgram) {
    Bytes wlt = from_hex("57 4C 66 00 7E 00 01 EA") + Bytes(1016);
    const auto status = [&](const std::string &library) {
        return cnid::photo_decode(wlt, library, 0, CNID_DECODER_ISOLATED).status();
    };
    EXPECT_STATUS(status(vendor.library), CNID_ERR_DECODER);
    EXPECT_CONTAINS(last_error(),
                    "license.dat in the library's folder) (" + vendor.folder.string());
    EXPECT_STATUS(status(vendor.folder / "absent.so"), CNID_ERR_LIBRARY);
    EXPECT_CONTAINS(last_error(), "absent.so");
    EXPECT_STATUS(status(Vendor("sdtapi").library), CNID_ERR_LIBRARY);
    EXPECT_CONTAINS(last_error(), "(unpack)");
    EXPECT_STATUS(status(Vendor("get_bmp").library), CNID_ERR_LIBRARY);
    EXPECT_CONTAINS(last_error(), "CNID_DECODER_FILES");
}

TEST_F(IsolatedDecoder, NeverGetsASpecimensPhoto) {
    vendor.order("decode crash always");
    EXPECT_STATUS(decode_photo(vendor, pixels, 0), CNID_OK);
    EXPECT_EQ(vendor.hosts().size(), 1u);
}

TEST_F(IsolatedDecoder, GivesEachThreadItsOwnPhoto) {
    const auto keeps_its_own = [&](uint8_t colour) {
        Bytes own;
        for (int round = 0; round < 20; round++) {
            EXPECT_STATUS(decode_photo(vendor, own, colour), CNID_OK);
            EXPECT_EQ(own.at(2), colour);
        }
    };
    auto other = std::async(std::launch::async, keeps_its_own, 1);
    keeps_its_own(2);
    other.get();
    // The host outlives the thread that started it.
    expect_a_picture();
    EXPECT_EQ(vendor.hosts().size(), 1u);
}

TEST_F(IsolatedDecoder, HasItsOwnFolderAndNoneOfOurHandles) {
    const int inheritable = open(vendor.library.c_str(), O_RDONLY);
    expect_a_picture();
    close(inheritable);
    EXPECT_EQ(fs::read_symlink(proc(vendor.host()) / "cwd"), vendor.folder);
    std::set<std::string> targets;
    for (const auto &entry : fs::directory_iterator(proc(vendor.host()) / "fd")) {
        targets.insert(fs::read_symlink(entry));
    }
    ASSERT_EQ(targets.size(), 2u);
    EXPECT_EQ(*targets.begin(), "/dev/null");
    EXPECT_CONTAINS(*targets.rbegin(), "socket:");
}

static bool is_in_memory_of(pid_t id, const std::string &wanted) {
    std::ifstream maps(proc(id) / "maps"), memory(proc(id) / "mem");
    for (std::string line; std::getline(maps, line);) {
        if (line.find(" rw-p ") == std::string::npos) continue;
        const auto start = std::stoll(line, nullptr, 16);
        const auto size = std::stoll(line.substr(line.find('-') + 1), nullptr, 16) - start;
        std::string area(static_cast<size_t>(size), '\0');
        memory.clear();
        memory.seekg(start).read(area.data(), size);
        if (area.find(wanted) != std::string::npos) return true;
    }
    return false;
}

TEST_F(IsolatedDecoder, LeavesNoPhotoInTheHost) {
    const std::string mark = "a holder's likeness, which no memory may keep";
    Bytes wlt = from_hex("57 4C 66 00 7E 00 C8") + Bytes(1017);
    std::copy(mark.begin(), mark.end(), &wlt[500]);
    const auto picture =
        cnid::photo_decode(wlt, vendor.library, 0, CNID_DECODER_ISOLATED).or_throw();
    const pid_t host = vendor.host();
    ASSERT_TRUE(is_in_memory_of(host, vendor.library));
    EXPECT_FALSE(is_in_memory_of(host, mark));
    EXPECT_TRUE(eventually([&] { return !is_in_memory_of(host, {&picture[0], &picture[300]}); }));
}
