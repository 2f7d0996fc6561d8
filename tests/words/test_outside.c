/* The outside captures of a transceiver's port, read and written again. */
#include "support/decoding.h"
#include "words/model.h"

#define MOST_ROWS 4096U
#define LANES 2U

/* A capture's rows as hex columns, after any heading. Returns how many there are. */
static size_t read_rows(const char *name, size_t columns, uint32_t rows[][2 * LANES]) {
    char *text = read_whole_file(outside_data(name), NULL);
    char *next = text[0] == 'd' ? strchr(text, '\n') : text;
    assert_non_null(next);

    size_t count = 0;
    for (; next[strspn(next, " \r\n")] != '\0'; count++) {
        assert_true(count < MOST_ROWS);
        for (size_t column = 0; column < columns; column++) {
            const char *start = next;
            rows[count][column] = (uint32_t)strtoul(start, &next, 16);
            assert_true(next != start);
        }
    }
    free(text);
    return count;
}

static uint8_t *put_24_bits(uint8_t *out, uint32_t word) {
    for (size_t byte = 0; byte < 3; byte++) {
        *out++ = (uint8_t)(word >> 8 * byte);
    }
    return out;
}

/* Both captures show a picture of 48 x 8. */
static void assert_is_video(pf_edp_stage stage, struct stream stream) {
    pf_config hints;
    assert_ok(pf_config_init(&hints));
    hints.link = PF_LINK_EDP;
    hints.edp_lanes = LANES;
    hints.edp_stage = stage;

    const struct decoded decoded = decode_within(&hints, &stream, 4096);
    assert_int_equal(decoded.broken_rules, 0);
    assert_true(decoded.picture_count > 0);
    assert_int_equal(decoded.widest_row, 48);
}

/* Words of two units each: the inverse must give video, and the stage the same words again. */
static void assert_both_ways(pf_edp_stage stage, uint32_t bits, const uint8_t *words, size_t size) {
    static uint8_t stream[MOST_ROWS * 2 * LANES * 2];
    static uint8_t again[MOST_ROWS * LANES * 3];
    pf_config config = small_edp(LANES);
    config.edp_stage = stage;
    config.word_bits = bits;

    pf_ungrouper ungrouper;
    size_t clocks = 0;
    assert_ok(pf_ungrouper_init(&ungrouper, &config));
    assert_ok(pf_ungroup(&ungrouper, (const void *[]){words}, size, stream, NULL,
                         (size_t)2 * MOST_ROWS, &clocks));
    assert_is_video(stage, (struct stream){stream, clocks * LANES * 2, LANES});

    pf_regrouper regrouper;
    size_t written = 0;
    assert_ok(pf_regrouper_init(&regrouper, &config));
    assert_ok(pf_regroup(&regrouper, (const void *[]){stream}, clocks, (void *[]){again},
                         sizeof again, &written));
    assert_int_equal(written, size);
    assert_memory_equal(again, words, size);
}

static uint32_t rows[MOST_ROWS][2 * LANES];
static uint8_t words[MOST_ROWS * LANES * 3];

static void twenty_bit_words_hold_their_first_code_lowest(void **state) {
    (void)state;
    const size_t count = read_rows("captures/transceiver-words.hex", LANES, rows);

    uint8_t *end = words;
    for (size_t i = 0; i < count * LANES; i++) {
        end = put_24_bits(end, rows[i / LANES][i % LANES]);
    }
    assert_both_ways(PF_EDP_STAGE_10B, 20, words, (size_t)(end - words));
}

static void k_flags_go_above_the_data_in_the_ports_order(void **state) {
    (void)state;
    const size_t count = read_rows("captures/data-and-k.hex", (size_t)2 * LANES, rows);

    uint8_t *end = words;
    for (size_t i = 0; i < count * LANES; i++) {
        const uint32_t *data_and_k = rows[i / LANES] + 2 * (i % LANES);
        end = put_24_bits(end, data_and_k[0] | data_and_k[1] << 16);
    }
    assert_both_ways(PF_EDP_STAGE_SCRAMBLED, 16, words, (size_t)(end - words));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(twenty_bit_words_hold_their_first_code_lowest),
        cmocka_unit_test(k_flags_go_above_the_data_in_the_ports_order),
    };
    return RUN_TESTS(tests);
}
