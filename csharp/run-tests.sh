#!/usr/bin/env bash
# Usage: run-tests.sh FOLDER
# Tests the wrapper and its examples on Mono and on CoreCLR, against the libcnid.so in FOLDER.
set -euo pipefail

if [ $# -ne 1 ] || [ ! -f "$1/libcnid.so" ]; then
    echo "usage: run-tests.sh FOLDER   (the folder that holds libcnid.so)" >&2
    exit 2
fi
library=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."
root=$PWD
out=${CARGO_TARGET_DIR:-target}/csharp
mkdir -p "$out"
source scripts/csharp/tools.sh
source tests/install/check.sh

need_mono gcc libc6-dev python3 libgdiplus libmono-system-windows-forms4.0-cil xvfb xauth fonts-wqy-microhei
dotnet=$(need_dotnet)
export PCSCLITE_CSOCK_NAME=$scratch/pcscd.comm
export LD_LIBRARY_PATH=$library${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}

compile() {
    mcs40 -out:"$out/$1.exe" csharp/Cnid.cs "${@:2}"
    write_runtime_config "$out/$1.exe"
}

serves_four_holders() {
    timeout 60 "$1" "$out/Kiosk.exe" sim:resident 4 | tee "$scratch/kiosk.log"
    [ "$(grep -c '^  name ' "$scratch/kiosk.log")" -eq 4 ]
    grep -q 测试甲 "$scratch/kiosk.log"
}

# Usage: keeps_trying RUNTIME ADDRESS
# The kiosk is still there after a failure that comes at once, and has paused between its tries.
keeps_trying() {
    local started=$SECONDS tries
    tries=$({ timeout 60 "$1" "$out/Kiosk.exe" "$2" 0 2>&1 & echo $! >"$scratch/pid"; } |
        { grep -c -m 3 ^CNID_ERR_; kill "$(<"$scratch/pid")"; })
    [ "$tries" -eq 3 ] && [ $((SECONDS - started)) -ge 2 ]
}

# Users' projects may check arithmetic, so the tests do; the example is built the other way.
compile Tests -checked+ csharp/tests/*.cs
compile Kiosk -optimize+ csharp/Kiosk.cs
compile Visitor -main:Visitor -r:System.Windows.Forms.dll -r:System.Drawing.dll \
    csharp/winforms/*.cs csharp/tests/{Expect,winforms/Visitor}.cs
build_test_fixtures "$out"

check "the generated files are current" python3 scripts/wrappers/generate.py --check
check "the sources compile apart, and every public member has its comment" \
    mcs40 -target:library -out:"$scratch/apart.dll" -doc:"$scratch/apart.xml" -recurse:'csharp/src/*.cs'
for runtime in mono "$dotnet"; do
    name=$(basename "$runtime")
    check "$name: the tests" prints " passed, 0 failed" timeout 300 "$runtime" "$out/Tests.exe" csharp/Cnid.cs "$out"
    check "$name: the kiosk serves four holders" serves_four_holders "$runtime"
done
check "the kiosk waits for a port that is not there" keeps_trying mono "serial:$scratch/absent"
check "the WinForms kiosk shows the four kinds and a fault; see $out/*.png" \
    prints "every state" timeout 120 xvfb-run -a -s '-screen 0 1024x768x24' mono "$out/Visitor.exe" "$out"
report C#
