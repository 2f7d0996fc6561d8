/* Dither alone. The pixels stay interleaved, so each byte is quantised where it lies:
 *
 *     R G B X R G B X ...   ->   r g b 0 r g b 0 ... */
#ifndef PF_KERNELS_VECTOR_DITHER_H
#define PF_KERNELS_VECTOR_DITHER_H

#include "interleaved.h"

PF_INLINE void dither_block(const uint8_t *pixels, size_t pixel_size, uint32_t gain,
                            const struct interleaved_thresholds *thresholds, vec codes[4]) {
    static const uint8_t colours_only[8] = {PF_MAX_CODE, PF_MAX_CODE, PF_MAX_CODE, 0,
                                            PF_MAX_CODE, PF_MAX_CODE, PF_MAX_CODE, 0};

    UNROLLED for (size_t i = 0; i < pixel_size; i++) {
        const vec values = quantise(vec_load(pixels + i * VEC), thresholds->quarters[i],
                                    thresholds->remainders[i], gain);
        codes[i] = codes_of(values);
        if (pixel_size == 4) {
            codes[i] = vec_and(codes[i], vec_splat64(colours_only));
        }
    }
}

PF_INLINE void store_block(uint8_t *out, size_t pixel_size, const vec codes[4]) {
    UNROLLED for (size_t i = 0; i < pixel_size; i++) {
        vec_store(out + i * VEC, codes[i]);
    }
}

PF_INLINE void dither_row(const struct pf_row *row, size_t pixel_size, uint32_t gain,
                          uint8_t *out) {
    struct interleaved_tile_row tile;
    interleave_tile_row(&tile, row, pixel_size, false);

    const uint8_t *const pixels = row->pixels;
    const size_t tile_x = row->tile_x;
    const size_t column_mask = tile_period(row) - 1;
    const size_t last = row->width - VEC;

    struct interleaved_thresholds thresholds;
    seek_column(&thresholds, &tile, pixel_size, tile_x & column_mask);

    vec codes[4];
    vec last_codes[4];
    size_t x = 0;
    for (; x + VEC <= last; x += VEC) {
        dither_block(pixels + x * pixel_size, pixel_size, gain, &thresholds, codes);
        store_block(out + x * pixel_size, pixel_size, codes);

        /* A tile no wider than a block meets every block at the same column. */
        if (column_mask >= VEC) {
            seek_column(&thresholds, &tile, pixel_size, (tile_x + x + VEC) & column_mask);
        }
    }

    /* The last block overlaps this one, so in place both are read before either is written. */
    dither_block(pixels + x * pixel_size, pixel_size, gain, &thresholds, codes);
    if (x != last) {
        seek_column(&thresholds, &tile, pixel_size, (tile_x + last) & column_mask);
        dither_block(pixels + last * pixel_size, pixel_size, gain, &thresholds, last_codes);
        store_block(out + last * pixel_size, pixel_size, last_codes);
    }
    store_block(out + x * pixel_size, pixel_size, codes);
}

/* Each gain and pixel size gets a loop of its own, in which it is a constant. */
PF_INLINE void dither_by_gain(const struct pf_row *row, size_t pixel_size, uint8_t *codes) {
    if (row->gain == PF_GAIN_FULL_RANGE) {
        dither_row(row, pixel_size, PF_GAIN_FULL_RANGE, codes);
    } else if (row->gain == PF_GAIN_QUARTER) {
        dither_row(row, pixel_size, PF_GAIN_QUARTER, codes);
    } else {
        dither_row(row, pixel_size, PF_GAIN_CODES, codes);
    }
}

static void vector_dither(const struct pf_row *row, uint8_t *codes) {
    if (row->width < VEC) {
        pf_portable_dither(row, codes);
    } else if (row->pixel_size == 3) {
        dither_by_gain(row, 3, codes);
    } else {
        dither_by_gain(row, 4, codes);
    }
}

#endif
