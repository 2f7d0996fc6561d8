# shellcheck shell=bash
# Captures that begin inside a line, read with cut rows: bit 6 of the first byte asks for those.
{ printf '\x40' && tiny --format raw --lanes 1 | tail -c +801; } >cut-10b
{ printf '\xc5' && tiny --format raw --lanes 2 --stage scrambled --framing default | tail -c +1601; } >cut-scrambled
