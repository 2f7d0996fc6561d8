/* From the model's words back to the link's own. */
#include "words/model.h"

#define MOST_CLOCKS 256U

struct reading {
    uint8_t units[MOST_CLOCKS * 8];
    uint8_t clock_words[MOST_CLOCKS * 2];
    size_t clocks;
    pf_ungroup_report report;
};

/* Each piece has exactly the room that the inverse asks for. */
static struct reading read_in_pieces(const pf_config *config, const struct buffers *words,
                                     uint64_t *seed) {
    const struct model model = model_of(config);
    struct reading reading = {.report.size = sizeof reading.report};
    pf_ungrouper ungrouper;
    assert_ok(pf_ungrouper_init(&ungrouper, config));

    for (size_t done = 0; done < words->size;) {
        size_t piece = random_below(seed, random_below(seed, 4) == 0 ? 200 : 5);
        piece = piece < words->size - done ? piece : words->size - done;
        const size_t most = (size_t)pf_ungroup_clocks(&ungrouper, piece);
        assert_true(most <= PF_UNGROUP_MAX_CLOCKS(piece));
        assert_true(reading.clocks + most <= MOST_CLOCKS);

        const struct pointers from = pointers_at(words, done);
        uint8_t *const units = reading.units + reading.clocks * model.clock_bytes;
        uint8_t *const clock_words = reading.clock_words + reading.clocks * model.links;
        size_t clocks = 0;
        if (most > 0) {
            assert_int_equal(pf_ungroup(&ungrouper, from.in, piece, units, NULL, most - 1, &clocks),
                             PF_ERROR_CAPACITY);
        }
        assert_ok(pf_ungroup(&ungrouper, from.in, piece, units, clock_words, most, &clocks));
        assert_true(clocks <= most);
        reading.clocks += clocks;
        done += piece;
    }

    assert_ok(pf_ungroup_get_report(&ungrouper, &reading.report));
    assert_int_equal(reading.report.clocks, reading.clocks);
    return reading;
}

static void gives_the_stream_back(const pf_config *config, uint64_t *seed) {
    const struct model model = model_of(config);
    const size_t clocks = 100 + random_below(seed, 64);
    uint8_t *stream = noise_clocks(config, clocks, true, seed);

    /* Zeros within a stream are no padding, and neither is a last clock that has a one. */
    memset(stream + 30 * model.clock_bytes, 0, 25 * model.clock_bytes);
    stream[(clocks - 1) * model.clock_bytes] |= 1;

    struct buffers words = model_words(config, stream, clocks);
    const struct reading reading = read_in_pieces(config, &words, seed);
    assert_int_equal(reading.clocks, clocks);
    assert_memory_equal(reading.units, stream, clocks * model.clock_bytes);

    const size_t padding =
        (model.word_bits - clocks * model.unit_bits % model.word_bits) % model.word_bits;
    const bool has_clock = model.lanes > model.data_lanes;
    const bool zero_is_data = model.unit_bits != 10 && !has_clock;
    assert_int_equal(reading.report.held_clocks, padding / model.unit_bits);
    assert_int_equal(reading.report.held_may_be_data, padding >= model.unit_bits && zero_is_data);
    assert_int_equal(reading.report.cut_bits + reading.report.cut_bytes, 0);
    assert_int_equal(reading.report.wrong_clocks + reading.report.overfull_words, 0);

    for (size_t i = 0; i < clocks * model.links && has_clock; i++) {
        assert_int_equal(reading.clock_words[i],
                         model_unit(config, &model, stream, i % model.links, model.data_lanes));
    }
    free_buffers(&words);
    free(stream);
}

static void any_pieces_give_the_stream_back(void **state) {
    (void)state;
    for_each_word_config(gives_the_stream_back);
}

static struct reading read_bytes(pf_link link, uint32_t bits, uint32_t flags, const uint8_t *bytes,
                                 size_t size) {
    pf_config config = small_lvds(link);
    config.word_bits = bits;
    config.word_flags = flags;

    uint64_t seed = size;
    struct buffers words = make_buffers(1, size);
    memcpy(words.of[0], bytes, size);
    const struct reading reading = read_in_pieces(&config, &words, &seed);
    free_buffers(&words);
    return reading;
}

