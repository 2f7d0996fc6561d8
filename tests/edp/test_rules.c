/* Values worked out from the wire rules. */
#include "support/streams.h"

static void assert_symbols(const struct stream *stream, size_t time, size_t lane,
                           const uint16_t *expected, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(symbol_at(stream, time + i, lane), expected[i]);
    }
}

#define ASSERT_SYMBOLS(stream, time, lane, ...)                                                    \
    assert_symbols(stream, time, lane, (const uint16_t[]){__VA_ARGS__},                            \
                   COUNT(((const uint16_t[]){__VA_ARGS__})))

static void five_pixels_at_18_bpp(void **state) {
    (void)state;
    static const uint8_t codes[] = {0x3F, 0x00, 0x2A, 0x15, 0x01, 0x20, 0x02, 0x3E,
                                    0x0F, 0x30, 0x0C, 0x03, 0x21, 0x12, 0x3F};
    pf_config config = small_edp(1);
    config.timing.hactive = 5;
    config.timing.vactive = 1;
    config.source_bits = 6;
    const struct stream stream = pack_frames(&config, codes, 1);
    ASSERT_SYMBOLS(&stream, find_symbol(&stream, PF_EDP_BE, 0) + 1, 0, 0xFC, 0x0A, 0x95, 0x06, 0x00,
                   0xBE, 0x3F, 0x03, 0x03, 0x85, 0x2F, 0xC0, PF_EDP_BS);
    free(stream.bytes);
}

static void three_pixels_at_30_bpp(void **state) {
    (void)state;
    /* (3FF, 000, 2AA), (155, 001, 200) and (012, 345, 3C3), as little-endian words. */
    static const uint8_t pixels[] = {0xAA, 0x02, 0xF0, 0x3F, 0x00, 0x06,
                                     0x50, 0x15, 0xC3, 0x17, 0x2D, 0x01};
    pf_config config = small_edp(1);
    config.timing.hactive = 3;
    config.timing.vactive = 1;
    config.pixel_format = PF_XRGB2101010_LE;
    config.edp_bpc = 10;
    const struct stream stream = pack_frames(&config, pixels, 1);
    ASSERT_SYMBOLS(&stream, find_symbol(&stream, PF_EDP_BE, 0) + 1, 0, 0xFF, 0xC0, 0x0A, 0xA9, 0x55,
                   0x00, 0x60, 0x00, 0x4B, 0x45, 0xF0, 0xC0, PF_EDP_BS);
    free(stream.bytes);
}

/* One white line at 24 bpp on one lane of RBR, with exactly `valid` symbols in each TU of 54. */
static struct stream white_line(uint32_t valid, uint32_t width) {
    uint8_t white[3 * 128];
    memset(white, 0xFF, sizeof white);
    pf_config config = small_edp(1);
    config.timing = (pf_timing){1000 * valid, width, 8, 8, 8, 1, 1, 1, 0, 0};
    config.edp_rate_mbps = PF_EDP_RBR;
    config.edp_bpc = 8;
    config.edp_tu = 54;
    return pack_frames(&config, white, 1);
}

static void stuffing_of_0_to_3_symbols(void **state) {
    (void)state;
    static const uint16_t unit_ends[4][5] = {{0xFF, 0xFF, 0xFF, 0xFF, 0xFF},
                                             {0xFF, 0xFF, 0xFF, PF_EDP_FE, 0xFF},
                                             {0xFF, 0xFF, PF_EDP_FS, PF_EDP_FE, 0xFF},
                                             {0xFF, PF_EDP_FS, 0, PF_EDP_FE, 0xFF}};
    for (uint32_t stuffing = 0; stuffing < 4; stuffing++) {
        const struct stream stream = white_line(54 - stuffing, 128);
        for (size_t unit = 0; unit < 7; unit++) {
            assert_symbols(&stream, find_symbol(&stream, PF_EDP_BE, 0) + 54 * unit + 51, 0,
                           unit_ends[stuffing], 5);
        }
        free(stream.bytes);
    }
}

static void a_whole_number_of_units_on_a_nearly_full_link_ends_unstuffed(void **state) {
    (void)state;
    const struct stream stream = white_line(53, 106);
    const size_t last_unit = find_symbol(&stream, PF_EDP_BE, 0) + 1 + (size_t)5 * 54;
    ASSERT_SYMBOLS(&stream, last_unit - 1, 0, PF_EDP_FE, 0xFF);
    ASSERT_SYMBOLS(&stream, last_unit + 51, 0, 0xFF, 0xFF, PF_EDP_BS, PF_EDP_BF, PF_EDP_BF,
                   PF_EDP_BS, 0x01);
    free(stream.bytes);
}

static void a_thousand_frames_do_not_drift(void **state) {
    (void)state;
    pf_config config = small_edp(2);
    config.timing.pixel_clock_khz = 76301;
    config.edp_stage = PF_EDP_STAGE_10B;
    uint8_t *pixels = noise_picture(&config, 1);
    const struct stream stream = pack_frames(&config, pixels, 1000);
    assert_int_equal(symbol_times(&stream), 1000ULL * 19 * 160 * 270000 / 76301);
    free(stream.bytes);
    free(pixels);
}

