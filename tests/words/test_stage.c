/* The stage alone: worked values, the model, and what it refuses. */
#include "words/model.h"

static pf_config with_words(pf_config config, uint32_t bits, uint32_t flags) {
    config.word_bits = bits;
    config.word_flags = flags;
    return config;
}

static pf_config edp_at(pf_edp_stage stage, uint32_t lanes) {
    pf_config config = small_edp(lanes);
    config.edp_stage = stage;
    return config;
}

static void assert_gives(pf_config config, const uint8_t *in, size_t clocks, const char *hex) {
    for (config.isa = 0; pf_isa_name(config.isa) != NULL; config.isa++) {
        if (!pf_isa_available(config.isa)) {
            continue;
        }

        pf_regrouper regrouper;
        uint8_t out[64];
        size_t body = 0;
        size_t end = 0;
        assert_ok(pf_regrouper_init(&regrouper, &config));
        assert_ok(pf_regroup(&regrouper, (const void *[]){in}, clocks, (void *[]){out}, 64, &body));
        assert_ok(pf_regroup_end(&regrouper, (void *[]){out + body}, 64 - body, &end));

        char got[2 * sizeof out + 1] = "";
        for (size_t i = 0; i < body + end; i++) {
            snprintf(got + 2 * i, 3, "%02x", out[i]);
        }
        assert_string_equal(got, hex);
    }
}

static void lvds_words_are_as_worked_out(void **state) {
    (void)state;
    /* Lane 0 sends 1000000 0000011, lane 1 1111111 0000000, and lane 2 0000001 1010101. */
    const uint8_t in[] = {0x40, 0x7F, 0x01, 0x03, 0x00, 0x55};
    pf_config lvds = small_lvds(PF_LINK_LVDS);

    assert_gives(with_words(lvds, 8, 0), in, 2, "017fc030002a");
    assert_gives(with_words(lvds, 8, PF_WORDS_MSB_FIRST), in, 2, "80fe030c0054");
    assert_gives(with_words(lvds, 16, PF_WORDS_CLOCK_LANE), in, 2, "01307f00c02ae331");
    assert_gives(with_words(lvds, 20, PF_WORDS_MSB_FIRST), in, 2, "c0000800e00f403500");
    assert_gives(with_words(lvds, 1, 0), in, 1, "010100000100000100000100000100000100000101");
    assert_gives(with_words(lvds, 0, PF_WORDS_CLOCK_LANE), in, 2, "407f016303005563");

    lvds.lvds_inverted = PF_LVDS_LANE_BIT(0, PF_LVDS_CLOCK_LANE);
    assert_gives(with_words(lvds, 0, PF_WORDS_CLOCK_LANE), in, 1, "407f011c");
}

static void edp_words_are_as_worked_out(void **state) {
    (void)state;
    /* K28.5 at each disparity, and D10.2: 0011111010 1100000101 0101010101 on the wire. */
    const uint8_t codes[] = {0x7C, 0x01, 0x83, 0x02, 0xAA, 0x02};
    const pf_config coded = edp_at(PF_EDP_STAGE_10B, 1);

    assert_gives(with_words(coded, 20, 0), codes, 3, "7c0d0aaa0200");
    assert_gives(with_words(coded, 40, 0), codes, 3, "7c0daa2a00");
    assert_gives(with_words(coded, 32, PF_WORDS_MSB_FIRST), codes, 3, "5455b03e");

    /* BS, data 12, data 34, BE and SR. */
    const uint8_t symbols[] = {0xBC, 1, 0x12, 0, 0x34, 0, 0xFB, 1, 0x1C, 1};
    const pf_config scrambled = edp_at(PF_EDP_STAGE_SCRAMBLED, 1);

    assert_gives(with_words(scrambled, 16, 0), symbols, 5, "bc120134fb021c0001");
    assert_gives(with_words(scrambled, 16, PF_WORDS_MSB_FIRST), symbols, 3, "12bc02003400");
    assert_gives(with_words(scrambled, 32, 0), symbols, 5, "bc1234fb091c00000001");
    assert_gives(with_words(scrambled, 32, PF_WORDS_MSB_FIRST), symbols, 3, "003412bc08");
}

static size_t bound_for(const pf_config *config, size_t buffers, size_t clocks) {
    const struct model model = model_of(config);
    const size_t lanes = model.links * model.lanes / buffers;
    if (model.is_lvds) {
        return PF_LVDS_WORDS_SIZE(lanes, clocks, model.word_bits);
    }
    return model.has_flags ? PF_EDP_SYMBOL_WORDS_SIZE(lanes, clocks, model.word_bits)
                           : PF_EDP_WORDS_SIZE(lanes, clocks, model.word_bits);
}

