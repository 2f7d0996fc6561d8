#include "support/streams.h"

static pf_config one_of_each_link(size_t index) {
    pf_config config = index < 2 ? small_lvds((pf_link)index) : small_edp(1U << (index - 2));
    config.timing.pixel_clock_khz = 50021;
    config.edp_stage = PF_EDP_STAGE_10B;
    config.first_frame = UINT32_MAX;
    return config;
}

enum {
    LINKS = 5
};

static void lines_into_lane_buffers_equal_interleaved_frames(void **state) {
    (void)state;
    for (size_t i = 0; i < (size_t)2 * LINKS; i++) {
        pf_config config = one_of_each_link(i / 2);
        uint8_t *pixels = noise_picture(&config, i);
        const struct stream frames = pack_frames(&config, pixels, 3);
        config.layout = i % 2 != 0 ? PF_LAYOUT_PER_LANE : PF_LAYOUT_INTERLEAVED;
        const struct packer made = make_packer(&config);
        static uint8_t lines[PF_MAX_BUFFERS][8192];
        void *outs[PF_MAX_BUFFERS] = {lines[0], lines[1], lines[2], lines[3], lines[4], lines[5]};
        const size_t piece = made.sizes.word_bytes * made.sizes.lanes / made.sizes.buffers;
        size_t at = 0;
        while (pf_packer_frame(made.packer) != 2) {
            const int32_t y = pf_packer_row(made.packer);
            size_t written = 0;
            assert_ok(pf_pack_line_split(made.packer, y < 0 ? NULL : pixels + y * row_size(&config),
                                         outs, made.sizes.line_bytes, &written));
            for (size_t n = 0; n < written / piece * made.sizes.buffers; n++, at += piece) {
                assert_memory_equal(lines[n % made.sizes.buffers] + n / made.sizes.buffers * piece,
                                    frames.bytes + at, piece);
            }
        }
        assert_int_equal(at, frames.size);
        free(made.workspace);
        free(frames.bytes);
        free(pixels);
    }
}

/* The same picture in another format, bottom-up, at an odd address. */
static void check_format(pf_config config, const uint8_t *rgb, const struct stream *expected) {
    const size_t size = pf_pixel_size(config.pixel_format);
    const bool blue_first =
        config.pixel_format == PF_DRM_RGB888 || config.pixel_format == PF_DRM_XRGB8888;
    const size_t stride = (size_t)row_size(&config) + 5;
    uint8_t *memory = allocate(12 * stride + 1);
    memset(memory, 0xEE, 12 * stride + 1);
    for (size_t i = 0; i < (size_t)12 * 96 * 3; i++) {
        memory[1 + (11 - i / 288) * stride + i / 3 % 96 * size + (blue_first ? 2 - i % 3 : i % 3)] =
            rgb[i];
    }
    const struct packer made = make_packer(&config);
    uint8_t *out = allocate(expected->size);
    assert_ok(pf_pack_frame(made.packer, memory + 1 + 11 * stride, -(ptrdiff_t)stride, out,
                            expected->size, NULL));
    assert_memory_equal(out, expected->bytes, expected->size);
    free(out);
    free(made.workspace);
    free(memory);
}

static void every_source_format_gives_the_same_stream(void **state) {
    (void)state;
    for (size_t i = 0; i < LINKS; i++) {
        pf_config config = one_of_each_link(i);
        uint8_t *rgb = noise_picture(&config, i);
        uint8_t *codes = dithered_picture(&config, rgb, config.first_frame);
        const struct stream expected = pack_frames(&config, rgb, 1);
        for (uint32_t variant = 0; variant < 8; variant++) {
            config.pixel_format = variant % 4;
            config.source_bits = variant < 4 ? 8 : 6;
            check_format(config, variant < 4 ? rgb : codes, &expected);
        }
        free(expected.bytes);
        free(codes);
        free(rgb);
    }
}

#define ASSERT_REFUSED(base, member, value, status)                                                \
    do {                                                                                           \
        pf_config changed = base;                                                                  \
        changed.member = value;                                                                    \
        assert_int_equal(pf_config_check(&changed), status);                                       \
    } while (0)

