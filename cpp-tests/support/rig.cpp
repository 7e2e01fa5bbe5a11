#include "rig.hpp"

// The kernel's own termios, which holds any rate as a number.
#include <asm/termbits.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>

cnid_status CallbackRig::open(cnid_reader **reader) {
    const auto write = [](void *context, const uint8_t *data, size_t len) -> int32_t {
        auto *rig = static_cast<CallbackRig *>(context);
        if (rig->plugged_) rig->wire.from_host(data, len);
        return rig->plugged_ ? 0 : -5;
    };
    const auto read = [](void *context, uint8_t *buffer, size_t cap, uint32_t timeout) -> int32_t {
        auto *rig = static_cast<CallbackRig *>(context);
        if (!rig->plugged_) return -5;
        return static_cast<int32_t>(rig->wire.to_host(buffer, cap, Wire::Millis(timeout)));
    };
    return cnid_reader_open_callbacks(write, read, this, "poll=5&baud=115200", reader);
}

void CallbackRig::unplug() {
    plugged_ = false;
    sam.power_cycle();
    wire.clear();
}

TempFolder::TempFolder() : path(std::filesystem::temp_directory_path() / "cnid-test-XXXXXX") {
    if (mkdtemp(path.data()) == nullptr) throw std::runtime_error("mkdtemp");
}

TempFolder::~TempFolder() { std::filesystem::remove_all(path); }

cnid_status SerialRig::open(cnid_reader **reader) {
    return cnid_reader_open(("serial:" + port() + options).c_str(), reader);
}

void SerialRig::plug() {
    char name[64];
    master_ = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
    if (master_ < 0 || grantpt(master_) || unlockpt(master_) ||
        ptsname_r(master_, name, sizeof name)) {
        throw std::runtime_error("no pseudo-terminal");
    }
    // Held open, so that the master does not hang up between clients.
    slave_ = ::open(name, O_RDWR | O_NOCTTY | O_CLOEXEC);
    std::filesystem::create_symlink(name, port());
    running_ = true;
    listener_ = std::thread(&SerialRig::listen, this);
    speaker_ = std::thread(&SerialRig::speak, this);
}

void SerialRig::stop() {
    if (!running_.exchange(false)) return;
    listener_.join();
    speaker_.join();
    // The link goes first: the terminal's name may be someone else's once it is closed.
    std::filesystem::remove(port());
    close(slave_);
    close(master_);
}

void SerialRig::unplug() {
    stop();
    sam.power_cycle();
    wire.clear();
}

void SerialRig::listen() {
    while (running_) {
        pollfd ready{master_, POLLIN, 0};
        uint8_t buffer[256];
        const ssize_t len = poll(&ready, 1, 20) > 0 ? read(master_, buffer, sizeof buffer) : 0;
        termios2 settings{};
        if (len > 0 && ioctl(slave_, TCGETS2, &settings) == 0 && settings.c_ospeed == baud) {
            wire.from_host(buffer, static_cast<size_t>(len));
        }
    }
}

void SerialRig::speak() {
    while (running_) {
        uint8_t buffer[512];
        const size_t len = wire.to_host(buffer, sizeof buffer, Wire::Millis(20));
        for (size_t sent = 0; sent < len && running_;) {
            pollfd ready{master_, POLLOUT, 0};
            poll(&ready, 1, 20);
            sent += static_cast<size_t>(
                std::max<ssize_t>(0, write(master_, buffer + sent, len - sent)));
        }
    }
}

static SdkRig *attached = nullptr;
using Attach = void (*)(int (*)(int, unsigned char *, unsigned *));

SdkRig::SdkRig(const std::string &name)
    : path_(FAKES_DIR "/" + name), library_(dlopen(path_.c_str(), RTLD_NOW)) {
    if (library_ == nullptr) throw std::runtime_error(dlerror());
    attached = this;
    reinterpret_cast<Attach>(dlsym(library_, "fake_sdtapi_attach"))(device);
}

SdkRig::~SdkRig() {
    reinterpret_cast<Attach>(dlsym(library_, "fake_sdtapi_attach"))(nullptr);
    attached = nullptr;
    dlclose(library_);
}

int SdkRig::device(int command, unsigned char *data, unsigned *len) {
    constexpr int OPEN_PORT = 0, PORT_ERROR = 0x01, TRANSFER_ERROR = 0x03, SHORT_REPLY = 0x04;
    const Build build = attached->build;
    const bool is_huashi = build == Build::HUASHI_64 || build == Build::HUASHI_64_MUTE_ADDRESS;
    attached->openings += command == OPEN_PORT;
    if (command == OPEN_PORT) return attached->plugged_ ? 0x90 : PORT_ERROR;
    if (is_huashi && command == RESET) return 0x21;
    if (build == Build::JINGLUN && command == FIND && attached->sam.has_selected_card()) {
        return PORT_ERROR;
    }
    if (build == Build::ZKTECO && command == MANAGEMENT) return 0;
    const Reply reply = attached->sam.handle(command);
    if (!attached->plugged_) return PORT_ERROR;
    if (is_huashi && command != STATUS && reply.data.empty()) return TRANSFER_ERROR;
    if (build == Build::JINGLUN_64 && command >= READ && reply.data.empty()) return SHORT_REPLY;
    if (build == Build::HUASHI_64_MUTE_ADDRESS && command == ADDRESSES) {
        *len = UINT_MAX;
        return reply.sw3;
    }
    std::copy(reply.data.begin(), reply.data.end(), data);
    *len = static_cast<unsigned>(reply.data.size());
    return reply.sw3;
}

cnid_status SdkRig::open(cnid_reader **reader) {
    return cnid_reader_open(("sdk:" + path_ + "?poll=5").c_str(), reader);
}

void SdkRig::unplug() {
    plugged_ = false;
    sam.power_cycle();
}

int SdkRig::open_ports() const {
    return reinterpret_cast<int (*)()>(dlsym(library_, "fake_sdtapi_open_count"))();
}
