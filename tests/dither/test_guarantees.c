/* docs/dither.md's levels and guarantees, counted in integers on a 64x64 field of every grey. */
#include "dither/analysis.h"
#include "dither/flat_field.h"

#include <math.h>

static void for_every_field(void (*check)(const struct field *field)) {
    static const int cycles[] = {8, 8, 16, 1, 1};
    static struct field field;
    for (field.mode = PF_DITHER_FINE; field.mode <= PF_DITHER_TRUNCATE; field.mode++) {
        pf_ditherer ditherer;
        assert_ok(pf_ditherer_init(&ditherer, pf_dither_mode_table(field.mode), PF_BYTES_RGB,
                                   PF_ISA_AUTO));
        field.cycle = cycles[field.mode];
        assert_int_equal(pf_dither_mode_table(field.mode)->cycle, field.cycle);
        memset(field.codes, 0, sizeof field.codes);
        for (field.grey = 0; field.grey < 256; field.grey++) {
            memcpy(field.darker, field.codes, sizeof field.codes);
            for (int frame = 0; frame < field.cycle; frame++) {
                memset(field.codes[frame], field.grey, SUBPIXELS);
                assert_ok(pf_dither(&ditherer, (pf_rect){0, 0, SIDE, SIDE}, (uint32_t)frame,
                                    field.codes[frame], STRIDE, field.codes[frame], STRIDE));
            }
            check(&field);
        }
    }
}

static void check_level(const struct field *field) {
    const int v = field->grey;
    const int exact[] = {[PF_DITHER_FRC] = 2 * (v < 252 ? v : 252),
                         [PF_DITHER_HIFRC] = 2 * ((1008 * v + 255) / 510),
                         [PF_DITHER_TRUNCATE] = v >> 2};
    const bool over_a_tile = field->mode == PF_DITHER_FINE || field->mode == PF_DITHER_SPATIAL;
    int totals[3] = {0};
    int wrong = 0;
    for (int i = 0; i < SUBPIXELS; i++) {
        const int sum = sum_in_time(field, i, 0, 1);
        totals[i % 3] += sum;
        wrong += !over_a_tile && sum != exact[field->mode];
    }
    assert_int_equal(wrong, 0);
    for (int channel = 0; over_a_tile && channel < 3; channel++) {
        assert_true(fabs(totals[channel] * 255.0 / 63 / PIXELS / field->cycle - v) <= 0.02);
    }
}

static void check_two_codes_and_order(const struct field *field) {
    int least = 63;
    int most = 0;
    int lowered = 0;
    for (int frame = 0; frame < field->cycle; frame++) {
        for (int i = 0; i < SUBPIXELS; i++) {
            const int code = field->codes[frame][i];
            least = code < least ? code : least;
            most = code > most ? code : most;
            lowered += code < field->darker[frame][i];
        }
    }
    assert_int_equal(lowered, 0);
    assert_in_range(most - least, 0, 1);
    assert_true(field->grey != 0 || most == 0);
    assert_true(field->grey != 255 || (least == 63 && most == 63));
}

static void each_mode_has_its_level(void **state) {
    (void)state;
    for_every_field(check_level);
}

static void a_field_has_two_codes_and_never_falls(void **state) {
    (void)state;
    for_every_field(check_two_codes_and_order);
}

static void there_is_no_dc_bias(void **state) {
    (void)state;
    for_every_field(check_dc_bias);
}

static void there_is_no_flicker_or_beat(void **state) {
    (void)state;
    for_every_field(check_flicker_and_inversion);
}

static struct analysis analysis_of(const pf_dither_table *table) {
    struct analysis analysis;
    assert_true(analyze_table(table, &analysis));
    return analysis;
}

static void the_modes_reach_their_scores(void **state) {
    (void)state;
    assert_true(analysis_of(pf_dither_mode_table(PF_DITHER_FINE)).error_score <= 0.040);
    assert_true(analysis_of(pf_dither_mode_table(PF_DITHER_FRC)).noise_score <= 0.020);
    assert_true(analysis_of(pf_dither_mode_table(PF_DITHER_HIFRC)).noise_score <= 0.025);
    assert_true(analysis_of(pf_dither_mode_table(PF_DITHER_SPATIAL)).error_score <= 0.124);
}

static void paint_rounded(const void *context, uint8_t grey, uint32_t frame, uint32_t side,
                          uint8_t *codes) {
    (void)context;
    (void)frame;
    memset(codes, (63 * grey + 127) / 255, (size_t)3 * side * side);
}

static void the_score_gives_figures_known_in_closed_form(void **state) {
    (void)state;
    struct analysis rounding;
    assert_true(analyze_fields(paint_rounded, NULL, 4, 3, &rounding));
    assert_true(fabs(rounding.error_score - 1.166) < 0.0005 && rounding.noise_score < 1e-9);
    assert_int_equal(rounding.tile_levels, 64);

    /* One frame in three is raised, on the greys up to 251 that are no multiple of 4. That leaves a
     * third of a code at each of +20 and -20 Hz. */
    static const uint8_t pulse[3] = {3, 0, 0};
    const struct analysis blinking =
        analysis_of(&(pf_dither_table){sizeof(pf_dither_table), 1, 1, 3, 1, 2, pulse});
    assert_true(fabs(blinking.noise_score - sqrt(2 * 189.0 / 256) / 3 * 255 / 63 * pow(10, -1.2)) <
                1e-9);
    assert_true(blinking.field_flicker == 1 && blinking.dc_bias == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mode_has_its_level),
        cmocka_unit_test(a_field_has_two_codes_and_never_falls),
        cmocka_unit_test(there_is_no_dc_bias),
        cmocka_unit_test(there_is_no_flicker_or_beat),
        cmocka_unit_test(the_modes_reach_their_scores),
        cmocka_unit_test(the_score_gives_figures_known_in_closed_form),
    };
    return RUN_TESTS(tests);
}
