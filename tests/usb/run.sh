#!/usr/bin/env bash
# Usage: run.sh [bench | WORDS]
# Tests usb:, hid: and auto: through a real kernel's USB stack, in qemu on Debian for x86-64. WORDS
# chooses the tests with them in their title, and `bench` measures waiting and cancelling instead.
set -euo pipefail
cd "$(dirname "$0")/../.."
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
release=$target/release system=$target/usb/system guest=$target/usb/guest

MODULES=(configfs usb-common usbcore udc-core dummy_hcd libcomposite usb_f_fs usb_f_hid hid usbhid hid-generic)
# With the TSC, reading the clock is no system call, as on real hardware.
KERNEL_OPTIONS='console=ttyS0 loglevel=1 panic=-1 mitigations=off tsc=reliable'

# Unpacked, because installing a kernel or udev would change how this computer starts.
fetch_system() (
    echo "Fetching Debian's kernel, busybox and udev for the guest" >&2
    rm -rf "$system"
    mkdir -p "$system"
    cd "$system"
    if [ "$(id -u)" -eq 0 ]; then flock /etc/apt apt-get -qq update; fi
    kernel=$(apt-cache depends linux-image-amd64 | awk '$1 == "Depends:" { print $2; exit }')
    apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$kernel" busybox-static udev
    for package in busybox-static_*.deb udev_*.deb; do dpkg-deb --extract "$package" .; done
    wanted=("${MODULES[@]/#/*/}")
    dpkg-deb --fsys-tarfile linux-image-*.deb |
        tar -x --wildcards --transform 's|.*/||' './boot/vmlinuz-*' "${wanted[@]/%/.ko}"
    rm ./*.deb
    # Named last: its presence marks a complete unpacking.
    mv vmlinuz-* vmlinuz
)

build_programs() {
    local cc=(cc -std=gnu11 -D_GNU_SOURCE -O1 -Wall -Wextra -Werror -Iinclude)
    "${cc[@]}" tests/usb/{main,gadget,device,links,finding,given,bench}.c -L"$release" -lcnid -pthread -ldl -o "$guest/scenes"
    "${cc[@]}" tests/usb/good_guest.c -ldl -o "$guest/good_guest"
    "${cc[@]}" -shared -fPIC cpp-tests/fakes/sdtapi.c -o "$guest/fake_sdtapi.so"
}

fill_guest() {
    local module
    mkdir -p "$guest"/{bin,dev,etc/udev/rules.d,lib,modules,proc,run,sys}
    cp "$release/cnid-tool" examples-c/specimens/resident.bin tests/usb/ports.sh "$guest"
    cp "$release/libcnid.so" "$guest/lib/libcnid.so.1"
    cp tests/usb/init.sh "$guest/init"
    cp packaging/70-cnid.rules "$guest/etc/udev/rules.d"
    cp "$system/bin/udevadm" "$guest/systemd-udevd"
    cp "$system/bin/busybox" "$guest/bin"
    ln -s busybox "$guest/bin/sh"
    for module in "${MODULES[@]}"; do cp "$system/$module.ko" "$guest/modules"; done
    printf '%s\n' "${MODULES[@]}" >"$guest/modules/order"
    ldd "$guest"/{cnid-tool,lib/libcnid.so.1,systemd-udevd} | grep -oP '\s\K/\S+(?= \()' | sort -u |
        xargs cp --parents --target-directory "$guest"
}

scripts/need.sh make qemu-system-x86 cpio libkmod2
make --no-print-directory lib
[ -f "$system/vmlinuz" ] || fetch_system
# So that an ordinary user in the guest can reach its files.
umask 022
rm -rf "$guest"
fill_guest
build_programs
echo "${1:- }" >"$guest/arguments"
if [ "${1:-}" = bench ]; then LD_LIBRARY_PATH=$release "$guest/scenes" serial-share >>"$guest/arguments"; fi

(cd "$guest" && find . | cpio --quiet -o -H newc -R 0:0) >"$guest.cpio"
timeout --foreground 900 qemu-system-x86_64 -accel tcg -m 256 -nodefaults -display none -serial stdio -no-reboot \
    -kernel "$system/vmlinuz" -initrd "$guest.cpio" -append "$KERNEL_OPTIONS" </dev/null | tee "$guest.log"
grep -q '^The guest succeeded' "$guest.log"
