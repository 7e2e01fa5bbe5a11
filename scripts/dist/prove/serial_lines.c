/* Reads through COM1 from a reader that is set to 9600 baud, and draws its power from DTR and RTS.
 * A pseudo-terminal has no such lines, so they are modelled on Microsoft's reference: SetCommState
 * sets both as its DCB says, and EscapeCommFunction changes a line but not the DCB. */
#include "imports.h"

enum { DTR = 1, RTS = 2, BOTH = DTR | RTS };

static HANDLE port;
static DCB settings = {.DCBlength = sizeof(DCB), .BaudRate = CBR_1200, .ByteSize = 8};
static int raised, requests, unheard;

/* Even a moment without power restarts the reader. */
static void set_lines(int lines) {
    if (requests > 0) EXPECT_EQUAL(lines, BOTH);
    raised = lines;
}

static BOOL WINAPI get_state(HANDLE handle, LPDCB out) {
    port = handle;
    *out = settings;
    return TRUE;
}

static BOOL WINAPI set_state(HANDLE handle, LPDCB in) {
    port = handle;
    settings = *in;
    set_lines((in->fDtrControl == DTR_CONTROL_ENABLE ? DTR : 0) |
              (in->fRtsControl == RTS_CONTROL_ENABLE ? RTS : 0));
    return TRUE;
}

static BOOL WINAPI escape(HANDLE handle, DWORD function) {
    EXPECT(handle == port);
    if (function == SETDTR || function == SETRTS)
        set_lines(raised | (function == SETDTR ? DTR : RTS));
    if (function == CLRDTR || function == CLRRTS)
        set_lines(raised & (function == CLRDTR ? RTS : DTR));
    return TRUE;
}

static BOOL WINAPI write_file(HANDLE handle, LPCVOID bytes, DWORD len, LPDWORD count,
                              LPOVERLAPPED overlapped) {
    EXPECT(handle == port);
    EXPECT_EQUAL(raised, BOTH);
    requests++;
    if (settings.BaudRate == CBR_9600) return WriteFile(handle, bytes, len, count, overlapped);
    unheard++;
    *count = len;
    return TRUE;
}

int main(void) {
    cnid_card card;
    REPLACE(GetCommState, get_state);
    REPLACE(SetCommState, set_state);
    REPLACE(EscapeCommFunction, escape);
    REPLACE(WriteFile, write_file);
    cnid_reader *reader = open_reader("serial:COM1?baud=auto");
    EXPECT_EQUAL(cnid_reader_read(reader, 0, 30000, &card, sizeof card, NULL, 0), CNID_OK);
    EXPECT(unheard > 0);
    cnid_reader_close(reader);
    puts("DTR and RTS stayed raised");
    return 0;
}
