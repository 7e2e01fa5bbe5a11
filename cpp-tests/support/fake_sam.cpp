#include "fake_sam.hpp"

using Lock = std::lock_guard<std::recursive_mutex>;

void FakeSam::place(const Holder &holder) {
    Lock lock(mutex_);
    card_ = holder;
    stage_ = PLACED;
}

void FakeSam::lift() {
    Lock lock(mutex_);
    card_.reset();
}

void FakeSam::power_cycle() {
    Lock lock(mutex_);
    stage_ = PLACED;
}

void FakeSam::set_quirks(Quirks quirks) {
    Lock lock(mutex_);
    quirks_ = quirks;
}

void FakeSam::before(int command, std::function<void()> action) {
    Lock lock(mutex_);
    actions_[command] = std::move(action);
}

void FakeSam::answer_once(int command, Reply reply) {
    Lock lock(mutex_);
    answers_[command] = std::move(reply);
}

int FakeSam::count(int command) {
    Lock lock(mutex_);
    return counts_[command];
}

std::optional<Holder> FakeSam::card() {
    Lock lock(mutex_);
    return card_;
}

bool FakeSam::has_selected_card() {
    Lock lock(mutex_);
    return card_ && stage_ >= SELECTED;
}

void FakeSam::reach(int step) {
    Lock lock(mutex_);
    counts_[step]++;
    auto action = actions_.extract(step);
    if (action && action.mapped()) action.mapped()();
}

Reply FakeSam::handle(int command) {
    Lock lock(mutex_);
    reach(command);
    if (auto answer = answers_.extract(command)) return answer.mapped();
    if (quirks_.lacks_status_and_reset && (command == RESET || command == STATUS)) return {0x21};
    if (quirks_.lacks_id && command == SAM_ID) return {0x21};
    switch (command) {
    case RESET:
        stage_ = PLACED;
        return {0x90};
    case STATUS:
        return {0x90};
    case SAM_ID:
        return {0x90, from_hex("05 00 03 00 15 DB 34 01 40 E2 01 00 FF FF FF FF")};
    case FIND:
        if (card_ && (stage_ != WAS_READ || quirks_.finds_again)) {
            stage_ = FOUND;
            return {0x9F, Bytes(4)};
        }
        if (quirks_.search_drops_field) stage_ = PLACED;
        return {0x80};
    case SELECT:
        if (!card_ || (stage_ != FOUND && !quirks_.serves_any_card)) return {0x81};
        stage_ = SELECTED;
        return {0x90, Bytes(8)};
    case READ:
        return read_file(command);
    case READ_FINGERPRINTS:
    case ADDRESSES:
    case MANAGEMENT:
        return quirks_.lacks_extras ? Reply{0x21} : read_file(command);
    default:
        return {0x21};
    }
}

Reply FakeSam::read_file(int command) {
    if (quirks_.buffers && buffer_ && command == READ && !has_selected_card()) {
        return {0x90, with_lengths({buffer_->text, buffer_->photo})};
    }
    if (!card_ || (stage_ < SELECTED && !quirks_.serves_any_card)) return {0x41};
    if (stage_ == WAS_READ && quirks_.read_ends_selection) return {0x41};
    if (command == MANAGEMENT) return {0x90, card_->management};
    if (command == ADDRESSES) {
        return card_->addresses.empty() ? Reply{0x91} : Reply{0x90, card_->addresses};
    }
    if (stage_ == WAS_READ && quirks_.reads_once) return {0x41};
    stage_ = WAS_READ;
    buffer_ = card_;
    if (command == READ) return {0x90, with_lengths({card_->text, card_->photo})};
    return {0x90, with_lengths({card_->text, card_->photo, card_->fingerprints})};
}