static void zeros_are_held_only_where_they_may_be_padding(void **state) {
    (void)state;
    uint8_t words[24] = {0};

    /* The clock in which a word starts is data, and three more fit its 32 bits. */
    struct reading reading = read_bytes(PF_LINK_LVDS, 32, 0, words, 12);
    assert_int_equal(reading.clocks, 1);
    assert_int_equal(reading.report.held_clocks, 3);
    assert_true(reading.report.held_may_be_data);

    reading = read_bytes(PF_LINK_LVDS, 32, 0, words, 24);
    assert_int_equal(reading.clocks, 5);
    assert_int_equal(reading.report.held_clocks, 4);

    /* A one in lane 1's last bit: no padding at all, and a fifth clock is cut. */
    words[7] = 0x80;
    reading = read_bytes(PF_LINK_LVDS, 32, 0, words, 17);
    assert_int_equal(reading.clocks, 4);
    assert_int_equal(reading.report.held_clocks, 0);
    assert_int_equal(reading.report.cut_bits, 4);
    assert_int_equal(reading.report.cut_bytes, 5);

    /* Words of one bit have no padding. */
    memset(words, 0, sizeof words);
    assert_int_equal(read_bytes(PF_LINK_LVDS, 1, 0, words, 24).report.cut_bits, 1);
}

static void wrong_clocks_and_stray_bits_are_reported(void **state) {
    (void)state;
    const uint8_t words[] = {1, 2, 3, 0x63, 4, 5, 6,    0x63,  /* right */
                             1, 2, 3, 0x63, 4, 5, 0x86, 0x47,  /* link 1's clock has slipped */
                             1, 2, 3, 0x63, 4, 5, 6,    0x1C}; /* and is inverted */

    const struct reading reading =
        read_bytes(PF_LINK_LVDS_DUAL, 0, PF_WORDS_CLOCK_LANE, words, sizeof words);
    assert_memory_equal(reading.units + 6, "\1\2\3\4\5\6", 6);
    assert_memory_equal(reading.clock_words, "\x63\x63\x63\x47\x63\x1C", 6);
    assert_int_equal(reading.report.wrong_clocks, 2);
    assert_int_equal(reading.report.first_wrong_clock, 1);
    assert_int_equal(reading.report.wrong_clock_links, 2);
    assert_int_equal(reading.report.overfull_words, 1);
}

static void bad_calls_are_refused(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    uint8_t bytes[8] = {0};
    const void *const ins[] = {bytes};
    pf_ungrouper ungrouper;
    pf_ungroup_report report = {.size = 0};
    size_t clocks = 0;

    assert_int_equal(pf_ungrouper_init(&ungrouper, &config), PF_ERROR_WORD_BITS);
    config.word_bits = 8;
    assert_bad_argument(pf_ungrouper_init(NULL, &config));
    assert_ok(pf_ungrouper_init(&ungrouper, &config));

    assert_bad_argument(pf_ungroup(NULL, ins, 3, bytes + 3, NULL, 1, &clocks));
    assert_bad_argument(pf_ungroup(&ungrouper, NULL, 3, bytes + 3, NULL, 1, &clocks));
    assert_bad_argument(pf_ungroup(&ungrouper, (const void *[]){NULL}, 3, bytes, NULL, 1, &clocks));
    assert_bad_argument(pf_ungroup(&ungrouper, ins, 3, NULL, NULL, 1, &clocks));
    assert_bad_argument(pf_ungroup(&ungrouper, ins, 3, bytes + 3, NULL, 1, NULL));
    assert_int_equal(pf_ungroup_get_report(&ungrouper, &report), PF_ERROR_STRUCT_SIZE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_pieces_give_the_stream_back),
        cmocka_unit_test(zeros_are_held_only_where_they_may_be_padding),
        cmocka_unit_test(wrong_clocks_and_stray_bits_are_reported),
        cmocka_unit_test(bad_calls_are_refused),
    };
    return RUN_TESTS(tests);
}
