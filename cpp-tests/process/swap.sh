#!/usr/bin/env bash
# Usage: swap.sh FOLDER
# Runs the old-style program and its conversion, built in FOLDER. They must print the same bytes for
# resident cards, and what swap.txt has for the rest.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
bin=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$here"/../../examples-c/specimens/*.bin "$scratch"
cd "$scratch"

# Usage: write CARD OFFSET TEXT
write() {
    printf %s "$3" | iconv -f UTF-8 -t UTF-16LE | dd of="$1.bin" bs=1 seek="$2" conv=notrunc status=none
}

# Usage: run PROGRAM CARD BOOKED_NAME
run() {
    "$bin/swap_$1" "$2.bin" "$(printf %s "$3" | iconv -f UTF-8 -t GBK)"
}

same_bytes() {
    run before "$@" >old.out
    run after "$@" >new.out
    grep -aq '^booking *same$' new.out
    cmp old.out new.out
}

show() {
    echo "\$ swap_$*"
    { run "$@" || echo "exit $?"; } 2>&1 | iconv -f GBK -t UTF-8 | sed 's/ *$//'
}

same_bytes resident 测试甲

# This name's GBK is also valid UTF-8.
cp resident.bin other.bin
write other 0 '郑伟 '
write other 204 '长期      '
printf 郑伟 | iconv -f UTF-8 -t GBK | iconv -f UTF-8 -t UTF-16LE >/dev/null
for nation in {01..56}; do
    write other 32 "$nation"
    same_bytes other 郑伟
done

cp resident.bin rare.bin
write rare 0 '测𮧵甲'
cp foreign-2023.bin long.bin
write long 0 无中文姓名
write long 52 'SAMPLE, TEST ALPHA BRAVO CHARLIE DE'
write long 220 LTA
head -c 256 /dev/zero >blank.bin

for program in before after; do
    show $program resident CE/SHIJIA
    show $program hmt-permit 测试乙
    show $program foreign-2017 测试丙
    show $program foreign-2023 Maddi
    show $program long 'SAMPLE/TEST MS'
    show $program rare 测YAN甲
    show $program blank 测试甲
done | diff -u "$here/swap.txt" -
