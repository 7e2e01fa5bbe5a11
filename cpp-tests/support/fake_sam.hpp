// A SAM written apart from the library's simulator, with the quirks of the readers in the field.
#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>

#include "data.hpp"

enum Command {
    RESET = 0x10FF,
    STATUS = 0x11FF,
    SAM_ID = 0x12FF,
    FIND = 0x2001,
    SELECT = 0x2002,
    READ = 0x3001,
    ADDRESSES = 0x3003,
    MANAGEMENT = 0x3005,
    READ_FINGERPRINTS = 0x3010,
};

struct Quirks {
    bool finds_again = false;          // finds a card that was read and left on the reader
    bool serves_any_card = false;      // reads whatever card is there, selected or not
    bool search_drops_field = false;   // a failed find ends the selection
    bool reads_once = false;           // reads a card a second time only after a reset
    bool lacks_extras = false;         // knows only the plain read
    bool read_ends_selection = false;  // serves nothing more until a reset
    bool buffers = false;              // with no card selected, serves the last one read
    bool lacks_status_and_reset = false;
    bool lacks_id = false;
};

struct Reply {
    uint8_t sw3;
    Bytes data = {};
};

class FakeSam {
public:
    void place(const Holder &holder);
    void lift();
    void power_cycle();
    void set_quirks(Quirks quirks);

    // Runs `action` once, just before the next such command is handled.
    void before(int command, std::function<void()> action);
    // Answers the next such command with this instead.
    void answer_once(int command, Reply reply);

    Reply handle(int command);
    // Runs the action that waits for `step`, for steps that are no SAM command.
    void reach(int step);
    int count(int command);
    std::optional<Holder> card();
    bool has_selected_card();

private:
    enum Stage { PLACED, FOUND, SELECTED, WAS_READ };
    Reply read_file(int command);

    std::recursive_mutex mutex_;
    Quirks quirks_;
    std::optional<Holder> card_, buffer_;
    Stage stage_ = PLACED;
    std::map<int, std::function<void()>> actions_;
    std::map<int, Reply> answers_;
    std::map<int, int> counts_;
};
