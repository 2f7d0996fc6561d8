/* Lanes in another order, and inverted lanes: in the packer, the decoder, the probe and the finder.
 */
#include "support/decoding.h"
#include "support/patterns.h"

/* Not its own inverse, so it shows which way an order reads. */
static const uint32_t rotation[] = {1, 2, 3, 0};
#define ROTATION PF_EDP_LANE_ORDER(1, 2, 3, 0)
#define INVERTED 0x9U /* connector lanes 0 and 3 */

static pf_config wired(pf_config config) {
    config.edp_lane_order = ROTATION;
    config.edp_inverted = config.edp_stage == PF_EDP_STAGE_10B ? INVERTED : 0;
    return config;
}

static void expect_rewired(const pf_config *board, const uint32_t order[]) {
    const struct part parts[] = {
        {PF_EDP_80_BIT, 8}, {PF_EDP_TPS4, 252},  {VIDEO, 2},        {PF_EDP_TPS2, 20},
        {VIDEO, 1},         {PF_EDP_PRBS7, 127}, {PF_EDP_IDLE, 50}, {0}};
    const struct part coded_parts[] = {{PF_EDP_TPS3, 34}, {VIDEO, 1}, {0}};
    const struct part *sent = board->edp_stage == PF_EDP_STAGE_10B ? parts : coded_parts;

    pf_config plain = *board;
    plain.layout = PF_LAYOUT_INTERLEAVED;
    plain.edp_inverted = 0;
    plain.edp_lane_order = 0;
    const struct stream expected = pack_parts(&plain, sent, 0);
    const struct stream stream = pack_parts(board, sent, 5);

    assert_int_equal(stream.size, expected.size);
    for (size_t column = 0; column < stream.lanes; column++) {
        const uint32_t flip = (board->edp_inverted >> column & 1) != 0 ? 0x3FF : 0;
        for (size_t time = 0; time < symbol_times(&stream); time++) {
            assert_int_equal(symbol_at(&stream, time, column),
                             symbol_at(&expected, time, order[column]) ^ flip);
        }
    }
    free(expected.bytes);
    free(stream.bytes);
}

static void a_column_is_the_lane_that_the_order_names(void **state) {
    (void)state;
    for (uint32_t i = 0; i < 9; i++) {
        pf_config config = tiny_edp(4, 0);
        config.layout = i % 3;
        config.edp_stage = i / 3;
        config = wired(config);
        expect_rewired(&config, rotation);
    }

    for (uint32_t layout = 0; layout <= PF_LAYOUT_PER_LANE; layout++) {
        pf_config config = tiny_edp(2, 0);
        config.layout = layout;
        config.edp_lane_order = PF_EDP_LANE_ORDER(1, 0, 0, 0);
        config.edp_inverted = 2;
        expect_rewired(&config, (uint32_t[]){1, 0});

        config = tiny_edp(1, 0);
        config.layout = layout;
        config.edp_inverted = 1;
        expect_rewired(&config, (uint32_t[]){0});
    }
}

static void impossible_wiring_is_refused(void **state) {
    (void)state;
    static const struct {
        uint32_t lanes, stage, inverted, order;
        pf_status status;
    } cases[] = {
        {4, PF_EDP_STAGE_10B, 0xF, PF_EDP_LANE_ORDER(0, 1, 2, 3), PF_OK},
        {4, PF_EDP_STAGE_10B, 0, PF_EDP_LANE_ORDER(1, 0, 0, 0), PF_ERROR_EDP_LANE_ORDER},
        {4, PF_EDP_STAGE_10B, 0, PF_EDP_LANE_ORDER(4, 2, 1, 0), PF_ERROR_EDP_LANE_ORDER},
        {4, PF_EDP_STAGE_10B, 0, ROTATION | 0x10000, PF_ERROR_EDP_LANE_ORDER},
        {2, PF_EDP_STAGE_10B, 0, PF_EDP_LANE_ORDER(1, 0, 2, 3), PF_ERROR_EDP_LANE_ORDER},
        {1, PF_EDP_STAGE_10B, 0, PF_EDP_LANE_ORDER(1, 0, 0, 0), PF_ERROR_EDP_LANE_ORDER},
        {2, PF_EDP_STAGE_10B, 4, 0, PF_ERROR_LINK},
        {2, PF_EDP_STAGE_SCRAMBLED, 1, 0, PF_ERROR_EDP_STAGE},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        pf_config config = tiny_edp(cases[i].lanes, 1);
        config.edp_stage = cases[i].stage;
        config.edp_inverted = cases[i].inverted;
        config.edp_lane_order = cases[i].order;

        const pf_decoder_setup setup = {.size = sizeof setup};
        size_t size = 0;
        assert_int_equal(pf_config_check(&config), cases[i].status);
        assert_int_equal(pf_decoder_workspace_size(&config, &setup, &size), cases[i].status);
    }
}

