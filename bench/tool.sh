#!/usr/bin/env bash
# The tool against the library, libpng and xxd, and how it scales. Each time is the best of several.
set -euo pipefail
cd "$(dirname "$0")/.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" "${BENCH_PACKAGES[@]}" hyperfine xxd time
build build-bench "packframe_bench packframe_tool png_decode" -DPACKFRAME_TESTS=OFF
export PATH=$PWD/build-bench:$PWD/build-bench/bench:$PATH
sample=$PWD/docs/examples/sample.png
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

seconds() {
    hyperfine -N --warmup 1 --runs 4 --export-csv times.csv "$@" >/dev/null 2>&1
    awk -F, 'NR == 2 { print $(NF - 1) }' times.csv
}

library_seconds() {
    packframe_bench --benchmark_filter="$1.*/fine/RGB/(jeida-18|10b)/layout0/frame/$best" --benchmark_min_time=0.05 \
        --benchmark_repetitions=5 --benchmark_format=csv 2>/dev/null |
        awk -F, '/real_time"/ && (least == "" || $3 < least) { least = $3 } END { print least / 1e6 }'
}

peak_mib() {
    env time -f %M -o peak "$@" >/dev/null
    awk '{ print $1 / 1024 }' peak
}

row() {
    awk "BEGIN { printf \"| %s | %.2f |\n\", \"$1\", $2 }"
}

# "A / B" for two measuring commands, split by "over". They take turns, so that a noisy spell
# cannot fall on one alone, and each counts its fastest.
ratio() {
    local first=()
    while [ "$1" != over ]; do first+=("$1") && shift; done
    shift
    for _ in 1 2 3 4; do
        echo "$("${first[@]}") $("$@")"
    done | awk 'NR == 1 || $1 < a { a = $1 } NR == 1 || $2 < b { b = $2 } END { print a " / " b }'
}

screen() {
    echo "Modeline 200 $1 $(($1 + 16)) $(($1 + 32)) $(($1 * 11 / 10)) $2 $(($2 + 3)) $(($2 + 9)) $(($2 * 31 / 30)) -hsync -vsync" >"$1.txt"
    echo "--modeline $1.txt --link lvds-dual --mapping jeida-18"
}

best=$(packframe "$sample" --panel b140rtn01 --frames 1 -o /dev/null 2>&1 | awk '/^kernels/ { print $2 }')
printf '| The tool | Figure |\n|---|--:|\n'
for job in "b140rtn01 lvds-dual/1600x900 3000" "g156han02 edp/1920x1080 300"; do
    read -r panel benchmark frames <<<"$job"
    packframe -q "$sample" --panel "$panel" --fit scale --frames 1 --preview "$panel.png" -o /dev/null
    for format in raw pfs; do
        row "$panel, $frames frames of $format to a null output, over the library's time" \
            "$(ratio seconds "packframe -q $panel.png --panel $panel --frames $frames --format $format -o -" \
                over library_seconds "$benchmark") / $frames"
    done
done

for picture in "$sample" b140rtn01.png; do
    packframe -q "$picture" --panel b140rtn01 -o out.pfs
    bytes=$(stat -c %s out.pfs)
    row "the main command on ${picture##*/}, over libpng's decode and a plain write" \
        "$(ratio seconds --prepare 'rm -f out.pfs' "packframe -q $picture --panel b140rtn01 -o out.pfs" \
            over seconds --prepare 'rm -f out.pfs' "png_decode $picture out.pfs $bytes")"
done

packframe -q b140rtn01.png --panel b140rtn01 -o out.raw
row "hex output, over \`xxd -p\` of the same stream" \
    "$(ratio seconds "packframe -q b140rtn01.png --panel b140rtn01 --format hex -o -" over seconds 'xxd -p out.raw')"

read -ra small <<<"$(screen 1920 1080)"
read -ra large <<<"$(screen 7680 4320)"
packframe -q --pattern ramp "${small[@]}" --frames 1 --preview small.png -o /dev/null
packframe -q --pattern ramp "${large[@]}" --frames 1 --preview large.png -o /dev/null
base="packframe -q small.png ${small[*]} -o -"
row "time at 7680x4320 over 1920x1080: 16 times the pixels" \
    "$(ratio seconds "packframe -q large.png ${large[*]} -o -" over seconds "$base")"
row "time for 80 frames over 8, the PNG's decode included" "$(ratio seconds "$base --frames 80" over seconds "$base")"
row "MiB beyond the image at 1920x1080, 8 frames" "$(peak_mib packframe -q small.png "${small[@]}" -o -) - 1920 * 1080 * 3 / 2^20"
row "the same, 80 frames" "$(peak_mib packframe -q small.png "${small[@]}" --frames 80 -o -) - 1920 * 1080 * 3 / 2^20"
row "the same at 7680x4320" "$(peak_mib packframe -q large.png "${large[@]}" -o -) - 7680 * 4320 * 3 / 2^20"
