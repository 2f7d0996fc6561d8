/* A library built without eDP and without one dither mode says so, and does the rest. */
#include "support/testing.h"

#include <packframe/packframe.h>

static void an_omitted_link_is_refused(void **state) {
    (void)state;
    const pf_decoder_setup setup = {.size = sizeof setup};
    pf_config config;
    size_t size = 0;

    assert_ok(pf_config_for_panel(&config, pf_panel_find("b140xtt01")));
    assert_int_equal(pf_config_check(&config), PF_ERROR_NOT_BUILT);
    assert_int_equal(pf_decoder_workspace_size(&config, &setup, &size), PF_ERROR_NOT_BUILT);

    assert_ok(pf_config_for_panel(&config, pf_panel_find("b116xw03")));
    assert_ok(pf_config_check(&config));
    assert_ok(pf_decoder_workspace_size(&config, &setup, &size));
}

static void an_omitted_dither_mode_is_refused(void **state) {
    (void)state;
    pf_config config;
    assert_ok(pf_config_for_panel(&config, pf_panel_find("b116xw03")));
    config.dither = PF_DITHER_FRC;

    assert_int_equal(pf_config_check(&config), PF_ERROR_NOT_BUILT);
    assert_null(pf_dither_mode_table(PF_DITHER_FRC));
    assert_string_equal(pf_dither_mode_name(PF_DITHER_FRC), "frc");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_omitted_link_is_refused),
        cmocka_unit_test(an_omitted_dither_mode_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
