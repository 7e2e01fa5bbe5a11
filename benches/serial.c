/* A placement, and a wait, against a device on a pseudo-terminal that keeps a real one's time. */
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "waiting.h"

enum { READS = 7, REQUEST = 10, FRAMING = 11, READ_DATA = 4 + 256 + 1024, PACKET = 32 };
enum { FIND = 0x2001, SELECT = 0x2002, READ = 0x3001, ADDRESSES = 0x3003 };
static const double BYTE_TIME = 10.0 / 115200, READ_TIME = 1.0;

static void sleep_until(double time) {
    const struct timespec until = {(time_t)time, (long)((time - (double)(time_t)time) * 1e9)};
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

/* Sends a reply as a USB adapter would: each packet once its last byte has crossed the wire. */
static void reply(int port, double start, uint8_t sw3, const uint8_t *data, size_t len) {
    uint8_t frame[FRAMING + READ_DATA] = {
        0xAA, 0xAA, 0xAA, 0x96, 0x69, (uint8_t)((len + 4) >> 8), (uint8_t)(len + 4), 0, 0, sw3};
    const size_t size = FRAMING + len;
    memcpy(frame + 10, data, len);
    for (size_t i = 5; i < size - 1; i++) frame[size - 1] ^= frame[i];
    for (size_t at = 0; at < size; at += PACKET) {
        const size_t count = size - at < PACKET ? size - at : PACKET;
        sleep_until(start + (double)(at + count) * BYTE_TIME);
        REQUIRE(write(port, frame + at, count) == (ssize_t)count);
    }
}

/* Has a card for each of the plain loop's reads and of ours, and none after. A card is swapped
 * once it has answered 30 03, or on a reader with three commands after two searches. */
static void serve(int port, int is_plain) {
    cnid_chip chip;
    uint8_t files[READ_DATA] = {1, 0, 4, 0}, request[REQUEST];
    const uint8_t zeros[8] = {0};
    REQUIRE(cnid_chip_specimen(CNID_CARD_RESIDENT, &chip, sizeof chip) == CNID_OK);
    memcpy(files + 4, chip.text, 256);
    memcpy(files + 4 + 256, chip.photo, 1024);
    int reads = 0, is_selected = 0, failing_searches = 0;
    while (read(port, request, REQUEST) == REQUEST) {
        const double heard = seconds(CLOCK_MONOTONIC) + REQUEST * BYTE_TIME;
        const int command = request[7] << 8 | request[8];
        if (command == FIND) {
            const int is_found = failing_searches-- <= 0 && reads < 2 * READS;
            is_selected = 0;
            reply(port, heard, is_found ? 0x9F : 0x80, zeros, is_found ? 4 : 0);
        } else if (command == SELECT) {
            is_selected = 1;
            reply(port, heard, 0x90, zeros, 8);
        } else if (command == READ && is_selected) {
            /* Another holder each time, as in a queue. The wire's time is part of the second. */
            files[4] = (uint8_t)reads++;
            failing_searches = is_plain && reads > READS ? 2 : 0;
            reply(port, heard + READ_TIME - (FRAMING + READ_DATA) * BYTE_TIME, 0x90, files,
                  READ_DATA);
        } else if (command == READ || (command == ADDRESSES && !is_plain)) {
            reply(port, heard, is_selected ? 0x91 : 0x41, zeros, 0);
            is_selected = 0;
        } else {
            reply(port, heard, is_plain ? 0x21 : 0x90, zeros, 0);
        }
    }
}

static void exchange(int port, int command, size_t data_len) {
    const uint8_t high = (uint8_t)(command >> 8), low = (uint8_t)command;
    const uint8_t request[] = {0xAA, 0xAA, 0xAA, 0x96, 0x69, 0, 3, high, low, 3 ^ high ^ low};
    uint8_t frame[FRAMING + READ_DATA];
    REQUIRE(write(port, request, REQUEST) == REQUEST);
    for (size_t left = FRAMING + data_len; left > 0;) {
        const ssize_t count = read(port, frame, left);
        REQUIRE(count > 0);
        left -= (size_t)count;
    }
}

/* As a vendor's loop does it, so that our own further commands count against us. */
static double time_plain_reads(int port) {
    double times[READS];
    for (int i = 0; i < READS; i++) {
        const double start = seconds(CLOCK_MONOTONIC);
        exchange(port, FIND, 4);
        exchange(port, SELECT, 8);
        exchange(port, READ, READ_DATA);
        times[i] = seconds(CLOCK_MONOTONIC) - start;
    }
    return median(times, READS);
}

static int time_reads(cnid_reader *reader, const char *name, double plain) {
    double times[READS];
    for (int i = 0; i < READS; i++) {
        cnid_card card;
        const double start = seconds(CLOCK_MONOTONIC);
        REQUIRE(cnid_reader_read(reader, 0, 0, &card, sizeof card, NULL, 0) == CNID_OK);
        times[i] = seconds(CLOCK_MONOTONIC) - start;
    }
    const double first = times[0], ours = median(times, READS);
    printf(
        "a placement on %s %.1f ms, a plain find, select and read %.1f ms: %.2f%% more, and "
        "%.2f%% for the first\n",
        name, ours * 1e3, plain * 1e3, (ours / plain - 1) * 100, (first / plain - 1) * 100);
    return verdict(ours <= 1.02 * plain, "at most 2% more");
}

static int time_reader(const char *name, int is_plain) {
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    REQUIRE(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    const int port = open(ptsname(master), O_RDWR | O_NOCTTY);
    struct termios settings;
    REQUIRE(port >= 0 && tcgetattr(port, &settings) == 0);
    cfmakeraw(&settings);
    REQUIRE(tcsetattr(port, TCSANOW, &settings) == 0);

    /* In a process of its own, so that its time is not counted as ours. */
    fflush(stdout);
    const pid_t device = fork();
    REQUIRE(device >= 0);
    if (device == 0) {
        alarm(120);
        serve(master, is_plain);
        _exit(0);
    }
    const double plain = time_plain_reads(port);
    char address[128];
    snprintf(address, sizeof address, "serial:%s", ptsname(master));
    cnid_reader *reader;
    REQUIRE(cnid_reader_open(address, &reader) == CNID_OK);
    int missed = time_reads(reader, name, plain);
    if (!is_plain) missed += time_waiting(reader, "serial:", 0.001);
    cnid_reader_close(reader);
    kill(device, SIGTERM);
    waitpid(device, NULL, 0);
    close(port);
    close(master);
    return missed;
}

int main(void) {
    const int missed = time_reader("the usual reader", 0);
    return missed + time_reader("a reader with three commands", 1) != 0;
}
