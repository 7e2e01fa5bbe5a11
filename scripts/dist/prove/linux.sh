# shellcheck shell=bash disable=SC2154 # prove.sh sets `platform`, `sdk` and the rest.
# Proves a Linux archive: natively on x86-64, under qemu on ARM64.

# Usage: need_only_old_glibc FILE...
need_only_old_glibc() {
    local allowed own file newest
    for file in "$@"; do
        allowed='lib(c|dl|m|rt|pthread|util)\.so|ld-linux' own='^$'
        [[ $variant == no-pcsc || $file == */cnid-host ]] || allowed+='|libpcsclite\.so\.1' own='^(SCard|g_rgSCard)'
        is_empty "$file needs" "$(readelf -dW "$file" | grep -E 'NEEDED|RPATH|RUNPATH' | grep -Ev "\[($allowed)" || true)"
        newest=$({ readelf -VW "$file" | grep -oP 'Name: GLIBC_\K\S+' && echo "$GLIBC"; } | sort -V | tail -n 1)
        [ "$newest" = "$GLIBC" ] || fail "$file needs glibc $newest"
        # A function that the old glibc lacks would be left with no version at all.
        is_empty "$file has unversioned imports" "$(readelf --dyn-syms -W "$file" |
            awk -v own="$own" '$7 == "UND" && $5 == "GLOBAL" && $8 !~ /@GLIBC_/ && $8 !~ own { print $8 }')"
    done
}

is_a_proper_shared_library() {
    local library=$prefix/lib/libcnid.so.1
    prints "soname: [libcnid.so.1]" readelf -d "$library"
    "$gnu-nm" -D --defined-only --format=just-symbols "$library" | are_the_headers_functions
    # ARM64 servers often have 64 KiB pages.
    [ "$platform" != linux-arm64 ] ||
        is_empty "segments not aligned to 64 KiB" "$(readelf -lW "$library" | awk '$1 == "LOAD" && $NF != "0x10000"')"
}

build_linux_examples() {
    local name link=(-I"$prefix/include" -L"$prefix/lib" -lcnid "-Wl,-rpath,$prefix/lib")
    mkdir -p "$bin"
    "$gnu-gcc" -shared -fPIC "$root/cpp-tests/fakes/sdtapi.c" -o "$bin/libsdtapi.so"
    for name in "${C_EXAMPLES[@]}"; do
        "$gnu-gcc" "${C_FLAGS[@]}" "$sdk/examples-c/$name.c" "${link[@]}" -o "$bin/$name"
    done
    "$gnu-gcc" "${C_FLAGS[@]}" "$sdk/examples-c/keep_vendor_sdk.c" "${link[@]}" \
        -L"$bin" -lsdtapi "-Wl,-rpath,$bin" -o "$bin/keep_vendor_sdk"
}

linux_consumers_run() {
    local folder kind
    build_with_cmake "$prefix" "$bin/cmake" -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER="$gnu-gcc"
    build_with_pkg_config "$prefix/lib" "$bin/pkg-config" "$gnu-gcc" "-Wl,-rpath,$prefix/lib"
    for folder in cmake pkg-config; do
        for kind in shared static; do prints "$PREVIOUS_NUMBER" run "$bin/$folder/$kind"; done
    done
}

isolates_a_library() {
    local library=$bin/unruly/libsdtapi.so host=$prefix/bin/cnid-host
    build_unruly_sdtapi "$bin/unruly" "$gnu-gcc"
    if [ ${#emulator[@]} -gt 0 ]; then
        # The kernel cannot start an ARM64 program, so a script does.
        mv "$host" "$host.arm64"
        # shellcheck disable=SC2016 # The script expands these.
        printf '#!/bin/sh\nexec %s "$0.arm64" "$@"\n' "$(command -v "${emulator[0]}")" | install /dev/stdin "$host"
    fi
    outlives_a_crash "$library" "?isolate=yes" run "$bin/cmake/shared"
    tool_reports_a_crash "$library" run "$prefix/bin/cnid-tool"
}

links_statically_against_old_glibc() {
    "$zig" cc -target "$gnu.$GLIBC" -O2 -I"$prefix/include" "$consumer/main.c" "$prefix/lib/libcnid.a" \
        -lunwind -o "$bin/old-glibc"
    prints "$PREVIOUS_NUMBER" run "$bin/old-glibc"
}

# The socket is one that does not exist, so no real service is contacted.
lacks_pcsc_service() {
    PCSCLITE_CSOCK_NAME=$scratch/no-pcscd exits 2 CNID_ERR_NO_SERVICE run "$prefix/bin/cnid-tool" --json read pcsc: --timeout 0
}

csharp_example_runs() {
    mcs -codepage:utf8 -out:"$bin/Kiosk.exe" "$sdk"/csharp/{Cnid,Kiosk}.cs
    LD_LIBRARY_PATH=$prefix/lib prints "$RESIDENT_NAME" run mono "$bin/Kiosk.exe" sim:resident
}

# Usage: prove_linux_build VARIANT PREFIX
prove_linux_build() {
    local variant=$1 prefix=$2 label="$platform $1" bin="$programs/$1"
    check "$label: needs only glibc $GLIBC" need_only_old_glibc "$prefix/lib/libcnid.so.1" "$prefix"/bin/cnid-{tool,host}
    check "$label: exports the header's functions as libcnid.so.1" is_a_proper_shared_library
    check "$label: the library is at most 2.25 MiB" is_small "$prefix/lib/libcnid.so.1"
    check "$label: has the udev rules" cmp "$root/packaging/70-cnid.rules" "$prefix/lib/udev/rules.d/70-cnid.rules"
    check "$label: the examples build" build_linux_examples
    prove_examples "$label" "$prefix/bin/cnid-tool"
    check "$label: the C++ kiosk reads a card" cpp_example_runs "$prefix" -pthread "-Wl,-rpath,$prefix/lib"
    check "$label: the vector kernel agrees with the plain sum" \
        kernel_agrees "$prefix" -pthread "-Wl,-rpath,$prefix/lib"
    check "$label: reads through sdtapi" reads_card "sdk:$bin/libsdtapi.so"
    check "$label: CMake and pkg-config link shared and static" linux_consumers_run
    check "$label: a program and the tool outlive a crash in cnid-host" isolates_a_library
    if [ "$platform" = linux-x86_64 ]; then
        check "$label: the C# kiosk reads a card on Mono" csharp_example_runs
        # qemu 7.2 lacks the TCGETS2 ioctl, without which no port opens.
        check "$label: reads through a serial port" with_serial_reader reads_card "serial:$serial_link"
    fi
    if [ "$variant" = no-pcsc ]; then
        check "$label: says that PC/SC is left out" exits 1 CNID_ERR_UNSUPPORTED run "$bin/kiosk" pcsc:
        check "$label: libcnid.a links against glibc $GLIBC" links_statically_against_old_glibc
    else
        check "$label: libpcsclite answers that there is no service" lacks_pcsc_service
    fi
}

# shellcheck disable=SC2034,SC2317 # examples.sh uses these.
prove_linux() {
    local exe='' emulator=()
    if [ "$platform" = linux-arm64 ]; then
        "$root/scripts/need.sh" qemu-user
        emulator=(qemu-aarch64)
    else
        "$root/scripts/need.sh" mono-mcs mono-runtime
    fi
    run() { timeout 60 "${emulator[@]}" "$@"; }
    path_for() { echo "$1"; }
    prove_linux_build full "$sdk"
    prove_linux_build no-pcsc "$sdk/no-pcsc"
}
