#!/bin/sh
# Usage: ports.sh ACTION PORT [ARGUMENT...]
# In the guest, makes a device on one of dummy_hcd's ports.
set -eu
action=$1 port=$2
shift 2
gadget=/sys/kernel/config/usb_gadget/port$port
device=/sys/bus/usb/devices/$((port + 1))-1

await() {
    tries=0
    until "$@"; do
        [ $((tries += 1)) -lt 200 ]
        sleep 0.1
    done
}

# Usage: hid_function NAME BOOT_PROTOCOL REPORT_LENGTH DESCRIPTOR
hid_function() {
    mkdir "functions/hid.$1"
    echo "$2" >"functions/hid.$1/subclass"
    echo "$2" >"functions/hid.$1/protocol"
    echo "$3" >"functions/hid.$1/report_length"
    echo "$4" | xxd -r -p >"functions/hid.$1/report_desc"
    ln -s "functions/hid.$1" configs/c.1
}

# Usage: prepare VENDOR PRODUCT ffs|hid
prepare() {
    mkdir -p "$gadget/configs/c.1" "/run/port$port"
    cd "$gadget"
    echo "0x$1" >idVendor
    echo "0x$2" >idProduct
    if [ "$3" = ffs ]; then
        mkdir "functions/ffs.port$port"
        ln -s "functions/ffs.port$port" configs/c.1
        mount -t functionfs "port$port" "/run/port$port"
    else
        hid_function keys 1 8 05010906a10105071900296515002565750895088100c0
        hid_function reader 0 64 0600ff0901a101150026ff00750895400901810209019102c0
        ln -sf "/dev/hidg$(cut -d: -f2 functions/hid.reader/dev)" "/run/port$port/hidg"
    fi
}

# Also links the node into /run. The last interface is the reader's.
has_hidraw() {
    # The kernel adds them one by one, so the last that is there may still be the keyboard's.
    count=$(cat "$device/bNumInterfaces" 2>/dev/null) || return
    set -- "$device:1.$((${count:-0} - 1))"/*/hidraw/*
    [ -e "$1" ] && [ -e "/dev/${1##*/}" ] && ln -sf "/dev/${1##*/}" "/run/hidraw$port"
}

plug() {
    echo "dummy_udc.$port" >"$gadget/UDC"
}

await_interface() {
    await test -e "$device:1.0"
}

await_hidraw() {
    await has_hidraw
}

unplug() {
    [ -z "$(cat "$gadget/UDC" 2>/dev/null)" ] || echo >"$gadget/UDC"
    await test ! -e "$device"
}

clear() {
    [ -d "$gadget" ] || return 0
    [ ! -e "/run/port$port/ep0" ] || await umount "/run/port$port"
    rm -f "$gadget"/configs/c.1/*.*
    rmdir "$gadget"/functions/* "$gadget/configs/c.1" "$gadget"
}

"$action" "$@"
