/* The finder on LVDS: slips that it must find, and faults that it must not take for slips. */
#include "align/slipping.h"

#include "picture/patterns.h"

enum {
    CONTROL_LANE = 2,
    SLOTS = 7,
    MAPPINGS = 3,
    FRAMES = 2
};

static const char *const patterns[] = {"bars",       "ramp",    "ramp-red", "ramp-green",
                                       "ramp-blue",  "bits",    "odd-even", "border",
                                       "checker:16", "checker", "flat:0",   "flat:255"};

/* Any link, mapping and sync polarities. */
static pf_config draw_config(uint64_t *seed) {
    pf_config config = small_lvds(random_below(seed, 2));
    config.lvds_mapping = random_below(seed, MAPPINGS);
    config.timing.flags = random_below(seed, 4);
    config.dither = random_below(seed, PF_DITHER_TRUNCATE + 1);
    return config;
}

static void draw_board_options(uint64_t *seed, pf_config *config) {
    config->lvds_flags = random_next(seed) & (PF_LVDS_MIRROR | PF_LVDS_INVERT_DE | PF_LVDS_DE_ONLY);

    const pf_link_shape shape = pf_link_shape_of(config);
    for (uint32_t link = 0; link < shape.links; link++) {
        config->lvds_inverted |= random_below(seed, 1U << shape.lanes) * PF_LVDS_LANE_BIT(link, 0);
    }
}

static struct stream pack_pattern(const pf_config *config, const char *pattern) {
    struct picture picture;
    assert_true(draw_pattern(pattern, config->timing.hactive, config->timing.vactive,
                             pf_config_link_bits(config), &picture));
    const struct stream stream = pack_frames(config, picture.pixels, FRAMES);
    picture_free(&picture);
    return stream;
}

/* Noise, a flat colour or a test pattern. */
static struct stream pack_any_picture(uint64_t *seed, const pf_config *config) {
    const uint32_t kind = random_below(seed, 4);
    if (kind == 0) {
        return pack_noise(config, FRAMES);
    }
    if (kind == 1) {
        return pack_pattern(config, patterns[random_below(seed, COUNT(patterns))]);
    }

    char flat[sizeof "flat:RRGGBB"];
    snprintf(flat, sizeof flat, "flat:%06x", random_next(seed) & 0xFFFFFF);
    return pack_pattern(config, flat);
}

/* Tall enough for every lane to light its first and last slot at the edges. */
static struct stream pack_tall_noise(pf_config *config) {
    config->timing.vactive = 32;
    return pack_noise(config, 1);
}

static void every_slip_of_every_lane_is_found(void **state) {
    (void)state;
    for (uint32_t link = PF_LINK_LVDS; link <= PF_LINK_LVDS_DUAL; link++) {
        for (uint32_t mapping = 0; mapping < MAPPINGS; mapping++) {
            pf_config config = small_lvds(link);
            config.lvds_mapping = mapping;
            const struct stream sent = pack_tall_noise(&config);

            for (int32_t slip = 1 - SLOTS; slip < SLOTS; slip++) {
                int32_t slips[PF_ALIGN_MAX_COLUMNS];
                fill_slips(slips, slip);
                expect_found(&config, &sent, slips);

                for (size_t column = 0; column < columns_of(&config); column++) {
                    fill_slips(slips, 0);
                    slips[column] = slip;
                    expect_found(&config, &sent, slips);
                }
            }
            free(sent.bytes);
        }
    }
}

static void lanes_slip_each_their_own_way_with_board_options_and_errors(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int trial = 0; trial < 200; trial++) {
        pf_config config = draw_config(&seed);
        draw_board_options(&seed, &config);
        struct stream sent = pack_tall_noise(&config);
        flip_bits(&config, &sent, &seed, 3);

        int32_t slips[PF_ALIGN_MAX_COLUMNS];
        draw_slips(&seed, slips, 3);
        expect_found(&config, &sent, slips);
        free(sent.bytes);
    }
}

static void lanes_that_show_no_edge_go_with_the_control_lane(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int trial = 0; trial < 600; trial++) {
        pf_config config = draw_config(&seed);
        if (trial % 2 == 0) {
            draw_board_options(&seed, &config);
        }
        const struct stream sent = pack_any_picture(&seed, &config);

        int32_t slips[PF_ALIGN_MAX_COLUMNS];
        fill_slips(slips, (int32_t)random_below(&seed, SLOTS) - 3);
        const pf_alignment found = find_after_slip(&config, &sent, slips);

        /* With no sync, a picture's bar can pass for DE, and DE for its HS. */
        const bool has_syncs = (config.lvds_flags & PF_LVDS_DE_ONLY) == 0;
        if (has_syncs || (found.known >> CONTROL_LANE & 1) != 0) {
            assert_true(is_in_step(&config, &found, slips));
        } else {
            assert_true(moves_nothing(&found));
        }
        free(sent.bytes);
    }
}

