# shellcheck shell=bash disable=SC2154 # run.sh sets $examples
cp "$examples/board.dts" board
sed 's/vesa-24/jeida-18/; s/<14>/<15>/' "$examples/panel.dts" | { diff -U 4 - "$examples/panel.dts" || true; } >hunks
sed 's/^/> /; 5s/$/ [...]/; $d' "$examples/panel.dts" >mail
cat - "$examples/panel.dts" >conditions <<'END'
#include "soc.dtsi"
#define HALF (0x280UL)
#if defined(WIDE) && HALF > 010
&t { hactive = <(2 * HALF) 'a' (1 ? ~2 : 3 % 4)>, /bits/ 8 <1>, [00 ff], "\x41", &{/a/b}; };
#elif 0
/omit-if-no-ref/ t: t { screen-type = <SCREEN_LVDS>; lvds-format = <F(1)>; };
#else
/ { fragment@0 { target = <&t>; __overlay__ { /delete-property/ a; /delete-node/ b; }; }; };
#endif
END
