#!/usr/bin/env bash
# Prints every public struct's layout, enum value and numeric macro, as x86-64 and 32-bit ARM see
# them. CI holds this against layout.txt, which may gain lines but never change one, except for the
# size of a struct that starts with `size`.
set -euo pipefail
cd "$(dirname "$0")/../.."

compile() {
    clang -std=c11 -ffreestanding -Iinclude "$@" -xc include/packframe/packframe.h
}

layouts() {
    compile --target="$1" -fsyntax-only -Xclang -fdump-record-layouts-complete | awk '
        /Dumping/ { name = "" }
        /\| struct pf_/ { name = $NF }
        name != "" && /\|   [^ ]/ { print name "." $NF, $1 }
        name != "" && /sizeof=/ { split($0, parts, /[=,]/); print name ".sizeof", parts[2] }'
}

paste -d' ' <(layouts x86_64-linux-gnu) <(layouts arm-none-eabi | cut -d' ' -f2)
compile -E -P | tr '\n' ' ' | grep -o 'enum pf_[a-z_]* {[^}]*' | sed 's/.*{//' | tr -d ' ' | tr ',' '\n' |
    awk -F= '{ value = NF > 1 ? $2 : value + 1; print $1, value }'
compile -E -dM | awk '$2 ~ /^PF_/ && $2 !~ /VERSION|\(/ && $3 ~ /^[0-9]/ { print $2, $3 }' | LC_ALL=C sort
