/* Training and test patterns from the packer, against their published codes and plain models. */
#include "support/patterns.h"

#define SKEW ((size_t)2)
#define D0_0_NEGATIVE 0x0B9U /* 100111 0100, which leaves the disparity negative */

static const uint32_t lane_counts[] = {1, 2, 4};

/* Key byte `index` after an SR with the seed FFFF, a bit at a time. */
static uint32_t key_byte(size_t index) {
    uint32_t lfsr = 0xFFFF;
    uint32_t byte = 0;
    for (size_t step = 0; step < 8 * (index + 1); step++) {
        const uint32_t out = lfsr >> 15;
        lfsr = (lfsr << 1 & 0xFFFF) ^ (out != 0 ? 0x0039 : 0);
        byte = byte >> 1 | out << 7;
    }
    return byte;
}

static uint32_t tps2_code(size_t time) {
    static const uint32_t head[] = {0x17C, 0x18B, 0x283, 0x18B};
    return time % 10 < 4 ? head[time % 10] : 0x2AA;
}

static uint32_t tps3_code(size_t time) {
    const size_t phase = time % 34;
    if (phase >= 14) {
        return phase % 2 == 0 ? 0x31E : 0x0E1;
    }
    if (phase >= 4 && phase < 12) {
        return 0x2AA;
    }
    return phase % 2 == 0 ? 0x17C : 0x283;
}

static uint32_t tps4_symbol(size_t time) {
    static const uint32_t head[] = {0x11C, 0x1BC, 0x1BC, 0x11C};
    return time % 252 < 4 ? head[time % 252] : key_byte(time % 252 - 4);
}

static uint32_t prbs7_word(size_t time) {
    uint8_t bits[127] = {0, 0, 1, 0, 0, 0, 0};
    for (size_t n = 7; n < sizeof bits; n++) {
        bits[n] = bits[n - 6] ^ bits[n - 7];
    }

    uint32_t word = 0;
    for (size_t bit = 0; bit < 10; bit++) {
        word |= (uint32_t)bits[(10 * time + bit) % sizeof bits] << bit;
    }
    return word;
}

/* Lane n must hold the model's words from time `start` + n x `skew` until `end`. */
static void expect_words(const struct stream *stream, size_t start, size_t end, size_t skew,
                         uint32_t (*model)(size_t)) {
    for (size_t lane = 0; lane < stream->lanes; lane++) {
        for (size_t time = start + skew * lane; time < end; time++) {
            assert_int_equal(symbol_at(stream, time, lane), model(time - start - skew * lane));
        }
    }
}

static struct stream pack_alone(const pf_config *config, int pattern, size_t symbols) {
    return pack_parts(config, (struct part[]){{pattern, symbols}, {0}}, symbols + config->layout);
}

static void each_pattern_has_its_codes_in_every_layout(void **state) {
    (void)state;
    for (size_t i = 0; i < 3 * COUNT(lane_counts); i++) {
        pf_config config = tiny_edp(lane_counts[i / 3], 1);
        config.layout = (uint32_t)i % 3;

        struct stream stream = pack_alone(&config, PF_EDP_TPS3, 400);
        expect_words(&stream, 0, 400, SKEW, tps3_code);
        free(stream.bytes);

        stream = pack_alone(&config, PF_EDP_PRBS7, 400);
        expect_words(&stream, 0, 400, 0, prbs7_word);
        assert_int_equal(symbol_at(&stream, 0, 0), 0x304); /* 0010000 011 */
        free(stream.bytes);

        stream = pack_alone(&config, PF_EDP_80_BIT, 21);
        for (size_t word = 0; word < 21 * stream.lanes; word++) {
            assert_int_equal(symbol_at(&stream, word / stream.lanes, word % stream.lanes), 0x3E0);
        }
        free(stream.bytes);
    }
}

