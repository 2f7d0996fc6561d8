/* Training ahead of video and between frames, and captures that hold only a pattern. */
#include "support/decoding.h"
#include "support/patterns.h"

#define PATTERN_FLAGS                                                                              \
    (PF_FOUND_TPS1 | PF_FOUND_TPS2 | PF_FOUND_TPS3 | PF_FOUND_TPS4 | PF_FOUND_PRBS7 |              \
     PF_FOUND_80_BIT)
#define LONGEST_LINE 9000 /* an idle period fits */

static const struct {
    int pattern;
    uint32_t flag;
    size_t period;
} patterns[] = {
    {PF_EDP_TPS1, PF_FOUND_TPS1, 20},    {PF_EDP_TPS2, PF_FOUND_TPS2, 10},
    {PF_EDP_TPS3, PF_FOUND_TPS3, 34},    {PF_EDP_TPS4, PF_FOUND_TPS4, 252},
    {PF_EDP_PRBS7, PF_FOUND_PRBS7, 127}, {PF_EDP_80_BIT, PF_FOUND_80_BIT, 8},
};
enum {
    TRAINING_PATTERNS = 4
};

static struct decoded decode(const pf_config *config, const struct stream *stream) {
    const pf_config hints = without_hints(*config);
    return decode_within(&hints, stream, LONGEST_LINE);
}

static struct decoded decode_parts(const pf_config *config, const struct part parts[]) {
    const struct stream stream = pack_parts(config, parts, 0);
    const struct decoded decoded = decode(config, &stream);
    free(stream.bytes);
    return decoded;
}

/* The frames of `parts` must come out as they do with nothing between them. */
static struct decoded expect_same_frames(const pf_config *config, const struct part parts[]) {
    size_t frames = 0;
    for (const struct part *part = parts; part->length != 0; part++) {
        frames += part->pattern == VIDEO ? part->length : 0;
    }

    const struct decoded plain = decode_parts(config, (struct part[]){{VIDEO, frames}, {0}});
    const struct decoded decoded = decode_parts(config, parts);
    assert_int_equal(decoded.fault_count, 0);
    assert_int_equal(decoded.picture_count, frames);
    assert_int_equal(decoded.pixel_hash, plain.pixel_hash);
    for (size_t i = 0; i < frames && i < KEPT_PICTURES; i++) {
        assert_true(decoded.pictures[i].whole);
    }
    return decoded;
}

static pf_config random_link(uint64_t *seed) {
    pf_config config = tiny_edp(1U << random_below(seed, 3), random_below(seed, 2));
    config.edp_stage = random_below(seed, 3);
    config.edp_flags = random_below(seed, 4); /* the framing and the seed */
    config.edp_bpc = 6 + 2 * random_below(seed, 2);
    config.first_frame = random_below(seed, 64);
    return config;
}

static void frames_come_out_on_both_sides_of_training(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (size_t trial = 0; trial < 240; trial++) {
        const pf_config config = random_link(&seed);
        const size_t kind = trial % TRAINING_PATTERNS;
        const struct part training = {patterns[kind].pattern, 2 * patterns[kind].period};
        const struct part tps1 = {PF_EDP_TPS1, 4 + random_below(&seed, 30)};
        const struct part video = {VIDEO, 1 + random_below(&seed, 2)};
        const struct part idle = {PF_EDP_IDLE, PF_EDP_IDLE_PERIOD};

        const struct part streams[][8] = {
            {tps1, training, video, tps1, training, video},
            {video, training, video, training},
            {training, video, training, tps1, training, video},
            {video, idle, tps1, training, idle, video},
            {idle, training, video},
        };
        const size_t which = trial < 32 ? 3 + trial / 16 : random_below(&seed, 3);
        const struct decoded decoded = expect_same_frames(&config, streams[which]);
        assert_true(decoded.facts.flags & PF_FOUND_TRAINING);
        assert_true(decoded.facts.flags & patterns[kind].flag);
    }
}

static void training_may_last_longer_than_any_line(void **state) {
    (void)state;
    const pf_config config = tiny_edp(2, 0);
    const size_t long_time = (size_t)3 * LONGEST_LINE;
    expect_same_frames(
        &config,
        (struct part[]){
            {VIDEO, 1}, {PF_EDP_TPS1, long_time}, {PF_EDP_TPS2, long_time}, {VIDEO, 1}, {0}});
}

