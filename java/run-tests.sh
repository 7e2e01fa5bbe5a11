#!/usr/bin/env bash
# Tests the Java binding under -Xcheck:jni.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
out=$target/java
source scripts/java/tools.sh
source tests/install/check.sh

need_java gcc libc6-dev python3 junit4 libgoogle-gson-java
java/build.sh
build_java_fixtures "$scratch/fixtures"
compile_binding android "$out/android"
compile_tests "$out/classes" "$out/tests"

# Prints what the classes in the folder $1 use of Java's own.
java_members() {
    javap -p -v "$1"/cnid/*.class |
        sed -nE 's/^ *#[0-9]+ = (Class|Methodref|InterfaceMethodref|Fieldref) .*\/\/ +"?\[*L?(java[^:;"]*)(."<init>")?.*/\2/p' |
        sed 's/\.$//' | LC_ALL=C sort -u
}

# Usage: uses_only_android5 FOLDER
uses_only_android5() {
    is_empty "names that are not in java/tests/android5.txt; add those that API 21 has" \
        "$(LC_ALL=C comm -23 <(java_members "$1") <(awk '!/^#/ { print $1; for (i = 2; i <= NF; i++) print $1 "." $i }' \
            java/tests/android5.txt | LC_ALL=C sort -u))"
}

run_program() {
    timeout --signal=KILL 60 java -Xcheck:jni -Dcnid.library.path="$out/classes" -cp "$out/classes:$out/tests" "$1"
}

check "the generated files are current" python3 scripts/wrappers/generate.py --check
check "the classes for Android use only what Android 5 has" uses_only_android5 "$out/android"
check "that check refuses the desktop's loader" exits 1 java/nio/file/Files uses_only_android5 "$out/classes"
check "the tests" prints "OK (" run_tests "$out/classes:$out/tests" "$scratch/fixtures" -Dcnid.library.path="$out/classes"
check "the kiosk shows a card" prints PAK320180010103 run_program Kiosk
check "a listener may exit while a shutdown hook closes its watcher" exits 7 closed run_program cnid.ExitsInListener
report Java
