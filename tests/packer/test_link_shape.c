#include "support/streams.h"

#define LVDS_FLAGS (PF_SHAPE_CLOCK_LANE | PF_SHAPE_MSB_FIRST)

static void expect_shape(const pf_config *config, pf_link_shape expected) {
    const pf_link_shape shape = pf_link_shape_of(config);
    expected.size = sizeof expected;
    assert_memory_equal(&shape, &expected, sizeof shape);
    assert_int_equal(pf_config_link_bits(config), expected.colour_bits);
}

static void lvds_follows_its_mapping(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    expect_shape(&config, (pf_link_shape){0, LVDS_FLAGS, 1, 3, 7, 1, 6});

    config.lvds_mapping = PF_LVDS_JEIDA_24;
    expect_shape(&config, (pf_link_shape){0, LVDS_FLAGS, 1, 4, 7, 1, 8});

    config.link = PF_LINK_LVDS_DUAL;
    config.lvds_mapping = PF_LVDS_VESA_24;
    expect_shape(&config, (pf_link_shape){0, LVDS_FLAGS, 2, 4, 7, 1, 8});
}

static void edp_follows_its_lanes_stage_and_depth(void **state) {
    (void)state;
    pf_config config = small_edp(4);
    expect_shape(&config, (pf_link_shape){0, PF_SHAPE_K_FLAG, 1, 4, 9, 2, 6});

    config.edp_stage = PF_EDP_STAGE_10B;
    config.edp_lanes = 2;
    config.edp_bpc = 8;
    expect_shape(&config, (pf_link_shape){0, 0, 1, 2, 10, 2, 8});
}

static void what_a_config_does_not_say_is_zero(void **state) {
    (void)state;
    pf_config config = {.size = sizeof config, .link = PF_LINK_EDP};
    expect_shape(&config, (pf_link_shape){0, 0, 1, 0, 10, 2, 0});

    config.link = PF_LINK_LVDS;
    config.lvds_mapping = 3;
    expect_shape(&config, (pf_link_shape){0, LVDS_FLAGS, 1, 0, 7, 1, 0});

    config.link = PF_LINK_EDP + 1;
    expect_shape(&config, (pf_link_shape){0});
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    pf_config config = small_edp(1);
    pf_link_shape shape = {.size = sizeof shape};
    assert_bad_argument(pf_get_link_shape(NULL, &shape));
    assert_bad_argument(pf_get_link_shape(&config, NULL));
    assert_int_equal(pf_get_link_shape(&config, &(pf_link_shape){0}), PF_ERROR_STRUCT_SIZE);

    config.size = 0;
    assert_int_equal(pf_get_link_shape(&config, &shape), PF_ERROR_STRUCT_SIZE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lvds_follows_its_mapping),
        cmocka_unit_test(edp_follows_its_lanes_stage_and_depth),
        cmocka_unit_test(what_a_config_does_not_say_is_zero),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return RUN_TESTS(tests);
}