static void a_black_picture_shows_only_the_control_lane(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    const struct stream sent = pack_pattern(&config, "flat:0");

    const pf_alignment found = find_after_slip(&config, &sent, (int32_t[]){1, 0, -2});
    assert_int_equal(found.known, 1U << CONTROL_LANE);
    assert_memory_equal(found.slips, ((int32_t[]){-2, -2, -2}), 3 * sizeof(int32_t));
    free(sent.bytes);
}

/* Whatever is called known is right, however little there is to go by. */
static void short_captures_are_right_or_unknown(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int trial = 0; trial < 1000; trial++) {
        const pf_config config = draw_config(&seed);
        const struct stream sent = pack_any_picture(&seed, &config);
        const size_t clocks = 3 + random_below(&seed, 600);
        const size_t room = sent.size / clock_size_of(&config) - clocks;
        const struct stream part =
            part_of(&config, &sent, random_below(&seed, (uint32_t)room), clocks);

        int32_t slips[PF_ALIGN_MAX_COLUMNS];
        draw_slips(&seed, slips, 3);
        const pf_alignment found = find_after_slip(&config, &part, slips);
        for (size_t column = 0; column < columns_of(&config); column++) {
            if ((found.known >> column & 1) != 0 &&
                (found.slips[column] - slips[column]) % SLOTS != 0) {
                fail_msg("trial %d: column %zu has slip %d, not %d", trial, column, slips[column],
                         found.slips[column]);
            }
        }
        free(sent.bytes);
    }
}

static void one_blanking_interval_is_enough_for_the_control_lane(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    const size_t line = pf_timing_htotal(&config.timing);
    const struct stream sent = pack_noise(&config, 1);
    const struct stream part = part_of(&config, &sent, 8 * line - line / 4, line);

    for (int32_t slip = -3; slip <= 3; slip++) {
        const int32_t slips[] = {slip, slip, slip};
        const pf_alignment found = find_after_slip(&config, &part, slips);
        assert_int_equal(found.known, 1U << CONTROL_LANE);
        assert_true(is_in_step(&config, &found, slips));
    }
    free(sent.bytes);
}

static void fill_blanking_with_noise(const pf_config *config, struct stream *stream,
                                     uint64_t *seed) {
    const size_t lanes = pf_link_shape_of(config).lanes;
    for (uint8_t *words = stream->bytes; words < stream->bytes + stream->size; words += lanes) {
        for (size_t lane = 0; lane < lanes && (words[CONTROL_LANE] & 0x40) == 0; lane++) {
            words[lane] |= (uint8_t)(random_next(seed) & (lane == CONTROL_LANE ? 0x0F : 0x7F));
        }
    }
}

static void syncs_alone_show_the_boundary_when_blanking_is_not_black(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (int trial = 0; trial < 100; trial++) {
        const pf_config config = draw_config(&seed);
        struct stream sent = pack_noise(&config, FRAMES);
        fill_blanking_with_noise(&config, &sent, &seed);

        int32_t slips[PF_ALIGN_MAX_COLUMNS];
        fill_slips(slips, trial % SLOTS - 3);
        const pf_alignment found = find_after_slip(&config, &sent, slips);
        assert_true(is_in_step(&config, &found, slips));
        free(sent.bytes);
    }
}

enum fault {
    NO_FAULT,
    UNSTATED_OPTIONS,
    SWAPPED_LANES,
    DELAYED_LANE,
    DELAYED_DE,
    STUCK_SLOT,
    DE_IN_RESERVED_SLOT,
    DIRTY_BLANKING,
    FAULT_COUNT
};

static void commit_fault(enum fault fault, const pf_config *config, struct stream *stream,
                         uint64_t *seed) {
    const size_t columns = columns_of(config);
    const size_t column = random_below(seed, (uint32_t)columns);
    const size_t other = random_below(seed, (uint32_t)columns);
    const size_t delay = (1 + random_below(seed, 3)) * columns;
    const uint8_t slot = (uint8_t)(1U << random_below(seed, SLOTS));
    const uint8_t level = random_below(seed, 2) != 0 ? slot : 0;
    if (fault == DIRTY_BLANKING) {
        fill_blanking_with_noise(config, stream, seed);
    }

    /* Backwards, so that a delay reads clocks that are still whole. */
    for (size_t at = stream->size - columns; at >= delay; at -= columns) {
        uint8_t *words = stream->bytes + at;
        const uint8_t *earlier = words - delay;
        const uint8_t word = words[column];
        if (fault == SWAPPED_LANES) {
            words[column] = words[other];
            words[other] = word;
        } else if (fault == DELAYED_LANE) {
            words[column] = earlier[column];
        } else if (fault == DELAYED_DE) {
            words[CONTROL_LANE] = (words[CONTROL_LANE] & 0x3F) | (earlier[CONTROL_LANE] & 0x40);
        } else if (fault == STUCK_SLOT) {
            words[column] = (uint8_t)((word & ~slot) | level);
        } else if (fault == DE_IN_RESERVED_SLOT && config->lvds_mapping != PF_LVDS_JEIDA_18) {
            words[3] |= words[CONTROL_LANE] & 0x40;
        }
    }
}

