# shellcheck shell=bash disable=SC2154 # prove.sh sets the variables.
# Installs the NuGet package from dist/, builds an AnyCPU program on it, and runs that.
# shellcheck source=scripts/dist/nuget.sh
source "$here/nuget.sh"
# shellcheck source=scripts/dist/prove/nuget_sdk.sh
source "$here/prove/nuget_sdk.sh"

project="$scratch/自助机 kiosk/nuget"
installed=$project/packages/Cnid.$version
READS_TWO_CARDS="测试甲 then $PREVIOUS_NUMBER"

nuget_installs() {
    (cd "$dist" && grep -F "  $(basename "$nupkg")" SHA256SUMS | sha256sum --check --strict)
    mkdir -p "$project"
    cp "$here"/prove/nuget/* "$project"
    cd "$project" || return
    HOME=$scratch XDG_CONFIG_HOME=$scratch nuget install Cnid -Source "$dist" -OutputDirectory packages -NoCache -NonInteractive
    grep -F 'M:Cnid.Reader.ReadAsync' "$installed"/lib/{net40,netstandard2.0,net8.0}/Cnid.Net.xml
    # nuget.org refuses a licence expression without this address.
    prints '<licenseUrl>https://licenses.nuget.org/MIT%20OR%20Apache-2.0<' unzip -p "$nupkg" Cnid.nuspec
    ls "$installed"/licenses/{win-x86,win-x64,linux-x64,linux-arm64}/crates.txt
}

holds_each_platforms_library() {
    local file
    cd "$installed/runtimes" || return
    prints pei-i386 "${GNU_TARGET[windows-x86]}-objdump" -f win-x86/native/cnid.dll
    prints pei-x86-64 "${GNU_TARGET[windows-x64]}-objdump" -f win-x64/native/cnid.dll
    has_both_hosts win-x86/native
    has_both_hosts win-x64/native
    for file in libcnid.so cnid-host; do
        prints X86-64 readelf -h "linux-x64/native/$file"
        prints AArch64 readelf -h "linux-arm64/native/$file"
    done
}

project_builds() {
    cd "$project" || return
    xbuild /nologo /verbosity:minimal /property:CnidPackage="packages/Cnid.$version" Client.csproj
    diff -r "$installed/runtimes" bin/runtimes
    write_runtime_config bin/Client.exe
}

# The SDK cannot build for CoreCLR 3.1 offline, so this lays the program out as it would, with the
# list of native libraries that CoreCLR chooses from.
publishes_for_coreclr() {
    cd "$project" || return
    mkdir published
    cp -r bin/Client.{exe,runtimeconfig.json} "$installed"/{lib/netstandard2.0/Cnid.Net.dll,runtimes} published
    sed "s/@VERSION@/$version/" Client.deps.json.in >published/Client.deps.json
}

# Usage: client_under_wine win32|win_amd64 FOLDER [ADDRESS]
# The first argument chooses CoreCLR's build for Windows.
client_under_wine() {
    local home=$work/${DOTNET_PACKAGE/==/-}-$1
    [ -d "$home" ] || "$python" -m pip install --quiet --disable-pip-version-check --no-deps \
        --platform "$1" --only-binary :all: --target "$home" "$DOTNET_PACKAGE"
    cd "$project/$2" || return
    # Wine needs its mscoree to map an assembly.
    WINEDLLOVERRIDES="$WINEDLLOVERRIDES;mscoree=b" timeout 120 wine "$home/dotnetcore2/bin/dotnet.exe" Client.exe "${@:3}"
}

runs_under_wine() {
    prints "$READS_TWO_CARDS" client_under_wine "$@"
}

isolates_on_mono() {
    build_unruly_sdtapi "$project/vendor" gcc
    outlives_a_crash "$project/vendor/libsdtapi.so" "?isolate=yes" timeout 60 mono "$project/bin/Client.exe"
}

# Usage: reads_the_other_bitness win32|win_amd64 FOLDER LIBRARYS_PLATFORM
# shellcheck disable=SC2317 # outlives_a_crash calls it.
reads_the_other_bitness() {
    path_for() { windows_path "$1"; }
    cp "$FAKE_SDTAPI_CARD" "$scratch/unruly-$3/card.bin"
    outlives_a_crash "$scratch/unruly-$3/sdtapi.dll" "" client_under_wine "$1" "$2"
}

# Some SDKs also put the 32-bit DLL beside the program, where it must not get in the way.
ignores_a_dll_of_the_wrong_bitness() {
    cp "$installed/runtimes/win-x86/native/cnid.dll" "$project/bin"
    runs_under_wine win_amd64 bin
}

# The Windows proofs have started Wine.
prove_nuget() {
    local dotnet build
    need_mono nuget mono-xbuild
    dotnet=$(need_dotnet)
    check "NuGet: the package installs from a folder, with its XML docs and licences" nuget_installs
    check "NuGet: each runtime has its own library and hosts" holds_each_platforms_library
    check "NuGet: Windows reads the assemblies' versions" have_versions "$installed"/lib/{net40,net8.0}/Cnid.Net.dll
    check "NuGet: an AnyCPU project for .NET Framework 4.0 builds, and gets the libraries and hosts" project_builds
    check "NuGet: it runs on Mono" prints "$READS_TWO_CARDS" timeout 60 mono "$project/bin/Client.exe"
    check "NuGet: there it outlives a crash in cnid-host" isolates_on_mono
    check "NuGet: it is laid out for later .NET" publishes_for_coreclr
    check "NuGet: it runs on CoreCLR" prints "$READS_TWO_CARDS" timeout 60 "$dotnet" "$project/published/Client.exe"
    for build in win32 win_amd64; do
        check "NuGet: it runs on CoreCLR for $build" runs_under_wine "$build" published
        # With no list of libraries, the assembly must find the DLL itself, as on .NET Framework.
        check "NuGet: on $build the AnyCPU build finds its DLL unaided" runs_under_wine "$build" bin
    done
    check "NuGet: as a 64-bit process it reads through a 32-bit sdtapi.dll" reads_the_other_bitness win_amd64 bin windows-x86
    check "NuGet: and the other way round" reads_the_other_bitness win32 published windows-x64
    check "NuGet: it finds its DLL beside one of the wrong bitness" ignores_a_dll_of_the_wrong_bitness
    prove_nuget_with_the_sdk
}
