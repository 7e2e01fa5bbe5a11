#!/usr/bin/env bash
# Usage: check-memory.sh LIBRARY_FOLDER
# Runs the C and C++ tests under Valgrind and AddressSanitizer, and makes a release build panic.
set -euo pipefail
cd "$(dirname "$0")/.."
library=$1
out=$(dirname "$library")
scripts/need.sh valgrind
# The static library is the same code, and the other programs measure the allocator themselves.
tests='^(suite_shared_.|pcsc_shared_.|isolation_.|reload|parse_file|kiosk|kiosk_cpp|no_exceptions)$'
export CNID_TEST_JOBS=4
only_library=(--lib --no-default-features --features pcsc)

echo "== Valgrind"
valgrind='valgrind;--quiet;--fair-sched=yes;--error-exitcode=99;--leak-check=full'
CNID_TEST_LAUNCHER=$valgrind cpp-tests/run.sh "$library" "$out/cpp-tests" --tests-regex "$tests"

echo "== AddressSanitizer"
# The flags are unstable, and RUSTC_BOOTSTRAP lets the stable compiler take them. The C compiler
# brings the sanitizer's runtime.
host=$(rustc --print host-tuple)
RUSTC_BOOTSTRAP=1 RUSTFLAGS='-Zsanitizer=address -Zexternal-clangrt -Copt-level=1' \
    cargo build --quiet --locked "${only_library[@]}" --target "$host" --target-dir "$out/asan"
ln -sf libcnid.so "$out/asan/$host/debug/libcnid.so.1"
cp "$library/cnid-host" "$out/asan/$host/debug/"
CFLAGS=-fsanitize=address CXXFLAGS=-fsanitize=address \
    cpp-tests/run.sh "$out/asan/$host/debug" "$out/asan/cpp-tests" --tests-regex "${tests/reload/examples}"

echo "== A panic in a release build"
cargo rustc --quiet --locked --release "${only_library[@]}" --crate-type cdylib --target-dir "$out/panic" \
    -- --cfg cnid_panic_probe
probe=$out/panic/release
ln -sf libcnid.so "$probe/libcnid.so.1"
cc -Iinclude cpp-tests/process/panic.c -L"$probe" -lcnid -Wl,-rpath,"$probe" -o "$probe/panic"
printed=$("$probe/panic" 2>&1)
if [ -n "$printed" ]; then
    echo "The library printed: $printed" >&2
    exit 1
fi
echo "It came out as CNID_ERR_PANIC, and printed nothing."
