/* The device's side of the wire. A transfer fails while the device is not plugged in. */
#include <fcntl.h>
#include <linux/hid.h>
#include <linux/usb/functionfs.h>
#include <pthread.h>
#include <unistd.h>

#include "expect.h"
#include "gadget.h"

enum { LEADING_ZEROS = 3, GET_REPORT = 1, SET_REPORT = 9 };

/* Reports of 64 bytes in and out, with no id, on a vendor's page. */
static const uint8_t REPORT_DESCRIPTOR[] = {0x06, 0x00, 0xFF, 0x09, 0x01, 0xA1, 0x01, 0x15, 0x00,
                                            0x26, 0xFF, 0x00, 0x75, 0x08, 0x95, 0x40, 0x09, 0x01,
                                            0x81, 0x02, 0x09, 0x01, 0x91, 0x02, 0xC0};
static const int ENDPOINTS[] = {[TWO_BULK] = 2, [FOUR_BULK] = 4, [INTERRUPT] = 2, [CONTROL] = 1};

static gadget *self;
/* By the descriptors' order: IN, OUT, and then the same for bodies. */
static int control, pipes[4];

/* The reply that is being sent. */
static struct {
    uint8_t bytes[LEADING_ZEROS + SAM_MAX_REPLY + REPORT];
    size_t len, sent, pause_at;
} reply;

static int open_in(const char *folder, const char *name) {
    char path[64];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return open(path, O_RDWR);
}

static void describe(wiring wiring) {
    const int is_hid = wiring > FOUR_BULK, count = ENDPOINTS[wiring];
    const uint8_t interface[] = {9, USB_DT_INTERFACE, 0, 0, count, is_hid ? 3 : 0xFF, 0, 0, 0};
    const uint8_t hid[] = {9, HID_DT_HID, 0x11, 1, 0, 1, HID_DT_REPORT, sizeof REPORT_DESCRIPTOR,
                           0};
    uint32_t all[32] = {FUNCTIONFS_DESCRIPTORS_MAGIC_V2, 0, FUNCTIONFS_HAS_FS_DESC,
                        1 + is_hid + count};
    uint8_t *end = mempcpy(all + 4, interface, sizeof interface);
    if (is_hid) end = mempcpy(end, hid, sizeof hid);
    for (int i = 0; i < count; i++) {
        const uint8_t address = (i + 1) | (i % 2 == 0 ? USB_DIR_IN : 0);
        const uint8_t endpoint[] = {7, USB_DT_ENDPOINT, address, is_hid ? 3 : 2, REPORT, 0, is_hid};
        end = mempcpy(end, endpoint, sizeof endpoint);
    }
    all[1] = end - (uint8_t *)all;
    const uint32_t no_strings[] = {FUNCTIONFS_STRINGS_MAGIC, 16, 0, 0};
    EXPECT(write(control, all, all[1]) > 0 && write(control, no_strings, sizeof no_strings) > 0);
}

/* HID replies come after zeros and before padding, and the first USB kind's after a stray byte. */
static void answer(const uint8_t *request, ssize_t len) {
    const wiring wiring = self->model.wiring;
    const int is_hid = wiring > FOUR_BULK;
    const size_t start = is_hid ? LEADING_ZEROS : wiring == TWO_BULK;
    self->heard++;
    self->sam.mistakes += len != (is_hid ? REPORT : SAM_REQUEST);
    if (is_hid) sam_check_padding(&self->sam, request, 0);
    memset(reply.bytes, is_hid ? 0 : 0x55, start);
    reply.len = start + sam_answer(&self->sam, request, reply.bytes + start);
    while (is_hid && reply.len % REPORT != 0) reply.bytes[reply.len++] = 0xCC;
    reply.sent = 0;
    reply.pause_at = SIZE_MAX;
    if (sam_command(request) != SAM_READ_PRINTS) return;
    if (self->fault == PAUSE_BEFORE) reply.pause_at = 0;
    if (self->fault == PAUSE_HALFWAY) reply.pause_at = 10 * REPORT;
    if (self->fault == CLAIM_TOO_MUCH) reply.bytes[start + 5] = 0xFF;
    self->fault = BEHAVE;
}

static int ignores(void) {
    if (self->fault != IGNORE) return 0;
    self->fault = BEHAVE;
    if (self->model.wiring == CONTROL) {
        /* The host must give the request up, which shows only on trying to finish it. */
        sleep_ms(9000);
        self->sam.mistakes += read(control, (char[REPORT]){0}, REPORT) >= 0;
    }
    return 1;
}

