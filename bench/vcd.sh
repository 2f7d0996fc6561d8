#!/usr/bin/env bash
# How fast `check` reads VCDs of about 1 GB, and in how much memory. Each figure is the best of three
# runs on a file in the page cache. It needs 1.3 GB in $TMPDIR.
set -euo pipefail
cd "$(dirname "$0")/.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" "${BENCH_PACKAGES[@]}" time
build build-bench "packframe_tool clocked_vcd" -DPACKFRAME_TESTS=OFF
export PATH=$PWD/build-bench:$PWD/build-bench/bench:$PATH
sample=$PWD/docs/examples/sample.png
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

pack() {
    packframe -q "$sample" --fit scale -o - "$@"
}

# Takes the VCD on standard input. A check that fails stops the benchmark.
row() {
    cat >wave.vcd
    rm -f runs
    for _ in 1 2 3; do
        env time -a -o runs -f '%e %M' packframe check -q wave.vcd >/dev/null
    done
    sort -n runs | awk -v name="$1" -v bytes="$(stat -c %s wave.vcd)" '
        NR == 1 { seconds = $1 }
        $2 > peak { peak = $2 }
        END { printf "| %s | %.0f | %.0f | %.1f |\n", name, bytes / 1e6, bytes / 1e6 / seconds, peak / 1024 }'
}

printf '| VCD | MB | MB/s | Peak MiB |\n|---|--:|--:|--:|\n'
pack --panel b116xw03 --frames 4 --format raw | clocked_vcd | row "LVDS words on buses, beside a 7x clock"
pack --panel b116xw03 --frames 8 --format vcd --lines 0-6343 | row "LVDS wires, beside decoded signals"
pack --panel b140rtn01 --frames 11 --format vcd --lines 0-9200 --wires-only | row "dual LVDS wires alone"
pack --panel g156han02 --frames 2 --format vcd --lines 0-1900 --wires-only | row "two eDP wires and a symbol clock"
