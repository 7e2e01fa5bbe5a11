// Usage: soak PLACEMENTS
// Ever-different holders, with a seeded fault on one placement in ten. Fails on a wrong, stale or
// missed holder, a hang, or growth in memory or handles after the first tenth of the run.
#include <malloc.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>

#include "rig.hpp"

// Faults cost real seconds, so many readers run side by side.
constexpr uint32_t LANES = 50;
constexpr uint32_t ALL_EXTRAS = CNID_READ_FINGERPRINTS | CNID_READ_ADDRESSES | CNID_READ_MANAGEMENT;
constexpr unsigned HANG_SECONDS = 120;

enum Fault {
    FLIP,
    JUNK,
    DOUBLED,
    STALE,
    CUT,
    SILENT,
    LATE,
    LIFT,
    SWAP,
    SAM_ERROR,
    CANCEL,
    UNPLUG,
    FAULT_KINDS
};

static std::atomic<uint32_t> next_serial{0}, faults{0}, failed_reads{0}, wrong{0}, repeated{0},
    missed{0};

class Lane {
public:
    explicit Lane(uint32_t id) : random_(id + 1) {
        rig_.reset(id % 5 == 0 ? static_cast<Rig *>(new SerialRig) : new CallbackRig);
        Quirks quirks;
        quirks.finds_again = id % 3 == 0;
        rig_->sam.set_quirks(quirks);
        if (rig_->open(&reader_) != CNID_OK) throw std::runtime_error("cannot open a reader");
    }
    ~Lane() { cnid_reader_close(reader_); }

    void run(uint32_t placements) {
        for (uint32_t i = 0; i < placements; i++) {
            serve();
            alarm(HANG_SECONDS);
        }
    }

private:
    static Holder next_holder() {
        const uint32_t serial = next_serial++;
        return Holder(serial, serial % 4 + 1);
    }

    void serve() {
        const Holder holder = next_holder();
        const uint32_t flags = random_() % 4 == 0 ? ALL_EXTRAS : 0;
        rig_->place(holder);
        if (random_() % 10 == 0) plan_fault(holder, flags);

        cnid_chip chip;
        int tries = 0;
        for (; tries < 8 && read(flags, chip) != CNID_OK; tries++) {
            failed_reads++;
            if (!rig_->sam.card()) rig_->place(holder);
        }
        missed += tries == 8;
        last_reply_ = reply_frame(0x90, with_lengths({holder.text, holder.photo}));
        // A card that leaves after its text is read is returned without its last file.
        if (tries < 8 && (chip.missing & CNID_READ_MANAGEMENT) != 0) {
            wrong += !is_of(holder, chip, flags);
            return;
        }
        const auto there = rig_->sam.card();
        wrong += tries < 8 && !(there && is_of(*there, chip, flags));

        // The holder dawdles, or is quick enough that the next card is there before the next read.
        if (random_() % 2 == 0) repeated += read(0, chip) == CNID_OK;
        if (random_() % 2 == 0) {
            rig_->lift();
            repeated += read(0, chip) == CNID_OK;
        }
    }

    cnid_status read(uint32_t flags, cnid_chip &chip) {
        cnid_card card;
        return cnid_reader_read(reader_, flags, 0, &card, sizeof card, &chip, sizeof chip);
    }

    static bool is_of(const Holder &holder, const cnid_chip &chip, uint32_t flags) {
        const auto same = [&](const uint8_t *file, uint32_t len, const Bytes &expected,
                              bool wanted) {
            return Bytes(file, file + len) == (wanted ? expected : Bytes());
        };
        const uint32_t got = flags & ~chip.missing;
        return same(chip.text, chip.text_len, holder.text, true) &&
               same(chip.photo, chip.photo_len, holder.photo, true) &&
               same(chip.fingerprints, chip.fingerprints_len, holder.fingerprints,
                    got & CNID_READ_FINGERPRINTS) &&
               same(chip.addresses, chip.addresses_len, holder.addresses,
                    got & CNID_READ_ADDRESSES) &&
               same(chip.management, chip.management_len, holder.management,
                    got & CNID_READ_MANAGEMENT);
    }

