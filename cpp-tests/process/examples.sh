#!/usr/bin/env bash
# Usage: examples.sh FOLDER
# Runs the examples built in FOLDER, and compares what they print with examples.txt.
set -uo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cd "$here/../../examples-c" || exit
bin=$1

show() {
    echo "\$ $*"
    "$bin/$1" "${@:2}" 2>&1
    echo "exit $?"
}

transcript() {
    for kind in resident hmt-permit foreign-2017 foreign-2023; do
        show parse_file "specimens/$kind.bin"
    done
    show parse_file /dev/null
    show check_number '110105 19491231 002x'
    show check_number KAZ110090123105
    show check_number 110105194912310021
    show kiosk
    show kiosk sim:hmt-permit 2
    show kiosk usb:1
    FAKE_SDTAPI_CARD=specimens/foreign-2023.bin show keep_vendor_sdk
    show keep_vendor_sdk
}

transcript | diff -u "$here/examples.txt" -
