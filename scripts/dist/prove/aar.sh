# shellcheck shell=bash disable=SC2154 # prove.sh sets the variables.
# What can be shown of the AAR with no Android.
# shellcheck source=scripts/dist/android.sh
source "$here/android.sh"

aar=$scratch/aar

aar_has_its_parts() {
    unzip -q "$java_package.aar" -d "$aar"
    cd "$aar" || return
    ls R.txt proguard.txt META-INF/licenses/cnid/android/{crates,llvm-libunwind}.txt
    [ "$(echo jni/*/*)" = "jni/arm64-v8a/libcnid_jni.so jni/armeabi-v7a/libcnid_jni.so" ]
    prints AArch64 readelf -h jni/arm64-v8a/libcnid_jni.so
    prints "Version5 EABI, soft-float ABI" readelf -h jni/armeabi-v7a/libcnid_jni.so
    aapt package -M AndroidManifest.xml -I /usr/share/android-framework-res/framework-res.apk -F "$scratch/aar.apk"
    prints "sdkVersion:'21'" aapt dump badging "$scratch/aar.apk"
}

# Usage: loads_on_api21 LIBRARY
loads_on_api21() {
    local imports
    # The loader leaves a weak import empty, and Rust then does without it.
    imports=$(readelf --dyn-syms -W "$1" | awk '$7 == "UND" && $5 == "GLOBAL" { print $8 }' | sort -u)
    grep -qx malloc <<<"$imports"
    is_empty "imports that are not in api21-imports.txt" \
        "$(comm -23 <(echo "$imports") <({ api21_names libc.so && api21_names libdl.so; } | sort))"
    is_empty "libraries that it needs" "$(readelf -dW "$1" | grep NEEDED | grep -Ev '\[lib(c|dl|m|log)\.so\]' || true)"
    is_empty "what Android 5 cannot load" "$(readelf -dlW "$1" | grep -E 'TEXTREL|\(RELR\)|RUNPATH| TLS ' || true)"
    is_empty "segments not aligned to 16 KiB" "$(readelf -lW "$1" | awk '$1 == "LOAD" && $NF != "0x4000"')"
    prints "(HASH)" readelf -dW "$1"
    prints "soname: [libcnid_jni.so]" readelf -dW "$1"
    prints JNI_OnLoad readelf --dyn-syms -W "$1"
}

# Usage: on_glibc COMMAND...
# The x86-64 build finds a stand-in under each of Android's names, and glibc through that.
on_glibc() {
    LD_PRELOAD=$aar/system/libc.so LD_LIBRARY_PATH=$aar/system:$work/built/android/x86_64 "$@"
}

# Usage: build_bionic_stand_in COMPILER OPTION...
build_bionic_stand_in() {
    local name
    mkdir -p "$aar/system"
    "$@" -Wall -Wextra -Werror -shared -fPIC "$here/prove/aar/bionic.c" -o "$aar/system/libc.so"
    for name in libdl libm liblog; do ln -sf libc.so "$aar/system/$name.so"; done
}

tests_pass_on_the_android_build() {
    build_bionic_stand_in gcc
    on_glibc run_tests "$aar/classes.jar:$scratch/java-tests" "$scratch/java-fixtures" -Dcnid.android=true
}

android_java() {
    on_glibc timeout 60 java "${JAVA_OPTIONS[@]}" -cp "$aar/classes.jar:$app" "$@"
}

android_build_survives_a_panic() {
    javac8 -cp "$aar/classes.jar" -d "$app" "$here/prove/aar/Panic.java"
    build_bionic_stand_in gcc -DSTOPPED_CLOCK
    prints "PANIC, then $PREVIOUS_NUMBER" android_java Panic
}

arm64_library_survives_a_panic() {
    need_arm64_jvm
    build_bionic_stand_in "${GNU_TARGET[linux-arm64]}-gcc" -DSTOPPED_CLOCK
    QEMU_SET_ENV="LD_PRELOAD=$aar/system/libc.so,LD_LIBRARY_PATH=$aar/system:$aar/jni/arm64-v8a" \
        prints "PANIC, then $PREVIOUS_NUMBER" timeout 120 "${jvm[@]}" -cp "$aar/classes.jar:$app" Panic
}

# Debian has no android.jar, so each line of the list becomes a class.
activity_compiles() {
    local name body
    while read -r name body; do
        printf 'package %s; public class %s %s\n' "${name%.*}" "${name##*.}" "$body" |
            install -D /dev/stdin "$aar/stand-ins/${name//.//}.java"
    done < <(grep -v '^#' "$here/prove/aar/android-classes.txt")
    javac8 -cp "$aar/classes.jar" -sourcepath "$aar/stand-ins" -d "$aar/stand-ins" "$root/java/examples/android/KioskActivity.java"
}

# The proofs of the jar have built the programs and the tests.
prove_aar() {
    local abi
    "$root/scripts/need.sh" aapt android-framework-res
    check "Android: the AAR has its parts, and a manifest for API 21" aar_has_its_parts
    for abi in armeabi-v7a arm64-v8a; do
        check "Android: $abi needs only API 21, and takes pages of 16 KiB" loads_on_api21 "$aar/jni/$abi/libcnid_jni.so"
    done
    check "Android: the activity compiles against stand-ins" activity_compiles
    check "Android: the tests pass with its classes and the x86-64 build, on glibc" tests_pass_on_the_android_build
    check "Android: that build reads through a serial port" \
        with_serial_reader prints "$PREVIOUS_NUMBER" android_java Kiosk "serial:$serial_link"
    check "Android: a panic in it is an exception, and the next read works" android_build_survives_a_panic
    check "Android: likewise in the AAR's arm64-v8a library, on glibc under qemu" arm64_library_survives_a_panic
}
