# shellcheck shell=bash disable=SC2154 # prove.sh and nuget.sh set the variables.
# Uses the NuGet package and Cnid.cs through the .NET 8 SDK, and runs the wrapper's tests there.

modern="$scratch/自助机 kiosk/net8"
READS_AS_NET8=$PREVIOUS_NUMBER$'\n测试甲 1949-12-31'

# The SDK, with dist/ as its only source of packages, and no server left running.
sdk8() {
    DOTNET_CLI_HOME=$scratch/dotnet-home HOME=$scratch/dotnet-home NUGET_PACKAGES=$scratch/nuget-cache \
        MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false timeout 300 "$dotnet_sdk/dotnet" "$@"
}

# Usage: new_project NAME
# Makes it from the SDK's template, with every warning an error, and goes there.
new_project() {
    mkdir -p "$modern" "$scratch/dotnet-home"
    echo "<configuration><packageSources><clear/><add key=\"dist\" value=\"$dist\"/></packageSources></configuration>" \
        >"$modern/nuget.config"
    sdk8 new console --no-restore --no-update-check --output "$modern/$1"
    cd "$modern/$1" || return
    sed -i 's|</Nullable>|&<TreatWarningsAsErrors>true</TreatWarningsAsErrors>|' "$1.csproj"
    grep '<Nullable>enable</Nullable><Treat' "$1.csproj"
}

sdk_builds_on_the_package() {
    new_project App
    cp "$here/prove/nuget-sdk/Program.cs" .
    sdk8 add package Cnid --version "$version"
    sdk8 publish -warnaserror --no-restore --output ../published
    cmp "$installed/lib/net8.0/Cnid.Net.dll" ../published/Cnid.Net.dll
}

sdk_warns_of_each_null() {
    local warned careless
    cd "$modern/App" || return
    careless=$(grep -n '^_ = ' Program.cs | cut -d: -f1)
    warned=$({ sdk8 build --no-restore -p:DefineConstants=CARELESS || true; } |
        grep -oP 'Program.cs\(\K\d+(?=,\d+\): error CS8602)' | sort -nu)
    diff <(echo "$careless") <(echo "$warned")
}

# With a runtime named, the native files lie beside the program.
sdk_publishes_for_one_runtime() {
    cd "$modern/App" || return
    sdk8 publish -warnaserror --runtime linux-x64 --self-contained false --output ../flat
    prints "$READS_AS_NET8" sdk8 ../flat/App.dll
}

isolates_on_net8() {
    local folder
    build_unruly_sdtapi "$modern/vendor" gcc
    for folder in App/bin/Release/net8.0 published flat; do
        outlives_a_crash "$modern/vendor/libsdtapi.so" "?isolate=yes" sdk8 "$modern/$folder/App.dll"
    done
}

# Usage: without_pcsclite COMMAND...
# The loader stops at the first file of that name, and cannot load an empty one.
without_pcsclite() {
    mkdir -p "$scratch/no-pcsclite"
    : >"$scratch/no-pcsclite/libpcsclite.so.1"
    LD_LIBRARY_PATH=$scratch/no-pcsclite "$@"
}

runs_without_pcsclite() {
    local folder
    for folder in published flat; do
        prints Ok without_pcsclite sdk8 "$modern/$folder/App.dll" number 11010519491231002X
    done
    prints NoService without_pcsclite sdk8 "$modern/flat/App.dll" pcsc: 0
    prints "$READS_TWO_CARDS" without_pcsclite timeout 60 mono "$project/bin/Client.exe"
    prints "$READS_TWO_CARDS" without_pcsclite timeout 60 "$(need_dotnet)" "$project/published/Client.exe"
    # It is the stand-in that does this.
    cp -r "$modern/flat" "$modern/bare"
    rm "$modern/bare/libcnid-no-pcsc.so"
    prints Missing without_pcsclite sdk8 "$modern/bare/App.dll" number 11010519491231002X
}

prefers_the_real_pcsclite() {
    LD_DEBUG=files "$dotnet_sdk/dotnet" "$modern/flat/App.dll" number 1 2>"$scratch/loaded"
    grep 'calling init: .*/libpcsclite\.so\.1' "$scratch/loaded"
    is_empty "the stand-in was loaded" "$(grep no-pcsc "$scratch/loaded" || true)"
}

stand_in_has_every_import() {
    local native
    for native in "$installed"/runtimes/linux-*/native; do
        diff <(readelf --dyn-syms -W "$native/libcnid.so" | awk '$8 ~ /SCard/ { print $8 }' | sort) \
            <(readelf --dyn-syms -W "$native/libcnid-no-pcsc.so" | awk '$8 ~ /SCard/ { print $8 }' | sort)
        is_empty "the stand-in needs" "$(readelf -d "$native/libcnid-no-pcsc.so" | grep NEEDED || true)"
    done
}

single_file_has_no_warning() {
    new_project Single
    cp "$root/csharp/Cnid.cs" .
    sdk8 build -warnaserror -p:GenerateDocumentationFile=true
}

tests_pass_on_net8() {
    mkdir -p "$modern/csharp/tests"
    cp "$root/csharp/Cnid.cs" "$modern/csharp"
    cp -r "$root"/csharp/tests/{*.cs,net8} "$modern/csharp/tests"
    build_test_fixtures "$modern/tests"
    sdk8 build "$modern/csharp/tests/net8" --output "$modern/tests"
    PCSCLITE_CSOCK_NAME=$scratch/pcscd.comm LD_LIBRARY_PATH=$modern/flat \
        prints " passed, 0 failed" sdk8 "$modern/tests/Tests.dll" "$root/csharp/Cnid.cs" "$modern/tests"
}

prove_nuget_with_the_sdk() {
    need_dotnet_sdk
    check ".NET 8: a new project adds the package, and publishes with no warning" sdk_builds_on_the_package
    check ".NET 8: it runs" prints "$READS_AS_NET8" sdk8 "$modern/published/App.dll"
    check ".NET 8: the compiler warns of each null" sdk_warns_of_each_null
    check ".NET 8: it runs when published for linux-x64" sdk_publishes_for_one_runtime
    check ".NET 8: built or published, it outlives a crash in cnid-host" isolates_on_net8
    check "NuGet: the stand-in for libpcsclite has all that each library imports" stand_in_has_every_import
    check "NuGet: with no libpcsclite it works on .NET 8, Mono and CoreCLR" runs_without_pcsclite
    check "NuGet: with libpcsclite it leaves the stand-in alone" prefers_the_real_pcsclite
    check ".NET 8: Cnid.cs gives a new project no warning" single_file_has_no_warning
    check ".NET 8: the wrapper's tests" tests_pass_on_net8
}
