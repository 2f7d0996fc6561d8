#!/usr/bin/env bash
# With a SIMDe that lacks what a tier needs, the build leaves out that tier alone, and says so.
# usage: old_simde.sh [INCLUDE_FOLDER_OF_SIMDE_0.7.2]
# By default it imitates 0.7.2 (Ubuntu 22.04's) by hiding the functions that 0.7.2 lacks.
set -euo pipefail
simde=${1:+$(realpath "$1")}
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
work=$PWD/build-cross/old-simde
rm -rf "$work"

if [ -z "$simde" ]; then
    simde=$work/include
    lacking='mm512_ternarylogic_epi32|mm512_multishift_epi64_epi8|vdupq_lane_u8'
    mkdir -p "$simde"
    cp -rL /usr/include/simde "$simde"
    grep -rlEZ "simde_($lacking)" "$simde" | xargs -0 sed -i -E "s/simde_($lacking)/hidden_\1/g"
fi

# try NAME TIER_LEFT_OUT [CMAKE_OPTION...]
try() {
    local folder=$work/$1 expected=$2 left_out
    shift 2
    build "$folder" cross_check -DPACKFRAME_SIMDE_DIR="$simde" -DCMAKE_C_FLAGS_RELEASE=-O1 \
        -DPACKFRAME_{TESTS,WERROR}=ON -DPACKFRAME_{TOOL,SHARED}=OFF "$@"

    left_out=$(sed -n 's/.*packframe: the \(.*\) kernels are left out.*/\1/p' "$folder/build.log")
    [ "$left_out" = "$expected" ] || die "left out: '$left_out', not $expected"
    grep -q "error: .*simde_" "$folder/build.log" || die "the message does not name what is missing"
}

try x86-64 avx512
qemu-x86_64 -cpu max,-avx512f "$work/x86-64/tests/cross_check" avx2 --quick
qemu-x86_64 -cpu Nehalem "$work/x86-64/tests/cross_check" ssse3 --quick

try aarch64 neon --toolchain "$PWD/tools/toolchains/linux.cmake" -DTRIPLET=aarch64-linux-gnu \
    -DCMAKE_EXE_LINKER_FLAGS=-static
qemu-aarch64 "$work/aarch64/tests/cross_check" portable --quick
echo "old SIMDe: ok"
