/* Usage: reload LIBRARY COUNT
 * Loads, uses and unloads the library: it must really go, and leave nothing behind. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cnid.h"

#define REQUIRE(condition) \
    if (!(condition)) exit((fprintf(stderr, "line %d: %s\n", __LINE__, #condition), 1))

/* Declares a pointer to the loaded library's function, under the function's own name. */
#define IMPORT(name)                              \
    __typeof__(name) *name##_;                    \
    void *name##_address = dlsym(library, #name); \
    REQUIRE(name##_address != NULL);              \
    memcpy(&name##_, &name##_address, sizeof name##_)

static const char *path;

static void use(void *library) {
    IMPORT(cnid_reader_open);
    IMPORT(cnid_reader_read);
    IMPORT(cnid_reader_close);
    IMPORT(cnid_last_error);
    cnid_reader *reader;
    cnid_card card;
    char message[1024];
    REQUIRE(cnid_reader_open_("sim:resident?poll=1", &reader) == CNID_OK);
    REQUIRE(cnid_reader_read_(reader, 0, 0, &card, sizeof card, NULL, 0) == CNID_OK);
    REQUIRE(cnid_reader_read_(reader, 0, 1, &card, sizeof card, NULL, 0) == CNID_ERR_NO_CARD);
    REQUIRE(cnid_last_error_(CNID_LANG_EN, message, sizeof message, NULL) == CNID_OK);
    cnid_reader_close_(reader);
}

static void *cycle(void *unused) {
    void *library = dlopen(path, RTLD_NOW);
    REQUIRE(library != NULL);
    use(library);
    REQUIRE(dlclose(library) == 0);
    // cppcheck-suppress leakReturnValNotUsed ; this only asks whether it is still loaded
    REQUIRE(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
    return unused;
}

/* Every other time on a thread that outlives the library, and so would run any destructor left. */
static void cycles(int count) {
    for (int i = 0; i < count; i += 2) {
        pthread_t thread;
        cycle(NULL);
        REQUIRE(pthread_create(&thread, NULL, cycle, NULL) == 0 && pthread_join(thread, NULL) == 0);
    }
}

static int open_files(void) {
    int count = 0;
    for (int file = 0; file < 4096; file++) count += fcntl(file, F_GETFD) != -1;
    return count;
}

int main(int argc, char **argv) {
    REQUIRE(argc == 3);
    const int count = atoi(argv[2]);
    path = argv[1];
    /* The loader's own tables settle first. */
    cycles(count / 25);
    const int files = open_files();
    const long before = (long)mallinfo2().uordblks;
    cycles(count);
    const long growth = (long)mallinfo2().uordblks - before;
    printf("%d loads: the heap grew by %ld bytes, open files by %d\n", count, growth,
           open_files() - files);
    /* One leaked block each time would make 16 bytes or more a load. */
    return growth < 4L * count && open_files() == files ? 0 : 1;
}
