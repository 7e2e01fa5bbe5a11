/* What the examples share: UTF-8 on the console, printing a card or an error, and retrying. */
#ifndef CNID_EXAMPLES_CONSOLE_H
#define CNID_EXAMPLES_CONSOLE_H

#include <stdio.h>
#include <stdlib.h>

#include "cnid.h"

#ifdef _WIN32
#include <windows.h>
#include <shellapi.h>
#else
#include <poll.h>
#endif

static inline void sleep_ms(int milliseconds) {
#ifdef _WIN32
    Sleep((DWORD)milliseconds);
#else
    poll(NULL, 0, milliseconds);
#endif
}

/* Windows gives main its arguments in the ANSI code page, and cnid takes UTF-8. */
static inline char **utf8_arguments(int argc, char **argv) {
#ifdef _WIN32
    enum { MAX_ARGUMENTS = 8, MAX_BYTES = 4096 };
    static char text[MAX_ARGUMENTS][MAX_BYTES];
    static char *converted[MAX_ARGUMENTS];
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    if (wide == NULL || count != argc || count > MAX_ARGUMENTS) exit(2);
    for (int i = 0; i < count; i++) {
        if (cnid_text_decode(wide[i], CNID_NUL_TERMINATED, CNID_ENCODING_UTF16, 0, text[i],
                             MAX_BYTES, NULL) != CNID_OK) {
            exit(2);
        }
        converted[i] = text[i];
    }
    LocalFree(wide);
    SetConsoleOutputCP(CP_UTF8);
    (void)argv;
    return converted;
#else
    (void)argc;
    return argv;
#endif
}

static inline FILE *open_to_read(const char *utf8_path) {
#ifdef _WIN32
    wchar_t wide[4096];
    cnid_status status = cnid_text_encode(utf8_path, CNID_NUL_TERMINATED, CNID_ENCODING_UTF16, 0,
                                          wide, sizeof wide, NULL);
    return status == CNID_OK ? _wfopen(wide, L"rb") : NULL;
#else
    return fopen(utf8_path, "rb");
#endif
}

/* Call it straight after the failure, on the same thread. Returns an exit code. */
static inline int print_error(cnid_status status) {
    char detail[1024];
    cnid_last_error(CNID_LANG_EN, detail, sizeof detail, NULL);
    fprintf(stderr, "%s: %s\n", cnid_status_name(status), detail);
    return 1;
}

static inline void print_field(const char *label, const char *text) {
    if (text[0] != '\0') printf("%-16s %s\n", label, text);
}

static inline void print_warnings(uint32_t warnings) {
    for (uint32_t bit = 1; bit != 0; bit <<= 1) {
        if (warnings & bit) {
            print_field(bit & CNID_WARN_SUSPECT ? "suspect" : "note",
                        cnid_warning_message(bit, CNID_LANG_EN));
        }
    }
}

static inline void print_form(const char *label, const cnid_card *card, uint32_t form) {
    char text[256];
    cnid_card_format(card, sizeof *card, form, text, sizeof text, NULL);
    print_field(label, text);
}

static inline void print_card(const cnid_card *card) {
    char kind[128];
    cnid_card_kind_name(card->kind, CNID_LANG_EN, kind, sizeof kind, NULL);
    print_field("kind", kind);
    print_field("name", card->name);
    print_field("English name", card->english_name);
    print_form("sex", card, CNID_FORM_SEX);
    print_form("born", card, CNID_FORM_BIRTH);
    print_field("ethnic group", card->ethnicity);
    print_form("nationality", card, CNID_FORM_NATIONALITY);
    print_field("number", card->number);
    print_field("previous number", card->previous_number);
    print_field("pass number", card->pass_number);
    print_field("address", card->address);
    print_field("authority", card->authority);
    print_form("valid", card, CNID_FORM_PERIOD);
    print_warnings(card->warnings);
}

#endif
