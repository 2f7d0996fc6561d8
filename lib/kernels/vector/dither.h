/* Dither alone. The pixels stay interleaved, and the tile's row is interleaved to match, once:
 *
 *     pixels   R0 G0 B0 R1 G1 B1 ...
 *     tile     r0 g0 b0 r1 g1 b1 ...    with a gap for X, whose code is masked to 0 */
#ifndef PF_KERNELS_VECTOR_DITHER_H
#define PF_KERNELS_VECTOR_DITHER_H

#include "quantise.h"

struct interleaved_tile_row {
    _Alignas(VEC) uint8_t quarters[4 * (PF_TILE_MAX + VEC)];
    _Alignas(VEC) uint8_t remainders[4 * (PF_TILE_MAX + VEC)];
};

PF_INLINE void interleave_tile_row(struct interleaved_tile_row *tile, const struct pf_row *row,
                                   size_t pixel_size) {
    for (size_t x = 0; x <= tile_period(row); x += VEC) {
        const vec levels[4] = {load_levels(row, 0, x), load_levels(row, 1, x),
                               load_levels(row, 2, x), vec_splat(0)};
        uint8_t *quarters = tile->quarters + x * pixel_size;
        uint8_t *remainders = tile->remainders + x * pixel_size;
        if (pixel_size == 3) {
            vec_store3(quarters, levels);
        } else {
            vec_store4(quarters, levels);
        }
        UNROLLED for (size_t i = 0; i < pixel_size; i++) {
            const vec interleaved = vec_load(quarters + i * VEC);
            vec_store(quarters + i * VEC, quarters_of(interleaved));
            vec_store(remainders + i * VEC, remainders_of(interleaved));
        }
    }
}

PF_INLINE void dither_block(const struct pf_row *row, const struct interleaved_tile_row *tile,
                            size_t x, uint8_t *out) {
    static const uint8_t colours_only[8] = {63, 63, 63, 0, 63, 63, 63, 0};
    const size_t column = ((row->tile_x + x) & (tile_period(row) - 1)) * row->pixel_size;
    UNROLLED for (size_t i = 0; i < row->pixel_size; i++) {
        const vec values = quantise(vec_load(row->pixels + x * row->pixel_size + i * VEC),
                                    vec_load(tile->quarters + column + i * VEC),
                                    vec_load(tile->remainders + column + i * VEC), row->gain);
        const vec codes = vec_right(values, 2, 0x3F);
        vec_store(out + i * VEC,
                  row->pixel_size == 4 ? vec_and(codes, vec_splat64(colours_only)) : codes);
    }
}

PF_INLINE void dither_row(struct pf_row row, size_t pixel_size, uint8_t *codes) {
    row.pixel_size = pixel_size;
    struct interleaved_tile_row tile;
    interleave_tile_row(&tile, &row, pixel_size);
    /* The last block overlaps the one before, so in place it must be read first. */
    const size_t last = row.width - VEC;
    uint8_t last_codes[4 * VEC];
    dither_block(&row, &tile, last, last_codes);
    for (size_t x = 0; x < last; x += VEC) {
        dither_block(&row, &tile, x, codes + x * pixel_size);
    }
    UNROLLED for (size_t i = 0; i < pixel_size; i++) {
        vec_store(codes + last * pixel_size + i * VEC, vec_load(last_codes + i * VEC));
    }
}

static void vector_dither(const struct pf_row *row, uint8_t *codes) {
    if (row->width < VEC) {
        pf_scalar_dither(row, codes);
    } else if (row->pixel_size == 3) {
        dither_row(*row, 3, codes);
    } else {
        dither_row(*row, 4, codes);
    }
}

#endif
