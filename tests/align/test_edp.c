/* The finder on 10-bit eDP, in training, idle and video. */
#include "align/slipping.h"

enum {
    CODE_BITS = 10,
    K28_5_NEGATIVE = 0x17C,
    D10_2 = 0x2AA
};

static pf_config coded_edp(uint32_t lanes, uint32_t flags) {
    pf_config config = small_edp(lanes);
    config.edp_stage = PF_EDP_STAGE_10B;
    config.edp_flags = flags;
    return config;
}

static pf_config draw_config(uint64_t *seed) {
    const uint32_t flags = random_next(seed) & (PF_EDP_DEFAULT_FRAMING | PF_EDP_ASSR);
    return coded_edp(1U << random_below(seed, 3), flags);
}

static struct stream pack_pattern(const pf_config *config, pf_edp_pattern pattern, size_t symbols) {
    const struct packer packer = make_packer(config);
    const size_t capacity = symbols * clock_size_of(config);
    struct stream stream = {.bytes = allocate(capacity), .lanes = config->edp_lanes};

    void *const outs[] = {stream.bytes};
    assert_ok(pf_pack_edp_pattern(packer.packer, pattern, symbols, outs, capacity, &stream.size));
    free(packer.workspace);
    return stream;
}

static struct stream pack_any(uint64_t *seed, const pf_config *config) {
    const uint32_t kind = random_below(seed, 3);
    if (kind == 0) {
        return pack_pattern(config, PF_EDP_TPS2, 200 + random_below(seed, 100));
    }
    if (kind == 1) {
        return pack_pattern(config, PF_EDP_IDLE, 2 * PF_EDP_IDLE_PERIOD + 100);
    }
    return pack_noise(config, 1);
}

static void every_slip_of_every_lane_is_found(void **state) {
    (void)state;
    for (uint32_t lanes = 1; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        const pf_config config = coded_edp(lanes, 0);
        const struct stream streams[] = {pack_pattern(&config, PF_EDP_TPS2, 100),
                                         pack_pattern(&config, PF_EDP_IDLE, 9000),
                                         pack_noise(&config, 1)};

        for (size_t i = 0; i < COUNT(streams); i++) {
            for (int32_t slip = 1 - CODE_BITS; slip < CODE_BITS; slip++) {
                for (uint32_t lane = 0; lane < lanes; lane++) {
                    int32_t slips[PF_ALIGN_MAX_COLUMNS] = {0};
                    slips[lane] = slip;
                    expect_found(&config, &streams[i], slips);
                }
            }
            free(streams[i].bytes);
        }
    }
}

static void lanes_slip_each_their_own_way_and_keep_their_skew(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int trial = 0; trial < 200; trial++) {
        const pf_config config = draw_config(&seed);
        struct stream sent = pack_any(&seed, &config);
        flip_bits(&config, &sent, &seed, 1);

        int32_t slips[PF_ALIGN_MAX_COLUMNS];
        draw_slips(&seed, slips, CODE_BITS - 1);
        expect_found(&config, &sent, slips);
        free(sent.bytes);
    }
}

static void one_comma_is_enough_in_video(void **state) {
    (void)state;
    pf_config config = coded_edp(1, PF_EDP_DEFAULT_FRAMING);
    const struct stream sent = pack_noise(&config, 1);
    config.edp_stage = PF_EDP_STAGE_FRAMED;
    const struct stream framed = pack_noise(&config, 1);
    config.edp_stage = PF_EDP_STAGE_10B;
    const struct stream part =
        part_of(&config, &sent, find_symbol(&framed, PF_EDP_BS, 8) - 50, 100);

    for (int32_t slip = -5; slip < 5; slip++) {
        expect_found(&config, &part, &slip);
    }
    free(framed.bytes);
    free(sent.bytes);
}

static void tps1_shows_nothing_even_with_a_false_comma(void **state) {
    (void)state;
    const pf_config config = coded_edp(1, 0);
    for (uint32_t phase = 1; phase < CODE_BITS; phase++) {
        struct stream stream = pack_pattern(&config, PF_EDP_TPS1, 500);
        const uint32_t two_codes = D10_2 << CODE_BITS | D10_2;
        const uint32_t damaged = (two_codes & ~(0x3FFU << phase)) | (uint32_t)K28_5_NEGATIVE
                                                                        << phase;
        set_symbol(&stream, 250, 0, damaged & 0x3FF);
        set_symbol(&stream, 251, 0, damaged >> CODE_BITS);

        const pf_alignment found = find_alignment(&config, NULL, &stream);
        assert_int_equal(found.known, 0);
        assert_true(moves_nothing(&found));
        free(stream.bytes);
    }
}

static void false_commas_in_video_change_nothing(void **state) {
    (void)state;
    const pf_config config = coded_edp(1, PF_EDP_DEFAULT_FRAMING);
    struct stream sent = pack_noise(&config, 1);

    /* As many as there are true ones, all three bits into a word. */
    for (size_t time = 100; time + 1 < symbol_times(&sent); time += 800) {
        const uint32_t two_codes =
            symbol_at(&sent, time + 1, 0) << CODE_BITS | symbol_at(&sent, time, 0);
        const uint32_t damaged = (two_codes & ~(0x3FFU << 3)) | (uint32_t)K28_5_NEGATIVE << 3;
        set_symbol(&sent, time, 0, damaged & 0x3FF);
        set_symbol(&sent, time + 1, 0, damaged >> CODE_BITS);
    }

    for (int32_t slip = -5; slip < 5; slip++) {
        expect_found(&config, &sent, &slip);
    }
    free(sent.bytes);
}

static uint32_t reversed(uint32_t code) {
    uint32_t result = 0;
    for (uint32_t bit = 0; bit < CODE_BITS; bit++) {
        result = result << 1 | (code >> bit & 1);
    }
    return result;
}

enum fault {
    INVERTED,
    MIRRORED,
    DELAYED,
    NOISE,
    FAULT_COUNT
};

static void commit_fault(enum fault fault, struct stream *stream, uint64_t *seed) {
    const size_t lane = random_below(seed, (uint32_t)stream->lanes);
    if (fault == DELAYED) {
        delay_lane(stream, lane, 1 + random_below(seed, 3));
        return;
    }

    for (size_t time = 0; time < symbol_times(stream); time++) {
        const uint32_t code = symbol_at(stream, time, lane);
        if (fault == INVERTED) {
            set_symbol(stream, time, lane, code ^ 0x3FF);
        } else if (fault == MIRRORED) {
            set_symbol(stream, time, lane, reversed(code));
        } else {
            set_symbol(stream, time, lane, random_below(seed, 0x400));
        }
    }
}

static void an_aligned_stream_is_never_moved(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int trial = 0; trial < 400; trial++) {
        const pf_config config = draw_config(&seed);
        struct stream stream = pack_any(&seed, &config);
        commit_fault((enum fault)(trial % FAULT_COUNT), &stream, &seed);
        flip_bits(&config, &stream, &seed, random_below(&seed, 20));

        const pf_alignment found = find_alignment(&config, NULL, &stream);
        if (!moves_nothing(&found)) {
            fail_msg("trial %d is moved", trial);
        }
        free(stream.bytes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_slip_of_every_lane_is_found),
        cmocka_unit_test(lanes_slip_each_their_own_way_and_keep_their_skew),
        cmocka_unit_test(one_comma_is_enough_in_video),
        cmocka_unit_test(tps1_shows_nothing_even_with_a_false_comma),
        cmocka_unit_test(false_commas_in_video_change_nothing),
        cmocka_unit_test(an_aligned_stream_is_never_moved),
    };
    return RUN_TESTS(tests);
}