/* Each piece has exactly the room that the stage asks for. */
static void regroup_in_pieces(const pf_config *config, const struct buffers *in, size_t clocks,
                              const struct buffers *out, uint64_t *seed) {
    pf_regrouper regrouper;
    assert_ok(pf_regrouper_init(&regrouper, config));

    size_t filled = 0;
    size_t written = 0;
    for (size_t done = 0; done < clocks;) {
        size_t piece = random_below(seed, random_below(seed, 4) == 0 ? 300 : 12);
        piece = piece < clocks - done ? piece : clocks - done;
        const size_t size = (size_t)pf_regroup_size(&regrouper, piece);
        assert_true(size <= bound_for(config, out->count, piece));
        assert_true(filled + size <= out->size);

        const struct pointers from = pointers_at(in, in->size / clocks * done);
        const struct pointers to = pointers_at(out, filled);
        if (size > 0) {
            assert_int_equal(pf_regroup(&regrouper, from.in, piece, to.out, size - 1, &written),
                             PF_ERROR_CAPACITY);
            assert_int_equal(written, 0);
        }
        assert_ok(pf_regroup(&regrouper, from.in, piece, to.out, size, &written));
        assert_int_equal(written, size);
        filled += written;
        done += piece;
    }

    const struct pointers to = pointers_at(out, filled);
    assert_ok(pf_regroup_end(&regrouper, to.out, out->size - filled, &written));
    assert_true(written <= bound_for(config, out->count, 0));
    assert_int_equal(filled + written, out->size);
}

static void equals_the_model(const pf_config *given, uint64_t *seed) {
    const struct model model = model_of(given);
    const size_t clocks = 400 + random_below(seed, 64);
    uint8_t *stream = noise_clocks(given, clocks, false, seed);
    struct buffers in = dealt(given, stream, clocks, model.data_lanes, model.unit_bytes);
    struct buffers wanted = model_words(given, stream, clocks);

    pf_word_shape shape = {.size = sizeof shape};
    assert_ok(pf_get_word_shape(given, &shape));
    assert_int_equal(shape.buffers, wanted.count);
    assert_int_equal(shape.links, model.links);
    assert_int_equal(shape.lanes, model.lanes);
    assert_int_equal(shape.word_bits, model.word_bits * (8 + model.has_flags) / 8);
    assert_int_equal(shape.word_bytes, model.word_bytes);
    assert_int_equal(shape.data_bits, model.word_bits);
    assert_int_equal(shape.bits_per_clock, model.unit_bits);

    pf_config config = *given;
    for (config.isa = PF_ISA_SCALAR; pf_isa_name(config.isa) != NULL; config.isa++) {
        if (pf_isa_available(config.isa)) {
            struct buffers out = make_buffers(wanted.count, wanted.size);
            regroup_in_pieces(&config, &in, clocks, &out, seed);
            assert_same_buffers(&out, &wanted);
            free_buffers(&out);
        }
    }

    free_buffers(&wanted);
    free_buffers(&in);
    free(stream);
}

static void any_pieces_give_the_models_words_on_every_tier(void **state) {
    (void)state;
    for_each_word_config(equals_the_model);
}

/* The stage cuts a call of more than 2^24 clocks into parts. */
static void a_very_long_call_loses_no_bit(void **state) {
    (void)state;
    const size_t clocks = ((size_t)1 << 24) + 16;
    const pf_config config = with_words(edp_at(PF_EDP_STAGE_10B, 1), 64, 0);
    uint8_t *in = allocate(2 * (3 + clocks));
    uint8_t *out = allocate(2 * clocks);
    uint64_t seed = 1;

    /* Three clocks first, so that the cut falls within a word. The last 51 start on one. */
    uint8_t *const last = in + 2 * (3 + clocks - 51);
    random_fill(&seed, last, (size_t)2 * 51);
    struct buffers wanted = model_words(&config, last, 51);

    pf_regrouper regrouper;
    size_t written = 0;
    assert_ok(pf_regrouper_init(&regrouper, &config));
    assert_ok(pf_regroup(&regrouper, (const void *[]){in}, 3, (void *[]){out}, 0, NULL));
    assert_ok(pf_regroup(&regrouper, (const void *[]){in + 6}, clocks, (void *[]){out}, 2 * clocks,
                         &written));
    assert_int_equal(written, (3 + clocks) * 10 / 64 * 8);
    assert_memory_equal(out + written - 56, wanted.of[0], 56);

    free_buffers(&wanted);
    free(out);
    free(in);
}

