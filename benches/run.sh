#!/usr/bin/env bash
# Usage: run.sh LIBRARY_FOLDER
# Measures each speed target as a ratio, and fails if one is missed. Run it on an idle machine.
set -euo pipefail
cd "$(dirname "$0")"
library=$1
out=$library/../bench

../scripts/need.sh gcc git libc6-dev python3 time
cargo build --quiet --release --locked --manifest-path rivals/Cargo.toml --target-dir "$out"
compile() {
    "${CC:-cc}" -O2 -std=gnu99 -D_GNU_SOURCE -Wall -Wextra -I../include -o "$out/$1" "$1.c" "${@:2}" \
        -L"$library" -lcnid -Wl,-rpath,"$library"
}
compile calls by_hand.c -ldl -L"$out/release" -lrivals -Wl,-rpath,"$out/release"
compile serial
../cpp-tests/run.sh "$library" "$library/../cpp-tests" --tests-regex '^kiosk$' >/dev/null

# The library and the tool of release 1.0, to measure beside.
if [ ! -f "$out/1.0/target/release/libcnid.so" ]; then
    mkdir -p "$out/1.0"
    git -C .. archive 5957d9a | tar -x -C "$out/1.0"
    cargo build --quiet --release --locked \
        --manifest-path "$out/1.0/Cargo.toml" --target-dir "$out/1.0/target"
fi

grep -m1 'model name' /proc/cpuinfo || uname -m
missed=0
"$out/calls" "$out/1.0/target/release/libcnid.so" || missed=1
java/run.sh "$library" || missed=1
"$out/serial" || missed=1
../cpp-tests/pcsc/isolate.sh "$library/../cpp-tests/bench_links" || missed=1
"$library/../cpp-tests/bench_isolation" || missed=1
python3 check_file.py "$library/cnid-tool" "$out/1.0/target/release/cnid-tool" || missed=1
python3 dump.py "$library/cnid-tool" || missed=1
python3 serve.py "$library/cnid-tool" || missed=1
exit $missed
