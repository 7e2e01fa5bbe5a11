# shellcheck shell=bash disable=SC2154,SC2034 # prove.sh sets the variables, and jar.sh uses `jvm`.
# Other JVMs than this computer's, each unpacked under $work.

# Usage: need_conda_jdk PLATFORM VERSION
# Prints its folder.
need_conda_jdk() {
    local prefix=$work/jdk-$2-$1
    if [ ! -e "$prefix/complete" ]; then
        rm -rf "$prefix"
        micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge \
            --platform "$1" --no-deps "openjdk=$2" >&2 || return
        touch "$prefix/complete"
    fi
    echo "$prefix"
}

need_java8_jvm() {
    jvm=("$(need_conda_jdk linux-64 8.0.472)/bin/java")
    prints 'version "1.8.' "${jvm[@]}" -version
}

# Prints the path of its java.exe.
need_windows_jvm() {
    echo "$(need_conda_jdk win-64 17.0.18)/Library/lib/jvm/bin/java.exe"
}

# Unpacked, because installing it would change this computer's `java`.
need_arm64_jvm() {
    local home=$work/jre-arm64 folder
    "$root/scripts/need.sh" qemu-user libstdc++6:arm64 zlib1g:arm64
    if [ ! -e "$home/complete" ]; then
        mkdir -p "$home"
        (cd "$home" && apt-get -qq -o APT::Sandbox::User="$(id -un)" download openjdk-17-jre-headless:arm64)
        dpkg-deb --extract "$home"/*.deb "$home"
        # Its settings are links into /etc.
        # shellcheck disable=SC2016 # The inner shell expands them.
        find "$home/usr" -type l -lname '/etc/*' -printf '%l\0%p\0' | xargs -0 -n 2 bash -c 'ln -sfn "$0$1" "$2"' "$home"
        touch "$home/complete"
    fi
    folder=$home/usr/lib/jvm/java-17-openjdk-arm64
    jvm=(qemu-aarch64 "$folder/bin/java" -Xint -XX:+UseSerialGC)
}