static void the_decoder_undoes_the_wiring_and_names_columns(void **state) {
    (void)state;
    const pf_config plain = tiny_edp(4, 1);
    const pf_config board = wired(plain);
    const struct stream straight = pack_noise(&plain, 2);
    struct stream stream = pack_noise(&board, 2);

    struct decoded decoded = decode_stream(&board, &stream);
    assert_int_equal(decoded.fault_count, 0);
    assert_int_equal(decoded.pixel_hash, decode_stream(&plain, &straight).pixel_hash);
    assert_int_not_equal(decode_stream(&plain, &stream).broken_rules, 0);

    set_symbol(&stream, 200, 1, 0);
    decoded = decode_stream(&board, &stream);
    expect_fault_at(&decoded, PF_RULE_CODE, 1, 200);
    free(straight.bytes);
    free(stream.bytes);
}

static void the_probe_follows_lane_0_wherever_it_is(void **state) {
    (void)state;
    const pf_config configs[] = {tiny_edp(4, 1), wired(tiny_edp(4, 1))};
    uint8_t workspaces[2][PF_PROBE_WORKSPACE_SIZE];
    pf_probe *probes[2];
    struct stream streams[2];
    for (size_t i = 0; i < 2; i++) {
        streams[i] = pack_noise(&configs[i], 1);
        assert_ok(pf_probe_init(&probes[i], &configs[i], workspaces[i], sizeof workspaces[i]));
    }

    for (size_t time = 0; time < symbol_times(&streams[0]); time++) {
        pf_probe_reading plain = {.size = sizeof plain};
        pf_probe_reading board = {.size = sizeof board};
        assert_ok(pf_probe_clock(probes[0], streams[0].bytes + 8 * time, &plain));
        assert_ok(pf_probe_clock(probes[1], streams[1].bytes + 8 * time, &board));

        assert_int_equal(board.signals, plain.signals);
        for (size_t column = 0; column < 4; column++) {
            assert_int_equal(board.symbols[column], plain.symbols[rotation[column]]);
            assert_memory_equal(board.rgb[column], plain.rgb[rotation[column]], sizeof *board.rgb);
        }
    }
    free(streams[0].bytes);
    free(streams[1].bytes);
}

/* Makes a column's words start so many bits late, or early if that is negative. */
static void slip_column(const struct stream *sent, struct stream *seen, size_t column, int slip) {
    for (size_t time = 1; time + 1 < symbol_times(sent); time++) {
        const uint32_t bits = symbol_at(sent, time - 1, column) |
                              symbol_at(sent, time, column) << 10 |
                              symbol_at(sent, time + 1, column) << 20;
        set_symbol(seen, time, column, bits >> (10 + slip) & 0x3FF);
    }
}

/* Slips that are more than half a word apart are told from their rivals only by the skew. */
static void the_finder_expects_each_columns_own_skew(void **state) {
    (void)state;
    static const int32_t slips[] = {4, -4, 3, -3};
    static const struct part parts[][2] = {
        {{PF_EDP_TPS3, 300}}, {{PF_EDP_TPS4, 900}}, {{VIDEO, 1}}};

    for (size_t i = 0; i < 2 * COUNT(parts); i++) {
        const pf_config config = i % 2 != 0 ? wired(tiny_edp(4, 1)) : tiny_edp(4, 1);
        const struct stream sent = pack_parts(&config, parts[i / 2], 0);
        struct stream seen = {allocate(sent.size), sent.size, 4};
        for (size_t column = 0; column < 4; column++) {
            slip_column(&sent, &seen, column, slips[column]);
        }

        uint8_t workspace[PF_FINDER_WORKSPACE_SIZE];
        pf_finder *finder = NULL;
        pf_alignment alignment = {.size = sizeof alignment};
        assert_ok(pf_finder_init(&finder, &config, NULL, workspace, sizeof workspace));
        assert_ok(pf_find_boundaries(finder, seen.bytes, seen.size));
        assert_ok(pf_finder_get_alignment(finder, &alignment));
        assert_int_equal(alignment.known, 0xF);
        assert_memory_equal(alignment.slips, slips, sizeof slips);
        free(sent.bytes);
        free(seen.bytes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_column_is_the_lane_that_the_order_names),
        cmocka_unit_test(impossible_wiring_is_refused),
        cmocka_unit_test(the_decoder_undoes_the_wiring_and_names_columns),
        cmocka_unit_test(the_probe_follows_lane_0_wherever_it_is),
        cmocka_unit_test(the_finder_expects_each_columns_own_skew),
    };
    return RUN_TESTS(tests);
}
