/* What base.h and the sending side's headers promise of a bad argument. */
#include "support/streams.h"

#define NO_SUCH_VALUE 99

static uint8_t pixels[12 * 96 * 3];
static uint8_t out[1 << 17];
static void *const outs[] = {out, out};
static const ptrdiff_t stride = sizeof pixels / 12;

static void configurations(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    pf_sizes sizes = {.size = sizeof sizes};
    pf_edp_budget budget = {.size = sizeof budget};
    pf_packer *packer = NULL;

    assert_bad_argument(pf_config_init(NULL));
    assert_bad_argument(pf_config_for_panel(NULL, pf_panel_at(0)));
    assert_bad_argument(pf_config_for_panel(&config, NULL));
    assert_bad_argument(pf_config_check(NULL));
    assert_bad_argument(pf_timing_check(NULL));
    assert_bad_argument(pf_lvds_even_timing(NULL));
    assert_bad_argument(pf_get_sizes(NULL, &sizes));
    assert_bad_argument(pf_get_sizes(&config, NULL));
    assert_bad_argument(pf_edp_get_budget(NULL, &budget));
    assert_bad_argument(pf_edp_get_budget(&config, NULL));
    assert_bad_argument(pf_edp_choose_link(NULL));
    assert_bad_argument(pf_packer_init(NULL, &config, out, sizeof out));
    assert_bad_argument(pf_packer_init(&packer, NULL, out, sizeof out));
    assert_bad_argument(pf_packer_init(&packer, &config, NULL, sizeof out));
    assert_int_equal(pf_config_init_sized(&config, sizeof config / 2), PF_ERROR_STRUCT_SIZE);
    assert_null(packer);
    assert_null(pf_config_dither_table(NULL));

    assert_int_equal(pf_edp_get_budget(&config, &budget), PF_ERROR_LINK);
    assert_int_equal(pf_edp_choose_link(&config), PF_ERROR_LINK);
}

static void packing_without_a_packer_or_a_buffer(void **state) {
    (void)state;
    assert_bad_argument(pf_pack_frame(NULL, pixels, stride, out, sizeof out, NULL));
    assert_bad_argument(pf_pack_line(NULL, pixels, out, sizeof out, NULL));
    assert_bad_argument(pf_pack_lvds_strip(NULL, 0, 0, 1, pixels, stride, outs, sizeof out, NULL));
    assert_bad_argument(pf_pack_edp_pattern(NULL, PF_EDP_IDLE, 1, outs, sizeof out, NULL));
    assert_bad_argument(pf_pack_end(NULL, outs, sizeof out, NULL));

    pf_config config = small_lvds(PF_LINK_LVDS_DUAL);
    config.layout = PF_LAYOUT_PER_LINK;
    const struct packer made = make_packer(&config);
    void *const one_missing[] = {out, NULL};
    assert_bad_argument(pf_pack_line_split(made.packer, pixels, NULL, sizeof out, NULL));
    assert_bad_argument(pf_pack_line_split(made.packer, pixels, one_missing, sizeof out, NULL));
    assert_int_equal(pf_pack_frame(made.packer, pixels, stride, out, sizeof out, NULL),
                     PF_ERROR_LAYOUT);
    assert_int_equal(pf_pack_edp_pattern(made.packer, PF_EDP_IDLE, 1, outs, sizeof out, NULL),
                     PF_ERROR_LINK);

    assert_int_equal(pf_packer_line(made.packer), 0);
    free(made.workspace);
}

