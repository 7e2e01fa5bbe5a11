# shellcheck shell=bash
# Names and places shared by the scripts that build and prove the archives.
# shellcheck disable=SC2034 # The scripts that source this file use them.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
here=$root/scripts/dist
cargo_target=$(realpath -m "${CARGO_TARGET_DIR:-$root/target}")
work=$cargo_target/dist
dist=$root/dist
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' "$root/Cargo.toml")

GLIBC=2.17
PLATFORMS=(windows-x86 windows-x64 linux-x86_64 linux-arm64)

declare -A RUST_TARGET=(
    [windows-x86]=i686-win7-windows-gnu
    [windows-x64]=x86_64-win7-windows-gnu
    [linux-x86_64]=x86_64-unknown-linux-gnu
    [linux-arm64]=aarch64-unknown-linux-gnu
)
# The prefix of each platform's gcc and binutils.
declare -A GNU_TARGET=(
    [windows-x86]=i686-w64-mingw32
    [windows-x64]=x86_64-w64-mingw32
    [linux-x86_64]=x86_64-linux-gnu
    [linux-arm64]=aarch64-linux-gnu
)
# The Debian packages that build a C or C++ program for each platform. Either Windows archive has a
# host of the other bitness too.
declare -A PACKAGES=(
    [windows-x86]="g++-mingw-w64-i686-win32 gcc-mingw-w64-x86-64-win32"
    [windows-x64]="g++-mingw-w64-x86-64-win32 gcc-mingw-w64-i686-win32"
    [linux-x86_64]="g++ libpcsclite-dev"
    [linux-arm64]="g++-aarch64-linux-gnu libpcsclite-dev:arm64"
)

fail() {
    echo "error: $*" >&2
    exit 1
}

# Sets `platforms` to those named, or to all of them.
choose_platforms() {
    local platform
    for platform in "$@"; do
        [[ -v RUST_TARGET[$platform] ]] || fail "no platform '$platform'; choose from ${PLATFORMS[*]}"
    done
    platforms=("${@:-${PLATFORMS[@]}}")
}

# Usage: need_for_platforms PACKAGE...
# Installs these packages and the compilers of `platforms`, in one run of apt.
need_for_platforms() {
    local platform packages all=("$@")
    for platform in "${platforms[@]}"; do
        read -ra packages <<<"${PACKAGES[$platform]}"
        all+=("${packages[@]}")
    done
    "$root/scripts/need.sh" "${all[@]}"
}

# Zig links against an old glibc, writes MSVC import libraries, and stands in for MSVC's linker.
need_zig() {
    local venv
    venv=$("$root/scripts/need-python.sh" ziglang==0.15.2 cargo-zigbuild==0.24.0)
    python=$venv/python
    zig_home=$("$python" -c 'import ziglang; print(ziglang.__path__[0])')
    zig=$zig_home/zig
    export CNID_ZIGBUILD=$venv/cargo-zigbuild CARGO_ZIGBUILD_ZIG_PATH=$zig
    export ZIG_GLOBAL_CACHE_DIR=$work/zig-cache ZIG_LOCAL_CACHE_DIR=$work/zig-cache
}

# The folder inside a platform's archive.
sdk_name() {
    echo "cnid-$version-$1"
}

# The name under which a platform's cnid-host ships.
host_name() {
    case $1 in
        windows-*) echo "cnid-host-${1#windows-}.exe" ;;
        *) echo cnid-host ;;
    esac
}

jni_library_name() {
    case $1 in
        windows-*) echo cnid_jni.dll ;;
        *) echo libcnid_jni.so ;;
    esac
}

archive_name() {
    case $1 in
        windows-*) echo "$(sdk_name "$1").zip" ;;
        *) echo "$(sdk_name "$1").tar.gz" ;;
    esac
}

# Usage: dll_exports PLATFORM DLL
dll_exports() {
    "${GNU_TARGET[$1]}-objdump" -p "$2" |
        sed -n '/^\[Ordinal\/Name Pointer\] Table/,/^$/s/^\t\[.*[] ] *\([^ ]*\)$/\1/p' | LC_ALL=C sort
}
