/* The decoder and the probe at 30 bpp, and what a caller gets who has not asked for it. */
#include "support/streams.h"

enum {
    MOST_WIDTH = 99,
    HEIGHT = 12,
    HWIDTH_AFTER_SS = 2 + 2 * 9 + 4, /* its low byte */
    MISC0_AFTER_SS = 2 + 3 * 9 + 6   /* on one lane: SS SS, three groups, Mvid and Nvid */
};

struct seen {
    uint32_t rows, bits, first_width, first_flags, last_width;
    uint16_t values[HEIGHT][3 * MOST_WIDTH];
    uint32_t broken_rules;
    char first_fault[128];
    pf_stream_facts facts;
};

static void on_row(void *context, const pf_decoded_row *row) {
    struct seen *seen = context;
    assert_int_equal(row->deep_rgb != NULL, row->bits == 10);
    if (seen->rows == 0) {
        seen->first_width = row->width;
        seen->first_flags = row->flags;
    }
    seen->last_width = row->width;
    seen->bits = row->bits;

    for (size_t i = 0; i < (size_t)3 * row->width && i < COUNT(seen->values[0]); i++) {
        assert_true(row->deep_rgb == NULL || row->deep_rgb[i] >> 2 == row->rgb[i]);
        seen->values[seen->rows % HEIGHT][i] =
            row->deep_rgb != NULL ? row->deep_rgb[i] : row->rgb[i];
    }
    seen->rows++;
}

static void on_fault(void *context, const pf_fault *fault) {
    struct seen *seen = context;
    if (seen->broken_rules == 0) {
        snprintf(seen->first_fault, sizeof seen->first_fault, "%s", fault->text);
    }
    seen->broken_rules |= 1U << fault->rule;
}

static struct seen decode(const pf_config *hints, uint32_t flags, struct stream stream) {
    struct seen seen = {.facts.size = sizeof seen.facts};
    const pf_decoder_setup setup = {.size = sizeof setup,
                                    .flags = flags,
                                    .context = &seen,
                                    .on_row = on_row,
                                    .on_fault = on_fault};
    size_t size = 0;
    assert_ok(pf_decoder_workspace_size(hints, &setup, &size));
    void *workspace = allocate(size);

    pf_decoder *decoder = NULL;
    assert_ok(pf_decoder_init(&decoder, hints, &setup, workspace, size));
    assert_ok(pf_decode(decoder, stream.bytes, stream.size));
    assert_ok(pf_decode_end(decoder));
    assert_ok(pf_decoder_get_facts(decoder, &seen.facts));
    free(workspace);
    return seen;
}

static pf_config deep_link(uint32_t lanes, uint32_t width) {
    pf_config config = small_edp(lanes);
    config.timing.hactive = width;
    config.pixel_format = PF_XRGB2101010_LE;
    config.edp_bpc = 10;
    return config;
}

static pf_config only_link_of(pf_config config) {
    config.timing = (pf_timing){0};
    config.edp_bpc = 0;
    return config;
}

static struct stream part_of(struct stream stream, size_t first_time, size_t end_time) {
    stream.bytes += 2 * stream.lanes * first_time;
    stream.size = 2 * stream.lanes * (end_time - first_time);
    return stream;
}

/* Row `row` of what was seen is `count` pixels of the picture from `first`, less `lost_bits`. */
static void assert_row(const struct seen *seen, size_t row, const uint8_t *pixels, size_t first,
                       size_t count, uint32_t lost_bits) {
    for (size_t i = 0; i < 3 * count; i++) {
        assert_int_equal(seen->values[row][i],
                         deep_code_at(pixels, 10, 3 * first + i) >> lost_bits);
    }
}

static void the_worked_bytes_give_their_pixels(void **state) {
    (void)state;
    static const uint8_t bytes[] = {0xFF, 0xC0, 0x0A, 0xA9, 0x55, 0x00,
                                    0x60, 0x00, 0x4B, 0x45, 0xF0, 0xC0};
    static const uint16_t values[] = {0x3FF, 0x000, 0x2AA, 0x155, 0x001,
                                      0x200, 0x012, 0x345, 0x3C3};
    const pf_config config = deep_link(1, 3);
    struct stream stream = pack_noise(&config, 1);
    const size_t first = find_symbol(&stream, PF_EDP_BE, 0) + 1;
    for (size_t i = 0; i < COUNT(bytes); i++) {
        set_symbol(&stream, first + i, 0, bytes[i]);
    }

    struct seen seen = decode(&config, 0, stream);
    assert_int_equal(seen.broken_rules, 0);
    assert_memory_equal(seen.values[0], values, sizeof values);

    /* The last symbol has two bits of blue, and then padding. */
    set_symbol(&stream, first + COUNT(bytes) - 1, 0, 0xE0);
    seen = decode(&config, 0, stream);
    assert_int_equal(seen.broken_rules, 1U << PF_RULE_PADDING);
    free(stream.bytes);
}

