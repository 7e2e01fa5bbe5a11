/* Usage: parent MANNER ADDRESS
 *        parent MANNER DECODER FLAGS
 * A program that reads a card or decodes a photo twice, with the cnid in $CNID_LIBRARY. It prints
 * each status, and any change in its threads or its handling of signals. MANNER is:
 *   plain   It then says if it has a child.
 *   unload  Likewise, once it has unloaded cnid.
 *   daemon  It ignores SIGCHLD, blocks SIGTERM and has no standard input. SIGPIPE would end it.
 *   forks   The second try is a forked copy's, and the program makes a third.
 *   shares  Before the second try it forks a copy that only holds its handles. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cnid.h"

static void *cnid;
#define CALL(name) (__extension__(__typeof__(name) *) dlsym(cnid, #name))

static void try_once(char **arguments) {
    static uint8_t wlt[1024] = "WLf\0~\0\1", pixels[CNID_PHOTO_PIXELS_SIZE];
    static cnid_reader *reader;
    cnid_card card;
    cnid_status status = CNID_OK;
    char message[1024] = "";
    if (arguments[1] != NULL) {
        status = CALL(cnid_photo_decode)(wlt, sizeof wlt, arguments[0], 0,
                                         (uint32_t)atoi(arguments[1]), pixels, sizeof pixels);
    } else {
        if (reader == NULL) status = CALL(cnid_reader_open)(arguments[0], &reader);
        if (reader != NULL) status = CALL(cnid_reader_read)(reader, 0, 0, &card, sizeof card, 0, 0);
    }
    if (status != CNID_OK) CALL(cnid_last_error)(CNID_LANG_EN, message, sizeof message, NULL);
    printf("%s %s\n", CALL(cnid_status_name)(status), message);
    fflush(stdout);
}

/* The lines of its status that count its threads and say what it does with signals. */
static void describe(char *description) {
    char line[256];
    FILE *status = fopen("/proc/self/status", "r");
    if (status == NULL) exit(2);
    while (fgets(line, sizeof line, status) != NULL) {
        if (strstr(line, "Threads") || strstr(line, "SigBlk") || strstr(line, "SigIgn") ||
            strstr(line, "SigCgt")) {
            strcat(description, line);
        }
    }
    fclose(status);
}

int main(int argc, char **argv) {
    static char before[1024], after[1024];
    if (argc < 3) return 2;
    const char *manner = argv[1];
    if (strcmp(manner, "daemon") == 0) {
        sigset_t blocked;
        sigemptyset(&blocked);
        sigaddset(&blocked, SIGTERM);
        sigprocmask(SIG_BLOCK, &blocked, NULL);
        signal(SIGCHLD, SIG_IGN);
        signal(SIGPIPE, SIG_DFL);
        close(STDIN_FILENO);
    }
    describe(before);
    cnid = dlopen(getenv("CNID_LIBRARY"), RTLD_NOW);
    if (cnid == NULL || chdir("/") != 0) return 2;

    try_once(argv + 2);
    if (strcmp(manner, "forks") == 0 && fork() == 0) {
        try_once(argv + 2);
        exit(0);
    }
    if (strcmp(manner, "forks") == 0) wait(NULL);
    if (strcmp(manner, "shares") == 0 && fork() == 0) {
        /* Until the test closes the other end. */
        (void)getchar();
        _exit(0);
    }
    try_once(argv + 2);

    describe(after);
    if (strcmp(before, after) != 0) printf("It had:\n%sIt has:\n%s", before, after);
    if (strcmp(manner, "unload") == 0) dlclose(cnid);
    const int must_be_alone = strcmp(manner, "plain") == 0 || strcmp(manner, "unload") == 0;
    if (must_be_alone && waitpid(-1, NULL, WNOHANG) != -1) puts("It has a child.");
    return 0;
}
