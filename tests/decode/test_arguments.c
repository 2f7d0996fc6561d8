/* What decode.h promises of a bad argument. */
#include "support/decoding.h"

static const pf_decoder_setup plain_setup = {.size = sizeof plain_setup};

/* Both calls that take them must give `status`, and write nothing. */
static void expect_refused(const pf_config *config, const pf_decoder_setup *setup,
                           pf_status status) {
    uint8_t workspace[1];
    size_t size = 0;
    pf_decoder *decoder = NULL;
    assert_int_equal(pf_decoder_workspace_size(config, setup, &size), status);
    assert_int_equal(pf_decoder_init(&decoder, config, setup, workspace, sizeof workspace), status);
    assert_int_equal(size, 0);
    assert_null(decoder);
}

#define EXPECT_CONFIG_REFUSED(base, member, value, status)                                         \
    do {                                                                                           \
        pf_config changed = base;                                                                  \
        changed.member = value;                                                                    \
        expect_refused(&changed, &plain_setup, status);                                            \
    } while (0)

static void a_bad_config_names_its_cause(void **state) {
    (void)state;
    const pf_config lvds = small_lvds(PF_LINK_LVDS);
    expect_refused(NULL, &plain_setup, PF_ERROR_ARGUMENT);
    EXPECT_CONFIG_REFUSED(lvds, size, 0, PF_ERROR_STRUCT_SIZE);
    EXPECT_CONFIG_REFUSED(lvds, link, 99, PF_ERROR_ARGUMENT);
    EXPECT_CONFIG_REFUSED(lvds, lvds_mapping, 99, PF_ERROR_ARGUMENT);
    EXPECT_CONFIG_REFUSED(lvds, timing.hactive, PF_MAX_ACTIVE + 1, PF_ERROR_TIMING_RANGE);

    const pf_config edp = small_edp(2);
    EXPECT_CONFIG_REFUSED(edp, edp_lanes, 3, PF_ERROR_EDP_LANES);
    EXPECT_CONFIG_REFUSED(edp, edp_bpc, 7, PF_ERROR_DEPTH);
    EXPECT_CONFIG_REFUSED(edp, edp_rate_mbps, 100000, PF_ERROR_ARGUMENT);
}

static void a_bad_setup_is_refused(void **state) {
    (void)state;
    const pf_config lvds = small_lvds(PF_LINK_LVDS);
    const pf_config edp = small_edp(2);
    const uint32_t size = sizeof plain_setup;

    expect_refused(&lvds, NULL, PF_ERROR_ARGUMENT);
    expect_refused(&lvds, &(pf_decoder_setup){.size = 0}, PF_ERROR_STRUCT_SIZE);
    expect_refused(&lvds, &(pf_decoder_setup){.size = size, .flags = 1U << 31}, PF_ERROR_ARGUMENT);
    expect_refused(&lvds, &(pf_decoder_setup){.size = size, .lvds_lanes = 2}, PF_ERROR_ARGUMENT);
    expect_refused(
        &edp, &(pf_decoder_setup){.size = size, .edp_line_symbols = PF_EDP_MAX_LINE_SYMBOLS + 1},
        PF_ERROR_ARGUMENT);
}

static void a_decoder_survives_refused_calls_and_needs_no_callbacks(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    const struct stream stream = pack_noise(&config, 2);
    pf_stream_facts facts = {.size = sizeof facts};
    pf_decoder *decoder = NULL;

    size_t size = 0;
    assert_bad_argument(pf_decoder_workspace_size(&config, &plain_setup, NULL));
    assert_ok(pf_decoder_workspace_size(&config, &plain_setup, &size));
    void *workspace = allocate(size);

    assert_bad_argument(pf_decoder_init(NULL, &config, &plain_setup, workspace, size));
    assert_bad_argument(pf_decoder_init(&decoder, &config, &plain_setup, NULL, size));
    assert_int_equal(pf_decoder_init(&decoder, &config, &plain_setup, workspace, size - 1),
                     PF_ERROR_WORKSPACE);
    assert_ok(pf_decoder_init(&decoder, &config, &plain_setup, workspace, size));

    assert_bad_argument(pf_decode(NULL, stream.bytes, stream.size));
    assert_bad_argument(pf_decode(decoder, NULL, stream.size));
    assert_bad_argument(pf_decode_end(NULL));
    assert_bad_argument(pf_decoder_get_facts(NULL, &facts));
    assert_bad_argument(pf_decoder_get_facts(decoder, NULL));
    assert_int_equal(pf_decoder_get_facts(decoder, &(pf_stream_facts){0}), PF_ERROR_STRUCT_SIZE);

    assert_ok(pf_decode(decoder, stream.bytes, stream.size));
    assert_ok(pf_decode_end(decoder));
    assert_int_equal(pf_decode_end(decoder), PF_ERROR_ORDER);

    pf_timing expected = config.timing;
    expected.pixel_clock_khz = 0; /* which no stream tells */
    assert_ok(pf_decoder_get_facts(decoder, &facts));
    assert_memory_equal(&facts.timing, &expected, sizeof expected);
    free(workspace);
    free(stream.bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_config_names_its_cause),
        cmocka_unit_test(a_bad_setup_is_refused),
        cmocka_unit_test(a_decoder_survives_refused_calls_and_needs_no_callbacks),
    };
    return RUN_TESTS(tests);
}
