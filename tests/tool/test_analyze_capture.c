/* analyze on captures. Expected figures come from the dither's rule, or from analyze on its table.
 */
#include "support/shell.h"
#include "support/streams.h"

#include <cjson/cJSON.h>
#include <math.h>

#define TEXTBOOK "--dither-table $SOURCE/docs/examples/textbook-2x2.txt"
#define SCREEN(width, height)                                                                      \
    "--modeline \"50 " #width " $((" #width "+8)) $((" #width "+16)) $((" #width "+64)) " #height  \
    " $((" #height "+2)) $((" #height "+4)) $((" #height "+7))\" "
#define LVDS "--link lvds --mapping jeida-18 "
#define EDP "--link edp --lanes 2 "
#define ANALYZE "packframe analyze -q --json "
#define STEPS_PER_CODE (255.0 / 63)

static cJSON *last_json(void) {
    cJSON *json = cJSON_Parse(last_stdout());
    assert_non_null(json);
    return json;
}

/* `key` is NAME or OBJECT.NAME; null gives NAN. */
static double figure_in(const cJSON *json, const char *key) {
    const char *dot = strchr(key, '.');
    if (dot != NULL) {
        char object[32];
        snprintf(object, sizeof object, "%.*s", (int)(dot - key), key);
        json = cJSON_GetObjectItem(json, object);
        key = dot + 1;
    }

    const cJSON *item = cJSON_GetObjectItem(json, key);
    assert_true(cJSON_IsNumber(item) || cJSON_IsNull(item));
    return cJSON_GetNumberValue(item);
}

static double figure(const char *key) {
    cJSON *json = last_json();
    const double value = figure_in(json, key);
    cJSON_Delete(json);
    return value;
}

static void expect_near(const char *key, double expected, double tolerance) {
    const double found = figure(key);
    if (!(fabs(found - expected) <= tolerance)) {
        fail_msg("%s is %g, not %g", key, found, expected);
    }
}

static void expect(const char *key, double expected) {
    expect_near(key, expected, 1e-9);
}

#define expect_unknown(key) assert_true(isnan(figure(key)))

static void a_ramp_with_a_tile_per_grey_gives_the_tables_figures(void **state) {
    (void)state;
    static const char *const keys[] = {
        "width",         "height",          "cycle",        "levels",       "level_error",
        "field_flicker", "subpixel_levels", "dc_bias",      "imbalance.x",  "imbalance.y",
        "imbalance.x+y", "imbalance.x+y/2", "scores.error", "scores.noise", "imbalance.x+(y+1)/2"};
    static const char *const cases[][3] = {
        {"--dither fine", LVDS, SCREEN(4096, 32) "--frames 16"},
        {"--dither frc", EDP, SCREEN(4096, 32) "--frames 16"},
        {"--dither hifrc", LVDS, SCREEN(4096, 32) "--frames 32"},
        {"--dither spatial", LVDS, SCREEN(8192, 64) "--frames 2"},
        {"--dither truncate", EDP, SCREEN(512, 8) "--frames 2"},
        {TEXTBOOK, EDP, SCREEN(1024, 8) "--frames 8"},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        run_ok(ANALYZE "%s", cases[i][0]);
        cJSON *table = last_json();

        run_ok("packframe -q --pattern ramp %s %s %s -o in.raw && " ANALYZE
               "in.raw %s --against ramp",
               cases[i][0], cases[i][1], cases[i][2], cases[i][1]);

        /* The first two are left out for truncate, whose table is larger than its one threshold. */
        const size_t first_key = strstr(cases[i][0], "truncate") != NULL ? 2 : 0;
        for (size_t k = first_key; k < COUNT(keys); k++) {
            expect(keys[k], figure_in(table, keys[k]));
        }

        run_ok(ANALYZE "in.raw %s", cases[i][1]);
        expect("levels", figure_in(table, "levels"));
        expect("scores.noise", figure_in(table, "scores.noise"));
        expect_unknown("level_error");
        cJSON_Delete(table);
    }
}