static void a_bad_config_names_its_cause(void **state) {
    (void)state;
    const pf_config dual = small_lvds(PF_LINK_LVDS_DUAL);
    ASSERT_REFUSED(dual, size, 8, PF_ERROR_STRUCT_SIZE);
    ASSERT_REFUSED(dual, link, 3, PF_ERROR_ARGUMENT);
    ASSERT_REFUSED(dual, layout, 3, PF_ERROR_ARGUMENT);
    ASSERT_REFUSED(dual, isa, 99, PF_ERROR_ARGUMENT);
    ASSERT_REFUSED(dual, isa, pf_isa_available(PF_ISA_NEON) ? PF_ISA_AVX2 : PF_ISA_NEON,
                   PF_ERROR_ISA);
    ASSERT_REFUSED(dual, pixel_format, PF_RGB48_LE + 1, PF_ERROR_ARGUMENT);
    ASSERT_REFUSED(dual, dither, 256, PF_ERROR_ARGUMENT);
    ASSERT_REFUSED(dual, source_bits, 7, PF_ERROR_DEPTH);
    ASSERT_REFUSED(dual, lvds_mapping, 3, PF_ERROR_ARGUMENT);
    ASSERT_REFUSED(dual, lvds_inverted, PF_LVDS_LANE_BIT(1, 3), PF_ERROR_LINK);
    ASSERT_REFUSED(dual, timing.vsync, 0, PF_ERROR_TIMING_ZERO);
    ASSERT_REFUSED(dual, timing.hback, UINT32_MAX - 1, PF_ERROR_TIMING_RANGE);
    ASSERT_REFUSED(dual, timing.hactive, 16386, PF_ERROR_TIMING_RANGE);
    ASSERT_REFUSED(dual, timing.hactive, 95, PF_ERROR_LVDS_ODD_WIDTH);
    ASSERT_REFUSED(dual, timing.hfront, 7, PF_ERROR_LVDS_ODD_TIMING);
    ASSERT_REFUSED(dual, dither, 99, PF_ERROR_ARGUMENT);
    ASSERT_REFUSED(dual, lvds_flags, 1U << 31, PF_ERROR_ARGUMENT);

    ASSERT_REFUSED(dual, timing.flags, 1U << 31, PF_ERROR_ARGUMENT);
    ASSERT_REFUSED(dual, timing.pixel_clock_khz, 0, PF_ERROR_TIMING_ZERO);
    ASSERT_REFUSED(dual, timing.hactive, 0, PF_ERROR_TIMING_ZERO);
    ASSERT_REFUSED(dual, timing.vactive, 0, PF_ERROR_TIMING_ZERO);
    ASSERT_REFUSED(dual, timing.pixel_clock_khz, PF_MAX_PIXEL_CLOCK_KHZ + 1, PF_ERROR_TIMING_RANGE);
    ASSERT_REFUSED(dual, timing.vactive, PF_MAX_ACTIVE + 1, PF_ERROR_TIMING_RANGE);
    ASSERT_REFUSED(dual, timing.vsync, PF_MAX_SYNC + 1, PF_ERROR_TIMING_RANGE);
    ASSERT_REFUSED(dual, timing.vfront, UINT32_MAX, PF_ERROR_TIMING_RANGE);
    ASSERT_REFUSED(dual, timing.vfront, PF_MAX_TOTAL - 16, PF_ERROR_TIMING_RANGE); /* 17 others */

    pf_config wide = dual;
    wide.lvds_mapping = PF_LVDS_VESA_24;
    ASSERT_REFUSED(wide, source_bits, 6, PF_ERROR_DEPTH);

    const pf_config edp = small_edp(1);
    ASSERT_REFUSED(edp, edp_lanes, 3, PF_ERROR_EDP_LANES);
    ASSERT_REFUSED(edp, edp_rate_mbps, 10000, PF_ERROR_EDP_RATE);
    ASSERT_REFUSED(edp, edp_bpc, 12, PF_ERROR_DEPTH);
    ASSERT_REFUSED(edp, edp_tu, 31, PF_ERROR_EDP_TU);
    ASSERT_REFUSED(edp, edp_tu, 65, PF_ERROR_EDP_TU);
    ASSERT_REFUSED(edp, edp_stage, 3, PF_ERROR_ARGUMENT);
    ASSERT_REFUSED(edp, edp_flags, 1U << 31, PF_ERROR_ARGUMENT);

    for (pf_status status = PF_OK; status <= PF_ERROR_EDID_NO_TIMING; status++) {
        assert_string_not_equal(pf_status_text(status), pf_status_text((pf_status)99));
    }
}

