/* Serial wires as a logic analyser samples them. */
#include "analyser.h"

/* A capture starts and ends inside a word, and alignment may cost one more. */
#define END_CLOCKS 4
#define TRIALS 40

static struct excerpt expect_stream_with(struct capture_request request,
                                         const struct analyser *analyser) {
    write_samples(analyser);
    const struct excerpt excerpt = read_excerpt(request, analyser->words, END_CLOCKS);
    if (!excerpt.matches) {
        fail_msg("%zu lanes in %zu channels, %.4f samples per bit, jitter %.2f, distortion %.2f",
                 analyser->words->lanes, analyser->count, analyser->samples_per_bit,
                 analyser->jitter, analyser->distortion);
    }
    return excerpt;
}

static struct excerpt expect_stream(const struct analyser *analyser) {
    return expect_stream_with(with_columns(NULL), analyser);
}

static double random_up_to(uint64_t *seed, double most) {
    return most * random_below(seed, 100001) / 100000;
}

/* Sampling moves an edge by up to half a sample either way. The rest of half a bit is shared out,
 * with a margin for the grid's own error. */
static void impair(struct analyser *analyser, uint64_t *seed, double least_rate, double most_rate) {
    analyser->samples_per_bit = least_rate + random_up_to(seed, most_rate - least_rate);
    const double room = 0.5 - 0.5 / analyser->samples_per_bit;
    analyser->jitter = random_up_to(seed, 0.4 * room);
    analyser->distortion = random_up_to(seed, 0.3) - 0.15;
    analyser->first_bit = random_up_to(seed, 7);
    analyser->writes_vcd = random_below(seed, 4) != 0;
    for (size_t i = 0; i < analyser->count; i++) {
        analyser->channels[i].skew = random_up_to(seed, 0.3) - 0.15;
    }
}

static void try_impairments(struct words words, bool has_clocks, uint64_t seed) {
    for (int trial = 0; trial < TRIALS; trial++) {
        struct analyser analyser = analyser_of(&words, has_clocks);
        impair(&analyser, &seed, 2.05, trial % 2 == 0 ? 2.6 : 6);
        const struct excerpt excerpt = expect_stream(&analyser);

        const double khz =
            SAMPLE_RATE_HZ / 1000 / analyser.samples_per_bit / (double)bits_per_word(&words);
        assert_true(fabs(excerpt.clock_khz / khz - 1) < 1e-4);
    }
    free(words.values);
}

static void lvds_reads_with_its_clock_lanes(void **state) {
    (void)state;
    static const size_t lane_counts[] = {3, 4, 6, 8};
    for (size_t i = 0; i < COUNT(lane_counts); i++) {
        try_impairments(lvds_words(lane_counts[i]), true, i);
    }
}

static void lvds_reads_with_no_clock_lane(void **state) {
    (void)state;
    static const size_t lane_counts[] = {3, 4, 6, 8};
    for (size_t i = 0; i < COUNT(lane_counts); i++) {
        try_impairments(lvds_words(lane_counts[i]), false, 10 + i);
    }
}

static void edp_reads_on_any_number_of_lanes(void **state) {
    (void)state;
    for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
        struct words words = edp_words(lanes, PF_EDP_STAGE_10B);
        words.times = 3000;
        try_impairments(words, false, 20 + lanes);
    }
}

static void plain_pictures_give_their_bit_time(void **state) {
    (void)state;
    static const struct {
        const char *options;
        uint32_t flags;
    } pictures[] = {{"bars", 0},
                    {"checker", 0},
                    {"ramp", 0},
                    {"bars --de-only", PF_LVDS_DE_ONLY},
                    {"ramp --invert-de", PF_LVDS_INVERT_DE}};
    uint64_t seed = 30;
    for (size_t i = 0; i < COUNT(pictures); i++) {
        char options[200];
        snprintf(options, sizeof options, SMALL_MODELINE " --link lvds --frames 2 --pattern %s",
                 pictures[i].options);
        struct words words = packed_words(options, PF_LINK_LVDS, 3);
        struct capture_request request = with_link(PF_LINK_LVDS);
        request.link.lvds.flags = pictures[i].flags;

        for (int trial = 0; trial < 8; trial++) {
            struct analyser analyser = analyser_of(&words, trial % 4 == 0);
            impair(&analyser, &seed, 2.2, 5);
            expect_stream_with(request, &analyser);
        }
        free(words.values);
    }
}

