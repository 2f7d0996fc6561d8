/* The dither formula of row.h in bytes, with no multiplication. With level = 64 q + u,
 *
 *     (253 v + 4 level) >> 10  =  (v - drop + q) >> 2,    drop = (3 v + 255 - 4 u) >> 8
 *
 * and two rounding averages, of v with 252 - 4 u and of v with that, leave `drop` in the top two
 * bits. A gain of 256 is the same with no drop. The code ends in each byte's top six bits. */
#ifndef PF_KERNELS_VECTOR_QUANTISE_H
#define PF_KERNELS_VECTOR_QUANTISE_H

#include "blocks.h"

/* `quarters` is q, and `remainders` is 252 - 4 u. */
PF_INLINE vec quantise(vec values, vec quarters, vec remainders, uint32_t gain) {
    if (gain == PF_GAIN_FULL_RANGE) {
        const vec averaged = vec_average(values, vec_average(values, remainders));
        const vec drop = vec_right(averaged, 6, 0x03);
        return vec_add(vec_sub(values, drop), quarters);
    }
    if (gain == PF_GAIN_QUARTER) {
        return vec_add_saturated(values, quarters);
    }

    /* The values are codes already. Times four puts them on top, and saturating clamps them. */
    const vec doubled = vec_add_saturated(values, values);
    return vec_add_saturated(doubled, doubled);
}

/* Moves the codes that quantise() leaves to the low six bits. */
#define codes_of(quantised) vec_right(quantised, 2, PF_MAX_CODE)

/* The columns after which both the tile and the vectors start again. */
PF_INLINE size_t tile_period(const struct pf_row *row) {
    return row->tile_width < VEC ? VEC : row->tile_width;
}

/* A tile row of under 16 columns, repeated. It is put together in a register: a load of bytes just
 * stored would wait for the last row's output. */
PF_INLINE vec repeat_narrow_tile(const uint8_t *thresholds, size_t mask) {
    static const uint8_t positions[16] = {SEQUENCE_16(MODULO, 16)};
    const vec columns = vec_and(vec_load_repeated(positions, 16), vec_splat((uint8_t)mask));

    vec repeated = vec_splat(0);
    for (size_t column = 0; column <= mask; column++) {
        repeated = vec_or(repeated, vec_and(vec_equal(columns, vec_splat((uint8_t)column)),
                                            vec_splat(thresholds[column])));
    }
    return repeated;
}

/* The levels from column x on, which is a multiple of VEC. */
PF_INLINE vec load_levels(const struct pf_row *row, size_t colour, size_t x) {
    const uint8_t *thresholds = row->thresholds[colour];
    const size_t mask = row->tile_width - 1;

    vec loaded;
    if (row->tile_width >= 16) {
        loaded = vec_load_repeated(thresholds + (x & mask), row->tile_width);
    } else {
        loaded = repeat_narrow_tile(thresholds, mask);
    }

    return row->levels != NULL ? vec_lookup16(vec_load_repeated(row->levels, 16), loaded) : loaded;
}

PF_INLINE vec quarters_of(vec levels) {
    return vec_right(levels, 6, 0x03);
}

/* 4 u has no bit that 252 lacks, so an XOR subtracts it. */
PF_INLINE vec remainders_of(vec levels) {
    return vec_xor(vec_left(levels, 2, 0xFC), vec_splat(252));
}

#endif
