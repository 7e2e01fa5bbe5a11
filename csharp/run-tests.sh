#!/usr/bin/env bash
# Usage: run-tests.sh FOLDER
# Tests Cnid.cs and its example on Mono and on CoreCLR, against the libcnid.so in FOLDER.
# Set MONO_API_4_0 if the 4.0 reference assemblies are not in /usr/lib/mono/4.0-api.
set -euo pipefail

if [ $# -ne 1 ] || [ ! -f "$1/libcnid.so" ]; then
    echo "usage: run-tests.sh FOLDER   (the folder that holds libcnid.so)" >&2
    exit 2
fi
library=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."
out=${CARGO_TARGET_DIR:-target}/csharp
mkdir -p "$out"

# mono-devel has the reference assemblies of .NET Framework 4.0. CoreCLR needs libstdc++.
scripts/need.sh gcc libc6-dev libstdc++6 mono-devel mono-mcs mono-runtime
python=$(scripts/need-python.sh dotnetcore2==3.1.23)/python
packages=$("$python" -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
dotnet=$packages/dotnetcore2/bin/dotnet

compile() {
    local name=$1 api=${MONO_API_4_0:-/usr/lib/mono/4.0-api}
    shift
    mcs -langversion:4 -warn:4 -warnaserror -noconfig -nostdlib -codepage:utf8 \
        -r:"$api/mscorlib.dll" -r:"$api/System.dll" -r:"$api/System.Core.dll" \
        -out:"$out/$name.exe" csharp/Cnid.cs "$@"
    echo '{"runtimeOptions":{"framework":{"name":"Microsoft.NETCore.App","version":"3.1.0"}}}' \
        >"$out/$name.runtimeconfig.json"
}

# Users' projects may check arithmetic, so the tests do; the example is built the other way.
compile Tests -checked+ csharp/tests/*.cs
compile Kiosk -optimize+ -doc:"$out/Kiosk.xml" csharp/Kiosk.cs
"$python" csharp/tests/abi_facts.py include/cnid.h "$out/facts"
"${CC:-gcc}" -shared -fPIC -o "$out/libunpack.so" cpp-tests/fakes/unpack.c

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PCSCLITE_CSOCK_NAME=$scratch/pcscd.comm
export LD_LIBRARY_PATH=$library${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 COMPlus_EnableDiagnostics=0

passed=0 failed=0
for runtime in mono "$dotnet"; do
    echo "== C# on $(basename "$runtime")"
    code=0
    timeout 300 "$runtime" "$out/Tests.exe" csharp/Cnid.cs "$out" >"$scratch/log" 2>&1 || code=$?
    cat "$scratch/log"
    if [[ $(tail -n 1 "$scratch/log") =~ ^([0-9]+)\ passed,\ ([0-9]+)\ failed$ ]]; then
        passed=$((passed + BASH_REMATCH[1])) failed=$((failed + BASH_REMATCH[2]))
        [ "${BASH_REMATCH[2]}" -eq 0 ] || code=0
    elif [ "$code" -eq 0 ]; then
        code=1
    fi
    if [ "$code" -ne 0 ]; then
        echo "FAILED the tests crashed, hung or stopped early (exit code $code)"
        failed=$((failed + 1))
    fi

    if timeout 60 "$runtime" "$out/Kiosk.exe" sim:resident 4 >"$scratch/log" 2>&1 </dev/null &&
        [ "$(grep -c '^  name ' "$scratch/log")" -eq 4 ] && grep -q '测试甲' "$scratch/log"; then
        passed=$((passed + 1))
    else
        cat "$scratch/log"
        echo "FAILED the kiosk example"
        failed=$((failed + 1))
    fi
done
echo "== C# on both, with the example"
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
