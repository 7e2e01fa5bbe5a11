#include "hid_system.h"

#include <windows.h>
#include <cfgmgr32.h>
#include <hidsdi.h>
#include <hidclass.h>
#include <wchar.h>

#include "imports.h"

enum { WITH_ID = 1 + REPORT, DEFAULT_BUFFERS = 32, NAME = 160 };
enum { READ, WRITE, ASK, JOBS };
/* A node is its port times LEVELS, plus one of these. */
enum { KEYBOARD, COLLECTION, HID_INTERFACE, USB_DEVICE, HUB, LEVELS };
static const DWORD CANCELLED = 0xC0000120, NOT_CONNECTED = 0xC000009D, STALLED = 0xC0000001;
static const GUID HID_CLASS = {0x4D1E55B2, 0xF16F, 0x11CF, {0x88, 0xCB, 0, 0x11, 0x11, 0, 0, 0x30}};

typedef struct {
    hid_reader reader;
    int is_present;
    /* The one that may read and write. */
    HANDLE handle;
    size_t buffers;
    struct {
        OVERLAPPED *overlapped;
        uint8_t *buffer;
    } jobs[JOBS];
    uint8_t reply[SAM_MAX_REPLY + REPORT];
    size_t len, sent, pause_at;
} device;

static device devices[PORTS];
static CRITICAL_SECTION lock;
/* cnid asks about a handle only just after opening it. */
static HANDLE newest;
static DEVINST newest_node;

static BOOL fail(DWORD error) { return SetLastError(error), FALSE; }

/* cfgmgr32.dll */

static void name_of(DEVINST node, wchar_t *name) {
    static const wchar_t *const FORMS[] = {L"HID\\VID_%04X&PID_%04X&MI_00\\8&1f2e3d&0&000%u",
                                           L"HID\\VID_%04X&PID_%04X&MI_01\\8&4c5b6a&0&000%u",
                                           L"USB\\VID_%04X&PID_%04X&MI_01\\7&a1b2c3&0&000%u",
                                           L"USB\\VID_%04X&PID_%04X\\6&d4e5f6&0&%u",
                                           L"USB\\ROOT_HUB20\\4&1A2B3C&0"};
    const hid_model *model = &devices[node / LEVELS].reader.model;
    _snwprintf(name, NAME, FORMS[node % LEVELS], model->vendor, model->product, node / LEVELS);
}

/* Windows 7 gives paths in lower case. */
static void path_of(DEVINST node, wchar_t *path) {
    wcscpy(path, L"\\\\?\\");
    name_of(node, path + 4);
    for (wchar_t *slash; (slash = wcschr(path + 4, L'\\')) != NULL;) *slash = L'#';
    _wcslwr(wcscat(path, L"#{4d1e55b2-f16f-11cf-88cb-001111000030}"));
}

static int find(void (*describe)(DEVINST, wchar_t *), const wchar_t *wanted, DEVINST *node) {
    for (*node = 0; *node < PORTS * LEVELS; ++*node) {
        wchar_t text[2 * NAME];
        describe(*node, text);
        if (devices[*node / LEVELS].is_present && _wcsicmp(text, wanted) == 0) return 1;
    }
    return 0;
}

static ULONG write_paths(wchar_t *list) {
    ULONG len = 0;
    for (DEVINST node = 0; node < PORTS * LEVELS; node++) {
        if (!devices[node / LEVELS].is_present || node % LEVELS > COLLECTION) continue;
        path_of(node, list + len);
        len += wcslen(list + len) + 1;
    }
    list[len] = 0;
    return len + 1;
}

static CONFIGRET WINAPI list_size(PULONG len, LPGUID class, DEVINSTID_W only, ULONG flags) {
    wchar_t list[4 * PORTS * NAME];
    EXPECT(IsEqualGUID(class, &HID_CLASS) && only == NULL && flags == 0);
    *len = write_paths(list);
    return CR_SUCCESS;
}

