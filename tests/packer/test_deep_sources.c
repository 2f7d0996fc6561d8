/* RGB565, 10-bit and 16-bit sources and LUTs, through the dither stage and through whole links. */
#include "support/streams.h"

/* One pixel's codes. */
static void expect_codes(pf_dither_mode mode, pf_pixel_format format, const uint8_t *pixel,
                         uint32_t bits, const uint32_t expected[3]) {
    pf_ditherer ditherer;
    assert_ok(pf_ditherer_init_deep(&ditherer, pf_dither_mode_table(mode), format, NULL, bits,
                                    PF_ISA_AUTO));

    uint8_t codes[4];
    assert_ok(pf_dither(&ditherer, (pf_rect){0, 0, 1, 1}, 0, pixel, 0, codes, 0));
    for (size_t channel = 0; channel < 3; channel++) {
        assert_int_equal(deep_code_at(codes, bits, channel), expected[channel]);
    }
}

static void each_format_has_its_channels_where_drm_puts_them(void **state) {
    (void)state;
    /* 10011 010110 00101, and each repeated: 1001110011, 0101100101, 0010100101. */
    const uint8_t rgb565[] = {0xC5, 0x9A};
    expect_codes(PF_DITHER_TRUNCATE, PF_DRM_RGB565, rgb565, 10, (uint32_t[]){0x273, 0x165, 0x0A5});

    /* 11, then 0x2AB, 0x013 and 0x3C4. */
    const uint8_t xrgb2101010[] = {0xC4, 0x4F, 0xB0, 0xEA};
    expect_codes(PF_DITHER_FINE, PF_DRM_XRGB2101010, xrgb2101010, 10,
                 (uint32_t[]){0x2AB, 0x013, 0x3C4});
    expect_codes(PF_DITHER_TRUNCATE, PF_DRM_XRGB2101010, xrgb2101010, 8,
                 (uint32_t[]){0xAA, 0x04, 0xF1});

    const uint8_t rgb48[] = {0x34, 0x12, 0xFF, 0x80, 0x00, 0xFF};
    expect_codes(PF_DITHER_TRUNCATE, PF_RGB48_LE, rgb48, 6, (uint32_t[]){0x04, 0x20, 0x3F});

    const uint8_t bgrx[] = {0x01, 0x80, 0xFF, 0x55};
    expect_codes(PF_DITHER_TRUNCATE, PF_BYTES_BGRX, bgrx, 10, (uint32_t[]){0x3FF, 0x202, 0x004});
}

static void a_channel_of_the_links_depth_is_still(void **state) {
    (void)state;
    for (pf_dither_mode mode = PF_DITHER_FINE; pf_dither_mode_name(mode) != NULL; mode++) {
        pf_ditherer ditherer;
        assert_ok(pf_ditherer_init_deep(&ditherer, pf_dither_mode_table(mode), PF_RGB565_LE, NULL,
                                        6, PF_ISA_AUTO));

        uint8_t greens[2 * 64] = {0};
        for (size_t green = 0; green < 64; green++) {
            greens[2 * green] = (uint8_t)(green << 5);
            greens[2 * green + 1] = (uint8_t)(green >> 3);
        }

        /* Each value meets every place of a tile. */
        for (uint32_t place = 0; place < 32 * 32; place++) {
            uint8_t codes[3 * 64];
            assert_ok(pf_dither(&ditherer, (pf_rect){place % 32, place / 32, 64, 1}, place, greens,
                                0, codes, 0));
            for (size_t green = 0; green < 64; green++) {
                assert_int_equal(codes[3 * green + 1], green);
            }
        }
    }
}

/* Wide enough for more than one span on any CPU, and no multiple of a vector or of four lanes. */
static pf_config wide(pf_config config) {
    config.timing.hactive = 4122;
    config.timing.vactive = 3;
    config.timing.pixel_clock_khz = 40000;
    return config;
}

static void expect_same_stream(const pf_config *a, const uint8_t *a_pixels, const pf_config *b,
                               const uint8_t *b_pixels) {
    const struct stream first = pack_frames(a, a_pixels, 3);
    const struct stream second = pack_frames(b, b_pixels, 3);
    assert_int_equal(first.size, second.size);
    assert_memory_equal(first.bytes, second.bytes, first.size);
    free(first.bytes);
    free(second.bytes);
}

/* The level 257 v is the value v, whether it comes from a 16-bit source or out of a LUT. */
static void expect_bits_of_bytes(pf_config config) {
    uint8_t *bytes = noise_picture(&config, 2);
    const size_t count = (size_t)row_size(&config) * config.timing.vactive;
    uint8_t *words = allocate(2 * count);
    for (size_t i = 0; i < 2 * count; i++) {
        words[i] = bytes[i / 2];
    }

    pf_config deep = config;
    deep.pixel_format = PF_RGB48_LE;
    expect_same_stream(&config, bytes, &deep, words);

    static pf_lut identity;
    for (size_t i = 0; i < (size_t)3 * 256; i++) {
        identity.levels[i / 256][i % 256] = (uint16_t)(i % 256 * 257);
    }
    config.pixel_format = PF_BYTES_BGR;
    deep = config;
    deep.lut = &identity;
    expect_same_stream(&config, bytes, &deep, bytes);

    free(words);
    free(bytes);
}

