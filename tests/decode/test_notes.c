/* What is legal, what is harmless but unlike our streams, and where each becomes a fault. */
#include "support/decoding.h"

#define RESERVED_SLOT 0x40U /* on lane 3 */

/* small_edp's lines. Lines 5 to 16 of its 19 are active. */
#define LINE ((size_t)864)
#define LINES ((size_t)19)
#define FRAMES 3U
#define VB_ID ((size_t)4) /* after BS BF BF BS */
#define OUR_MVID 0x17B4U  /* 0x8000 x 50 / 270 */

static void expect_rules(const struct decoded *decoded, uint32_t broken, uint32_t noted) {
    assert_int_equal(decoded->broken_rules, broken);
    assert_int_equal(decoded->noted_rules, noted);
}

static void a_reserved_slot_may_rest_at_1_but_not_change(void **state) {
    (void)state;
    for (size_t links = 1; links <= 2; links++) {
        pf_config config = small_lvds(links == 2 ? PF_LINK_LVDS_DUAL : PF_LINK_LVDS);
        config.lvds_mapping = PF_LVDS_VESA_24;
        const struct stream stream = pack_noise(&config, 2);
        const uint32_t pixels = decode_stream(&config, &stream).pixel_hash;
        for (size_t at = 3; at < stream.size; at += 4) {
            stream.bytes[at] |= RESERVED_SLOT;
        }
        struct decoded decoded = decode_stream(&config, &stream);
        expect_rules(&decoded, 0, RULE_BIT(PF_RULE_BLANKING));
        assert_int_equal(decoded.note_count, links);
        assert_int_equal(decoded.pixel_hash, pixels);

        /* Words of 0 from a design in reset are no change. */
        memset(stream.bytes, 0, 2 * stream.lanes);
        assert_int_equal(decode_stream(&config, &stream).broken_rules, 0);

        for (size_t at = stream.size / 2 + 3; at < stream.size; at += stream.lanes) {
            stream.bytes[at] &= (uint8_t)~RESERVED_SLOT;
        }
        decoded = decode_stream(&config, &stream);
        assert_int_equal(decoded.broken_rules, RULE_BIT(PF_RULE_BLANKING));
        assert_int_equal(decoded.fault_count - decoded.note_count, 1);
        free(stream.bytes);
    }
}

/* From HS's leading edge, VS may move as early as DE's fall or as late as its rise. */
static void vs_may_move_anywhere_in_horizontal_blanking(void **state) {
    (void)state;
    const uint8_t vs_slot = 0x20; /* on lane 2 */
    const pf_config config = small_lvds(PF_LINK_LVDS);
    const struct stream ours = pack_noise(&config, FRAMES);
    const struct stream theirs = pack_noise(&config, FRAMES);
    const size_t clocks = ours.size / 3;

    for (int delay = -8; delay <= 56; delay++) {
        for (size_t clock = 0; clock < clocks; clock++) {
            const size_t model = (size_t)((ptrdiff_t)(clock + clocks) - delay) % clocks;
            theirs.bytes[3 * clock + 2] &= (uint8_t)~vs_slot;
            theirs.bytes[3 * clock + 2] |= ours.bytes[3 * model + 2] & vs_slot;
        }
        const struct decoded decoded = decode_stream(&config, &theirs);
        expect_rules(&decoded, 0, delay != 0 ? RULE_BIT(PF_RULE_SYNC) : 0);
        assert_memory_equal(&decoded.facts.timing.hactive, &config.timing.hactive,
                            sizeof(pf_timing) - sizeof(uint32_t));
    }
    free(ours.bytes);
    free(theirs.bytes);
}

typedef void quirk(struct stream *framed);

/* Scrambles and skews a framed stream. */
static void transmit(struct stream *stream) {
    for (size_t lane = 0; lane < stream->lanes; lane++) {
        pf_edp_scrambler scrambler;
        assert_ok(pf_edp_scrambler_init(&scrambler, PF_EDP_SEED_ASSR, PF_ISA_AUTO));
        for (size_t time = 0; time < symbol_times(stream); time++) {
            uint16_t word = (uint16_t)symbol_at(stream, time, lane);
            assert_ok(pf_edp_scramble(&scrambler, &word, &word, 1));
            set_symbol(stream, time, lane, word);
        }
        delay_lane(stream, lane, 2 * lane);
    }
}

