# shellcheck shell=bash
# Compiles the libraries and the programs for other platforms, into $work/built.
# shellcheck source=scripts/dist/toolchain.sh
source "$(dirname "${BASH_SOURCE[0]}")/toolchain.sh"

BUILD_STD=("-Zbuild-std=std,panic_unwind" -Zbuild-std-features=panic-unwind)

# Usage: configure PLATFORM TARGET
# Prepares what the target's linker needs, and prints cargo's configuration for it.
configure() {
    local platform=$1 target=$2 link=$work/link/$1 flags
    mkdir -p "$link"
    flags=(
        # Panic messages name source files, and should not name the builder's folders.
        "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=crates"
        "--remap-path-prefix=$(rust_library)=library"
        "--remap-path-prefix=$work=build"
    )
    [[ $target == *-msvc ]] || flags+=(-Cembed-bitcode=yes "-Lnative=$link")
    case $target in
        *-windows-gnu)
            build_startup_objects "$target" "$link"
            flags+=("-Clinker=${GNU_TARGET[$platform]}-gcc" "-Clink-arg=-Wl,--no-insert-timestamp")
            ;;
        *-android*)
            # Android 5 reads only the older hash table, and Android 15 may have pages of 16 KiB.
            flags+=("-Clinker=$here/android/link.sh" -Clinker-flavor=ld
                -Clink-arg={--hash-style=both,-zmax-page-size=16384,--eh-frame-hdr})
            ;;
        *-linux-gnu)
            # Only this library: the folder that it lies in also has the new glibc.
            ln -sf "/usr/lib/${GNU_TARGET[$platform]}/libpcsclite.so" "$link/"
            flags+=("-Clinker=$here/zig-link.sh" -Clinker-flavor=gcc
                -Clink-arg=-target "-Clink-arg=${GNU_TARGET[$platform]}.$GLIBC"
                # This machine's libpcsclite wants a new glibc, but the kiosk has its own.
                "-Clink-arg=-Wl,--allow-shlib-undefined")
            ;;
    esac
    echo "[target.$target]"
    echo "rustflags = [$(printf "'%s', " "${flags[@]}")]"
}

# Usage: version_resource PLATFORM FILE DESCRIPTION
# Prints the option with which rustc links a version resource into that file, if it is for Windows.
# From build.rs, cargo would also link it into the DLL of any Rust project that uses cnid.
version_resource() {
    [[ $1 == windows-* ]] || return 0
    local numbers=${version%%[-+]*} type=1 script object
    [[ $2 != *.dll ]] || type=2
    script=$(sed -e "s/@VERSION@/$version/; s/@NUMBERS@/${numbers//./,}/; s/@TYPE@/$type/" \
        -e "s/@FILE@/$2/; s/@STEM@/${2%.*}/; s/@DESCRIPTION@/$3/" "$root/packaging/version.rc.in")
    # Cargo links again when the object's name changes, but not when its contents do.
    object=$work/link/$1/version-$(cksum <<<"$script" | cut -d' ' -f1).o
    "${GNU_TARGET[$1]}-windres" --output-format=coff --output="$object" <<<"$script" || return
    echo "-Clink-arg=$object"
}

