# shellcheck shell=bash disable=SC2154 # The script that sources this file sets `root`.
# The Java compiler, for the tests, the benchmarks and the packages.

JUNIT=/usr/share/java/junit4.jar:/usr/share/java/hamcrest.jar:/usr/share/java/gson.jar

need_java() {
    command -v javac >/dev/null || "$root/scripts/need.sh" default-jdk-headless
    [ $# -eq 0 ] || "$root/scripts/need.sh" "$@"
}

jni_headers() {
    echo "$(dirname "$(realpath "$(command -v javac)")")/../include"
}

# Compiles for Java 8, with no warning allowed. Later JDKs warn of that release itself.
javac8() {
    javac -J-XX:TieredStopAtLevel=1 --release 8 -encoding UTF-8 -Xlint:all,-options,-path -Werror "$@"
}

# Usage: compile_binding desktop|android FOLDER
# The two differ only in how they load the native library.
compile_binding() {
    rm -rf "$2"
    mkdir -p "$2"
    javac8 -g -Xdoclint:all/protected,-missing -d "$2" "$root"/java/{src,generated,"$1"}/cnid/*.java
}

# Usage: compile_tests CLASSES FOLDER
compile_tests() {
    rm -rf "$2"
    mkdir -p "$2"
    javac8 -cp "$1:$JUNIT" -d "$2" "$root"/java/{tests/cnid,examples}/*.java
}

# Usage: run_tests CLASS_PATH FIXTURES JAVA_OPTION...
# -Xcheck:jni only prints most of what it finds.
run_tests() {
    local output status=0
    output=$(cd "$root" && timeout 600 java -Xcheck:jni -cp "$1:$JUNIT" -Dcnid.fixtures="$2" "${@:3}" \
        org.junit.runner.JUnitCore cnid.AllTests 2>&1) || status=$?
    grep -v '^\sat \(org.junit\|java.base\)' <<<"$output"
    [ "$status" -eq 0 ] && ! grep -qi 'warning' <<<"$output"
}

# Writes into the folder $1 the stand-ins for vendors' libraries that the tests load.
build_java_fixtures() {
    local fakes=$root/cpp-tests/fakes
    mkdir -p "$1"
    "${CC:-gcc}" -shared -fPIC -o "$1/libunpack.so" "$fakes/unpack.c"
    "${CC:-gcc}" -shared -fPIC -DUNRULY_UNPACK -o "$1/libunruly_unpack.so" "$fakes/unruly.c"
}
