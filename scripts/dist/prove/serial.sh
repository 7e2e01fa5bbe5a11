# shellcheck shell=bash disable=SC2154 # prove.sh sets the variables.
# A serial reader for one command.

# A fixed name for whichever pseudo-terminal the reader has.
serial_link=$scratch/serial-reader

# Usage: with_serial_reader COMMAND...
with_serial_reader() {
    local status=0 terminal reader
    exec 3< <(exec "$python" "$here/prove/sam_on_pty.py" "$FAKE_SDTAPI_CARD")
    reader=$!
    read -r -t 20 -u 3 terminal
    ln -sfn "$terminal" "$serial_link"
    "$@" || status=$?
    rm "$serial_link"
    kill "$reader"
    return "$status"
}
