/* Points what cnid.dll imports at a test's own functions. */
#ifndef IMPORTS_H
#define IMPORTS_H

#include <windows.h>

#include "expect.h"

static void replace_import(const char *name, void *stand_in) {
    char *base = (char *)GetModuleHandleA("cnid.dll");
    const IMAGE_NT_HEADERS *headers = (void *)(base + ((IMAGE_DOS_HEADER *)base)->e_lfanew);
    const DWORD imports =
        headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    int replaced = 0;
    for (IMAGE_IMPORT_DESCRIPTOR *dll = (void *)(base + imports); dll->Name != 0; dll++) {
        const ULONG_PTR *entry = (void *)(base + dll->OriginalFirstThunk);
        for (void **slot = (void *)(base + dll->FirstThunk); *entry != 0; entry++, slot++) {
            if (strcmp((char *)((IMAGE_IMPORT_BY_NAME *)(base + *entry))->Name, name)) continue;
            EXPECT(VirtualProtect(slot, sizeof *slot, PAGE_READWRITE, &(DWORD){0}));
            *slot = stand_in;
            replaced++;
        }
    }
    expect_at(__FILE__, __LINE__, name, replaced > 0, 1);
}

/* The compiler holds each stand-in against the declaration in MinGW's headers. */
#define REPLACE(name, stand_in) replace_import(#name, (__typeof__(name) *){stand_in})

#endif
