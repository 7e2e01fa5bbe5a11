#!/usr/bin/env bash
# Usage: run.sh LIBRARY_FOLDER BUILD_FOLDER [CTEST_OPTION...]
# Builds the C and C++ tests against the libraries in LIBRARY_FOLDER, and runs them.
# CNID_TEST_LAUNCHER, a list joined by semicolons, is a command to run them under.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

"$here/../scripts/need.sh" g++ cmake pkg-config libgtest-dev nlohmann-json3-dev libpcsclite-dev \
    pcscd vsmartcard-vpcd iproute2 util-linux mount

cmake -S "$here" -B "$2" -DCNID_LIB_DIR="$1" -DCNID_TEST_LAUNCHER="${CNID_TEST_LAUNCHER-}" \
    -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF --log-level=WARNING
cmake --build "$2" --parallel "$(nproc)"
cd "$2"
# The tests mostly wait, so more of them run at once than there are cores.
ctest --parallel "${CNID_TEST_JOBS-8}" --output-on-failure --no-tests=error --timeout 900 "${@:3}"
