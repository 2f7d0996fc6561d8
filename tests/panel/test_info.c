/* The built-in panels, the choice of a link, and what `info` says. */
#include "support/shell.h"

#include <packframe/packframe.h>

static void panels_are_found_by_name_or_model(void **state) {
    (void)state;
    assert_ptr_equal(pf_panel_find("B140rtn01"), pf_panel_at(0));
    assert_ptr_equal(pf_panel_find("b140rtn01.0"), pf_panel_at(0));
    assert_ptr_equal(pf_panel_find("B116XW03 V2"), pf_panel_at(1));
    assert_true(pf_panel_find("b140rtn0") == NULL && pf_panel_find("") == NULL &&
                pf_panel_find(NULL) == NULL);
}

static void info_shows_budget_and_datasheet(void **state) {
    (void)state;
    run_ok("packframe panels | cut -c1-10 | xargs; packframe info --panel b140rtn01 --mode 1; "
           "packframe info --panel g156han02 --link-rate rbr");

    static const char *const parts[] = {"b140rtn01 b116xw03 b140xtt01 b140xtn02 g156han02\n",
                                        "at 40.01 Hz, pixel clock 71.870",
                                        "T3 video to backlight: at least 200 ms",
                                        "is inferred",
                                        "PWM 200 to 1000 Hz",
                                        "link 1 clock: N on pin 29, P on pin 30",
                                        "a load of 97.9%",
                                        "28520/32768",
                                        "62.6667 valid symbols of 64",
                                        "--dither spatial or --bpc 8"};
    for (size_t i = 0; i < COUNT(parts); i++) {
        assert_contains(last_stdout(), parts[i]);
    }
}

static void a_timing_beyond_the_limits_gets_a_warning(void **state) {
    (void)state;
    run_ok("packframe info --panel b116xw03 --refresh 50 --json | tr -d ' \\t\\n'");
    assert_contains(
        last_stdout(),
        "\"timing\":{\"pixel_clock_khz\":57730,\"hactive\":1366,\"hfront\":48,\"hsync\":32,"
        "\"hback\":10,\"vactive\":768,\"vfront\":3,\"vsync\":6,\"vback\":16,");
    assert_contains(last_stderr(),
                    "the pixel clock is 57.73; the limit of b116xw03 is 66.4 to 80 MHz");
}

static void guesses_and_adjustments_are_announced(void **state) {
    (void)state;
    run_ok(
        "packframe info --modeline '140 1920 1929 1938 2019 1080 1081 1086 1156' --link lvds-dual");
    assert_contains(last_stderr(), "9/9/81 (total 2019) become 10/10/80 (total 2020)");
    assert_contains(last_stderr(), "jeida-18 is assumed");

    run_ok("packframe info --modeline '53.9 800 832 853 970 900 903 906 926'");
    assert_contains(last_stderr(), "800x900 looks halved");
    assert_contains(last_stderr(), "lvds is assumed");

    run_ok(
        "packframe info --panel b140rtn01 --modeline '53.9 1600 1664 1706 1940 900 903 906 926'");
    assert_contains(last_stderr(), "use --clock 107.8");
}

static void what_a_link_cannot_carry_is_refused(void **state) {
    (void)state;
    expect_refusal(
        1, "odd active width",
        "packframe info --modeline '70 1365 1400 1420 1460 768 771 777 793' --link lvds-dual");
    expect_refusal(1,
                   "need 2.538 Gb/s and the link carries 2.160. The smallest link that would do is "
                   "2 lanes at 1.62",
                   "packframe info --panel g156han02 --lanes 1");
    expect_refusal(1, "and the BS sequence needs 17. The smallest link",
                   "packframe info --modeline '70 1366 1367 1368 1369 768 771 777 793' --lanes 1 "
                   "--link-rate rbr");
    expect_refusal(1, "a line has 27 symbols and the MSA's line needs 55",
                   "packframe info --modeline '70 2 4 8 12 2 3 4 5' --lanes 1 --link-rate rbr");
    expect_refusal(1, "No link up to 4 lanes of HBR3",
                   "packframe info --panel g156han02 --clock 1500");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(panels_are_found_by_name_or_model),
        shell_test(info_shows_budget_and_datasheet),
        shell_test(a_timing_beyond_the_limits_gets_a_warning),
        shell_test(guesses_and_adjustments_are_announced),
        shell_test(what_a_link_cannot_carry_is_refused),
    };
    return RUN_TESTS(tests);
}
