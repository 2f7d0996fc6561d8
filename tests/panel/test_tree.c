/* Device trees as people hold them. */
#include "support/shell.h"

#define DTS "\"$SOURCE/docs/examples/panel.dts\""

static void expect_example_mode(const char *command, const char *option) {
    run_ok("%s | packframe info %s - --export modeline", command, option);
    assert_contains(last_stdout(), " 71.100 1280 1328 1360 1440 800 803 809 823 -hsync +vsync\n");
}

static void device_trees(void **state) {
    (void)state;
    expect_example_mode("cat " DTS, "--dts");
    expect_example_mode("sed 's/<1280>/<0x500>/; s/<48>/<(48)> \\/* <9> *\\//; s/<32>/<1>, <32>, "
                        "<99>/; s/$/\\r/' " DTS " | iconv -t UTF-16BE",
                        "--dts");
    expect_example_mode("grep -E 'active|porch|len|clock' " DTS, "--dts");
}

/* A shell function that prints the example's timing properties and the end of their node. */
#define TIMING "timing() { sed -n '/clock/,/};/p' " DTS "; }; "

static void the_native_mode_comes_first(void **state) {
    (void)state;
    expect_example_mode(TIMING "(echo '#include <a.h>\n/ { display-timings { native-mode = <&b>;'; "
                               "echo 'a: x {'; timing | sed s/1280/640/; "
                               "echo 'b: y {'; timing; echo '}; };')",
                        "--dts");
    expect_example_mode(TIMING "(echo 'd { native-mode = <0x07>;'; "
                               "echo 'x {'; timing | sed s/1280/640/; "
                               "echo 'y { phandle = <0x07>;'; timing; echo '};')",
                        "--dts");
}

static void a_device_tree_states_the_link(void **state) {
    (void)state;
    run_ok("sed '/mapping/a data-mirror;' " DTS " | packframe info --dts - --export c");
    assert_contains(last_stdout(), "PF_LVDS_VESA_24,\n    .lvds_flags = 0x2,");

    run_ok(
        "sed '/data-mapping/d; s/panel-lvds/edp-panel/; s/vsync-active = <1>/de-active = <0>/' " DTS
        " | packframe info --dts -");
    assert_contains(last_stdout(), "eDP, 1 lane");
    assert_contains(last_stderr(), "de-active = <0> is not applied");
}

static void a_malformed_device_tree_is_refused_with_its_line(void **state) {
    (void)state;
    expect_refusal(1, "line 6: the timing lacks vsync-len",
                   "sed /vsync-len/d " DTS " | packframe info --dts -");
    expect_refusal(1, "line 8: hactive must be <number>",
                   "sed 's/<1280>/<1 2>/' " DTS " | packframe info --dts -");
    expect_refusal(1, "line 8: hactive lacks its ';'",
                   "sed 's/<1280>;/<1280>/' " DTS " | packframe info --dts -");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(device_trees),
        shell_test(the_native_mode_comes_first),
        shell_test(a_device_tree_states_the_link),
        shell_test(a_malformed_device_tree_is_refused_with_its_line),
    };
    return RUN_TESTS(tests);
}
