/* Descriptions that leave the clock or a sync at zero, as many board files do. */
#include "support/shell.h"

#define TIMING "| tr -d ' \\t\\n' | grep -o '\"timing\":{[^}]*'"
#define FRAME "packframe -q --pattern ramp --frames 1 --format raw -o - "

static void write_tree(unsigned hertz, const unsigned horizontal[3], const unsigned vertical[3]) {
    run_ok("echo 'panel-timing { clock-frequency = <%u>; hactive = <64>; hfront-porch = <%u>; "
           "hsync-len = <%u>; hback-porch = <%u>; vactive = <40>; vfront-porch = <%u>; "
           "vsync-len = <%u>; vback-porch = <%u>; };' > panel.dts",
           hertz, horizontal[0], horizontal[1], horizontal[2], vertical[0], vertical[1],
           vertical[2]);
}

static void a_clock_or_a_rate_stands_in_for_a_zero_clock(void **state) {
    (void)state;
    write_tree(0, (unsigned[]){16, 8, 12}, (unsigned[]){3, 2, 5});
    expect_refusal(1, "give the pixel clock with --clock, or the rate with --refresh",
                   "packframe info --dts panel.dts");

    run_ok("packframe info --dts panel.dts --clock 9.5 --json " TIMING);
    assert_contains(last_stdout(), "\"pixel_clock_khz\":9500,");

    /* 100 x 50 pixels, 60 times a second. */
    run_ok("packframe info --dts panel.dts --refresh 60 --json " TIMING);
    assert_contains(last_stdout(), "\"pixel_clock_khz\":300,");

    run_ok("packframe info --modeline '0 64 80 88 100 40 43 45 50' --refresh 60 --json " TIMING);
    assert_contains(last_stdout(), "\"pixel_clock_khz\":300,");
    expect_refusal(1, "impossible timing", "packframe info --dts panel.dts --clock 0");
}

static void de_only_takes_zero_syncs_and_keeps_the_totals(void **state) {
    (void)state;
    write_tree(9000000, (unsigned[]){36, 0, 0}, (unsigned[]){10, 0, 0});
    expect_refusal(1, "give --de-only", "packframe info --dts panel.dts");

    run_ok("packframe info --dts panel.dts --de-only");
    assert_contains(last_stdout(), "total 100\n");
    assert_contains(last_stdout(), "total 50\n");
    assert_contains(last_stderr(), "no HS is sent");
    assert_contains(last_stderr(), "no VS is sent");

    run_ok(FRAME "--dts panel.dts --de-only --link lvds-dual > dual.raw");
    assert_null(strstr(last_stderr(), "even figures"));
    run_ok("packframe check dual.raw --dts panel.dts --de-only --link lvds-dual");
}

static void de_stays_where_the_porches_put_it(void **state) {
    (void)state;
    write_tree(9000000, (unsigned[]){16, 0, 20}, (unsigned[]){3, 0, 7});
    run_ok(FRAME "--modeline '9 64 80 88 100 40 43 45 50' --de-only > expected");
    run_ok(FRAME "--dts panel.dts --de-only | cmp - expected");
}

static void no_option_makes_up_for_no_blanking(void **state) {
    (void)state;
    write_tree(9000000, (unsigned[]){0, 0, 0}, (unsigned[]){3, 2, 5});
    expect_refusal(1, "need some blanking", "packframe info --dts panel.dts --de-only");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_clock_or_a_rate_stands_in_for_a_zero_clock),
        shell_test(de_only_takes_zero_syncs_and_keeps_the_totals),
        shell_test(de_stays_where_the_porches_put_it),
        shell_test(no_option_makes_up_for_no_blanking),
    };
    return RUN_TESTS(tests);
}
