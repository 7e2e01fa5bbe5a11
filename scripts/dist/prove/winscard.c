/* A PC/SC service with one reader of the paged dialect, and on it the card in the file that
 * FAKE_SDTAPI_CARD names. It takes Windows' own declarations, so cnid's must agree with them. */
#define WINSCARDDATA __declspec(dllexport)
#define WINSCARDAPI __declspec(dllexport)

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>
#include <winscard.h>

enum { PAGE = 256, PAGES = 6, TEXT = 256 };

/* A list of one name, which ends in "card reader" as Chinese Windows writes it: in GBK. */
static const char readers[] = "Test \xB6\xC1\xBF\xA8\xC6\xF7\0";
static const BYTE atr[] = {0x3B, 0x8F, 0x80, 0x01, 0x80, 0x4F, 0x0C, 0xA0, 0x00, 0x00,
                           0x03, 0x06, 0x03, 0x90, 0x00, 0x00, 0x00, 0x00, 0x00, 0xFB};

/* On x64 a handle cut to 32 bits then fails. */
static const ULONG_PTR context_handle = ~(ULONG_PTR)0 / 3, card_handle = ~(ULONG_PTR)0 / 5;

const SCARD_IO_REQUEST g_rgSCardT0Pci = {SCARD_PROTOCOL_T0, sizeof(SCARD_IO_REQUEST)};
const SCARD_IO_REQUEST g_rgSCardT1Pci = {SCARD_PROTOCOL_T1, sizeof(SCARD_IO_REQUEST)};
const SCARD_IO_REQUEST g_rgSCardRawPci = {SCARD_PROTOCOL_RAW, sizeof(SCARD_IO_REQUEST)};

static LONG verify(ULONG_PTR handle, ULONG_PTR expected) {
    return handle == expected ? SCARD_S_SUCCESS : SCARD_E_INVALID_HANDLE;
}

/* With no buffer the caller asks only for the size. */
static LONG give(const void *data, DWORD size, void *buffer, DWORD *capacity) {
    const DWORD room = *capacity;
    *capacity = size;
    if (buffer == NULL) return SCARD_S_SUCCESS;
    if (room < size) return SCARD_E_INSUFFICIENT_BUFFER;
    memcpy(buffer, data, size);
    return SCARD_S_SUCCESS;
}

static BOOL load_card(BYTE pages[PAGES * PAGE]) {
    const char *path = getenv("FAKE_SDTAPI_CARD");
    FILE *file = path != NULL ? fopen(path, "rb") : NULL;
    if (file == NULL) return FALSE;
    memcpy(pages, "\1\0\4\0", 4);
    const size_t count = fread(pages + 4, 1, TEXT, file);
    fclose(file);
    memcpy(pages + 4 + TEXT, "WLf\0~", 6);
    return count == TEXT;
}

LONG WINAPI SCardEstablishContext(DWORD scope, LPCVOID a, LPCVOID b, LPSCARDCONTEXT context) {
    (void)scope, (void)a, (void)b;
    *context = context_handle;
    return SCARD_S_SUCCESS;
}

LONG WINAPI SCardReleaseContext(SCARDCONTEXT context) { return verify(context, context_handle); }

LONG WINAPI SCardListReadersA(SCARDCONTEXT context, LPCSTR groups, LPSTR names, LPDWORD size) {
    (void)groups;
    if (context != context_handle) return SCARD_E_INVALID_HANDLE;
    return give(readers, sizeof readers, names, size);
}

LONG WINAPI SCardGetStatusChangeA(SCARDCONTEXT context, DWORD timeout, LPSCARD_READERSTATEA states,
                                  DWORD count) {
    (void)timeout;
    if (count != 1 || strcmp(states->szReader, readers) != 0) return SCARD_E_UNKNOWN_READER;
    states->dwEventState = SCARD_STATE_CHANGED | SCARD_STATE_PRESENT | 1 << 16;
    states->cbAtr = sizeof atr;
    memcpy(states->rgbAtr, atr, sizeof atr);
    return verify(context, context_handle);
}

LONG WINAPI SCardConnectA(SCARDCONTEXT context, LPCSTR reader, DWORD share, DWORD protocols,
                          LPSCARDHANDLE card, LPDWORD protocol) {
    if (strcmp(reader, readers) != 0) return SCARD_E_UNKNOWN_READER;
    if (share != SCARD_SHARE_SHARED) return SCARD_E_SHARING_VIOLATION;
    if (!(protocols & SCARD_PROTOCOL_T1)) return SCARD_E_PROTO_MISMATCH;
    *card = card_handle;
    *protocol = SCARD_PROTOCOL_T1;
    return verify(context, context_handle);
}

LONG WINAPI SCardDisconnect(SCARDHANDLE card, DWORD disposition) {
    (void)disposition;
    return verify(card, card_handle);
}

LONG WINAPI SCardBeginTransaction(SCARDHANDLE card) { return verify(card, card_handle); }

LONG WINAPI SCardEndTransaction(SCARDHANDLE card, DWORD disposition) {
    (void)disposition;
    return verify(card, card_handle);
}

LONG WINAPI SCardStatusA(SCARDHANDLE card, LPSTR names, LPDWORD names_size, LPDWORD state,
                         LPDWORD protocol, LPBYTE atr_out, LPDWORD atr_size) {
    if (card != card_handle) return SCARD_E_INVALID_HANDLE;
    if (state != NULL) *state = SCARD_SPECIFIC;
    if (protocol != NULL) *protocol = SCARD_PROTOCOL_T1;
    const LONG result = give(readers, sizeof readers, names, names_size);
    return result != SCARD_S_SUCCESS ? result : give(atr, sizeof atr, atr_out, atr_size);
}

LONG WINAPI SCardTransmit(SCARDHANDLE card, LPCSCARD_IO_REQUEST request, LPCBYTE apdu, DWORD size,
                          LPSCARD_IO_REQUEST response, LPBYTE out, LPDWORD out_size) {
    (void)response;
    if (card != card_handle) return SCARD_E_INVALID_HANDLE;
    if (request->dwProtocol != SCARD_PROTOCOL_T1 || request->cbPciLength != sizeof *request) {
        return SCARD_E_PROTO_MISMATCH;
    }
    if (size != 5 || apdu[0] != 0xFF || apdu[1] != 0xB0 || apdu[2] >= PAGES) {
        return give("\x6D\x00", 2, out, out_size);
    }
    BYTE pages[PAGES * PAGE] = {0}, reply[PAGE + 2] = {[PAGE] = 0x90};
    if (!load_card(pages)) return SCARD_W_REMOVED_CARD;
    memcpy(reply, pages + apdu[2] * PAGE, PAGE);
    return give(reply, sizeof reply, out, out_size);
}
