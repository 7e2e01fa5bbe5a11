# shellcheck shell=bash disable=SC2154 # The script that sources this file sets `root`.
# The C# compilers and runtimes, for the tests and for the NuGet package.
# Set MONO_API_4_0 if the 4.0 reference assemblies are not in /usr/lib/mono/4.0-api.

DOTNET_PACKAGE=dotnetcore2==3.1.23
DOTNET_SDK_VERSION=8.0.408
export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 COMPlus_EnableDiagnostics=0
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_GENERATE_ASPNET_CERTIFICATE=false
export DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=1

# mono-devel has the reference assemblies of .NET Framework 4.0.
need_mono() {
    "$root/scripts/need.sh" mono-devel mono-mcs mono-runtime "$@"
}

# Prints the path of CoreCLR's host.
need_dotnet() {
    local venv
    "$root/scripts/need.sh" libstdc++6
    venv=$("$root/scripts/need-python.sh" "$DOTNET_PACKAGE")
    "$venv/python" -c 'import sysconfig; print(sysconfig.get_path("purelib") + "/dotnetcore2/bin/dotnet")'
}

# Sets `dotnet_sdk` to the folder of the .NET 8 SDK, which Debian lacks. Only the package needs it.
need_dotnet_sdk() {
    local prefix=$root/target/dotnet-sdk-$DOTNET_SDK_VERSION
    dotnet_sdk=${CNID_DOTNET_SDK:-$prefix/lib/dotnet}
    if [ -n "${CNID_DOTNET_SDK:-}" ] || [ -e "$prefix/complete" ]; then return; fi
    if ! command -v micromamba >/dev/null; then
        echo "error: the NuGet package needs the .NET 8 SDK. Install micromamba, which fetches it," \
            "or set CNID_DOTNET_SDK to the folder of an SDK's \`dotnet\`." >&2
        return 1
    fi
    echo "Installing the .NET SDK $DOTNET_SDK_VERSION into $prefix" >&2
    rm -rf "$prefix"
    micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge \
        "dotnet-sdk=$DOTNET_SDK_VERSION" >&2
    touch "$prefix/complete"
}

# Compiles for .NET 8, with no warning allowed. It needs no project, and so no restoring.
csc8() {
    local compilers=("$dotnet_sdk"/sdk/8.*/Roslyn/bincore/csc.dll)
    local packs=("$dotnet_sdk"/packs/Microsoft.NETCore.App.Ref/8.*/ref/net8.0)
    local references=("${packs[-1]}"/*.dll)
    "$dotnet_sdk/dotnet" "${compilers[-1]}" -nologo -noconfig -nostdlib -warn:9999 -warnaserror \
        '-define:NET5_0_OR_GREATER;NET8_0_OR_GREATER' "${references[@]/#/-r:}" "$@"
}

# Writes into the folder $1 the header's facts and the decoders that the tests load.
build_test_fixtures() {
    local fakes=$root/cpp-tests/fakes
    mkdir -p "$1"
    python3 "$root/csharp/tests/abi_facts.py" "$root/include/cnid.h" "$1/facts"
    "${CC:-gcc}" -shared -fPIC -o "$1/libunpack.so" "$fakes/unpack.c"
    "${CC:-gcc}" -shared -fPIC -o "$1/libget_bmp.so" "$fakes/file_decoder.c"
    "${CC:-gcc}" -shared -fPIC -DUNRULY_UNPACK -o "$1/libunruly_unpack.so" "$fakes/unruly.c"
}

# Compiles as C# 4 for .NET Framework 4.0, with no warning allowed.
mcs40() {
    mcs -langversion:4 -warn:4 -warnaserror -noconfig -nostdlib -codepage:utf8 \
        -lib:"${MONO_API_4_0:-/usr/lib/mono/4.0-api}" -r:mscorlib.dll -r:System.dll -r:System.Core.dll "$@"
}

# Lets CoreCLR run the program at $1.
write_runtime_config() {
    echo '{"runtimeOptions":{"framework":{"name":"Microsoft.NETCore.App","version":"3.1.0"}}}' \
        >"${1%.exe}.runtimeconfig.json"
}
