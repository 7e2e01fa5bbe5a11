# shellcheck shell=bash disable=SC2154 # prove.sh sets the variables.
# Uses the jar in dist/ outside the checkout, on every platform that has a JVM here.
# shellcheck source=scripts/dist/java.sh
source "$here/java.sh"
# shellcheck source=scripts/dist/prove/jvms.sh
source "$here/prove/jvms.sh"

app="$scratch/自助机 kiosk/java"
jar=$app/cnid.jar
JAVA_OPTIONS=(-Xcheck:jni -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -XX:TieredStopAtLevel=1)

# Usage: java_at HOME ARGUMENT...
java_at() {
    timeout 120 "${jvm[@]:-java}" "${JAVA_OPTIONS[@]}" -Duser.home="$1" -cp "$jar:$app" "${@:2}"
}

programs_build() {
    (cd "$dist" && grep -E '\.(jar|pom|aar)$' SHA256SUMS | sha256sum --check --strict)
    mkdir -p "$app"
    cp "$java_package.jar" "$jar"
    javac8 -cp "$jar" -d "$app" "$root/java/examples/Kiosk.java" "$here"/prove/jar/*.java
}

has_what_maven_wants() {
    unzip -p "$jar" META-INF/maven/cnid/cnid/pom.xml | cmp - "$java_package.pom"
    "$python" -c 'import sys, xml.dom.minidom as dom; dom.parse(sys.argv[1])' "$java_package.pom"
    prints "cnid@$version " java --module-path "$java_package.jar" --list-modules
    prints cnid/Status.java unzip -l "$java_package-sources.jar"
    prints readWithChip unzip -p "$java_package-javadoc.jar" cnid/Reader.html
    prints jni-sys unzip -p "$jar" META-INF/licenses/cnid/linux-arm64/crates.txt
}

libraries_suit_old_systems() {
    local dll
    unzip -q "$jar" 'cnid/native/*' -d "$app/unzipped"
    cd "$app/unzipped/cnid/native" || return
    for dll in windows-x{86,64}/cnid_jni.dll; do loads_on_windows7 "$dll"; done
    have_versions "$PWD"/windows-x{86,64}/cnid_jni.dll
    variant=full need_only_old_glibc linux-*/{libcnid_jni.so,cnid-host}
    prints "soname: [libcnid_jni.so]" readelf -d linux-x86_64/libcnid_jni.so
    is_empty "files that name the builder's folders" "$(grep -rlF -e "$root/" -e "${CARGO_HOME:-$HOME/.cargo}/" . || true)"
}

tests_pass_from_the_jar() {
    build_java_fixtures "$scratch/java-fixtures"
    compile_tests "$jar" "$scratch/java-tests"
    run_tests "$jar:$scratch/java-tests" "$scratch/java-fixtures" -Duser.home="$app/home"
}

