# shellcheck shell=bash disable=SC2154 # common.sh sets the variables.
# Packs the NuGet package, from the libraries, hosts and licences of every platform's SDK.
# shellcheck source=scripts/csharp/tools.sh
source "$root/scripts/csharp/tools.sh"

nupkg=$dist/Cnid.$version.nupkg
declare -A RUNTIME_ID=(
    [windows-x86]=win-x86
    [windows-x64]=win-x64
    [linux-x86_64]=linux-x64
    [linux-arm64]=linux-arm64
)

# Usage: library_in_sdk PLATFORM
library_in_sdk() {
    case $1 in
        windows-*) echo "$(sdk_name "$1")/bin/cnid.dll" ;;
        *) echo "$(sdk_name "$1")/lib/libcnid.so" ;;
    esac
}

# It is not Cnid.dll, which to Windows is the name of the native library.
compile_assemblies() {
    sed "s/@VERSION@/$version/" "$root/packaging/nuget/AssemblyInfo.cs.in" >"$work/AssemblyInfo.cs"
    local options=(-target:library -optimize+ -deterministic "$work/AssemblyInfo.cs")
    mcs40 "${options[@]}" -out:lib/net40/Cnid.Net.dll -doc:lib/net40/Cnid.Net.xml "$root/csharp/Cnid.cs"
    cp -r lib/net40 lib/netstandard2.0
    python3 "$root/scripts/csharp/nullable.py" <"$root/csharp/Cnid.cs" >"$work/Cnid.cs"
    csc8 "${options[@]}" -pathmap:"$work=build" -out:lib/net8.0/Cnid.Net.dll -doc:lib/net8.0/Cnid.Net.xml "$work/Cnid.cs"
}

# `nuget pack` writes random names and the time, so the same files would not give the same checksum.
pack_nuget() (
    local from=$root/packaging/nuget platform runtime
    need_mono python3 zip
    need_dotnet_sdk
    rm -rf "$work/nuget" "$nupkg"
    mkdir -p "$work"/nuget/{_rels,lib/{net40,net8.0},build/net40,licenses}
    cd "$work/nuget" || exit
    sed "s/@VERSION@/$version/" "$from/Cnid.nuspec.in" >Cnid.nuspec
    cp "$from/content-types.xml" '[Content_Types].xml'
    cp "$from/rels.xml" _rels/.rels
    compile_assemblies
    cp "$from"/{Cnid.targets,Cnid.Net.dll.config} build/net40
    cp -r build buildTransitive
    cp "$root/LICENSE-MIT" licenses/cnid-MIT.txt
    cp "$root/LICENSE-APACHE" licenses/cnid-Apache-2.0.txt
    cp "$root/THIRD-PARTY-NOTICES.md" licenses
    for platform in "${PLATFORMS[@]}"; do
        runtime=${RUNTIME_ID[$platform]}
        mkdir -p "runtimes/$runtime/native"
        cp -L "$work/sdk/$(library_in_sdk "$platform")" "runtimes/$runtime/native"
        cp "$work/sdk/$(sdk_name "$platform")"/bin/cnid-host* "runtimes/$runtime/native"
        [[ $platform != linux-* ]] || compile_pcsc_stand_in "$platform" "runtimes/$runtime/native"
        cp -r "$work/sdk/$(sdk_name "$platform")/licenses" "licenses/$runtime"
    done
    zip_folder . "$nupkg"
)
