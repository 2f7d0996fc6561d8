# shellcheck shell=bash
# Turns the wires of one of our waveforms into a state per time: see fuzz_serial_wires.c.
states() {
    tiny --format vcd --wires-only "$@" | awk '
        function put() {
            levels = 0
            for (wire in level) levels += level[wire] * 2 ^ (index("ABCDEFGH", wire) - 1)
            printf "\\x00\\x%02x\\x%02x", (wait + 255) % 256, levels
        }
        /^#/ { if (started++) put(); wait = substr($0, 2) - time; time += wait }
        /^[01][A-H]$/ { level[substr($0, 2)] = substr($0, 1, 1) }'
}
printf '%b' "$(states --lines 0-4 --link lvds)" >lvds
printf '%b' "$(states --lines 2-4 --link lvds-dual)" >dual
printf '%b' "$(states --lines 0-0 --lanes 1)" >edp