static void an_aligned_stream_is_never_moved(void **state) {
    (void)state;
    uint64_t seed = 5;
    for (int trial = 0; trial < 2400; trial++) {
        const enum fault fault = (enum fault)(trial % FAULT_COUNT);
        const pf_config stated = draw_config(&seed);
        pf_config real = stated;
        if (fault == UNSTATED_OPTIONS) {
            draw_board_options(&seed, &real);
            real.lvds_inverted *= random_below(&seed, 2);
        }
        struct stream stream = pack_any_picture(&seed, &real);
        commit_fault(fault, &stated, &stream, &seed);
        flip_bits(&stated, &stream, &seed, random_below(&seed, 4));

        /* Every other stream is cut at both ends. */
        const uint32_t clocks = (uint32_t)(stream.size / clock_size_of(&stated));
        const uint32_t first = random_below(&seed, clocks);
        const struct stream part =
            part_of(&stated, &stream, first, random_below(&seed, clocks - first));
        const bool is_cut = random_below(&seed, 2) == 0;

        const pf_alignment found = find_alignment(&stated, NULL, is_cut ? &part : &stream);
        if (!moves_nothing(&found)) {
            fail_msg("trial %d, with fault %d, is moved", trial, (int)fault);
        }
        free(stream.bytes);
    }
}

static void a_clock_word_gives_its_slip(void **state) {
    (void)state;

    /* 1100011 1100011, read from bit 4, 5, 6, 0, 1, 2 and 3. */
    static const uint32_t words[SLOTS] = {0x3C, 0x78, 0x71, 0x63, 0x47, 0x0F, 0x1E};
    for (int32_t i = 0; i < SLOTS; i++) {
        int32_t slip = 99;
        assert_true(pf_lvds_clock_slip(words[i], &slip));
        assert_int_equal(slip, i - 3);
        assert_true(pf_lvds_clock_slip(words[i] ^ 0x7F, &slip));
        assert_int_equal(slip, i - 3);
    }

    uint32_t clock_words = 0;
    for (uint32_t word = 0; word < 0x400; word++) {
        clock_words += pf_lvds_clock_slip(word, NULL);
    }
    assert_int_equal(clock_words, 2 * SLOTS);
}

static void lanes_go_with_the_clock_unless_they_show_otherwise(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS_DUAL);
    const pf_align_setup setup = {
        .size = sizeof setup, .lvds_clocks = 3, .lvds_clock_slips = {5, 1}};

    const struct stream nothing = {0};
    pf_alignment found = find_alignment(&config, &setup, &nothing);
    assert_int_equal(found.known, every_column(&config));
    assert_memory_equal(found.slips, ((int32_t[]){-2, -2, -2, 1, 1, 1}), 6 * sizeof(int32_t));

    const int32_t slips[] = {-2, 0, -2, 1, 1, 3};
    const struct stream sent = pack_tall_noise(&config);
    const struct stream captured = slip_stream(&config, &sent, slips);
    found = find_alignment(&config, &setup, &captured);
    assert_memory_equal(found.slips, slips, sizeof slips);
    free(captured.bytes);
    free(sent.bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_slip_of_every_lane_is_found),
        cmocka_unit_test(lanes_slip_each_their_own_way_with_board_options_and_errors),
        cmocka_unit_test(lanes_that_show_no_edge_go_with_the_control_lane),
        cmocka_unit_test(a_black_picture_shows_only_the_control_lane),
        cmocka_unit_test(short_captures_are_right_or_unknown),
        cmocka_unit_test(one_blanking_interval_is_enough_for_the_control_lane),
        cmocka_unit_test(syncs_alone_show_the_boundary_when_blanking_is_not_black),
        cmocka_unit_test(an_aligned_stream_is_never_moved),
        cmocka_unit_test(a_clock_word_gives_its_slip),
        cmocka_unit_test(lanes_go_with_the_clock_unless_they_show_otherwise),
    };
    return RUN_TESTS(tests);
}
