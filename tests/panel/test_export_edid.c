/* The EDID export, as edid-decode checks and reads it. */
#include "support/exports.h"

#define SMALL "--modeline '70 1366 1400 1420 1460 768 771 777 793'"

/* Leaves edid-decode's report, with modelines, in last_stdout(). */
static void check(const char *options) {
    require_program("edid-decode");
    run_ok("packframe info %s --export edid -o panel.bin && edid-decode --check -X panel.bin | "
           "tr -s ' ' | sed 's/HSync/hsync/; s/VSync/vsync/'",
           options);
    assert_contains(last_stdout(), "EDID conformity: PASS");
}

/* Returns whether the timing took a second block. */
static bool check_timing(const pf_timing *timing) {
    const struct phrase modeline = modeline_of(timing);
    check(phrase_of("--link lvds --modeline '%s'", modeline.text).text);
    assert_contains(last_stdout(), modeline.text);

    const bool has_extension = strstr(last_stdout(), "DisplayID Extension Block") != NULL;
    const bool warned = strstr(last_stderr(), "gets a stand-in") != NULL;
    assert_int_equal(warned, has_extension);

    run_ok(TIMING_OF "timing_of --edid panel.bin --link lvds");
    assert_contains(last_stdout(), modeline.text);
    return has_extension;
}

static void each_mode_of_each_panel_conforms(void **state) {
    (void)state;
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const pf_panel *panel = pf_panel_at(i);
        for (uint32_t mode = 0; mode < panel->mode_count; mode++) {
            check(phrase_of("--panel %s --mode %u", panel->name, mode).text);
            assert_contains(last_stdout(), modeline_of(&panel->modes[mode]).text);
            assert_contains(last_stdout(), "Manufacturer: AUO");
            assert_contains(last_stdout(), "Bits per primary color channel: 6");
            assert_contains(last_stdout(), panel->link == PF_LINK_EDP ? "DisplayPort interface"
                                                                      : "interface is not defined");
            assert_null(strstr(last_stdout(), "Warnings"));
        }
    }
}

static void block_0_is_used_up_to_each_of_its_limits(void **state) {
    (void)state;
    static const pf_timing largest = {655350, 4095, 1023, 1023, 2049, 4095, 63, 63, 3969, 3};
    static const pf_timing smallest = {10000, 1, 1, 1, 1, 1, 1, 1, 1, 0};
    assert_false(check_timing(&largest));
    assert_false(check_timing(&smallest));

    static const pf_timing beyond[] = {
        {655360, 800, 8, 8, 8, 600, 2, 2, 2, 0},
        {9990, 800, 8, 8, 8, 600, 2, 2, 2, 1},
        {40001, 800, 8, 8, 8, 600, 2, 2, 2, 2},
        {40000, 4096, 8, 8, 8, 600, 2, 2, 2, 3},
        {40000, 800, 1024, 8, 8, 600, 2, 2, 2, 0},
        {40000, 800, 8, 1024, 8, 600, 2, 2, 2, 0},
        {40000, 800, 8, 8, 4080, 600, 2, 2, 2, 0},
        {40000, 800, 8, 8, 8, 4096, 2, 2, 2, 0},
        {40000, 800, 8, 8, 8, 600, 64, 2, 2, 0},
        {40000, 800, 8, 8, 8, 600, 2, 64, 2, 0},
        {40000, 800, 8, 8, 8, 600, 2, 2, 4092, 0},
        {PF_MAX_PIXEL_CLOCK_KHZ, 16384, 32768, 8, 8, 1, 32768, 32000, 2, 3},
    };
    for (size_t i = 0; i < COUNT(beyond); i++) {
        assert_true(check_timing(&beyond[i]));
    }
}

static void random_timings_conform(void **state) {
    (void)state;
    uint64_t seed = 2;
    int extended = 0;
    for (int i = 0; i < 100; i++) {
        const pf_timing timing = random_timing(&seed);
        extended += check_timing(&timing);
    }
    assert_in_range(extended, 25, 75);
}

static void a_stand_in_is_spelt_out(void **state) {
    (void)state;
    check("--link edp --modeline '700.004 2560 2608 2640 2720 1600 1700 1706 1800'");
    assert_contains(last_stderr(), "a pixel clock of 655.350 MHz in place of 700.004");
    assert_contains(last_stderr(), "vertical active/front/sync/back 1600/63/6/131 in place of "
                                   "1600/100/6/94");
    assert_null(strstr(last_stderr(), "horizontal"));
    assert_contains(last_stdout(), "655.350 2560 2608 2640 2720 1600 1663 1669 1800");
    assert_contains(last_stdout(), "does not include the native pixel format");

    /* Without its second block, the stand-in is all there is. */
    run_ok(TIMING_OF "head -c 128 panel.bin | timing_of --edid -");
    assert_contains(last_stdout(), "655.350");
    assert_contains(last_stderr(), "lacks 1 of the extension blocks");
}

