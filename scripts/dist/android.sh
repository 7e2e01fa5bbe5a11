# shellcheck shell=bash disable=SC2154 # common.sh and need_zig set the variables.
# Compiles the JNI library for Android with no NDK, into $work/built/android.

# The last is only for the proofs, which can run it.
# shellcheck disable=SC2034 # build.sh uses it.
ANDROID_ABIS=(armeabi-v7a arm64-v8a x86_64)
declare -A ANDROID_TARGET=(
    [armeabi-v7a]=armv7-linux-androideabi
    [arm64-v8a]=aarch64-linux-android
    [x86_64]=x86_64-linux-android
)
# Zig has no headers for Android, and the unwinder needs so little that musl's will do.
declare -A ZIG_OPTIONS=(
    [armeabi-v7a]="-target arm-linux-musleabi -mcpu=generic+v7a+vfp3d16"
    [arm64-v8a]="-target aarch64-linux-musl -mcpu=generic+reserve_x18"
    [x86_64]="-target x86_64-linux-musl -mcpu=baseline"
)

# Usage: api21_names LIBRARY
api21_names() {
    awk -v library="$1:" '/^#/ { next } /^[^ ]/ { is_ours = $1 == library; $1 = "" } is_ours' \
        "$here/android/api21-imports.txt" | xargs -r -n 1
}

# Usage: android_cc ABI ARGUMENT...
android_cc() {
    local options
    read -ra options <<<"${ZIG_OPTIONS[$1]}"
    "$zig" cc "${options[@]}" -c -Os -g0 -fPIC -fno-stack-protector -fno-sanitize=all -w "${@:2}"
}

# Usage: build_android_stubs ABI FOLDER
# They have only the names of API 21, so that the use of a later one does not link.
build_android_stubs() {
    local library
    for library in libc libdl libm liblog; do
        api21_names "$library.so" | sed 's/.*/void &(void) {}/' >"$2/$library.c"
        android_cc "$1" -fno-builtin -fno-unwind-tables "$2/$library.c" -o "$2/$library.o"
        "$zig" ld.lld -shared -soname "$library.so" "$2/$library.o" -o "$2/$library.so"
    done
}

# Usage: build_android_unwinder ABI FOLDER
# Rust needs it to catch a panic.
build_android_unwinder() {
    local from=$zig_home/lib/libunwind file language
    for file in libunwind.cpp Unwind-EHABI.cpp UnwindLevel1{,-gcc-ext}.c UnwindRegisters{Restore,Save}.S; do
        language=(-fexceptions)
        [[ $file != *.cpp ]] || language=(-fno-exceptions -fno-rtti -nostdinc++)
        android_cc "$1" "${language[@]}" -funwind-tables -fvisibility=hidden -I"$from/include" \
            -include "$here/android/unwinder.h" -DNDEBUG -D_LIBUNWIND_{IS_NATIVE_ONLY,HAS_NO_THREADS,NO_HEAP} \
            -D_LIBUNWIND_{HIDE_SYMBOLS,USE_DLADDR=0} "$from/src/$file" -o "$2/unwind-${file%.*}.o"
    done
    rm -f "$2/libunwind.a"
    "$zig" ar rcs "$2/libunwind.a" "$2"/unwind-*.o
}

# Usage: compile_for_android ABI
compile_for_android() {
    local target=${ANDROID_TARGET[$1]} platform=android-$1 cargo_dir=$work/cargo-android
    configure "$platform" "$target" >"$work/$platform.toml"
    build_android_stubs "$1" "$work/link/$platform"
    build_android_unwinder "$1" "$work/link/$platform"
    unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS
    CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_STRIP=symbols \
        cargo rustc --release --locked --target "$target" --target-dir "$cargo_dir" \
        --config "$work/$platform.toml" "${BUILD_STD[@]}" --package cnid-jni -- -Clink-arg={--no-undefined,--error-limit=0}
    install -D -m 644 -t "$work/built/android/$1" "$cargo_dir/$target/release/libcnid_jni.so"
}