/* Just above two samples per bit, the edges creep and then jump by half a bit. */
static void rates_at_and_near_two_samples_per_bit_read(void **state) {
    (void)state;
    static const double rates[] = {2, 2.0003, 2.002, 2.01, 2.03};
    struct words streams[] = {lvds_words(3), edp_words(2, PF_EDP_STAGE_10B)};
    for (size_t stream = 0; stream < COUNT(streams); stream++) {
        for (size_t i = 0; i < COUNT(rates); i++) {
            struct analyser analyser = analyser_of(&streams[stream], stream == 0);
            analyser.samples_per_bit = rates[i];
            analyser.first_bit = 0.2;
            expect_stream(&analyser);
        }
        free(streams[stream].values);
    }
}

static void a_spread_spectrum_clock_is_followed(void **state) {
    (void)state;
    struct words lvds = lvds_words(4);
    struct analyser analyser = analyser_of(&lvds, true);
    analyser.samples_per_bit = 3.3;
    analyser.spread = 0.02;
    expect_stream(&analyser);

    struct words edp = edp_words(2, PF_EDP_STAGE_10B);
    analyser = analyser_of(&edp, false);
    analyser.samples_per_bit = 3.3;
    analyser.spread = 0.0025;
    expect_stream(&analyser);
    free(lvds.values);
    free(edp.values);
}

static void each_link_goes_by_its_own_clock(void **state) {
    (void)state;
    struct words words = lvds_words(6);
    for (int skew = -2; skew <= 2; skew++) {
        struct analyser analyser = analyser_of(&words, true);
        for (size_t i = 4; i < 8; i++) {
            analyser.channels[i].skew = skew * 1.3;
        }
        analyser.channels[7].is_inverted = true;

        const struct excerpt excerpt = expect_stream(&analyser);
        assert_false(excerpt.has_guess);
        assert_true(excerpt.clock_slip[0].seen && !excerpt.clock_slip[0].inverted);
        assert_true(excerpt.clock_slip[1].seen && excerpt.clock_slip[1].inverted);
    }

    struct analyser one_clock = analyser_of(&words, false);
    add_channel(&one_clock, CLOCK_LANE);
    expect_stream(&one_clock);
    free(words.values);
}

static struct analyser with_pairs(const struct analyser *single, size_t distance, bool is_n_first) {
    struct analyser both = {.words = single->words, .samples_per_bit = 3.1};
    for (size_t i = 0; i < 2 * single->count; i++) {
        const size_t pair = distance == 1 ? i / 2 : i % single->count;
        const bool is_second = distance == 1 ? i % 2 == 1 : i >= single->count;
        struct channel *channel = add_channel(&both, single->channels[pair].lane);
        channel->is_inverted = is_second != is_n_first;
        channel->skew = is_second ? 0.1 : 0;
    }
    return both;
}

static void both_wires_of_each_pair_may_be_there(void **state) {
    (void)state;
    struct words words = lvds_words(4);
    const struct analyser single = analyser_of(&words, true);
    for (int order = 0; order < 4; order++) {
        const struct analyser both = with_pairs(&single, order < 2 ? 1 : single.count, order % 2);
        assert_true(expect_stream(&both).has_guess);
    }

    struct analyser named = with_pairs(&single, 1, true);
    for (size_t i = 0; i < named.count; i++) {
        snprintf(named.channels[i].name, sizeof named.channels[i].name,
                 i < 8 ? "RX%zu%c" : "CLK%zu%c", i / 2, i % 2 == 0 ? '-' : '+');
    }
    assert_false(expect_stream(&named).has_guess);

    struct words edp = edp_words(2, PF_EDP_STAGE_10B);
    const struct analyser lanes = analyser_of(&edp, false);
    const struct analyser edp_pairs = with_pairs(&lanes, 1, false);
    assert_true(expect_stream(&edp_pairs).has_guess);
    free(words.values);
    free(edp.values);
}

static void unused_channels_are_a_guess_and_columns_settles_it(void **state) {
    (void)state;
    struct words words = lvds_words(3);
    struct analyser analyser = {.words = &words, .samples_per_bit = 2.5};
    static const int lanes[] = {CLOCK_LANE,     UNUSED_CHANNEL, 0, 1, UNUSED_CHANNEL, 2,
                                UNUSED_CHANNEL, UNUSED_CHANNEL};
    for (size_t i = 0; i < COUNT(lanes); i++) {
        add_channel(&analyser, lanes[i]);
    }
    assert_true(expect_stream(&analyser).has_guess);

    analyser.channels[2].lane = 1;
    analyser.channels[3].lane = 0;
    assert_false(expect_stream_with(with_columns("D3,D2,D5,D0"), &analyser).has_guess);
    analyser.writes_vcd = true;
    assert_false(expect_stream_with(with_columns("1,4,3,6"), &analyser).has_guess);
    free(words.values);
}

