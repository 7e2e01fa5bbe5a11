/* The contract that every link keeps. */
#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>
#include <unistd.h>

#include "../../benches/measure.h"
#include "expect.h"
#include "scenes.h"

static cnid_reader *open_scheme(model kind) {
    char address[32];
    snprintf(address, sizeof address, "%s:?poll=20", kind.scheme);
    return open_reader(address);
}

/* A read in a thread of its own. */
typedef struct {
    cnid_reader *reader;
    uint32_t card, timeout_ms;
    pthread_t thread;
    cnid_status status;
    double ended;
} call;

static void *run_call(void *context) {
    call *reading = context;
    reading->status = read_specimen(reading->reader, reading->card, reading->timeout_ms);
    reading->ended = seconds(CLOCK_MONOTONIC);
    return NULL;
}

static void start(call *reading) {
    EXPECT(pthread_create(&reading->thread, NULL, run_call, reading) == 0);
}

static cnid_status finish(call *reading) {
    EXPECT(pthread_join(reading->thread, NULL) == 0);
    return reading->status;
}

static void start_until_paused(call *reading, gadget *device, fault pause) {
    device->fault = pause;
    sam_place(&device->sam, reading->card);
    start(reading);
    while (!device->is_paused) sleep_ms(5);
}

void reads_every_kind(model kind) {
    char text[128];
    cnid_reader *reader = open_scheme(kind), *second = open_scheme(kind);
    EXPECT_EQUAL(read_specimen(reader, 0, 0), CNID_ERR_NO_READER);
    gadget *device = plug(kind, 0);
    snprintf(text, sizeof text, "%s:%04X:%04X?at=1-1\n", kind.scheme, kind.vendor, kind.product);
    EXPECT(strstr(listed(0), text) != NULL);
    const int is_usb = strcmp(kind.scheme, "usb") == 0;
    EXPECT(strcmp(listed(CNID_LIST_USB), is_usb ? text : "") == 0);
    EXPECT(strcmp(listed(CNID_LIST_HID), is_usb ? "" : text) == 0);
    EXPECT_EQUAL(device->heard, 0);

    if (kind.wiring > FOUR_BULK) {
        const int node = open("/run/hidraw0", O_RDWR);
        EXPECT(flock(node, LOCK_EX) == 0);
        EXPECT_EQUAL(read_specimen(reader, 0, 0), CNID_ERR_BUSY);
        close(node);
    }
    EXPECT_EQUAL(read_specimen(reader, 0, 0), CNID_ERR_NO_CARD);
    for (uint32_t card = CNID_CARD_RESIDENT; card <= CNID_CARD_FOREIGN_2023; card++) {
        expect_read(reader, device, card);
    }
    EXPECT_EQUAL(read_specimen(reader, 0, 100), CNID_ERR_NO_CARD);
    EXPECT_EQUAL(cnid_reader_sam_status(reader), CNID_OK);
    EXPECT_EQUAL(cnid_reader_sam_id(reader, text, sizeof text, NULL), CNID_OK);
    EXPECT_EQUAL(device->reports_asked > 0, kind.wiring == CONTROL);

    EXPECT_EQUAL(read_specimen(second, 0, 0), CNID_ERR_BUSY);
    cnid_reader_close(reader);
    expect_read(second, device, CNID_CARD_RESIDENT);
    cnid_reader_close(second);
    EXPECT_EQUAL(has_hidraw(device), kind.wiring > FOUR_BULK);

    sam_place(&device->sam, CNID_CARD_RESIDENT);
    EXPECT_EQUAL(system("/good_guest"), 0);
    unplug(device);
}

static double cancel(call *reading) {
    const double asked = seconds(CLOCK_MONOTONIC);
    EXPECT_EQUAL(cnid_reader_cancel(reading->reader), CNID_OK);
    EXPECT_EQUAL(finish(reading), CNID_ERR_CANCELLED);
    /* The bench has the real limit. This shows that the call did not wait for the reader. */
    EXPECT(reading->ended - asked < 4);
    return reading->ended - asked;
}

