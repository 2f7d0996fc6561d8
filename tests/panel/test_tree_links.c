/* What device trees say of the link, in each vendor's words. */
#include "panel/trees.h"

#define PANEL(properties) "panel { " properties " " TIMING(800) "};"
#define FSL(mapping, width) "fsl,data-mapping = \"" mapping "\"; fsl,data-width = <" #width ">; "
#define LDB(bridge, channel)                                                                       \
    "&ldb {\n" bridge "\nlvds-channel@0 { " channel " display-timings { t { " FIGURES(800) "};"
#define ROCKCHIP(mapping, width)                                                                   \
    "rockchip,data-mapping = \"" mapping "\"; rockchip,data-width = <" #width ">; "
#define SCREEN(properties) "display-timings { t { " properties " " FIGURES(800) "}; };"
#define PORTS(ports) "panel { " TIMING(800) "ports { " ports " }; };"
#define ODD "{ dual-lvds-odd-pixels; }; "
#define EVEN "{ dual-lvds-even-pixels; }; "

static void nxp(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {LDB("", FSL("spwg", 24)), "800 lvds vesa-24", NULL},
        {LDB("", FSL("spwg", 18)), "800 lvds jeida-18", NULL},
        {LDB("", FSL("jeida", 24)), "800 lvds jeida-24", NULL},
        {LDB("", "fsl,data-width = <18>;"), "800 lvds jeida-18", NULL},
        {LDB("", "fsl,data-mapping = \"spwg\";"), "800 lvds", "no width"},
        {LDB("split-mode;", FSL("spwg", 24)), "800 lvds-dual vesa-24", NULL},
        {LDB("fsl,dual-channel;", ""), "800 lvds-dual", NULL},
        {LDB("dual-mode;", ""), "800 lvds", NULL}, /* the same picture on both channels */
        {LDB("lvds-channel@1 { " FSL("jeida", 24) "};", ""), "800 lvds", NULL},

        /* Where split-mode could be out of sight, one link is a guess. */
        {LDB("...", FSL("spwg", 24)), "800 vesa-24", "link is not stated"},
        {"lvds-channel@0 { " FSL("spwg", 24) TIMING(800) "};", "800 vesa-24", NULL},
    };
    expect_readings(cases, COUNT(cases));
}

static void rockchip(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {PANEL(ROCKCHIP("vesa", 24) "rockchip,output = \"lvds\";"), "800 lvds vesa-24", NULL},
        {PANEL(ROCKCHIP("jeida", 24) "rockchip,output = \"duallvds\";"), "800 lvds-dual jeida-24",
         NULL},
        {PANEL(ROCKCHIP("vesa", 18)), "800 jeida-18", NULL},
        {PANEL("rockchip,data-mapping = \"jeida\";"), "800 jeida-24", "default of 24 bits"},
        {PANEL(ROCKCHIP("vesa", 24) "rockchip,output = \"rgb\";"), "800", "neither LVDS nor eDP"},
        {PANEL("rockchip,data-mapping = <LVDS_FORMAT_VESA>; rockchip,data-width = <24>; "
               "rockchip,output = <LVDS_OUTPUT_DUAL>;"),
         "800 lvds-dual vesa-24", NULL},
        {"&dsi { dual-channel; " PANEL(""), "800", NULL},
        {"&lvds { dual-channel; rockchip,data-swap; " PANEL(""), "800 lvds-dual swap_links", NULL},
        {SCREEN("screen-type = <SCREEN_LVDS>; lvds-format = <LVDS_8BIT_1>;"), "800 lvds vesa-24",
         NULL},
        {SCREEN("screen-type = <3>; lvds-format = <1>;"), "800 lvds-dual jeida-24", NULL},
        {SCREEN("screen-type = <2>; lvds-format = <LVDS_8BIT_3>;"), "800 lvds jeida-18", NULL},
        {SCREEN("screen-type = <SCREEN_DUAL_LVDS>; lvds-format = <3>;"), "800 lvds-dual jeida-18",
         NULL},
        {SCREEN("screen-type = <0x09>; lvds-format = <LVDS_8BIT_2>;"), "800 edp", NULL},
        {SCREEN("screen-type = <SCREEN_MIPI>; lvds-format = <0>;"), "800", "neither LVDS nor eDP"},
        {SCREEN("screen-type = <MY_SCREEN>;"), "800", "the macro MY_SCREEN"},
    };
    expect_readings(cases, COUNT(cases));
}

