/* Timings as C initialisers. */
#include "notations.h"

#define DRM SAMPLE("drm-display-mode")
#define RANGES SAMPLE("display-timing")
#define FB SAMPLE("fb-videomode")
#define OTHER_TIMING "60.000 " MARKS " -hsync +vsync"
#define OTHER_DRM "sed 's/71100/60000/; s/lid_mode/other_mode/' " DRM

/* Gives the sample another .clock, after the lines of `before`. */
static void write_clock(const char *before, const char *clock) {
    write_whole_file("before", before, strlen(before));
    run_ok("{ cat before; sed 's:71100:%s:' " DRM "; } > in", clock);
}

static void sums_are_worked_out_as_c_does(void **state) {
    (void)state;
    static const char *const clocks[][2] = {
        {"", "71100000 / 1000"},
        {"", "100 + 71 * 1000"},
        {"", "(700 + 11) * 100UL"},
        {"", "80000 - 8000 - 900"},
        {"", "142201 / 4 * 2"},
        {"", "0x115BC"},
        {"", "0212674"},
        {"", "-(-71100)"},
        {"", "1 << 15 + 1 | 5564 % 10000"},
        {"", "BIT(16) + (5565 ^ 1)"},
        {"#define BASE 100 + 71 // not 171\n", "BASE * 1000"},
        {"#define A (B + \\\n 100)\n#define B 71000\n", "A"},
        {"#if 0\n#define A 1\n#elif 1\n#define A 71100\n#else\n#define A 2\n#endif\n", "A"},
    };
    for (size_t i = 0; i < COUNT(clocks); i++) {
        write_clock(clocks[i][0], clocks[i][1]);
        run_ok("packframe info --timing in --export modeline");
        assert_timing(TIMING);
    }
}

static void what_cannot_be_worked_out_is_named(void **state) {
    (void)state;
    static const char *const clocks[][3] = {
        {"", "LID_CLOCK", ".clock uses LID_CLOCK, which is not known"},
        {"", "DIV_ROUND_UP(1, 2)", "uses DIV_ROUND_UP"},
        {"", "71.1 * 1000", "it has '71.1'"},
        {"", "71 100", "has '100' where an operator"},
        {"", "71100 +", "breaks off"},
        {"", "1 / 0", "divides by 0"},
        {"", "1 << 40", "overflows"},
        {"", "1 - 2", "is -1"},
        {"", "71,100", "'100' has no member's name"},
        {"#define A A\n", "A", "names itself"},
        {"#ifdef B\n#define A 1\n#else\n#define A 2\n#endif\n", "A", "more than one way"},
    };
    for (size_t i = 0; i < COUNT(clocks); i++) {
        write_clock(clocks[i][0], clocks[i][1]);
        expect_refusal(1, clocks[i][2], "packframe info --timing in");
    }

    expect_refused_output("sed /vsync_end/d " DRM, "line 1: the initialiser lacks .vsync_end");
    expect_refused_output("sed '2a .clock = 1,' " DRM, ".clock is set twice");
    expect_refused_output("sed '2a LID_FLAGS,' " DRM, "the macro LID_FLAGS");
    expect_refused_output("sed s/PVSYNC/INTERLACE/ " DRM, "no interlace");
}

static void no_branch_is_taken_on_a_guess(void **state) {
    (void)state;
    expect_output("sed '2i #if 0\\n.clock = 1,\\n#else' " DRM " | sed '5a #endif'", "", TIMING);
    expect_output("echo '#if 0'; " OTHER_DRM "; echo '#endif'; cat " DRM, "", TIMING);
    expect_output("sed '2i // .clock = 1,\\n/* .clock = 2,\\n*/' " DRM, "", TIMING);

    expect_refused_output("sed '2i #ifdef FAST' " DRM " | sed '3a #endif'",
                          "depends on '#ifdef FAST'");
    expect_output("echo '#ifdef FAST'; cat " DRM "; echo '#endif'", "", TIMING);
    assert_contains(last_stderr(), "'#ifdef FAST', which is not evaluated");
}

static void pieces_and_patches(void **state) {
    (void)state;
    expect_output("sed '1d; $d' " DRM, "", TIMING);
    expect_output("echo \"It's in /sys/*/x, (see below:\"; sed '$d' " DRM "; echo Any ideas", "",
                  TIMING);
    expect_output("sed '$d' " DRM "; " OTHER_DRM, "--mode 1", OTHER_TIMING);
    expect_output("sed 's/,$/;/' " DRM, "", TIMING);
    expect_output("echo '@@ -1,13 +1,13 @@'; sed 's/^/ /; 2s/^ /+/; 2i -\t.clock = 60000,' " DRM,
                  "", TIMING);
    assert_contains(last_stderr(), "without its - lines");

    expect_output("head -n 11 " DRM " | sed '$s/|//'", "", "71.100 " MARKS " -hsync -vsync");
    assert_contains(last_stderr(), "ends within .flags");

    /* The hunks may be of two structs. */
    expect_refused_output("sed '7i @@ -40,6 +40,6 @@' " DRM, "lacks .vdisplay");
}