static void pixels_that_look_like_tps1_are_pixels(void **state) {
    (void)state;
    pf_config config = tiny_edp(2, 0);
    config.edp_stage = PF_EDP_STAGE_FRAMED;
    config.edp_bpc = 8;
    uint8_t grey[3 * 16 * 3];
    memset(grey, 0x4A, sizeof grey);

    const struct stream video = pack_frames(&config, grey, 1);
    const struct decoded plain = decode(&config, &video);
    assert_int_equal(plain.fault_count, 0);
    assert_false(plain.facts.flags & PF_FOUND_TRAINING);

    const struct stream training =
        pack_parts(&config, (struct part[]){{PF_EDP_TPS1, 50}, {PF_EDP_TPS2, 20}, {0}}, 0);
    const struct stream both = {allocate(video.size + training.size), video.size + training.size,
                                2};
    memcpy(both.bytes, video.bytes, video.size);
    memcpy(both.bytes + video.size, training.bytes, training.size);
    const struct decoded decoded = decode(&config, &both);
    assert_int_equal(decoded.fault_count, 0);
    assert_int_equal(decoded.pixel_hash, plain.pixel_hash);

    free(video.bytes);
    free(training.bytes);
    free(both.bytes);
}

static void a_capture_may_start_anywhere_in_a_period(void **state) {
    (void)state;
    for (size_t i = 0; i < 4; i++) {
        pf_config config = tiny_edp(i % 2 != 0 ? 4 : 1, 1);
        config.edp_flags = i % 2 != 0 ? PF_EDP_DEFAULT_FRAMING : 0;
        const struct part parts[] = {
            {patterns[2 + i / 2].pattern, 2 * patterns[2 + i / 2].period}, {VIDEO, 1}, {0}};
        const struct stream stream = pack_parts(&config, parts, 0);

        for (size_t lost = 0; lost < 34; lost++) {
            const size_t bytes = 2 * stream.lanes * lost;
            const struct stream rest = {stream.bytes + bytes, stream.size - bytes, stream.lanes};
            const struct decoded decoded = decode(&config, &rest);
            assert_int_equal(decoded.fault_count, 0);
            assert_int_equal(decoded.picture_count, 1);
        }
        free(stream.bytes);
    }
}

static void a_pattern_alone_is_named_wherever_it_ends(void **state) {
    (void)state;
    for (size_t kind = 0; kind < COUNT(patterns); kind++) {
        for (size_t symbols = 500; symbols < 526; symbols++) {
            pf_config config = tiny_edp(1U << symbols % 3, 1);
            config.edp_stage = kind < TRAINING_PATTERNS ? (uint32_t)symbols / 3 % 3 : 0;

            const struct decoded decoded =
                decode_parts(&config, (struct part[]){{patterns[kind].pattern, symbols}, {0}});
            assert_int_equal(decoded.fault_count, 0);
            assert_int_equal(decoded.facts.flags & PATTERN_FLAGS, patterns[kind].flag);
        }
    }
}

/* Each symbol time from `first` to `end` in turn gets one wrong bit. */
static void expect_errors_to_show(const pf_config *config, const struct part parts[], size_t first,
                                  size_t end) {
    struct stream stream = pack_parts(config, parts, 0);
    const uint32_t bits = config->edp_stage == PF_EDP_STAGE_10B ? 10 : 9;

    for (size_t time = first; time < end; time += time < first + 40 || time + 9 > end ? 1 : 7) {
        const size_t lane = time / 3 % stream.lanes;
        const uint32_t word = symbol_at(&stream, time, lane);
        set_symbol(&stream, time, lane, word ^ 1U << time % bits);
        if (decode(config, &stream).broken_rules == 0) {
            fail_msg("pattern %d, stage %u: time %zu passes", parts[1].pattern, config->edp_stage,
                     time);
        }
        set_symbol(&stream, time, lane, word);
    }
    free(stream.bytes);
}

static void a_wrong_bit_in_a_pattern_is_a_fault(void **state) {
    (void)state;
    for (size_t kind = 0; kind < COUNT(patterns); kind++) {
        const size_t length = patterns[kind].period * (kind == 3 ? 1 : 5);
        const struct part pattern = {patterns[kind].pattern, length};
        pf_config config = tiny_edp(2, 1);
        if (kind >= TRAINING_PATTERNS) {
            expect_errors_to_show(&config, (struct part[]){pattern, {0}}, 0, length);
            continue;
        }

        /* Nothing tells TPS1's very first symbols from the reset or the dummies before them. */
        for (; config.edp_stage <= PF_EDP_STAGE_SCRAMBLED; config.edp_stage++) {
            const struct part between[] = {{VIDEO, 1}, pattern, {VIDEO, 1}, {0}};
            const size_t start = start_of_part(&config, between, 1);
            expect_errors_to_show(&config, (struct part[]){pattern, {0}}, 3, length);
            expect_errors_to_show(&config, between, start + 3, start + length);
        }
    }
}

