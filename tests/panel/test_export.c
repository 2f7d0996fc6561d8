/* What holds for every export: it reads back the same, says what it leaves out, and is written
 * whole or not at all. */
#include "support/exports.h"

#define SMALL "--modeline '70 1366 1400 1420 1460 768 771 777 793'"

/* A shell function that prints the checksum of a frame. */
#define FRAME "frame() { packframe --pattern ramp --frames 1 --format raw -o - \"$@\" | cksum; }; "

/* One that prints the whole configuration, without the name. */
#define CONFIG_OF "config_of() { packframe info \"$@\" --export c | grep -v static; }; "

static void expect_read_back(const char *options, const pf_timing *timing) {
    static const struct {
        const char *form, *reader;
    } ways[] = {
        {"modeline", "modeline"}, {"modeline", "timing"}, {"dts", "dts"},    {"dts", "timing"},
        {"edid", "edid"},         {"edid", "timing"},     {"drm", "timing"}, {"c", "timing"},
    };
    for (size_t i = 0; i < COUNT(ways); i++) {
        run_ok(TIMING_OF "packframe info %s --export %s -o file && timing_of --%s file", options,
               ways[i].form, ways[i].reader);
        assert_contains(last_stdout(), modeline_of(timing).text);
    }
}

static void each_mode_of_each_panel_reads_back(void **state) {
    (void)state;
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const pf_panel *panel = pf_panel_at(i);
        for (uint32_t mode = 0; mode < panel->mode_count; mode++) {
            const struct phrase options = phrase_of("--panel %s --mode %u", panel->name, mode);
            expect_read_back(options.text, &panel->modes[mode]);

            /* The EDID names the panel, and so its whole link. */
            run_ok(CONFIG_OF "packframe info %s --export edid -o file && "
                             "diff <(config_of %s) <(config_of --edid file)",
                   options.text, options.text);
        }
    }
}

static void random_timings_read_back(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 20; i++) {
        const pf_timing timing = random_timing(&seed);
        const struct phrase options =
            phrase_of("--link lvds --modeline '%s'", modeline_of(&timing).text);
        expect_read_back(options.text, &timing);
    }
}

