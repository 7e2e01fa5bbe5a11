/* Runs each test in a process of its own, in the guest. */
#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"
#include "scenes.h"

enum { LIMIT_SECONDS = 120 };

static const char *filter = "";
static int passed, failed;

/* True in the new process, which is to run the test and exit. */
static int begins(const char *subject, const char *claim) {
    char title[160];
    int status;
    snprintf(title, sizeof title, "%s %s", subject, claim);
    if (strstr(title, filter) == NULL) return 0;
    const pid_t test = fork();
    if (test == 0) return alarm(LIMIT_SECONDS), 1;
    EXPECT(test > 0 && waitpid(test, &status, 0) == test);
    printf("%-8s%s\n", status == 0 ? "ok" : "FAILED", title);
    fflush(stdout);
    ++*(status == 0 ? &passed : &failed);
    if (status != 0) clear_ports();
    return 0;
}

#define CHECK(subject, claim, test) \
    if (begins(subject, claim)) exit((test, 0))

int main(int argc, char **argv) {
    if (argc > 1) filter = argv[1];
    if (strcmp(filter, "serial-share") == 0) return printf("%g\n", serial_share()) < 0;
    if (strcmp(filter, "bench") == 0 && argc > 2) return bench(atof(argv[2])) != 0;
    const model kinds[] = {USB_TWO, USB_FOUR, JINGLUN, JINGLUN_ASKED, SYNJONES, THIRD_HID};
    for (const model *kind = kinds; kind < kinds + sizeof kinds / sizeof *kinds; kind++) {
        CHECK(kind->name, "is absent, listed, busy, and reads four cards", reads_every_kind(*kind));
        CHECK(kind->name, "cancels, and drops the late reply", cancels_in_every_state(*kind));
        CHECK(kind->name, "survives bad, lost and stale replies", survives_faults(*kind));
        CHECK(kind->name, "survives unplugging in mid-read", survives_unplugging(*kind));
        CHECK(kind->name, "works through a descriptor", reads_through_a_descriptor(*kind));
    }
    CHECK("A wrong descriptor", "is refused and left alone", refuses_wrong_descriptors());
    CHECK("Jinglun", "gets its switch command, and may refuse it", switches_a_jinglun());
    CHECK("An unknown id", "gets no byte unless it is named", ignores_unknown_ids());
    CHECK("Two equal readers", "are told apart, and auto: has both", tells_equal_readers_apart());
    CHECK("auto:", "finds readers that are plugged in later", auto_finds_late_readers());
    CHECK("auto:", "takes one route to a reader", auto_takes_one_route());
    /* Last, because udev goes on running. */
    CHECK("A user", "needs the udev rules", needs_permission_until_udev_gives_it());
    printf("usb: %d passed, %d failed\n", passed, failed);
    return failed != 0 || passed == 0;
}
