/* Where the decoder finds faults in LVDS words, and how it bounds a raster that never ends. */
#include "support/decoding.h"

#define RESERVED_SLOT 0x40U /* on lane 3 */
#define DE_SLOT 0x40U       /* on lane 2 */
#define HS_SLOT 0x10U       /* on lane 2 */
#define UNDEFINED 0x80U

/* A clock inside the picture of small_lvds: line 7, 100 pixels into its 160. */
static size_t active_clock(size_t links) {
    return (7 * 160 + 100) / links;
}

static void the_reserved_slot_must_be_0(void **state) {
    (void)state;
    for (size_t links = 1; links <= 2; links++) {
        for (uint32_t mapping = PF_LVDS_JEIDA_24; mapping <= PF_LVDS_VESA_24; mapping++) {
            pf_config config = small_lvds(links == 2 ? PF_LINK_LVDS_DUAL : PF_LINK_LVDS);
            config.lvds_mapping = mapping;
            const struct stream stream = pack_noise(&config, 2);
            const struct decoded intact = decode_stream(&config, &stream);
            assert_int_equal(intact.fault_count, 0);

            const size_t lane = 4 * links - 1; /* lane 3 of the last link */
            stream.bytes[active_clock(links) * stream.lanes + lane] |= RESERVED_SLOT;
            const struct decoded decoded = decode_stream(&config, &stream);
            assert_int_equal(decoded.fault_count, 1);
            expect_fault_at(&decoded, PF_RULE_BLANKING, (int32_t)lane, active_clock(links));
            assert_int_equal(decoded.pixel_hash, intact.pixel_hash);
            free(stream.bytes);
        }
    }
}

static void an_undefined_word_on_lane_2_does_not_end_the_row(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    const struct stream stream = pack_noise(&config, 2);
    stream.bytes[active_clock(1) * 3 + 2] = UNDEFINED;

    const struct decoded decoded = decode_stream(&config, &stream);
    assert_int_equal(decoded.fault_count, 1);
    expect_fault_at(&decoded, PF_RULE_WORD, 2, active_clock(1));
    assert_int_equal(decoded.pictures[0].height, config.timing.vactive);
    free(stream.bytes);
}

static void a_sync_pulse_inside_de_is_a_fault(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    const struct stream stream = pack_noise(&config, 2);
    stream.bytes[active_clock(1) * 3 + 2] ^= HS_SLOT;

    const struct decoded decoded = decode_stream(&config, &stream);
    assert_int_equal(decoded.broken_rules, RULE_BIT(PF_RULE_SYNC));
    expect_fault_at(&decoded, PF_RULE_SYNC, ALL_LANES, active_clock(1));
    free(stream.bytes);
}

/* Black rows on one 18-bit link with no syncs, and one blank clock before and after each. */
static struct decoded decode_black_rows(size_t width, size_t height) {
    const size_t htotal = width + 2;
    const struct stream stream = {allocate(3 * htotal * height), 3 * htotal * height, 3};
    for (size_t y = 0; y < height; y++) {
        for (size_t x = 0; x < width; x++) {
            stream.bytes[3 * (y * htotal + 1 + x) + 2] = DE_SLOT;
        }
    }

    const pf_config config = without_hints(small_lvds(PF_LINK_LVDS));
    const struct decoded decoded = decode_stream(&config, &stream);
    free(stream.bytes);
    return decoded;
}

static void rows_and_pictures_end_at_the_largest_size(void **state) {
    (void)state;
    const struct decoded wide = decode_black_rows(PF_MAX_ACTIVE + 100, 2);
    assert_int_equal(wide.widest_row, PF_MAX_ACTIVE);
    assert_int_equal(wide.facts.timing.hactive, PF_MAX_ACTIVE + 100);

    const struct decoded tall = decode_black_rows(2, PF_MAX_ACTIVE + 100);
    assert_int_equal(tall.picture_count, 2);
    assert_int_equal(tall.pictures[0].height, PF_MAX_ACTIVE);
    assert_int_equal(tall.pictures[1].height, 100);
    assert_false(tall.pictures[0].whole);
    assert_false(tall.pictures[1].whole);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reserved_slot_must_be_0),
        cmocka_unit_test(an_undefined_word_on_lane_2_does_not_end_the_row),
        cmocka_unit_test(a_sync_pulse_inside_de_is_a_fault),
        cmocka_unit_test(rows_and_pictures_end_at_the_largest_size),
    };
    return RUN_TESTS(tests);
}
