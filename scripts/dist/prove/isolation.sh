# shellcheck shell=bash disable=SC2154 # prove.sh and prove_windows set the variables.
# Proves cnid-host under Wine, with libraries of the program's bitness and of the other one.

declare -A SCENARIOS=(
    [decoders_fail]="a decoder crashes, exits and prints"
    [decoder_hangs]="a decoder hangs"
    [decoder_opens_a_box]="a decoder's message box stays out of sight"
    [readers_fail]="sdtapi crashes, exits, prints and is cancelled"
    [reader_hangs]="sdtapi hangs"
    [auto_finds_the_library]="auto: finds sdtapi"
    [parent_is_killed]="a killed program leaves no host and no photo"
)

# Usage: build_unruly_libraries PLATFORM
# Their folder has an ASCII name, for fopen.
# shellcheck disable=SC2034 # build_dll uses it.
build_unruly_libraries() {
    local gnu=${GNU_TARGET[$1]} name
    for name in sdtapi unpack get_bmp; do
        [ -f "$scratch/unruly-$1/$name.dll" ] ||
            build_dll "$scratch/unruly-$1/$name.dll" "-DUNRULY_${name^^}" "$root/cpp-tests/fakes/unruly.c"
    done
}

prepare_isolation() {
    build_unruly_libraries windows-x86
    build_unruly_libraries windows-x64
    build_test isolation "$here/prove/isolation.c"
}

# Usage: play SCENARIO LIBRARIES_PLATFORM FOLDER
# Isolation is asked for only where the bitness is the program's own.
play() {
    local asked=unasked
    [ "$2" != "$platform" ] || asked=asked
    mkdir -p "$3/temp"
    cp "$scratch/unruly-$2"/*.dll "$bin/isolation.exe" "$sdk"/bin/{cnid.dll,cnid-host-*.exe} "$3"
    timeout 200 wine "$3/isolation.exe" "$1" "$(path_for "$3")" "$asked" >"$3/output" 2>"$3/errors"
}

# Usage: played FOLDER
played() {
    cat "$1/errors"
    [ "$(cat "$1/output")" = passed ]
    is_empty "output that is not the test's own" "$(grep -v '^orders: ' "$1/errors" || true)"
}

# Usage: other_sdtapi FOLDER_NAME
# Prints the path of an sdtapi.dll of the other bitness, in such a folder and with a card on its reader.
other_sdtapi() {
    install -D -t "$scratch/$1" "$scratch/unruly-$other/sdtapi.dll"
    cp "$FAKE_SDTAPI_CARD" "$scratch/$1/card.bin"
    echo "$scratch/$1/sdtapi.dll"
}

needs_the_host_for_the_other_bitness() {
    local host address
    host=$(host_name "$other")
    address=sdk:$(path_for "$scratch/unruly-$other/sdtapi.dll")
    cd "$sdk/bin" || return
    WINEPATH=$(path_for "$PWD") exits 1 "$host" run "$bin/cmake/shared.exe" "$address"
    cp "$host" "$bin/cmake"
    outlives_a_crash "$(other_sdtapi vendor)" "" run "$bin/cmake/shared.exe"
}

static_programs_find_the_host() {
    cp "$sdk"/bin/cnid-host-*.exe "$programs/msvc"
    cp "$sdk"/bin/cnid-host-*.exe "$programs/pkg-config"
    outlives_a_crash "$(other_sdtapi vendor)" "" run "$programs/msvc/static.exe"
    outlives_a_crash "$(other_sdtapi vendor)" "" run "$programs/pkg-config/static.exe"
    tool_reports_a_crash "$(other_sdtapi "厂商 SDK")" run "$sdk/bin/cnid-tool.exe"
}

prove_isolation() {
    local other=windows-x86 libraries scenario players=()
    [ "$platform" = windows-x64 ] || other=windows-x64
    check "$platform: the unruly libraries build" prepare_isolation
    # They spend their time waiting out hangs, so they do it together.
    for libraries in "$platform" "$other"; do
        for scenario in "${!SCENARIOS[@]}"; do
            play "$scenario" "$libraries" "$scratch/$platform-$scenario-$libraries" </dev/null &
            players+=($!)
        done
    done
    wait "${players[@]}" || true
    for libraries in "$platform" "$other"; do
        for scenario in "${!SCENARIOS[@]}"; do
            check "$platform, ${libraries#windows-} library: ${SCENARIOS[$scenario]}" played "$scratch/$platform-$scenario-$libraries"
        done
    done
    check "$platform: the host is named if missing, never taken from PATH, and needs no setting" needs_the_host_for_the_other_bitness
    check "$platform: the tool and static programs find it too" static_programs_find_the_host
}