static void expect_from_line(const pf_config *hints, const struct stream *stream, size_t line,
                             uint32_t broken, uint32_t noted, uint32_t pixel_hash) {
    const size_t skipped = 2 * stream->lanes * LINE * line;
    const struct stream rest = {stream->bytes + skipped, stream->size - skipped, stream->lanes};
    const struct decoded decoded = decode_stream(hints, &rest);
    expect_rules(&decoded, broken, noted);
    assert_int_equal(decoded.pixel_hash, pixel_hash);
}

/* On each lane count, with and without hints, and with and without the first SR. */
static void expect_of_quirk(quirk *apply, uint32_t edp_flags, uint32_t broken, uint32_t noted) {
    for (uint32_t lanes = 1; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        pf_config config = small_edp(lanes);
        config.edp_flags = edp_flags;
        config.edp_nvid = 0x8000;
        struct stream stream = pack_noise(&config, FRAMES);
        const uint32_t pixels = decode_stream(&config, &stream).pixel_hash;
        apply(&stream);
        transmit(&stream);

        pf_config no_timing = config;
        no_timing.timing = (pf_timing){0};
        for (size_t line = 0; line < 2; line++) {
            expect_from_line(&config, &stream, line, broken, noted, pixels);
            expect_from_line(&no_timing, &stream, line, broken, noted, pixels);
        }
        free(stream.bytes);
    }
}

static size_t header_end(const struct stream *stream, size_t line) {
    return line * LINE + VB_ID + 12 / stream->lanes;
}

static size_t msa_size(const struct stream *stream) {
    return 3 + 36 / stream->lanes;
}

static void set_mvid(struct stream *stream, size_t line, uint32_t mvid) {
    for (size_t copy = 0; copy < 4 / stream->lanes; copy++) {
        set_on_all_lanes(stream, line * LINE + VB_ID + 3 * copy + 1, mvid & 0xFF);
        if (line % LINES == 0) {
            const size_t group = header_end(stream, line) + 2 + 9 * copy;
            set_on_all_lanes(stream, group + 1, mvid >> 8);
            set_on_all_lanes(stream, group + 2, mvid & 0xFF);
        }
    }
}

static void jitter_about(struct stream *stream, uint32_t mvid) {
    uint64_t seed = 7;
    for (size_t line = 0; line < FRAMES * LINES; line++) {
        set_mvid(stream, line, mvid - 2 + random_below(&seed, 5));
    }
}

static void moving_mvid(struct stream *stream) {
    jitter_about(stream, OUR_MVID);
}

static void one_line_with_a_far_mvid(struct stream *stream) {
    set_mvid(stream, LINES + 8, OUR_MVID + 9);
}

static void one_line_with_a_near_mvid(struct stream *stream) {
    set_mvid(stream, LINES + 8, OUR_MVID + 1);
}

static void one_frame_with_a_near_mvid(struct stream *stream) {
    for (size_t line = 2 * LINES; line < 3 * LINES; line++) {
        set_mvid(stream, line, OUR_MVID + 1);
    }
}

static void only_an_asynchronous_mvid_may_move(void **state) {
    (void)state;
    expect_of_quirk(moving_mvid, 0, 0, 0);
    expect_of_quirk(one_line_with_a_far_mvid, 0, RULE_BIT(PF_RULE_VB_ID), 0);
    expect_of_quirk(one_line_with_a_near_mvid, PF_EDP_SYNCHRONOUS, RULE_BIT(PF_RULE_VB_ID), 0);
    expect_of_quirk(one_frame_with_a_near_mvid, PF_EDP_SYNCHRONOUS,
                    RULE_BIT(PF_RULE_VB_ID) | RULE_BIT(PF_RULE_MSA), 0);
}

static void the_low_byte_of_mvid_may_wrap(void **state) {
    (void)state;
    pf_config config = small_edp(4);
    config.timing.pixel_clock_khz = 50625; /* Mvid is 0x1800 */
    config.timing.hfront += 2;             /* and a line is still 864 symbols */
    struct stream stream = pack_noise(&config, FRAMES);
    const uint32_t pixels = decode_stream(&config, &stream).pixel_hash;
    jitter_about(&stream, 0x1800);
    transmit(&stream);

    config.timing = (pf_timing){0};
    for (size_t line = 0; line < 5; line++) {
        expect_from_line(&config, &stream, line, 0, 0, pixels);
    }
    free(stream.bytes);
}

