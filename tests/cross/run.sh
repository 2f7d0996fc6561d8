#!/usr/bin/env bash
# The same bits on other CPUs, under QEMU; then the checks of the tiers' builds and of firmware.
# Needs an x86-64 host.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" qemu-user gcc-{aarch64-linux-gnu,arm-linux-gnueabihf,s390x-linux-gnu} \
    libc6-dev-{arm64,armhf,s390x}-cross
options=(-DPACKFRAME_TESTS=ON -DPACKFRAME_WERROR=ON -DPACKFRAME_TOOL=OFF -DPACKFRAME_SHARED=OFF)

# foreign TRIPLET QEMU_CPU BEST_TIER [C_FLAGS]
foreign() {
    build "build-cross/$1" cross_check --toolchain "$PWD/tools/toolchains/linux.cmake" -DTRIPLET="$1" \
        -DCMAKE_C_FLAGS="${4:-}" -DCMAKE_EXE_LINKER_FLAGS=-static "${options[@]}"
    "qemu-$2" "build-cross/$1/tests/cross_check" "$3"
}

foreign aarch64-linux-gnu aarch64 neon
foreign arm-linux-gnueabihf arm neon -mfpu=neon
foreign s390x-linux-gnu s390x portable

# One x86-64 binary, on CPUs that lack more and more. Without XSAVE no OS could save AVX's registers.
build build-cross/x86-64 cross_check "${options[@]}"
for machine in max,-avx512f:avx2 max,-avx512f,-xsave:ssse3 Nehalem:ssse3 qemu64:portable; do
    echo "On ${machine%:*}"
    qemu-x86_64 -cpu "${machine%:*}" build-cross/x86-64/tests/cross_check "${machine#*:}"
done

tests/cross/x86_instructions.sh
tests/cross/old_simde.sh
tests/cross/firmware.sh
