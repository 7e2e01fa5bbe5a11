/* What the guest's program runs. */
#ifndef SCENES_H
#define SCENES_H

#include "expect.h"
#include "gadget.h"

/* Long enough for a busy emulator. Only a failing test waits it out. */
enum { PATIENCE_MS = 20000 };

static inline void expect_read(cnid_reader *reader, gadget *device, uint32_t card) {
    sam_place(&device->sam, card);
    EXPECT_EQUAL(read_specimen(reader, card, PATIENCE_MS), CNID_OK);
}

/* In links.c, for every model. */
void reads_every_kind(model kind);
void survives_faults(model kind);
void survives_unplugging(model kind);
void switches_a_jinglun(void);
/* Returns the longest that a cancel took, in seconds. */
double cancels_in_every_state(model kind);

/* In finding.c. */
void ignores_unknown_ids(void);
void tells_equal_readers_apart(void);
void auto_finds_late_readers(void);
void auto_takes_one_route(void);
void needs_permission_until_udev_gives_it(void);

/* In given.c. */
void reads_through_a_descriptor(model kind);
void refuses_wrong_descriptors(void);

/* In bench.c. The share of a core that waiting on a pseudo-terminal takes. */
double serial_share(void);
/* Returns how many targets were missed. */
int bench(double serial_on_host);

#endif
