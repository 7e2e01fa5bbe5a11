#!/usr/bin/env bash
# Usage: run.sh [TARGET...]
# Fuzzes each target, or all, under AddressSanitizer for FUZZ_SECONDS (300), or for FUZZ_RUNS runs.
# FUZZ_BUILD has options for cargo-fuzz, such as --sanitizer=none.
set -euo pipefail
cd "$(dirname "$0")/.."
out=${CARGO_TARGET_DIR:-$PWD/target}/fuzz
export PATH=$out/bin:$PATH

scripts/need.sh g++ python3 pkg-config libpcsclite-dev
cargo install --quiet --locked --root "$out" cargo-fuzz@0.13.1
python3 fuzz/seeds.py fuzz/corpus
python3 fuzz/table_seeds.py fuzz/corpus
if [ $# -eq 0 ]; then mapfile -t targets < <(cargo fuzz list); else targets=("$@"); fi

limit=-max_total_time=${FUZZ_SECONDS-300}
[ -z "${FUZZ_RUNS-}" ] || limit=-runs=$FUZZ_RUNS

read -ra build <<<"${FUZZ_BUILD-}"

for target in "${targets[@]}"; do
    # Long inputs would leave these two readers too few runs. The smallest .xls seed has 9 KiB.
    case $target in
        dump) size=(-max_len=1400) ;;
        table) size=(-max_len=10000) ;;
        *) size=() ;;
    esac
    # The sanitizer's flag is unstable, and this lets the stable compiler take it.
    if ! RUSTC_BOOTSTRAP=1 cargo fuzz run --target-dir "$out" "${build[@]}" "$target" -- \
        "$limit" -timeout=10 "${size[@]}" >"$out/$target.log" 2>&1; then
        tail -n 40 "$out/$target.log"
        exit 1
    fi
    echo "$target: $(grep '^Done' "$out/$target.log")"
done