static CONFIGRET WINAPI list_paths(LPGUID class, DEVINSTID_W only, PWCHAR out, ULONG cap,
                                   ULONG flags) {
    wchar_t list[4 * PORTS * NAME];
    EXPECT(IsEqualGUID(class, &HID_CLASS) && only == NULL && flags == 0);
    const ULONG len = write_paths(list);
    if (len > cap) return CR_BUFFER_SMALL;
    wmemcpy(out, list, len);
    return CR_SUCCESS;
}

static CONFIGRET WINAPI locate(PDEVINST node, DEVINSTID_W name, ULONG flags) {
    return flags == 0 && find(name_of, name, node) ? CR_SUCCESS : CR_NO_SUCH_DEVNODE;
}

static CONFIGRET WINAPI get_parent(PDEVINST parent, DEVINST node, ULONG flags) {
    if (flags != 0 || devices[node / LEVELS].reader.has_no_hub) return CR_NO_SUCH_DEVNODE;
    *parent = node + (node % LEVELS == KEYBOARD ? 2 : 1);
    return CR_SUCCESS;
}

static CONFIGRET WINAPI get_name(DEVINST node, PWSTR name, ULONG cap, ULONG flags) {
    EXPECT(cap >= NAME && flags == 0);
    name_of(node, name);
    return CR_SUCCESS;
}

static CONFIGRET WINAPI get_property(DEVINST node, ULONG property, PULONG kind, PVOID value,
                                     PULONG size, ULONG flags) {
    EXPECT(node % LEVELS == USB_DEVICE && property == CM_DRP_ADDRESS && kind == NULL &&
           *size == 4 && flags == 0);
    *(ULONG *)value = node / LEVELS + 1;
    return CR_SUCCESS;
}

/* hid.dll */

static BOOLEAN WINAPI get_attributes(HANDLE handle, PHIDD_ATTRIBUTES attributes) {
    EXPECT(handle == newest && attributes->Size == sizeof *attributes);
    attributes->VendorID = devices[newest_node / LEVELS].reader.model.vendor;
    attributes->ProductID = devices[newest_node / LEVELS].reader.model.product;
    return TRUE;
}

static int unfreed;

static BOOLEAN WINAPI get_data(HANDLE handle, PHIDP_PREPARSED_DATA *data) {
    EXPECT(handle == newest && unfreed++ == 0);
    *data = (PHIDP_PREPARSED_DATA)&newest_node;
    return TRUE;
}

static BOOLEAN WINAPI free_data(PHIDP_PREPARSED_DATA data) {
    EXPECT(data == (PHIDP_PREPARSED_DATA)&newest_node && --unfreed == 0);
    return TRUE;
}

static NTSTATUS WINAPI get_capabilities(PHIDP_PREPARSED_DATA data, PHIDP_CAPS capabilities) {
    const int is_keyboard = *(DEVINST *)data % LEVELS == KEYBOARD;
    *capabilities = (HIDP_CAPS){.UsagePage = is_keyboard ? 1 : 0xFF00,
                                .InputReportByteLength = is_keyboard ? 9 : WITH_ID,
                                .OutputReportByteLength = is_keyboard ? 2 : WITH_ID};
    return HIDP_STATUS_SUCCESS;
}

static BOOLEAN WINAPI set_buffers(HANDLE handle, ULONG count) {
    EXPECT(handle == newest && count >= 2 && count <= 512);
    devices[newest_node / LEVELS].buffers = count;
    return TRUE;
}

/* The class driver */

static device *owner_of(HANDLE handle) {
    for (device *it = devices; it < devices + PORTS; it++) {
        if (it->handle == handle) return it;
    }
    return NULL;
}

static void complete(device *it, int job, DWORD status, size_t count) {
    OVERLAPPED *overlapped = it->jobs[job].overlapped;
    if (overlapped == NULL) return;
    const HANDLE event = overlapped->hEvent;
    it->jobs[job].overlapped = NULL;
    overlapped->InternalHigh = count;
    MemoryBarrier();
    overlapped->Internal = status;
    SetEvent(event);
}