static void a_refused_call_writes_nothing_and_stays_put(void **state) {
    (void)state;
    pf_config config = small_edp(2);
    const struct packer made = make_packer(&config);
    pf_packer *packer = made.packer;
    static uint8_t pixels[12 * 288];
    static uint8_t out[1 << 17];
    void *outs[] = {out};
    size_t written = 1;
    assert_int_equal(pf_packer_init(&packer, &config, out, made.sizes.workspace_bytes - 1),
                     PF_ERROR_WORKSPACE);
    assert_int_equal(
        pf_pack_frame(packer, pixels, 288, out, (size_t)made.sizes.frame_bytes - 1, &written),
        PF_ERROR_CAPACITY);
    assert_int_equal(pf_pack_frame(packer, pixels, 287, out, sizeof out, NULL), PF_ERROR_STRIDE);
    assert_int_equal(pf_pack_frame(packer, NULL, 288, out, sizeof out, NULL), PF_ERROR_ARGUMENT);
    assert_int_equal(pf_pack_edp_pattern(packer, PF_EDP_IDLE, SIZE_MAX, outs, SIZE_MAX, NULL),
                     PF_ERROR_CAPACITY);
    assert_int_equal(pf_pack_lvds_strip(packer, 0, 0, 1, pixels, 288, outs, sizeof out, NULL),
                     PF_ERROR_LINK);
    assert_true(written == 0 && out[0] == 0 && pf_packer_line(packer) == 0);

    assert_ok(pf_pack_edp_pattern(packer, PF_EDP_TPS2, 3, outs, sizeof out, NULL));
    assert_int_equal(pf_pack_line(packer, NULL, out, sizeof out, NULL), PF_ERROR_ORDER);
    assert_int_equal(pf_pack_edp_pattern(packer, PF_EDP_IDLE, 1, outs, sizeof out, NULL),
                     PF_ERROR_ORDER);
    assert_ok(pf_pack_edp_pattern(packer, PF_EDP_TPS2, 7, outs, sizeof out, NULL));
    while (pf_packer_row(packer) < 0) {
        assert_ok(pf_pack_line(packer, NULL, out, sizeof out, NULL));
    }
    assert_int_equal(pf_pack_line(packer, NULL, out, sizeof out, NULL), PF_ERROR_ARGUMENT);
    assert_int_equal(pf_pack_frame(packer, pixels, 288, out, sizeof out, NULL), PF_ERROR_ORDER);
    assert_int_equal(pf_pack_end(packer, outs, sizeof out, NULL), PF_ERROR_ORDER);
    while (pf_packer_line(packer) != 0) {
        assert_ok(pf_pack_line(packer, pixels, out, sizeof out, NULL));
    }
    assert_ok(pf_pack_edp_pattern(packer, PF_EDP_TPS1, 1, outs, sizeof out, NULL));
    assert_ok(pf_pack_end(packer, outs, sizeof out, NULL));
    assert_int_equal(pf_pack_line(packer, NULL, out, sizeof out, NULL), PF_ERROR_ORDER);

    config.layout = PF_LAYOUT_PER_LANE;
    assert_ok(pf_packer_init(&packer, &config, made.workspace, made.sizes.workspace_bytes));
    assert_int_equal(pf_pack_line(packer, NULL, out, sizeof out, NULL), PF_ERROR_LAYOUT);
    free(made.workspace);
}

static void the_compile_time_bounds_hold(void **state) {
    (void)state;
    uint64_t seed = 9;
    for (int checked = 0; checked < 2000;) {
        pf_config config = small_edp(1U << random_below(&seed, 3));
        config.timing.hactive = 1 + random_below(&seed, 1U << random_below(&seed, 15));
        config.timing.hback = random_below(&seed, 64);
        config.timing.pixel_clock_khz = 1000 + random_below(&seed, 500000);
        pf_sizes sizes = {.size = sizeof sizes};
        if (pf_get_sizes(&config, &sizes) == PF_OK) {
            const size_t symbols = PF_EDP_LINE_SYMBOLS(pf_timing_htotal(&config.timing),
                                                       config.timing.pixel_clock_khz, PF_EDP_HBR);
            assert_true(sizes.line_bytes <= PF_EDP_LINE_SIZE(config.edp_lanes, symbols));
            assert_true(sizes.workspace_bytes <= PF_EDP_WORKSPACE_SIZE(config.edp_lanes, symbols));
            checked++;
        }
    }
    pf_config largest = small_lvds(PF_LINK_LVDS_DUAL);
    largest.lvds_mapping = PF_LVDS_VESA_24;
    largest.timing = (pf_timing){PF_MAX_PIXEL_CLOCK_KHZ, 16384, 49146, 2, 2, 16384, 49149, 1, 1, 0};
    pf_sizes sizes = {.size = sizeof sizes};
    assert_ok(pf_get_sizes(&largest, &sizes));
    assert_true(sizes.frame_bytes == 4ULL * 65534 * 65535 &&
                sizes.workspace_bytes <= PF_LVDS_WORKSPACE_SIZE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_into_lane_buffers_equal_interleaved_frames),
        cmocka_unit_test(every_source_format_gives_the_same_stream),
        cmocka_unit_test(a_bad_config_names_its_cause),
        cmocka_unit_test(a_refused_call_writes_nothing_and_stays_put),
        cmocka_unit_test(the_compile_time_bounds_hold),
    };
    return RUN_TESTS(tests);
}