    void plan_fault(const Holder &holder, uint32_t flags) {
        faults++;
        const int steps[] = {FIND, SELECT, flags != 0 ? READ_FINGERPRINTS : READ, MANAGEMENT};
        const int step = steps[random_() % (flags != 0 ? 4 : 3)];
        const auto fault = static_cast<Fault>(random_() % FAULT_KINDS);
        const size_t where = random_();
        switch (fault) {
        case LIFT:
            return rig_->sam.before(step, [this] { rig_->sam.lift(); });
        case SWAP:
            return rig_->sam.before(step, [this] { rig_->sam.place(next_holder()); });
        case SAM_ERROR:
            return rig_->sam.answer_once(step, {where % 2 == 0 ? uint8_t{0x41} : uint8_t{0x33}});
        case CANCEL:
            return rig_->sam.before(step, [this] { cnid_reader_cancel(reader_); });
        case UNPLUG:
            // The reader fails and comes back with the card still on it, before anything is read.
            rig_->unplug();
            if (cnid_chip chip; read(flags, chip) == CNID_OK) wrong++;
            rig_->replug();
            return rig_->place(holder);
        default:
            return rig_->wire.tamper_once(
                step, [this, fault, where](const Bytes &frame) { spoil(frame, fault, where); });
        }
    }

    void spoil(Bytes frame, Fault fault, size_t where) {
        Wire &wire = rig_->wire;
        const size_t at = where % frame.size();
        if (fault == FLIP) frame[at] ^= static_cast<uint8_t>(1 << where % 8);
        if (fault == CUT) frame.resize(at);
        if (fault == JUNK) wire.send(Bytes(where % 40, 0xAA));
        if (fault == DOUBLED) wire.send(frame);
        if (fault == STALE) wire.send(last_reply_);
        // Just past the time that the library allows for such a reply.
        const int late = frame.size() > 1000 ? 4500 : 1200;
        if (fault != SILENT) wire.send(frame, Wire::Millis(fault == LATE ? late : 0));
    }

    std::mt19937 random_;
    std::unique_ptr<Rig> rig_;
    cnid_reader *reader_ = nullptr;
    Bytes last_reply_;
};

struct Usage {
    long heap_kib, resident_kib, handles;
};

static Usage run(const std::vector<std::unique_ptr<Lane>> &lanes, uint32_t placements,
                 uint32_t total) {
    std::vector<std::thread> threads;
    for (const auto &lane : lanes) threads.emplace_back(&Lane::run, lane.get(), placements / LANES);
    for (std::thread &thread : threads) thread.join();

    malloc_trim(0);
    long size = 0, resident = 0;
    std::ifstream("/proc/self/statm") >> size >> resident;
    const Usage usage = {static_cast<long>(mallinfo2().uordblks / 1024),
                         resident * sysconf(_SC_PAGESIZE) / 1024,
                         std::distance(std::filesystem::directory_iterator("/proc/self/fd"), {})};
    std::cout << total << " placements, " << faults << " faults, " << failed_reads
              << " failed reads: " << wrong << " wrong, " << repeated << " repeated, " << missed
              << " missed; heap " << usage.heap_kib << " KiB, resident " << usage.resident_kib
              << " KiB, " << usage.handles << " handles" << std::endl;
    return usage;
}

int main(int argc, char **argv) {
    const auto total = static_cast<uint32_t>(argc == 2 ? std::atol(argv[1]) : 0);
    if (total == 0 || total % (10 * LANES) != 0) {
        std::cerr << "usage: soak PLACEMENTS   (a multiple of " << 10 * LANES << ")\n";
        return 2;
    }
    mallopt(M_ARENA_MAX, 1);
    alarm(HANG_SECONDS);
    std::vector<std::unique_ptr<Lane>> lanes;
    for (uint32_t id = 0; id < LANES; id++) lanes.push_back(std::make_unique<Lane>(id));

    const Usage early = run(lanes, total / 10, total / 10),
                late = run(lanes, total - total / 10, total);
    // The fake devices' own queues and cards come and go by a few kilobytes each.
    const bool grew =
        late.handles > early.handles || late.heap_kib > early.heap_kib + 4 * long{LANES};
    return wrong + repeated + missed == 0 && faults > 0 && !grew ? 0 : 1;
}
