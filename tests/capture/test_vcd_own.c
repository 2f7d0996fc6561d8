/* Our own waveforms, in both forms, read back as the words of the same stream. */
#include "analyser.h"

#define OPTIONS_SIZE 256

static const char *const forms[] = {"", "--wires-only"};

/* The waveform must hold the stream's first `times` clocks, all of them and nothing else. */
static struct excerpt expect_round_trip(const char *options, const char *lines, struct words words,
                                        size_t times) {
    struct excerpt excerpt = {.is_read = false};
    words.times = times;
    for (size_t form = 0; form < COUNT(forms); form++) {
        run_ok("packframe -q %s %s --lines %s --format vcd -o " SHEET_FILE, options, forms[form],
               lines);
        excerpt = read_excerpt(with_columns(NULL), &words, 0);
        if (!excerpt.matches || excerpt.has_guess) {
            fail_msg("%s %s", options, forms[form]);
        }
    }
    free(words.values);
    return excerpt;
}

static void try_panel(const pf_panel *panel, bool has_training) {
    pf_config config = {.size = sizeof config};
    assert_ok(pf_config_for_panel(&config, panel));
    const pf_link_shape shape = pf_link_shape_of(&config);
    const pf_timing *timing = &config.timing;

    char options[OPTIONS_SIZE];
    snprintf(options, sizeof options, "--pattern ramp --frames 1 --panel %s", panel->name);
    const size_t lanes = (size_t)shape.links * shape.lanes;
    struct words words = packed_words(options, config.link, lanes);

    size_t preamble = 0;
    if (has_training) {
        const size_t video = words.times;
        free(words.values);
        snprintf(options + strlen(options), sizeof options - strlen(options), " --training");
        words = packed_words(options, config.link, lanes);
        preamble = words.times - video;
    }

    /* Up to the picture's second row. */
    const uint32_t line_count = timing->vsync + timing->vback + 2;
    const uint64_t word_khz = config.link == PF_LINK_EDP ? config.edp_rate_mbps * 100
                                                         : timing->pixel_clock_khz / shape.links;
    const uint64_t pixels = (uint64_t)line_count * pf_timing_htotal(timing);
    char lines[32];
    snprintf(lines, sizeof lines, "0-%u", line_count - 1);

    const size_t times = preamble + pixels * word_khz / timing->pixel_clock_khz;
    assert_int_equal(expect_round_trip(options, lines, words, times).clock_khz, word_khz);
}

static void every_panel_reads_back(void **state) {
    (void)state;
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        try_panel(pf_panel_at(i), false);
        if (pf_panel_at(i)->link == PF_LINK_EDP) {
            try_panel(pf_panel_at(i), true);
        }
    }
}

static void every_lvds_option_reads_back(void **state) {
    (void)state;
    static const char *const boards[] = {"",
                                         "--mirror",
                                         "--swap-red-blue",
                                         "--invert-de",
                                         "--de-only",
                                         "--invert 0,2",
                                         "--invert clk",
                                         "--invert 1,clk --mirror --invert-de",
                                         "--swap-links",
                                         "--invert 1.clk,1.2"};
    static const char *const patterns[] = {"ramp", "flat:000000", "flat:8c8c8c", "bits"};
    const size_t boards_for_one_link = COUNT(boards) - 2;

    for (size_t links = 1; links <= 2; links++) {
        for (pf_lvds_mapping mapping = 0; pf_lvds_mapping_name(mapping) != NULL; mapping++) {
            for (size_t i = 0; i < (links == 1 ? boards_for_one_link : COUNT(boards)); i++) {
                const pf_link link = links == 1 ? PF_LINK_LVDS : PF_LINK_LVDS_DUAL;
                char options[OPTIONS_SIZE];
                snprintf(options, sizeof options,
                         SMALL_MODELINE " --frames 1 --pattern %s --link %s --mapping %s %s",
                         patterns[(i + mapping) % COUNT(patterns)],
                         links == 1 ? "lvds" : "lvds-dual", pf_lvds_mapping_name(mapping),
                         boards[i]);

                const struct words words =
                    packed_words(options, link, links * pf_lvds_mapping_lanes(mapping));
                const struct excerpt excerpt =
                    expect_round_trip(options, "0-18", words, words.times);
                const bool inverts_clock = strstr(boards[i], "clk") != NULL;
                const bool is_link_1 = strstr(boards[i], "1.clk") != NULL;
                assert_int_equal(excerpt.clock_slip[0].inverted, inverts_clock && !is_link_1);
                assert_int_equal(excerpt.clock_slip[1].inverted, is_link_1);
            }
        }
    }
}

static void every_edp_option_reads_back(void **state) {
    (void)state;
    static const char *const links[] = {"--link-rate hbr", "--link-rate hbr2 --bpc 8 --assr",
                                        "--link-rate 2.16 --framing default --tu 32"};
    for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
        for (size_t i = 0; i < COUNT(links); i++) {
            static const size_t word_khz[] = {270000, 540000, 216000};
            char options[OPTIONS_SIZE];
            snprintf(options, sizeof options,
                     SMALL_MODELINE " --frames 2 --pattern bars --lanes %zu %s", lanes, links[i]);

            const size_t times = (size_t)19 * 160 * word_khz[i] / 50000;
            expect_round_trip(options, "0-18", packed_words(options, PF_LINK_EDP, lanes), times);
        }
    }
}

/* The default is three lines, which start in the middle of the stream's time. */
static void a_default_waveform_passes_the_check(void **state) {
    (void)state;
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const char *panel = pf_panel_at(i)->name;
        run_ok("packframe -q --pattern bars --panel %s -o wave.vcd && "
               "packframe check wave.vcd --panel %s",
               panel, panel);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(every_panel_reads_back),
        shell_test(every_lvds_option_reads_back),
        shell_test(every_edp_option_reads_back),
        shell_test(a_default_waveform_passes_the_check),
    };
    return RUN_TESTS(tests);
}
