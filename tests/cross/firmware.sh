#!/usr/bin/env bash
# The core as firmware: built bare, held to its budgets, and run on an emulated Cortex-M4.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" gcc-arm-none-eabi picolibc-arm-none-eabi qemu-system-arm clang llvm
root=$PWD
work=$root/build-cross/firmware
cpu=(-mcpu=cortex-m4 -mthumb)
strict=(-std=c11 -Wall -Wextra -Wconversion -Werror)
mapfile -t sources < <(find "$root/lib" -name '*.c')
optional_parts="DEEP WORDS EDP_PATTERNS EDP_BOARD"
other_modes="DITHER_FRC DITHER_HIFRC DITHER_SPATIAL"

# As a vendor's Makefile would: every file of lib/ into one folder, with no CMake and no SIMDe.
# compile_bare FOLDER "OMITTED PART..."
compile_bare() {
    local part defines=()
    for part in $2; do defines+=("-DPF_NO_$part"); done
    rm -rf "$1" && mkdir -p "$1"
    printf '%s\0' "${sources[@]}" "$root/tests/cross/footprint.c" |
        (cd "$1" && xargs -0 -n 16 -P "$(nproc)" arm-none-eabi-gcc "${cpu[@]}" "${strict[@]}" -Os -ffreestanding \
            -ffunction-sections -fdata-sections -fcallgraph-info=su -I"$root/include" "${defines[@]}" -c)
}

check_symbols() {
    arm-none-eabi-ld -r "$1"/*.o -o "$1/all.elf"
    local foreign
    foreign=$(arm-none-eabi-nm -u "$1/all.elf" | awk '$2 !~ /^(memcpy|memmove|memset|__aeabi_u?[il](div|mul|ls|asr).*)$/ {print $2}')
    [ -z "$foreign" ] || die "the core needs $foreign"
    [ "$(arm-none-eabi-size "$1/all.elf" | awk 'NR == 2 {print $2 + $3}')" -eq 0 ] || die "the core has .data or .bss"
}

# measure NAME FLASH_BUDGET "OMITTED PART..." [STACK_BUDGET]
measure() {
    local folder=$work/bare flash stack
    compile_bare "$folder" "$3 EDID DECODER"
    check_symbols "$folder"
    arm-none-eabi-gcc "${cpu[@]}" -nostdlib -Wl,--gc-sections,-e,footprint,--unresolved-symbols=ignore-all \
        "$folder"/*.o -lgcc -o "$folder/linked.elf"
    flash=$(arm-none-eabi-size "$folder/linked.elf" | awk 'NR == 2 {print $1}')
    stack=$(awk -f tests/cross/stack_depth.awk "$folder"/*.ci)
    echo "| $1 | $flash | $stack |"
    [ "$flash" -le "$2" ] || die "$1: $flash bytes of flash, over $2"
    [ "$stack" -le "${4:-1024}" ] || die "$1: $stack bytes of stack, over ${4:-1024}"
}

# run_on_m4 PROGRAM.c OBJECT...
run_on_m4() {
    arm-none-eabi-gcc "${cpu[@]}" "${strict[@]}" -Os --specs=picolibc.specs --oslib=semihost --crt0=hosted \
        -Wl,--defsym=__flash=0,--defsym=__flash_size=0x400000,--defsym=__ram=0x20000000,--defsym=__ram_size=0x20000 \
        -Iinclude "$@" -o "$work/program.elf"
    timeout 300 qemu-system-arm -M mps2-an386 -semihosting -nic none -display none -monitor none -serial null \
        -kernel "$work/program.elf" 2>&1 | grep -v '^qemu-system-arm: warning'
}

echo "| Build | Flash | Stack |"
measure "LVDS, truncate" 12288 "EDP PANELS DITHER_FINE $other_modes $optional_parts"
measure "LVDS, fine" 12288 "EDP PANELS $other_modes $optional_parts"
measure "eDP, fine" 24576 "LVDS PANELS $other_modes $optional_parts"
measure "LVDS and eDP, fine" 24576 "PANELS $other_modes $optional_parts"
measure "LVDS and eDP, fine, the panels" 24576 "$other_modes $optional_parts"
for part in $optional_parts; do
    measure "The same with $part" 32768 "$other_modes ${optional_parts/$part/}" 2048
done
measure "LVDS and eDP, every mode, the panels" 49152 "$optional_parts"

# The last build measured has both links and the panels.
run_on_m4 tests/cross/firmware_tiers.c "$work"/bare/*.o | tee "$work/tiers.txt"
grep -qx "default portable, LVDS agrees, eDP agrees" "$work/tiers.txt" || die "the plain C tiers are wrong in firmware"

for omitted in "" LVDS EDP $optional_parts EDID DECODER PANELS "LVDS EDP"; do
    compile_bare "$work/bare" "$omitted"
    check_symbols "$work/bare"
done

for target in cortex-m4 rv32; do
    build "$work/$target" packframe --toolchain "$root/tools/toolchains/$target.cmake" \
        -DCMAKE_BUILD_TYPE=MinSizeRel -DPACKFRAME_WERROR=ON -DPACKFRAME_OMIT="${other_modes// /;}"
done

run_on_m4 docs/examples/ping_pong.c "$work/cortex-m4/libpackframe.a" | tee "$work/target.txt"
build "$work/host" packframe -DPACKFRAME_{TOOL,TESTS}=OFF
cc "${strict[@]}" -Iinclude docs/examples/ping_pong.c "$work/host/libpackframe.a" -o "$work/ping_pong"
"$work/ping_pong" | cmp - "$work/target.txt" || die "the Cortex-M4's hashes are not the host's"
echo "firmware: ok"
