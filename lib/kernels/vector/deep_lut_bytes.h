/* A LUT and the dither to 6 or 8 bits, all in bytes. deep.h's value depends on the level alone, so
 * it is worked out for the LUT's entries and not for the pixels. With eight fraction bits, its high
 * byte is then a code, and the dither is a carry:
 *
 *     pixel  ->  | code | fraction  |
 *                     + | threshold |  ->  code, or code + 1 */
#ifndef PF_KERNELS_VECTOR_DEEP_LUT_BYTES_H
#define PF_KERNELS_VECTOR_DEEP_LUT_BYTES_H

#include "../deep.h"
#include "deep_lut.h"
#include "interleaved.h"

#ifdef HAS_LOOKUP_256

/* round(factor x level / 65535), which is (p + (p >> 16)) >> 16 for p = factor x level + 32768. */
PF_INLINE vec scale_rounded(vec levels, uint16_t factor) {
    const vec low_product = vec16_low_product(levels, vec16_splat(factor));
    const vec high_product = vec16_high_product(levels, vec16_splat(factor));
    const vec low = vec16_add(low_product, vec16_splat(0x8000));
    const vec high = vec16_add(high_product, vec16_right(low_product, 15));

    /* All ones is -1, which takes the carry back. */
    const vec fits = vec16_at_most(low, vec_xor(high, vec_splat(0xFF)));
    return vec16_add(vec16_add(high, vec16_splat(1)), fits);
}

/* In 256ths of a code, and never so high that a threshold could take it past the top code. */
PF_INLINE vec values_of(vec levels, uint32_t bits, uint32_t fraction_bits) {
    if (fraction_bits == 3) {
        const uint16_t top_in_eighths = (uint16_t)(8 * ((1U << bits) - 1));
        return vec16_low_product(scale_rounded(levels, top_in_eighths), vec16_splat(256 / 8));
    }

    const int to_256ths = 8 - (int)bits;
    if (fraction_bits == 2) {
        /* Adding with saturation, and taking away again, stops at the top code's first level. */
        const uint16_t above_top = (uint16_t)(0xFFFFU >> bits);
        const vec raised = vec16_add_saturated(levels, vec16_splat(above_top));
        return vec16_right(vec16_add(raised, vec16_splat((uint16_t)-above_top)), to_256ths);
    }

    const vec gain = vec16_splat((uint16_t)pf_deep_full_range_gain(bits));
    return vec16_right(vec16_high_product(levels, gain), to_256ths);
}

PF_INLINE void value_reader_init(struct lut_reader *reader, struct pf_deep deep) {
    for (size_t colour = 0; colour < 3; colour++) {
        for (size_t i = 0; i < TABLE_VECTORS; i++) {
            vec entries[2];
            load_entries(deep.lut, colour, i, entries);
            entries[0] = values_of(entries[0], deep.bits, deep.fraction_bits);
            entries[1] = values_of(entries[1], deep.bits, deep.fraction_bits);
            keep_entries(reader, colour, i, entries);
        }
    }
}

/* The largest fractions that do not carry, by colour, for a block that starts at `column`. The tile
 * has row.h's 8-bit levels, whose top bits are the thresholds. Their other bits cannot matter: the
 * levels of frc have none, and the values of hifrc have none to add to them. */
PF_INLINE void load_limits(const struct interleaved_tile_row *tile, size_t column, vec limits[3]) {
    vec rgb[3];
    UNROLLED for (size_t i = 0; i < 3; i++) {
        rgb[i] = vec_xor(vec_load(tile->levels + 3 * column + i * VEC), vec_splat(0xFF));
    }
    gather_colours(rgb, limits);
}

/* A row of at least VEC pixels. It stays out of line, so that its tables get the registers. */
PF_NOINLINE static void dither_lut_in_bytes(const struct pf_row *row, uint8_t *out) {
    const struct pf_row source = *row; /* a copy, which no store can change */
    struct lut_reader reader;
    value_reader_init(&reader, source.deep);

    struct interleaved_tile_row tile;
    interleave_tile_row(&tile, row, 3, source.blue_first);
    const size_t column_mask = tile_period(row) - 1;
    size_t column = 0;
    vec limits[3];
    load_limits(&tile, column, limits);

    for (size_t x = 0; x < source.width; x = next_block(x, source.width)) {
        if (UNLIKELY(((source.tile_x + x) & column_mask) != column)) {
            column = (source.tile_x + x) & column_mask;
            load_limits(&tile, column, limits);
        }

        vec rgb[3];
        vec fractions[3];
        vec codes[3];
        load_rgb(source.pixels + x * source.pixel_size, source.pixel_size, source.blue_first, rgb);
        look_up_block(&reader, rgb, fractions, codes);
        UNROLLED for (size_t colour = 0; colour < 3; colour++) {
            codes[colour] = vec_add_one_above(codes[colour], fractions[colour], limits[colour]);
        }

        scatter_colours(codes, rgb);
        UNROLLED for (size_t i = 0; i < 3; i++) {
            vec_store(out + 3 * x + i * VEC, rgb[i]);
        }
    }
}

#endif

#endif
