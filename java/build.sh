#!/usr/bin/env bash
# Builds the binding for the tests: its classes, with a debug build of its native library among them.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD target=${CARGO_TARGET_DIR:-target}
source scripts/java/tools.sh

need_java pkg-config libpcsclite-dev
cargo build --locked --workspace --lib --bin cnid-host
compile_binding desktop "$target/java/classes"
cp "$target"/debug/{libcnid_jni.so,cnid-host} "$target/java/classes"