# Usage: compile PLATFORM VARIANT
# VARIANT is `full`, `no-pcsc`, or `host` for cnid-host alone.
compile() {
    local platform=$1 variant=$2 target=${RUST_TARGET[$1]} config=$work/$1.toml resource
    # Cargo locks its folder, so Windows and Linux each have one, to build side by side.
    local cargo_dir=$work/cargo-${platform%%-*}
    local options=(--release --locked --target "$target" --target-dir "$cargo_dir" --config "$config")
    case $variant in
        no-pcsc) options+=(--no-default-features --features "serve,workbooks") ;;
        host) options+=(--no-default-features) ;;
    esac
    if [[ $platform == windows-* ]] || ! has_prebuilt_std "$target"; then
        options+=("${BUILD_STD[@]}")
    fi
    configure "$platform" "$target" >"$config"

    # Cargo skips LTO for a crate that is also an rlib, and compiles the dependencies again when
    # its LTO setting changes. So it is off here, and asked of rustc where it pays.
    local -x CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_STRIP=symbols
    # Stops pcsc-sys asking pkg-config, which knows only this machine's library.
    local -x PCSC_LIB_DIR=$work/link
    unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS

    local from=$cargo_dir/$target/release host
    host=$work/built/$platform/$(host_name "$platform")
    if [[ $platform == windows-* ]]; then
        resource=$(version_resource "$platform" "${host##*/}" "cnid host for a card reader's library")
        # MinGW's linker drops no unused code, so LTO does what it can.
        cargo rustc "${options[@]}" --bin cnid-host -- -Clto=fat "$resource"
        install -D "$from/cnid-host.exe" "$host"
    elif [ "$variant" != full ]; then
        # Both variants ship this one, which needs no libpcsclite.
        cargo build "${options[@]}" --bin cnid-host
        install -D "$from/cnid-host" "$host"
    fi
    [ "$variant" != host ] || return 0
    resource=$(version_resource "$platform" cnid-tool.exe "cnid command-line tool")
    cargo rustc "${options[@]}" --bin cnid-tool -- ${resource:+"$resource"}
    if [ "$variant" = full ]; then
        # With the tool's features, so that cnid is not compiled again.
        resource=$(version_resource "$platform" cnid_jni.dll "cnid library for Java")
        cargo rustc "${options[@]}" --package cnid-jni --features cnid/default -- ${resource:+"$resource"}
        install -D -t "$work/built/$platform" "$from/$(jni_library_name "$platform")"
    fi
    resource=$(version_resource "$platform" cnid.dll "cnid library for Chinese ID cards")
    cargo rustc "${options[@]}" --lib --crate-type cdylib,staticlib -- -Clto=fat ${resource:+"$resource"}
    collect "$platform" "$from" "$work/built/$platform/$variant"
}

# Usage: compile_for_msvc PLATFORM
# Adds cnid-static.lib to what `compile` collected. A static library needs no linker, and so no MSVC.
compile_for_msvc() {
    local platform=$1 target=${RUST_TARGET[$1]/%gnu/msvc} config=$work/$1-msvc.toml cargo_dir=$work/cargo-msvc
    configure "$platform" "$target" >"$config"
    unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS
    # With no rlib wanted, cargo does the LTO itself and makes no machine code for the dependencies.
    cargo rustc --release --locked --target "$target" --target-dir "$cargo_dir" --config "$config" "${BUILD_STD[@]}" \
        --no-default-features --features pcsc --lib --crate-type staticlib
    cp "$cargo_dir/$target/release/cnid.lib" "$work/built/$platform/full/cnid-static.lib"
}

# Usage: compile_pcsc_stand_in PLATFORM FOLDER
compile_pcsc_stand_in() {
    "${GNU_TARGET[$1]}-gcc" -Wall -Wextra -Werror -Os -s -shared -fPIC -nostdlib -Wl,-soname,libpcsclite.so.1 \
        -o "$2/libcnid-no-pcsc.so" "$root/packaging/no_pcsc.c"
}

# Usage: collect PLATFORM FROM TO
collect() {
    local platform=$1 from=$2 to=$3
    rm -rf "$to"
    mkdir -p "$to"
    case $platform in
        windows-*) cp "$from"/{cnid.dll,libcnid.dll.a,cnid-tool.exe} "$to" ;;
        linux-*) cp "$from"/{libcnid.so,cnid-tool} "$to" ;;
    esac
    # Bitcode is dead weight, and makes an older linker's LTO plugin choke.
    "${GNU_TARGET[$platform]}-objcopy" --strip-debug --enable-deterministic-archives \
        --remove-section=.llvmbc --remove-section=.llvmcmd "$from/libcnid.a" "$to/libcnid.a"
}
