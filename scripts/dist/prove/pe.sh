# shellcheck shell=bash disable=SC2154 # prove.sh sets `platform`, `sdk` and the rest.
# What can be seen in a Windows archive without running it.

# Prints "library function" for each import.
imports_of() {
    objdump -p "$1" |
        awk '/DLL Name:/ { dll = tolower($3); next } /^$/ { dll = "" } dll && $1 != "vma:" { print dll, $3 }'
}

windows7_functions() {
    awk '/^#/ { next } /^[^ ]/ { dll = $1; next } { for (i = 1; i <= NF; i++) print dll, $i }' \
        "$here/prove/windows7-imports.txt"
}

# Usage: loads_on_windows7 FILE [PATTERN_OF_IMPORTS_TO_PASS_OVER]
loads_on_windows7() {
    local imports
    imports=$(imports_of "$1" | grep -Ev "${2:-^$}")
    grep -q '^kernel32.dll ' <<<"$imports"
    is_empty "imports that are not in windows7-imports.txt; add those that Windows 7 has" \
        "$(comm -23 <(sort -u <<<"$imports") <(windows7_functions | sort -u))"
    # The loader refuses a file that asks for a subsystem above its own 6.1.
    objdump -p "$1" |
        awk '/^MajorSubsystemVersion/ { v = $2 * 100 } /^MinorSubsystemVersion/ { v += $2 } END { exit !(v && v <= 601) }'
}

exports_are_undecorated() {
    dll_exports "$platform" "$sdk/bin/cnid.dll" | are_the_headers_functions
    awk 'NR > 2 { print $1 }' "$sdk/lib/cnid.def" | are_the_headers_functions
}

has_both_hosts() {
    prints pei-i386 objdump -f "$1/cnid-host-x86.exe"
    prints pei-x86-64 objdump -f "$1/cnid-host-x64.exe"
}

prove_pe_files() {
    local file
    check "$platform: there is a host of each bitness" has_both_hosts "$sdk/bin"
    for file in "$sdk"/bin/*; do
        check "$platform: ${file##*/} imports only what Windows 7 has" loads_on_windows7 "$file"
    done
    check "$platform: the DLL and the .def have the header's names, undecorated" exports_are_undecorated
    check "$platform: the DLL is at most 2.25 MiB" is_small "$sdk/bin/cnid.dll"
}
