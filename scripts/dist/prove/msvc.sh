# shellcheck shell=bash disable=SC2154 # prove.sh and prove_windows set the variables.
# Proves the libraries for MSVC. LLVM's compiler and linker stand in for Microsoft's, in the modes
# that take the same options, and import libraries made here stand in for the Windows SDK's.

# Usage: import_library DLL FILE
# Standard input has the functions' names, on x86 with the @ of stdcall.
import_library() {
    local machine=i386:x86-64
    [ "$platform" = windows-x64 ] || machine=i386
    { echo "LIBRARY $1" && echo EXPORTS && cat; } >"$2.def"
    "$zig" dlltool -k -m "$machine" -d "$2.def" -l "$2"
}

# MinGW knows which DLL has which function, but its libraries fail /SAFESEH.
write_windows_libraries() {
    local name wanted prefix=__imp_
    [ "$platform" = windows-x64 ] || prefix=__imp__
    for name in kernel32 advapi32 cfgmgr32 dbghelp ntdll setupapi userenv winscard ws2_32; do
        # ntdll.dll also has C's functions, which a program must get from its own runtime.
        if [ "$name" = ntdll ]; then wanted='Nt|Rtl'; else wanted=.; fi
        "$gnu-nm" "$("$gnu-gcc" -print-file-name="lib$name.a")" |
            sed -nE "s/.* I $prefix(($wanted).*)/\1/p" | sort -u | import_library "$name.dll" "$name.lib"
    done
}

write_c_runtime() {
    local throw=_CxxThrowException helpers=(__chkstk)
    [ "$platform" = windows-x64 ] || throw+=@8 helpers=(_chkstk _alldiv _allrem _aulldiv _aullrem)
    printf '%s\n' "$throw" __CxxFrameHandler3 memcmp memcpy memmove memset | import_library vcruntime140.dll vcruntime.lib
    printf '%s\n' __getmainargs _initterm atexit exit printf strlen wcslen | import_library msvcrt.dll c.lib
    printf '%s\n' "${helpers[@]}" | import_library ntdll.dll helpers.lib
    ./clang-cl /c /W4 /WX -- "$here/prove/msvc/runtime.c"
}

# Usage: write_command NAME WORD...
write_command() {
    local words=("${@:2}")
    printf '#!/usr/bin/env bash\nexec %s "$@"\n' "${words[*]@Q}" >"$1"
    chmod +x "$1"
}

# The options are those that MinGW's libraries fail.
make_msvc_stand_ins() {
    local target=x86_64-windows-msvc options=(/machine:x64)
    [ "$platform" = windows-x64 ] || target=i686-windows-msvc options=(/machine:x86 /safeseh)
    mkdir -p "$msvc"
    cd "$msvc" || return
    write_command clang-cl "$zig" clang --driver-mode=cl --target="$target" /X /Zl /GS- /clang:-ffreestanding \
        -imsvc "$zig_home/lib/include" -imsvc "$here/prove/msvc"
    write_command lld-link "$zig" lld-link "${options[@]}" /opt:ref /wx /manifest:no /subsystem:console,6.01 \
        /libpath:"$msvc" runtime.obj vcruntime.lib c.lib helpers.lib
    write_windows_libraries
    write_c_runtime
}

msvc_consumers_run() {
    build_with_cmake "$sdk" "$bin" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER="$msvc/clang-cl" \
        -DCMAKE_LINKER="$msvc/lld-link" -DCMAKE_RC_COMPILER="$gnu-windres" -DCMAKE_C_COMPILER_WORKS=ON \
        -DCMAKE_BUILD_TYPE=Release -DCMAKE_C_FLAGS='/W4 /WX' -DCMAKE_C_STANDARD_LIBRARIES=kernel32.lib \
        -DCMAKE_EXE_LINKER_FLAGS=/MANIFEST:NO
    prints "cnid $version read $PREVIOUS_NUMBER" run "$bin/static.exe"
    cp "$sdk/bin/cnid.dll" "$bin"
    prints "cnid $version read $PREVIOUS_NUMBER" run "$bin/shared.exe"
    rm "$bin/cnid.dll"
}

# An object for /MD or /MT names its runtime, and one for /MD calls C's functions through __imp_.
suits_either_c_runtime() {
    local names
    names=$(grep -aoE '[!-~]{6,}' "$sdk/lib/cnid-static.lib")
    grep -q '__imp_.*SCardTransmit' <<<"$names"
    is_empty "signs of one runtime" "$(grep -iE '/(DEFAULTLIB|FAILIFMISMATCH):|__imp_+(atexit|mem|strlen|wcslen|Cxx)' <<<"$names" || true)"
}

# The C runtime's own imports are the stand-in's choice, and not cnid's.
static_program_loads_on_windows7() {
    loads_on_windows7 "$bin/static.exe" '^(vcruntime140|msvcrt)\.dll |^ntdll\.dll _'
}

static_program_reads_through_readers() {
    cp "$programs"/{sdtapi.dll,pcsc/winscard.dll} "$bin"
    prints "$PREVIOUS_NUMBER" run "$bin/static.exe" pcsc:
    prints "$PREVIOUS_NUMBER" run "$bin/static.exe" sdk:sdtapi.dll
    is_test_port COM1
    with_serial_reader prints "$PREVIOUS_NUMBER" run "$bin/static.exe" serial:COM1
}

# It is linked with the libraries that docs/platforms.md names, as a user without CMake would.
static_program_survives_a_panic() {
    local libraries
    mapfile -t libraries < <(grep -F 'lib\cnid-static.lib' "$sdk/docs/platforms.md" | grep -oP ' \K\w+\.lib' | grep -vx shell32.lib)
    cd "$bin" || return
    "$msvc/clang-cl" /c /O2 /W4 /WX -I"$sdk/include" -- "$here/prove/panic.c"
    "$msvc/lld-link" /out:panic.exe panic.obj "$sdk/lib/cnid-static.lib" kernel32.lib "${libraries[@]}"
    survives_a_panic "$bin/panic.exe"
}

prove_msvc() {
    local msvc=$scratch/msvc-$platform bin=$programs/msvc
    check "$platform: stand-ins for MSVC and its libraries are made" make_msvc_stand_ins
    check "$platform: in MSVC's manner, CMake links cnid.lib and cnid-static.lib" msvc_consumers_run
    check "$platform: cnid-static.lib imports only what Windows 7 has" static_program_loads_on_windows7
    check "$platform: it asks for neither /MD nor /MT" suits_either_c_runtime
    check "$platform: it reads through PC/SC, sdtapi and COM1" static_program_reads_through_readers
    check "$platform: a panic in it comes out as a status, and prints nothing" static_program_survives_a_panic
}
