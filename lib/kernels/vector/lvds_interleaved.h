/* Dither and jeida-18 with no trip through planes, for tiers on which that trip is slow. Each word
 * stands where its colour stood, and takes its top bits from the next byte:
 *
 *     pixels   R              G                 B
 *     words    G2 R7 .. R2    B3 B2 G7 .. G3    B7 .. B4 */
#ifndef PF_KERNELS_VECTOR_LVDS_INTERLEAVED_H
#define PF_KERNELS_VECTOR_LVDS_INTERLEAVED_H

#include "interleaved.h"

#ifdef HAS_INTERLEAVED_LVDS

/* Where output byte i finds its flip among the format's eight: 4 x link + lane. */
#define FLIP_OF_WORD(i, links) ((i) / 3 % (links)*4 + (i) % 3)

/* The flips of a block's three vectors. They repeat every six bytes. */
PF_INLINE void interleave_flips(const struct pf_lvds_format *format, vec flips[3]) {
    static const uint8_t flip_order[2][80] = {
        {SEQUENCE_64(FLIP_OF_WORD, 1), SEQUENCE_16_AT(FLIP_OF_WORD, 1, 64)},
        {SEQUENCE_64(FLIP_OF_WORD, 2), SEQUENCE_16_AT(FLIP_OF_WORD, 2, 64)}};

    UNROLLED for (size_t i = 0; i < 3; i++) {
        flips[i] = vec_lookup16(vec_splat64((const uint8_t *)format->flip),
                                vec_load(flip_order[format->links - 1] + i * VEC % 6));
    }
}

PF_INLINE void pack_interleaved(const struct pf_row *row, const struct pf_lvds_format *format,
                                size_t pixel_size, bool reversed, uint32_t gain, uint8_t *out) {
    struct interleaved_tile_row tile;
    interleave_tile_row(&tile, row, 3, reversed);
    vec flips[3];
    interleave_flips(format, flips);

    const uint8_t *const pixels = row->pixels;
    const size_t width = row->width;
    const size_t tile_x = row->tile_x;
    const size_t column_mask = tile_period(row) - 1;

    struct interleaved_thresholds thresholds;
    size_t column = 0;
    seek_column(&thresholds, &tile, 3, column);

    for (size_t x = 0; x < width; x = next_block(x, width)) {
        if (UNLIKELY(((tile_x + x) & column_mask) != column)) {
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