static void tps4_at_each_stage_and_with_assr(void **state) {
    (void)state;
    static const uint32_t head_codes[] = {0x0BC, 0x17C, 0x283, 0x0BC};
    assert_true(key_byte(0) == 0xFF && key_byte(1) == 0x17 && key_byte(3) == 0x14);

    for (uint32_t assr = 0; assr <= PF_EDP_ASSR; assr += PF_EDP_ASSR) {
        pf_config config = tiny_edp(4, 1);
        config.edp_flags = assr;
        const struct stream codes = pack_alone(&config, PF_EDP_TPS4, 600);
        config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
        const struct stream scrambled = pack_alone(&config, PF_EDP_TPS4, 600);
        config.edp_stage = PF_EDP_STAGE_FRAMED;
        const struct stream framed = pack_alone(&config, PF_EDP_TPS4, 600);

        expect_words(&scrambled, 0, 600, SKEW, tps4_symbol);
        for (size_t time = 0; time < 590; time++) {
            const bool in_head = time % 252 < 4;
            assert_int_equal(symbol_at(&framed, time, 3), in_head ? tps4_symbol(time) : 0);
            assert_int_equal(symbol_at(&codes, time + 3 * SKEW, 3),
                             in_head ? head_codes[time % 252] : symbol_at(&codes, time % 252, 0));
        }
        free(codes.bytes);
        free(scrambled.bytes);
        free(framed.bytes);
    }
}

static void the_users_own_80_bits(void **state) {
    (void)state;
    static const uint8_t bits[] = {0x01, 0x23, 0x45, 0x67, 0x89, 0xAB, 0xCD, 0xEF, 0x5A, 0xC3};
    const pf_config config = tiny_edp(1, 1);
    const struct packer made = make_packer(&config);
    uint8_t bytes[2 * 16];
    const struct stream stream = {bytes, sizeof bytes, 1};

    assert_ok(pf_packer_set_edp_80_bits(made.packer, bits));
    assert_ok(pf_pack_edp_pattern(made.packer, PF_EDP_80_BIT, 3, (void *[]){bytes}, 6, NULL));
    assert_int_equal(pf_packer_set_edp_80_bits(made.packer, NULL), PF_ERROR_ORDER);
    assert_ok(pf_pack_edp_pattern(made.packer, PF_EDP_80_BIT, 13, (void *[]){bytes + 6}, 26, NULL));
    for (size_t bit = 0; bit < 160; bit++) {
        assert_int_equal(symbol_at(&stream, bit / 10, 0) >> bit % 10 & 1,
                         bits[bit % 80 / 8] >> bit % 8 & 1);
    }

    assert_ok(pf_packer_set_edp_80_bits(made.packer, NULL));
    assert_ok(pf_pack_edp_pattern(made.packer, PF_EDP_80_BIT, 1, (void *[]){bytes}, 2, NULL));
    assert_int_equal(symbol_at(&stream, 0, 0), 0x3E0);
    free(made.workspace);
}

static void what_has_no_meaning_is_refused(void **state) {
    (void)state;
    uint8_t out[64];
    void *outs[] = {out};
    for (uint32_t stage = PF_EDP_STAGE_SCRAMBLED; stage <= PF_EDP_STAGE_FRAMED; stage++) {
        pf_config config = tiny_edp(1, 1);
        config.edp_stage = stage;
        const struct packer made = make_packer(&config);
        for (pf_edp_pattern raw = PF_EDP_PRBS7; raw <= PF_EDP_80_BIT; raw++) {
            assert_int_equal(pf_pack_edp_pattern(made.packer, raw, 1, outs, sizeof out, NULL),
                             PF_ERROR_EDP_STAGE);
        }
        assert_bad_argument(pf_pack_edp_pattern(made.packer, PF_EDP_80_BIT + 1, 1, outs, 8, NULL));

        assert_ok(pf_pack_edp_pattern(made.packer, PF_EDP_TPS4, 4, outs, sizeof out, NULL));
        assert_int_equal(pf_pack_edp_pattern(made.packer, PF_EDP_TPS3, 1, outs, sizeof out, NULL),
                         PF_ERROR_ORDER);
        free(made.workspace);
    }

    const pf_config lvds = small_lvds(PF_LINK_LVDS);
    const struct packer made = make_packer(&lvds);
    assert_int_equal(pf_packer_set_edp_80_bits(made.packer, NULL), PF_ERROR_LINK);
    assert_bad_argument(pf_packer_set_edp_80_bits(NULL, NULL));
    free(made.workspace);
}

