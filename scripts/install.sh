#!/usr/bin/env bash
# Usage: [PREFIX=/usr/local] [LIBDIR=lib] [DESTDIR=] install.sh [FOLDER]
# Installs the build in FOLDER, by default cargo's release folder. LIBDIR lies inside PREFIX.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
built=${1:-${CARGO_TARGET_DIR:-$root/target}/release}
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' "$root/Cargo.toml")

fail() {
    echo "error: $*" >&2
    exit 1
}

prefix=${PREFIX-/usr/local}
# Some shells leave the tilde in `make install PREFIX=~/cnid`.
[[ $prefix != \~ && $prefix != \~/* ]] || prefix=$HOME${prefix#\~}
libdir=${LIBDIR:-lib}
libdir=${libdir#"${prefix%/}"/}
libdir=${libdir%/}
[[ $libdir != /* && /$libdir/ != */.*/* && $libdir != *//* ]] ||
    fail "LIBDIR must be a folder inside PREFIX, such as lib64"
[[ -z ${DESTDIR:-} || $prefix == /* ]] || fail "with DESTDIR, PREFIX must be an absolute path"
top=${DESTDIR:-}$prefix
lib=$top/$libdir
to_prefix=$(sed -E 's|[^/]+|..|g' <<<"$libdir")
rules=

# Usage: put MODE FILE DESTINATION
put() {
    install -D -m "$1" -- "$2" "$3"
}

# Usage: number_at FILE OFFSET SIZE
number_at() {
    od -An -j "$2" -N "$3" -t "u$3" "$1" | tr -d ' '
}

install_linux() {
    local name
    put 755 "$built/libcnid.so" "$lib/libcnid.so.1"
    ln -sfn -- libcnid.so.1 "$lib/libcnid.so"
    for name in cnid-tool cnid-host; do put 755 "$built/$name" "$top/bin/$name"; done
    # The library looks for the host beside itself and in ../bin, which a deeper LIBDIR misses.
    if [[ $libdir == */* ]]; then ln -sfn -- "$to_prefix/bin/cnid-host" "$lib/cnid-host"; fi
    # udev looks in lib, whatever LIBDIR is.
    rules=lib/udev/rules.d/70-cnid.rules
    put 644 "$root/packaging/70-cnid.rules" "$top/$rules"
    pointer_size=$((4 * $(number_at "$built/libcnid.so" 4 1)))
    system_libs="-lpthread -ldl -lm -lrt -lutil"
    # By its SONAME, so that linking needs no development package.
    if grep -q 'libpcsclite\.so\.1' "$built/libcnid.so"; then system_libs="-l:libpcsclite.so.1 $system_libs"; fi
}

install_windows() {
    local name pe_header
    for name in cnid.dll cnid-tool.exe cnid-host-{x86,x64}.exe; do put 755 "$built/$name" "$top/bin/$name"; done
    for name in cnid.def cnid.lib cnid-static.lib libcnid.dll.a; do put 644 "$built/$name" "$lib/$name"; done
    # The optional header's magic is 0x10B for 32 bits and 0x20B for 64.
    pe_header=$(number_at "$built/cnid.dll" 60 4)
    pointer_size=$((4 * $(number_at "$built/cnid.dll" $((pe_header + 25)) 1)))
    system_libs="-lwinscard -lcfgmgr32 -lsetupapi -ladvapi32 -lntdll -luserenv -lws2_32 -ldbghelp"
}

# Usage: fill TEMPLATE FOLDER
fill() {
    sed -e "s|@VERSION@|$version|" -e "s|@MAJOR@|${version%%.*}|" -e "s|@POINTER_SIZE@|$pointer_size|" \
        -e "s|@SYSTEM_LIBS@|$system_libs|" -e "s|@TO_PREFIX@|$to_prefix|" \
        "$root/packaging/$1.in" | put 644 /dev/stdin "$2/$1"
}

if [ -f "$built/libcnid.so" ]; then
    install_linux
elif [ -f "$built/cnid.dll" ]; then
    install_windows
else
    fail "$built has no library; run 'make install', which builds it first"
fi
put 644 "$built/libcnid.a" "$lib/libcnid.a"
for name in cnid.h cnid.hpp; do put 644 "$root/include/$name" "$top/include/$name"; done
for name in cnid.pc cnid-static.pc; do fill "$name" "$lib/pkgconfig"; done
for name in cnid-config.cmake cnid-config-version.cmake; do fill "$name" "$lib/cmake/cnid"; done

echo "Installed cnid $version in $top"
if [[ -z ${DESTDIR:-} && $prefix =~ ^/usr(/local)?/?$ ]]; then
    echo "Run ldconfig as root, so that programs find libcnid.so.1."
fi
if [[ -z ${DESTDIR:-} && -n $rules && ${prefix%/} != /usr ]]; then
    echo "For a USB or HID reader, copy $top/$rules to /etc/udev/rules.d and plug it in again."
fi
