#!/usr/bin/env bash
# Tests `make install` on this machine, and programs built against what it installs.
set -euo pipefail
cd "$(dirname "$0")/../.."
scripts/need.sh make cmake g++ pkg-config binutils
make --no-print-directory lib
source tests/install/check.sh
source tests/install/consumers.sh
unset PREFIX DESTDIR LIBDIR LD_LIBRARY_PATH MAKEFLAGS
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)

# Usage: holds_exactly FOLDER PREFIX LIBDIR
holds_exactly() {
    local link=
    [[ $3 != */* ]] || link=$'\n'"777 $2/$3/cnid-host"
    diff <(find "$1" ! -type d -printf '%m /%P\n' | sort -k2) <(sort -k2 <<FILES
755 $2/bin/cnid-host$link
755 $2/bin/cnid-tool
644 $2/include/cnid.h
644 $2/include/cnid.hpp
644 $2/lib/udev/rules.d/70-cnid.rules
644 $2/$3/cmake/cnid/cnid-config-version.cmake
644 $2/$3/cmake/cnid/cnid-config.cmake
644 $2/$3/libcnid.a
777 $2/$3/libcnid.so
755 $2/$3/libcnid.so.1
644 $2/$3/pkgconfig/cnid-static.pc
644 $2/$3/pkgconfig/cnid.pc
FILES
    )
    is_empty "folders that others cannot enter" "$(find "$1" -mindepth 1 -type d ! -perm 755)"
    [ "$(readlink "$1$2/$3/libcnid.so")" = libcnid.so.1 ]
}

installs_into() {
    (umask 077 && make install PREFIX="$1")
    holds_exactly "$1" "" lib
}

# Usage: stages_into DESTDIR PREFIX LIBDIR
stages_into() {
    make install DESTDIR="$1" PREFIX="$2" LIBDIR="$3"
    holds_exactly "$1" "$2" "$3"
    [ ! -e "$2" ]
    is_empty "files that name the staging folder" "$(grep -rlF "$1" "$1" || true)"
}

default_prefix() {
    DESTDIR=$scratch/default scripts/install.sh
    holds_exactly "$scratch/default" /usr/local lib
}

# Usage: both_run FOLDER LIBDIR
both_run() {
    prints "[libcnid.so.1]" readelf -d "$1/shared"
    LD_LIBRARY_PATH=$2 prints "cnid $version read $PREVIOUS_NUMBER" "$1/shared"
    is_empty "the static program needs" "$(readelf -d "$1/static" | grep -F '[libcnid' || true)"
    prints "cnid $version read $PREVIOUS_NUMBER" "$1/static"
}

# Usage: serves_cmake PREFIX [CMAKE_OPTION...]
serves_cmake() {
    local build
    build=$(mktemp -d -p "$scratch")
    build_with_cmake "$1" "$build" "${@:2}"
    # CMake records the library's folder in the program.
    both_run "$build" ""
}

serves_pkg_config() {
    local build
    build=$(mktemp -d -p "$scratch")
    PKG_CONFIG_LIBDIR=$1/pkgconfig prints "$version" pkg-config --modversion cnid
    build_with_pkg_config "$1" "$build" cc
    both_run "$build" "$1"
}

# Usage: refuses_version PREFIX VERSION
refuses_version() {
    exits 1 "version: $version" cmake -S "$consumer" -B "$scratch/wanted-$2" -DCMAKE_PREFIX_PATH="$1" -DWANTED="$2"
}

# Usage: finds_the_host PREFIX LIBDIR
finds_the_host() {
    local build library=$scratch/vendor/libsdtapi.so
    build=$(mktemp -d -p "$scratch")
    build_unruly_sdtapi "$scratch/vendor" cc
    build_with_pkg_config "$2" "$build" cc
    LD_LIBRARY_PATH=$2 outlives_a_crash "$library" "?isolate=yes" "$build/shared"
    tool_reports_a_crash "$library" "$1/bin/cnid-tool"
    # A static program has no library for the host to lie beside.
    PATH=$1/bin:$PATH exits 1 "$build/cnid-host" "$build/static" "sdk:$library?isolate=yes"
    cp "$1/bin/cnid-host" "$build"
    outlives_a_crash "$library" "?isolate=yes" "$build/static"
}

cpp_header_compiles() {
    echo '#include <cnid.hpp>' | c++ -std=c++11 -fsyntax-only -I"$1/include" -x c++ -
}

plain=$scratch/prefix
check "PREFIX gets every file, whatever the umask" installs_into "$plain"
check "installing again replaces them" installs_into "$plain"
check "it says where the udev rules go" prints "rules to /etc/udev/rules.d" env PREFIX="$plain" scripts/install.sh
check "the tool runs" prints "$PREVIOUS_NUMBER" "$plain/bin/cnid-tool" decode examples-c/specimens/foreign-2023.bin
check "cnid.hpp compiles" cpp_header_compiles "$plain"
check "pkg-config links shared and static" serves_pkg_config "$plain/lib"
check "CMake links cnid::cnid and cnid::static" serves_cmake "$plain"
check "CMake refuses a later version" refuses_version "$plain" 1.999
check "CMake refuses another major version" refuses_version "$plain" 0.9

moved="$scratch/搬家 moved"
check "the prefix moves to a path with Chinese and a space" mv "$plain" "$moved"
check "pkg-config follows it" serves_pkg_config "$moved/lib"
check "CMake follows it" serves_cmake "$moved"
check "the library and the tool find cnid-host there" finds_the_host "$moved" "$moved/lib"

stage="$scratch/暂存 stage" final="$scratch/身份证 SDK" libdir=lib/$(cc -dumpmachine)
check "DESTDIR stages PREFIX and a deep LIBDIR" stages_into "$stage" "$final" "$libdir"
check "the staged files move into place" mv "$stage$final" "$final"
check "pkg-config finds them there" serves_pkg_config "$final/$libdir"
check "CMake finds them there" serves_cmake "$final"
check "cnid-host is found from the deep LIBDIR" finds_the_host "$final" "$final/$libdir"

check "PREFIX is /usr/local unless given" default_prefix
check "a LIBDIR outside PREFIX is refused" exits 1 "inside PREFIX" env PREFIX="$plain" LIBDIR=../lib scripts/install.sh
check "a missing build is explained" exits 1 "has no library" env PREFIX="$plain" scripts/install.sh "$scratch/none"
report install