static void the_textbook_dither_has_dc_bias_and_beats(void **state) {
    (void)state;
    static const char *const links[] = {LVDS, "--link lvds-dual --mapping jeida-18 ", EDP};
    for (size_t i = 0; i < COUNT(links); i++) {
        /* At 130, thresholds 2 and 3 raise a code: a checkerboard that flips every frame. */
        run_ok("packframe -q --pattern flat:130 " TEXTBOOK " " SMALL_MODELINE
               " %s --frames 8 -o in.hex && " ANALYZE "in.hex --against flat:130",
               links[i]);
        expect("cycle", 2);
        expect("width", 2);
        expect("height", 2);
        expect("mean.green", 32.5);
        expect("level_error", 32.5 * STEPS_PER_CODE - 130);
        expect("field_flicker", 0);
        expect("dc_bias", 0.5);
        expect("imbalance.x+y", 0.5);
        expect("imbalance.x", 0);
        expect_unknown("levels");
    }
}

static void the_text_names_the_picture_and_the_symptoms(void **state) {
    (void)state;
    run_ok("packframe -q --pattern flat:129 " TEXTBOOK " " SMALL_LVDS
           " --frames 8 -o in.hex && packframe analyze in.hex");
    assert_contains(last_stdout(), "a flat field, 96x12, 6 bits, 8 frames");
    assert_contains(last_stdout(), "tile                  2x2\n");
    assert_contains(last_stdout(), "DC bias               0.2500 code  <- raised frames");
    assert_contains(last_stdout(), "imbalance, x+y        0.2500 code  <- beats");
    assert_contains(last_stdout(), "no panel was measured");
}

static void a_frozen_dither_and_none_are_told_apart(void **state) {
    (void)state;
    run_ok("packframe -q --pattern flat:129 --dither frc " SCREEN(64, 32) LVDS
           "--frames 1 -o one.hex && "
           "cat one.hex{,,,,,} > in.hex && " ANALYZE "in.hex");
    expect("cycle", 1);
    expect("width", 16);
    expect("mean.red", 32.25);
    expect("dc_bias", 0);
    assert_contains(last_stdout(), "spatial, or frozen");

    run_ok("packframe -q --pattern flat:129,6,255 --dither truncate " SMALL_EDP
           " --frames 6 -o in.hex && " ANALYZE "in.hex --against flat:129,6,255");
    expect("width", 1);
    expect("mean.green", 1);
    expect("level_error", 6 - STEPS_PER_CODE);
    expect("scores.noise", 0);
    assert_contains(last_stdout(), "nothing is dithered");
}

typedef uint8_t code_source(uint64_t *seed, uint32_t frame, uint32_t y);

/* Raw frames of 6-bit codes, 128 pixels square. */
static void write_frames(pf_config config, uint32_t frames, code_source *code_at) {
    config.timing.hactive = config.timing.vactive = 128;
    config.source_bits = 6;
    const struct packer packer = make_packer(&config);
    const size_t stride = (size_t)row_size(&config);
    uint8_t *codes = allocate(stride * 128);
    uint8_t *stream = allocate(frames * packer.sizes.frame_bytes);

    uint64_t seed = 1;
    size_t size = 0;
    for (uint32_t frame = 0; frame < frames; frame++) {
        for (size_t i = 0; i < stride * 128; i++) {
            codes[i] = code_at(&seed, frame, (uint32_t)(i / stride));
        }
        size_t written = 0;
        assert_ok(pf_pack_frame(packer.packer, codes, (ptrdiff_t)stride, stream + size,
                                packer.sizes.frame_bytes, &written));
        size += written;
    }

    write_whole_file("in.raw", stream, size);
    free(stream);
    free(codes);
    free(packer.workspace);
}

static uint8_t random_quarter(uint64_t *seed, uint32_t frame, uint32_t y) {
    (void)frame;
    (void)y;
    return random_below(seed, 4) == 0 ? 21 : 20;
}

