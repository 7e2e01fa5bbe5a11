/* Usage: isolation SCENARIO FOLDER asked|unasked
 * Holds cnid-host to its promises on Windows. FOLDER has the libraries that
 * cpp-tests/fakes/unruly.c makes, and is not the current folder. Unasked, only their other bitness
 * can put them in the host. */
#include "imports.h"

#include <cfgmgr32.h>
#include <winscard.h>

enum { PATIENCE_MS = 50000, COLOUR = 0x5A, LONG_PATH = 1024 };

static const char *folder;
static int is_asked;

/* The folder's name is ASCII, so this suits both cnid and fopen. */
static const char *file(const char *name) {
    static _Thread_local char path[LONG_PATH];
    snprintf(path, sizeof path, "%s\\%s", folder, name);
    return path;
}

static void write_file(const char *name, const void *bytes, size_t len) {
    FILE *out = fopen(file(name), "wb");
    EXPECT(out != NULL && fwrite(bytes, 1, len, out) == len && fclose(out) == 0);
}

static void order(const char *orders) {
    fprintf(stderr, "orders: %s\n", orders);
    remove(file("acts.txt"));
    write_file("orders.txt", orders, strlen(orders));
}

static void place(uint32_t kind) {
    cnid_chip chip;
    EXPECT_EQUAL(cnid_chip_specimen(kind, &chip, sizeof chip), CNID_OK);
    write_file("card.bin", chip.text, chip.text_len);
}

/* Waits until the library has added a process's id to that file, and gives the last one. */
static DWORD await_id(const char *name) {
    for (DWORD id = 0, waited = 0;; waited += 10, Sleep(10)) {
        FILE *in = fopen(file(name), "r");
        while (in != NULL && fscanf(in, "%lu", &id) == 1) continue;
        if (in != NULL) fclose(in);
        EXPECT(id != GetCurrentProcessId() && waited < PATIENCE_MS);
        if (id != 0) return id;
    }
}

static HANDLE await_host(const char *name) {
    const HANDLE host = OpenProcess(SYNCHRONIZE, FALSE, await_id(name));
    EXPECT(host != NULL);
    return host;
}

static void expect_message(const char *library, const char *cause) {
    EXPECT(strstr(last_message(), library) != NULL && strstr(last_message(), cause) != NULL);
}

/* Decoders */

/* The stand-ins paint each pixel with its row, its column and a byte of the photo. */
static cnid_status decode(const char *library) {
    static uint8_t wlt[1024] = {'W', 'L', 'f', 0, '~', 0, COLOUR}, pixels[CNID_PHOTO_PIXELS_SIZE];
    const uint32_t flags = CNID_DECODER_FILES | (is_asked ? CNID_DECODER_ISOLATED : 0);
    memset(pixels, 0, sizeof pixels);
    const cnid_status status =
        cnid_photo_decode(wlt, sizeof wlt, file(library), 0, flags, pixels, sizeof pixels);
    for (int i = 0; status == CNID_OK && i < CNID_PHOTO_WIDTH * CNID_PHOTO_HEIGHT; i++) {
        const uint8_t row = CNID_PHOTO_HEIGHT - 1 - i / CNID_PHOTO_WIDTH;
        EXPECT(!memcmp(pixels + 3 * i, (uint8_t[]){row, i % CNID_PHOTO_WIDTH, COLOUR}, 3));
    }
    return status;
}

static void decoder_recovers(const char *library, const char *orders, const char *cause) {
    order(orders);
    EXPECT_EQUAL(decode(library), CNID_ERR_DECODER);
    expect_message(library, cause);
    EXPECT_EQUAL(decode(library), CNID_OK);
}

static int has_temporary_photo(void) {
    char pattern[LONG_PATH];
    EXPECT(GetTempPathA(MAX_PATH, pattern) > 0);
    const HANDLE found = FindFirstFileA(strcat(pattern, "cnid*"), &(WIN32_FIND_DATAA){0});
    return found != INVALID_HANDLE_VALUE && FindClose(found);
}

static void decoders_fail(void) {
    /* Windows' loader catches this crash itself, and calls it a failure to load. */
    order("load crash once");
    EXPECT_EQUAL(decode("unpack.dll"), CNID_ERR_LIBRARY);
    expect_message("unpack.dll", "");
    decoder_recovers("unpack.dll", "load exit once", "it exited");
    decoder_recovers("unpack.dll", "decode crash once", "it crashed");
    decoder_recovers("unpack.dll", "decode abort once", "cnid-host");
    decoder_recovers("unpack.dll", "decode exit once", "it exited");
    decoder_recovers("get_bmp.dll", "decode crash once", "it crashed");
    order("decode print once");
    EXPECT_EQUAL(decode("unpack.dll"), CNID_OK);
    await_id("acts.txt");
    EXPECT(!has_temporary_photo());
}

