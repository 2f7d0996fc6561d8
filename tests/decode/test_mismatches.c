/* A short capture that differs from the stated timing must not pass for want of a whole frame. */
#include "support/decoding.h"

#define SYNC_SLOTS 0x30U /* on lane 2 */
#define VS_SLOT 0x20U

static const pf_timing sent = {70000, 32, 4, 6, 6, 8, 3, 3, 3, PF_VSYNC_POSITIVE};

/* Lines `from` to `to`, which need not be whole numbers. */
static struct decoded decode_lines(const pf_config *hints, const struct stream *stream,
                                   size_t line_size, double from, double to) {
    const size_t clock_size = stream->lanes * (hints->link == PF_LINK_EDP ? 2 : 1);
    const size_t first = (size_t)(from * (double)line_size);
    const size_t last = (size_t)(to * (double)line_size);
    const struct stream piece = {stream->bytes + first * clock_size, (last - first) * clock_size,
                                 stream->lanes};
    return decode_stream(hints, &piece);
}

/* Lines 0 to 2 are VS, 3 to 5 back porch, 6 to 13 picture and 14 to 16 front porch. */
static void a_cut_figure_may_already_be_too_large(void **state) {
    (void)state;
    static const struct {
        pf_timing stated;
        double from, to;
    } cases[] = {
        {{70000, 32, 4, 6, 6, 8, 3, 2, 4, 0}, 0, 8},      /* VS, cut at its start */
        {{70000, 32, 4, 6, 6, 8, 3, 2, 4, 0}, 12, 20},    /* and at its end */
        {{70000, 32, 4, 6, 6, 8, 4, 3, 2, 0}, 3, 19},     /* the back porch, at its start */
        {{70000, 32, 4, 6, 6, 8, 4, 3, 2, 0}, 12, 23},    /* and at its end */
        {{70000, 32, 4, 6, 6, 8, 2, 3, 4, 0}, 14, 26},    /* the front porch, at its start */
        {{70000, 32, 4, 6, 6, 8, 2, 3, 4, 0}, 0, 17},     /* and at its end */
        {{70000, 32, 4, 6, 6, 6, 5, 3, 3, 0}, 7, 14},     /* the picture */
        {{70000, 24, 12, 6, 6, 8, 3, 3, 3, 0}, 7.3, 7.9}, /* a row */
        {{70000, 32, 4, 6, 6, 8, 4, 3, 3, 0}, 12, 25},    /* a whole blanking, and no total */
        {{70000, 32, 6, 6, 6, 8, 3, 3, 3, 0}, 7.5, 8.5},  /* the same of a line */
    };
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing = sent;
    const struct stream stream = pack_noise(&config, 2);

    for (size_t i = 0; i < COUNT(cases); i++) {
        config.timing = sent;
        assert_int_equal(decode_lines(&config, &stream, 48, cases[i].from, cases[i].to).fault_count,
                         0);

        config.timing = cases[i].stated;
        const struct decoded decoded =
            decode_lines(&config, &stream, 48, cases[i].from, cases[i].to);
        assert_int_equal(decoded.broken_rules, RULE_BIT(PF_RULE_TIMING));
    }
    free(stream.bytes);
}

/* From one frame and a line on, every cut holds a whole period of VS or of the picture. */
static void no_cut_hides_a_wrong_vertical_total(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing = sent;
    const struct stream stream = pack_noise(&config, 3);

    for (uint32_t vfront = 0; vfront < 12; vfront++) {
        config.timing.vfront = vfront;
        for (size_t lines = 18; lines <= 51; lines++) {
            const struct decoded decoded = decode_lines(&config, &stream, 48, 0, (double)lines);
            const bool shows_front = (decoded.facts.shown & PF_SHOWN_VFRONT) != 0;
            const bool differs =
                decoded.broken_rules != 0 || (shows_front && decoded.facts.timing.vfront != vfront);
            assert_int_equal(differs, vfront != sent.vfront);
        }
    }
    free(stream.bytes);
}

static uint32_t dead_syncs(const pf_config *hints, const struct stream *stream, double from,
                           double to) {
    const struct decoded decoded = decode_lines(hints, stream, 48, from, to);
    assert_int_equal(decoded.fault_count, 0);
    return decoded.facts.flags & (PF_FOUND_DEAD_HS | PF_FOUND_DEAD_VS);
}

