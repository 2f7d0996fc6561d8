#!/usr/bin/env bash
# Line and branch coverage of lib/ and tools/packframe/ under the test suite. Arguments go to ctest.
# The vector kernels are left out: which of them run depends on the CPU, and the kernel harness
# compares each with its reference.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" "${OPTIONAL_TEST_PACKAGES[@]}" gcovr
folder=build-coverage

# An earlier run would leave its counts, and the notes of files that have since moved.
rm -rf $folder

# With no optimisation, the branches that gcov counts are those of the source.
build $folder all -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS="-O0 --coverage" -DPACKFRAME_{BENCH,SHARED,SIMD}=OFF
ctest --test-dir $folder -j "$(nproc)" --output-on-failure --no-tests=error "$@"

for part in lib tools/packframe; do
    report=$folder/report/${part##*/}
    mkdir -p "$report"
    echo "$part/, with each file's missed lines in $report/lines.txt and index.html:"
    gcovr --filter "$part/" --print-summary --txt "$report/lines.txt" --html-details "$report/index.html" \
        "$folder/$part"
done
