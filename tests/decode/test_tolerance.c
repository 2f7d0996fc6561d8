/* The library's decoder on our own streams, and on what other people's do differently. */
#include "support/streams.h"

struct reception {
    const pf_config *config;
    const uint8_t *pixels; /* which every frame shows, undithered */
    uint32_t good_rows, whole, perfect;
    uint64_t faults;
    pf_stream_facts facts;
};

static void on_row(void *context, const pf_decoded_row *row) {
    struct reception *reception = context;
    const pf_timing *timing = &reception->config->timing;
    bool good = row->width == timing->hactive && row->y < timing->vactive;
    for (size_t i = 0; good && i < (size_t)3 * row->width; i++) {
        good = row->rgb[i] ==
               reception->pixels[(size_t)3 * row->width * row->y + i] >> (8 - row->bits);
    }
    reception->good_rows += good;
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct reception *reception = context;
    reception->whole += picture->whole;
    reception->perfect +=
        picture->whole && reception->good_rows == reception->config->timing.vactive;
    reception->good_rows = 0;
}

static void on_fault(void *context, const pf_fault *fault) {
    ((struct reception *)context)->faults |= 1ULL << fault->rule;
}

/* In pieces of odd sizes, and with no hint of the timing unless `told`. */
static struct reception receive(const pf_config *config, const uint8_t *pixels,
                                const uint8_t *bytes, size_t size, bool told) {
    struct reception reception = {
        .config = config, .pixels = pixels, .facts.size = sizeof reception.facts};
    const pf_decoder_setup setup = {sizeof setup, 0,      0,          20000,
                                    &reception,   on_row, on_picture, on_fault};
    pf_config hints = *config;
    hints.timing = told ? config->timing : (pf_timing){0};
    hints.edp_bpc = told ? config->edp_bpc : 0;
    size_t workspace_size = 0;
    assert_ok(pf_decoder_workspace_size(&hints, &setup, &workspace_size));
    uint8_t *workspace = allocate(workspace_size + 1);
    pf_decoder *decoder = NULL;
    assert_ok(pf_decoder_init(&decoder, &hints, &setup, workspace + 1, workspace_size));
    uint64_t seed = size;
    for (size_t at = 0, piece = 0; at < size; at += piece) {
        piece = 1 + random_below(&seed, (uint32_t)(size - at < 5000 ? size - at : 5000));
        assert_ok(pf_decode(decoder, bytes + at, piece));
    }
    assert_ok(pf_decode_end(decoder));
    assert_int_equal(pf_decode(decoder, bytes, 1), PF_ERROR_ORDER);
    assert_ok(pf_decoder_get_facts(decoder, &reception.facts));
    free(workspace);
    return reception;
}

static pf_config random_config(uint64_t *seed) {
    pf_config config = small_edp(1U << random_below(seed, 3));
    config.link = random_below(seed, 2) != 0 ? PF_LINK_EDP : random_below(seed, 2);
    config.timing = (pf_timing){20000 + random_below(seed, 300000),
                                2 + random_below(seed, 300),
                                random_below(seed, 3) * 8,
                                1 + random_below(seed, 40),
                                random_below(seed, 3) * 8,
                                1 + random_below(seed, 4),
                                random_below(seed, 3),
                                1 + random_below(seed, 2),
                                random_below(seed, 3),
                                random_below(seed, 4)};
    config.dither = PF_DITHER_TRUNCATE;
    config.lvds_mapping = random_below(seed, 3);
    config.lvds_flags = random_below(seed, 32);
    config.lvds_inverted = random_below(seed, 8);
    config.edp_rate_mbps = pf_edp_link_rate(random_below(seed, 8));
    config.edp_bpc = 6 + 2 * random_below(seed, 2);
    config.edp_tu = 32 + random_below(seed, 33);
    config.edp_stage = random_below(seed, 3);
    config.edp_flags = random_below(seed, 8);
    return config;
}