/* Up to its own end, each lane must be what it is when the video goes on. */
static void expect_whole_video(const pf_config *config, const struct stream *stream, size_t frames,
                               size_t end) {
    const struct stream video = pack_parts(config, (struct part[]){{VIDEO, frames + 1}, {0}}, 0);
    for (size_t lane = 0; lane < stream->lanes; lane++) {
        for (size_t time = 0; time < end + SKEW * lane; time++) {
            assert_int_equal(symbol_at(stream, time, lane), symbol_at(&video, time, lane));
        }
    }
    free(video.bytes);
}

/* From `start` on, each lane must be what it is in a stream that opens with idle. */
static void expect_fresh_idle(const pf_config *config, const struct stream *stream, size_t start) {
    const struct stream fresh = pack_alone(config, PF_EDP_IDLE, 100);
    for (size_t lane = 0; lane < stream->lanes; lane++) {
        for (size_t time = SKEW * lane; time < 100; time++) {
            assert_int_equal(symbol_at(stream, start + time, lane), symbol_at(&fresh, time, lane));
        }
    }
    free(fresh.bytes);
}

/* Over so many frames, every lane ends at both disparities. */
static void training_after_video_loses_no_pixel_and_starts_afresh(void **state) {
    (void)state;
    for (size_t frames = 1; frames <= 8; frames++) {
        pf_config config = tiny_edp(4, 0);
        config.layout = (uint32_t)frames % 3;
        const struct part parts[] = {{VIDEO, frames},   {PF_EDP_TPS1, frames}, {PF_EDP_TPS2, 30},
                                     {PF_EDP_TPS3, 68}, {PF_EDP_IDLE, 100},    {0}};
        const struct stream stream = pack_parts(&config, parts, frames);
        const size_t tps2 = start_of_part(&config, parts, 2);

        expect_whole_video(&config, &stream, frames, tps2 - frames);
        expect_words(&stream, tps2, tps2 + 30, SKEW, tps2_code);
        expect_words(&stream, tps2 + 30, tps2 + 98, SKEW, tps3_code);
        expect_fresh_idle(&config, &stream, tps2 + 98);
        free(stream.bytes);
    }
}

static void raw_bits_after_video_lose_no_pixel_either(void **state) {
    (void)state;
    for (size_t frames = 1; frames <= 4; frames++) {
        pf_config config = tiny_edp(4, 0);
        config.layout = (uint32_t)frames % 3;
        const struct part parts[] = {{VIDEO, frames}, {PF_EDP_PRBS7, 127}, {PF_EDP_IDLE, 100}, {0}};
        const struct stream stream = pack_parts(&config, parts, frames);
        const size_t start = start_of_part(&config, parts, 1);

        expect_whole_video(&config, &stream, frames, start);
        for (size_t lane = 0; lane < 4; lane++) {
            for (size_t time = SKEW * lane; time < 127; time++) {
                assert_int_equal(symbol_at(&stream, start + time, lane), prbs7_word(time));
            }
            for (size_t time = 0; time < SKEW * lane; time++) {
                assert_int_equal(symbol_at(&stream, start + 127 + time, lane), D0_0_NEGATIVE);
            }
        }
        expect_fresh_idle(&config, &stream, start + 127);
        free(stream.bytes);
    }
}

static void a_stream_that_ends_just_after_a_frame_still_gives_its_pixels(void **state) {
    (void)state;
    const pf_config config = tiny_edp(4, 0);
    for (int pattern = PF_EDP_TPS1; pattern <= PF_EDP_80_BIT; pattern++) {
        const struct part parts[] = {{VIDEO, 1}, {pattern, 2}, {0}};
        const struct stream stream = pack_parts(&config, parts, 0);
        const size_t end = start_of_part(&config, parts, 1);

        assert_int_equal(symbol_times(&stream), end + 3 * SKEW);
        expect_whole_video(&config, &stream, 1, end);
        free(stream.bytes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pattern_has_its_codes_in_every_layout),
        cmocka_unit_test(tps4_at_each_stage_and_with_assr),
        cmocka_unit_test(the_users_own_80_bits),
        cmocka_unit_test(what_has_no_meaning_is_refused),
        cmocka_unit_test(training_after_video_loses_no_pixel_and_starts_afresh),
        cmocka_unit_test(raw_bits_after_video_lose_no_pixel_either),
        cmocka_unit_test(a_stream_that_ends_just_after_a_frame_still_gives_its_pixels),
    };
    return RUN_TESTS(tests);
}
