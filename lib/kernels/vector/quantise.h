/* The dither formula of row.h in bytes, with no multiplication. With level = 64 q + u,
 *
 *     (253 v + 4 level) >> 10  =  (v - drop + q) >> 2,    drop = (3 v + 255 - 4 u) >> 8
 *
 * and two rounding averages, of v with 252 - 4 u and of v with that, leave `drop` in the top two
 * bits. A gain of 256 is the same with no drop. The code ends in each byte's top six bits. */
#ifndef PF_KERNELS_VECTOR_QUANTISE_H
#define PF_KERNELS_VECTOR_QUANTISE_H

#include "../../core/memory.h"
#include "../scalar/scalar.h"
#include "sequence.h"

PF_INLINE vec quantise(vec values, vec quarters, vec remainders, uint32_t gain) {
    if (__builtin_expect(gain == PF_GAIN_FULL_RANGE, 1)) {
        const vec drop = vec_right(vec_average(values, vec_average(values, remainders)), 6, 0x03);
        return vec_add(vec_sub(values, drop), quarters);
    }
    if (gain == PF_GAIN_QUARTER) {
        return vec_add_saturated(values, quarters);
    }
    const vec doubled = vec_add_saturated(values, values);
    return vec_add_saturated(doubled, doubled);
}

/* The tile's row as q and 252 - 4 u. It runs a vector past its period, so a load may start at any
 * column. */
struct tile_row {
    _Alignas(VEC) uint8_t quarters[3][PF_TILE_MAX + VEC];
    _Alignas(VEC) uint8_t remainders[3][PF_TILE_MAX + VEC];
    size_t column_mask;
};

PF_INLINE size_t tile_period(const struct pf_row *row) {
    return row->tile_width < VEC ? VEC : row->tile_width;
}

/* `x` is a multiple of VEC. */
PF_INLINE vec load_levels(const struct pf_row *row, size_t colour, size_t x) {
    const uint8_t *thresholds = row->thresholds[colour];
    const size_t mask = row->tile_width - 1;
    vec loaded;
    if (row->tile_width >= 16) {
        loaded = vec_load_repeated(thresholds + (x & mask), row->tile_width);
    } else {
        uint8_t repeated[8];
        for (size_t i = 0; i < 8; i++) {
            repeated[i] = thresholds[i & mask];
        }
        loaded = vec_splat64(repeated);
    }
    return row->levels != NULL ? vec_lookup16(vec_load_repeated(row->levels, 16), loaded) : loaded;
}

PF_INLINE vec quarters_of(vec levels) {
    return vec_right(levels, 6, 0x03);
}

PF_INLINE vec remainders_of(vec levels) {
    return vec_xor(vec_left(levels, 2, 0xFC), vec_splat(0xFC));
}

static void tile_row_init(struct tile_row *tile, const struct pf_row *row) {
    const size_t period = tile_period(row);
    tile->column_mask = period - 1;
    for (size_t colour = 0; colour < 3; colour++) {
        for (size_t x = 0; x <= period; x += VEC) {
            const vec levels = load_levels(row, colour, x);
            vec_store(tile->quarters[colour] + x, quarters_of(levels));
            vec_store(tile->remainders[colour] + x, remainders_of(levels));
        }
    }
}

/* VEC pixels from x on, as three planes in memory order; dithered unless `tile` is NULL. */
PF_INLINE void load_planes(const struct pf_row *row, const struct tile_row *tile, size_t x,
                           vec planes[3]) {
    if (row->pixel_size == 3) {
        vec_load3(row->pixels + 3 * x, planes);
    } else {
        vec_load4(row->pixels + 4 * x, planes);
    }
    if (tile != NULL) {
        const size_t column = (row->tile_x + x) & tile->column_mask;
        UNROLLED for (size_t c = 0; c < 3; c++) {
            planes[c] = quantise(planes[c], vec_load(tile->quarters[c] + column),
                                 vec_load(tile->remainders[c] + column), row->gain);
        }
    }
}

PF_INLINE void swap_outer_planes(vec planes[3]) {
    const vec first = planes[0];
    planes[0] = planes[2];
    planes[2] = first;
}

/* Steps through 0..total in whole blocks. The last block ends at `total`, going back over part of
 * the one before, so no row needs a scalar tail. */
PF_INLINE size_t next_block(size_t at, size_t block, size_t total) {
    const size_t last = total - block;
    return at == last ? total : at + block < last ? at + block : last;
}

#endif