static void all_our_streams_come_back_with_no_fault(void **state) {
    (void)state;
    uint64_t seed = 21;
    for (int checked = 0; checked < 1500;) {
        const pf_config config = random_config(&seed);
        if (pf_config_check(&config) != PF_OK) {
            continue;
        }
        const uint32_t frames = checked++ % 50 == 0 ? 200 : 3;
        uint8_t *pixels = noise_picture(&config, seed);
        const struct stream stream = pack_frames(&config, pixels, frames);
        const bool syncs = config.link == PF_LINK_EDP || (config.lvds_flags & PF_LVDS_DE_ONLY) == 0;
        for (int told = !syncs && config.timing.vactive == 1; told < 2; told++) {
            const struct reception reception =
                receive(&config, pixels, stream.bytes, stream.size, told);
            assert_int_equal(reception.faults, 0);
            assert_int_equal(reception.perfect, frames);
            assert_int_equal(pf_timing_htotal(&reception.facts.timing),
                             pf_timing_htotal(&config.timing));
            assert_int_equal(pf_timing_vtotal(&reception.facts.timing),
                             pf_timing_vtotal(&config.timing));
            if (syncs) {
                assert_memory_equal(&reception.facts.timing.hactive, &config.timing.hactive,
                                    sizeof(pf_timing) - sizeof(uint32_t));
            }
        }
        free(stream.bytes);
        free(pixels);
    }
}

static void a_capture_may_start_and_stop_anywhere(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (size_t round = 0; round < 300; round++) {
        pf_config config =
            round % 5 < 2 ? small_lvds((pf_link)(round % 5)) : small_edp(1U << (round % 5 - 2));
        config.dither = PF_DITHER_TRUNCATE;
        config.edp_stage = random_below(&seed, 3);
        config.edp_flags = random_below(&seed, 4);
        uint8_t *pixels = noise_picture(&config, seed);
        const struct stream stream = pack_frames(&config, pixels, 4);
        const size_t clock = stream.lanes * (config.link == PF_LINK_EDP ? 2 : 1);
        const size_t start =
            clock *
            (round < 100 ? round / 5 : random_below(&seed, (uint32_t)(stream.size / 4 / clock)));
        const size_t end = stream.size - random_below(&seed, (uint32_t)(stream.size / 4));
        const struct reception reception =
            receive(&config, pixels, stream.bytes + start, end - start, true);
        assert_int_equal(reception.faults, 0);
        assert_in_range(reception.perfect, 2, 4);
        assert_int_equal(reception.whole, reception.perfect);
        free(stream.bytes);
        free(pixels);
    }
}

static void de_alone_finds_frames_from_any_start(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS_DUAL);
    config.timing = (pf_timing){50000, 8, 2, 2, 4, 3, 1, 1, 1, 0};
    config.dither = PF_DITHER_TRUNCATE;
    config.lvds_flags = PF_LVDS_DE_ONLY;
    uint8_t *pixels = noise_picture(&config, 1);
    const struct stream stream = pack_frames(&config, pixels, 4);
    for (size_t start = 0; start < stream.size / 4; start += stream.lanes) {
        const struct reception reception =
            receive(&config, pixels, stream.bytes + start, stream.size - start, false);
        assert_int_equal(reception.faults, 0);
        /* From the last line, nothing tells the first gap from a line's until it is too late. */
        assert_in_range(reception.perfect, 2, 4);
        assert_int_equal(
            receive(&config, pixels, stream.bytes + start, stream.size - start, true).perfect,
            start / stream.lanes < 19 ? 4 : 3);
        assert_int_equal(reception.whole, reception.perfect);
    }
    free(stream.bytes);
    free(pixels);
}

typedef void quirk(struct stream *framed);

/* Applies the quirk to a framed stream, then sends that on as another source might: with the other
 * seed, any skew, and either disparity. Returns the faults. */
static uint64_t faults_with(quirk *apply, uint32_t pixel_clock_khz, const size_t delays[2]) {
    pf_config config = small_edp(2);
    config.timing.pixel_clock_khz = pixel_clock_khz;
    config.dither = PF_DITHER_TRUNCATE;
    config.edp_flags = PF_EDP_DEFAULT_FRAMING;
    config.edp_tu = 32;
    uint8_t *pixels = noise_picture(&config, 2);
    struct stream stream = pack_frames(&config, pixels, 3);
    if (apply != NULL) {
        apply(&stream);
    }
    for (size_t lane = 0; lane < 2; lane++) {
        pf_edp_scrambler scrambler;
        pf_edp_encoder encoder;
        assert_ok(pf_edp_scrambler_init(&scrambler, PF_EDP_SEED_ASSR, PF_ISA_AUTO));
        assert_ok(pf_edp_encoder_init(&encoder, lane == 0, PF_ISA_AUTO));
        delay_lane(&stream, lane, delays[lane]);
        for (size_t time = 0; time < symbol_times(&stream); time++) {
            uint16_t word = (uint16_t)symbol_at(&stream, time, lane);
            assert_ok(pf_edp_scramble(&scrambler, &word, &word, 1));
            assert_ok(pf_edp_encode(&encoder, &word, &word, 1));
            set_symbol(&stream, time, lane, word);
        }
    }
    config.edp_stage = PF_EDP_STAGE_10B;
    const struct reception reception = receive(&config, pixels, stream.bytes, stream.size, false);
    assert_int_equal(reception.perfect, 3);
    assert_int_equal(reception.facts.edp_seed, PF_EDP_SEED_ASSR);
    assert_int_equal(reception.facts.edp_skew[1], (int)delays[1] - (int)delays[0]);
    free(stream.bytes);
    free(pixels);
    return reception.faults;
}

