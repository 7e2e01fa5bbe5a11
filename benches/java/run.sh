#!/usr/bin/env bash
# Usage: run.sh LIBRARY_FOLDER
# Measures the Java binding, whose native library is optimised as the jar's is.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD library=$1 out=$1/../bench/java
source scripts/java/tools.sh

need_java gcc libc6-dev
CARGO_PROFILE_RELEASE_LTO=false cargo build --quiet --release --locked --package cnid-jni --target-dir "$out"
compile_binding desktop "$out/classes"
javac8 -cp "$out/classes" -d "$out/classes" benches/java/Calls.java
"${CC:-cc}" -O2 -Wall -Wextra -shared -fPIC -Iinclude -I"$(jni_headers)"{,/linux} benches/java/in_c.c \
    -L"$library" -lcnid -Wl,-rpath,"$library" -o "$out/libin_c.so"
options=(-XX:+UseSerialGC "-Dcnid.library.path=$out/release" -cp "$out/classes")
missed=0
java "${options[@]}" Calls "$(realpath "$out/libin_c.so")" || missed=1
# With a fixed heap and no JIT compiler, any growth of the process is a leak.
java -Xint -Xms64m -Xmx64m -XX:+AlwaysPreTouch "${options[@]}" Calls || missed=1
exit $missed
