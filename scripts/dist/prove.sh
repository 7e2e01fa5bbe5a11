#!/usr/bin/env bash
# Usage: prove.sh [PLATFORM...]
# Uses the archives in dist/ as a vendor would, outside the checkout. With no platform named it
# proves them all, and the packages for C# and Java and `cargo install` too.
set -euo pipefail
cd "$(dirname "$0")/../.."
source scripts/dist/common.sh
source tests/install/check.sh
source tests/install/consumers.sh
source scripts/dist/prove/contents.sh
source scripts/dist/prove/examples.sh
source scripts/dist/prove/serial.sh
source scripts/dist/prove/serve.sh
source scripts/dist/prove/linux.sh
source scripts/dist/prove/wine.sh
source scripts/dist/prove/pe.sh
source scripts/dist/prove/msvc.sh
source scripts/dist/prove/isolation.sh
source scripts/dist/prove/windows.sh
source scripts/dist/prove/nuget.sh
source scripts/dist/prove/jar.sh
source scripts/dist/prove/aar.sh
trap 'stop_wine; rm -rf "$scratch"' EXIT

# This installs the last commit. To save minutes it starts from a copy of the release build's
# dependencies, without cnid's own files, which cargo would take for that commit's.
cargo_install_works() {
    local seed=$scratch/cargo-target/release
    mkdir -p "$seed"
    if [ -d "$cargo_target/release/deps" ]; then cp -a "$cargo_target"/release/{.fingerprint,build,deps} "$seed"; fi
    rm -rf "$seed"/{.fingerprint,build,deps}/{cnid,libcnid}*
    CARGO_TERM_COLOR=never prints "Compiling cnid v$version" \
        cargo install --locked --git "file://$root" cnid --root "$scratch/cargo" --target-dir "$scratch/cargo-target"
    prints "$PREVIOUS_NUMBER" "$scratch/cargo/bin/cnid-tool" read sim:foreign-2023
    build_unruly_sdtapi "$scratch/vendor" gcc
    tool_reports_a_crash "$scratch/vendor/libsdtapi.so" "$scratch/cargo/bin/cnid-tool"
}

choose_platforms "$@"
[ -f "$dist/SHA256SUMS" ] || fail "there are no archives; run 'make dist' first"
need_for_platforms binutils cmake curl make pkg-config procps unzip
need_zig
unset LD_LIBRARY_PATH MAKEFLAGS

# The test readers open this with fopen, so its path is ASCII.
export FAKE_SDTAPI_CARD=$scratch/card.bin
cp examples-c/specimens/foreign-2023.bin "$FAKE_SDTAPI_CARD"
cd "$scratch"

for platform in "${platforms[@]}"; do
    gnu=${GNU_TARGET[$platform]}
    sdk="$scratch/开发包 SDK/$(sdk_name "$platform")"
    programs="$scratch/自助机 kiosk/$platform"
    prove_contents
    "prove_${platform%%-*}"
done
if [ $# -eq 0 ]; then
    prove_nuget
    prove_jar
    prove_aar
    check "cargo install --git gives a working tool, with its host" cargo_install_works
fi
report dist