static void lone_fs(struct stream *stream) {
    for (size_t time = 1; time < symbol_times(stream); time++) {
        if (symbol_at(stream, time, 0) == PF_EDP_FE) {
            set_on_all_lanes(stream, time, PF_EDP_FS);
        }
    }
}

static void vb_id_cleared_early(struct stream *stream) {
    for (size_t frame = 0; frame < 3; frame++) {
        const size_t bs = find_symbol(stream, PF_EDP_BS, 19 * frame + 4);
        set_on_all_lanes(stream, bs + 1, 0);
        set_on_all_lanes(stream, bs + 4, 0);
    }
}

static void dummies_of_three(struct stream *stream) {
    for (size_t line = 0; line < 56; line++) {
        for (size_t time = find_symbol(stream, PF_EDP_BS, line) + 7;
             symbol_at(stream, time, 0) < PF_EDP_K && time + 1 < symbol_times(stream); time++) {
            set_on_all_lanes(stream, time, 3);
        }
    }
}

/* Swaps `first` symbols with the `second` that follow them. */
static void exchange(struct stream *stream, size_t time, size_t first, size_t second) {
    uint8_t held[1024];
    uint8_t *at = stream->bytes + 4 * time;
    memcpy(held, at, 4 * first);
    memmove(at, at + 4 * first, 4 * second);
    memcpy(at + 4 * second, held, 4 * first);
}

static void bs_moved_on_a_blank_line(struct stream *stream) {
    exchange(stream, find_symbol(stream, PF_EDP_BS, 20), 7, 100);
}

/* Five pixel symbols go ahead of the stuffing that should come first. */
static void uneven_fill(struct stream *stream) {
    const size_t start = find_symbol(stream, PF_EDP_FS, 1);
    exchange(stream, start, find_symbol(stream, PF_EDP_FE, 1) + 1 - start, 5);
}

static void wrong_totals(struct stream *stream) {
    for (size_t frame = 0; frame < 3; frame++) {
        const size_t msa = find_symbol(stream, PF_EDP_SS, 2 * frame) + 2;
        set_symbol(stream, msa + 4, 0, 200);
        set_symbol(stream, msa + 6, 0, 30);
    }
}

static void other_sources_quirks_still_give_the_picture(void **state) {
    (void)state;
    static const size_t usual[2] = {0, 2};
    assert_int_equal(faults_with(NULL, 50000, usual), 0);
    assert_int_equal(faults_with(lone_fs, 232500, usual), 0);
    assert_int_equal(faults_with(vb_id_cleared_early, 50000, usual), 0);
    assert_int_equal(faults_with(NULL, 50000, (size_t[]){0, 19}), 1 << PF_RULE_SKEW);
    assert_int_equal(faults_with(NULL, 50000, (size_t[]){5, 0}), 1 << PF_RULE_SKEW);
    assert_int_equal(faults_with(dummies_of_three, 50000, usual), 1 << PF_RULE_DUMMY);
    assert_int_equal(faults_with(bs_moved_on_a_blank_line, 50000, usual), 1 << PF_RULE_LINE_LENGTH);
    assert_int_equal(faults_with(uneven_fill, 50000, usual),
                     1 << PF_RULE_TU_SHAPE | 1 << PF_RULE_TU_FILL);
    assert_int_equal(faults_with(wrong_totals, 50000, usual),
                     1 << PF_RULE_MSA | 1 << PF_RULE_LINE_LENGTH);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_our_streams_come_back_with_no_fault),
        cmocka_unit_test(a_capture_may_start_and_stop_anywhere),
        cmocka_unit_test(de_alone_finds_frames_from_any_start),
        cmocka_unit_test(other_sources_quirks_still_give_the_picture),
    };
    return RUN_TESTS(tests);
}
