// The bytes between a host and a FakeSam, with a way to spoil them.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>

#include "fake_sam.hpp"

class Wire {
public:
    using Millis = std::chrono::milliseconds;
    // Takes the reply frame, and sends what it likes in its place.
    using Tamper = std::function<void(const Bytes &frame)>;

    explicit Wire(FakeSam &sam) : sam_(sam) {}

    void tamper_once(int command, Tamper tamper);
    void tamper_always(Tamper tamper);
    // Queues bytes for the host. They keep their order, as on a real wire.
    void send(const Bytes &bytes, Millis delay = Millis(0));
    void clear();

    void from_host(const uint8_t *data, size_t len);
    size_t to_host(uint8_t *buffer, size_t cap, Millis timeout);
    // The first bytes that the host wrote.
    Bytes written();

private:
    using Clock = std::chrono::steady_clock;
    FakeSam &sam_;
    std::recursive_mutex mutex_;
    std::condition_variable_any arrived_;
    std::map<int, Tamper> once_;
    Tamper always_;
    std::deque<std::pair<Clock::time_point, Bytes>> queue_;
    Bytes request_, written_;
};
