/* Configurations that name something that does not exist, and what a refusal leaves alone. */
#include "support/streams.h"

static void expect_no_budget(const pf_config *config, pf_status expected) {
    pf_edp_budget budget;
    memset(&budget, 0x5A, sizeof budget);
    budget.size = sizeof budget;
    const pf_edp_budget before = budget;

    assert_int_equal(pf_edp_get_budget(config, &budget), expected);
    assert_memory_equal(&budget, &before, sizeof budget);
}

static void a_link_that_does_not_exist_gets_no_budget(void **state) {
    (void)state;
    pf_config config = small_edp(3);
    expect_no_budget(&config, PF_ERROR_EDP_LANES);

    config = small_edp(2);
    config.edp_rate_mbps = 2701;
    expect_no_budget(&config, PF_ERROR_EDP_RATE);

    config = small_edp(2);
    config.edp_bpc = 7;
    expect_no_budget(&config, PF_ERROR_DEPTH);

    config = small_edp(2);
    config.edp_tu = 65;
    expect_no_budget(&config, PF_ERROR_EDP_TU);

    config = small_edp(2);
    config.edp_flags = 0x80;
    expect_no_budget(&config, PF_ERROR_ARGUMENT);
}

/* 50 MHz over 270 MHz is 0.185, which times 2 rounds to 0 and times 3 to 1. */
static void an_nvid_that_makes_mvid_zero_is_refused(void **state) {
    (void)state;
    pf_config config = small_edp(2);
    config.edp_nvid = 2;
    assert_bad_argument(pf_config_check(&config));
    expect_no_budget(&config, PF_ERROR_ARGUMENT);

    config.edp_nvid = 3;
    pf_edp_budget budget = {.size = sizeof budget};
    assert_ok(pf_edp_get_budget(&config, &budget));
    assert_int_equal(budget.mvid, 1);
}

static pf_status decoder_status(const pf_config *config) {
    const pf_decoder_setup setup = {.size = sizeof setup};
    size_t size = 0;
    return pf_decoder_workspace_size(config, &setup, &size);
}

static void the_decoder_takes_only_lvds_options_that_exist(void **state) {
    (void)state;
    for (uint32_t bit = 0; bit < 32; bit++) {
        pf_config config = small_lvds(PF_LINK_LVDS_DUAL);
        config.lvds_flags = 1U << bit;
        assert_int_equal(decoder_status(&config), bit < 5 ? PF_OK : PF_ERROR_ARGUMENT);

        const bool is_pair = bit < 16 && bit % 8 <= PF_LVDS_CLOCK_LANE;
        config.lvds_flags = 0;
        config.lvds_inverted = 1U << bit;
        assert_int_equal(decoder_status(&config), is_pair ? PF_OK : PF_ERROR_ARGUMENT);
    }
}

static void the_decoder_takes_only_edp_options_that_exist(void **state) {
    (void)state;
    pf_config config = small_edp(2);
    for (uint32_t bit = 0; bit < 32; bit++) {
        config.edp_flags = 1U << bit;
        assert_int_equal(decoder_status(&config), bit < 3 ? PF_OK : PF_ERROR_ARGUMENT);
    }

    config.edp_flags = 0;
    config.edp_stage = PF_EDP_STAGE_FRAMED + 1;
    assert_bad_argument(decoder_status(&config));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_link_that_does_not_exist_gets_no_budget),
        cmocka_unit_test(an_nvid_that_makes_mvid_zero_is_refused),
        cmocka_unit_test(the_decoder_takes_only_lvds_options_that_exist),
        cmocka_unit_test(the_decoder_takes_only_edp_options_that_exist),
    };
    return RUN_TESTS(tests);
}
