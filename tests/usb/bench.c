/* The processor time of waiting, and the delay of a cancel.
 *
 * Emulation inflates processor time. So each address is compared with serial: on a pseudo-terminal
 * in the same guest, and that ratio scales what serial: takes on the host. */
#include <fcntl.h>
#include <glob.h>
#include <linux/usbdevice_fs.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../benches/measure.h"
#include "expect.h"
#include "scenes.h"

/* A round is long enough to hold the searches for further readers. */
enum { ROUNDS = 3, ROUND_MS = 6000, POLL_MS = 500 };

/* Of a core, while no card comes. The library has no thread, so ours has all its time. */
static double waiting_share(const char *address, cnid_status wanted) {
    cnid_reader *reader = open_reader(address);
    double shares[ROUNDS];
    EXPECT_EQUAL(read_specimen(reader, 0, 1500), wanted);
    for (int i = 0; i < ROUNDS; i++) {
        const double start = seconds(CLOCK_MONOTONIC), used = seconds(CLOCK_THREAD_CPUTIME_ID);
        EXPECT_EQUAL(read_specimen(reader, 0, ROUND_MS), wanted);
        shares[i] = (seconds(CLOCK_THREAD_CPUTIME_ID) - used) / (seconds(CLOCK_MONOTONIC) - start);
    }
    cnid_reader_close(reader);
    return median(shares, ROUNDS);
}

double serial_share(void) {
    char address[64];
    const int port = posix_openpt(O_RDWR | O_NOCTTY);
    EXPECT(port >= 0 && grantpt(port) == 0 && unlockpt(port) == 0);
    snprintf(address, sizeof address, "serial:%s", ptsname(port));
    const pid_t server = fork();
    EXPECT(server >= 0);
    if (server == 0) {
        sam module = {0};
        uint8_t request[SAM_REQUEST], reply[SAM_MAX_REPLY];
        while (read(port, request, sizeof request) == sizeof request) {
            /* As a real reply does, it comes after the caller has gone to sleep. */
            sleep_ms(2);
            EXPECT(write(port, reply, sam_answer(&module, request, reply)) > 0);
        }
        _exit(0);
    }
    const double share = waiting_share(address, CNID_ERR_NO_CARD);
    kill(server, SIGKILL);
    close(port);
    return share;
}

/* The least that any program could do: one blocking transfer each way, and the same pause. */
static double bare_usb_share(void) {
    uint8_t find[] = {0xAA, 0xAA, 0xAA, 0x96, 0x69, 0, 3, 0x20, 0x01, 0x22}, reply[REPORT];
    struct usbdevfs_bulktransfer out = {0x02, sizeof find, 1000, find},
                                 in = {0x81, sizeof reply, 1000, reply};
    gadget *device = plug(USB_TWO, 0);
    glob_t nodes;
    EXPECT(glob("/dev/bus/usb/001/*", 0, NULL, &nodes) == 0 && nodes.gl_pathc == 2);
    const int node = open(nodes.gl_pathv[1], O_RDWR);
    globfree(&nodes);
    double shares[ROUNDS];
    for (int i = 0; i < ROUNDS; i++) {
        const double start = seconds(CLOCK_MONOTONIC), used = seconds(CLOCK_THREAD_CPUTIME_ID);
        for (int ms = 0; ms < ROUND_MS; ms += POLL_MS) {
            EXPECT(ioctl(node, USBDEVFS_BULK, &out) > 0 && ioctl(node, USBDEVFS_BULK, &in) > 0);
            sleep_ms(POLL_MS);
        }
        shares[i] = (seconds(CLOCK_THREAD_CPUTIME_ID) - used) / (seconds(CLOCK_MONOTONIC) - start);
    }
    close(node);
    unplug(device);
    return median(shares, ROUNDS);
}

static double on_host, in_guest;

static int compare(const char *address, const char *reader, cnid_status wanted) {
    const double ratio = waiting_share(address, wanted) / in_guest, share = ratio * on_host;
    const int is_auto = strcmp(address, "auto:") == 0;
    printf("waiting on %s (%s): %.2f times serial:, so about %.3f%% of a core\n", address, reader,
           ratio, share * 100);
    return verdict(share < (is_auto ? 0.003 : 0.002), is_auto ? "under 0.3%" : "under 0.2%");
}

int bench(double serial_on_host) {
    const model kinds[] = {USB_TWO, USB_FOUR, JINGLUN, JINGLUN_ASKED};
    on_host = serial_on_host;
    in_guest = serial_share();
    printf("waiting on serial: %.3f%% of a core on the host, %.3f%% in the guest\n", on_host * 100,
           in_guest * 100);
    printf("two bare USB transfers without cnid: %.2f times serial:\n",
           bare_usb_share() / in_guest);
    int missed = compare("auto:", "no reader", CNID_ERR_NO_READER);
    for (int i = 0; i < 4; i++) {
        gadget *device = plug(kinds[i], 0);
        missed += compare(i < 2 ? "usb:" : "hid:", kinds[i].name, CNID_ERR_NO_CARD);
        if (i == 0) missed += compare("auto:", kinds[i].name, CNID_ERR_NO_CARD);
        unplug(device);
        const double delay = cancels_in_every_state(kinds[i]);
        printf("the slowest cancel (%s): %.0f ms, emulated\n", kinds[i].name, delay * 1e3);
        missed += verdict(delay < 0.1, "under 100 ms");
    }
    return missed;
}
