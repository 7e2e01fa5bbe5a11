# shellcheck shell=bash disable=SC2154 # common.sh sets the variables.
# Packs the jar with its POM, sources and Javadoc, and the AAR.
# shellcheck source=scripts/java/tools.sh
source "$root/scripts/java/tools.sh"

java_package=$dist/cnid-$version
# shellcheck disable=SC2034 # build.sh uses it.
JAVA_PACKAGES=("$java_package"{.jar,-sources.jar,-javadoc.jar,.pom,.aar})

# Usage: from_template NAME FILE
from_template() {
    sed "s/@VERSION@/$version/" "$root/packaging/java/$1.in" | install -D -m 644 /dev/stdin "$2"
}

# Usage: add_licences FOLDER PLATFORM...
add_licences() {
    local platform
    install -D -m 644 -t "$1" "$root"/{LICENSE-MIT,LICENSE-APACHE,THIRD-PARTY-NOTICES.md}
    for platform in "${@:2}"; do gather_licences "$platform" "$1/$platform" java/jni; done
}

pack_jar() {
    local jar=$work/java/jar platform native
    compile_binding desktop "$jar"
    for platform in "${PLATFORMS[@]}"; do
        native=$jar/cnid/native/$platform
        install -D -t "$native" "$work/built/$platform"/{"$(jni_library_name "$platform")","$(host_name "$platform")"}
        [[ $platform != linux-* ]] || compile_pcsc_stand_in "$platform" "$native"
    done
    from_template MANIFEST.MF "$jar/META-INF/MANIFEST.MF"
    from_template pom.xml "$jar/META-INF/maven/cnid/cnid/pom.xml"
    from_template pom.xml "$java_package.pom"
    install -D "$root/packaging/java/proguard.txt" "$jar/META-INF/proguard/cnid.pro"
    add_licences "$jar/META-INF/licenses/cnid" "${PLATFORMS[@]}"
    zip_folder "$jar" "$java_package.jar"
}

pack_sources_and_javadoc() {
    local sources=$work/java/sources/cnid
    install -D -t "$sources" "$root"/java/{src,generated,desktop}/cnid/*.java
    zip_folder "$sources/.." "$java_package-sources.jar"
    javadoc -quiet --release 8 -encoding UTF-8 -docencoding UTF-8 -notimestamp -Xdoclint:all,-missing -Xwerror \
        -windowtitle "cnid $version" -d "$work/java/javadoc" "$sources"/*.java
    zip_folder "$work/java/javadoc" "$java_package-javadoc.jar"
}

pack_aar() {
    local aar=$work/java/aar classes=$work/java/android abi
    compile_binding android "$classes"
    from_template AndroidManifest.xml "$aar/AndroidManifest.xml"
    zip_folder "$classes" "$aar/classes.jar"
    cp "$root/packaging/java/proguard.txt" "$aar"
    : >"$aar/R.txt"
    for abi in armeabi-v7a arm64-v8a; do install -D -t "$aar/jni/$abi" "$work/built/android/$abi/libcnid_jni.so"; done
    add_licences "$aar/META-INF/licenses/cnid" android
    zip_folder "$aar" "$java_package.aar"
}

pack_java() {
    need_java zip
    rm -rf "$work/java"
    pack_jar
    pack_sources_and_javadoc
    pack_aar
}