static void wires_that_make_no_link_are_listed(void **state) {
    (void)state;
    struct words words = lvds_words(3);
    struct analyser analyser = analyser_of(&words, true);
    analyser.channels[0].lane = UNUSED_CHANNEL;
    analyser.channels[2].lane = UNUSED_CHANNEL;
    write_samples(&analyser);
    expect_refusal(1, "with --columns, from: 1 D0, 2 D1, 3 D2, 4 D3",
                   "packframe check " SHEET_FILE);
    free(words.values);
}

static void too_few_samples_are_refused(void **state) {
    (void)state;
    struct words lvds = lvds_words(3);
    struct words edp = edp_words(1, PF_EDP_STAGE_10B);
    for (int tenths = 10; tenths < 20; tenths++) {
        struct analyser analyser = analyser_of(&lvds, true);
        analyser.samples_per_bit = tenths / 10.0;
        analyser.writes_vcd = tenths % 2 == 0;
        write_samples(&analyser);

        char numbers[80];
        snprintf(numbers, sizeof numbers, "has %.2f samples per bit (%.1f Mb/s at 1000.0 MHz)",
                 tenths / 10.0, 10000.0 / tenths);
        expect_refusal(1, numbers, "packframe check " SHEET_FILE);

        for (int is_edp = 0; is_edp < 2; is_edp++) {
            analyser = analyser_of(is_edp ? &edp : &lvds, false);
            analyser.samples_per_bit = tenths / 10.0;
            write_samples(&analyser);
            expect_refusal(1, "shortest pulses have 1 sample;", "packframe check " SHEET_FILE);
        }
    }
    free(lvds.values);
    free(edp.values);
}

/* The clock lane says where words start, and a panel believes it. */
static void a_lane_that_is_a_bit_late_is_not_repaired(void **state) {
    (void)state;
    struct words words = lvds_words(3);
    struct analyser analyser = analyser_of(&words, true);
    analyser.channels[2].skew = 1;
    write_samples(&analyser);
    expect_exit(1, "packframe check " SHEET_FILE);
    run_ok("packframe check --align " SHEET_FILE);

    analyser.channels[2].skew = 0.5;
    assert_true(expect_stream(&analyser).has_guess);
    free(words.values);
}

static void a_clock_that_pauses_fails_the_check(void **state) {
    (void)state;
    struct words words = lvds_words(6);
    struct analyser analyser = analyser_of(&words, true);
    strcpy(analyser.channels[3].name, "clk0");
    strcpy(analyser.channels[7].name, "clk1");
    write_samples(&analyser);
    run_ok("packframe check " SHEET_FILE);

    for (int field = 4; field <= 8; field += 4) {
        expect_refusal(1, "a clock lane pauses or jumps",
                       "awk -F, -v OFS=, 'NR > 20000 && NR < 20200 { $%d = 0 } 1' " SHEET_FILE
                       " | packframe check -",
                       field);
    }
    free(words.values);
}

static void plain_text_of_single_bits_is_serial(void **state) {
    (void)state;
    struct words words = lvds_words(3);
    const struct analyser analyser = analyser_of(&words, true);
    write_samples(&analyser);
    run_ok("tail -n +3 " SHEET_FILE " | tr , ' ' >bits && mv bits " SHEET_FILE);

    const struct excerpt excerpt = read_excerpt(with_columns(NULL), &words, 0);
    assert_true(excerpt.matches);
    assert_int_equal(excerpt.clock_khz, 0);
    free(words.values);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(lvds_reads_with_its_clock_lanes),
        shell_test(lvds_reads_with_no_clock_lane),
        shell_test(edp_reads_on_any_number_of_lanes),
        shell_test(plain_pictures_give_their_bit_time),
        shell_test(rates_at_and_near_two_samples_per_bit_read),
        shell_test(a_spread_spectrum_clock_is_followed),
        shell_test(each_link_goes_by_its_own_clock),
        shell_test(both_wires_of_each_pair_may_be_there),
        shell_test(unused_channels_are_a_guess_and_columns_settles_it),
        shell_test(wires_that_make_no_link_are_listed),
        shell_test(too_few_samples_are_refused),
        shell_test(a_lane_that_is_a_bit_late_is_not_repaired),
        shell_test(a_clock_that_pauses_fails_the_check),
        shell_test(plain_text_of_single_bits_is_serial),
    };
    return RUN_TESTS(tests);
}
