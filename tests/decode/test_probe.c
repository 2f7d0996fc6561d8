#include "support/streams.h"

static pf_probe *make_probe(const pf_config *config) {
    static uint8_t workspace[1 + PF_PROBE_WORKSPACE_SIZE];
    pf_probe *probe = NULL;
    assert_ok(pf_probe_init(&probe, config, workspace + 1, PF_PROBE_WORKSPACE_SIZE));
    return probe;
}

static pf_probe_reading read_clock(pf_probe *probe, const void *words) {
    pf_probe_reading reading = {.size = sizeof reading};
    assert_ok(pf_probe_clock(probe, words, &reading));
    return reading;
}

static pf_probe_reading read_symbol(pf_probe *probe, uint32_t symbol) {
    const uint8_t word[2] = {(uint8_t)symbol, (uint8_t)(symbol >> 8)};
    return read_clock(probe, word);
}

static void assert_pixel(const uint32_t rgb[3], uint32_t red, uint32_t green, uint32_t blue) {
    assert_int_equal(rgb[0], red);
    assert_int_equal(rgb[1], green);
    assert_int_equal(rgb[2], blue);
}

/* On lanes 0 to 2 these words are DE, HS and the six-bit values 2A, 13 and 26. Lane 3 has the pairs
 * 1, 2 and 3. */
static void lvds_words_read_by_the_slot_table(void **state) {
    (void)state;
    const uint8_t words[4] = {0x6A, 0x49, 0x59, 0x39};
    pf_config config = small_lvds(PF_LINK_LVDS);
    const pf_probe_reading reading = read_clock(make_probe(&config), words);
    assert_int_equal(reading.channels, 1);
    assert_int_equal(reading.signals, PF_PROBE_DE | PF_PROBE_HS);
    assert_pixel(reading.rgb[0], 0x2A, 0x13, 0x26);

    config.lvds_mapping = PF_LVDS_VESA_24;
    assert_pixel(read_clock(make_probe(&config), words).rgb[0], 0x6A, 0x93, 0xE6);

    config.lvds_mapping = PF_LVDS_JEIDA_24;
    assert_pixel(read_clock(make_probe(&config), words).rgb[0], 0xA9, 0x4E, 0x9B);
}

/* The same words mirrored, and on link 1 with lane 0 inverted too. */
static void lvds_wiring_is_undone(void **state) {
    (void)state;
    const uint8_t words[6] = {0x2B, 0x49, 0x4D, 0x54, 0x49, 0x4D};
    pf_config config = small_lvds(PF_LINK_LVDS_DUAL);
    config.lvds_flags = PF_LVDS_MIRROR;
    config.lvds_inverted = PF_LVDS_LANE_BIT(1, 0);

    const pf_probe_reading reading = read_clock(make_probe(&config), words);
    assert_int_equal(reading.channels, 2);
    assert_int_equal(reading.signals, PF_PROBE_DE | PF_PROBE_HS);
    assert_pixel(reading.rgb[0], 0x2A, 0x13, 0x26);
    assert_pixel(reading.rgb[1], 0x2A, 0x13, 0x26);
}

static void edp_pixels_come_together_around_stuffing(void **state) {
    (void)state;
    const pf_config config = small_edp(1);
    pf_probe *probe = make_probe(&config);

    assert_int_equal(read_symbol(probe, PF_EDP_SR).signals, PF_PROBE_HS);
    assert_int_equal(read_symbol(probe, 0x01).signals, PF_PROBE_VS);
    assert_int_equal(read_symbol(probe, PF_EDP_BE).signals, PF_PROBE_VS);
    assert_int_equal(read_symbol(probe, 0xFC).signals, PF_PROBE_VS | PF_PROBE_DE);

    const uint32_t middle[] = {0x0A, PF_EDP_FS, 0x77, PF_EDP_FE};
    for (size_t i = 0; i < COUNT(middle); i++) {
        assert_pixel(read_symbol(probe, middle[i]).rgb[0], 0, 0, 0);
    }
    assert_pixel(read_symbol(probe, 0x95).rgb[0], 0x3F, 0x00, 0x2A);
    assert_pixel(read_symbol(probe, 0x06).rgb[0], 0x3F, 0x00, 0x2A);
    assert_pixel(read_symbol(probe, 0x00).rgb[0], 0x15, 0x01, 0x20);

    assert_int_equal(read_symbol(probe, PF_EDP_BS).signals, PF_PROBE_VS | PF_PROBE_HS);
    assert_int_equal(read_symbol(probe, 0x00).signals, 0);
}