static void assert_refused(pf_config config, pf_status status) {
    pf_regrouper regrouper;
    pf_ungrouper ungrouper;
    pf_word_shape shape = {.size = sizeof shape};

    assert_int_equal(pf_get_word_shape(&config, &shape), status);
    assert_int_equal(pf_regrouper_init(&regrouper, &config), status);
    assert_int_equal(pf_ungrouper_init(&ungrouper, &config), status);
    assert_int_equal(pf_config_check(&config), status);
}

static void impossible_options_are_named(void **state) {
    (void)state;
    const pf_config lvds = small_lvds(PF_LINK_LVDS);

    static const uint32_t no_widths[] = {2, 7, 10, 24, 65, 128, 256 + 32, UINT32_MAX};
    for (size_t i = 0; i < COUNT(no_widths); i++) {
        assert_refused(with_words(lvds, no_widths[i], 0), PF_ERROR_WORD_BITS);
    }
    for (uint32_t i = 0; pf_word_width(i) != 0; i++) {
        const uint32_t bits = pf_word_width(i);
        if (bits != 16 && bits != 32) {
            assert_refused(with_words(edp_at(PF_EDP_STAGE_SCRAMBLED, 2), bits, 0),
                           PF_ERROR_WORD_BITS);
            assert_refused(with_words(edp_at(PF_EDP_STAGE_FRAMED, 2), bits, 0), PF_ERROR_WORD_BITS);
        }
    }

    assert_refused(with_words(lvds, 0, PF_WORDS_MSB_FIRST), PF_ERROR_WORD_BITS);
    assert_refused(with_words(lvds, 32, 4), PF_ERROR_ARGUMENT);
    assert_refused(with_words(small_edp(2), 32, PF_WORDS_CLOCK_LANE), PF_ERROR_LINK);
    assert_refused(with_words(small_edp(3), 32, 0), PF_ERROR_EDP_LANES);
    assert_string_not_equal(pf_status_text(PF_ERROR_WORD_BITS), "unknown status");
}

static void a_config_without_words_has_a_shape_and_no_stage(void **state) {
    (void)state;
    const pf_config config = small_edp(2);
    pf_word_shape shape = {.size = sizeof shape};
    pf_regrouper regrouper;

    assert_ok(pf_get_word_shape(&config, &shape));
    assert_int_equal(shape.word_bits, 9);
    assert_int_equal(shape.word_bytes, 2);
    assert_int_equal(pf_regrouper_init(&regrouper, &config), PF_ERROR_WORD_BITS);

    /* A struct of release 1.0 ends before the members. */
    pf_config old = with_words(config, 32, 0);
    old.size = offsetof(pf_config, lut);
    assert_int_equal(pf_regrouper_init(&regrouper, &old), PF_ERROR_WORD_BITS);
}

static void bad_calls_are_refused(void **state) {
    (void)state;
    const pf_config config = with_words(small_lvds(PF_LINK_LVDS), 1, 0);
    uint8_t bytes[32] = {0};
    const void *const ins[] = {bytes};
    void *const outs[] = {bytes + 3};
    pf_regrouper regrouper;

    assert_bad_argument(pf_regrouper_init(NULL, &config));
    assert_bad_argument(pf_regrouper_init(&regrouper, NULL));
    assert_ok(pf_regrouper_init(&regrouper, &config));
    assert_bad_argument(pf_regroup(NULL, ins, 1, outs, 21, NULL));
    assert_bad_argument(pf_regroup(&regrouper, NULL, 1, outs, 21, NULL));
    assert_bad_argument(pf_regroup(&regrouper, (const void *[]){NULL}, 1, outs, 21, NULL));
    assert_bad_argument(pf_regroup(&regrouper, ins, 1, (void *[]){NULL}, 21, NULL));
    assert_bad_argument(pf_regroup_end(&regrouper, NULL, 21, NULL));
    assert_int_equal(pf_regroup(&regrouper, ins, SIZE_MAX, outs, SIZE_MAX, NULL),
                     PF_ERROR_CAPACITY);

    assert_ok(pf_regroup(&regrouper, ins, 1, outs, 21, NULL));
    assert_ok(pf_regroup_end(&regrouper, outs, 0, NULL));
    assert_int_equal(pf_regroup(&regrouper, ins, 1, outs, 21, NULL), PF_ERROR_ORDER);
    assert_int_equal(pf_regroup_end(&regrouper, outs, 21, NULL), PF_ERROR_ORDER);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lvds_words_are_as_worked_out),
        cmocka_unit_test(edp_words_are_as_worked_out),
        cmocka_unit_test(any_pieces_give_the_models_words_on_every_tier),
        cmocka_unit_test(a_very_long_call_loses_no_bit),
        cmocka_unit_test(impossible_options_are_named),
        cmocka_unit_test(a_config_without_words_has_a_shape_and_no_stage),
        cmocka_unit_test(bad_calls_are_refused),
    };
    return RUN_TESTS(tests);
}
