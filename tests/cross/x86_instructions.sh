#!/usr/bin/env bash
# Each x86 tier holds only instructions that its flags name, which are those that cpu.c asks for
# (tests/kernels/test_cpu.c). A compiler can go beyond its flags, as GCC 12 does with AVX-512DQ, so
# the assembler is told to refuse any other.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}"
mkdir -p build-cross

for tier in ssse3 avx2 avx512; do
    read -ra flags < <(sed -n "s/^set(tier_flags_$tier \(.*\))$/\1/p" lib/kernels/tiers.cmake)
    extensions=$(printf '+%s' "${flags[@]#-m}")

    for source in "lib/kernels/$tier"/*.c; do
        gcc -std=c11 -O3 -fPIC -march=x86-64 -fcf-protection=none "${flags[@]}" -Wa,-march=generic64"$extensions" \
            -DPF_WITH_"${tier^^}" -Iinclude -c "$source" -o build-cross/tier.o ||
            die "$source has instructions beyond $extensions"
    done
done
echo "x86 instructions: ok"