static void take_request(device *it, const uint8_t *report) {
    EXPECT_EQUAL(report[0], 0);
    sam_check_padding(&it->reader.sam, report + 1, it->reader.model.padding);
    it->len = sam_answer(&it->reader.sam, report + 1, it->reply);
    while (it->len % REPORT != 0) it->reply[it->len++] = 0xCC;
    it->pause_at = it->reader.will_pause && it->len > 10 * REPORT ? 10 * REPORT : SIZE_MAX;
    /* The whole reply comes at once, and a full queue loses its oldest reports. */
    const size_t room = it->reader.model.is_asked ? it->len : it->buffers * REPORT;
    it->sent = it->len > room ? it->len - room : 0;
}

/* Completes the jobs that can be. */
static void advance(device *it) {
    const int job = it->reader.model.is_asked ? ASK : READ;
    if (!it->is_present) {
        for (int each = 0; each < JOBS; each++) complete(it, each, NOT_CONNECTED, 0);
    }
    if (it->sent == it->pause_at) it->reader.is_paused = 1;
    if (it->reader.is_paused) return;
    if (it->jobs[WRITE].overlapped != NULL) {
        take_request(it, it->jobs[WRITE].buffer);
        complete(it, WRITE, 0, WITH_ID);
    }
    if (job == READ) complete(it, ASK, STALLED, 0);
    if (it->jobs[job].overlapped == NULL || (job == READ && it->sent == it->len)) return;
    memset(it->jobs[job].buffer, 0, WITH_ID);
    if (it->sent < it->len) {
        memcpy(it->jobs[job].buffer + 1, it->reply + it->sent, REPORT);
        it->sent += REPORT;
    }
    complete(it, job, 0, job == READ ? WITH_ID : REPORT);
}

/* Every second transfer that ends at once says so, as a driver may. */
static BOOL start(HANDLE handle, int job, void *buffer, DWORD len, OVERLAPPED *overlapped) {
    device *it = owner_of(handle);
    EXPECT(it != NULL && len == WITH_ID && it->jobs[job].overlapped == NULL);
    if (!it->is_present) return fail(ERROR_DEVICE_NOT_CONNECTED);
    EnterCriticalSection(&lock);
    ResetEvent(overlapped->hEvent);
    overlapped->Internal = STATUS_PENDING;
    it->jobs[job].overlapped = overlapped;
    it->jobs[job].buffer = buffer;
    advance(it);
    const int is_done = it->reader.transfers++ % 2 == 0 && overlapped->Internal == 0;
    LeaveCriticalSection(&lock);
    return is_done || fail(ERROR_IO_PENDING);
}

static BOOL WINAPI read_file(HANDLE handle, LPVOID buffer, DWORD len, LPDWORD count,
                             LPOVERLAPPED overlapped) {
    return count == NULL && start(handle, READ, buffer, len, overlapped);
}

static BOOL WINAPI write_file(HANDLE handle, LPCVOID buffer, DWORD len, LPDWORD count,
                              LPOVERLAPPED overlapped) {
    return count == NULL && start(handle, WRITE, (void *)buffer, len, overlapped);
}

static BOOL WINAPI control(HANDLE handle, DWORD code, LPVOID in, DWORD in_len, LPVOID out,
                           DWORD out_len, LPDWORD count, LPOVERLAPPED overlapped) {
    EXPECT(code == IOCTL_HID_GET_INPUT_REPORT && in == out && in_len == out_len && count != NULL);
    EXPECT(*(uint8_t *)out == 0 && owner_of(handle)->reader.model.vendor == 0x0425);
    return start(handle, ASK, out, out_len, overlapped);
}