/* White noise has the same power at every frequency, so its score is its deviation times the RMS of
 * the eye's weights. */
static double white_noise_score(double deviation) {
    double in_space = 0;
    double in_time = 0;
    for (int i = -32; i < 32; i++) {
        in_time += pow(10, -0.12 * 60 * abs(i) / 64) / 64;
        for (int j = -32; j < 32; j++) {
            in_space += pow(10, -0.12 * 45 * hypot(i, j) / 64) / (64 * 64);
        }
    }

    const double luma_gain = sqrt(0.2126 * 0.2126 + 0.7152 * 0.7152 + 0.0722 * 0.0722);
    return deviation * STEPS_PER_CODE * luma_gain * sqrt(in_space * in_time);
}

static void a_random_dither_has_no_cycle_and_no_tile(void **state) {
    (void)state;
    const pf_config configs[] = {small_lvds(PF_LINK_LVDS), small_edp(2)};
    static const char *const links[] = {LVDS, EDP};
    for (size_t i = 0; i < COUNT(configs); i++) {
        write_frames(configs[i], 66, random_quarter);
        run_ok(ANALYZE "in.raw %s", links[i]);
        expect_unknown("cycle");
        expect_unknown("width");
        expect_unknown("dc_bias");
        expect_near("mean.blue", 20.25, 0.002);
        assert_contains(last_stdout(), "do not repeat within 64");

        /* A frame's mean deviates by sqrt(3) / 4 / 128, and 66 of them span about 4.7 times that.
         */
        expect_near("field_flicker", 0.017, 0.005);
        const double score = white_noise_score(sqrt(3) / 4);
        expect_near("scores.noise", score, score / 20);
    }
}

static uint8_t whole_screen_in_step(uint64_t *seed, uint32_t frame, uint32_t y) {
    (void)seed;
    (void)y;
    return frame % 3 == 0 ? 21 : 20;
}

static void a_dither_that_is_only_in_time_flickers(void **state) {
    (void)state;
    write_frames(small_lvds(PF_LINK_LVDS), 6, whole_screen_in_step);
    run_ok(ANALYZE "in.raw " LVDS);
    expect("cycle", 3);
    expect("field_flicker", 1);
    expect("dc_bias", 0);

    write_frames(small_lvds(PF_LINK_LVDS), 5, whole_screen_in_step);
    run_ok(ANALYZE "in.raw --cycle 3 " LVDS);
    expect_unknown("dc_bias");
    assert_contains(last_stdout(), "twice over");
}

static uint8_t falling_by_line(uint64_t *seed, uint32_t frame, uint32_t y) {
    (void)seed;
    (void)frame;
    return (uint8_t)(40 - y / 8);
}

static void ramps_may_be_vertical_shallow_coloured_or_deep(void **state) {
    (void)state;
    write_frames(small_lvds(PF_LINK_LVDS), 2, falling_by_line);
    run_ok("packframe analyze in.raw " LVDS);
    assert_contains(last_stdout(), "a vertical ramp of 16 steps");

    run_ok("packframe -q --pattern ramp-green:100-103 " SCREEN(256, 32) LVDS
           "--frames 16 -o in.hex && " ANALYZE "in.hex");
    expect("levels", 4);
    expect("width", 16);
    expect("field_flicker", 0);

    run_ok("packframe -q --pattern ramp " SCREEN(512, 8) "--link lvds --mapping vesa-24 "
                                                         "--frames 2 -o in.pfs && " ANALYZE
                                                         "in.pfs --against ramp");
    expect("levels", 256);
    expect("level_error", 0);
}

