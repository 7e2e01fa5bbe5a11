# shellcheck shell=bash
# A small test harness. `scratch` is a folder outside the checkout that goes when the script ends.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_ALL=C.UTF-8
passed=0 failed=0

# Usage: check TITLE COMMAND...
# The command stops at its first failing step, and its output is shown only then.
check() {
    local title=$1 status
    shift
    # Not in an `if`, where bash would ignore -e.
    set +e
    (
        set -e
        "$@"
    ) >"$scratch/check.log" 2>&1 </dev/null
    status=$?
    set -e
    if [ "$status" -eq 0 ]; then
        passed=$((passed + 1))
        echo "ok      $title"
    else
        failed=$((failed + 1))
        echo "FAILED  $title"
        tail -n 40 "$scratch/check.log" | sed 's/^/        /'
    fi
}

# Usage: exits STATUS TEXT COMMAND...
# The command must end with that status, having printed that text.
exits() {
    local expected=$1 text=$2 output status=0
    shift 2
    output=$("$@" 2>&1) || status=$?
    [[ $status -eq $expected && $output == *"$text"* ]] && return
    printf '%s\nwanted status %s and "%s", got status %s and:\n%s\n' "$*" "$expected" "$text" "$status" "$output"
    return 1
}

prints() {
    exits 0 "$@"
}

# Usage: is_empty WHAT TEXT
is_empty() {
    [ -z "$2" ] && return
    printf '%s:\n%s\n' "$1" "$2"
    return 1
}

report() {
    echo "$1: $passed passed, $failed failed"
    [ "$failed" -eq 0 ]
}
