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

/* The tile's row as q and 252 - 4 u. It runs a vector past its period, so a load may start at any
 * column. */
struct tile_row {
    _Alignas(VEC) uint8_t quarters[3][PF_TILE_MAX + VEC];
    _Alignas(VEC) uint8_t remainders[3][PF_TILE_MAX + VEC];
};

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

PF_INLINE void tile_row_init(struct tile_row *tile, const struct pf_row *row) {
    const size_t period = tile_period(row);
    UNROLLED for (size_t colour = 0; colour < 3; colour++) {
        for (size_t x = 0; x < period; x += VEC) {
            const vec levels = load_levels(row, colour, x);
            for (size_t copy = x; copy <= period; copy += period) {
                vec_store(tile->quarters[colour] + copy, quarters_of(levels));
                vec_store(tile->remainders[colour] + copy, remainders_of(levels));
            }
        }
    }
}

#define KEEP_EIGHT_BITS 0U /* in place of a gain */

/* A row on its way into planes. The thresholds stay in registers for as long as each block starts
 * at the same column of the tile, which for most tiles is all of the row. */
struct reader {
    const uint8_t *pixels;
    size_t width, pixel_size;
    bool reversed; /* red and blue change places */
    uint32_t gain;
    const struct tile_row *tile;
    size_t tile_x, column_mask, column;
    vec quarters[3], remainders[3];
};

PF_INLINE void load_thresholds(struct reader *reader, size_t column) {
    reader->column = column;
    UNROLLED for (size_t c = 0; c < 3; c++) {
        reader->quarters[c] = vec_load(reader->tile->quarters[c] + column);
        reader->remainders[c] = vec_load(reader->tile->remainders[c] + column);
    }
}

/* Member by member: a struct this large would be cleared and copied through memory. */
PF_INLINE void reader_init(struct reader *reader, const struct pf_row *row, struct tile_row *tile) {
    tile_row_init(tile, row);
    reader->pixels = row->pixels;
    reader->width = row->width;
    reader->pixel_size = row->pixel_size;
    reader->reversed = row->blue_first;
    reader->gain = row->gain;
    reader->tile = tile;
    reader->tile_x = row->tile_x;
    reader->column_mask = tile_period(row) - 1;
    load_thresholds(reader, 0);
}

/* VEC pixels from x on, as planes of R, G and B. */
PF_INLINE void read_planes(struct reader *reader, size_t x, vec planes[3]) {
    if (reader->pixel_size == 3) {
        vec_load3(reader->pixels + 3 * x, planes);
    } else {
        vec_load4(reader->pixels + 4 * x, planes);
    }
    if (reader->gain != KEEP_EIGHT_BITS) {
        const size_t column = (reader->tile_x + x) & reader->column_mask;
        if (__builtin_expect(column != reader->column, 0)) {
            load_thresholds(reader, column);
        }
        UNROLLED for (size_t c = 0; c < 3; c++) {
            planes[c] =
                quantise(planes[c], reader->quarters[c], reader->remainders[c], reader->gain);
        }
    }
    if (reader->reversed) {
        const vec first = planes[0];
        planes[0] = planes[2];
        planes[2] = first;
    }
}

/* Into the second-level cache. */
PF_INLINE void prefetch(uintptr_t address) {
    __builtin_prefetch((const void *)address, 0, 2); /* NOLINT(performance-no-int-to-ptr) */
}

/* Steps through 0..total in whole blocks. The last block ends at `total`, going back over part of
 * the one before, so no row needs a scalar tail. */
PF_INLINE size_t next_block(size_t at, size_t total) {
    const size_t last = total - VEC;
    return __builtin_expect(at + VEC < last, 1) ? at + VEC : at == last ? total : last;
}

#endif
