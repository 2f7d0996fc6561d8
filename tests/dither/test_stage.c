#include "support/streams.h"

static int by_the_formula(uint32_t fraction_bits, int v, int t) {
    const int code = fraction_bits == 2   ? (v + t) >> 2
                     : fraction_bits == 3 ? ((1008 * v + 255) / 510 + t) >> 3
                                          : (253 * v + 4 * t) >> 10;
    return code < 63 ? code : 63;
}

static void check_every_value(pf_isa isa, uint32_t fraction_bits, uint8_t threshold) {
    const pf_dither_table table = {sizeof table, 1, 1, 1, 1, fraction_bits, &threshold};
    pf_ditherer ditherer;
    assert_ok(pf_ditherer_init(&ditherer, &table, PF_BYTES_RGB, isa));
    uint8_t row[3 * 256];
    for (size_t i = 0; i < sizeof row; i++) {
        row[i] = (uint8_t)(i / 3);
    }
    assert_ok(pf_dither(&ditherer, (pf_rect){0, 0, 256, 1}, 0, row, 0, row, 0));
    for (int i = 0; i < (int)sizeof row; i++) {
        assert_int_equal(row[i], by_the_formula(fraction_bits, i / 3, threshold));
    }
}

static void every_value_and_threshold_follows_the_formula(void **state) {
    (void)state;
    static const uint32_t depths[] = {2, 3, 8};
    for (pf_isa isa = PF_ISA_SCALAR; pf_isa_name(isa) != NULL; isa++) {
        for (size_t i = 0; pf_isa_available(isa) && i < COUNT(depths); i++) {
            for (unsigned threshold = 0; threshold < 1U << depths[i]; threshold++) {
                check_every_value(isa, depths[i], (uint8_t)threshold);
            }
        }
    }
}

static void a_code_depends_only_on_channel_place_and_frame(void **state) {
    (void)state;
    enum {
        WIDTH = 150,
        HEIGHT = 5
    };
    uint64_t seed = 7;
    static uint8_t thresholds[5][3][4][32];
    static uint8_t pixels[HEIGHT * WIDTH * 4];
    static uint8_t codes[HEIGHT * WIDTH * 4];
    random_fill(&seed, thresholds, sizeof thresholds);
    random_fill(&seed, pixels, sizeof pixels);
    const pf_dither_table table = {sizeof table, 32, 4, 5, 3, 8, &thresholds[0][0][0][0]};
    const pf_rect rect = {1003, 70, WIDTH, HEIGHT};
    for (pf_pixel_format format = PF_BYTES_RGB; format <= PF_BYTES_BGRX; format++) {
        const size_t size = pf_pixel_size(format);
        const ptrdiff_t stride = (ptrdiff_t)(size * WIDTH);
        pf_ditherer ditherer;
        assert_ok(pf_ditherer_init(&ditherer, &table, format, PF_ISA_AUTO));
        assert_ok(pf_dither(&ditherer, rect, UINT32_MAX - 1, pixels + (HEIGHT - 1) * stride,
                            -stride, codes, stride));
        for (size_t i = 0; i < size * WIDTH * HEIGHT; i++) {
            const size_t byte = i % size;
            const size_t x = i / size % WIDTH;
            const size_t y = i / size / WIDTH;
            const size_t channel =
                format == PF_DRM_RGB888 || format == PF_DRM_XRGB8888 ? 2 - byte : byte;
            const int value = pixels[((HEIGHT - 1 - y) * WIDTH + x) * size + byte];
            assert_int_equal(codes[i],
                             byte == 3 ? 0
                                       : by_the_formula(8, value,
                                                        thresholds[(UINT32_MAX - 1) % 5][channel]
                                                                  [(70 + y) % 4][(1003 + x) % 32]));
        }
    }
}

static void bad_tables_and_strides_are_refused(void **state) {
    (void)state;
    static const uint8_t thresholds[4] = {0, 1, 2, 4};
    const uint32_t size = sizeof(pf_dither_table);
    const pf_dither_table bad[] = {
        {size, 3, 1, 1, 1, 3, thresholds}, {size, 1, 0, 1, 1, 3, thresholds},
        {size, 1, 1, 0, 1, 3, thresholds}, {size, 1, 1, 65, 1, 3, thresholds},
        {size, 1, 1, 1, 2, 3, thresholds}, {size, 1, 1, 1, 1, 4, thresholds},
        {size, 2, 2, 1, 1, 2, thresholds}, {size, 1, 1, 1, 1, 3, NULL},
    };
    for (size_t i = 0; i < COUNT(bad); i++) {
        assert_int_equal(pf_dither_table_check(&bad[i]), PF_ERROR_DITHER_TABLE);
    }
    assert_int_equal(pf_dither_table_check(&(pf_dither_table){0, 1, 1, 1, 1, 3, thresholds}),
                     PF_ERROR_STRUCT_SIZE);
    pf_ditherer ditherer;
    uint8_t pixels[12] = {0};

    assert_ok(pf_ditherer_init(&ditherer, pf_dither_mode_table(PF_DITHER_FRC), PF_BYTES_RGB,
                               PF_ISA_AUTO));
    assert_int_equal(pf_dither(&ditherer, (pf_rect){0, 0, 2, 2}, 0, pixels, 5, pixels, 6),
                     PF_ERROR_STRIDE);
    assert_int_equal(pf_dither(&ditherer, (pf_rect){0, 0, 2, 2}, 0, pixels, 6, pixels, PTRDIFF_MIN),
                     PF_ERROR_STRIDE);
    assert_int_equal(pf_dither(&ditherer, (pf_rect){0, 0, 2, 2}, 0, NULL, 6, pixels, 6),
                     PF_ERROR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_value_and_threshold_follows_the_formula),
        cmocka_unit_test(a_code_depends_only_on_channel_place_and_frame),
        cmocka_unit_test(bad_tables_and_strides_are_refused),
    };
    return RUN_TESTS(tests);
}
