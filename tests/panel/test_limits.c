/* A timing against a panel's datasheet. The B116XW03's allows 66.4 to 80 MHz, 1426 to 2000 pixels
 * per line, and 776 to 948 lines. */
#include "support/streams.h"

static uint32_t broken(uint32_t clock_khz, uint32_t htotal, uint32_t vtotal) {
    const pf_timing timing = {clock_khz, 1366, htotal - 1366, 0, 0, 768, vtotal - 768, 0, 0, 0};
    return pf_panel_broken_limits(pf_panel_find("b116xw03"), &timing);
}

static void each_limit_holds_to_the_last_count(void **state) {
    (void)state;
    assert_int_equal(broken(66400, 1426, 776), 0);
    assert_int_equal(broken(80000, 2000, 948), 0);

    assert_int_equal(broken(66399, 1426, 776), PF_LIMIT_PIXEL_CLOCK);
    assert_int_equal(broken(66400, 1425, 776), PF_LIMIT_HTOTAL);
    assert_int_equal(broken(66400, 1426, 775), PF_LIMIT_VTOTAL);
    assert_int_equal(broken(80001, 2001, 949),
                     PF_LIMIT_PIXEL_CLOCK | PF_LIMIT_HTOTAL | PF_LIMIT_VTOTAL);
}

static void the_size_must_be_the_panels(void **state) {
    (void)state;
    const pf_panel *panel = pf_panel_find("b116xw03");
    pf_timing timing = panel->modes[0];
    timing.hactive = 1368;
    assert_int_equal(pf_panel_broken_limits(panel, &timing), PF_LIMIT_SIZE);

    timing = panel->modes[0];
    timing.vactive = 767;
    assert_int_equal(pf_panel_broken_limits(panel, &timing), PF_LIMIT_SIZE);
}

static void unknown_figures_break_nothing(void **state) {
    (void)state;
    assert_int_equal(broken(0, 1366, 768), 0);

    const pf_timing no_height = {.hactive = 1366, .vsync = 6};
    assert_int_equal(pf_panel_broken_limits(pf_panel_find("b116xw03"), &no_height), 0);
}

/* Its datasheet allows 80 MHz, at 960 clocks for a line's 1920 pixels. */
static void the_g156han02_takes_160_mhz(void **state) {
    (void)state;
    const pf_panel *panel = pf_panel_find("g156han02");
    pf_timing timing = panel->modes[0];
    timing.pixel_clock_khz = 160000;
    assert_int_equal(pf_panel_broken_limits(panel, &timing), 0);

    timing.pixel_clock_khz = 160001;
    assert_int_equal(pf_panel_broken_limits(panel, &timing), PF_LIMIT_PIXEL_CLOCK);
}

static void every_panels_own_modes_are_within_its_limits(void **state) {
    (void)state;
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const pf_panel *panel = pf_panel_at(i);
        for (size_t mode = 0; mode < panel->mode_count; mode++) {
            assert_int_equal(pf_panel_broken_limits(panel, &panel->modes[mode]), 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_limit_holds_to_the_last_count),
        cmocka_unit_test(the_size_must_be_the_panels),
        cmocka_unit_test(unknown_figures_break_nothing),
        cmocka_unit_test(the_g156han02_takes_160_mhz),
        cmocka_unit_test(every_panels_own_modes_are_within_its_limits),
    };
    return RUN_TESTS(tests);
}
