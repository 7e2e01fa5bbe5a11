#!/usr/bin/env bash
# rustc's linker for Android: LLVM's, from Zig. Build scripts write their arguments for a C compiler.
arguments=()
for argument in "$@"; do
    parts=("$argument")
    [[ $argument != -Wl,* ]] || IFS=, read -ra parts <<<"${argument#-Wl,}"
    arguments+=("${parts[@]}")
done
[ "${arguments[0]}" != -flavor ] || arguments=("${arguments[@]:2}")
exec "$CARGO_ZIGBUILD_ZIG_PATH" ld.lld "${arguments[@]}"
