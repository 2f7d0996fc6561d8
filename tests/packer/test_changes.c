/* Changing the dither, the LUT or the frame number of a packer that is running. */
#include "support/streams.h"

enum {
    FRAMES_BEFORE = 25, /* of 19 lines each, so the SR of line 512 falls after the change */
    FRAMES_AFTER = 4
};

typedef void change(pf_packer *packer, pf_config *config);

static const pf_lut *darkening_lut(void) {
    static pf_lut lut;
    for (size_t channel = 0; channel < 3; channel++) {
        for (size_t value = 0; value < 256; value++) {
            lut.levels[channel][value] = (uint16_t)(value * value - channel * value / 3);
        }
    }
    return &lut;
}

/* Each changes the packer, and makes `config` what it then works by. */
static void to_hifrc(pf_packer *packer, pf_config *config) {
    assert_ok(pf_packer_set_dither(packer, PF_DITHER_HIFRC, NULL));
    config->dither = PF_DITHER_HIFRC;
}

static void to_own_table(pf_packer *packer, pf_config *config) {
    static const uint8_t thresholds[] = {0, 2, 3, 1};
    static const pf_dither_table table = {sizeof table, 2, 2, 1, 1, 2, thresholds};
    assert_ok(pf_packer_set_dither(packer, PF_DITHER_FINE, &table));
    config->dither_table = &table;
}

static void toggle_lut(pf_packer *packer, pf_config *config) {
    config->lut = config->lut == NULL ? darkening_lut() : NULL;
    assert_ok(pf_packer_set_lut(packer, config->lut));
}

static void to_frame_3(pf_packer *packer, pf_config *config) {
    assert_ok(pf_packer_set_frame(packer, 3));
    config->first_frame = 3U - FRAMES_BEFORE;
}

/* Returns the stream; *config becomes the one after the change, and *changed_at its first byte. */
static struct stream pack_with_change(pf_config *config, change *apply, size_t *changed_at) {
    uint8_t *pixels = noise_picture(config, 1);
    const struct packer made = make_packer(config);
    const size_t capacity = (size_t)made.sizes.frame_bytes;
    struct stream stream = {allocate(capacity * (FRAMES_BEFORE + FRAMES_AFTER)), 0,
                            made.sizes.lanes};

    for (uint32_t frame = 0; frame < FRAMES_BEFORE + FRAMES_AFTER; frame++) {
        if (frame == FRAMES_BEFORE) {
            apply(made.packer, config);
            *changed_at = stream.size;
        }

        size_t written = 0;
        assert_ok(pf_pack_frame(made.packer, pixels, row_size(config), stream.bytes + stream.size,
                                capacity, &written));
        stream.size += written;
    }

    free(made.workspace);
    free(pixels);
    return stream;
}

/* Before 8b/10b, no symbol depends on earlier pixels. So the stream must be the old configuration's
 * up to the change, and from there on the new one's, as if it had run all along. */
static void expect_splice(pf_config config, change *apply) {
    const struct stream old = pack_noise(&config, FRAMES_BEFORE + FRAMES_AFTER);
    size_t changed_at = 0;
    const struct stream spliced = pack_with_change(&config, apply, &changed_at);
    const struct stream new = pack_noise(&config, FRAMES_BEFORE + FRAMES_AFTER);

    assert_int_equal(spliced.size, new.size);
    assert_memory_equal(spliced.bytes, old.bytes, changed_at);
    assert_memory_equal(spliced.bytes + changed_at, new.bytes + changed_at, new.size - changed_at);
    assert_memory_not_equal(old.bytes + changed_at, new.bytes + changed_at, new.size - changed_at);

    free(old.bytes);
    free(spliced.bytes);
    free(new.bytes);
}

static change *const changes[] = {to_hifrc, to_own_table, toggle_lut, to_frame_3};

static void a_change_takes_effect_with_the_next_frame(void **state) {
    (void)state;
    pf_config edp = small_edp(2);
    edp.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    pf_config with_lut = small_lvds(PF_LINK_LVDS);
    with_lut.lvds_mapping = PF_LVDS_VESA_24;
    with_lut.lut = darkening_lut();

    for (size_t i = 0; i < COUNT(changes); i++) {
        expect_splice(small_lvds(PF_LINK_LVDS_DUAL), changes[i]);
        expect_splice(edp, changes[i]);
        expect_splice(with_lut, changes[i]);
    }
}

static void disparity_runs_on_through_a_change(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(changes); i++) {
        size_t changed_at = 0;
        pf_config config = small_edp(1);
        config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
        const struct stream symbols = pack_with_change(&config, changes[i], &changed_at);
        config = small_edp(1);
        config.edp_stage = PF_EDP_STAGE_10B;
        const struct stream codes = pack_with_change(&config, changes[i], &changed_at);

        pf_edp_encoder encoder;
        assert_ok(pf_edp_encoder_init(&encoder, false, PF_ISA_SCALAR));
        for (size_t time = 0; time < symbol_times(&symbols); time++) {
            uint16_t word = (uint16_t)symbol_at(&symbols, time, 0);
            assert_ok(pf_edp_encode(&encoder, &word, &word, 1));
            assert_int_equal(symbol_at(&codes, time, 0), word);
        }
        free(symbols.bytes);
        free(codes.bytes);
    }
}

static void a_refused_change_changes_nothing(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.pixel_format = PF_RGB48_LE;
    const struct stream expected = pack_noise(&config, 1);
    const struct packer made = make_packer(&config);

    const pf_dither_table empty = {.size = sizeof empty};
    assert_int_equal(pf_packer_set_dither(made.packer, PF_DITHER_FRC, &empty),
                     PF_ERROR_DITHER_TABLE);
    assert_bad_argument(pf_packer_set_dither(made.packer, (pf_dither_mode)99, NULL));
    assert_int_equal(pf_packer_set_lut(made.packer, darkening_lut()), PF_ERROR_DEPTH);
    assert_bad_argument(pf_packer_set_frame(NULL, 1));

    uint8_t *pixels = noise_picture(&config, 1);
    uint8_t *out = allocate(expected.size);
    assert_ok(pf_pack_frame(made.packer, pixels, row_size(&config), out, expected.size, NULL));
    assert_memory_equal(out, expected.bytes, expected.size);

    assert_ok(pf_pack_line(made.packer, NULL, out, expected.size, NULL));
    assert_int_equal(pf_packer_set_dither(made.packer, PF_DITHER_FRC, NULL), PF_ERROR_ORDER);
    assert_int_equal(pf_packer_set_lut(made.packer, NULL), PF_ERROR_ORDER);
    assert_int_equal(pf_packer_set_frame(made.packer, 7), PF_ERROR_ORDER);
    assert_int_equal(pf_packer_frame(made.packer), 1);

    free(out);
    free(pixels);
    free(made.workspace);
    free(expected.bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_takes_effect_with_the_next_frame),
        cmocka_unit_test(disparity_runs_on_through_a_change),
        cmocka_unit_test(a_refused_change_changes_nothing),
    };
    return RUN_TESTS(tests);
}
