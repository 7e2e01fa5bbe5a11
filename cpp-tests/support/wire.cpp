#include "wire.hpp"

#include <algorithm>

using Lock = std::unique_lock<std::recursive_mutex>;

void Wire::tamper_once(int command, Tamper tamper) {
    Lock lock(mutex_);
    once_[command] = std::move(tamper);
}

void Wire::tamper_always(Tamper tamper) {
    Lock lock(mutex_);
    always_ = std::move(tamper);
}

void Wire::send(const Bytes &bytes, Millis delay) {
    Lock lock(mutex_);
    queue_.emplace_back(Clock::now() + delay, bytes);
    arrived_.notify_all();
}

void Wire::clear() {
    Lock lock(mutex_);
    queue_.clear();
    request_.clear();
}

Bytes Wire::written() {
    Lock lock(mutex_);
    return written_;
}

void Wire::from_host(const uint8_t *data, size_t len) {
    constexpr size_t REQUEST_SIZE = 10, KEPT = 256;
    Lock lock(mutex_);
    if (written_.size() < KEPT) written_.insert(written_.end(), data, data + len);
    request_.insert(request_.end(), data, data + len);
    while (request_.size() >= REQUEST_SIZE) {
        const int command = request_[7] << 8 | request_[8];
        const bool sound = slice(request_, 0, 7) == from_hex("AA AA AA 96 69 00 03") &&
                           request_[9] == (3 ^ request_[7] ^ request_[8]);
        request_ = slice(request_, REQUEST_SIZE, request_.size());
        const Reply reply = sound ? sam_.handle(command) : Reply{0x10};
        const Bytes frame = reply_frame(reply.sw3, reply.data);
        auto once = once_.extract(command);
        if (once && once.mapped()) {
            once.mapped()(frame);
        } else if (always_) {
            always_(frame);
        } else {
            send(frame);
        }
    }
}

size_t Wire::to_host(uint8_t *buffer, size_t cap, Millis timeout) {
    Lock lock(mutex_);
    const auto deadline = Clock::now() + timeout;
    while (queue_.empty() || queue_.front().first > Clock::now()) {
        if (Clock::now() >= deadline) return 0;
        arrived_.wait_until(lock,
                            queue_.empty() ? deadline : std::min(deadline, queue_.front().first));
    }
    Bytes &next = queue_.front().second;
    const size_t len = std::min(cap, next.size());
    std::copy_n(next.begin(), len, buffer);
    next = slice(next, len, next.size());
    if (next.empty()) queue_.pop_front();
    return len;
}
