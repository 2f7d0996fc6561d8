/* Where the decoder finds faults in eDP lines, lanes and keys. */
#include "support/decoding.h"

/* small_edp's line is 160 pixels x 270 MHz / 50 MHz. Lines 5 to 16 of its 19 are active. */
#define LINE ((size_t)864)
#define FRAME (19 * LINE)
#define BLANK_LINE (FRAME + 2 * LINE)
#define ACTIVE_LINE (FRAME + 8 * LINE)

/* Places in a line, after BS BF BF BS. */
enum {
    VB_ID = 4,
    MVID,
    MAUD,
    COPY_SIZE = 3
};

static pf_config scrambled_edp(uint32_t lanes) {
    pf_config config = small_edp(lanes);
    config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    return config;
}

/* Decodes with no hint of the timing, and frees the stream. */
static struct decoded finish(const pf_config *config, struct stream stream) {
    const pf_config hints = without_hints(*config);
    const struct decoded decoded = decode_stream(&hints, &stream);
    free(stream.bytes);
    return decoded;
}

/* All four copies agree on the wrong value, so only the field's own rule can object. */
static void expect_wrong_field(size_t field, uint32_t value, uint32_t expected) {
    for (uint32_t lanes = 1; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        const pf_config config = small_edp(lanes);
        struct stream stream = pack_noise(&config, 2);
        for (size_t copy = 0; copy < 4 / lanes; copy++) {
            set_on_all_lanes(&stream, ACTIVE_LINE + field + copy * COPY_SIZE, value);
        }

        const struct decoded decoded = finish(&config, stream);
        const pf_fault *fault =
            expect_fault_at(&decoded, PF_RULE_VB_ID, ALL_LANES, ACTIVE_LINE + field);
        assert_int_equal(decoded.fault_count, 1);
        assert_int_equal(fault->found, value);
        assert_int_equal(fault->expected, expected);
    }
}

static void maud_must_be_0(void **state) {
    (void)state;
    expect_wrong_field(MAUD, 1, 0);
}

static void vb_id_and_mvid_must_be_right(void **state) {
    (void)state;
    expect_wrong_field(VB_ID, 0x80, 0);
    expect_wrong_field(MVID, 0x34, 0xB4); /* Mvid is 0x8000 x 50 / 270 = 0x17B4 */
}