static void a_device_tree_gives_the_same_stream(void **state) {
    (void)state;
    static const struct {
        const char *options, *unstated;
    } cases[] = {
        {"--panel b116xw03", ""},
        {"--panel b116xw03 --mapping vesa-24 --mirror", ""},
        {"--panel b140rtn01", ""},
        {"--panel b140rtn01 --link lvds", ""}, /* at a clock that suggests two links */
        {"--panel b140rtn01 --swap-links", ""},
        {"--panel b140rtn01 --swap-links --mirror --invert-de", "--invert-de"},
        {SMALL " --link lvds-dual --mapping jeida-24", ""},
        {"--panel b140xtt01", "--link-rate hbr"},
        {"--panel g156han02", "--link-rate hbr"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_ok(FRAME "frame %s > expected && packframe info %s --export dts -o dts && "
                     "frame --dts dts %s | cmp - expected",
               cases[i].options, cases[i].options, cases[i].unstated);
    }
}

static void a_pf_config_gives_its_link(void **state) {
    (void)state;
    static const char *const options[] = {
        "--panel b116xw03",
        "--panel b140rtn01 --link lvds --mapping jeida-24",
        SMALL " --link lvds-dual --mapping vesa-24 --swap-links --mirror --swap-red-blue --de-only",
    };
    for (size_t i = 0; i < COUNT(options); i++) {
        run_ok(CONFIG_OF "packframe info %s --export c -o file && "
                         "diff <(config_of %s) <(config_of --timing file)",
               options[i], options[i]);
    }
    expect_refusal(1, "which is no link",
                   "sed s/PF_LINK_LVDS_DUAL/9/ file | packframe info --timing -");
    expect_refusal(1, "that this link cannot have",
                   "sed s/_DUAL// file | packframe info --timing -");

    run_ok("packframe info --panel b116xw03 --invert 1 --export c | packframe info --timing -");
    assert_contains(last_stderr(), ".lvds_inverted is not applied");
    run_ok("packframe info --panel b116xw03 --word-bits 32 --export c | packframe info --timing -");
    assert_contains(last_stderr(), "the .word_ members are not applied");

    run_ok(CONFIG_OF
           "packframe info --panel g156han02 --export c -o file && diff <(config_of --panel "
           "g156han02) <(config_of --timing file --lanes 2 --link-rate 2.7 --bpc 6)");
    run_ok("packframe info --timing file");
    assert_contains(last_stdout(), "eDP");
    assert_contains(last_stderr(), "give --lanes 2 --link-rate 2.7 --bpc 6");
}

static void the_size_survives_a_change_of_form(void **state) {
    (void)state;
    run_ok("packframe info " SMALL " --size-mm 293x165 --export dts -o dts && "
           "packframe info --dts dts --export edid | packframe info --edid - --export drm");
    assert_contains(last_stdout(), ".width_mm = 293,\n\t.height_mm = 165,");

    run_ok("sed s/293/70000/ dts | packframe info --dts - --export edid -o file");
    assert_contains(last_stderr(), "the panel's size is unknown");
}

static void only_the_marked_comment_is_read(void **state) {
    (void)state;
    run_ok("packframe info --panel g156han02 --export dts -o dts");
    expect_exit(1, "sed 's/packframe reads this/old/' dts | packframe info --dts -");
    expect_exit(1, "sed '/packframe reads this/,/\\*\\//s,^,//,' dts | packframe info --dts -");
}

static void a_panel_on_another_link_does_not_read_back_with_its_own(void **state) {
    (void)state;
    run_ok("packframe info --panel b140rtn01 --link edp --export edid | packframe info --edid -");
    assert_contains(last_stdout(), "eDP");

    run_ok("packframe info --panel g156han02 --lanes 4 --export edid | packframe info --edid -");
    assert_null(strstr(last_stdout(), "Datasheet"));
    assert_contains(last_stderr(), "the EDID does not state");
}

static void lost_board_options_are_named(void **state) {
    (void)state;
    static const char board[] = "--panel b140rtn01 --swap-links --mirror --invert-de "
                                "--swap-red-blue --de-only --invert 1.2";
    run_ok("packframe info %s --export dts", board);
    assert_contains(last_stderr(), "a device tree cannot express --swap-red-blue --de-only "
                                   "--invert link1_lane2;");

    run_ok("for form in modeline drm edid; do packframe info %s --export $form -o file; done 2>&1 "
           "| grep -c 'cannot express --swap-links --mirror .*--invert-de'",
           board);
    assert_string_equal(last_stdout(), "3\n");

    run_ok("packframe info %s --export c", board);
    assert_string_equal(last_stderr(), "");
}

static void only_the_c_form_needs_an_edp_link_that_fits(void **state) {
    (void)state;
    static const char fast[] =
        "--modeline '3000 3840 3900 3950 4000 2160 2170 2180 2200' --link edp";
    run_ok(
        "for form in modeline dts drm edid; do packframe info %s --export $form -o file || exit; "
        "done",
        fast);
    expect_refusal(1, "does not fit", "packframe info %s --export c", fast);
    expect_refusal(1, "does not fit", "packframe info %s --lanes 2 --export edid -o file", fast);
}

static void a_failure_leaves_an_earlier_file_whole(void **state) {
    (void)state;
    run_ok("echo earlier > file");
    expect_refusal(1, "back porch of 0",
                   "packframe info --modeline '70 1366 1400 1420 1420 768 771 777 793' "
                   "--export edid -o file");
    expect_refusal(1, "cannot hold a pixel clock of 4294.968 MHz",
                   "packframe info " SMALL " --link lvds --clock 4294.968 --export dts -o file");
    run_ok("cat file; ls -A");
    assert_string_equal(last_stdout(), "earlier\nfile\n");

    run_ok("packframe info --panel b116xw03 --export edid -o dump && cp dump copy");
    expect_refusal(1, "input", "packframe info --edid dump --clock 70 --export edid -o dump");
    run_ok("cmp dump copy");
    expect_exit(1, "packframe info --panel b116xw03 --export drm > /dev/full");
}

static void misplaced_options_are_refused(void **state) {
    (void)state;
    expect_refusal(2, "--output needs --export", "packframe info " SMALL " -o file");
    expect_refusal(2, "names a picture", "packframe info " SMALL " --export edid -o a.png");
    expect_refusal(2, "--widen-porches needs",
                   "packframe info " SMALL " --export dts --widen-porches");
    expect_refusal(2, "--size-mm needs", "packframe info " SMALL " --export c --size-mm 300x200");

    static const char *const sizes[] = {"300", "300x", "0x200", "300x2551", "30.5x20", "300x200mm"};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        expect_refusal(2, "is not a size", "packframe info " SMALL " --export dts --size-mm %s",
                       sizes[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(each_mode_of_each_panel_reads_back),
        shell_test(random_timings_read_back),
        shell_test(a_device_tree_gives_the_same_stream),
        shell_test(a_pf_config_gives_its_link),
        shell_test(the_size_survives_a_change_of_form),
        shell_test(only_the_marked_comment_is_read),
        shell_test(a_panel_on_another_link_does_not_read_back_with_its_own),
        shell_test(lost_board_options_are_named),
        shell_test(only_the_c_form_needs_an_edp_link_that_fits),
        shell_test(a_failure_leaves_an_earlier_file_whole),
        shell_test(misplaced_options_are_refused),
    };
    return RUN_TESTS(tests);
}
