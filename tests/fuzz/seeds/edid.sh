# shellcheck shell=bash
# shellcheck source=tests/panel/edid_pastes.sh
. "${sources:?}/../panel/edid_pastes.sh"
make_edids

cat desk lid wall desk >several
{ binary_output DP-1 desk && binary_output eDP-1 lid; } >titled
{ xrandr_output LVDS-1 lid && probe_output DP-1 desk; } >pasted
