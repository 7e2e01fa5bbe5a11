/* Prints a file's version resource, as Windows reads it for Explorer or an installer. */
#include <stdio.h>
#include <windows.h>

static char resource[8192];

static const void *part(const wchar_t *path) {
    void *value;
    UINT len;
    if (VerQueryValueW(resource, path, &value, &len) && len > 0) return value;
    printf("there is no %ls\n", path);
    exit(1);
}

static const wchar_t *text(const wchar_t *name) {
    const WORD *language = part(L"\\VarFileInfo\\Translation");
    wchar_t path[100];
    _snwprintf(path, 100, L"\\StringFileInfo\\%04x%04x\\%ls", language[0], language[1], name);
    return part(path);
}

int wmain(int argc, wchar_t **argv) {
    if (argc != 2 || !GetFileVersionInfoW(argv[1], 0, sizeof resource, resource)) {
        puts("there is no version resource");
        return 1;
    }
    const VS_FIXEDFILEINFO *fixed = part(L"\\");
    printf("%ls: %ls is %d.%d.%d.%d, of %ls %ls\n", text(L"FileDescription"),
           text(L"OriginalFilename"), HIWORD(fixed->dwFileVersionMS),
           LOWORD(fixed->dwFileVersionMS), HIWORD(fixed->dwFileVersionLS),
           LOWORD(fixed->dwFileVersionLS), text(L"ProductName"), text(L"ProductVersion"));
    return 0;
}
