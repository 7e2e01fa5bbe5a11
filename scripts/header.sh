#!/usr/bin/env bash
# Updates every generated file: the header, the page of statuses and the C# and Java wrappers.
set -euo pipefail
cd "$(dirname "$0")/.."

out_dir=$(cargo check --lib --message-format=json-render-diagnostics |
    sed -n 's/.*"out_dir":"\([^"]*\/cnid-[0-9a-f]*\/out\)".*/\1/p')
cp "$out_dir/cnid.h" include/cnid.h
cp "$out_dir/statuses.md" docs/statuses.md
scripts/need.sh python3
python3 scripts/wrappers/generate.py
