# shellcheck shell=bash disable=SC2154 # check.sh sets `scratch`.
# Builds consumer/ against an installed cnid, as `shared` and `static` in a folder.

consumer=$(cd "$(dirname "${BASH_SOURCE[0]}")/consumer" && pwd)
# What the foreign-2023 specimen's holder was numbered before.
# shellcheck disable=SC2034
PREVIOUS_NUMBER=PAK320180010103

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