static void bus_formats(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {PANEL("bus-format = <0x1010>;"), "800 jeida-18", NULL},
        {PANEL("bus-format = <0x1011>;"), "800 vesa-24", NULL},
        {PANEL("bus-format = <4114>;"), "800 jeida-24", NULL},
        {PANEL("bus-format = <MEDIA_BUS_FMT_RGB666_1X7X3_SPWG>;"), "800 jeida-18", NULL},
        {PANEL("bus-format = <MEDIA_BUS_FMT_RGB666_1X7X3_JEIDA>;"), "800 jeida-18", NULL},
        {PANEL("bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_SPWG>;"), "800 vesa-24", NULL},
        {PANEL("bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA>;"), "800 jeida-24", NULL},
        {PANEL("bus-format = <MEDIA_BUS_FMT_RGB565_1X16>;"), "800", "mapping is not stated"},
        {PANEL("bus-format = <MEDIA_BUS_FMT_RGB888_1X24>; " ROCKCHIP("vesa", 24)), "800 vesa-24",
         NULL},
        {"lvds { bus-format = <0x1012>; " PANEL(VESA), "800 vesa-24", "bus-format gives jeida-24"},
    };
    expect_readings(cases, COUNT(cases));
}

static void mappings_that_cannot_be_sent(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {PANEL("data-mapping = \"jeida-30\";"), "30-bit LVDS", NULL},
        {LDB("", FSL("spwg", 30)), "30-bit LVDS", NULL},
        {PANEL("bus-format = <MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG>;"), "30-bit LVDS", NULL},
        {PANEL("bus-format = <0x1027>;"), "30-bit LVDS", NULL},
        {SCREEN("lvds-format = <LVDS_10BIT_2>;"), "30-bit LVDS", NULL},
        {SCREEN("screen-type = <SCREEN_LVDS_10BIT>;"), "30-bit LVDS", NULL},
        {PANEL("data-mapping = \"vesa-42\";"), "\"vesa-42\" is not jeida-18", NULL},
        {LDB("", FSL("spwg", 20)), "fsl,data-width must be 18 or 24", NULL},
        {PANEL("bus-format = <MY_FORMAT>;"), "through cpp", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_refusals(&cases[i], 1);
        assert_contains(tree_reading("tree --mapping vesa-24"), "vesa-24");
    }
}

static void pixel_order(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {PORTS("port@0 " ODD "port@1 " EVEN), "800 lvds-dual", NULL},
        {PORTS("port@0 " EVEN "port@1 " ODD), "800 lvds-dual swap_links", NULL},
        {PORTS("port@1 " EVEN "port@0 " ODD), "800 lvds-dual", NULL},
        {PORTS("port@1 " ODD "port@0 " EVEN), "800 lvds-dual swap_links", NULL},
        {PORTS("port@0 " EVEN), "800 lvds-dual swap_links", "link 1 is taken"},
        {PORTS("port@1 " EVEN), "800 lvds-dual", "link 0 is taken"},
        {PORTS("port@0 " ODD "port@1 " ODD), "800 lvds-dual", "link 0 is taken"},
        {"other { ports { port@0 " EVEN "port@1 " ODD "}; }; " PANEL(""), "800", NULL},
    };
    expect_readings(cases, COUNT(cases));

    write_tree(PORTS("port@0 { dual-lvds-left-pixels; };"));
    expect_refusal(1, "half of the picture", "packframe info --dts tree");
}

static void edp(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {PANEL("compatible = \"maker,model\", \"edp-panel\";"), "800 edp", NULL},
        {"edp-panel { " TIMING(800) "};", "800 edp", NULL},
        {"&edp_panel { " TIMING(800) "};", "800 edp", NULL},
        {"aux-bus { " PANEL(""), "800 edp", NULL},
        {"&edp0 { split-mode; " PANEL(""), "800 edp", NULL},
        {"edp-panel { " VESA TIMING(800) "};", "800 vesa-24", NULL},
        {"speedpanel { " TIMING(800) "};", "800", NULL},
        {ROOT("compatible = \"maker,board-edp\"; " PANEL("")), "800", NULL},
    };
    expect_readings(cases, COUNT(cases));
}

static void depths(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {PANEL("bpc = <8>;"), "8"},
        {PANEL("bus-format = <MEDIA_BUS_FMT_RGB666_1X18>;"), "6"},
        {PANEL("bus-format = <0x100a>;"), "8"},
        {SCREEN("screen-type = <SCREEN_EDP>; out-face = <OUT_P666>;"), "6"},
        {SCREEN("screen-type = <SCREEN_EDP>; out-face = <OUT_P101010>;"), "10"},
        {PANEL(JEIDA), "8"},
        {PANEL(""), "null"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_tree(cases[i][0]);
        tree_reading("tree");
        assert_json("link.panel_bpc", cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(nxp),         shell_test(rockchip),
        shell_test(bus_formats), shell_test(mappings_that_cannot_be_sent),
        shell_test(pixel_order), shell_test(edp),
        shell_test(depths),
    };
    return RUN_TESTS(tests);
}