static void the_msa_gives_the_depth_at_each_padding(void **state) {
    (void)state;
    for (uint32_t i = 0; i < 3 * 16; i++) {
        pf_config config = deep_link(1U << i % 3, MOST_WIDTH - i / 3);
        config.edp_stage = i / 3 % 3;
        uint8_t *pixels = noise_picture(&config, i);
        const struct stream stream = pack_frames(&config, pixels, 1);

        const pf_config hints = only_link_of(config);
        const struct seen seen = decode(&hints, PF_DECODE_DEEP, stream);
        assert_int_equal(seen.broken_rules, 0);
        assert_int_equal(seen.facts.bits, 10);
        assert_int_equal(seen.rows, HEIGHT);
        for (size_t y = 0; y < HEIGHT; y++) {
            assert_row(&seen, y, pixels, y * config.timing.hactive, config.timing.hactive, 0);
        }
        free(stream.bytes);
        free(pixels);
    }
}

static void a_caller_who_did_not_ask_gets_8_bits_and_a_fault(void **state) {
    (void)state;
    const pf_config config = deep_link(2, 96);
    uint8_t *pixels = noise_picture(&config, 1);
    const struct stream stream = pack_frames(&config, pixels, 1);

    const pf_config hints = only_link_of(config);
    const struct seen seen = decode(&hints, 0, stream);
    assert_int_equal(seen.broken_rules, 1U << PF_RULE_MSA);
    assert_non_null(strstr(seen.first_fault, "30 bpp"));
    assert_int_equal(seen.bits, 8);
    assert_int_equal(seen.facts.bits, 8);
    assert_row(&seen, 0, pixels, 0, 96, 2);
    free(stream.bytes);
    free(pixels);
}

static void the_widest_row_fits_or_is_cut_to_the_workspace(void **state) {
    (void)state;
    pf_config config = deep_link(4, PF_MAX_ACTIVE);
    config.timing.pixel_clock_khz = 250000;
    config.timing.vactive = 1;
    const struct stream stream = pack_noise(&config, 1);

    const pf_config hints = only_link_of(config);
    assert_int_equal(decode(&hints, PF_DECODE_DEEP, stream).first_width, PF_MAX_ACTIVE);
    assert_int_equal(decode(&hints, 0, stream).first_width, PF_MAX_ACTIVE / 4 * 8 / 10 * 4);
    free(stream.bytes);
}

static void rows_cut_anywhere_keep_their_whole_pixels(void **state) {
    (void)state;
    const pf_config config = deep_link(2, 97);
    uint8_t *pixels = noise_picture(&config, 2);
    const struct stream stream = pack_frames(&config, pixels, 1);
    const size_t start = find_symbol(&stream, PF_EDP_BE, 1);
    const size_t end = find_symbol(&stream, PF_EDP_BE, 4);

    for (size_t cut = 20; cut < 400; cut += 7) {
        const struct seen seen =
            decode(&config, PF_DECODE_CUT_ROWS, part_of(stream, start + cut, end + cut));
        assert_int_equal(seen.broken_rules, 0);
        assert_int_equal(seen.rows, 4);
        assert_int_equal(seen.first_flags, PF_ROW_CUT_AT_START);
        assert_row(&seen, 0, pixels, 2 * 97 - seen.first_width, seen.first_width, 0);
        assert_row(&seen, 3, pixels, (size_t)4 * 97, seen.last_width, 0);
    }
    free(stream.bytes);
    free(pixels);
}

static void with_no_msa_the_depth_is_guessed_among_three(void **state) {
    (void)state;
    /* 540 symbols, which are whole pixels at every depth. */
    for (uint32_t bits = 6; bits <= 10; bits += 2) {
        pf_config config = small_edp(1);
        config.timing.hactive = 540 * 8 / 3 / bits;
        config.edp_bpc = bits;
        uint8_t *pixels = noise_picture(&config, 3);
        for (size_t i = 0; i < (size_t)row_size(&config) * HEIGHT; i++) {
            pixels[i] = (uint8_t)(i / 9 % config.timing.hactive + 70 * (i % 3) + pixels[i] % 4);
        }
        const struct stream stream = pack_frames(&config, pixels, 1);
        const struct stream middle =
            part_of(stream, find_symbol(&stream, PF_EDP_BE, 2), find_symbol(&stream, PF_EDP_BE, 8));

        const pf_config hints = only_link_of(config);
        assert_int_equal(decode(&hints, PF_DECODE_DEEP, middle).bits, bits);
        assert_true(decode(&hints, 0, middle).bits <= 8);
        free(stream.bytes);
        free(pixels);
    }
}

