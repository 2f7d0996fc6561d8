/* Dither and jeida-18 with no trip through planes, for tiers on which that trip is dear. Each word
 * stands where its colour stood, and takes its top bits from the next byte:
 *
 *     pixels   R              G                 B
 *     words    G2 R7 .. R2    B3 B2 G7 .. G3    B7 .. B4 */
#ifndef PF_KERNELS_VECTOR_LVDS_INTERLEAVED_H
#define PF_KERNELS_VECTOR_LVDS_INTERLEAVED_H

#include "interleaved.h"

/* A plane's even bytes are link 0's. */
PF_INLINE vec flips_of_lane(const struct pf_lvds_format *format, size_t lane) {
    vec pairs[2];
    vec_zip(vec_splat(format->flip[0][lane]), vec_splat(format->flip[format->links - 1][lane]),
            pairs);
    return pairs[0];
}

#ifdef HAS_INTERLEAVED_LVDS

PF_INLINE void pack_interleaved(const struct pf_row *row, const struct pf_lvds_format *format,
                                size_t pixel_size, bool reversed, uint32_t gain, uint8_t *out) {
    struct interleaved_tile_row tile;
    struct interleaved_thresholds thresholds;
    interleave_tile_row(&tile, row, 3, reversed);
    const vec flip_planes[3] = {flips_of_lane(format, 0), flips_of_lane(format, 1),
                                flips_of_lane(format, 2)};
    _Alignas(VEC) uint8_t flip_bytes[3 * VEC];
    vec_store3(flip_bytes, flip_planes);
    const vec flips[3] = {vec_load(flip_bytes), vec_load(flip_bytes + VEC),
                          vec_load(flip_bytes + 2 * VEC)};

    const uint8_t *const pixels = row->pixels;
    const size_t width = row->width;
    const size_t tile_x = row->tile_x;
    const size_t column_mask = tile_period(row) - 1;
    size_t column = 0;
    seek_column(&thresholds, &tile, 3, column);
    for (size_t x = 0; x < width; x = next_block(x, width)) {
        if (__builtin_expect(((tile_x + x) & column_mask) != column, 0)) {
            column = (tile_x + x) & column_mask;
            seek_column(&thresholds, &tile, 3, column);
        }
        vec values[3];
        vec_load_rgb(pixels + x * pixel_size, pixel_size, reversed, values);
        UNROLLED for (size_t i = 0; i < 3; i++) {
            values[i] = quantise(values[i], thresholds.quarters[i], thresholds.remainders[i], gain);
        }
        vec words[3];
        vec_lvds_words(values, flips, words);
        UNROLLED for (size_t i = 0; i < 3; i++) {
            vec_store(out + 3 * x + i * VEC, words[i]);
        }
    }
}

#endif

#endif
