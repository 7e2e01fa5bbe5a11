/* Stand-in readers on the guest kernel's virtual USB ports. Each is served by its own process. */
#ifndef GADGET_H
#define GADGET_H

#include <sys/types.h>

#include "sam.h"

typedef enum {
    TWO_BULK,
    FOUR_BULK,
    /* HID with an IN and an OUT endpoint. */
    INTERRUPT,
    /* HID with no OUT endpoint, read by GET_REPORT. */
    CONTROL,
    /* The kernel's own HID function, behind a keyboard on the first interface. */
    KERNEL_HID,
} wiring;

typedef struct {
    const char *name, *scheme;
    unsigned vendor, product;
    wiring wiring;
} model;

extern const model USB_TWO, USB_FOUR, JINGLUN, JINGLUN_ASKED, SYNJONES, THIRD_HID;

/* What a reader does with its next reply to a read. IGNORE loses its next request of any kind. */
typedef enum { BEHAVE, PAUSE_BEFORE, PAUSE_HALFWAY, CLAIM_TOO_MUCH, IGNORE, REFUSE_SWITCH } fault;

/* Shared with the reader's process. */
typedef struct {
    model model;
    int port;
    pid_t server;
    sam sam;
    _Atomic fault fault;
    /* Set by a PAUSE fault. Until it is cleared, the reader neither sends nor listens. */
    _Atomic int is_paused;
    /* Packets and control requests that reached it, apart from the kernel's own. */
    _Atomic int heard;
    _Atomic int reports_asked;
    /* How often a Jinglun with two endpoints got its switch command, and was asked for the reply. */
    _Atomic int switches, switch_replies;
} gadget;

/* Returns once the host's kernel has set the reader up. `port` is 0 or 1. */
gadget *plug(model kind, int port);
/* Returns at once, for when a waiting call may take the reader from the kernel's driver. */
gadget *plug_unwatched(model kind, int port);
void unplug(gadget *device);
/* Unplugs what a failed test left behind. */
void clear_ports(void);
int has_hidraw(const gadget *device);

/* In device.c. Opens the device's side, writes a byte to `ready`, and never returns. */
void serve(gadget *device, const char *folder, int ready);

void sleep_ms(int ms);

#endif