static void a_wrong_lane_in_a_pattern_is_named(void **state) {
    (void)state;
    pf_config config = tiny_edp(4, 1);
    for (size_t kind = 0; kind < COUNT(patterns); kind++) {
        const struct part parts[] = {{patterns[kind].pattern, 600}, {0}};
        struct stream stream = pack_parts(&config, parts, 0);
        if (kind > 0 && kind < TRAINING_PATTERNS) {
            delay_lane(&stream, 2, 1);
            assert_int_equal(decode(&config, &stream).broken_rules, RULE_BIT(PF_RULE_SKEW));
        }

        delay_lane(&stream, 2, 599); /* which leaves it dead */
        const struct decoded decoded = decode(&config, &stream);
        assert_int_equal(decoded.broken_rules, RULE_BIT(PF_RULE_PATTERN));
        assert_int_equal(decoded.faults[0].lane, 2);
        free(stream.bytes);
    }

    config.edp_inverted = 2;
    const struct stream stream = pack_parts(&config, (struct part[]){{PF_EDP_PRBS7, 99}, {0}}, 0);
    assert_int_equal(decode(&config, &stream).fault_count, 0);
    config.edp_inverted = 0;
    const struct decoded decoded = decode(&config, &stream);
    expect_fault_at(&decoded, PF_RULE_PATTERN, 1, 0);
    free(stream.bytes);
}

static void other_sources_training_is_taken(void **state) {
    (void)state;
    pf_config config = tiny_edp(1, 1);
    config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    const struct part parts[] = {{PF_EDP_TPS3, 170}, {VIDEO, 1}, {0}};
    struct stream stream = pack_parts(&config, parts, 0);

    /* A period may be broken off anywhere but just after its first K28.5. */
    for (size_t lost = 1; lost < 33; lost++) {
        struct stream cut = pack_parts(&config, parts, 0);
        memmove(cut.bytes + 2 * (170 - lost), cut.bytes + (size_t)2 * 170,
                cut.size - (size_t)2 * 170);
        cut.size -= 2 * lost;
        assert_int_equal(decode(&config, &cut).fault_count, 0);
        free(cut.bytes);
    }

    /* Data of any kind between a period that is broken off and the first SR. */
    for (size_t time = 120; time < 170; time++) {
        set_symbol(&stream, time, 0, time * 37 % 256);
    }
    assert_int_equal(decode(&config, &stream).fault_count, 0);

    /* A period with 18 D30.3 is noted, and one with 17 is a fault. */
    for (size_t lost = 2; lost <= 3; lost++) {
        const size_t step = lost == 2 ? 2 : 1;
        memmove(stream.bytes + (size_t)2 * 20, stream.bytes + 2 * (20 + step),
                stream.size - 2 * (20 + step));
        stream.size -= 2 * step;

        const struct decoded decoded = decode(&config, &stream);
        assert_int_equal(lost == 2 ? decoded.noted_rules : decoded.broken_rules,
                         RULE_BIT(PF_RULE_PATTERN));
        assert_int_equal(decoded.fault_count, 1);
    }
    free(stream.bytes);
}

static void the_probe_shows_later_training_as_it_is_sent(void **state) {
    (void)state;
    pf_config config = tiny_edp(1, 0);
    config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    for (size_t kind = 0; kind < TRAINING_PATTERNS; kind++) {
        const size_t length = 2 * patterns[kind].period;
        const struct part parts[] = {{VIDEO, 1}, {patterns[kind].pattern, length}, {VIDEO, 1}, {0}};
        const struct stream stream = pack_parts(&config, parts, 0);
        const size_t start = start_of_part(&config, parts, 1);

        uint8_t workspace[PF_PROBE_WORKSPACE_SIZE];
        pf_probe *probe = NULL;
        assert_ok(pf_probe_init(&probe, &config, workspace, sizeof workspace));
        for (size_t time = 0; time <= start + length + 4; time++) {
            pf_probe_reading reading = {.size = sizeof reading};
            assert_ok(pf_probe_clock(probe, stream.bytes + 2 * time, &reading));
            if (time >= start + 8 && time < start + length) {
                assert_int_equal(reading.symbols[0], symbol_at(&stream, time, 0));
                assert_false(reading.signals & PF_PROBE_DE);
            } else if (time == start + length + 4) {
                assert_int_equal(reading.symbols[0], 0x01); /* VB-ID, descrambled */
            }
        }
        free(stream.bytes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_come_out_on_both_sides_of_training),
        cmocka_unit_test(training_may_last_longer_than_any_line),
        cmocka_unit_test(pixels_that_look_like_tps1_are_pixels),
        cmocka_unit_test(a_capture_may_start_anywhere_in_a_period),
        cmocka_unit_test(a_pattern_alone_is_named_wherever_it_ends),
        cmocka_unit_test(a_wrong_bit_in_a_pattern_is_a_fault),
        cmocka_unit_test(a_wrong_lane_in_a_pattern_is_named),
        cmocka_unit_test(other_sources_training_is_taken),
        cmocka_unit_test(the_probe_shows_later_training_as_it_is_sent),
    };
    return RUN_TESTS(tests);
}
