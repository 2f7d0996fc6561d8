/* The shifter, and what both halves refuse. */
#include "align/slipping.h"

static void expect_shift(const pf_config *config, const pf_alignment *alignment, const void *words,
                         size_t size, const void *expected, size_t expected_size) {
    pf_shifter shifter;
    assert_ok(pf_shifter_init(&shifter, config, NULL, alignment));

    uint8_t out[32];
    size_t written = 0;
    assert_ok(pf_shift_words(&shifter, words, size, out, expected_size, &written));
    assert_int_equal(written, expected_size);
    assert_memory_equal(out, expected, expected_size);
}

static void words_are_cut_as_worked_out(void **state) {
    (void)state;

    /* 1100011 captured 2 bits early, in place, and 1 bit late. */
    const pf_config lvds = small_lvds(PF_LINK_LVDS);
    const uint8_t clocks[] = {0x78, 0x01, 0x47, 0x78, 0x02, 0x47, 0x78, 0x03, 0x47};
    pf_alignment alignment = {.size = sizeof alignment, .slips = {-2, 0, 1}};
    expect_shift(&lvds, &alignment, clocks, sizeof clocks, (uint8_t[]){0x63, 0x02, 0x63}, 3);

    /* K28.5, 17C, four bits into a word: an eDP word's lowest bit comes first. */
    pf_config edp = small_edp(1);
    edp.edp_stage = PF_EDP_STAGE_10B;
    alignment.slips[0] = -4;
    expect_shift(&edp, &alignment, (uint8_t[]){0xC0, 0x03, 0x05, 0x00}, 4, (uint8_t[]){0x7C, 0x01},
                 2);
}

static void undefined_words_spread_only_where_they_are_cut(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    const pf_alignment alignment = {.size = sizeof alignment, .slips = {-1, 0, 0}};
    const uint8_t words[] = {1, 1, 1, 0x80, 0x85, 1, 1, 1, 1, 1, 1, 1};
    const uint8_t expected[] = {0xFF, 1, 1, 0xFF, 0x85, 1, 2, 1, 1};
    expect_shift(&config, &alignment, words, sizeof words, expected, sizeof expected);
}

static struct stream shift_in_pieces(const pf_config *config, const pf_alignment *alignment,
                                     const struct stream *captured, uint64_t *seed) {
    pf_shifter shifter;
    assert_ok(pf_shifter_init(&shifter, config, NULL, alignment));

    struct stream shifted = {.bytes = allocate(captured->size)};
    for (size_t fed = 0; fed < captured->size;) {
        const size_t wanted = random_below(seed, 30);
        const size_t size = wanted < captured->size - fed ? wanted : captured->size - fed;
        size_t written = 0;
        assert_ok(pf_shift_words(&shifter, captured->bytes + fed, size,
                                 shifted.bytes + shifted.size, size + PF_ALIGN_MAX_CLOCK_SIZE,
                                 &written));
        fed += size;
        shifted.size += written;
    }
    return shifted;
}

static pf_config draw_config(uint64_t *seed) {
    const uint32_t link = random_below(seed, 3);
    pf_config config =
        link == PF_LINK_EDP ? small_edp(1U << random_below(seed, 3)) : small_lvds(link);
    config.lvds_mapping = random_below(seed, 3);
    config.edp_stage = PF_EDP_STAGE_10B;
    return config;
}

static void any_slips_are_undone_in_any_pieces(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int trial = 0; trial < 300; trial++) {
        const pf_config config = draw_config(&seed);
        const struct stream whole = pack_noise(&config, 1);
        const struct stream sent = part_of(&config, &whole, 1000, 300);
        pf_alignment alignment = {.size = sizeof alignment};
        draw_slips(&seed, alignment.slips, trial % (int32_t)pf_link_shape_of(&config).word_bits);

        bool any_late = false;
        bool any_early = false;
        for (size_t column = 0; column < columns_of(&config); column++) {
            any_late |= alignment.slips[column] > 0;
            any_early |= alignment.slips[column] < 0;
        }

        const struct stream captured = slip_stream(&config, &sent, alignment.slips);
        const struct stream shifted = shift_in_pieces(&config, &alignment, &captured, &seed);
        const struct stream expected =
            part_of(&config, &sent, 1U + any_late, 298U - any_late - any_early);
        assert_int_equal(shifted.size, expected.size);
        assert_memory_equal(shifted.bytes, expected.bytes, expected.size);

        free(shifted.bytes);
        free(captured.bytes);
        free(whole.bytes);
    }
}

