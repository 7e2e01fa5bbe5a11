# shellcheck shell=bash disable=SC2154 # check.sh sets `scratch`.
# Builds consumer/ against an installed cnid, as `shared` and `static` in a folder.

consumer=$(cd "$(dirname "${BASH_SOURCE[0]}")/consumer" && pwd)
# What the foreign-2023 specimen's holder was numbered before.
# shellcheck disable=SC2034
PREVIOUS_NUMBER=PAK320180010103

# Usage: build_unruly_sdtapi FOLDER COMPILER
# A vendor's library for Linux, with a card on its reader.
build_unruly_sdtapi() {
    local checkout=$consumer/../../..
    mkdir -p "$1"
    "$2" -shared -fPIC -DUNRULY_SDTAPI "$checkout/cpp-tests/fakes/unruly.c" -o "$1/libsdtapi.so"
    cp "$checkout/examples-c/specimens/foreign-2023.bin" "$1/card.bin"
}

# Usage: outlives_a_crash LIBRARY OPTIONS COMMAND...
# The command gets the address of that unruly library, which crashes once. It finds its orders and
# its card only in cnid-host, whose current folder is the library's.
outlives_a_crash() {
    local folder=${1%/*}
    echo "read crash once" >"$folder/orders.txt"
    prints "$PREVIOUS_NUMBER" "${@:3}" "sdk:$(path_for "$1")$2"
    [ ! -e "$folder/orders.txt" ]
}

# Usage: tool_reports_a_crash LIBRARY TOOL_COMMAND...
tool_reports_a_crash() {
    echo "read crash once" >"${1%/*}/orders.txt"
    exits 2 "it crashed in cnid-host" "${@:2}" read "sdk:$(path_for "$1")"
    prints "$PREVIOUS_NUMBER" "${@:2}" read "sdk:$(path_for "$1")"
}

# How the program under test names a file.
path_for() { echo "$1"; }

# Usage: build_with_cmake PREFIX FOLDER [CMAKE_OPTION...]
build_with_cmake() {
    cmake -S "$consumer" -B "$2" -DCMAKE_PREFIX_PATH="$1" "${@:3}"
    # A copy elsewhere on this machine must not stand in for it.
    grep -F "cnid_DIR:PATH=$1/" "$2/CMakeCache.txt"
    cmake --build "$2"
}

# Usage: build_with_pkg_config LIBDIR FOLDER COMPILER...
build_with_pkg_config() {
    local kind flags
    local -A package=([shared]=cnid [static]=cnid-static)
    mkdir -p "$2"
    for kind in shared static; do
        flags=$(PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$1/pkgconfig pkg-config --cflags --libs "${package[$kind]}")
        # pkg-config escapes its output for a shell to read again, as happens in a Makefile.
        LC_ALL=C sh -c "\"\$@\" $flags" sh "${@:3}" "$consumer/main.c" -o "$2/$kind"
    done
}
