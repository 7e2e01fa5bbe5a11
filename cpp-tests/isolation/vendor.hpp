// A vendor's folder with a stand-in that misbehaves (fakes/unruly.c), and a look at processes.
#pragma once

#include <sys/wait.h>

#include <filesystem>
#include <fstream>
#include <iterator>

#include "rig.hpp"

namespace fs = std::filesystem;

inline std::string contents(const fs::path &path) {
    std::string text;
    std::getline(std::ifstream(path), text, '\xFF');
    return text;
}

inline size_t entries(const fs::path &folder) {
    return static_cast<size_t>(std::distance(fs::directory_iterator(folder), {}));
}

inline fs::path proc(pid_t id) { return "/proc/" + std::to_string(id); }

// Also a zombie, which is up to its new parent once ours has been killed.
inline bool has_ended(pid_t id) {
    const std::string status = contents(proc(id) / "status");
    return status.empty() || status.find("State:\tZ") != std::string::npos;
}

template <typename Condition>
bool eventually(Condition holds) {
    for (int tries = 0; tries < 6000 && !holds(); tries++) {
        std::this_thread::sleep_for(Wire::Millis(10));
    }
    return holds();
}

class Vendor {
public:
    explicit Vendor(const std::string &kind)
        : folder(fs::canonical(temporary_.path) / "厂商 库"),
          library(folder / ("lib" + kind + ".so")) {
        fs::create_directory(folder);
        fs::copy(FAKES_DIR "/libunruly_" + kind + ".so", library);
    }

    void order(const std::string &orders) const { write("orders.txt", bytes_of(orders)); }
    void place(const Holder &holder) const { write("card.bin", holder.text); }
    void release() const { write("go.txt", {}); }
    std::string address() const { return "sdk:" + library + "?isolate=yes&poll=5"; }

    // The processes that have loaded the library.
    std::vector<pid_t> hosts() const {
        std::ifstream file(folder / "loads.txt");
        return {std::istream_iterator<pid_t>(file), {}};
    }
    pid_t host() const { return hosts().at(hosts().size() - 1); }
    bool begins_to_act() const {
        return eventually([&] { return fs::exists(folder / "acts.txt"); });
    }

private:
    void write(const std::string &name, const Bytes &bytes) const {
        std::ofstream(folder / name) << std::string(bytes.begin(), bytes.end());
    }

    TempFolder temporary_;

public:
    const fs::path folder;
    const std::string library;
};

// What a stand-in is ordered to do, and what the message must then say.
struct Mishap {
    const char *what, *verb, *detail;
};

inline void PrintTo(const Mishap &mishap, std::ostream *out) { *out << mishap.what; }

constexpr Mishap MISHAPS[] = {{"crash", "it crashed", "SIGSEGV"},
                              {"abort", "it crashed", "SIGABRT"},
                              {"exit", "it exited", "exit(7)"},
                              {"hang", "it hung", " s)"},
                              {"garble", "it garbled", ".so)"}};

inline cnid_status decode_photo(const Vendor &vendor, Bytes &pixels, uint8_t colour = 200,
                                uint32_t flags = CNID_DECODER_ISOLATED) {
    const Bytes wlt = from_hex("57 4C 66 00 7E 00") + Bytes{colour} + Bytes(1017);
    pixels.assign(CNID_PHOTO_PIXELS_SIZE, 0xA5);
    return cnid_photo_decode(wlt.data(), wlt.size(), vendor.library.c_str(), 0,
                             flags | CNID_DECODER_FILES, pixels.data(), pixels.size());
}
