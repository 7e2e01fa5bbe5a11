# shellcheck shell=bash disable=SC2154 # need_rust and need_zig set the other variables.
# Gathers the licence of everything linked in, from the very copies that the build used.
# shellcheck source=scripts/dist/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# Usage: gather_licences PLATFORM FOLDER [CRATE]
# PLATFORM may also be `android`.
gather_licences() {
    local platform=$1 to=$2
    mkdir -p "$to"
    cp "$root"/packaging/notices/*.txt "$to"
    cargo metadata --locked --format-version 1 --manifest-path "$root/${3:-.}/Cargo.toml" \
        --filter-platform "${RUST_TARGET[$platform]:-aarch64-linux-android}" |
        PYTHONUTF8=1 "$python" "$here/crate_licences.py" >"$to/crates.txt"
    case $rust_licence in
        *.html) cp "$rust_licence" "$to/rust-library.html" ;;
        *) cp "$rust_licence" "$to/rust-library.txt" ;;
    esac
    # Other notices, serialport's among them, only name these.
    cp /usr/share/common-licenses/Apache-2.0 "$to/Apache-2.0.txt"
    cp /usr/share/common-licenses/MPL-2.0 "$to/MPL-2.0.txt"
    case $platform in
        windows-*)
            cp /usr/share/doc/mingw-w64-common/copyright "$to/mingw-w64.txt"
            cp /usr/share/doc/gcc-mingw-w64-base/copyright "$to/gcc-runtime.txt"
            cp /usr/share/common-licenses/GPL-3 "$to/GPL-3.0.txt"
            ;;
        linux-* | android) cp "$zig_home/lib/libunwind/LICENSE.TXT" "$to/llvm-libunwind.txt" ;;&
        linux-*)
            cp "$zig_home/LICENSE" "$to/zig.txt"
            cp "$zig_home/lib/libc/glibc/LICENSES" "$to/glibc.txt"
            cp /usr/share/common-licenses/LGPL-2.1 "$to/LGPL-2.1.txt"
            ;;
    esac
}
