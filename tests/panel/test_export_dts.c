/* The device-tree export, compiled by dtc and compared with the rules of Linux's bindings. Each
 * node's properties and children are listed in full, since the bindings forbid unknown ones. */
#include "support/exports.h"

#define SMALL "--modeline '70 1366 1400 1420 1460 768 771 777 793 +hsync -vsync'"

/* dtc must have nothing to say. */
static void compile(const char *options) {
    require_program("dtc");
    run_ok("packframe info %s --export dts -o nodes.dtsi && "
           "echo '/dts-v1/; / { /include/ \"nodes.dtsi\" };' | dtc -o tree.dtb - 2>&1",
           options);
    assert_string_equal(last_stdout(), "");
}

static void expect_members(const char *node, const char *members) {
    run_ok("{ fdtget -p tree.dtb %s && fdtget -l tree.dtb %s; } | xargs | tr -d '\\n'", node, node);
    assert_string_equal(last_stdout(), members);
}

static void expect_values(const char *node, const char *properties, const char *values) {
    run_ok("for name in %s; do fdtget tree.dtb %s $name || exit; done | xargs | tr -d '\\n'",
           properties, node);
    assert_string_equal(last_stdout(), values);
}

static void one_link_follows_panel_lvds(void **state) {
    (void)state;
    compile("--panel b116xw03");
    assert_string_equal(last_stderr(), "");
    expect_members("/panel", "compatible width-mm height-mm data-mapping panel-timing port");
    expect_members("/panel/port", "endpoint");

    /* Linux has "auo,b116xw03" for an eDP panel, so the version matters. */
    expect_values("/panel", "compatible width-mm height-mm data-mapping",
                  "auo,b116xw03-v2 panel-lvds 256 144 jeida-18");
}

static void the_timing_follows_panel_timing(void **state) {
    (void)state;
    static const char properties[] =
        "clock-frequency hactive hfront-porch hsync-len hback-porch vactive vfront-porch vsync-len "
        "vback-porch hsync-active vsync-active de-active";
    compile(SMALL " --link lvds --invert-de --mirror");
    expect_members("/panel/panel-timing", properties);
    expect_values("/panel/panel-timing", properties, "70000000 1366 34 20 40 768 3 6 16 1 0 0");
    expect_members("/panel",
                   "compatible width-mm height-mm data-mapping data-mirror panel-timing port");
}

static void two_links_follow_the_dual_ports_binding(void **state) {
    (void)state;
    compile("--panel b140rtn01");
    expect_members("/panel",
                   "compatible power-supply width-mm height-mm data-mapping panel-timing ports");
    expect_values("/panel", "compatible", "auo,b140rtn01-0");
    expect_members("/panel/ports", "#address-cells #size-cells port@0 port@1");
    expect_members("/panel/ports/port@0", "reg dual-lvds-odd-pixels endpoint");
    expect_members("/panel/ports/port@1", "reg dual-lvds-even-pixels endpoint");

    compile("--panel b140rtn01 --swap-links");
    expect_members("/panel/ports/port@0", "reg dual-lvds-even-pixels endpoint");
    expect_members("/panel/ports/port@1", "reg dual-lvds-odd-pixels endpoint");
    run_ok("grep 'TODO: write a binding' nodes.dtsi");
}

static void edp_follows_panel_edp(void **state) {
    (void)state;
    compile("--panel g156han02");
    expect_members("/aux-bus", "panel");
    expect_members("/aux-bus/panel", "compatible power-supply hpd-absent-delay-ms port");
    expect_values("/aux-bus/panel", "compatible hpd-absent-delay-ms", "edp-panel 200");

    compile(SMALL " --link edp --size-mm 300x200");
    expect_members("/aux-bus/panel", "compatible power-supply port");
}

static void what_is_unknown_is_marked(void **state) {
    (void)state;
    compile(SMALL);
    assert_contains(last_stderr(), "the compatible \"vendor,model\" is a placeholder");
    assert_contains(last_stderr(), "width-mm and height-mm are placeholders");
    expect_values("/panel", "compatible width-mm height-mm", "vendor,model panel-lvds 0 0");

    run_ok("cat nodes.dtsi");
    assert_contains(last_stdout(), "TODO: placeholders. Give the size");
    assert_contains(last_stdout(), "TODO: the link is a guess");
    assert_contains(last_stdout(), "TODO: the mapping is a guess");
}

static void an_edid_gives_the_model_and_the_size(void **state) {
    (void)state;
    run_ok("packframe info --modeline '\"*/ A\\\\ 1.b;\" 70 1366 1400 1420 1460 768 771 777 793' "
           "--size-mm 293x165 --export edid -o panel.bin");
    compile("--edid panel.bin");
    expect_values("/panel", "compatible width-mm height-mm", "vendor,a-1-b panel-lvds 293 165");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(one_link_follows_panel_lvds),
        shell_test(the_timing_follows_panel_timing),
        shell_test(two_links_follow_the_dual_ports_binding),
        shell_test(edp_follows_panel_edp),
        shell_test(what_is_unknown_is_marked),
        shell_test(an_edid_gives_the_model_and_the_size),
    };
    return RUN_TESTS(tests);
}
