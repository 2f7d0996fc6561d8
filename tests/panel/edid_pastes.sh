# shellcheck shell=bash
# Made-up EDIDs, and the layouts in which programs print them. The tests source this.

# block HEX...: those bytes, zeros up to 127, and the checksum.
block() {
    local hex sum=0 i
    printf -v hex '%s' "$@"
    while [ ${#hex} -lt 254 ]; do hex+=00; done
    for ((i = 0; i < 254; i += 2)); do
        sum=$((sum + 16#${hex:i:2}))
        printf '%b' "\\x${hex:i:2}"
    done
    printf -v hex '%02x' $((-sum & 255))
    printf '%b' "\\x$hex"
}

# base_block PRODUCT VIDEO_INPUT TIMING NAME EXTENSIONS
base_block() {
    local name unused=000000100000000000000000000000000000
    name=$(printf '%-13s' "$4"$'\n' | plain | tr -d '\n')
    block 00ffffffffffff00 6b5a "$1" 00000000 0024 0104 "$2" 1a107802 00000000000000000000 000000 \
        01010101010101010101010101010101 "$3" 000000fc00 "$name" $unused $unused "$5"
}

# lid: 1280x800 at 71.1 MHz, with no interface stated. desk: 1920x1080 on DisplayPort, and 1280x720
# in an extension. wall: 800x600, and 1280x720 in the second of two extensions.
make_edids() {
    local hd=011d007251d01e206e28550000000000001e
    base_block 0100 90 c61b00a0502017303020360000000000001c LID 00 >lid
    {
        base_block 0200 a5 023a801871382d40582c450000000000001e DESK 01
        block 02030400 $hd
    } >desk
    {
        base_block 0300 a5 a00f200031581c202880140000000000001e WALL 02
        block 02030400
        block 02030400 $hd
    } >wall
}

spaced() { od -An -v -tx1 "$@" | cut -c2-; }
plain() { spaced "$@" | tr -d ' '; }
numbered() { od -Ax -v -tx1z "$@"; }
prefix() { awk -v text="$1" '{ print text $0 }'; }

# kernel_log FILE: its time stamps pass a whole second.
kernel_log() {
    spaced "$1" | awk '{ printf "[%12.6f] EDID: %08x: %s\n", 15.99999 + NR / 150000, 16 * (NR - 1), $0 }'
}

old_decode() {
    local field at=0
    echo 'Extracted contents:'
    for field in header:8 'serial number:10' version:2 'basic params:5' 'chroma info:10' \
        established:3 standard:16 'descriptor '{1,2,3,4}:18 extensions:1 checksum:1; do
        printf '%-17s%s\n' "${field%:*}:" "$(spaced -w32 -j$at -N"${field#*:}" "$1")"
        at=$((at + ${field#*:}))
    done
    printf '\nManufacturer: ZZZ Model 1 Serial Number 0\nMade week 0 of 2026\n'
}

# The rest take a connector and a file, or only a connector if nothing is plugged in.
xrandr_output() {
    [ $# = 2 ] || { printf '%s disconnected (normal left)\n\tClones: \n' "$1" && return; }
    printf '%s connected 800x600+0+0 (normal left)\n\tClones:     VGA-9\n\tEDID: \n' "$1"
    plain "$2" | prefix $'\t\t'
    printf '\tCTM: 0 1 0 0 0 0 0 0\n\t\t0 1\n  800x600 (0x48) 40.000MHz +HSync\n'
}

modetest_output() {
    printf '77\t76\t%sconnected\t%s     \t310x170\t\t1\t76\n' "$([ $# = 2 ] || echo dis)" "$1"
    printf '  modes:\n  #0 800x600 60.32 800 840\n  props:\n\t1 EDID:\n\t\tflags: immutable blob\n'
    printf '\t\tblobs:\n\n\t\tvalue:\n'
    [ $# = 1 ] || plain "$2" | prefix $'\t\t\t'
    printf '\t2 DPMS:\n\t\tflags: enum\n'
}

drm_info_output() {
    printf '│   ├───Connector 0\n│   │   ├───Type: %s\n' "${1%-*}"
    [ $# = 2 ] || { echo '│   │   ├───Status: disconnected' && return; }
    printf '│   │   ├───Status: connected\n│   │   └───Properties\n'
    echo "│   │       ├───\"EDID\" (immutable): blob = $(base64 -w0 "$2")"
}

xorg_output() {
    {
        echo "EDID for output $1"
        [ $# = 1 ] || {
            printf 'Manufacturer: ZZZ  Model: 1\nNo DPMS capabilities specified\nEDID (in hex):\n'
            plain "$2" | prefix $'\t'
        }
        echo "Printing probed modes for output $1"
    } | prefix '[    26.511] (II) modeset(0): '
}

nvidia_output() {
    [ $# = 1 ] || {
        printf -- '--- EDID for Some Maker (%s) ---\nEDID Version : 1.4\nRaw EDID bytes:\n\n' "$1"
        spaced "$2"
        printf -- '\n--- End of EDID for Some Maker (%s) ---\n' "$1"
    } | prefix '(--) NVIDIA(0): '
}

kernel_output() {
    [ $# = 2 ] || { echo "[ 7.1] [drm:probe] [CONNECTOR:36:$1] disconnected" && return; }
    echo "[ 7.2] i915 0000:00:02.0: [drm] [CONNECTOR:36:$1] EDID is invalid:"
    spaced "$2" | prefix $'[ 7.3] \t[00] GOOD '
}

ddcutil_output() {
    printf '   connector name       %s\n   connection:  1 - connected\n   EDID property\n' "$1"
    [ $# = 2 ] || { echo '      Blob not found' && return; }
    printf '      Raw property blob:\n      blob id: 128\n          +0     +4     +8     +c\n'
    numbered "$2" | sed '$d; s/^00/      +/'
}

probe_output() {
    [ $# = 2 ] || return 0
    printf 'edid-decode "/sys/class/drm/card0-%s/edid":\n\nEDID (hex):\n' "$1"
    plain "$2"
    echo && old_decode "$2"
}

# sysfs_loop COMMAND CONNECTOR [FILE]
sysfs_loop() {
    echo "/sys/class/drm/card0-$2/edid"
    $1 "${3:-/dev/null}"
}
numbered_output() { sysfs_loop 'od -Ax -tx1z' "$@"; }
base64_output() { sysfs_loop base64 "$@"; }
unwrapped_output() { sysfs_loop 'base64 -w0' "$@"; }
binary_output() { sysfs_loop cat "$@"; }
json_output() { printf '{"name": "%s", "edid": "%s"}, ' "$1" "$(base64 -w0 "${2:-/dev/null}")"; }
autorandr_output() { [ $# = 1 ] || echo "$1 $(plain -w999 "$2")"; }