static void a_sync_is_dead_once_its_place_has_passed(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing = sent;
    const pf_config no_hints = without_hints(config);
    const struct stream stream = pack_noise(&config, 2);

    for (size_t at = 2; at < stream.size; at += 3) {
        stream.bytes[at] |= VS_SLOT;
    }
    assert_int_equal(dead_syncs(&config, &stream, 3, 17), 0);
    assert_int_equal(dead_syncs(&config, &stream, 2, 10), PF_FOUND_DEAD_VS);
    assert_int_equal(dead_syncs(&config, &stream, 10, 18), PF_FOUND_DEAD_VS);
    assert_int_equal(dead_syncs(&no_hints, &stream, 0, 17), 0);
    assert_int_equal(dead_syncs(&no_hints, &stream, 10, 24), PF_FOUND_DEAD_VS);

    for (size_t at = 2; at < stream.size; at += 3) {
        stream.bytes[at] |= SYNC_SLOTS;
    }
    assert_int_equal(dead_syncs(&config, &stream, 7.3, 8), 0);
    assert_int_equal(dead_syncs(&config, &stream, 7.3, 8.1), PF_FOUND_DEAD_HS);
    assert_int_equal(dead_syncs(&no_hints, &stream, 7.3, 8.1), 0);
    assert_int_equal(dead_syncs(&no_hints, &stream, 7.3, 8.5), PF_FOUND_DEAD_HS);
    free(stream.bytes);
}

/* small_edp's lines 5 to 16 are active, and only line 0 has an MSA. */
static void edp_lines_with_no_msa_must_fit_the_stated_size(void **state) {
    (void)state;
    const pf_config config = small_edp(1);
    const struct stream stream = pack_noise(&config, 1);
    assert_int_equal(decode_lines(&config, &stream, 864, 6, 14).fault_count, 0);

    pf_config stated[4] = {config, config, config, config};
    stated[0].timing.hactive++;
    stated[0].timing.hfront--;
    stated[1].timing.hactive--;
    stated[1].timing.hfront++;
    stated[2].timing.vactive = 7;
    stated[3].edp_bpc = 8;
    for (size_t i = 0; i < COUNT(stated); i++) {
        const struct decoded decoded = decode_lines(&stated[i], &stream, 864, 6, 14);
        assert_true(decoded.broken_rules & RULE_BIT(PF_RULE_TIMING));
    }

    stated[0].timing.hactive = 48;
    assert_true(decode_lines(&stated[0], &stream, 864, 6, 6.9).broken_rules &
                RULE_BIT(PF_RULE_TIMING));
    free(stream.bytes);
}

static void an_msa_is_missing_once_every_blank_line_lacks_it(void **state) {
    (void)state;
    const pf_config config = small_edp(4);
    const struct stream stream = pack_noise(&config, 1);
    const size_t time_size = 8;
    memset(stream.bytes + time_size * find_symbol(&stream, PF_EDP_SS, 0), 0, time_size * 12);

    assert_int_equal(decode_lines(&config, &stream, 864, 0, 18).fault_count, 0);
    assert_int_equal(decode_stream(&config, &stream).broken_rules, RULE_BIT(PF_RULE_MSA));
    free(stream.bytes);
}

static void a_unit_of_64_is_not_taken_for_two_of_32(void **state) {
    (void)state;
    for (uint32_t lanes = 1; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        pf_config config = small_edp(lanes);
        const struct stream stream = pack_noise(&config, 1);
        config.edp_tu = 32;
        assert_int_equal(decode_stream(&config, &stream).facts.edp_tu, 64);
        free(stream.bytes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cut_figure_may_already_be_too_large),
        cmocka_unit_test(no_cut_hides_a_wrong_vertical_total),
        cmocka_unit_test(a_sync_is_dead_once_its_place_has_passed),
        cmocka_unit_test(edp_lines_with_no_msa_must_fit_the_stated_size),
        cmocka_unit_test(an_msa_is_missing_once_every_blank_line_lacks_it),
        cmocka_unit_test(a_unit_of_64_is_not_taken_for_two_of_32),
    };
    return RUN_TESTS(tests);
}
