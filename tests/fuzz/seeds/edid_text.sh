# shellcheck shell=bash
# shellcheck source=tests/panel/edid_pastes.sh
. "${sources:?}/../panel/edid_pastes.sh"
make_edids

for program in xrandr modetest drm_info xorg nvidia kernel ddcutil probe numbered base64 json; do
    { "${program}_output" DP-1 && "${program}_output" DP-2 desk && "${program}_output" eDP-1 lid; } >"$program"
done
kernel_log desk | sed '1s/.*: //; 8a ...' >cut_log
echo "edid = <$(plain -w4 lid | sed 's/^0\{0,6\}/0x/' | xargs)>;" >cells
rm lid desk wall