unpacks_once_and_mends_a_changed_file() {
    local home=$app/mended library before
    (umask 0 && prints "$PREVIOUS_NUMBER" java_at "$home" Kiosk)
    is_empty "what others can use" "$(find "$home" -perm /077)"
    library=$(echo "$home"/.cache/cnid/*/libcnid_jni.so)
    before=$(stat -c %i "$library")
    prints "$library" java_at "$home" Loaded
    [ "$(stat -c %i "$library")" = "$before" ]
    echo >>"$library"
    prints "$PREVIOUS_NUMBER" java_at "$home" Kiosk
    cmp "$library" "$app/unzipped/cnid/native/linux-x86_64/libcnid_jni.so"
}

avoids_folders_that_others_can_write() {
    local open=$app/open sticky=$app/sticky home
    mkdir -p "$open" "$sticky"
    chmod 777 "$open"
    chmod 1777 "$sticky"
    for home in "$open" '?'; do
        prints "$sticky/cnid" java_at "$home" -Djava.io.tmpdir="$sticky" Loaded
    done
    exits 1 "another user can write $open" java_at "$open" -Djava.io.tmpdir="$open" Loaded
    is_empty "files that were left" "$(find "$sticky" -mindepth 1 && find "$open" -type f)"
}

takes_a_path_and_unpacks_nothing() {
    local folder=$app/unzipped/cnid/native/linux-x86_64
    prints "$folder/libcnid_jni.so" java_at "$app/unused" -Dcnid.library.path="$folder" Loaded
    exits 1 "$app/absent" java_at "$app/unused" -Dcnid.library.path="$app/absent" Loaded
    [ ! -e "$app/unused" ]
}

starts_many_at_once() {
    local pids=() pid
    for _ in 1 2 3 4; do
        prints "$app/crowded/.cache" java_at "$app/crowded" Loaded &
        pids+=($!)
    done
    for pid in "${pids[@]}"; do wait "$pid"; done
}

needs_no_pcsclite() {
    prints libcnid-no-pcsc.so without_pcsclite java_at "$app/home" Loaded
    PCSCLITE_CSOCK_NAME=$scratch/no-pcscd prints "first NO_SERVICE" without_pcsclite java_at "$app/home" Twice pcsc:
    prints /libpcsclite.so.1 java_at "$app/home" Loaded
}

# Usage: java_outlives_a_crash FOLDER LIBRARY_ADDRESS COMMAND...
# FOLDER holds the unruly library.
java_outlives_a_crash() {
    cp "$FAKE_SDTAPI_CARD" "$1/card.bin"
    echo 'read crash once' >"$1/orders.txt"
    prints "first IO, then $PREVIOUS_NUMBER" "${@:3}" Twice "$2"
}

isolates_on_linux() {
    build_unruly_sdtapi "$app/vendor" gcc
    java_outlives_a_crash "$app/vendor" "sdk:$app/vendor/libsdtapi.so?isolate=yes" java_at "$app/home"
}

runs_on() {
    "need_$1_jvm"
    prints "$PREVIOUS_NUMBER" java_at "$app/home" Kiosk
}

# Java on Windows takes its arguments in the system's code page, so these paths are ASCII.
java_under_wine() {
    mkdir -p "$scratch/java-on-windows"
    cp "$jar" "$app"/*.class "$scratch/java-on-windows"
    cd "$scratch/java-on-windows" || return
    timeout 200 wine "$(need_windows_jvm)" "${JAVA_OPTIONS[@]}" -cp 'cnid.jar;.' "$@"
}

runs_on_windows() {
    prints "$PREVIOUS_NUMBER" java_under_wine Kiosk
    ls "$WINEPREFIX"/drive_c/users/*/AppData/Local/cnid/*/{cnid_jni.dll,cnid-host-x{86,64}.exe}
    java_outlives_a_crash "$scratch/unruly-windows-x86" \
        "sdk:$(windows_path "$scratch/unruly-windows-x86/sdtapi.dll")" java_under_wine
}

# conda-forge has no 32-bit JVM for Windows.
x86_library_answers_as_to_a_jvm() {
    "${GNU_TARGET[windows-x86]}-gcc" "${C_FLAGS[@]}" -I"$here/prove/jar" -I"$(jni_headers)" "$here/prove/jar/as_a_jvm.c" -o "$app/as_a_jvm.exe"
    cp "$app/unzipped/cnid/native/windows-x86/cnid_jni.dll" "$app"
    prints "version $version, statuses 0 202" timeout 60 wine "$app/as_a_jvm.exe"
}

# The proofs for Windows have started Wine.
prove_jar() {
    need_java junit4 libgoogle-gson-java
    check "Java: programs build against the jar" programs_build
    check "Java: it has a POM, a module name, sources, Javadoc and licences" has_what_maven_wants
    check "Java: its libraries need only Windows 7 or glibc $GLIBC" libraries_suit_old_systems
    check "Java: the tests pass from the jar" tests_pass_from_the_jar
    check "Java: it unpacks once, in private, and mends a changed file" unpacks_once_and_mends_a_changed_file
    check "Java: it avoids folders that others can write" avoids_folders_that_others_can_write
    check "Java: it takes a path from a property, and then unpacks nothing" takes_a_path_and_unpacks_nothing
    check "Java: four programs unpack at once" starts_many_at_once
    check "Java: three class loaders each load it" prints "OK OK OK" java_at "$app/home" Redeployed "$jar"
    check "Java: it needs no libpcsclite, and prefers the real one" needs_no_pcsclite
    check "Java: it outlives a crash in cnid-host" isolates_on_linux
    check "Java: it runs on Java 8" runs_on java8
    check "Java: it runs on ARM64" runs_on arm64
    check "Java: it runs on 64-bit Windows, and reads through a 32-bit sdtapi.dll" runs_on_windows
    check "Java: the 32-bit DLL answers calls made as a JVM makes them" x86_library_answers_as_to_a_jvm
}