static void edp_is_plain_until_sr_and_then_meets_the_seeds_key(void **state) {
    (void)state;
    static const uint8_t keys[2][4] = {{0xFF, 0x17, 0xC0, 0x14}, {0xFF, 0x97, 0xC0, 0x88}};
    for (uint32_t assr = 0; assr < 2; assr++) {
        pf_config config = small_edp(1);
        config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
        config.edp_flags = assr ? PF_EDP_ASSR : 0;
        pf_probe *probe = make_probe(&config);

        assert_int_equal(read_symbol(probe, PF_EDP_BS).signals, 0);
        assert_int_equal(read_symbol(probe, 0xCB).symbols[0], 0xCB);
        assert_int_equal(read_symbol(probe, PF_EDP_SR).symbols[0], PF_EDP_SR);
        for (size_t i = 0; i < COUNT(keys[assr]); i++) {
            assert_int_equal(read_symbol(probe, 0).symbols[0], keys[assr][i]);
        }
    }
}

static void each_lanes_codes_read_as_the_framed_symbols(void **state) {
    (void)state;
    pf_config config = small_edp(4);
    const struct stream framed = pack_noise(&config, 1);
    config.edp_stage = PF_EDP_STAGE_10B;
    const struct stream coded = pack_noise(&config, 1);

    pf_probe *probe = make_probe(&config);
    for (size_t time = 0; time < symbol_times(&coded); time++) {
        const pf_probe_reading reading = read_clock(probe, coded.bytes + 8 * time);
        assert_int_equal(reading.channels, 4);
        for (size_t lane = 0; lane < 4 && 2 * lane <= time; lane++) {
            assert_int_equal(reading.symbols[lane], symbol_at(&framed, time - 2 * lane, lane));
        }
    }
    free(framed.bytes);
    free(coded.bytes);
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    uint8_t workspace[PF_PROBE_WORKSPACE_SIZE] = {0};
    pf_config config = small_edp(1);
    pf_probe *probe = NULL;
    assert_bad_argument(pf_probe_init(NULL, &config, workspace, sizeof workspace));
    assert_bad_argument(pf_probe_init(&probe, NULL, workspace, sizeof workspace));
    assert_bad_argument(pf_probe_init(&probe, &config, NULL, sizeof workspace));
    assert_int_equal(pf_probe_init(&probe, &config, workspace, sizeof workspace - 1),
                     PF_ERROR_WORKSPACE);

    pf_probe_reading reading = {0};
    assert_bad_argument(pf_probe_clock(make_probe(&config), NULL, &reading));
    assert_int_equal(pf_probe_clock(make_probe(&config), workspace, &reading),
                     PF_ERROR_STRUCT_SIZE);

    config.edp_bpc = 0;
    assert_int_equal(pf_probe_init(&probe, &config, workspace, sizeof workspace), PF_ERROR_DEPTH);
    config.edp_lanes = 3;
    assert_int_equal(pf_probe_init(&probe, &config, workspace, sizeof workspace),
                     PF_ERROR_EDP_LANES);
    assert_null(probe);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lvds_words_read_by_the_slot_table),
        cmocka_unit_test(lvds_wiring_is_undone),
        cmocka_unit_test(edp_pixels_come_together_around_stuffing),
        cmocka_unit_test(edp_is_plain_until_sr_and_then_meets_the_seeds_key),
        cmocka_unit_test(each_lanes_codes_read_as_the_framed_symbols),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return RUN_TESTS(tests);
}