static double longer(double a, double b) { return a > b ? a : b; }

/* Each cancelled read leaves a reply on its way, which must not pass for the next holder's. */
double cancels_in_every_state(model kind) {
    gadget *device = plug(kind, 0);
    call reading = {.reader = open_scheme(kind), .card = 1, .timeout_ms = CNID_WAIT_FOREVER};
    start(&reading);
    while (device->heard < 4) sleep_ms(5);
    double longest = cancel(&reading);
    for (fault pause = PAUSE_BEFORE; pause <= PAUSE_HALFWAY; pause++) {
        start_until_paused(&reading, device, pause);
        longest = longer(longest, cancel(&reading));
        /* This one's request is not even taken. */
        start(&reading);
        sleep_ms(130);
        longest = longer(longest, cancel(&reading));
        device->is_paused = 0;
        expect_read(reading.reader, device, 1 + pause);
    }
    cnid_reader_close(reading.reader);
    unplug(device);
    return longest;
}

void survives_faults(model kind) {
    gadget *device = plug(kind, 0);
    call reading = {.reader = open_scheme(kind), .card = CNID_CARD_RESIDENT, .timeout_ms = 0};
    device->fault = CLAIM_TOO_MUCH;
    sam_place(&device->sam, CNID_CARD_FOREIGN_2017);
    EXPECT_EQUAL(read_specimen(reading.reader, 0, 0), CNID_ERR_BAD_FRAME);
    expect_read(reading.reader, device, CNID_CARD_HMT_PERMIT);

    device->fault = IGNORE;
    expect_read(reading.reader, device, CNID_CARD_FOREIGN_2017);
    EXPECT_EQUAL(device->fault, BEHAVE);

    /* A new handle meets the reply that the last one left. */
    reading.timeout_ms = PATIENCE_MS;
    start_until_paused(&reading, device, PAUSE_BEFORE);
    cancel(&reading);
    device->is_paused = 0;
    cnid_reader_close(reading.reader);
    cnid_reader *next = open_scheme(kind);
    expect_read(next, device, CNID_CARD_FOREIGN_2023);
    cnid_reader_close(next);
    unplug(device);
}

void survives_unplugging(model kind) {
    gadget *device = plug(kind, 0);
    call reading = {.reader = open_scheme(kind), .card = CNID_CARD_RESIDENT, .timeout_ms = 0};
    start_until_paused(&reading, device, PAUSE_HALFWAY);
    unplug(device);
    EXPECT_EQUAL(finish(&reading), CNID_ERR_NO_READER);

    reading.card = CNID_CARD_HMT_PERMIT;
    reading.timeout_ms = PATIENCE_MS;
    start(&reading);
    device = plug_unwatched(kind, 1);
    sam_place(&device->sam, reading.card);
    EXPECT_EQUAL(finish(&reading), CNID_OK);

    /* Between two calls, with the card left on the reader. */
    unplug(device);
    device = plug(kind, 1);
    sam_place(&device->sam, reading.card);
    EXPECT_EQUAL(read_specimen(reading.reader, 0, 0), CNID_ERR_NO_CARD);
    expect_read(reading.reader, device, CNID_CARD_FOREIGN_2023);
    cnid_reader_close(reading.reader);
    unplug(device);
}

void switches_a_jinglun(void) {
    gadget *device = plug(JINGLUN, 0);
    for (int is_refused = 0; is_refused <= 1; is_refused++) {
        device->fault = is_refused ? REFUSE_SWITCH : BEHAVE;
        cnid_reader *reader = open_scheme(JINGLUN);
        expect_read(reader, device, CNID_CARD_RESIDENT);
        expect_read(reader, device, CNID_CARD_HMT_PERMIT);
        EXPECT(device->switches == 1 && device->switch_replies == 1);
        cnid_reader_close(reader);
    }
    unplug(device);
}
