/* The tile's row for pixels that stay interleaved:
 *
 *     pixels   R0 G0 B0 R1 G1 B1 ...
 *     tile     r0 g0 b0 r1 g1 b1 ...    with a gap for any X */
#ifndef PF_KERNELS_VECTOR_INTERLEAVED_H
#define PF_KERNELS_VECTOR_INTERLEAVED_H

#include "quantise.h"

/* It runs a block past its period, so a block may start at any column. */
struct interleaved_tile_row {
    _Alignas(VEC) uint8_t levels[4 * (PF_TILE_MAX + VEC)];
};

struct interleaved_thresholds {
    vec quarters[4], remainders[4];
};

PF_INLINE void interleave_tile_row(struct interleaved_tile_row *tile, const struct pf_row *row,
                                   size_t pixel_size, bool reversed) {
    const size_t period = tile_period(row);

    for (size_t x = 0; x < period; x += VEC) {
        const vec levels[4] = {load_levels(row, reversed ? 2 : 0, x), load_levels(row, 1, x),
                               load_levels(row, reversed ? 0 : 2, x), vec_splat(0)};
        if (pixel_size == 3) {
            vec_store3(tile->levels + 3 * x, levels);
        } else {
            vec_store4(tile->levels + 4 * x, levels);
        }
    }

    /* The block past the period repeats the first. */
    UNROLLED for (size_t i = 0; i < pixel_size; i++) {
        vec_store(tile->levels + period * pixel_size + i * VEC, vec_load(tile->levels + i * VEC));
    }
}

/* The thresholds for a block that starts at `column`. */
PF_INLINE void seek_column(struct interleaved_thresholds *thresholds,
                           const struct interleaved_tile_row *tile, size_t pixel_size,
                           size_t column) {
    UNROLLED for (size_t i = 0; i < pixel_size; i++) {
        const vec levels = vec_load(tile->levels + column * pixel_size + i * VEC);
        thresholds->quarters[i] = quarters_of(levels);
        thresholds->remainders[i] = remainders_of(levels);
    }
}

#endif
