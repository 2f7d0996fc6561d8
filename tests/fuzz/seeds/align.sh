# shellcheck shell=bash
# The first byte chooses the configuration: see fuzz_align.c.
{ printf '\x00' && tiny --format raw --link lvds; } >single
{ printf '\x85' && tiny --format raw --link lvds-dual --mapping jeida-24; } >dual
{ printf '\x02' && tiny --format raw --lanes 1; } >edp-1
{ printf '\x0a' && tiny --format raw --lanes 4; } >edp-4
