/* docs/dither.md's levels and guarantees at all 65536 levels, for codes of 6, 8 and 10 bits.
 *
 * A code depends on level and threshold alone. So each level is dithered against every threshold,
 * which shows its lower code and how many thresholds raise that. Levels with the same count light
 * the same subpixels, and a real field is examined once for each count. */
#include "dither/flat_field.h"

#include <math.h>

enum {
    LEVELS = 65536,
    MAX_THRESHOLDS = 256,
    TILE_WIDTH = 64
};

struct trial {
    pf_dither_mode mode;
    const pf_dither_table *table;
    uint32_t bits, top;
};

struct outcome {
    uint32_t lower;  /* the code at threshold 0 */
    uint32_t raised; /* how many thresholds, the highest, give one more */
};

/* A flat picture of `count` pixels, whose codes end up in `codes`. */
static void dither_flat(const pf_ditherer *ditherer, uint32_t bits, uint32_t level, pf_rect rect,
                        uint32_t frame, uint16_t codes[SUBPIXELS]) {
    static uint8_t pixels[2 * SUBPIXELS];
    static uint8_t out[4 * PIXELS];
    const size_t count = (size_t)3 * rect.width * rect.height;
    for (size_t i = 0; i < count; i++) {
        pixels[2 * i] = (uint8_t)level;
        pixels[2 * i + 1] = (uint8_t)(level >> 8);
    }

    const ptrdiff_t code_size = bits == 10 ? 4 : 3;
    assert_ok(pf_dither(ditherer, rect, frame, pixels, (ptrdiff_t)6 * rect.width, out,
                        code_size * rect.width));
    for (size_t i = 0; i < count; i++) {
        codes[i] = (uint16_t)deep_code_at(out, bits, i);
    }
}

static struct outcome outcome_of(const uint16_t *codes, size_t thresholds) {
    struct outcome outcome = {.lower = codes[0]};
    bool in_order = true;
    for (size_t t = 0; t < thresholds; t++) {
        const uint16_t *pixel = codes + 3 * t;
        in_order &= pixel[1] == pixel[0] && pixel[2] == pixel[0];
        in_order &=
            pixel[0] == outcome.lower + 1 || (pixel[0] == outcome.lower && outcome.raised == 0);
        outcome.raised += pixel[0] != outcome.lower;
    }

    assert_true(in_order); /* two codes at most, and neighbours */
    return outcome;
}

/* With a table that holds each threshold of the mode's depth once, in rising order. */
static void find_outcomes(const struct trial *trial, struct outcome outcomes[LEVELS]) {
    uint8_t rising[MAX_THRESHOLDS];
    for (size_t t = 0; t < MAX_THRESHOLDS; t++) {
        rising[t] = (uint8_t)t;
    }

    const uint32_t fraction_bits = trial->table->fraction_bits;
    const uint32_t count = 1U << fraction_bits;
    const uint32_t width = count < TILE_WIDTH ? count : TILE_WIDTH;
    const pf_dither_table table = {sizeof table, width, count / width, 1, 1, fraction_bits, rising};
    pf_ditherer ditherer;
    assert_ok(
        pf_ditherer_init_deep(&ditherer, &table, PF_RGB48_LE, NULL, trial->bits, PF_ISA_AUTO));

    for (uint32_t level = 0; level < LEVELS; level++) {
        static uint16_t codes[SUBPIXELS];
        dither_flat(&ditherer, trial->bits, level, (pf_rect){0, 0, table.width, table.height}, 0,
                    codes);
        outcomes[level] = outcome_of(codes, count);
    }
}

/* What the subpixels of a field hold above its lower code, as means over the cycle. */
struct means {
    bool known;
    double of_channel[3];
    double least, most; /* of single subpixels */
};

static struct means examine_field(const struct trial *trial, uint32_t level, uint32_t lower) {
    static struct field field;
    field.cycle = (int)trial->table->cycle;
    pf_ditherer ditherer;
    assert_ok(pf_ditherer_init_deep(&ditherer, trial->table, PF_RGB48_LE, NULL, trial->bits,
                                    PF_ISA_AUTO));

    for (int frame = 0; frame < field.cycle; frame++) {
        static uint16_t codes[SUBPIXELS];
        dither_flat(&ditherer, trial->bits, level, (pf_rect){0, 0, SIDE, SIDE}, (uint32_t)frame,
                    codes);
        for (size_t i = 0; i < SUBPIXELS; i++) {
            field.codes[frame][i] = (uint8_t)(codes[i] - lower);
        }
    }
    check_dc_bias(&field);
    check_flicker_and_inversion(&field);

    struct means means = {.known = true, .least = 1};
    for (int i = 0; i < SUBPIXELS; i++) {
        const double mean = (double)sum_in_time(&field, i, 0, 1) / field.cycle;
        means.of_channel[i % 3] += mean / PIXELS;
        means.least = fmin(means.least, mean);
        means.most = fmax(means.most, mean);
    }
    return means;
}

/* What each single subpixel averages in the modes that promise it. */
static double exact_mean(const struct trial *trial, uint32_t level) {
    const uint32_t dropped = 16 - trial->bits;
    if (trial->mode == PF_DITHER_FRC) {
        return fmin(level >> (dropped - 2), 4 * trial->top) / 4;
    }
    if (trial->mode == PF_DITHER_HIFRC) {
        return round(8.0 * trial->top * level / 65535) / 8;
    }
    return level >> dropped;
}

static void check_mean(const struct trial *trial, uint32_t level, uint32_t lower,
                       const struct means *means) {
    if (trial->table->fraction_bits != 8) {
        assert_true(lower + means->least == exact_mean(trial, level));
        assert_true(means->most == means->least);
        return;
    }

    /* The promise is 1/128 code, and the formula does twice as well. */
    const double wanted = (double)level * trial->top / 65535;
    for (size_t channel = 0; channel < 3; channel++) {
        assert_true(fabs(lower + means->of_channel[channel] - wanted) < 1.0 / 256);
    }
}

static void check_every_level(const struct trial *trial) {
    static struct outcome outcomes[LEVELS];
    find_outcomes(trial, outcomes);
    assert_true(outcomes[0].lower == 0 && outcomes[0].raised == 0);
    assert_true(outcomes[LEVELS - 1].lower == trial->top && outcomes[LEVELS - 1].raised == 0);

    struct means by_raised[MAX_THRESHOLDS] = {0};
    for (uint32_t level = 0; level < LEVELS; level++) {
        const struct outcome *now = &outcomes[level];
        const struct outcome *before = &outcomes[level > 0 ? level - 1 : 0];
        assert_true(now->lower > before->lower ||
                    (now->lower == before->lower && now->raised >= before->raised));

        struct means *means = &by_raised[now->raised];
        if (!means->known) {
            *means = examine_field(trial, level, now->lower);
        }
        check_mean(trial, level, now->lower, means);
    }
}

static void each_mode_keeps_its_promises_at_each_depth(void **state) {
    (void)state;
    for (pf_dither_mode mode = PF_DITHER_FINE; pf_dither_mode_name(mode) != NULL; mode++) {
        for (uint32_t bits = 6; bits <= 10; bits += 2) {
            const struct trial trial = {mode, pf_dither_mode_table(mode), bits, (1U << bits) - 1};
            check_every_level(&trial);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mode_keeps_its_promises_at_each_depth),
    };
    return RUN_TESTS(tests);
}
