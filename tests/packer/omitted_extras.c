/* A library with both links and none of their optional parts says so, and packs what is left. */
#include "support/testing.h"

#include <packframe/packframe.h>

static pf_config config_of(const char *panel) {
    pf_config config;
    assert_ok(pf_config_for_panel(&config, pf_panel_find(panel)));
    assert_ok(pf_config_check(&config));
    return config;
}

#define ASSERT_NOT_BUILT(panel, member, value)                                                     \
    do {                                                                                           \
        pf_config changed = config_of(panel);                                                      \
        changed.member = (value);                                                                  \
        assert_int_equal(pf_config_check(&changed), PF_ERROR_NOT_BUILT);                           \
    } while (0)

static void a_configuration_that_needs_a_part_is_refused(void **state) {
    (void)state;
    static const pf_lut lut;
    ASSERT_NOT_BUILT("b116xw03", lut, &lut);
    ASSERT_NOT_BUILT("b116xw03", pixel_format, PF_RGB565_LE);
    ASSERT_NOT_BUILT("g156han02", edp_bpc, 10);

    ASSERT_NOT_BUILT("b116xw03", word_bits, 32);
    ASSERT_NOT_BUILT("b116xw03", word_flags, PF_WORDS_CLOCK_LANE);

    ASSERT_NOT_BUILT("g156han02", edp_inverted, 1);
    ASSERT_NOT_BUILT("g156han02", edp_lane_order, PF_EDP_LANE_ORDER(1, 0, 0, 0));
}

static void so_is_a_call_on_a_running_packer(void **state) {
    (void)state;
    static uint8_t workspace[PF_EDP_WORKSPACE_SIZE(1, 6000)];
    const pf_config config = config_of("b140xtt01");
    pf_packer *packer = NULL;
    assert_ok(pf_packer_init(&packer, &config, workspace, sizeof workspace));

    static const pf_lut lut;
    assert_int_equal(pf_packer_set_lut(packer, &lut), PF_ERROR_NOT_BUILT);

    uint8_t words[2];
    void *const outs[] = {words};
    static const pf_edp_pattern omitted[] = {PF_EDP_TPS3, PF_EDP_TPS4, PF_EDP_PRBS7, PF_EDP_80_BIT};
    for (size_t i = 0; i < COUNT(omitted); i++) {
        assert_int_equal(pf_pack_edp_pattern(packer, omitted[i], 1, outs, sizeof words, NULL),
                         PF_ERROR_NOT_BUILT);
    }
    assert_ok(pf_pack_edp_pattern(packer, PF_EDP_TPS1, 1, outs, sizeof words, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_configuration_that_needs_a_part_is_refused),
        cmocka_unit_test(so_is_a_call_on_a_running_packer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