static BOOL WINAPI cancel(HANDLE handle, LPOVERLAPPED overlapped) {
    device *it = owner_of(handle);
    EnterCriticalSection(&lock);
    for (int job = 0; job < JOBS; job++) {
        if (it->jobs[job].overlapped == overlapped) complete(it, job, CANCELLED, 0);
    }
    LeaveCriticalSection(&lock);
    return TRUE;
}

static HANDLE refuse(DWORD error) { return SetLastError(error), INVALID_HANDLE_VALUE; }

static HANDLE WINAPI create_file(LPCWSTR path, DWORD access, DWORD share,
                                 LPSECURITY_ATTRIBUTES security, DWORD how, DWORD flags,
                                 HANDLE like) {
    if (_wcsnicmp(path, L"\\\\?\\hid#", 8) != 0) {
        return CreateFileW(path, access, share, security, how, flags, like);
    }
    if (!find(path_of, path, &newest_node)) return refuse(ERROR_FILE_NOT_FOUND);
    device *it = &devices[newest_node / LEVELS];
    it->reader.opens++;
    if (access == 0) return newest = CreateEventW(NULL, TRUE, FALSE, NULL);
    EXPECT(newest_node % LEVELS == COLLECTION && how == OPEN_EXISTING && share == 0 &&
           flags & FILE_FLAG_OVERLAPPED);
    if (it->reader.is_denied) return refuse(ERROR_ACCESS_DENIED);
    if (it->handle != NULL) return refuse(ERROR_SHARING_VIOLATION);
    it->buffers = DEFAULT_BUFFERS;
    return it->handle = newest = CreateEventW(NULL, TRUE, FALSE, NULL);
}

static BOOL WINAPI close_handle(HANDLE handle) {
    device *it = owner_of(handle);
    for (int job = 0; it != NULL && job < JOBS; job++) EXPECT(it->jobs[job].overlapped == NULL);
    if (it != NULL) it->handle = NULL;
    return CloseHandle(handle);
}

hid_reader *plug(hid_model model, int port) {
    EXPECT(devices[port].handle == NULL);
    devices[port] = (device){.reader.model = model, .pause_at = SIZE_MAX};
    devices[port].reader.sam.lacks_status_and_reset = model.vendor == 0x0316;
    devices[port].is_present = 1;
    return &devices[port].reader;
}

void resume(int port) {
    EnterCriticalSection(&lock);
    devices[port].reader.will_pause = devices[port].reader.is_paused = 0;
    devices[port].pause_at = SIZE_MAX;
    advance(&devices[port]);
    LeaveCriticalSection(&lock);
}

void unplug(int port) {
    EnterCriticalSection(&lock);
    devices[port].is_present = 0;
    advance(&devices[port]);
    LeaveCriticalSection(&lock);
    EXPECT_EQUAL(devices[port].reader.sam.mistakes, 0);
}

void replace_system(void) {
    InitializeCriticalSection(&lock);
    REPLACE(CM_Get_Device_Interface_List_SizeW, list_size);
    REPLACE(CM_Get_Device_Interface_ListW, list_paths);
    REPLACE(CM_Locate_DevNodeW, locate);
    REPLACE(CM_Get_Parent, get_parent);
    REPLACE(CM_Get_Device_IDW, get_name);
    REPLACE(CM_Get_DevNode_Registry_PropertyW, get_property);
    REPLACE(HidD_GetAttributes, get_attributes);
    REPLACE(HidD_GetPreparsedData, get_data);
    REPLACE(HidD_FreePreparsedData, free_data);
    REPLACE(HidP_GetCaps, get_capabilities);
    REPLACE(HidD_SetNumInputBuffers, set_buffers);
    REPLACE(CreateFileW, create_file);
    REPLACE(ReadFile, read_file);
    REPLACE(WriteFile, write_file);
    REPLACE(DeviceIoControl, control);
    REPLACE(CancelIoEx, cancel);
    REPLACE(CloseHandle, close_handle);
}
