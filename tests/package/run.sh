#!/usr/bin/env bash
# Makes the .deb and the source archive, and uses them from outside the checkout as a user would.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" g++ git pkg-config dpkg-dev file groff-base shellcheck
root=$PWD
build build-package "all package package_source" -DPACKFRAME_{TESTS,BENCH}=OFF

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
dpkg-deb -x "$root"/build-package/packframe_*.deb unpacked
tar xzf "$root"/build-package/packframe-*.tar.gz
prefix=$work/unpacked/usr
source=$(echo "$work"/packframe-*)
[[ ! -e $source/.git && ! -e $source/build-package ]] || die "the source archive holds more than source"

# The tool.
export PATH=$prefix/bin:$PATH
packframe "$prefix/share/doc/packframe/docs/examples/sample.png" --panel b140rtn01 -o out.pfs
packframe check -q out.pfs
packframe -q --pattern flat:128 --panel b140rtn01 --frames 1 -o expected.raw

# The manual's install recipe, for a user with a home folder of their own.
mkdir home
cp -r "$source" recipe
(cd recipe && HOME=$work/home quietly "$work/recipe.log" run_recipe docs/library.md "Installing and linking")
cmp recipe/grey.raw expected.raw
ldd recipe/first | grep -F "$work/home/.local/lib/libpackframe.so" >/dev/null ||
    die "the recipe's program does not load the library that the recipe installed"

# The shared library.
shared=$(find "$prefix" -name libpackframe.so)
readelf -d "$shared" | grep 'SONAME.*libpackframe.so.1]' || die "the SONAME is wrong"
nm -D --defined-only "$shared" | awk '{print $3}' | LC_ALL=C sort | diff - "$root/tests/promises/symbols.txt" ||
    die "the exported symbols are not the public names"

# The man page and the completion.
[ -z "$(groff -man -ww -z "$prefix/share/man/man1/packframe.1" 2>&1)" ] || die "groff warns of the man page"
completion=$prefix/share/bash-completion/completions/packframe
shellcheck "$completion"
offered=$(bash -c '. "$0"; COMP_WORDS=(packframe info --panel g); _packframe packframe g --panel; echo "${COMPREPLY[@]}"' "$completion")
[ "$offered" = g156han02 ] || die "completion offers '$offered'"

# Each header alone, as C99 and as C++.
for header in "$prefix"/include/packframe/*.h; do
    cc -std=c99 -pedantic-errors -Wall -Wextra -Wconversion -Werror -fsyntax-only -xc - <<<"#include \"$header\""
    c++ -std=c++11 -pedantic-errors -Wall -Wextra -Wconversion -Werror -fsyntax-only -xc++ - <<<"#include \"$header\""
done

# A program, through pkg-config and then through CMake.
mkdir user
cp "$source/docs/examples/first.c" user/first.c
cp "$source/docs/examples/first.c" user/first.cc
export LD_LIBRARY_PATH=${shared%/*} PKG_CONFIG_PATH=${shared%/*}/pkgconfig
read -ra flags <<<"$(pkg-config --cflags --libs packframe)"
cc user/first.c "${flags[@]}" -o first_c
./first_c | cmp - expected.raw
c++ user/first.cc "${flags[@]}" -o first_cxx
./first_cxx | cmp - expected.raw

# use_from_cmake NAME CMAKE_LINES
use_from_cmake() {
    cat >user/CMakeLists.txt <<EOF
cmake_minimum_required(VERSION 3.21)
project(user C CXX)
$2
get_directory_property(options COMPILE_OPTIONS)
if(options OR CMAKE_BUILD_TYPE OR CMAKE_C_STANDARD OR DEFINED PNG_LIBRARY_RELEASE OR TARGET cross_check)
  message(FATAL_ERROR "packframe reaches into its parent")
endif()
add_executable(first_c first.c)
add_executable(first_cxx first.cc)
target_link_libraries(first_c packframe::packframe)
target_link_libraries(first_cxx packframe::packframe)
EOF
    (cd user && build "$1" all -DCMAKE_PREFIX_PATH="$prefix")
    "user/$1/first_c" | cmp - expected.raw
    "user/$1/first_cxx" | cmp - expected.raw
    ! grep 'first\.c.*-W\|-W.*first\.c' "user/$1/compile_commands.json" || die "$1: our flags reach the user's files"
}

export CMAKE_EXPORT_COMPILE_COMMANDS=ON
git -C "$source" init -q -b main
git -C "$source" add -A
git -C "$source" -c user.name=test -c user.email=test@example.invalid commit -qm source
use_from_cmake found "find_package(packframe 1 REQUIRED)"
use_from_cmake added "add_subdirectory($source packframe)"
use_from_cmake fetched "include(FetchContent)
FetchContent_Declare(packframe GIT_REPOSITORY file://$source GIT_TAG main)
FetchContent_MakeAvailable(packframe)"
echo "package: ok"
