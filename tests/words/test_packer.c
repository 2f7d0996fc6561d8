/* A packer with word options gives the model's words of what it gives without them. */
#include "words/model.h"

#define TRAINING_SYMBOLS 1230U /* more than a line */
#define ROOM ((size_t)1 << 19)

/* Lines of a length that no width divides, and no front porch, so that the skew holds pixels. */
static const pf_timing timing = {50000, 96, 8, 8, 46, 2, 0, 1, 2, 0};

struct recording {
    struct packer packer;
    struct buffers buffers;
    size_t written; /* by the last call */
};

static struct pointers next_outputs(const struct recording *recording) {
    return pointers_at(&recording->buffers, recording->buffers.size);
}

static void keep(struct recording *recording, pf_status status) {
    assert_ok(status);
    recording->buffers.size += recording->written;
}

/* Training on eDP, a frame at once and a frame by lines, each with the capacity that is promised.
 */
static struct buffers record(const pf_config *config, const uint8_t *pixels) {
    struct recording recording = {.packer = make_packer(config)};
    const pf_sizes *sizes = &recording.packer.sizes;
    pf_packer *packer = recording.packer.packer;
    size_t *written = &recording.written;
    recording.buffers = make_buffers(sizes->buffers, ROOM / sizes->buffers);
    recording.buffers.size = 0;

    if (config->link == PF_LINK_EDP) {
        const struct pointers to = next_outputs(&recording);
        keep(&recording, pf_pack_edp_pattern(packer, PF_EDP_TPS2, TRAINING_SYMBOLS, to.out,
                                             ROOM / sizes->buffers, written));
    }

    struct pointers to = next_outputs(&recording);
    keep(&recording, pf_pack_frame_split(packer, pixels, row_size(config), to.out,
                                         (size_t)sizes->frame_bytes, written));
    const size_t row_bytes = sizes->lanes * sizes->word_bytes / sizes->buffers;
    assert_true(config->word_bits == 1 || *written + 3 * row_bytes > sizes->frame_bytes);

    do {
        const int32_t y = pf_packer_row(packer);
        const uint8_t *row = y < 0 ? NULL : pixels + y * row_size(config);
        to = next_outputs(&recording);
        assert_int_equal(pf_pack_line_split(packer, row, to.out, 1, written), PF_ERROR_CAPACITY);
        keep(&recording, pf_pack_line_split(packer, row, to.out, sizes->line_bytes, written));
    } while (pf_packer_line(packer) != 0);

    to = next_outputs(&recording);
    keep(&recording, pf_pack_end(packer, to.out, sizes->line_bytes, written));
    free(recording.packer.workspace);
    return recording.buffers;
}

static void check_sizes(const pf_config *config) {
    const struct model model = model_of(config);
    pf_sizes sizes = {.size = sizeof sizes};
    assert_ok(pf_get_sizes(config, &sizes));
    assert_int_equal(sizes.lanes, model.links * model.lanes);
    assert_int_equal(sizes.word_bytes, model.word_bytes);

    const size_t htotal = pf_timing_htotal(&timing);
    const size_t symbols = PF_EDP_LINE_SYMBOLS(htotal, timing.pixel_clock_khz, PF_EDP_HBR);
    const size_t clocks = model.is_lvds ? htotal / model.links : symbols;
    assert_true(sizes.line_bytes <= PF_WORDS_SIZE(sizes.lanes / sizes.buffers, clocks,
                                                  model.unit_bits, model.word_bits,
                                                  model.word_bytes));
    assert_true(sizes.workspace_bytes <=
                (model.is_lvds ? PF_LVDS_WORDS_WORKSPACE_SIZE(model.data_lanes, htotal)
                               : PF_EDP_WORDS_WORKSPACE_SIZE(model.data_lanes, symbols)));
}

static void equals_the_model(const pf_config *given, uint64_t *seed) {
    pf_config config = *given;
    config.timing = timing;
    check_sizes(&config);

    pf_config plain = config;
    plain.word_bits = 0;
    plain.word_flags = 0;
    plain.layout = PF_LAYOUT_INTERLEAVED;
    uint8_t *pixels = noise_picture(&plain, random_next(seed));
    struct buffers own = record(&plain, pixels);

    struct buffers wanted =
        model_words(&config, own.of[0], own.size / model_of(&plain).clock_bytes);
    struct buffers got = record(&config, pixels);
    assert_same_buffers(&got, &wanted);

    free_buffers(&got);
    free_buffers(&wanted);
    free_buffers(&own);
    free(pixels);
}

static void patterns_frames_lines_and_the_end_give_the_models_words(void **state) {
    (void)state;
    for_each_word_config(equals_the_model);
}

static void a_short_buffer_at_the_end_loses_nothing(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing = timing;
    config.word_bits = 64;
    struct packer packer = make_packer(&config);
    uint8_t *pixels = noise_picture(&config, 1);
    uint8_t *out = allocate(ROOM);
    size_t written = 0;

    /* Five lines of 158 clocks are 86 words and 26 bits. */
    assert_int_equal(packer.sizes.frame_bytes, 87 * 3 * 8);
    assert_ok(pf_pack_frame(packer.packer, pixels, row_size(&config), out, ROOM, &written));
    assert_int_equal(written, 86 * 3 * 8);

    assert_int_equal(pf_pack_end(packer.packer, (void *[]){out}, 23, &written), PF_ERROR_CAPACITY);
    assert_ok(pf_pack_end(packer.packer, (void *[]){out}, 24, &written));
    assert_int_equal(written, 24);
    assert_int_equal(pf_pack_end(packer.packer, (void *[]){out}, 24, &written), PF_ERROR_ORDER);

    free(out);
    free(pixels);
    free(packer.workspace);
}

static void assert_only_packing_takes(const pf_config *config) {
    static uint8_t workspace[1 << 16];
    const pf_decoder_setup setup = {.size = sizeof setup};
    size_t size = 0;
    pf_decoder *decoder = NULL;
    pf_probe *probe = NULL;
    pf_finder *finder = NULL;
    pf_shifter shifter;
    const pf_alignment alignment = {.size = sizeof alignment};

    assert_int_equal(pf_decoder_workspace_size(config, &setup, &size), PF_ERROR_WORD_BITS);
    assert_int_equal(pf_decoder_init(&decoder, config, &setup, workspace, sizeof workspace),
                     PF_ERROR_WORD_BITS);
    assert_int_equal(pf_probe_init(&probe, config, workspace, sizeof workspace),
                     PF_ERROR_WORD_BITS);
    assert_int_equal(pf_finder_init(&finder, config, NULL, workspace, sizeof workspace),
                     PF_ERROR_WORD_BITS);
    assert_int_equal(pf_shifter_init(&shifter, config, NULL, &alignment), PF_ERROR_WORD_BITS);

    struct packer packer = make_packer(config);
    assert_int_equal(pf_pack_lvds_strip(packer.packer, 0, 0, 1, workspace, row_size(config),
                                        (void *[]){workspace + 8192}, 8192, &size),
                     PF_ERROR_WORD_BITS);
    free(packer.workspace);
}

static void strips_and_readers_refuse_word_options(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.word_bits = 8;
    assert_only_packing_takes(&config);

    config.word_bits = 0;
    config.word_flags = PF_WORDS_CLOCK_LANE;
    assert_only_packing_takes(&config);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patterns_frames_lines_and_the_end_give_the_models_words),
        cmocka_unit_test(a_short_buffer_at_the_end_loses_nothing),
        cmocka_unit_test(strips_and_readers_refuse_word_options),
    };
    return RUN_TESTS(tests);
}
