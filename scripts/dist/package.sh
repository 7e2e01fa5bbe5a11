# shellcheck shell=bash disable=SC2154 # need_zig sets the other variables.
# Lays out one platform's SDK, and packs it.
# shellcheck source=scripts/dist/licences.sh
source "$(dirname "${BASH_SOURCE[0]}")/licences.sh"

# MinGW's import library upsets MSVC's /OPT:REF and /SAFESEH, so MSVC gets one in its own format.
write_msvc_import_library() {
    local platform=$1 built=$work/built/$1/full machine=i386:x86-64
    [ "$platform" = windows-x64 ] || machine=i386
    {
        printf 'LIBRARY cnid.dll\nEXPORTS\n'
        dll_exports "$platform" "$built/cnid.dll" | sed 's/^/    /'
    } >"$built/cnid.def"
    "$zig" dlltool -m "$machine" -d "$built/cnid.def" -l "$built/cnid.lib"
}

# Usage: lay_out PLATFORM FOLDER
lay_out() {
    local platform=$1 sdk=$2 variant
    local -x DESTDIR='' LIBDIR=lib
    if [[ $platform == windows-* ]]; then
        write_msvc_import_library "$platform"
        cp "$work"/built/windows-*/cnid-host-*.exe "$work/built/$platform/full"
    else
        for variant in full no-pcsc; do cp "$work/built/$platform"/{cnid-host,"$variant"}; done
        PREFIX=$sdk/no-pcsc "$root/scripts/install.sh" "$work/built/$platform/no-pcsc" >/dev/null
    fi
    PREFIX=$sdk "$root/scripts/install.sh" "$work/built/$platform/full" >/dev/null
    tar -C "$root" -c --exclude={tests,run-tests.sh,bin,obj,csharp/src} csharp examples-{c,python} java/examples docs \
        README.md README.zh-CN.md LICENSE-MIT LICENSE-APACHE THIRD-PARTY-NOTICES.md | tar -C "$sdk" -x
    install -D -t "$sdk/web" "$root"/tool/serve/web/cnid.{js,d.ts} -m 644
    gather_licences "$platform" "$sdk/licenses"
}

release_time() {
    echo "${SOURCE_DATE_EPOCH:-$(git -C "$root" log -1 --format=%ct 2>/dev/null || date +%s)}"
}

# Usage: zip_folder FOLDER FILE
# The same files give the same checksum. A jar's manifest comes first, since capitals sort first.
zip_folder() (
    cd "$1" || exit
    chmod -R u=rwX,go=rX .
    find . -exec touch --date="@$(release_time)" {} +
    find . -type f -printf '%P\n' | LC_ALL=C sort | TZ=UTC zip -q -X -9 -nw "$2" -@
)

# Order, owners, modes and times are fixed, so that the same files give the same checksum.
package() (
    local platform=$1 name archive time
    name=$(sdk_name "$platform")
    archive=$dist/$(archive_name "$platform")
    time=$(release_time)
    rm -rf "$work/sdk/$name"
    mkdir -p "$work/sdk/$name"
    lay_out "$platform" "$work/sdk/$name"

    cd "$work/sdk" || exit
    chmod -R u=rwX,go=rX "$name"
    find "$name" -exec touch --no-dereference --date="@$time" {} +
    case $archive in
        *.zip) find "$name" | LC_ALL=C sort | TZ=UTC zip -q -X -9 "$archive" -@ ;;
        *) tar -c --sort=name --owner=0 --group=0 --numeric-owner "$name" | gzip -9n >"$archive" ;;
    esac
)