static void a_refused_piece_can_be_given_again(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    const pf_alignment alignment = {.size = sizeof alignment};
    pf_shifter shifter;
    assert_ok(pf_shifter_init(&shifter, &config, NULL, &alignment));

    const uint8_t words[] = {1, 2, 3, 4, 5, 6};
    uint8_t out[6] = {0};
    size_t written = 99;
    assert_ok(pf_shift_words(&shifter, words, 2, out, 0, &written));
    assert_int_equal(written, 0);
    assert_int_equal(pf_shift_words(&shifter, words + 2, 4, out, 5, &written), PF_ERROR_CAPACITY);
    assert_int_equal(out[0], 0);

    assert_ok(pf_shift_words(&shifter, words + 2, 4, out, 6, &written));
    assert_memory_equal(out, words, sizeof words);
}

static void expect_both_to_refuse(const pf_config *config, const pf_align_setup *setup,
                                  pf_status status) {
    static uint8_t workspace[PF_FINDER_WORKSPACE_SIZE];
    pf_finder *finder = NULL;
    assert_int_equal(pf_finder_init(&finder, config, setup, workspace, sizeof workspace), status);

    const pf_alignment alignment = {.size = sizeof alignment};
    pf_shifter shifter;
    assert_int_equal(pf_shifter_init(&shifter, config, setup, &alignment), status);
}

static void bad_streams_are_refused(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    const uint32_t size = sizeof(pf_align_setup);
    expect_both_to_refuse(NULL, NULL, PF_ERROR_ARGUMENT);
    expect_both_to_refuse(&config, &(pf_align_setup){0}, PF_ERROR_STRUCT_SIZE);
    expect_both_to_refuse(&config, &(pf_align_setup){size, 5, 0, {0}}, PF_ERROR_ARGUMENT);
    expect_both_to_refuse(&config, &(pf_align_setup){size, 3, 2, {0}}, PF_ERROR_ARGUMENT);
    expect_both_to_refuse(&config, &(pf_align_setup){size, 3, 1, {7}}, PF_ERROR_ARGUMENT);
    config.lvds_mapping = 99;
    expect_both_to_refuse(&config, NULL, PF_ERROR_ARGUMENT);
    config.link = 99;
    expect_both_to_refuse(&config, NULL, PF_ERROR_ARGUMENT);

    config = small_edp(2);
    expect_both_to_refuse(&config, NULL, PF_ERROR_LINK);
    config.edp_lanes = 3;
    expect_both_to_refuse(&config, NULL, PF_ERROR_EDP_LANES);
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    static uint8_t workspace[PF_FINDER_WORKSPACE_SIZE];
    pf_finder *finder = NULL;
    assert_bad_argument(pf_finder_init(NULL, &config, NULL, workspace, sizeof workspace));
    assert_bad_argument(pf_finder_init(&finder, &config, NULL, NULL, sizeof workspace));
    assert_int_equal(pf_finder_init(&finder, &config, NULL, workspace, sizeof workspace - 1),
                     PF_ERROR_WORKSPACE);

    assert_ok(pf_finder_init(&finder, &config, NULL, workspace, sizeof workspace));
    pf_alignment alignment = {0};
    assert_bad_argument(pf_find_boundaries(finder, NULL, 1));
    assert_bad_argument(pf_finder_get_alignment(NULL, &alignment));
    assert_int_equal(pf_finder_get_alignment(finder, &alignment), PF_ERROR_STRUCT_SIZE);

    pf_shifter shifter;
    assert_int_equal(pf_shifter_init(&shifter, &config, NULL, &alignment), PF_ERROR_STRUCT_SIZE);
    alignment = (pf_alignment){.size = sizeof alignment, .slips = {0, 0, -7}};
    assert_bad_argument(pf_shifter_init(&shifter, &config, NULL, &alignment));
    assert_bad_argument(pf_shifter_init(NULL, &config, NULL, &alignment));

    size_t written = 0;
    assert_bad_argument(pf_shift_words(NULL, workspace, 0, workspace, 0, &written));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_are_cut_as_worked_out),
        cmocka_unit_test(undefined_words_spread_only_where_they_are_cut),
        cmocka_unit_test(any_slips_are_undone_in_any_pieces),
        cmocka_unit_test(a_refused_piece_can_be_given_again),
        cmocka_unit_test(bad_streams_are_refused),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return RUN_TESTS(tests);
}
