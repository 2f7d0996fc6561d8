#!/usr/bin/env bash
# Builds and runs the benchmarks, prints their ratios, and draws build-bench/speed.svg. Arguments go
# to Google Benchmark, such as --benchmark_filter=REGEX. Run it on an otherwise idle machine.
set -euo pipefail
cd "$(dirname "$0")/.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" "${BENCH_PACKAGES[@]}"
build build-bench packframe_bench -DPACKFRAME_TESTS=OFF

# Many short repetitions in random order, of which the fastest counts: noise only ever adds time.
build-bench/bench/packframe_bench --tables --chart=build-bench/speed.svg --benchmark_min_time=0.01 \
    --benchmark_repetitions=15 --benchmark_enable_random_interleaving \
    --benchmark_out=build-bench/times.json "$@"
