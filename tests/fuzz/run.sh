#!/usr/bin/env bash
# Builds the fuzz targets under ASan and UBSan and runs them, seeded from our own files.
# Usage: tests/fuzz/run.sh [LIBFUZZER_OPTION [TARGET...]], such as -max_total_time=600 pfs
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

# By default 20,000 inputs each, or 20 s for the targets that are slower than that.
read -ra limits <<<"${1:--runs=20000 -max_total_time=20}"
shift || true

need_packages "${BUILD_PACKAGES[@]}" clang libclang-rt-dev
build build-fuzz "fuzzers packframe_tool" -DCMAKE_C_COMPILER=clang -DPACKFRAME_FUZZ=ON \
    -DPACKFRAME_SANITIZE=address,undefined -DPACKFRAME_SIMD=OFF -DPACKFRAME_BENCH=OFF \
    -DPACKFRAME_SHARED=OFF -DPACKFRAME_INSTALL=OFF
examples=$PWD/docs/examples
sources=$PWD/tests/fuzz
cd build-fuzz
tool=$PWD/packframe

tiny() {
    "$tool" -q --pattern ramp --modeline '60 10 12 16 24 2 3 4 5' --frames 2 -o - "$@" 2>/dev/null
}

# The first byte of a decoder's input chooses its configuration: see fuzz_decoder.c.
decoder_seed() {
    local target=$1 choice=$2
    shift 2
    { printf '%b' "\\x$choice" && tiny --format raw "$@"; } >"seeds/$target/$choice"
}

binary_edid() {
    printf '%b' "$(tail -n 8 "$examples/edid.txt" | sed -E 's/ ?(..)/\\x\1/g' | tr -d '\n')"
}

make_seeds() {
    mkdir -p seeds/{edid,edid_text,device_tree,dither_table,pfs,{lvds,edp}_decoder}
    binary_edid >seeds/edid/base
    for tag in '\x70\x20\x79\0\0\x22\0\x28' '\x70\x12\x79\0\0\x03\0\x14' '\x02\x03\x04\0\x11\x22\x33\x44'; do
        { binary_edid | head -c 126 && printf '%b' "\\x01\\0$tag" && binary_edid | head -c 120; } \
            >"seeds/edid/$(cksum <<<"$tag" | tr -d ' ')"
    done
    cp "$examples/edid.txt" seeds/edid_text/
    { binary_edid && head -c 128 /dev/zero; } | od -Ax -tx2z >seeds/edid_text/od
    ./packframe info --panel b140rtn01 --export dts >seeds/device_tree/export
    cp "$examples/panel.dts" seeds/device_tree/
    cp "$examples/textbook-2x2.txt" seeds/dither_table/
    tiny --dither-table "$examples/textbook-2x2.txt" >seeds/pfs/lvds
    tiny --lanes 1 >seeds/pfs/edp
    tiny --link lvds --word-bits 20 --clock-lane >seeds/pfs/words
    decoder_seed lvds_decoder 00 --link lvds
    decoder_seed lvds_decoder 85 --link lvds-dual --mapping vesa-24
    decoder_seed edp_decoder 00 --lanes 1
    decoder_seed edp_decoder 04 --lanes 1 --stage framed --tu 32 --clock 20
    decoder_seed edp_decoder 85 --lanes 2 --stage scrambled --assr
    decoder_seed edp_decoder 24 --lanes 1 --stage framed --bpc 10
    decoder_seed edp_decoder 7d --lanes 2 --stage framed --bpc 10
    decoder_seed edp_decoder 06 --lanes 4 --stage framed --bpc 8 --framing default
}

# seeds/NAME.sh writes that target's seeds into the current folder. It may use tiny and $examples.
run_seed_scripts() {
    local script folder
    for script in "$sources"/seeds/*.sh; do
        folder=seeds/$(basename "$script" .sh)
        mkdir -p "$folder"
        # shellcheck source=/dev/null
        (cd "$folder" && . "$script")
    done
}

make_seeds
run_seed_scripts
[ $# -gt 0 ] || mapfile -t all < <(find tests/fuzz -maxdepth 1 -type f -name 'fuzz_*' | sed 's/.*fuzz_//' | sort)

fuzz() {
    mkdir -p "corpus/$1"
    if ! "tests/fuzz/fuzz_$1" "${limits[@]}" -seed=1 -timeout=10 -close_fd_mask=2 "corpus/$1" "seeds/$1" >"$1.log" 2>&1; then
        tail -n 40 "$1.log"
        die "the target $1"
    fi
    echo "$1: $(tail -n 1 "$1.log")"
}

# One target per core. Waiting for each by its own id gives its status, however long ago it ended.
running=()
for target in "${@:-${all[@]}}"; do
    if [ ${#running[@]} -eq "$(nproc)" ]; then
        wait "${running[0]}"
        running=("${running[@]:1}")
    fi
    fuzz "$target" &
    running+=($!)
done
for id in "${running[@]}"; do
    wait "$id"
done
