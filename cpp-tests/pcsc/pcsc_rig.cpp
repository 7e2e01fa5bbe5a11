#include "pcsc_rig.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <winscard.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>

// Polls with a fresh context, since the service may only just be starting.
static void await(const std::function<bool(SCARDCONTEXT)> &holds) {
    for (int tries = 0; tries < 3000; tries++) {
        SCARDCONTEXT context;
        if (SCardEstablishContext(SCARD_SCOPE_USER, nullptr, nullptr, &context) ==
            SCARD_S_SUCCESS) {
            const bool done = holds(context);
            SCardReleaseContext(context);
            if (done) return;
        }
        std::this_thread::sleep_for(Wire::Millis(10));
    }
    throw std::runtime_error("pcscd did not come to the state awaited");
}

void await_slot(int slot, bool has_card) {
    const std::string name = "Virtual PCD 00 0" + std::to_string(slot);
    await([&](SCARDCONTEXT context) {
        SCARD_READERSTATE state{};
        state.szReader = name.c_str();
        return SCardGetStatusChange(context, 0, &state, 1) == SCARD_S_SUCCESS &&
               state.dwEventState & (has_card ? SCARD_STATE_PRESENT : SCARD_STATE_EMPTY);
    });
}

PcscRig::PcscRig(Firmware firmware_to_play) : firmware(firmware_to_play) { start_service(true); }

PcscRig::~PcscRig() { stop_service(); }

void PcscRig::start_service(bool with_reader) {
    const char *launcher = std::getenv("CNID_TEST_PCSCD");
    if (launcher == nullptr) throw std::runtime_error("run this through cpp-tests/pcsc/isolate.sh");
    const char *arguments[] = {launcher, with_reader ? "one-reader" : "no-reader", nullptr};
    if (posix_spawn(&service_, launcher, nullptr, nullptr, const_cast<char **>(arguments),
                    environ) != 0) {
        throw std::runtime_error("pcscd did not start");
    }
    await([](SCARDCONTEXT) { return true; });
    if (with_reader) await_slot(1, false);
}

void PcscRig::stop_service() {
    if (service_ == 0) return;
    kill(service_, SIGKILL);
    waitpid(service_, nullptr, 0);
    service_ = 0;
    card.reset();
    // This is the namespace's own /run.
    std::filesystem::remove("/run/pcscd/pcscd.comm");
    std::filesystem::remove("/run/pcscd/pcscd.pid");
}

cnid_status PcscRig::open(cnid_reader **reader) {
    return cnid_reader_open(address.c_str(), reader);
}

void PcscRig::place(const Holder &holder) {
    lift();
    if (firmware != Firmware::BANK_CARD_ON_SAM) sam.place(holder);
    card = std::make_unique<VirtualCard>(0, firmware, sam);
}

void PcscRig::lift() {
    card.reset();
    sam.lift();
    await_slot(0, false);
}

void PcscRig::unplug() {
    stop_service();
    sam.power_cycle();
}

void PcscRig::replug() {
    start_service(true);
    if (sam.card()) card = std::make_unique<VirtualCard>(0, firmware, sam);
}

uint32_t PcscRig::lacks() const {
    const uint32_t all = CNID_READ_FINGERPRINTS | CNID_READ_ADDRESSES | CNID_READ_MANAGEMENT;
    return firmware == Firmware::PAGED ? all : 0;
}