static void one_wrong_symbol_on_all_lanes_is_one_fault(void **state) {
    (void)state;
    static const struct {
        size_t time;
        uint32_t symbol;
        pf_rule rule;
        int32_t lane;
        size_t offset;
    } cases[] = {
        /* Vertical blanking is not flagged. */
        {BLANK_LINE + VB_ID, 0, PF_RULE_VB_ID, ALL_LANES, BLANK_LINE + VB_ID},
        /* BS BF 0 BS, and BS BF BF SR. */
        {BLANK_LINE + 2, 0, PF_RULE_CONTROL, 0, BLANK_LINE},
        {BLANK_LINE + 3, PF_EDP_SR, PF_RULE_CONTROL, 0, BLANK_LINE},
        /* Stuffing in blanking, and secondary data in place of the last pixel symbol. */
        {BLANK_LINE + 100, PF_EDP_FS, PF_RULE_CONTROL, 0, BLANK_LINE + 100},
        {ACTIVE_LINE + LINE - 1, PF_EDP_SE, PF_RULE_CONTROL, 0, ACTIVE_LINE + LINE - 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const pf_config config = small_edp(4);
        struct stream stream = pack_noise(&config, 2);
        set_on_all_lanes(&stream, cases[i].time, cases[i].symbol);

        const struct decoded decoded = finish(&config, stream);
        expect_fault_at(&decoded, cases[i].rule, cases[i].lane, cases[i].offset);
        assert_int_equal(decoded.fault_count, 1);
    }
}

/* Lane 1 lags lane 0 by `skew` symbols, in place of 2. */
static struct decoded decode_with_skew(int32_t skew) {
    const pf_config config = scrambled_edp(2);
    struct stream stream = pack_noise(&config, 2);
    if (skew > 2) {
        delay_lane(&stream, 1, (size_t)(skew - 2));
    } else {
        delay_lane(&stream, 0, (size_t)(2 - skew));
    }
    return finish(&config, stream);
}

static void a_skew_of_up_to_32_is_named_and_taken_out(void **state) {
    (void)state;
    const struct decoded intact = decode_with_skew(2);
    assert_int_equal(intact.fault_count, 0);

    for (int32_t skew = -32; skew <= 32; skew++) {
        const struct decoded decoded = decode_with_skew(skew);
        assert_int_equal(decoded.facts.edp_skew[1], skew);
        assert_int_equal(decoded.broken_rules, skew == 2 ? 0 : RULE_BIT(PF_RULE_SKEW));
        assert_int_equal(decoded.pixel_hash, intact.pixel_hash);
    }

    /* Beyond that, the lane's BS counts as missing. */
    assert_true(decode_with_skew(33).broken_rules & RULE_BIT(PF_RULE_CONTROL));
    assert_true(decode_with_skew(-33).broken_rules & RULE_BIT(PF_RULE_CONTROL));
}

static void an_sr_must_reset_the_key(void **state) {
    (void)state;
    const pf_config config = scrambled_edp(1);
    struct stream stream = pack_noise(&config, 2);
    const struct decoded intact = decode_stream(&config, &stream);
    set_on_all_lanes(&stream, BLANK_LINE, PF_EDP_SR);
    set_on_all_lanes(&stream, BLANK_LINE + 3, PF_EDP_SR);

    const struct decoded decoded = finish(&config, stream);
    expect_fault_at(&decoded, PF_RULE_SCRAMBLER, ALL_LANES, BLANK_LINE + VB_ID);
    assert_int_equal(decoded.pixel_hash, intact.pixel_hash);
}

static void the_seed_must_not_change(void **state) {
    (void)state;
    pf_config config = scrambled_edp(1);
    const struct stream stream = pack_noise(&config, 2);
    config.edp_flags = PF_EDP_ASSR;
    const struct stream other_seed = pack_noise(&config, 1);
    memcpy(stream.bytes + other_seed.size, other_seed.bytes, other_seed.size);
    free(other_seed.bytes);

    const struct decoded decoded = finish(&config, stream);
    expect_fault_at(&decoded, PF_RULE_SCRAMBLER, ALL_LANES, FRAME);
    assert_int_equal(decoded.facts.edp_seed, PF_EDP_SEED_ASSR);
}

static void a_first_line_that_fits_no_key_is_named_and_passed_over(void **state) {
    (void)state;
    const pf_config config = scrambled_edp(1);
    struct stream stream = pack_noise(&config, 2);
    const struct decoded intact = decode_stream(&config, &stream);

    /* With its SR gone, the key must come from the VB-ID copies, and one of them is damaged. */
    set_on_all_lanes(&stream, 0, PF_EDP_BS);
    set_on_all_lanes(&stream, 3, PF_EDP_BS);
    set_on_all_lanes(&stream, VB_ID, symbol_at(&stream, VB_ID, 0) ^ 0xFF);

    const struct decoded decoded = finish(&config, stream);
    expect_fault_at(&decoded, PF_RULE_SCRAMBLER, ALL_LANES, 0);
    assert_int_equal(decoded.pixel_hash, intact.pixel_hash);
}

static void a_line_longer_than_the_decoder_holds_is_a_fault(void **state) {
    (void)state;
    pf_config config = small_edp(2);
    config.timing.pixel_clock_khz /= 4; /* lines four times as long */
    const struct stream stream = pack_noise(&config, 1);

    assert_int_equal(decode_within(&config, &stream, 4 * LINE).fault_count, 0);
    assert_true(decode_within(&config, &stream, LINE).broken_rules & RULE_BIT(PF_RULE_LINE_LENGTH));
    free(stream.bytes);
}

static void a_row_ends_at_the_largest_width(void **state) {
    (void)state;
    const size_t symbols = (size_t)4 * PF_MAX_ACTIVE; /* 3 would be enough at 24 bpp */
    struct stream stream = {allocate(2 * symbols), 2 * symbols, 1};
    set_on_all_lanes(&stream, 0, PF_EDP_SR);
    set_on_all_lanes(&stream, 20, PF_EDP_BE);
    set_on_all_lanes(&stream, symbols - 100, PF_EDP_FE);

    const pf_config config = small_edp(1);
    assert_int_equal(finish(&config, stream).widest_row, PF_MAX_ACTIVE);
}

static void lines_must_keep_pace_with_the_clock_given(void **state) {
    (void)state;
    pf_config config = small_edp(2);
    const struct stream stream = pack_noise(&config, 2);

    /* Each line is then 0.52 of a symbol too long or too short, so the fourth passes two symbols.
     */
    static const uint32_t clocks_khz[] = {50030, 49970};
    for (size_t i = 0; i < COUNT(clocks_khz); i++) {
        config.timing.pixel_clock_khz = clocks_khz[i];
        const struct decoded decoded = decode_stream(&config, &stream);
        expect_fault_at(&decoded, PF_RULE_DRIFT, ALL_LANES, 4 * LINE);
    }
    free(stream.bytes);
}

static void a_capture_may_start_inside_tps2(void **state) {
    (void)state;
    const pf_config config = small_edp(1);
    const size_t training_bytes = (size_t)2 * 3 * PF_EDP_TPS2_PERIOD;
    const struct packer made = make_packer(&config);
    const size_t frame_bytes = (size_t)made.sizes.frame_bytes;
    uint8_t *pixels = noise_picture(&config, 1);
    uint8_t *bytes = allocate(training_bytes + frame_bytes);
    assert_ok(pf_pack_edp_pattern(made.packer, PF_EDP_TPS2, training_bytes / 2, (void *[]){bytes},
                                  training_bytes, NULL));
    assert_ok(pf_pack_frame(made.packer, pixels, row_size(&config), bytes + training_bytes,
                            frame_bytes, NULL));

    for (size_t lost = 0; lost < PF_EDP_TPS2_PERIOD; lost++) {
        const struct stream stream = {bytes + 2 * lost, training_bytes + frame_bytes - 2 * lost, 1};
        const struct decoded decoded = decode_stream(&config, &stream);
        assert_int_equal(decoded.fault_count, 0);
        assert_int_equal(decoded.picture_count, 1);
        assert_true(decoded.facts.flags & PF_FOUND_TRAINING);
    }
    free(bytes);
    free(pixels);
    free(made.workspace);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(maud_must_be_0),
        cmocka_unit_test(vb_id_and_mvid_must_be_right),
        cmocka_unit_test(one_wrong_symbol_on_all_lanes_is_one_fault),
        cmocka_unit_test(a_skew_of_up_to_32_is_named_and_taken_out),
        cmocka_unit_test(an_sr_must_reset_the_key),
        cmocka_unit_test(the_seed_must_not_change),
        cmocka_unit_test(a_first_line_that_fits_no_key_is_named_and_passed_over),
        cmocka_unit_test(a_line_longer_than_the_decoder_holds_is_a_fault),
        cmocka_unit_test(a_row_ends_at_the_largest_width),
        cmocka_unit_test(lines_must_keep_pace_with_the_clock_given),
        cmocka_unit_test(a_capture_may_start_inside_tps2),
    };
    return RUN_TESTS(tests);
}
