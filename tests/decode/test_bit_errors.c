/* One wrong bit, all but rarely, is a report or two and a few pixels: no cascade. */
#include "support/decoding.h"

#define FRAMES 3U

struct outcome {
    const pf_config *config;
    const uint8_t *pixels;
    size_t reports, right_pixels;
};

/* Over all the errors tried. */
struct tally {
    size_t errors;
    size_t noisy, costly; /* with more than two reports; with more than two pixels lost */
    size_t most_reports, most_lost;
};

static void on_row(void *context, const pf_decoded_row *row) {
    struct outcome *outcome = context;
    const pf_timing *timing = &outcome->config->timing;
    for (size_t x = 0; x < row->width && x < timing->hactive && row->y < timing->vactive; x++) {
        const uint8_t *sent = outcome->pixels + 3 * ((size_t)row->y * timing->hactive + x);
        const uint8_t *found = row->rgb + 3 * x;
        outcome->right_pixels +=
            found[0] == sent[0] >> 2 && found[1] == sent[1] >> 2 && found[2] == sent[2] >> 2;
    }
}

static void on_fault(void *context, const pf_fault *fault) {
    (void)fault;
    struct outcome *outcome = context;
    outcome->reports++;
}

/* In pieces of `piece` bytes. */
static struct outcome decode(const pf_config *config, const uint8_t *pixels,
                             const struct stream *stream, size_t piece) {
    static uint8_t workspace[128 << 10];
    struct outcome outcome = {.config = config, .pixels = pixels};
    const pf_decoder_setup setup = {.size = sizeof setup,
                                    .edp_line_symbols = 2048,
                                    .context = &outcome,
                                    .on_row = on_row,
                                    .on_fault = on_fault};
    const pf_config hints = without_hints(*config);

    pf_decoder *decoder = NULL;
    assert_ok(pf_decoder_init(&decoder, &hints, &setup, workspace, sizeof workspace));
    for (size_t at = 0; at < stream->size; at += piece) {
        assert_ok(pf_decode(decoder, stream->bytes + at,
                            stream->size - at < piece ? stream->size - at : piece));
    }
    assert_ok(pf_decode_end(decoder));
    return outcome;
}

/* Flips each bit of the middle frame in turn. */
static void try_every_bit(pf_config config, struct tally *tally) {
    config.dither = PF_DITHER_TRUNCATE;
    uint8_t *pixels = noise_picture(&config, 5);
    const struct stream stream = pack_frames(&config, pixels, FRAMES);
    const size_t all_pixels = (size_t)FRAMES * config.timing.hactive * config.timing.vactive;
    assert_int_equal(decode(&config, pixels, &stream, stream.size).right_pixels, all_pixels);

    const bool is_edp = config.link == PF_LINK_EDP;
    const size_t word_size = is_edp ? 2 : 1;
    const size_t edp_bits = config.edp_stage == PF_EDP_STAGE_10B ? 10 : 9;
    const size_t frame_words = stream.size / word_size / FRAMES;
    for (size_t word = frame_words; word < 2 * frame_words; word++) {
        if (is_edp && word % stream.lanes > 1) {
            continue; /* lanes 2 and 3 are treated as lane 1 is */
        }
        for (size_t bit = 0; bit < (is_edp ? edp_bits : 7); bit++) {
            uint8_t *byte = stream.bytes + word * word_size + bit / 8;
            *byte ^= (uint8_t)(1U << bit % 8);
            const struct outcome outcome = decode(&config, pixels, &stream, stream.size);
            if (!is_edp) {
                /* A glitch shows only in the next clock, which may come in another piece. */
                const struct outcome by_clock = decode(&config, pixels, &stream, stream.lanes);
                assert_memory_equal(&by_clock, &outcome, sizeof outcome);
            }
            const size_t lost = all_pixels - outcome.right_pixels;
            *byte ^= (uint8_t)(1U << bit % 8);

            tally->errors++;
            tally->noisy += outcome.reports > 2;
            tally->costly += lost > 2;
            tally->most_reports =
                outcome.reports > tally->most_reports ? outcome.reports : tally->most_reports;
            tally->most_lost = lost > tally->most_lost ? lost : tally->most_lost;
        }
    }
    free(stream.bytes);
    free(pixels);
}

static void print_tally(const struct tally *tally) {
    print_message(
        "%zu errors: %zu with over two reports (most %zu), %zu cost over two pixels (most %zu)\n",
        tally->errors, tally->noisy, tally->most_reports, tally->costly, tally->most_lost);
}

static void on_lvds(void **state) {
    (void)state;
    struct tally tally = {0};
    for (uint32_t variant = 0; variant < 4; variant++) {
        pf_config config = small_lvds(variant % 2 == 0 ? PF_LINK_LVDS : PF_LINK_LVDS_DUAL);
        config.timing = (pf_timing){70000, 24, 6, 6, 6, 4, 1, 2, 1, PF_VSYNC_POSITIVE};
        config.lvds_flags = variant / 2 == 0 ? 0 : PF_LVDS_DE_ONLY;
        try_every_bit(config, &tally);
    }
    print_tally(&tally);
    assert_true(tally.noisy * 1000 <= tally.errors);
    assert_in_range(tally.most_reports, 1, 3);
    assert_int_equal(tally.costly, 0);
}

static struct tally try_edp(uint32_t lanes) {
    struct tally tally = {0};
    for (uint32_t variant = 0; variant < 4; variant++) {
        pf_config config = small_edp(lanes);
        config.timing =
            (pf_timing){70300 * lanes, 32 * lanes, 4 * lanes, 4 * lanes, 6 * lanes, 2, 0, 1, 1, 0};
        config.edp_tu = 32;
        config.edp_stage = variant % 2 == 0 ? PF_EDP_STAGE_10B : PF_EDP_STAGE_SCRAMBLED;
        config.edp_flags = variant / 2 == 0 ? 0 : PF_EDP_DEFAULT_FRAMING;
        try_every_bit(config, &tally);
    }
    print_tally(&tally);
    return tally;
}

static void on_edp(void **state) {
    (void)state;
    for (uint32_t lanes = 1; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        /* One lane has no other to show which of its control symbols are real. */
        const size_t rarer_than = lanes == 1 ? 300 : 5000;
        const struct tally tally = try_edp(lanes);
        assert_true(tally.noisy * rarer_than <= tally.errors);
        assert_true(tally.costly * rarer_than <= tally.errors);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_lvds),
        cmocka_unit_test(on_edp),
    };
    return RUN_TESTS(tests);
}
