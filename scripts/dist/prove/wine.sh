# shellcheck shell=bash disable=SC2154 # prove.sh sets the variables.
# A Wine prefix of our own, which claims to be Windows 7 and whose COM ports are the test reader.

export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=;winscard=n,b'
unset DISPLAY WAYLAND_DISPLAY WINEARCH WINEPATH

start_wine() {
    [ ! -d "$WINEPREFIX" ] || return 0
    timeout 300 wine wineboot --init
    wine reg add 'HKCU\Software\Wine' /v Version /d win7 /f
    # With this driver a program can open windows, though there is no screen.
    wine reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f
    # Windows opens ports above 9 only by another form of their name.
    local port
    for port in COM1 COM12; do
        wine reg add 'HKLM\Software\Wine\Ports' /v "$port" /d "$serial_link" /f
    done
    # Ports are mapped when the server starts. Kept alive, it also saves a second for each program.
    stop_wine
    # It lists all its objects whenever a pseudo-terminal closes, which would bury a check's output.
    wineserver --persistent=300 >"$scratch/wineserver.log" 2>&1
    wine wineboot
}

stop_wine() {
    [ -d "$WINEPREFIX" ] || return 0
    wineserver --kill || true
    wineserver --wait
}

windows_path() {
    echo "Z:${1//\//\\}"
}

# Unless told otherwise, Wine gives COM1 the computer's real port.
is_test_port() {
    local target
    target=$(readlink "$WINEPREFIX/dosdevices/${1,,}")
    [ "$target" = "$serial_link" ] && return
    echo "$1 leads to '$target', and not to the test reader"
    return 1
}

# Usage: have_versions FILE...
have_versions() {
    local file reader=$scratch/version.exe
    [ -f "$reader" ] || "${GNU_TARGET[windows-x64]}-gcc" "${C_FLAGS[@]}" -municode "$here/prove/version.c" -lversion -o "$reader"
    for file in "$@"; do
        prints "${file##*/} is ${version%%[-+]*}.0, of cnid $version" timeout 60 wine "$reader" "$(windows_path "$file")"
    done
}