static void eight_bit_content_keeps_its_bits_on_the_deep_path(void **state) {
    (void)state;
    pf_config lvds = wide(small_lvds(PF_LINK_LVDS_DUAL));
    lvds.lvds_flags = PF_LVDS_SWAP_RED_BLUE | PF_LVDS_SWAP_LINKS;
    pf_config edp = wide(small_edp(4));

    for (pf_dither_mode mode = PF_DITHER_FINE; pf_dither_mode_name(mode) != NULL; mode++) {
        lvds.dither = edp.dither = mode;
        expect_bits_of_bytes(lvds);
        expect_bits_of_bytes(edp);
    }

    /* At 8 bits `frc` has two bits more to show, which for 257 v are the top two again. */
    lvds.lvds_mapping = PF_LVDS_VESA_24;
    edp.edp_bpc = 8;
    static const pf_dither_mode exact_at_8_bits[] = {PF_DITHER_FINE, PF_DITHER_HIFRC,
                                                     PF_DITHER_SPATIAL, PF_DITHER_TRUNCATE};
    for (size_t i = 0; i < COUNT(exact_at_8_bits); i++) {
        lvds.dither = edp.dither = exact_at_8_bits[i];
        expect_bits_of_bytes(lvds);
        expect_bits_of_bytes(edp);
    }
}

static void a_lut_gives_what_its_levels_would(void **state) {
    (void)state;
    static pf_lut lut;
    uint64_t seed = 3;
    random_fill(&seed, (uint8_t *)&lut, sizeof lut);

    for (uint32_t bits = 6; bits <= 10; bits += 2) {
        pf_config mapped = wide(small_edp(2));
        mapped.edp_bpc = bits;
        mapped.pixel_format = PF_BYTES_BGRX;
        pf_config direct = mapped;
        mapped.lut = &lut;
        direct.pixel_format = PF_RGB48_LE;

        uint8_t *bytes = noise_picture(&mapped, 4);
        uint8_t *words = noise_picture(&direct, 5);
        for (size_t i = 0; i < (size_t)3 * mapped.timing.hactive * mapped.timing.vactive; i++) {
            const size_t channel = i % 3;
            const uint16_t level = lut.levels[channel][bytes[i / 3 * 4 + 2 - channel]];
            words[2 * i] = (uint8_t)level;
            words[2 * i + 1] = (uint8_t)(level >> 8);
        }

        expect_same_stream(&mapped, bytes, &direct, words);
        free(words);
        free(bytes);
    }
}

static void impossible_combinations_are_refused(void **state) {
    (void)state;
    static const pf_lut lut;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.lut = &lut;
    config.source_bits = 6;
    assert_int_equal(pf_config_check(&config), PF_ERROR_DEPTH);

    config.source_bits = 8;
    pf_ditherer ditherer;
    const pf_dither_table *table = pf_dither_mode_table(PF_DITHER_FINE);
    for (pf_pixel_format format = PF_RGB565_LE; format <= PF_RGB48_LE; format++) {
        config.pixel_format = format;
        assert_int_equal(pf_config_check(&config), PF_ERROR_DEPTH);
        assert_int_equal(pf_ditherer_init_deep(&ditherer, table, format, &lut, 6, PF_ISA_AUTO),
                         PF_ERROR_DEPTH);
        assert_bad_argument(pf_ditherer_init(&ditherer, table, format, PF_ISA_AUTO));
    }
    assert_int_equal(pf_ditherer_init_deep(&ditherer, table, PF_RGB48_LE, NULL, 12, PF_ISA_AUTO),
                     PF_ERROR_DEPTH);

    /* Ten-bit codes take four bytes per pixel, though these pixels take three. */
    uint8_t pixels[2 * 3] = {0};
    uint8_t codes[2 * 4];
    assert_ok(pf_ditherer_init_deep(&ditherer, table, PF_BYTES_RGB, NULL, 10, PF_ISA_AUTO));
    assert_int_equal(pf_dither(&ditherer, (pf_rect){0, 0, 1, 2}, 0, pixels, 3, codes, 3),
                     PF_ERROR_STRIDE);
    assert_ok(pf_dither(&ditherer, (pf_rect){0, 0, 1, 2}, 0, pixels, 3, codes, 4));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_has_its_channels_where_drm_puts_them),
        cmocka_unit_test(a_channel_of_the_links_depth_is_still),
        cmocka_unit_test(eight_bit_content_keeps_its_bits_on_the_deep_path),
        cmocka_unit_test(a_lut_gives_what_its_levels_would),
        cmocka_unit_test(impossible_combinations_are_refused),
    };
    return RUN_TESTS(tests);
}