static void a_porch_of_0_is_refused_or_widened(void **state) {
    (void)state;
    static const struct {
        const char *link, *given, *figure, *widened;
    } cases[] = {
        {"lvds", "800 800 820 840 600 602 604 606", "horizontal front", "800 801 820 840 600"},
        {"lvds", "800 810 811 811 600 602 604 606", "horizontal back", "800 809 810 811 600"},
        {"lvds-dual", "800 810 820 820 600 602 604 606", "horizontal back", "800 810 818 820 600"},
        {"lvds", "800 810 820 840 600 600 601 606", "vertical front", "600 601 602 606"},
        {"lvds", "800 810 820 840 600 601 602 602", "vertical back", "600 601 602 603"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct phrase options =
            phrase_of("--link %s --modeline '40 %s'", cases[i].link, cases[i].given);
        expect_refusal(1, phrase_of("%s porch of 0", cases[i].figure).text,
                       "packframe info %s --export edid", options.text);
        assert_string_equal(last_stdout(), "");

        check(phrase_of("%s --widen-porches", options.text).text);
        assert_contains(last_stdout(), cases[i].widened);
    }
    assert_contains(last_stderr(), "1/1/0 (total 602) become 1/1/1 (total 603)");

    expect_refusal(1, "horizontal front porch of 32769",
                   "packframe info --modeline '40 1 32770 32771 32772 1 2 3 4' --export edid");
}

static void depth_and_interface_are_stated_only_if_known(void **state) {
    (void)state;
    check(SMALL " --clock 300");
    assert_contains(last_stdout(), "Color depth is undefined");
    assert_contains(last_stdout(), "interface is not defined");
    assert_contains(last_stderr(), "the panel's depth is unknown");

    check(SMALL " --mapping vesa-24");
    assert_contains(last_stdout(), "Bits per primary color channel: 8");

    check(SMALL " --link edp --bpc 8 --clock 70.001");
    assert_contains(last_stdout(), "DisplayPort interface");
    assert_contains(last_stdout(), "Supported bpc for RGB encoding: 8\n");

    /* The default of 6 bits on the link does not make the panel a 6-bit one. */
    run_ok("mv panel.bin deep.bin");
    check("--edid deep.bin");
    assert_contains(last_stdout(), "Bits per primary color channel: 8");
}

static void sizes_conform(void **state) {
    (void)state;
    check(SMALL);
    assert_contains(last_stdout(), "Image size is variable");
    assert_contains(last_stderr(), "the panel's size is unknown");

    static const unsigned sizes[][2] = {{1, 4}, {344, 195}, {2550, 2550}};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        check(phrase_of(SMALL " --clock 70.001 --size-mm %ux%u", sizes[i][0], sizes[i][1]).text);
        assert_contains(last_stdout(), phrase_of("(%u mm x %u mm)", sizes[i][0], sizes[i][1]).text);
    }
}

static void any_name_becomes_a_conforming_one(void **state) {
    (void)state;
    static const char *const names[][2] = {
        {"twelve chars and more", "twelve chars"},
        {"thirteen_long", "thirteen_long"},
        {"caf\xC3\xA9", "caf?"},
        {"see DisplayID", "see DisplayID"},
    };
    for (size_t i = 0; i < COUNT(names); i++) {
        check(phrase_of("--modeline '\"%s\" 70.001 800 810 820 830 600 610 620 630'", names[i][0])
                  .text);
        assert_contains(last_stdout(), phrase_of("Product Name: '%s'", names[i][1]).text);
    }
}

static void a_terminal_gets_no_binary(void **state) {
    (void)state;
    require_program("script");
    expect_exit(1, "script -qec 'packframe info --panel b116xw03 --export edid' /dev/null");
    assert_contains(last_stdout(), "it is a terminal");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(each_mode_of_each_panel_conforms),
        shell_test(block_0_is_used_up_to_each_of_its_limits),
        shell_test(random_timings_conform),
        shell_test(a_stand_in_is_spelt_out),
        shell_test(a_porch_of_0_is_refused_or_widened),
        shell_test(depth_and_interface_are_stated_only_if_known),
        shell_test(sizes_conform),
        shell_test(any_name_becomes_a_conforming_one),
        shell_test(a_terminal_gets_no_binary),
    };
    return RUN_TESTS(tests);
}
