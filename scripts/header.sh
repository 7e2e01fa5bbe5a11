#!/usr/bin/env bash
# Copies the header that build.rs generates to include/cnid.h.
set -euo pipefail
cd "$(dirname "$0")/.."

out_dir=$(cargo check --lib --message-format=json-render-diagnostics |
    sed -n 's/.*"out_dir":"\([^"]*\/cnid-[0-9a-f]*\/out\)".*/\1/p')
cp "$out_dir/cnid.h" include/cnid.h