static void decoder_hangs(void) {
    decoder_recovers("get_bmp.dll", "decode hang once", "it hung");
    EXPECT(!has_temporary_photo());
}

static BOOL CALLBACK note_box(HWND window, LPARAM found) {
    char title[16];
    if (GetWindowTextA(window, title, sizeof title) && !strcmp(title, "Vendor")) *(int *)found = 1;
    return TRUE;
}

static int shows_a_box(HDESK desktop) {
    int found = 0;
    EnumDesktopWindows(desktop, note_box, (LPARAM)&found);
    return found;
}

static DWORD WINAPI decode_under_a_box(void *unused) {
    decoder_recovers("unpack.dll", "decode dialog once", "it hung");
    return unused != NULL;
}

static void decoder_opens_a_box(void) {
    const HANDLE thread = CreateThread(NULL, 0, decode_under_a_box, NULL, 0, NULL);
    await_id("acts.txt");
    const HDESK hidden =
        OpenDesktopA("cnid-host", 0, FALSE, DESKTOP_READOBJECTS | DESKTOP_ENUMERATE);
    EXPECT(hidden != NULL);
    int was_hidden = 0;
    while (WaitForSingleObject(thread, 200) == WAIT_TIMEOUT) {
        EXPECT(!shows_a_box(GetThreadDesktop(GetCurrentThreadId())));
        was_hidden |= shows_a_box(hidden);
    }
    EXPECT(was_hidden);
}

/* Readers */

static cnid_reader *open_sdk(void) {
    char address[LONG_PATH + 32];
    snprintf(address, sizeof address, "sdk:%s%s", file("sdtapi.dll"),
             is_asked ? "?isolate=yes" : "");
    return open_reader(address);
}

static cnid_status read_card(cnid_reader *reader, uint32_t kind, uint32_t timeout_ms) {
    cnid_card card;
    const cnid_status status = cnid_reader_read(reader, 0, timeout_ms, &card, sizeof card, NULL, 0);
    if (status == CNID_OK) EXPECT_EQUAL(card.kind, kind);
    return status;
}

static void serves(cnid_reader *reader, uint32_t kind) {
    place(kind);
    EXPECT_EQUAL(read_card(reader, kind, PATIENCE_MS), CNID_OK);
}

static void close_with_its_host(cnid_reader *reader) {
    const HANDLE host = await_host("loads.txt");
    cnid_reader_close(reader);
    EXPECT_EQUAL(WaitForSingleObject(host, PATIENCE_MS), WAIT_OBJECT_0);
}

static void reader_recovers(const char *orders, const char *cause) {
    place(CNID_CARD_FOREIGN_2023);
    cnid_reader *reader = open_sdk();
    order(orders);
    EXPECT_EQUAL(read_card(reader, 0, 0), CNID_ERR_IO);
    expect_message("sdtapi.dll", cause);
    serves(reader, CNID_CARD_FOREIGN_2023);
    close_with_its_host(reader);
}

static DWORD WINAPI read_patiently(void *reader) { return read_card(reader, 0, PATIENCE_MS); }

static void readers_fail(void) {
    reader_recovers("read crash once", "it crashed");
    reader_recovers("find exit once", "it exited");

    cnid_reader *reader = open_sdk();
    order("read print once");
    serves(reader, CNID_CARD_RESIDENT);

    /* The card stays, and a new host finds it afresh. */
    const HANDLE host = OpenProcess(PROCESS_TERMINATE | SYNCHRONIZE, FALSE, await_id("acts.txt"));
    EXPECT(TerminateProcess(host, 1) && WaitForSingleObject(host, PATIENCE_MS) == WAIT_OBJECT_0);
    remove(file("loads.txt"));
    for (int i = 0; i < 3; i++) EXPECT(read_card(reader, CNID_CARD_RESIDENT, 0) != CNID_OK);
    await_id("loads.txt");
    serves(reader, CNID_CARD_HMT_PERMIT);
    close_with_its_host(reader);

    reader = open_sdk();
    order("read hang once");
    const HANDLE thread = CreateThread(NULL, 0, read_patiently, reader, 0, NULL);
    DWORD status;
    await_id("acts.txt");
    cnid_reader_cancel(reader);
    EXPECT(WaitForSingleObject(thread, PATIENCE_MS) == 0 && GetExitCodeThread(thread, &status));
    EXPECT_EQUAL(status, CNID_ERR_CANCELLED);
    close_with_its_host(reader);
}

