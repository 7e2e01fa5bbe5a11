#!/usr/bin/env bash
# Usage: run.sh LIBRARY_FOLDER
# Measures each speed target as a ratio, and fails if one is missed. Run it on an idle machine.
set -euo pipefail
cd "$(dirname "$0")"
library=$1
out=$library/../bench

../scripts/need.sh gcc libc6-dev python3 time
cargo build --quiet --release --locked --manifest-path rivals/Cargo.toml --target-dir "$out"
compile() {
    "${CC:-cc}" -O2 -std=gnu99 -D_GNU_SOURCE -Wall -Wextra -I../include -o "$out/$1" "$1.c" "${@:2}" \
        -L"$library" -lcnid -Wl,-rpath,"$library"
}
compile calls by_hand.c -L"$out/release" -lrivals -Wl,-rpath,"$out/release"
compile serial

grep -m1 'model name' /proc/cpuinfo || uname -m
missed=0
"$out/calls" || missed=1
"$out/serial" || missed=1
python3 check_file.py "$library/cnid-tool" || missed=1
exit $missed