static void one_byte_too_little_room(void **state) {
    (void)state;
    const pf_config lvds = small_lvds(PF_LINK_LVDS);
    const struct packer strips = make_packer(&lvds);
    const size_t two_lines = 2 * PF_LVDS_LINE_SIZE(3, 160);
    assert_int_equal(
        pf_pack_lvds_strip(strips.packer, 0, 0, 2, pixels, stride, outs, two_lines - 1, NULL),
        PF_ERROR_CAPACITY);
    assert_ok(pf_pack_lvds_strip(strips.packer, 0, 0, 2, pixels, stride, outs, two_lines, NULL));
    free(strips.workspace);

    /* With no vertical front porch, the end of two skewed lanes is two symbol times. */
    pf_config edp = small_edp(2);
    edp.edp_stage = PF_EDP_STAGE_10B;
    edp.timing.vfront = 0;
    const struct packer made = make_packer(&edp);
    const size_t two_times = PF_EDP_LINE_SIZE(2, 2);
    assert_int_equal(pf_pack_edp_pattern(made.packer, PF_EDP_TPS1, 2, outs, two_times - 1, NULL),
                     PF_ERROR_CAPACITY);
    assert_ok(pf_pack_edp_pattern(made.packer, PF_EDP_TPS1, 2, outs, two_times, NULL));

    assert_ok(pf_pack_frame(made.packer, pixels, stride, out, sizeof out, NULL));
    assert_int_equal(pf_pack_end(made.packer, outs, two_times - 1, NULL), PF_ERROR_CAPACITY);
    assert_ok(pf_pack_end(made.packer, outs, two_times, NULL));
    free(made.workspace);
}

static void an_even_timing_must_still_fit(void **state) {
    (void)state;
    pf_timing timing = small_lvds(PF_LINK_LVDS_DUAL).timing;
    timing.hfront += PF_MAX_TOTAL - pf_timing_htotal(&timing); /* odd, and no room to grow */
    const pf_timing before = timing;

    assert_int_equal(pf_lvds_even_timing(&timing), PF_ERROR_TIMING_RANGE);
    assert_memory_equal(&timing, &before, sizeof before);
}

static void patterns_out_of_turn(void **state) {
    (void)state;
    const pf_config config = small_edp(1);
    const struct packer in_frame = make_packer(&config);
    assert_bad_argument(pf_pack_edp_pattern(in_frame.packer, (pf_edp_pattern)NO_SUCH_VALUE, 1, outs,
                                            sizeof out, NULL));
    assert_ok(pf_pack_line(in_frame.packer, NULL, out, sizeof out, NULL));
    assert_int_equal(pf_pack_edp_pattern(in_frame.packer, PF_EDP_IDLE, 1, outs, sizeof out, NULL),
                     PF_ERROR_ORDER);
    free(in_frame.workspace);

    const struct packer ended = make_packer(&config);
    assert_ok(pf_pack_end(ended.packer, outs, sizeof out, NULL));
    assert_int_equal(pf_pack_edp_pattern(ended.packer, PF_EDP_IDLE, 1, outs, sizeof out, NULL),
                     PF_ERROR_ORDER);
    free(ended.workspace);
}

static void the_dither_alone(void **state) {
    (void)state;
    const pf_dither_table *table = pf_dither_mode_table(PF_DITHER_FINE);
    const pf_rect rect = {0, 0, 1, 1};
    pf_ditherer ditherer = {0};

    assert_bad_argument(pf_dither_table_check(NULL));
    assert_bad_argument(pf_ditherer_init(NULL, table, PF_BYTES_RGB, PF_ISA_AUTO));
    assert_bad_argument(pf_ditherer_init(&ditherer, NULL, PF_BYTES_RGB, PF_ISA_AUTO));
    assert_bad_argument(
        pf_ditherer_init(&ditherer, table, (pf_pixel_format)NO_SUCH_VALUE, PF_ISA_AUTO));
    assert_bad_argument(pf_ditherer_init(&ditherer, table, PF_BYTES_RGB, (pf_isa)NO_SUCH_VALUE));
    assert_bad_argument(
        pf_dither(&ditherer, rect, 0, pixels, stride, out, stride)); /* not set up */

    assert_ok(pf_ditherer_init(&ditherer, table, PF_BYTES_RGB, PF_ISA_AUTO));
    assert_bad_argument(pf_dither(NULL, rect, 0, pixels, stride, out, stride));
    assert_bad_argument(pf_dither(&ditherer, rect, 0, pixels, stride, NULL, stride));
}