static size_t first_dummy(const struct stream *stream, size_t line) {
    return header_end(stream, line) + (line % LINES == 0 ? msa_size(stream) : 0);
}

static void fill_with_noise(struct stream *stream, size_t from, size_t to, uint64_t *seed) {
    for (size_t time = from; time < to; time++) {
        for (size_t lane = 0; lane < stream->lanes; lane++) {
            set_symbol(stream, time, lane, random_below(seed, 256));
        }
    }
}

/* Two packets on every line, the first straight after the header. */
static void secondary_data(struct stream *stream) {
    uint64_t seed = 1;
    const size_t size = 2 + 48 / stream->lanes;
    for (size_t line = 0; line < FRAMES * LINES; line++) {
        for (size_t packet = 0; packet < 2; packet++) {
            const size_t start = first_dummy(stream, line) + packet * size;
            fill_with_noise(stream, start, start + size, &seed);
            set_on_all_lanes(stream, start, PF_EDP_SS);
            set_on_all_lanes(stream, start + size - 1, PF_EDP_SE);
        }
    }
}

static void secondary_data_is_legal_in_any_blanking(void **state) {
    (void)state;
    expect_of_quirk(secondary_data, 0, 0, 0);
}

static size_t next_control(const struct stream *stream, size_t time) {
    while (time < symbol_times(stream) && symbol_at(stream, time, 0) < PF_EDP_K) {
        time++;
    }
    return time;
}

/* So that no run of equal symbols gives the key away. */
static void noisy_dummies_and_stuffing(struct stream *stream) {
    uint64_t seed = 2;
    for (size_t line = 0; line < FRAMES * LINES; line++) {
        const size_t from = first_dummy(stream, line);
        fill_with_noise(stream, from, next_control(stream, from), &seed);
    }
    for (size_t time = 0; time < symbol_times(stream); time++) {
        if (symbol_at(stream, time, 0) == PF_EDP_FS) {
            fill_with_noise(stream, time + 1, next_control(stream, time + 1), &seed);
        }
    }
}

static void dummies_may_have_any_value(void **state) {
    (void)state;
    expect_of_quirk(noisy_dummies_and_stuffing, 0, 0, RULE_BIT(PF_RULE_DUMMY));
}

/* In the last frame, so that every start sees it. */
static void copy_msa_to_line(struct stream *stream, size_t line, bool keep) {
    const size_t time_size = 2 * stream->lanes;
    uint8_t *msa = stream->bytes + header_end(stream, 2 * LINES) * time_size;
    memcpy(stream->bytes + header_end(stream, line) * time_size, msa, msa_size(stream) * time_size);
    if (!keep) {
        memset(msa, 0, msa_size(stream) * time_size);
    }
}

static void msa_after_the_picture(struct stream *stream) {
    copy_msa_to_line(stream, 2 * LINES - 2, false);
}

static void msa_just_before_the_first_be(struct stream *stream) {
    copy_msa_to_line(stream, 2 * LINES + 5, false);
}

static void msa_twice(struct stream *stream) {
    copy_msa_to_line(stream, 2 * LINES + 2, true);
}

static void no_msa(struct stream *stream) {
    memset(stream->bytes + 2 * stream->lanes * header_end(stream, 2 * LINES), 0,
           2 * stream->lanes * msa_size(stream));
}

static void an_msa_may_be_on_any_blank_line(void **state) {
    (void)state;
    expect_of_quirk(msa_after_the_picture, 0, 0, RULE_BIT(PF_RULE_MSA));
    expect_of_quirk(msa_just_before_the_first_be, 0, 0, RULE_BIT(PF_RULE_MSA));
    expect_of_quirk(msa_twice, 0, 0, RULE_BIT(PF_RULE_MSA));
    expect_of_quirk(no_msa, 0, RULE_BIT(PF_RULE_MSA), 0);
}

