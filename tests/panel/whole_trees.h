/* Trees that dtc compiles, so that each can be read as source and as a blob. */
#ifndef PANEL_WHOLE_TREES_H
#define PANEL_WHOLE_TREES_H

#include "panel/trees.h"

#define PLUGIN "/dts-v1/;\n/plugin/;\n"
#define LCD "lcd: panel { " VESA TIMING(800) "}; "
#define SPARE "spare: spare { " JEIDA TIMING(640) "}; "
#define TWO_TIMINGS "a: a { " FIGURES(640) "}; b: b { " FIGURES(800) "}; "
#define WIDTH_OF(cell) ROOT("p { t { hactive = " cell "; " OTHER_FIGURES "}; };")

static const struct tree_case whole_trees[] = {
    /* Overrides. */
    {ROOT(LCD) "&lcd { panel-timing { hactive = <1024>; }; };", "1024 vesa-24", NULL},
    {ROOT(LCD) "&{/panel/panel-timing} { hactive = <1024>; };", "1024 vesa-24", NULL},
    {ROOT(LCD) "/ { panel { " JEIDA "data-mirror; }; };", "800 jeida-24 mirror", NULL},
    {ROOT(LCD) "again: &lcd { }; &again { " JEIDA "};", "800 jeida-24", NULL},
    {ROOT("one: two: panel { " TIMING(800) "};") "&one { " VESA "}; &two { data-mirror; };",
     "800 vesa-24 mirror", NULL},

    /* Deletions. A node that comes back has its old place, and none of its old contents. */
    {ROOT(LCD) "&lcd { /delete-property/ data-mapping; };", "800", "mapping is not stated"},
    {ROOT(LCD SPARE) "/delete-node/ &lcd;", "640 jeida-24", NULL},
    {ROOT(LCD SPARE) "/delete-node/ &{/panel};", "640 jeida-24", NULL},
    {ROOT(LCD SPARE) "/ { /delete-node/ panel; };", "640 jeida-24", NULL},
    {ROOT(LCD SPARE) "/ { /delete-node/ panel; panel { " TIMING(1024) "}; };", "1024 640", NULL},
    {ROOT(LCD) "/delete-node/ &lcd; / { lcd: new { " TIMING(640) "}; }; &lcd { " JEIDA "};",
     "640 jeida-24", NULL},
    {ROOT("/omit-if-no-ref/ " LCD SPARE), "640 jeida-24", NULL},
    {ROOT(LCD SPARE) "/omit-if-no-ref/ &lcd;", "640 jeida-24", NULL},
    {ROOT("user = <&lcd>; /omit-if-no-ref/ " LCD SPARE), "800 640 vesa-24", NULL},

    /* Status. */
    {ROOT(LCD SPARE), "800 640 vesa-24", "2 enabled panels"},
    {ROOT(LCD SPARE) "&lcd { " DISABLED "};", "640 800 jeida-24", NULL},
    {ROOT("bus { status = \"fail\"; " LCD "}; " SPARE), "640 800 jeida-24", NULL},
    {ROOT(LCD SPARE) "&lcd { " DISABLED "}; &lcd { status = \"ok\"; };", "800 640 vesa-24", NULL},
    {ROOT(LCD) "&lcd { " DISABLED "};", "800 vesa-24", "no enabled node has a timing"},

    /* The native mode, of each list. */
    {ROOT("p { display-timings { " TWO_TIMINGS "}; };"), "640 800", NULL},
    {ROOT("p { display-timings { native-mode = <&b>; " TWO_TIMINGS "}; };"), "800 640", NULL},
    {ROOT("p { display-timings { native-mode = &b; " TWO_TIMINGS "}; };"), "800 640", NULL},
    {ROOT("p { display-timings { native-mode = <&{/p/display-timings/b}>; " TWO_TIMINGS "}; };"),
     "800 640", NULL},
    {ROOT("p { display-timings { native-mode = <&b>; " TWO_TIMINGS "}; }; "
          "q { display-timings { native-mode = <&d>; c { " FIGURES(320) "}; d: d { " FIGURES(
              480) "}; }; };"),
     "800 640 480 320", NULL},

    /* Another panel's faults are its own. */
    {ROOT("a { t { hactive = <320>; }; }; " LCD), "800 320 vesa-24", "2 enabled panels"},
    {ROOT(LCD "b { data-mapping = \"vesa-30\"; data-mirror; " TIMING(640) "};"), "800 640 vesa-24",
     NULL},

    /* Cells. */
    {WIDTH_OF("<(2 + 3 * 266)>"), "800", NULL},
    {WIDTH_OF("<((1 << 10) - 0x100 | 040)>"), "800", NULL},
    {WIDTH_OF("<(1000 - 100 - 100)>"), "800", NULL},
    {WIDTH_OF("<(1601 / 2 % 1000)>"), "800", NULL},
    {WIDTH_OF("<(3 > 2 && !0 ? 800ULL : 640U)>"), "800", NULL},
    {WIDTH_OF("<(-1 < 0 ? 640 : ~-801)>"), "800", NULL},
    {WIDTH_OF("<('d' * '\\b')>"), "800", NULL},
    {WIDTH_OF("/bits/ 16 <0 800>"), "800", NULL},
    {WIDTH_OF("[0000 03], here: /bits/ 8 <' '>"), "800", NULL},

    /* Overlays. */
    {PLUGIN "&{/} { " LCD "};", "800 vesa-24", NULL},
    {PLUGIN "&lcd { " TIMING(800) "}; &lcd { " VESA "};", "800 vesa-24", NULL},
    {PLUGIN "&bus { " LCD SPARE "}; &lcd { " DISABLED "};", "640 800 jeida-24", NULL},
    {PLUGIN "&ldb { split-mode; }; &ldb { lvds-channel@0 { display-timings { "
            "native-mode = <&b>; " TWO_TIMINGS "}; }; };",
     "800 640 lvds-dual", NULL},
    {PLUGIN "/ { fragment@0 { target-path = \"/\"; __overlay__ { " LCD "}; }; "
            "fragment@1 { target = <&lcd>; __overlay__ { " JEIDA "}; }; };",
     "800 jeida-24", NULL},
    {PLUGIN "/ { fragment@0 { target = <&a>; __dormant__ { " TIMING(
         640) "}; }; "
              "fragment@1 { target = <&a>; __overlay__ { " TIMING(800) "}; }; };",
     "800 640", NULL},

    /* The link, from what drives the panel and not from its neighbour. */
    {ROOT("ldb { fsl,dual-channel; lvds-channel@0 { fsl,data-mapping = \"jeida\"; "
          "fsl,data-width = <24>; port { out: endpoint { }; }; }; }; "
          "panel { " TIMING(800) "port { endpoint { remote-endpoint = <&out>; }; }; };"),
     "800 lvds-dual jeida-24", NULL},
    {ROOT("edp@1 { ports { port@1 { endpoint { remote-endpoint = <&in>; }; }; }; }; "
          "lvds { dual-channel; }; panel { " TIMING(800) "port { in: endpoint { }; }; };"),
     "800 edp", NULL},
    {ROOT("lvds { rockchip,output = \"duallvds\"; rockchip,panel = <&lcd>; }; " LCD),
     "800 lvds-dual vesa-24", NULL},
    {ROOT("edp { " DISABLED "panel = <&p>; }; lvds { dual-channel; panel = <&p>; }; "
          "p: panel { " TIMING(800) "};"),
     "800 lvds-dual", NULL},
};

#endif
