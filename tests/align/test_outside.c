/* The finder on third-party transmitters' streams. */
#include "align/slipping.h"

enum {
    SIGNAL_COLUMNS = 6, /* r g b de vs hs */
    MOST_ROWS = 16384
};

/* Appends the words of each line but the first, from column `first` on. */
static struct stream read_words(const char *name, size_t first, size_t count, size_t word_bytes) {
    char *text = read_whole_file(outside_data(name), NULL);
    struct stream stream = {.bytes = allocate(MOST_ROWS * count * word_bytes), .lanes = count};
    const int radix = word_bytes == 1 ? 2 : 16;

    char *at = strchr(text, '\n');
    for (size_t row = 0; at != NULL && at[1] != '\0' && row < MOST_ROWS; row++) {
        for (size_t column = 0; column < first; column++) {
            at = strchr(at + 1, '\t');
            assert_non_null(at);
        }
        for (size_t column = 0; column < count; column++) {
            const unsigned long word = strtoul(at, &at, radix);
            for (size_t byte = 0; byte < word_bytes; byte++) {
                stream.bytes[stream.size++] = (uint8_t)(word >> 8 * byte);
            }
        }
        at = strchr(at, '\n');
    }
    free(text);
    return stream;
}

/* These vectors are single pixels and no raster, so only the clock lane can align them. */
static void the_serial_vectors_align_by_their_clock_lane(void **state) {
    (void)state;
    const struct stream with_clock = read_words("lvds/jeida18_serial.tsv", SIGNAL_COLUMNS, 4, 1);
    const struct stream sent = read_words("lvds/jeida18_serial.tsv", SIGNAL_COLUMNS + 1, 3, 1);
    const pf_config config = small_lvds(PF_LINK_LVDS);
    pf_config four_lanes = config;
    four_lanes.lvds_mapping = PF_LVDS_VESA_24;

    for (int32_t slip = -3; slip <= 3; slip++) {
        const int32_t slips[] = {slip, slip, slip, slip};
        const struct stream clocked = slip_stream(&four_lanes, &with_clock, slips);
        pf_align_setup setup = {.size = sizeof setup, .lvds_clocks = 1};
        assert_true(pf_lvds_clock_slip(clocked.bytes[0], &setup.lvds_clock_slips[0]));

        const struct stream captured = slip_stream(&config, &sent, slips);
        const pf_alignment found = find_alignment(&config, &setup, &captured);
        assert_int_equal(found.known, every_column(&config));
        assert_memory_equal(found.slips, slips, 3 * sizeof *slips);
        free(captured.bytes);
        free(clocked.bytes);
    }
    free(sent.bytes);
    free(with_clock.bytes);
}

static void the_lvds_frame_aligns_by_its_raster(void **state) {
    (void)state;
    const struct stream sent = read_words("lvds/jeida18_frame_svo.tsv", SIGNAL_COLUMNS, 3, 1);
    const pf_config config = small_lvds(PF_LINK_LVDS);

    uint64_t seed = 1;
    for (int trial = 0; trial < 50; trial++) {
        int32_t slips[PF_ALIGN_MAX_COLUMNS];
        draw_slips(&seed, slips, 3);
        const pf_alignment found = find_after_slip(&config, &sent, slips);
        assert_int_equal(found.known, every_column(&config));
        assert_memory_equal(found.slips, slips, 3 * sizeof *slips);
    }
    free(sent.bytes);
}

static void the_edp_streams_align_by_their_commas(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (uint32_t lanes = 1; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        char name[64];
        snprintf(name, sizeof name, "edp/hamsternz_%ulane_800x600_24bpp_def.10b.head.txt", lanes);
        const struct stream sent = read_words(name, 0, lanes, 2);
        pf_config config = small_edp(lanes);
        config.edp_stage = PF_EDP_STAGE_10B;

        for (int trial = 0; trial < 20; trial++) {
            int32_t slips[PF_ALIGN_MAX_COLUMNS];
            draw_slips(&seed, slips, trial % 10);
            const pf_alignment found = find_after_slip(&config, &sent, slips);
            assert_int_equal(found.known, every_column(&config));
            assert_true(is_in_step(&config, &found, slips));
        }
        free(sent.bytes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_serial_vectors_align_by_their_clock_lane),
        cmocka_unit_test(the_lvds_frame_aligns_by_its_raster),
        cmocka_unit_test(the_edp_streams_align_by_their_commas),
    };
    return RUN_TESTS(tests);
}
