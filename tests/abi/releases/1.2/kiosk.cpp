// A kiosk's loop in C++: wait for a card, use it, wait for the holder to take it.
#include <chrono>
#include <cstdlib>
#include <iostream>
#include <string>

#include "cnid.hpp"
#include "console.h"

namespace {

const std::chrono::seconds patience(5);
const int retry_ms = 1000;

void show(const cnid::card &card) {
    std::cout << *cnid::card_kind_name(card.kind()) << '\n'
              << "  name    " << card.name() << '\n'
              << "  number  " << *cnid::number_mask(card.number()) << '\n'
              << "  valid   " << *card.format(CNID_FORM_PERIOD) << '\n';
    for (uint32_t bit = 1; bit != 0; bit <<= 1) {
        if (card.warnings() & CNID_WARN_SUSPECT & bit) {
            std::cout << "  suspect " << cnid::warning_message(bit) << '\n';
        }
    }
    std::cout.flush();
}

void report(const cnid::outcome &failure) {
    std::cerr << cnid::status_name(failure.status()) << ": " << failure.message() << '\n';
}

// Serves `count` holders, or all comers if it is 0. The same reader works again once a fault's
// cause is gone, so no failure ends the loop.
void serve(cnid::reader &reader, bool simulated, long count) {
    for (long served = 0; count == 0 || served < count;) {
        // The card is wiped at the end of each turn.
        const cnid::result<cnid::card> card = reader.read(patience);
        if (card.ok()) {
            show(*card);
            served++;
            // Nobody else will bring the next card.
            if (simulated) reader.sim_place(*cnid::chip_specimen(card->kind() % 4 + 1));
        } else if (card.status() != CNID_ERR_NO_CARD) {
            report(card);
            reader.wait_lifted(patience);
            // A failure may come back at once.
            sleep_ms(retry_ms);
        }
    }
}

}  // namespace

int main(int argc, char **argv) {
    argv = utf8_arguments(argc, argv);
    const std::string address = argc > 1 ? argv[1] : "sim:foreign-2023";
    char *end = nullptr;
    const long count = argc > 2 ? std::strtol(argv[2], &end, 10) : 1;
    if (argc > 3 || count < 0 || (end != nullptr && (*end != '\0' || end == argv[2]))) {
        std::cerr << "usage: kiosk [ADDRESS [COUNT]]   (a COUNT of 0 never stops)\n";
        return 2;
    }

    cnid::result<cnid::reader> reader = cnid::reader_open(address);
    while (!reader.ok()) {
        report(reader);
        // A kiosk may start before its reader is ready. A wrong address stays wrong.
        if (!cnid::is_temporary(reader.status())) return 1;
        sleep_ms(retry_ms);
        reader = cnid::reader_open(address);
    }
    serve(*reader, address.compare(0, 4, "sim:") == 0, count);
    return 0;
}
