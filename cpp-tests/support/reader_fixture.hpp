// An open reader on a rig.
#pragma once

#include "checks.hpp"
#include "rig.hpp"

constexpr uint32_t ALL_EXTRAS = CNID_READ_FINGERPRINTS | CNID_READ_ADDRESSES | CNID_READ_MANAGEMENT;
// Long enough for any read that is going to succeed.
constexpr uint32_t PATIENT = 20000;

class ReaderFixture : public testing::Test {
protected:
    template <typename Kind>
    Kind &use(Kind *made) {
        rig.reset(made);
        EXPECT_STATUS(rig->open(&reader), CNID_OK);
        return *made;
    }

    void TearDown() override { cnid_reader_close(reader); }

    void reopen() {
        cnid_reader_close(reader);
        EXPECT_STATUS(rig->open(&reader), CNID_OK);
    }

    // Also checks that a failure leaves nothing in the outputs.
    cnid_status read(uint32_t timeout_ms = 0, uint32_t flags = 0) {
        card = dirty<cnid_card>();
        chip = dirty<cnid_chip>();
        const cnid_status status =
            cnid_reader_read(reader, flags, timeout_ms, &card, sizeof card, &chip, sizeof chip);
        EXPECT_TRUE(status == CNID_OK || (is_zeroed(card) && is_zeroed(chip)));
        return status;
    }

    // Whether the last read gave this holder's files and nobody else's.
    void expect_got(const Holder &holder, uint32_t flags = 0) {
        const auto wanted = [&](uint32_t flag, const Bytes &file) {
            return flags & flag & ~chip.missing ? file : Bytes();
        };
        EXPECT_EQ(card.name, holder.name);
        EXPECT_EQ(file_of(chip.text, chip.text_len), holder.text);
        EXPECT_EQ(file_of(chip.photo, chip.photo_len), holder.photo);
        EXPECT_EQ(file_of(chip.fingerprints, chip.fingerprints_len),
                  wanted(CNID_READ_FINGERPRINTS, holder.fingerprints));
        EXPECT_EQ(file_of(chip.addresses, chip.addresses_len),
                  wanted(CNID_READ_ADDRESSES, holder.addresses));
        EXPECT_EQ(file_of(chip.management, chip.management_len),
                  wanted(CNID_READ_MANAGEMENT, holder.management));
    }

    void expect_reads(const Holder &holder, uint32_t flags = 0) {
        ASSERT_STATUS(read(PATIENT, flags), CNID_OK) << last_error();
        expect_got(holder, flags);
    }

    void expect_nothing_new() {
        for (int i = 0; i < 4; i++) EXPECT_STATUS(read(), CNID_ERR_NO_CARD) << "try " << i;
    }

    const Holder first{1}, second{2};
    std::unique_ptr<Rig> rig;
    cnid_reader *reader = nullptr;
    cnid_card card{};
    cnid_chip chip{};
};

struct RigKind {
    const char *name;
    Rig *(*make)();
};

inline void PrintTo(const RigKind &kind, std::ostream *out) { *out << kind.name; }

template <typename Kind>
Rig *make_rig() {
    return new Kind;
}

class OnEachRig : public ReaderFixture, public testing::WithParamInterface<RigKind> {
protected:
    void SetUp() override { use(GetParam().make()); }
};

// The contract that every transport keeps. The PC/SC tests instantiate it too.
class AnyReader : public OnEachRig {};
