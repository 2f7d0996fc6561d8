/* Each way in which the main stream attributes can be wrong. On four lanes, each has one group:
 *
 *     byte     0 1 2    3 4       5 6        7 8
 *     lane 0   Mvid     Htotal    Vtotal     HSP and HS width
 *     lane 1   Mvid     Hstart    Vstart     VSP and VS width
 *     lane 2   Mvid     Hwidth    Vheight    0 0
 *     lane 3   Mvid     Nvid (3 to 5), MISC0, MISC1, 0 */
#include "support/decoding.h"

#define GROUP_SIZE 9

struct byte_change {
    size_t lane, byte;
    uint32_t value;
};

/* The time of a frame's first MSA byte, after SS SS. */
static size_t msa_start(const struct stream *stream, size_t frame) {
    return find_symbol(stream, PF_EDP_SS, 2 * frame) + 2;
}

static struct stream two_frames(void) {
    const pf_config config = small_edp(4);
    return pack_noise(&config, 2);
}

/* The first MSA fault must be at `time`. Frees the stream. */
static struct decoded expect_msa_fault(struct stream stream, int32_t lane, size_t time) {
    const pf_config hints = without_hints(small_edp(4));
    const struct decoded decoded = decode_stream(&hints, &stream);
    expect_fault_at(&decoded, PF_RULE_MSA, lane, time);
    free(stream.bytes);
    return decoded;
}

static void expect_each_change_found(const struct byte_change *changes, size_t count,
                                     size_t frame) {
    for (size_t i = 0; i < count; i++) {
        struct stream stream = two_frames();
        const size_t start = msa_start(&stream, frame);
        set_symbol(&stream, start + changes[i].byte, changes[i].lane, changes[i].value);
        expect_msa_fault(stream, ALL_LANES, start);
    }
}

static void an_msa_must_make_sense_by_itself(void **state) {
    (void)state;
    static const struct byte_change changes[] = {
        {1, 2, 0},    /* a copy of Mvid differs */
        {2, 2, 0},    /* another */
        {3, 2, 0},    /* the last */
        {3, 4, 0},    /* Nvid is 0 */
        {3, 6, 0x02}, /* MISC0 says YCbCr 4:2:2 */
        {3, 7, 0x01}, /* MISC1 says interlaced */
        {3, 8, 1},    /* a reserved byte */
        {2, 7, 1},    /* another */
        {0, 4, 151},  /* Htotal is less than Hstart 56 plus Hwidth 96 */
        {0, 6, 16},   /* Vtotal is less than Vstart 5 plus Vheight 12 */
        {1, 4, 7},    /* Hstart is inside the sync pulse of 8 */
        {2, 4, 0},    /* Hwidth is 0 */
        {2, 6, 0},    /* Vheight is 0 */
    };
    expect_each_change_found(changes, COUNT(changes), 0);
}

static void the_timing_must_not_change(void **state) {
    (void)state;
    static const struct byte_change changes[] = {
        {0, 4, 161}, /* Htotal */
        {0, 6, 20},  /* Vtotal */
        {0, 7, 0},   /* HS polarity */
        {0, 8, 9},   /* HS width */
        {1, 4, 57},  /* Hstart */
        {1, 6, 6},   /* Vstart */
        {1, 7, 0},   /* VS polarity */
        {1, 8, 1},   /* VS width */
        {2, 4, 95},  /* Hwidth */
        {2, 6, 11},  /* Vheight */
    };
    expect_each_change_found(changes, COUNT(changes), 1);
}

static void mvid_must_not_be_0(void **state) {
    (void)state;
    struct stream stream = two_frames();
    const size_t start = msa_start(&stream, 0);
    set_on_all_lanes(&stream, start + 1, 0);
    set_on_all_lanes(&stream, start + 2, 0);
    expect_msa_fault(stream, ALL_LANES, start);
}

static void mvid_must_suit_the_clocks_given(void **state) {
    (void)state;
    pf_config hints = small_edp(4);
    const struct stream stream = two_frames();
    assert_int_equal(decode_stream(&hints, &stream).fault_count, 0);

    hints.timing.pixel_clock_khz = 51000;
    const struct decoded decoded = decode_stream(&hints, &stream);
    expect_fault_at(&decoded, PF_RULE_MSA, ALL_LANES, msa_start(&stream, 0));
    free(stream.bytes);
}

static void a_short_msa_is_named_and_not_read(void **state) {
    (void)state;
    struct stream stream = two_frames();
    const size_t start = msa_start(&stream, 1);
    set_on_all_lanes(&stream, start + GROUP_SIZE - 1, PF_EDP_SE);
    set_on_all_lanes(&stream, start + GROUP_SIZE, 0);

    const struct decoded decoded = expect_msa_fault(stream, 0, start);
    assert_int_equal(decoded.fault_count, 1);
    assert_int_equal(decoded.faults[0].found, GROUP_SIZE - 1);
    assert_int_equal(decoded.faults[0].expected, GROUP_SIZE);
    assert_int_equal(decoded.facts.timing.hsync, 8); /* from the byte that SE replaced */
}

static void a_frame_has_only_one_msa(void **state) {
    (void)state;
    const size_t line = 864;
    const size_t time_bytes = 8;
    const struct stream stream = two_frames();
    uint8_t *msa = stream.bytes + (msa_start(&stream, 1) - 2) * time_bytes;
    memcpy(msa + 100 * time_bytes, msa, (2 + GROUP_SIZE + 1) * time_bytes);

    /* It shows where the second picture starts: 19 lines, then 5 blank ones. */
    const struct decoded decoded = expect_msa_fault(stream, ALL_LANES, (19 + 5) * line);
    assert_int_equal(decoded.fault_count, 1);
    assert_int_equal(decoded.faults[0].found, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_msa_must_make_sense_by_itself),
        cmocka_unit_test(the_timing_must_not_change),
        cmocka_unit_test(mvid_must_not_be_0),
        cmocka_unit_test(mvid_must_suit_the_clocks_given),
        cmocka_unit_test(a_short_msa_is_named_and_not_read),
        cmocka_unit_test(a_frame_has_only_one_msa),
    };
    return RUN_TESTS(tests);
}
