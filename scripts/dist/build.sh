#!/usr/bin/env bash
# Usage: build.sh [PLATFORM...]
# Builds the SDK archives and SHA256SUMS into dist/, on Debian 12 for x86-64. With no platform
# named it builds them all, and the NuGet package, the jar and the AAR too.
set -euo pipefail
# shellcheck source=scripts/dist/compile.sh
source "$(dirname "$0")/compile.sh"
# shellcheck source=scripts/dist/package.sh
source "$here/package.sh"
# shellcheck source=scripts/dist/nuget.sh
source "$here/nuget.sh"
# shellcheck source=scripts/dist/android.sh
source "$here/android.sh"
# shellcheck source=scripts/dist/java.sh
source "$here/java.sh"

build_for_windows() {
    local platform chosen=()
    [[ ${platforms[*]} == *windows* ]] || return 0
    for platform in windows-x86 windows-x64; do
        if [[ ${platforms[*]} == *"$platform"* ]]; then
            compile "$platform" full
            compile_for_msvc "$platform"
            chosen+=("$platform")
        else
            compile "$platform" host
        fi
    done
    for platform in "${chosen[@]}"; do package "$platform"; done
}

build_for_linux() {
    local platform
    for platform in "${platforms[@]}"; do
        [[ $platform == linux-* ]] || continue
        compile "$platform" full
        compile "$platform" no-pcsc
        package "$platform"
    done
}

build_for_android() {
    local abi
    [ $# -eq 0 ] || return 0
    for abi in "${ANDROID_ABIS[@]}"; do compile_for_android "$abi"; done
}

choose_platforms "$@"
cd "$root"
mkdir -p "$work" "$dist"
# An archive left from an earlier build must not pass for this one's.
rm -f "$dist/SHA256SUMS" "$nupkg" "${JAVA_PACKAGES[@]}"
for platform in "${platforms[@]}"; do rm -f "$dist/$(archive_name "$platform")"; done
need_for_platforms gcc libc6-dev zip
need_zig
need_rust

# Much of each build keeps only one core busy, so three run at once. Nothing flows through the pipe:
# unlike background jobs, its parts stop on Ctrl-C and fail this script.
build_for_windows >&2 | build_for_linux >&2 | build_for_android "$@" >&2
if [ $# -eq 0 ]; then pack_nuget >&2 | pack_java >&2; fi

cd "$dist"
shopt -s nullglob
sha256sum "cnid-$version"*.{tar.gz,zip,jar,pom,aar} "Cnid.$version".*pkg | tee SHA256SUMS