static void the_key_and_some_codes(void **state) {
    (void)state;
    static const uint16_t keys[2][8] = {{0xFF, 0x17, 0xC0, 0x14, 0xB2, 0xE7, 0x02, 0x82},
                                        {0xFF, 0x97, 0xC0, 0x88, 0x12, 0x65, 0xC9, 0x94}};
    static uint16_t symbols[65535 + 17];
    for (size_t assr = 0; assr < 2; assr++) {
        pf_edp_scrambler scrambler;
        memset(symbols, 0, sizeof symbols);
        symbols[65535 + 8] = PF_EDP_SR;
        assert_ok(
            pf_edp_scrambler_init(&scrambler, assr ? PF_EDP_SEED_ASSR : PF_EDP_SEED, PF_ISA_AUTO));
        assert_ok(pf_edp_scramble(&scrambler, symbols, symbols, COUNT(symbols)));
        assert_memory_equal(symbols, keys[assr], sizeof keys[0]);
        assert_memory_equal(symbols + 65535, keys[assr], sizeof keys[0]);
        assert_memory_equal(symbols + 65535 + 9, keys[assr], sizeof keys[0]);
    }
    pf_edp_encoder encoder;
    uint16_t codes[3] = {0};
    assert_ok(pf_edp_encoder_init(&encoder, false, PF_ISA_AUTO));
    assert_int_equal(pf_edp_encode(&encoder, (uint16_t[]){0, 0x100, 0}, codes, 3),
                     PF_ERROR_EDP_SYMBOL);
    assert_int_equal(codes[0], 0);
    assert_ok(pf_edp_encode(&encoder, (uint16_t[]){PF_EDP_BS, 0xCB, 0x4A}, codes, 3));
    assert_memory_equal(codes, ((uint16_t[]){0x17C, 0x18B, 0x2AA}), sizeof codes);
    assert_true(pf_edp_encoder_is_positive(&encoder));
}

/* TPS1, TPS2, idle and a line of video, in calls of `piece` symbols. */
static struct stream preamble(uint32_t stage, size_t piece) {
    static const size_t lengths[3] = {7, (size_t)2 * PF_EDP_TPS2_PERIOD,
                                      (size_t)2 * PF_EDP_IDLE_PERIOD};
    pf_config config = small_edp(2);
    config.edp_stage = stage;
    const struct packer made = make_packer(&config);
    struct stream stream = {allocate(1 << 17), 0, 2};
    size_t written = 0;
    for (pf_edp_pattern pattern = PF_EDP_TPS1; pattern <= PF_EDP_IDLE; pattern++) {
        for (size_t left = lengths[pattern]; left > 0;
             left -= written / 4, stream.size += written) {
            const size_t count = left < piece ? left : piece;
            assert_ok(pf_pack_edp_pattern(made.packer, pattern, count,
                                          (void *[]){stream.bytes + stream.size}, 4 * count,
                                          &written));
        }
    }
    assert_ok(pf_pack_line(made.packer, NULL, stream.bytes + stream.size, made.sizes.line_bytes,
                           &written));
    stream.size += written;
    free(made.workspace);
    return stream;
}

static void training_and_idle(void **state) {
    (void)state;
    const struct stream coded = preamble(PF_EDP_STAGE_10B, SIZE_MAX);
    ASSERT_SYMBOLS(&coded, 5, 0, 0x2AA, 0x2AA, 0x17C, 0x18B, 0x283, 0x18B, 0x2AA, 0x2AA, 0x2AA,
                   0x2AA, 0x2AA, 0x2AA, 0x17C);
    ASSERT_SYMBOLS(&coded, 0, 1, 0x0B9, 0x0B9, 0x2AA);
    ASSERT_SYMBOLS(&coded, 9, 1, 0x17C, 0x18B, 0x283, 0x18B);
    const struct stream framed = preamble(PF_EDP_STAGE_FRAMED, SIZE_MAX);
    ASSERT_SYMBOLS(&framed, 27, 1, PF_EDP_SR, PF_EDP_BF, PF_EDP_BF, PF_EDP_SR, 9, 0, 0, 9, 0, 0, 0);
    ASSERT_SYMBOLS(&framed, 27 + 8191, 0, 0, PF_EDP_BS, PF_EDP_BF, PF_EDP_BF, PF_EDP_BS, 9);
    ASSERT_SYMBOLS(&framed, 27 + 16384, 0, PF_EDP_BS, PF_EDP_BF, PF_EDP_BF, PF_EDP_BS, 1);
    const struct stream scrambled = preamble(PF_EDP_STAGE_SCRAMBLED, SIZE_MAX);
    ASSERT_SYMBOLS(&scrambled, 26, 0, 0x4A, PF_EDP_SR, PF_EDP_BF, PF_EDP_BF, PF_EDP_SR, 9 ^ 0xFF,
                   0x17, 0xC0);
    for (size_t piece = 1; piece < 1000; piece = 3 * piece + 2) {
        const struct stream pieces = preamble(PF_EDP_STAGE_10B, piece);
        assert_int_equal(pieces.size, coded.size);
        assert_memory_equal(pieces.bytes, coded.bytes, coded.size);
        free(pieces.bytes);
    }
    free(coded.bytes);
    free(framed.bytes);
    free(scrambled.bytes);
}

