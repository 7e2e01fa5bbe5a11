/* usb:?fd=N and hid:?fd=N, with a descriptor that the test opened. */
#include <fcntl.h>
#include <linux/usbdevice_fs.h>
#include <pthread.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"
#include "scenes.h"

/* The node of the device on the first port. */
static int open_node(int mode) {
    char path[64];
    int number = 0;
    FILE *file = fopen("/sys/bus/usb/devices/1-1/devnum", "r");
    EXPECT(file != NULL && fscanf(file, "%d", &number) == 1);
    fclose(file);
    snprintf(path, sizeof path, "/dev/bus/usb/001/%03d", number);
    const int descriptor = open(path, mode | O_CLOEXEC);
    EXPECT(descriptor >= 0);
    return descriptor;
}

static const char *address(const char *head, int descriptor) {
    static char text[64];
    snprintf(text, sizeof text, "%s%s?poll=20&fd=%d", head, strchr(head, ':') ? "" : ":",
             descriptor);
    return text;
}

static cnid_status refusal(const char *text) {
    cnid_reader *reader;
    return cnid_reader_open(text, &reader);
}

/* As an Android app: no rights, no /sys and no /dev. */
static void read_as_an_app(model kind, gadget *device, int descriptor) {
    int status;
    const pid_t app = fork();
    if (app == 0) {
        EXPECT(unshare(CLONE_NEWNS) == 0);
        EXPECT(mount("", "/sys", "tmpfs", 0, "") == 0 && mount("", "/dev", "tmpfs", 0, "") == 0);
        EXPECT(setuid(10000) == 0);
        cnid_reader *reader = open_reader(address(kind.scheme, descriptor));
        for (uint32_t card = CNID_CARD_RESIDENT; card <= CNID_CARD_FOREIGN_2023; card++) {
            expect_read(reader, device, card);
        }
        EXPECT_EQUAL(cnid_reader_sam_status(reader), CNID_OK);
        EXPECT_EQUAL(refusal(address(kind.scheme, descriptor)), CNID_ERR_BUSY);
        cnid_reader_close(reader);
        exit(0);
    }
    EXPECT(app > 0 && waitpid(app, &status, 0) == app && status == 0);
}

static void *unplug_in_mid_read(void *context) {
    gadget *device = context;
    while (!device->is_paused) sleep_ms(5);
    unplug(device);
    return NULL;
}

void reads_through_a_descriptor(model kind) {
    gadget *device = plug(kind, 0);
    const int descriptor = open_node(O_RDWR);
    /* Android has read the descriptors, and so moved the file's position. */
    char descriptors[18];
    EXPECT_EQUAL(read(descriptor, descriptors, sizeof descriptors), 18);
    read_as_an_app(kind, device, descriptor);
    EXPECT_EQUAL(lseek(descriptor, 0, SEEK_CUR), 18);

    /* No transfer is left for the caller to reap, into memory that cnid has freed. */
    void *transfer;
    EXPECT_EQUAL(ioctl(descriptor, USBDEVFS_REAPURBNDELAY, &transfer), -1);
    EXPECT_EQUAL(has_hidraw(device), kind.wiring > FOUR_BULK);

    /* Apps claim the interface out of habit, and may close their descriptor. */
    struct usbdevfs_disconnect_claim claim = {.interface = kind.wiring == KERNEL_HID};
    EXPECT_EQUAL(ioctl(descriptor, USBDEVFS_DISCONNECT_CLAIM, &claim), 0);
    cnid_reader *reader = open_reader(address(kind.scheme, descriptor));
    const int second = open_node(O_RDWR);
    close(descriptor);
    expect_read(reader, device, CNID_CARD_RESIDENT);

    pthread_t hand;
    device->fault = PAUSE_HALFWAY;
    sam_place(&device->sam, CNID_CARD_HMT_PERMIT);
    EXPECT(pthread_create(&hand, NULL, unplug_in_mid_read, device) == 0);
    EXPECT_EQUAL(read_specimen(reader, CNID_CARD_HMT_PERMIT, 0), CNID_ERR_NO_READER);
    EXPECT(pthread_join(hand, NULL) == 0);

    /* The old descriptors never lead to the reader that is plugged in next. */
    device = plug(kind, 0);
    EXPECT_EQUAL(read_specimen(reader, 0, 100), CNID_ERR_NO_READER);
    EXPECT_EQUAL(refusal(address(kind.scheme, second)), CNID_ERR_NO_READER);
    EXPECT_EQUAL(device->heard, 0);
    cnid_reader *next = open_reader(address(kind.scheme, open_node(O_RDWR)));
    cnid_reader_close(reader);
    expect_read(next, device, CNID_CARD_FOREIGN_2023);
    cnid_reader_close(next);
    unplug(device);
}

void refuses_wrong_descriptors(void) {
    gadget *device = plug(USB_TWO, 0);
    int ends[2];
    char byte;
    EXPECT(pipe(ends) == 0 && write(ends[1], "x", 1) == 1);
    const int others[] = {999, ends[0], open("/dev/zero", O_RDWR), open("/resident.bin", O_RDONLY)};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        EXPECT_EQUAL(refusal(address("usb", others[i])), CNID_ERR_ADDRESS);
        EXPECT(strstr(last_message(), "not an open USB device") != NULL);
        EXPECT_EQUAL(refusal(address("hid", others[i])), CNID_ERR_ADDRESS);
    }
    EXPECT_EQUAL(read(ends[0], &byte, 1), 1);

    const int descriptor = open_node(O_RDWR);
    EXPECT_EQUAL(refusal("usb:?at=1-1&fd=0"), CNID_ERR_ADDRESS);
    EXPECT_EQUAL(refusal(address("usb:1234:5678", descriptor)), CNID_ERR_ADDRESS);
    EXPECT_EQUAL(refusal(address("hid", descriptor)), CNID_ERR_NO_READER);
    EXPECT_EQUAL(refusal(address("usb", open_node(O_RDONLY))), CNID_ERR_PERMISSION);
    EXPECT_EQUAL(device->heard, 0);

    cnid_reader *found = open_reader("usb:");
    expect_read(found, device, CNID_CARD_RESIDENT);
    EXPECT_EQUAL(refusal(address("usb", descriptor)), CNID_ERR_BUSY);
    cnid_reader_close(found);
    cnid_reader *given = open_reader(address("usb:0400:C35A", descriptor));
    expect_read(given, device, CNID_CARD_HMT_PERMIT);
    cnid_reader_close(given);
    unplug(device);
}
