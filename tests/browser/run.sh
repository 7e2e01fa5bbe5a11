#!/usr/bin/env bash
# Usage: run.sh [TOOL]
# Drives `cnid-tool serve` in headless Chromium, on loopback. CHROMIUM may name the browser.
# With CNID_SCREENSHOTS naming a folder, it saves pictures of the page there.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)

if [ $# -eq 0 ]; then make -C "$root" lib; fi
CNID_TOOL=$(realpath "${1:-${CARGO_TARGET_DIR:-$root/target}/release/cnid-tool}")
[ -n "${CHROMIUM:-}" ] || "$root/scripts/need.sh" chromium gcc libc6-dev
[ -z "${CNID_SCREENSHOTS:-}" ] || "$root/scripts/need.sh" fonts-noto-cjk
CHROMIUM=${CHROMIUM:-$(command -v chromium)}
export CNID_TOOL CHROMIUM
"$root/tests/browser/tools.sh" >/dev/null
timeout 900 node --test --test-concurrency=1 --test-reporter=spec "$root"/tests/browser/*.test.js
