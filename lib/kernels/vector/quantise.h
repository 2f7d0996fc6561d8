/* The dither formula of row.h in bytes, with no multiplication. With level = 64 q + u,
 *
 *     (253 v + 4 level) >> 10  =  (v - drop + q) >> 2,    drop = (3 v + 255 - 4 u) >> 8
 *
 * and two rounding averages, of v with 252 - 4 u and of v with that, leave `drop` in the top two
 * bits. A gain of 256 is the same with no drop. The code ends in each byte's top six bits. */
#ifndef PF_KERNELS_VECTOR_QUANTISE_H
#define PF_KERNELS_VECTOR_QUANTISE_H

#include "blocks.h"

PF_INLINE vec quantise(vec values, vec quarters, vec remainders, uint32_t gain) {
    if (gain == PF_GAIN_FULL_RANGE) {
        const vec drop = vec_right(vec_average(values, vec_average(values, remainders)), 6, 0x03);
        return vec_add(vec_sub(values, drop), quarters);
    }
    if (gain == PF_GAIN_QUARTER) {
        return vec_add_saturated(values, quarters);
    }
    const vec doubled = vec_add_saturated(values, values);
    return vec_add_saturated(doubled, doubled);
}

PF_INLINE size_t tile_period(const struct pf_row *row) {
    return row->tile_width < VEC ? VEC : row->tile_width;
}

/* `x` is a multiple of VEC. */
PF_INLINE vec load_levels(const struct pf_row *row, size_t colour, size_t x) {
    const uint8_t *thresholds = row->thresholds[colour];
    const size_t mask = row->tile_width - 1;
    static const uint8_t columns[16] = {SEQUENCE_16(MODULO, 16)};
    vec loaded;
    if (row->tile_width >= 16) {
        loaded = vec_load_repeated(thresholds + (x & mask), row->tile_width);
    } else {
        /* Shuffled in a register: a load of bytes just stored would wait for the last row's output.
         */
        const vec wanted = vec_and(vec_load_repeated(columns, 16), vec_splat((uint8_t)mask));
        loaded = vec_splat(0);
        for (size_t i = 0; i <= mask; i++) {
            loaded = vec_or(loaded, vec_and(vec_equal(wanted, vec_splat((uint8_t)i)),
                                            vec_splat(thresholds[i])));
        }
    }
    return row->levels != NULL ? vec_lookup16(vec_load_repeated(row->levels, 16), loaded) : loaded;
}

PF_INLINE vec quarters_of(vec levels) {
    return vec_right(levels, 6, 0x03);
}

PF_INLINE vec remainders_of(vec levels) {
    return vec_xor(vec_left(levels, 2, 0xFC), vec_splat(0xFC));
}

#endif