static void reader_hangs(void) { reader_recovers("read hang once", "it hung"); }

static CONFIGRET WINAPI no_hid_devices(PULONG len, LPGUID class, DEVINSTID_W only, ULONG flags) {
    (void)class, (void)only, (void)flags;
    *len = 1;
    return CR_SUCCESS;
}

static CONFIGRET WINAPI list_none(LPGUID class, DEVINSTID_W only, PWCHAR out, ULONG cap,
                                  ULONG flags) {
    (void)class, (void)only, (void)cap, (void)flags;
    *out = 0;
    return CR_SUCCESS;
}

static LONG WINAPI no_pcsc(DWORD scope, LPCVOID first, LPCVOID second, LPSCARDCONTEXT context) {
    (void)scope, (void)first, (void)second, (void)context;
    return SCARD_E_NO_SERVICE;
}

/* This program is in FOLDER. No device of the computer's own is reached. */
static void auto_finds_the_library(void) {
    REPLACE(CM_Get_Device_Interface_List_SizeW, no_hid_devices);
    REPLACE(CM_Get_Device_Interface_ListW, list_none);
    REPLACE(SCardEstablishContext, no_pcsc);
    cnid_reader *reader = open_reader(is_asked ? "auto:?isolate=yes" : "auto:");
    serves(reader, CNID_CARD_FOREIGN_2017);
    close_with_its_host(reader);
}

/* A program that is killed */

static void get_stuck_decoding(void) { decode("get_bmp.dll"); }

static void get_stuck_reading(void) { serves(open_sdk(), CNID_CARD_RESIDENT); }

static void kill_in(const char *scenario, const char *orders, int has_photo) {
    char line[2 * LONG_PATH];
    wchar_t program[LONG_PATH];
    PROCESS_INFORMATION child = {0};
    snprintf(line, sizeof line, "isolation %s \"%s\" %s", scenario, folder,
             is_asked ? "asked" : "unasked");
    wchar_t wide[2 * LONG_PATH];
    mbstowcs(wide, line, 2 * LONG_PATH);
    GetModuleFileNameW(NULL, program, LONG_PATH);
    order(orders);
    EXPECT(CreateProcessW(program, wide, NULL, NULL, FALSE, 0, NULL, NULL,
                          &(STARTUPINFOW){.cb = sizeof(STARTUPINFOW)}, &child));
    const HANDLE host = await_host("acts.txt");
    EXPECT(await_id("acts.txt") != child.dwProcessId);
    EXPECT_EQUAL(has_temporary_photo(), has_photo);
    EXPECT(TerminateProcess(child.hProcess, 1));
    EXPECT_EQUAL(WaitForSingleObject(host, PATIENCE_MS), WAIT_OBJECT_0);
    for (int waited = 0; has_temporary_photo(); waited += 10, Sleep(10))
        EXPECT(waited < PATIENCE_MS);
}

static void parent_is_killed(void) {
    kill_in("get_stuck_decoding", "decode hang once", 1);
    kill_in("get_stuck_decoding", "load hang once", 0);
    kill_in("get_stuck_reading", "read hang once", 0);
}

#define SCENARIO(name) \
    { #name, name }
static const struct {
    const char *name;
    void (*play)(void);
} SCENARIOS[] = {
    SCENARIO(decoders_fail),      SCENARIO(decoder_hangs),     SCENARIO(decoder_opens_a_box),
    SCENARIO(readers_fail),       SCENARIO(reader_hangs),      SCENARIO(auto_finds_the_library),
    SCENARIO(get_stuck_decoding), SCENARIO(get_stuck_reading), SCENARIO(parent_is_killed),
};

int main(int argc, char **argv) {
    EXPECT_EQUAL(argc, 4);
    folder = argv[2];
    is_asked = !strcmp(argv[3], "asked");
    /* Other scenarios run meanwhile, and have photos too. */
    EXPECT(SetEnvironmentVariableA("TMP", file("temp")));
    for (size_t i = 0; i < sizeof SCENARIOS / sizeof *SCENARIOS; i++) {
        if (strcmp(argv[1], SCENARIOS[i].name) != 0) continue;
        SCENARIOS[i].play();
        printf("passed");
        return 0;
    }
    return 2;
}