static void the_budget_and_the_smallest_link(void **state) {
    (void)state;
    pf_config config;
    pf_edp_budget budget = {.size = sizeof budget};
    assert_ok(pf_config_for_panel(&config, pf_panel_find("g156han02")));
    assert_ok(pf_edp_get_budget(&config, &budget));
    assert_true(budget.needed_kbps == 2538000 && budget.available_kbps == 4320000 &&
                budget.mvid == 17112 && budget.nvid == 32768);
    assert_true(budget.valid_numerator == 188 && budget.valid_denominator == 5);
    config.edp_flags = PF_EDP_SYNCHRONOUS;
    assert_ok(pf_edp_get_budget(&config, &budget));
    assert_true(budget.mvid == 47 && budget.nvid == 90);

    config.edp_lanes = 1;
    assert_int_equal(pf_edp_get_budget(&config, &budget), PF_ERROR_EDP_BANDWIDTH);
    config.edp_lanes = config.edp_rate_mbps = 0;
    assert_ok(pf_edp_choose_link(&config));
    assert_true(config.edp_lanes == 2 && config.edp_rate_mbps == PF_EDP_RBR);
    config.timing.hfront = config.timing.hback = 0;
    config.timing.hsync = 4;
    assert_int_equal(pf_config_check(&config), PF_ERROR_EDP_BLANKING);
    config.timing = (pf_timing){141000, 4, 4, 4, 8, 4, 1, 1, 1, 0};
    assert_int_equal(pf_config_check(&config), PF_ERROR_EDP_MSA);
    config.timing.pixel_clock_khz = 1;
    assert_int_equal(pf_config_check(&config), PF_ERROR_EDP_SLOW_CLOCK);
}

static void mvid_and_nvid_have_24_bits(void **state) {
    (void)state;
    /* At 18 bpp, four lanes carry a pixel clock above the symbol clock, so Mvid is above Nvid. */
    pf_config config = small_edp(4);
    config.timing.pixel_clock_khz = 405000; /* 1.5 x HBR's */
    pf_edp_budget budget = {.size = sizeof budget};

    config.edp_nvid = 0xAAAAAA;
    assert_ok(pf_edp_get_budget(&config, &budget));
    assert_int_equal(budget.mvid, 0xFFFFFF);

    config.edp_nvid++;
    assert_int_equal(pf_config_check(&config), PF_ERROR_ARGUMENT);

    config = small_edp(4);
    config.edp_nvid = 0xFFFFFF;
    assert_ok(pf_config_check(&config));
    config.edp_nvid++;
    assert_int_equal(pf_config_check(&config), PF_ERROR_ARGUMENT);
}

/* The bytes that pf_pack_end adds after a frame and then `idle_symbols` of idle. With no vertical
 * front porch, the frame's last pixels are still in the skewed lanes. */
static size_t ending_size(uint32_t lanes, size_t idle_symbols) {
    pf_config config = small_edp(lanes);
    config.edp_stage = PF_EDP_STAGE_10B;
    config.timing.vfront = 0;
    const struct packer made = make_packer(&config);
    const size_t capacity = (size_t)made.sizes.frame_bytes;
    uint8_t *pixels = noise_picture(&config, 1);
    void *out = allocate(capacity);

    size_t written = 0;
    assert_ok(pf_pack_frame(made.packer, pixels, row_size(&config), out, capacity, NULL));
    assert_ok(pf_pack_edp_pattern(made.packer, PF_EDP_IDLE, idle_symbols, &out, capacity, NULL));
    assert_ok(pf_pack_end(made.packer, &out, capacity, &written));

    free(out);
    free(pixels);
    free(made.workspace);
    return written;
}

static void idle_after_a_frame_leaves_nothing_to_flush(void **state) {
    (void)state;
    for (uint32_t lanes = 1; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        const uint32_t longest_skew = 2 * (lanes - 1);
        assert_int_equal(ending_size(lanes, 0), PF_EDP_LINE_SIZE(lanes, longest_skew));
        assert_int_equal(ending_size(lanes, PF_EDP_IDLE_PERIOD), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(five_pixels_at_18_bpp),
        cmocka_unit_test(three_pixels_at_30_bpp),
        cmocka_unit_test(stuffing_of_0_to_3_symbols),
        cmocka_unit_test(a_whole_number_of_units_on_a_nearly_full_link_ends_unstuffed),
        cmocka_unit_test(a_thousand_frames_do_not_drift),
        cmocka_unit_test(the_key_and_some_codes),
        cmocka_unit_test(training_and_idle),
        cmocka_unit_test(the_budget_and_the_smallest_link),
        cmocka_unit_test(mvid_and_nvid_have_24_bits),
        cmocka_unit_test(idle_after_a_frame_leaves_nothing_to_flush),
    };
    return RUN_TESTS(tests);
}
