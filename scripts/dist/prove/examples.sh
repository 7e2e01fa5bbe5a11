# shellcheck shell=bash disable=SC2154 # prove.sh and each platform set the variables.
# Runs the archive's examples and tool. The platform supplies `run`, `path_for`, `exe` and `bin`.

# shellcheck disable=SC2034 # Each platform builds the examples with these.
C_FLAGS=(-std=c99 -Wall -Wextra -Werror)
RESIDENT_NAME=测试甲
# Those that need at most the library.
# shellcheck disable=SC2034
C_EXAMPLES=(parse_file check_number kiosk swap_before swap_after)

parses_every_specimen() {
    local specimen
    for specimen in "$sdk"/examples-c/specimens/*.bin; do
        prints number run "$bin/parse_file$exe" "$(path_for "$specimen")"
    done
    cp "$sdk/examples-c/specimens/foreign-2023.bin" "$bin/永居证 样张.bin"
    prints "$PREVIOUS_NUMBER" run "$bin/parse_file$exe" "$(path_for "$bin/永居证 样张.bin")"
    head -c 255 "$bin/永居证 样张.bin" >"$bin/short.bin"
    exits 1 CNID_ERR_ run "$bin/parse_file$exe" "$(path_for "$bin/short.bin")"
}

checks_numbers() {
    prints 朝阳区 run "$bin/check_number$exe" "１１０１０５ 19491231 002ｘ"
    exits 1 CNID_ERR_CHECK_DIGIT run "$bin/check_number$exe" 110105194912310021
}

# Usage: swap_output before|after SPECIMEN [BOOKED_NAME]
swap_output() {
    run "$bin/swap_$1$exe" "$2.bin" "${@:3}" | iconv -f GBK -t UTF-8
}

swap_mends_the_foreign_cards() {
    cd "$sdk/examples-c/specimens" || return
    swap_output before resident >"$bin/before.txt"
    grep -F "$RESIDENT_NAME" "$bin/before.txt"
    swap_output after resident | cmp - "$bin/before.txt"
    prints "address    MADDI" swap_output before foreign-2023 Maddi
    prints "customer   4" swap_output after foreign-2023 Maddi
    prints "booking    same" swap_output after foreign-2023 Maddi
}

# Usage: reads_card ADDRESS
reads_card() {
    prints "$PREVIOUS_NUMBER" run "$bin/kiosk$exe" "$1"
}

tool_works() {
    prints "$PREVIOUS_NUMBER" run "$1" decode "$(path_for "$sdk/examples-c/specimens/foreign-2023.bin")"
    prints 朝阳区 run "$1" check 11010519491231002X
    prints "$PREVIOUS_NUMBER" run "$1" read sim:foreign-2023
}

# Usage: cpp_example_runs PREFIX LINKER_OPTION...
cpp_example_runs() {
    "$gnu-g++" -std=c++11 -Wall -Wextra -Werror "$sdk/examples-c/kiosk.cpp" -I"$1/include" -L"$1/lib" -lcnid \
        -static-libstdc++ -static-libgcc "${@:2}" -o "$bin/kiosk-cpp$exe"
    prints "$RESIDENT_NAME" run "$bin/kiosk-cpp$exe" sim:resident
}

# Usage: kernel_agrees PREFIX LINKER_OPTION...
kernel_agrees() {
    "$gnu-gcc" "${C_FLAGS[@]}" "$root/scripts/dist/prove/check_digits.c" -I"$1/include" -L"$1/lib" -lcnid \
        "${@:2}" -o "$bin/check_digits$exe"
    prints "all agree" run "$bin/check_digits$exe"
}

# Usage: prove_examples LABEL TOOL
prove_examples() {
    check "$1: parse_file reads the specimens, by Chinese paths" parses_every_specimen
    check "$1: check_number takes a good number and refuses a bad one" checks_numbers
    check "$1: kiosk serves three simulated cards" prints "$PREVIOUS_NUMBER" run "$bin/kiosk$exe" sim:foreign-2023 3
    check "$1: keep_vendor_sdk parses what sdtapi read" prints "$PREVIOUS_NUMBER" run "$bin/keep_vendor_sdk$exe"
    check "$1: swap_after prints the same GBK as swap_before, and finds the foreign holder" swap_mends_the_foreign_cards
    check "$1: cnid-tool decodes, checks and reads" tool_works "$2"
    check "$1: cnid-tool serves a read over HTTP" tool_serves "$2"
}
