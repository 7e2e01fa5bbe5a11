#!/usr/bin/env bash
# rustc's linker for old glibc. cargo-zigbuild rewrites the gcc arguments that Zig does not take.
exec "$CNID_ZIGBUILD" zig cc -- "$@"