/* Sends one lane's line again with the given valid symbols in its units of 64, which end at the
 * line's end. Its 1536 pixels of 18 bits take 3456 symbols, at a mean of 27.8 in each unit. */
static struct decoded decode_with_units(const uint32_t *valid, size_t count) {
    pf_config config = small_edp(1);
    config.timing = (pf_timing){52125, 1536, 100, 100, 100, 2, 1, 1, 1, 0};
    struct stream stream = pack_noise(&config, 2);

    /* Line 0 opens with SR, lines 1 and 2 with two BS each, and line 2 is the first active one. */
    const size_t line_end = find_symbol(&stream, PF_EDP_BS, 4);
    size_t span = 0;
    for (size_t unit = 0, left = 3456; left > 0; unit++) {
        const size_t here = valid[unit % count] < left ? valid[unit % count] : left;
        left -= here;
        span += left > 0 ? 64 : here;
    }

    const size_t old_be = find_symbol(&stream, PF_EDP_BE, 0);
    memset(stream.bytes + 2 * old_be, 0, 2 * (line_end - old_be));
    set_on_all_lanes(&stream, line_end - span - 1, PF_EDP_BE);
    for (size_t unit = 0, time = line_end - span; time + 64 < line_end; unit++, time += 64) {
        set_on_all_lanes(&stream, time + valid[unit % count], PF_EDP_FS);
        set_on_all_lanes(&stream, time + 63, PF_EDP_FE);
    }

    const pf_config hints = without_hints(config);
    const struct decoded decoded = decode_stream(&hints, &stream);
    free(stream.bytes);
    return decoded;
}

static void uneven_units_must_have_the_right_mean(void **state) {
    (void)state;
    static const uint32_t even[] = {28, 28, 27, 28, 28};
    static const uint32_t uneven[] = {32, 28, 24, 32, 24, 24, 32, 28, 24, 30};
    static const uint32_t too_full[] = {28, 28, 28, 29, 28};
    static const uint32_t uneven_and_too_empty[] = {32, 28, 24, 24, 28};

    struct decoded decoded = decode_with_units(even, COUNT(even));
    expect_rules(&decoded, 0, 0);
    decoded = decode_with_units(uneven, COUNT(uneven));
    expect_rules(&decoded, 0, RULE_BIT(PF_RULE_TU_FILL));
    decoded = decode_with_units(too_full, COUNT(too_full));
    expect_rules(&decoded, RULE_BIT(PF_RULE_TU_FILL), 0);
    decoded = decode_with_units(uneven_and_too_empty, COUNT(uneven_and_too_empty));
    expect_rules(&decoded, RULE_BIT(PF_RULE_TU_FILL), 0);
}

/* The key is plain from the dummies, but the header that it reveals is not that of this link. */
static void one_lane_of_a_wider_link_is_a_fault(void **state) {
    (void)state;
    for (uint32_t lanes = 2; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        pf_config config = small_edp(lanes);
        config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
        const struct stream wide = pack_noise(&config, 1);
        const size_t times = LINE - 10; /* one BS */
        struct stream narrow = {allocate(2 * times), 2 * times, 1};
        for (size_t time = 0; time < times; time++) {
            set_symbol(&narrow, time, 0, symbol_at(&wide, 8 * LINE + time, 0));
        }

        config.edp_lanes = 1;
        const struct decoded decoded = decode_stream(&config, &narrow);
        expect_rules(&decoded, RULE_BIT(PF_RULE_SCRAMBLER), 0);
        assert_int_equal(decoded.widest_row, 0);
        free(wide.bytes);
        free(narrow.bytes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reserved_slot_may_rest_at_1_but_not_change),
        cmocka_unit_test(vs_may_move_anywhere_in_horizontal_blanking),
        cmocka_unit_test(only_an_asynchronous_mvid_may_move),
        cmocka_unit_test(the_low_byte_of_mvid_may_wrap),
        cmocka_unit_test(secondary_data_is_legal_in_any_blanking),
        cmocka_unit_test(dummies_may_have_any_value),
        cmocka_unit_test(an_msa_may_be_on_any_blank_line),
        cmocka_unit_test(uneven_units_must_have_the_right_mean),
        cmocka_unit_test(one_lane_of_a_wider_link_is_a_fault),
    };
    return RUN_TESTS(tests);
}