static void misc0_names_depths_that_are_not_supported(void **state) {
    (void)state;
    static const struct {
        uint32_t misc0, bits;
        const char *text;
    } cases[] = {{0x60, 12, "36 bpp (12 bits per colour), which is not supported"},
                 {0x80, 16, "48 bpp (16 bits per colour), which is not supported"},
                 {0xA0, 8, "reserved"}};
    const pf_config config = deep_link(1, 96);
    uint8_t *pixels = noise_picture(&config, 4);
    struct stream stream = pack_frames(&config, pixels, 1);
    const size_t misc0 = find_symbol(&stream, PF_EDP_SS, 0) + MISC0_AFTER_SS;
    assert_int_equal(symbol_at(&stream, misc0, 0), 0x40);

    for (size_t i = 0; i < COUNT(cases); i++) {
        set_symbol(&stream, misc0, 0, cases[i].misc0);
        const struct seen seen = decode(&config, PF_DECODE_FORCE_DEPTH, stream);
        assert_non_null(strstr(seen.first_fault, cases[i].text));
        assert_int_equal(seen.facts.bits, cases[i].bits);
        assert_row(&seen, 0, pixels, 0, 96, 0);
    }

    /* The lines are too short for 12 bits, so they need no forcing. */
    set_symbol(&stream, misc0, 0, 0x60);
    const struct seen seen = decode(&config, 0, stream);
    assert_row(&seen, 0, pixels, 0, 96, 0);
    free(stream.bytes);
    free(pixels);
}

static void twelve_bits_give_their_top_ten(void **state) {
    (void)state;
    /* Three pixels at 24 bpp are these two at 36: (123, 456, 789) and (ABC, DEF, 012). */
    static const uint8_t bytes[] = {0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC, 0xDE, 0xF0, 0x12};
    static const uint16_t values[] = {0x123 >> 2, 0x456 >> 2, 0x789 >> 2,
                                      0xABC >> 2, 0xDEF >> 2, 0x012 >> 2};
    pf_config config = small_edp(1);
    config.timing.hactive = 3;
    config.timing.vactive = 1;
    config.edp_bpc = 8;
    struct stream stream = pack_frames(&config, bytes, 1);
    const size_t msa = find_symbol(&stream, PF_EDP_SS, 0);
    set_symbol(&stream, msa + MISC0_AFTER_SS, 0, 0x60);
    set_symbol(&stream, msa + HWIDTH_AFTER_SS, 0, 2);

    const pf_config hints = only_link_of(config);
    const struct seen seen = decode(&hints, PF_DECODE_DEEP, stream);
    assert_non_null(strstr(seen.first_fault, "36 bpp"));
    assert_int_equal(seen.first_width, 2);
    assert_memory_equal(seen.values[0], values, sizeof values);
    free(stream.bytes);
}

static void the_probe_shows_10_bit_pixels(void **state) {
    (void)state;
    pf_config config = deep_link(2, 96);
    config.edp_stage = PF_EDP_STAGE_10B;
    uint8_t *pixels = noise_picture(&config, 5);
    const struct stream stream = pack_frames(&config, pixels, 1);
    uint8_t workspace[PF_PROBE_WORKSPACE_SIZE];
    pf_probe *probe = NULL;
    assert_ok(pf_probe_init(&probe, &config, workspace, sizeof workspace));

    size_t next = 1; /* lane 1 has the odd pixels */
    for (size_t time = 0; time < symbol_times(&stream) && next < (size_t)96 * HEIGHT; time++) {
        pf_probe_reading reading = {.size = sizeof reading};
        assert_ok(pf_probe_clock(probe, stream.bytes + 4 * time, &reading));
        const uint32_t due[] = {deep_code_at(pixels, 10, 3 * next),
                                deep_code_at(pixels, 10, 3 * next + 1),
                                deep_code_at(pixels, 10, 3 * next + 2)};
        next += memcmp(reading.rgb[1], due, sizeof due) == 0 ? 2 : 0;
    }
    assert_int_equal(next, 96 * HEIGHT + 1);
    free(stream.bytes);
    free(pixels);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_worked_bytes_give_their_pixels),
        cmocka_unit_test(the_msa_gives_the_depth_at_each_padding),
        cmocka_unit_test(a_caller_who_did_not_ask_gets_8_bits_and_a_fault),
        cmocka_unit_test(the_widest_row_fits_or_is_cut_to_the_workspace),
        cmocka_unit_test(rows_cut_anywhere_keep_their_whole_pixels),
        cmocka_unit_test(with_no_msa_the_depth_is_guessed_among_three),
        cmocka_unit_test(misc0_names_depths_that_are_not_supported),
        cmocka_unit_test(twelve_bits_give_their_top_ten),
        cmocka_unit_test(the_probe_shows_10_bit_pixels),
    };
    return RUN_TESTS(tests);
}
