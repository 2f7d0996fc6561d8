#!/usr/bin/env bash
# Builds the library for 64-bit Windows with MinGW, and uses it under Wine. Needs an x86-64 host.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" gcc-mingw-w64-x86-64-win32 pkg-config wine wine64
root=$PWD
folder=$root/build-windows
prefix=$folder/installed
mingw=x86_64-w64-mingw32
toolchain=(--toolchain "$root/tools/toolchains/mingw.cmake")

# A Wine set-up of our own, which asks for neither Mono nor Gecko.
export WINEPREFIX=$folder/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="
export WINEPATH=$prefix/bin

exports_of() {
    $mingw-objdump -p "$1" | sed -n '/^\[Ordinal\/Name Pointer\] Table/,/^$/s/^\t\[.*\] //p' | LC_ALL=C sort
}

uses_dll() {
    $mingw-objdump -p "$1" | grep 'DLL Name: libpackframe.dll' >/dev/null
}

# expect_first PROGRAM dll|static: a build of first.c is linked that way and packs what the host does.
expect_first() {
    local linked=static
    if uses_dll "$1"; then
        linked=dll
    fi
    [ $linked = "$2" ] || die "$1 is linked as $linked, not $2"
    [ -z "$(exports_of "$1")" ] || die "$1 exports the library's names"
    wine "$1" | cmp - "$folder/expected.raw"
}

# expect_tier TIER CPU_FLAG...: the hashes were checked on that tier, if this CPU has those flags.
expect_tier() {
    local flag
    for flag in "${@:2}"; do
        if ! grep -qw "$flag" /proc/cpuinfo; then
            echo "windows: $1 is skipped, as this CPU lacks $flag"
            return
        fi
    done
    grep -q "^pinned hashes: $1 ok" "$folder/tiers.txt" || die "the $1 tier did not run"
}

# The manual's recipe, in a folder that is set up to build the test program too.
build "$folder" all "${toolchain[@]}" -DPACKFRAME_TESTS=ON -DPACKFRAME_WERROR=ON
rm -rf "$prefix"
quietly "$folder/build.log" run_recipe docs/library.md Windows
dll=$prefix/bin/libpackframe.dll

exports_of "$dll" | diff tests/promises/symbols.txt - || die "the DLL's exports are not the public names"

# lib/kernels/tiers.cmake says why. This also covers a tier that the CPU cannot run.
$mingw-objdump -d "$dll" >"$folder/dll.s"
if grep -E 'vmov(dqa|ap[sd]).*([yz]mm.*\(|\(.*[yz]mm)' "$folder/dll.s"; then
    die "the DLL has AVX moves that need aligned memory"
fi

# The program for 1.0 calls every function of that release, and checks the pinned hashes.
quietly "$folder/build.log" wine wineboot --init
uses_dll "$folder/tests/promises/1.0/promises_1_0.exe" || die "the program for 1.0 does not use the DLL"
wine "$folder/tests/promises/1.0/promises_1_0.exe" | tee "$folder/tiers.txt"
expect_tier scalar
expect_tier portable
expect_tier ssse3 ssse3
expect_tier avx2 avx2
expect_tier avx512 avx512f avx512dq avx512bw avx512vl avx512vbmi gfni

# Each way to link the library, compared with a build for the host.
mapfile -t sources < <(find lib -name '*.c')
cc -O1 -Iinclude docs/examples/first.c "${sources[@]}" -o "$folder/first"
"$folder/first" >"$folder/expected.raw"

expect_first "$prefix/bin/first.exe" dll

export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig
read -ra flags <<<"$(pkg-config --cflags packframe)"
$mingw-gcc -S -o - "${flags[@]}" docs/examples/first.c | grep __imp_pf_pack_frame >/dev/null ||
    die "pkg-config's flags do not import from the DLL"

read -ra flags <<<"$(pkg-config --static --cflags --libs packframe)"
$mingw-gcc -static docs/examples/first.c "${flags[@]}" -o "$folder/first_static.exe"
expect_first "$folder/first_static.exe" static

$mingw-gcc -O1 -Iinclude docs/examples/first.c "${sources[@]}" -o "$folder/first_vendored.exe"
expect_first "$folder/first_vendored.exe" static

(cd tests/windows && build "$folder/user" all "${toolchain[@]}" -DCMAKE_PREFIX_PATH="$prefix")
expect_first "$folder/user/first_dll.exe" dll
expect_first "$folder/user/first_static.exe" static

echo "windows: ok"