static void send_piece(int pipe, size_t most) {
    if (reply.sent >= reply.pause_at) {
        reply.pause_at = SIZE_MAX;
        for (self->is_paused = 1; self->is_paused;) sleep_ms(5);
    }
    const size_t len = reply.len - reply.sent < most ? reply.len - reply.sent : most;
    const int has_failed = write(pipe, reply.bytes + reply.sent, len) < 0;
    reply.sent = has_failed ? reply.len : reply.sent + len;
}

/* Like a SAM, it takes no request until its last reply has been fetched. */
static void *serve_pipes(void *unused) {
    const int is_split = self->model.wiring == FOUR_BULK;
    for (uint8_t request[2 * REPORT];;) {
        ssize_t len = read(pipes[1], request, REPORT);
        if (is_split && len >= 0) {
            self->sam.mistakes += len != SAM_HEADER;
            const ssize_t body = read(pipes[3], request + len, REPORT);
            len = body < 0 ? body : len + body;
        }
        if (len < 0) {
            sleep_ms(5);
            continue;
        }
        if (ignores()) continue;
        answer(request, len);
        if (is_split) send_piece(pipes[0], SAM_HEADER);
        while (reply.sent < reply.len) send_piece(pipes[is_split ? 2 : 0], REPORT);
    }
    return unused;
}

static void serve_switch(int is_in) {
    static const uint8_t expected[REPORT] = {0x55, 0xAA, 0x04, 0x68, 0xFF, 0xFF, 0x93};
    uint8_t report[REPORT] = {0x55, 0xAA};
    if (self->fault == REFUSE_SWITCH) {
        EXPECT((is_in ? read(control, report, 0) : write(control, report, 0)) < 0);
    } else if (is_in) {
        self->switch_replies++;
        if (write(control, report, REPORT) < 0) sleep_ms(1);
    } else if (read(control, report, REPORT) >= 0) {
        self->switches++;
        self->sam.mistakes += memcmp(report, expected, REPORT) != 0;
    }
}

static void serve_request(const struct usb_ctrlrequest *setup) {
    uint8_t report[REPORT] = {0};
    const int is_in = setup->bRequestType & USB_DIR_IN, is_asked = self->model.wiring == CONTROL;
    const int is_for_report = setup->wValue == (is_in ? 0x100 : 0x200) && setup->wLength == REPORT;
    if (setup->bRequest == USB_REQ_GET_DESCRIPTOR) {
        EXPECT(write(control, REPORT_DESCRIPTOR, sizeof REPORT_DESCRIPTOR) > 0);
    } else if (!is_asked && is_for_report && self->model.vendor == JINGLUN.vendor) {
        serve_switch(is_in);
    } else if (is_asked && is_for_report && setup->bRequest == SET_REPORT) {
        if (ignores()) return;
        const ssize_t len = read(control, report, REPORT);
        if (len >= 0) answer(report, len);
    } else if (is_asked && is_for_report && setup->bRequest == GET_REPORT) {
        self->heard++;
        self->reports_asked++;
        if (reply.sent < reply.len) {
            send_piece(control, REPORT);
        } else if (write(control, report, REPORT) < 0) {
            sleep_ms(1);
        }
    } else {
        /* The kernel's driver sends SET_IDLE. A transfer the wrong way round is a stall. */
        self->sam.mistakes += setup->bRequest != HID_REQ_SET_IDLE;
        EXPECT((is_in ? read(control, report, 0) : write(control, report, 0)) < 0);
    }
}

void serve(gadget *device, const char *folder, int ready) {
    self = device;
    if (device->model.wiring == KERNEL_HID) {
        EXPECT(write(ready, "", 1) == 1);
        while ((pipes[0] = pipes[1] = open_in(folder, "hidg")) < 0) sleep_ms(5);
        serve_pipes(NULL);
    }
    control = open_in(folder, "ep0");
    describe(device->model.wiring);
    for (int i = 0; i < ENDPOINTS[device->model.wiring]; i++) {
        pipes[i] = open_in(folder, (char[]){'e', 'p', '1' + i, 0});
    }
    pthread_t thread;
    if (device->model.wiring != CONTROL) pthread_create(&thread, NULL, serve_pipes, NULL);
    EXPECT(write(ready, "", 1) == 1);
    for (struct usb_functionfs_event event;;) {
        if (read(control, &event, sizeof event) > 0 && event.type == FUNCTIONFS_SETUP) {
            serve_request(&event.u.setup);
        }
    }
}