static void what_too_little_cannot_show_is_unknown(void **state) {
    (void)state;
    const char *pack = "packframe -q --pattern flat:129 " SCREEN(64, 32) LVDS;
    run_ok("%s --frames 1 -o in.hex && " ANALYZE "in.hex", pack);
    expect_unknown("cycle");
    expect_unknown("field_flicker");
    expect_unknown("dc_bias");
    expect("width", 16);

    run_ok("head -n 3000 in.hex | " ANALYZE "-");
    assert_contains(last_stdout(), "there is no whole frame");

    /* One cycle is enough if something says that it is one. */
    run_ok("%s --frames 8 -o in.hex && " ANALYZE "in.hex", pack);
    expect_unknown("dc_bias");
    expect_unknown("scores.noise");
    run_ok(ANALYZE "in.hex --cycle 8");
    expect("dc_bias", 0);
    run_ok("%s --frames 8 -o in.pfs && " ANALYZE "in.pfs", pack);
    expect("dc_bias", 0);
    expect_refusal(1, "do not repeat after 4", ANALYZE "in.hex --cycle 4");

    run_ok("%s --frames 10 -o in.hex && packframe analyze in.hex", pack);
    assert_contains(last_stdout(), "guess: the cycle is taken to be 8");
}

static void part_of_a_tile_raises_no_alarm(void **state) {
    (void)state;
    run_ok("packframe -q --pattern flat:129 " SMALL_LVDS " --frames 16 -o in.hex && "
           "packframe analyze in.hex");
    assert_contains(last_stdout(), "too small to show the tile");
    assert_null(strstr(last_stdout(), "<-"));

    run_ok("packframe -q --pattern ramp " SCREEN(1366, 32) LVDS "--frames 16 -o in.raw && " ANALYZE
                                                                "in.raw " LVDS);
    expect("levels", 256);
    expect("dc_bias", 0);
    expect_unknown("field_flicker");
    expect_unknown("imbalance.x");
}

static void other_pictures_are_refused(void **state) {
    (void)state;
    static const char *const patterns[] = {"bars", "checker", "checker:32", "border", "odd-even"};
    for (size_t i = 0; i < COUNT(patterns); i++) {
        expect_refusal(1, "in.hex is neither a flat field nor a ramp",
                       "packframe -q --pattern %s " SMALL_LVDS " -o in.hex && " ANALYZE "in.hex",
                       patterns[i]);
        assert_string_equal(last_stdout(), "");
    }

    run_ok("packframe -q --pattern ramp " SMALL_LVDS " -o in.hex");
    expect_refusal(1, "bars is neither", ANALYZE "in.hex --against bars");
    expect_refusal(1, "in.hex shows a horizontal ramp, unlike flat:9",
                   ANALYZE "in.hex --against flat:9");
    expect_refusal(2, "give a capture or --dither", ANALYZE "in.hex --dither frc");
    expect_refusal(2, "--against goes with a capture", ANALYZE "--against ramp");
}

static void memory_does_not_grow_with_the_capture(void **state) {
    (void)state;

    /* 60 MB of words. A sanitizer needs more address space than any limit. */
    run_ok("packframe -q --pattern flat:129 " SCREEN(256, 64) LVDS "--frames 900 -o in.raw && "
                                                                   "(%s" ANALYZE "in.raw " LVDS ")",
           SANITIZERS[0] == '\0' ? "ulimit -v 32768; " : "");
    expect("picture.frames", 900);
    expect("cycle", 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_ramp_with_a_tile_per_grey_gives_the_tables_figures),
        shell_test(the_textbook_dither_has_dc_bias_and_beats),
        shell_test(the_text_names_the_picture_and_the_symptoms),
        shell_test(a_frozen_dither_and_none_are_told_apart),
        shell_test(a_random_dither_has_no_cycle_and_no_tile),
        shell_test(a_dither_that_is_only_in_time_flickers),
        shell_test(ramps_may_be_vertical_shallow_coloured_or_deep),
        shell_test(what_too_little_cannot_show_is_unknown),
        shell_test(part_of_a_tile_raises_no_alarm),
        shell_test(other_pictures_are_refused),
        shell_test(memory_does_not_grow_with_the_capture),
    };
    return RUN_TESTS(tests);
}
