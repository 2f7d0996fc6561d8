#!/usr/bin/env bash
# The public interface: function names and types, struct layouts on x86-64 and 32-bit ARM, enum
# values and numeric macros.
#
#   interface.sh released   nothing in a release's copy of the headers has changed or vanished
#   interface.sh recorded   every addition is in layout.txt and symbols.txt
#   interface.sh record     rewrites those two files
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh
export LC_ALL=C

need_packages clang

# compile INCLUDE_FOLDER CLANG_OPTION...
compile() {
    clang -std=c11 -ffreestanding "${@:2}" -xc "$1/packframe/packframe.h"
}

on_one_line() {
    compile "$1" -E -P | tr '\n' ' '
}

# offsets INCLUDE_FOLDER TARGET: "struct.member offset" and "struct.sizeof size".
offsets() {
    compile "$1" --target="$2" -fsyntax-only -Xclang -fdump-record-layouts-complete | awk '
        /Dumping/ { name = "" }
        /\| struct pf_/ { name = $NF }
        name != "" && /\|   [^ ]/ { print name "." $NF, $1 }
        name != "" && /sizeof=/ { split($0, parts, /[=,]/); print name ".sizeof", parts[2] }'
}

enum_values() {
    on_one_line "$1" | grep -o 'enum pf_[a-z_]* {[^}]*' | sed 's/.*{//' | tr -d ' ' | tr ',' '\n' |
        awk -F= 'NF > 0 { value = NF > 1 ? $2 : value + 1; print $1, value }'
}

numeric_macros() {
    compile "$1" -E -dM | awk '$2 ~ /^PF_/ && $2 !~ /VERSION|\(/ && $3 ~ /^[0-9]/ { print $2, $3 }' | sort
}

layout() {
    paste -d' ' <(offsets "$1" x86_64-linux-gnu) <(offsets "$1" arm-none-eabi | cut -d' ' -f2)
    enum_values "$1"
    numeric_macros "$1"
}

# The declarations that PF_API marks.
prototypes() {
    on_one_line "$1" | grep -o '__attribute__((visibility("default")))[^;]*;'
}

symbols() {
    prototypes "$1" | grep -o 'pf_[a-z0-9_]*(' | tr -d '(' | sort
}

# Prints what a release's layout has and today's lacks. A struct that starts with `size` may grow.
broken_layout() {
    awk '
        NR == FNR { today[$1] = $0; wide[$1] = $2; narrow[$1] = $3; next }
        $1 ~ /\.size$/ && $2 == 0 { may_grow[$1 "of"] = 1 }
        may_grow[$1] && wide[$1] >= $2 && narrow[$1] >= $3 { next }
        today[$1] != $0 { print "was: " $0 "; is: " today[$1] }' <(layout include) <(layout "$1")
}

# Prints the functions of a release that its program does not call.
uncalled_functions() {
    local source
    for source in "$1"/*.c; do
        clang -std=c11 -D_GNU_SOURCE -I"$1/include" -Itests -S -o - "$source"
    done | grep -o 'pf_[a-z0-9_]*' | sort -u | comm -13 - <(symbols "$1/include")
}

# expect_nothing MESSAGE FINDINGS
expect_nothing() {
    [ -z "$2" ] || die "$1:"$'\n'"$2"
}

check_release() {
    local folder=$1 version=${1##*/}
    (cd "$folder" && sha256sum --check --quiet SHA256SUMS) || die "the copy of $version's headers was edited"

    expect_nothing "the layout of $version has changed" "$(broken_layout "$folder/include")"
    expect_nothing "functions of $version have vanished" "$(comm -23 <(symbols "$folder/include") <(symbols include))"

    # C allows a function to be declared again only with the same type.
    prototypes "$folder/include" | clang -std=c11 -fsyntax-only -include include/packframe/packframe.h -xc - ||
        die "a function of $version has changed its type"

    expect_nothing "the program for $version does not call" "$(uncalled_functions "$folder")"
}

case ${1:-} in
released)
    for release in tests/promises/[0-9]*; do
        check_release "$release"
    done
    echo "interface: nothing released has changed"
    ;;
recorded)
    advice="if that is intended, run tests/promises/interface.sh record"
    layout include | diff tests/promises/layout.txt - || die "layout.txt is out of date; $advice"
    symbols include | diff tests/promises/symbols.txt - || die "symbols.txt is out of date; $advice"
    echo "interface: every addition is recorded"
    ;;
record)
    layout include >tests/promises/layout.txt
    symbols include >tests/promises/symbols.txt
    ;;
*)
    echo "usage: $0 released|recorded|record" >&2
    exit 2
    ;;
esac