static void the_scrambler_and_encoder_alone(void **state) {
    (void)state;
    uint16_t symbol = 0;
    pf_edp_scrambler scrambler = {0};
    assert_bad_argument(pf_edp_scrambler_init(NULL, PF_EDP_SEED, PF_ISA_AUTO));
    assert_bad_argument(pf_edp_scrambler_init(&scrambler, 0, PF_ISA_AUTO));
    assert_bad_argument(pf_edp_scrambler_init(&scrambler, PF_EDP_SEED, (pf_isa)NO_SUCH_VALUE));
    assert_bad_argument(pf_edp_scramble(&scrambler, &symbol, &symbol, 1)); /* not set up */

    assert_ok(pf_edp_scrambler_init(&scrambler, PF_EDP_SEED, PF_ISA_AUTO));
    assert_bad_argument(pf_edp_scramble(NULL, &symbol, &symbol, 1));
    assert_bad_argument(pf_edp_scramble(&scrambler, NULL, &symbol, 1));
    assert_bad_argument(pf_edp_scramble(&scrambler, &symbol, NULL, 1));

    pf_edp_encoder encoder = {0};
    assert_bad_argument(pf_edp_encoder_init(NULL, false, PF_ISA_AUTO));
    assert_bad_argument(pf_edp_encoder_init(&encoder, false, (pf_isa)NO_SUCH_VALUE));
    assert_bad_argument(pf_edp_encode(&encoder, &symbol, &symbol, 1)); /* not set up */

    assert_ok(pf_edp_encoder_init(&encoder, false, PF_ISA_AUTO));
    assert_bad_argument(pf_edp_encode(NULL, &symbol, &symbol, 1));
    assert_bad_argument(pf_edp_encode(&encoder, NULL, &symbol, 1));
    assert_bad_argument(pf_edp_encode(&encoder, &symbol, NULL, 1));
    assert_int_equal(symbol, 0);
}

static void one_lvds_pixel(void **state) {
    (void)state;
    assert_bad_argument(pf_lvds_encode_pixel((pf_lvds_mapping)NO_SUCH_VALUE, pixels, 0, out));
    assert_bad_argument(pf_lvds_encode_pixel(PF_LVDS_JEIDA_18, NULL, 0, out));
    assert_bad_argument(pf_lvds_encode_pixel(PF_LVDS_JEIDA_18, pixels, 0, NULL));
    assert_bad_argument(pf_lvds_encode_pixel(PF_LVDS_JEIDA_18, pixels, 2 * PF_LVDS_DE, out));
}

static void every_list_has_an_end(void **state) {
    (void)state;
    assert_null(pf_rule_name((pf_rule)NO_SUCH_VALUE));
    assert_null(pf_power_step_name((pf_power_step)NO_SUCH_VALUE));
    assert_null(pf_dither_mode_table((pf_dither_mode)NO_SUCH_VALUE));
    assert_int_equal(pf_edp_link_rate(NO_SUCH_VALUE), 0);
    assert_int_equal(pf_lvds_mapping_lanes((pf_lvds_mapping)NO_SUCH_VALUE), 0);
    assert_int_equal(pf_pixel_size((pf_pixel_format)NO_SUCH_VALUE), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(configurations),
        cmocka_unit_test(packing_without_a_packer_or_a_buffer),
        cmocka_unit_test(one_byte_too_little_room),
        cmocka_unit_test(an_even_timing_must_still_fit),
        cmocka_unit_test(patterns_out_of_turn),
        cmocka_unit_test(the_dither_alone),
        cmocka_unit_test(the_scrambler_and_encoder_alone),
        cmocka_unit_test(one_lvds_pixel),
        cmocka_unit_test(every_list_has_an_end),
    };
    return RUN_TESTS(tests);
}