static void the_drm_mode_macros(void **state) {
    (void)state;
    expect_text(
        "like this: DRM_MODE(\"a, b\", DRM_MODE_TYPE_DRIVER, 71100, 1280, 1328, 1360,\n"
        "1440, 0, 800, 803, 809, (820 + 3), 0, DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC)",
        "", TIMING);
    expect_refused_text("{ DRM_MODE(\"a\", 0, 71100, 1280) },", "takes 14 arguments; this has 4");
    expect_refused_text("struct drm_display_mode a = { DRM_SIMPLE_MODE(320, 240, 58, 43) };",
                        "DRM_SIMPLE_MODE() holds a size, but no porches");
}

static void display_timings(void **state) {
    (void)state;
    expect_output("sed -E 's/ = \\{ (.*), (.*), (.*) \\}/.typ = \\2/' " RANGES, "", TIMING);
    expect_output("sed -E 's/(\\.\\w+) = \\{ (.*), (.*), (.*) \\}/\\1.min = \\2, \\1.typ = \\3, "
                  "\\1.max = \\4/' " RANGES,
                  "", TIMING);
    expect_output("sed -E 's/\\{ (.*), (.*), (.*) \\}/{ .typ = \\2, .max = \\3 }/' " RANGES, "",
                  TIMING);
    expect_output("sed -E 's/\\{ (.*), (.*), (.*) \\}/\\2/' " RANGES, "", TIMING);

    expect_output("sed s/DE_HIGH/DE_LOW/ " RANGES, "", TIMING);
    assert_contains(last_stderr(), "--invert-de");
    expect_output("sed s/71100000/71100/ " RANGES, "--clock 71.1", TIMING);
    assert_contains(last_stderr(), "check the clock's unit");
    expect_refused_output("sed 's/{ 2, 32, 40 }/{ 32 }/' " RANGES, ".hsync_len is neither");
    expect_refused_output("sed s/DE_HIGH/DOUBLESCAN/ " RANGES, "no double scan");
}

#define FB_ROW "60, 1280, 800, 14065, 80, 48, 14, 3, 32, 6, FB_SYNC_VERT_HIGH_ACT"

static void fb_videomodes(void **state) {
    (void)state;
    expect_output("sed 's/KHZ2PICOS(71100)/14065/' " FB, "", PERIOD_TIMING);
    expect_output("sed 's/KHZ2PICOS(71100)/KHZ2PICOS(142200) * 2 + 1/' " FB, "", PERIOD_TIMING);
    expect_text("/* the lid */\n{ NULL, " FB_ROW ", FB_VMODE_NONINTERLACED },", "", PERIOD_TIMING);
    expect_text("struct fb_videomode modes[] = {\n[0] = { \"a\", " FB_ROW
                ", FB_VMODE_INTERLACED },\n"
                "[1] = { \"b\", " FB_ROW " },\n};",
                "--mode 1", PERIOD_TIMING);
    expect_refusal(1, "line 2: panel links have no interlace", "packframe info --timing in");

    /* Another struct's members may be in any order. */
    expect_refused_text("struct lcd modes[] = { { \"a\", " FB_ROW ", 0 } };", "holds no timing");
}

static void a_panel_desc_states_the_link_of_its_own_mode(void **state) {
    (void)state;
    run_ok("{ cat " DRM "; " OTHER_DRM "; cat " RANGES "; } > in; cat >> in <<'END'\n"
           "struct panel_desc a = { .modes = &other_mode, .bpc = 8, .size = { .width = 1 },\n"
           "    .connector_type = DRM_MODE_CONNECTOR_eDP };\n"
           "struct panel_desc b = { .timings = &lid_timing, .bpc = 8,\n"
           "    .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA };\nEND");

    run_ok("packframe info --timing in");
    assert_contains(last_stdout(), "jeida-18");
    assert_contains(last_stderr(), "a display_timing initialiser, which is among its modes");
    run_ok("packframe info --timing in --mode 1 --bpc panel --export c");
    assert_contains(last_stdout(), "PF_LINK_EDP");
    assert_contains(last_stdout(), ".edp_bpc = 8");
    run_ok("packframe info --timing in --mode 2 --export c");
    assert_contains(last_stdout(), "PF_LVDS_JEIDA_24");

    expect_refusal(1, "30-bit LVDS",
                   "sed s/RGB888_1X7X4/RGB101010_1X7X5/ in | packframe info --timing - --mode 2");
    run_ok("sed 's/&lid_timing/other_mode/' in | packframe info --timing - --mode 1");
    assert_contains(last_stderr(), "b gives this mode another link");
}

static void the_c_exports_read_back(void **state) {
    (void)state;
    expect_output("packframe info --timing " DRM " --export drm", "", TIMING);
    expect_output("packframe info --timing " DRM " --export c", "", TIMING);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(sums_are_worked_out_as_c_does),
        shell_test(what_cannot_be_worked_out_is_named),
        shell_test(no_branch_is_taken_on_a_guess),
        shell_test(pieces_and_patches),
        shell_test(the_drm_mode_macros),
        shell_test(display_timings),
        shell_test(fb_videomodes),
        shell_test(a_panel_desc_states_the_link_of_its_own_mode),
        shell_test(the_c_exports_read_back),
    };
    return RUN_TESTS(tests);
}
