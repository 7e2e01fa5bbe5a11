# shellcheck shell=bash disable=SC2154 # prove.sh sets `platform`, `sdk` and the rest.
# Proves a Windows archive under Wine.

# Usage: build_dll OUTPUT GCC_ARGUMENT...
build_dll() {
    mkdir -p "$(dirname "$1")"
    "$gnu-gcc" -shared -Wall -Wextra -Werror -static-libgcc -Wl,--kill-at -o "$@"
}

build_windows_examples() {
    local name link=(-I"$sdk/include" -L"$sdk/lib" -lcnid)
    build_dll "$bin/sdtapi.dll" "$root/cpp-tests/fakes/sdtapi.c"
    cp "$sdk/bin/cnid.dll" "$bin"
    for name in "${C_EXAMPLES[@]}"; do
        "$gnu-gcc" "${C_FLAGS[@]}" "$sdk/examples-c/$name.c" "${link[@]}" -o "$bin/$name.exe"
    done
    "$gnu-gcc" "${C_FLAGS[@]}" "$sdk/examples-c/keep_vendor_sdk.c" "${link[@]}" \
        "$bin/sdtapi.dll" -Wl,--enable-stdcall-fixup -o "$bin/keep_vendor_sdk.exe"
}

windows_consumers_run() {
    local folder
    build_with_cmake "$sdk" "$bin/cmake" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER="$gnu-gcc"
    build_with_pkg_config "$sdk/lib" "$bin/pkg-config" "$gnu-gcc"
    for folder in "$bin/cmake" "$bin/pkg-config"; do
        prints "$PREVIOUS_NUMBER" run "$folder/static.exe"
        cp "$sdk/bin/cnid.dll" "$folder"
        prints "$PREVIOUS_NUMBER" run "$folder/shared.exe"
    done
}

# Usage: build_test NAME SOURCE...
build_test() {
    "$gnu-gcc" "${C_FLAGS[@]}" -std=c11 -static-libgcc -I"$sdk/include" -I"$root/tests/usb" "${@:2}" -L"$sdk/lib" -lcnid -o "$bin/$1.exe"
}

# Usage: survives_a_panic PROGRAM
# All of the output is compared, because the library must add nothing to it.
survives_a_panic() {
    run "$1" >"$scratch/printed" 2>&1 || fail "$1 ended with status $?: $(cat "$scratch/printed")"
    printf %s "$PREVIOUS_NUMBER" | diff - "$scratch/printed"
}

dll_survives_a_panic() {
    build_test panic "$here/prove/panic.c"
    survives_a_panic "$bin/panic.exe"
}

# Usage: reads_through_port PORT [OPTIONS]
reads_through_port() {
    is_test_port "$1" && reads_card "serial:$1${2:-}"
}

keeps_the_reader_powered() {
    is_test_port COM1 && build_test serial_lines "$here/prove/serial_lines.c" &&
        prints "stayed raised" run "$bin/serial_lines.exe"
}

reads_through_winscard() {
    local bin=$bin/pcsc
    build_dll "$bin/winscard.dll" "$here/prove/winscard.c"
    cp "$bin"/../{kiosk.exe,cnid.dll} "$bin"
    reads_card pcsc:
    reads_card pcsc:读卡器
}

reads_through_hid() {
    build_test hid_reads "$here"/prove/hid_{reads,system}.c
    prints "the contract holds" run "$bin/hid_reads.exe"
}

# Usage: finds_dependencies_safely [unpatched]
finds_dependencies_safely() {
    local examples=$bin bin=$bin/search$1 address
    local vendor="$bin/厂商 SDK" current=$bin/current
    build_dll "$vendor/dependency.dll" "$here/prove/dependency.c"
    build_dll "$vendor/sdtapi.dll" "$root/cpp-tests/fakes/sdtapi.c" "$here/prove/dependent.c" "$vendor/dependency.dll"
    cp "$examples"/{kiosk.exe,cnid.dll} "$bin"
    if [ "$1" = unpatched ]; then
        # Hides the function by which cnid knows that Windows 7 has KB2533623.
        grep -q AddDllDirectory "$bin/cnid.dll"
        LC_ALL=C sed -i 's/AddDllDirectory/NotInThisSystem/' "$bin/cnid.dll"
    fi
    address=sdk:$(path_for "$vendor/sdtapi.dll")
    mkdir "$current"
    cd "$current" || return
    reads_card "$address"

    mv "$vendor/dependency.dll" "$current"
    exits 1 CNID_ERR_LIBRARY run "$bin/kiosk.exe" "$address"
    # The control: an ordinary load does take it from the current folder.
    cp "$examples"/{keep_vendor_sdk.exe,cnid.dll} "$vendor"
    prints "$PREVIOUS_NUMBER" run "$vendor/keep_vendor_sdk.exe"
}

# shellcheck disable=SC2034,SC2317 # examples.sh uses these.
prove_windows() {
    local exe=.exe bin=$programs
    "$root/scripts/need.sh" wine wine64 wine32:i386
    run() { timeout 60 wine "$@"; }
    path_for() { windows_path "$1"; }

    prove_pe_files
    check "$platform: Wine starts" start_wine
    check "$platform: the examples build" build_windows_examples
    prove_examples "$platform" "$sdk/bin/cnid-tool.exe"
    check "$platform: the C++ kiosk reads a card" cpp_example_runs "$sdk"
    check "$platform: the vector kernel agrees with the plain sum" \
        kernel_agrees "$sdk"
    check "$platform: CMake and pkg-config link shared and static" windows_consumers_run
    check "$platform: a panic in the DLL comes out as a status, and prints nothing" dll_survives_a_panic
    check "$platform: Windows reads the version of the DLL and of each program" have_versions "$sdk"/bin/*
    check "$platform: reads through a stdcall sdtapi.dll beside the program" reads_card sdk:sdtapi.dll
    check "$platform: its dependency comes from beside it, never the current folder" finds_dependencies_safely ""
    check "$platform: likewise on an unpatched Windows 7" finds_dependencies_safely unpatched
    check "$platform: reads through COM1" with_serial_reader reads_through_port COM1
    check "$platform: reads through COM12, finding the baud rate" with_serial_reader reads_through_port COM12 "?baud=auto"
    check "$platform: DTR and RTS stay raised while it does so" with_serial_reader keeps_the_reader_powered
    check "$platform: reads through a test winscard.dll, whose reader has a GBK name" reads_through_winscard
    check "$platform: reads, cancels and reconnects through a stand-in HID system" reads_through_hid
    check "$platform: usb: says to use sdk:" exits 1 "sdk:" run "$bin/kiosk.exe" usb:
    prove_msvc
    prove_isolation
}
