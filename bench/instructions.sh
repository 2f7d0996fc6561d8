#!/usr/bin/env bash
# Instructions per active pixel on ARM, counted by stepping QEMU. These are counts, not times.
# Plain C is the portable tier: the scalar reference is far slower, and its trace would fill a disk.
set -euo pipefail
cd "$(dirname "$0")/.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" qemu-user qemu-system-arm gcc-arm-none-eabi picolibc-arm-none-eabi \
    gcc-{aarch64-linux-gnu,arm-linux-gnueabihf} libc6-dev-{arm64,armhf}-cross
work=build-cross/count
toolchains=$PWD/tools/toolchains
trace=(-singlestep -d "exec,nochain" -D "$work/trace")

build $work/cortex-m4 packframe --toolchain "$toolchains/cortex-m4.cmake" -DCMAKE_BUILD_TYPE=MinSizeRel
build $work/aarch64 packframe --toolchain "$toolchains/linux.cmake" -DTRIPLET=aarch64-linux-gnu
build $work/arm packframe --toolchain "$toolchains/linux.cmake" -DTRIPLET=arm-linux-gnueabihf -DCMAKE_C_FLAGS=-mfpu=neon

# count CPU ISA PANEL LINES
count() {
    local program=(-O2 -Iinclude -DISA="PF_ISA_${2^^}" -DPANEL="\"$3\"" -DLINES="$4" bench/count_lines.c "$work/$1/libpackframe.a" -o "$work/program")
    if [ "$1" = cortex-m4 ]; then
        arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb --specs=picolibc.specs --oslib=semihost --crt0=hosted "${program[@]}" \
            -Wl,--defsym=__flash=0,--defsym=__flash_size=0x400000,--defsym=__ram=0x20000000,--defsym=__ram_size=0x20000
        qemu-system-arm -M mps2-an386 -semihosting -nic none -display none -monitor none -serial null "${trace[@]}" \
            -kernel $work/program 2>/dev/null
    else
        "$1"-linux-gnu"$([ "$1" != arm ] || echo eabihf)"-gcc -static "${program[@]}"
        "qemu-$1" "${trace[@]}" $work/program
    fi
    grep -c '^Trace' $work/trace
}

printf '| Instructions per pixel | b116xw03 (LVDS) | b140xtt01 (eDP) |\n|---|--:|--:|\n'
shopt -s inherit_errexit
for target in "cortex-m4 portable" "arm portable" "arm neon" "aarch64 portable" "aarch64 neon"; do
    read -r cpu isa <<<"$target"
    printf '| %s, %s |' "$cpu" "$isa"
    for panel in b116xw03 b140xtt01; do
        few=$(count "$cpu" "$isa" $panel 2)
        more=$(count "$cpu" "$isa" $panel 6)
        awk "BEGIN { printf \" %.1f |\", ($more - $few) / 4 / 1366 }"
    done
    echo
done
