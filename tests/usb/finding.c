/* Which devices an address reaches, and for whom. */
#include <dlfcn.h>
#include <grp.h>
#include <unistd.h>

#include "expect.h"
#include "scenes.h"

enum { NOBODY = 65534, DIALOUT = 20 };

static void expect_status(const char *address, uint32_t card, cnid_status status) {
    cnid_reader *reader = open_reader(address);
    EXPECT_EQUAL(read_specimen(reader, card, 0), status);
    cnid_reader_close(reader);
}

void ignores_unknown_ids(void) {
    gadget *scanner = plug((model){.vendor = 0x0400, .product = 0x1000, .wiring = TWO_BULK}, 0);
    gadget *other = plug((model){.vendor = 0x1234, .product = 0x8159, .wiring = INTERRUPT}, 1);
    sam_place(&scanner->sam, CNID_CARD_RESIDENT);
    sam_place(&other->sam, CNID_CARD_HMT_PERMIT);
    EXPECT(strstr(listed(0), "usb:") == NULL && strstr(listed(0), "hid:") == NULL);
    const char *addresses[] = {"auto:", "usb:", "hid:", "hid:0400:1000", "usb:1234:8159"};
    for (int i = 0; i < 5; i++) expect_status(addresses[i], 0, CNID_ERR_NO_READER);
    EXPECT(strstr(last_message(), "needs hid:") != NULL);
    EXPECT_EQUAL(scanner->heard + other->heard, 0);

    expect_status("usb:0400:1000", CNID_CARD_RESIDENT, CNID_OK);
    expect_status("hid:1234:8159", CNID_CARD_HMT_PERMIT, CNID_OK);
    unplug(scanner);
    unplug(other);
}

void tells_equal_readers_apart(void) {
    gadget *devices[] = {plug(USB_TWO, 0), plug(USB_TWO, 1)};
    EXPECT(strstr(listed(0), "usb:0400:C35A?at=1-1\nusb:0400:C35A?at=2-1\n") != NULL);
    EXPECT_EQUAL(system("/cnid-tool readers 2>&1 | grep -q 'usb:0400:C35A?at=2-1'"), 0);
    for (int i = 0; i < 2; i++) sam_place(&devices[i]->sam, 1 + i);
    EXPECT_EQUAL(devices[1]->heard, 0);
    expect_status("usb:0400:C35A?at=2-1", 2, CNID_OK);
    EXPECT_EQUAL(devices[0]->heard, 0);

    cnid_reader *reader = open_reader("auto:?poll=20");
    for (int i = 0; i < 2; i++) sam_place(&devices[i]->sam, 0);
    for (uint32_t card = 1; card <= 4; card++) {
        sam_place(&devices[card % 2]->sam, card);
        EXPECT_EQUAL(read_specimen(reader, card, PATIENCE_MS), CNID_OK);
        EXPECT_EQUAL(read_specimen(reader, 0, 0), CNID_ERR_NO_CARD);
    }
    cnid_reader_close(reader);
    sam_place(&devices[1]->sam, CNID_CARD_FOREIGN_2023);
    EXPECT_EQUAL(system("/cnid-tool read 2>&1 | grep -q PAK320180010103"), 0);
    for (int i = 0; i < 2; i++) unplug(devices[i]);
}

void auto_finds_late_readers(void) {
    cnid_reader *reader = open_reader("auto:?poll=20");
    EXPECT_EQUAL(read_specimen(reader, 0, 0), CNID_ERR_NO_READER);
    const model kinds[] = {USB_TWO, JINGLUN_ASKED, USB_FOUR, SYNJONES};
    gadget *earlier = NULL;
    for (int i = 0; i < 4; i++) {
        gadget *device = plug_unwatched(kinds[i], i % 2);
        for (uint32_t card = 1; card <= 4; card++) {
            sam_place(&device->sam, card);
            EXPECT_EQUAL(read_specimen(reader, card, PATIENCE_MS), CNID_OK);
        }
        if (earlier != NULL) unplug(earlier);
        earlier = device;
    }
    cnid_reader_close(reader);
    unplug(earlier);
}

/* The vendor's library has a card all along, and could be reaching the same reader. */
void auto_takes_one_route(void) {
    EXPECT(link("/fake_sdtapi.so", "/libsdtapi.so") == 0);
    setenv("FAKE_SDTAPI_CARD", "/resident.bin", 1);
    int (*open_ports)(void) = dlsym(dlopen("/libsdtapi.so", RTLD_NOW), "fake_sdtapi_open_count");
    cnid_reader *reader = open_reader("auto:?poll=20");
    gadget *device = plug(USB_TWO, 0);
    EXPECT_EQUAL(read_specimen(reader, 0, 100), CNID_ERR_NO_CARD);
    EXPECT_EQUAL(open_ports(), 0);

    unplug(device);
    cnid_card card;
    EXPECT_EQUAL(cnid_reader_read(reader, 0, PATIENCE_MS, &card, sizeof card, NULL, 0), CNID_OK);
    EXPECT_EQUAL(open_ports(), 1);

    device = plug(USB_TWO, 0);
    sam_place(&device->sam, CNID_CARD_FOREIGN_2023);
    EXPECT_EQUAL(read_specimen(reader, CNID_CARD_FOREIGN_2023, PATIENCE_MS), CNID_OK);
    EXPECT_EQUAL(open_ports(), 0);
    cnid_reader_close(reader);
    unplug(device);
    EXPECT(unlink("/libsdtapi.so") == 0);
}

static cnid_status read_as_user(cnid_reader *reader, uint32_t card, uint32_t timeout_ms) {
    EXPECT(setgroups(1, &(gid_t){DIALOUT}) == 0 && setegid(NOBODY) == 0 && seteuid(NOBODY) == 0);
    EXPECT(strstr(listed(0), "?at=1-1\n") != NULL);
    const cnid_status status = read_specimen(reader, card, timeout_ms);
    EXPECT(seteuid(0) == 0 && setegid(0) == 0);
    return status;
}

void needs_permission_until_udev_gives_it(void) {
    const model kinds[] = {USB_TWO, JINGLUN, SYNJONES, THIRD_HID};
    cnid_reader *reader = open_reader("auto:?poll=20");
    for (int i = 0; i < 2; i++) {
        gadget *device = plug(kinds[i], 0);
        cnid_reader *direct = open_reader(i == 0 ? "usb:" : "hid:");
        EXPECT_EQUAL(read_as_user(direct, 0, 0), CNID_ERR_PERMISSION);
        EXPECT_EQUAL(read_as_user(reader, 0, 0), CNID_ERR_PERMISSION);
        EXPECT(strstr(last_message(), "70-cnid.rules") != NULL);
        cnid_reader_close(direct);
        unplug(device);
    }
    EXPECT_EQUAL(system("/systemd-udevd --daemon 2>/dev/null"), 0);
    for (uint32_t i = 0; i < 4; i++) {
        gadget *device = plug(kinds[i], 0);
        sam_place(&device->sam, 1 + i);
        EXPECT_EQUAL(read_as_user(reader, 1 + i, PATIENCE_MS), CNID_OK);
        unplug(device);
    }
    cnid_reader_close(reader);
}
