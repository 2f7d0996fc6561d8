/* The formula of deep_terms.h, a whole pixel at a time. It builds no table, so a short span costs
 * no more per pixel than a row, and needs next to no stack. */
#include "../deep_terms.h"
#include "little_endian.h"
#include "portable.h"

#ifndef PF_NO_DEEP

/* Each gets a loop of its own, in which it is a constant. */
enum source {
    FROM_BYTES,
    FROM_LUT,
    FROM_RGB565,
    FROM_XRGB2101010,
    FROM_RGB48
};

/* The level of the `bits` bits from bit `first` up. The product repeats them until they fill
 * 16 bits or more. */
PF_INLINE uint32_t level_of_field(uint32_t word, unsigned first, unsigned bits) {
    const uint32_t value = word >> first & ((1U << bits) - 1);
    const unsigned copies = (PF_LEVEL_BITS + bits - 1) / bits;
    const uint32_t ones = ((1U << copies * bits) - 1) / ((1U << bits) - 1);
    return value * ones >> (copies * bits - PF_LEVEL_BITS);
}

PF_INLINE void read_levels(const struct pf_row *row, enum source source, const uint8_t *pixel,
                           uint32_t levels[3]) {
    const size_t red = row->blue_first ? 2 : 0;

    if (source == FROM_BYTES) {
        levels[0] = level_of_field(pixel[red], 0, 8);
        levels[1] = level_of_field(pixel[1], 0, 8);
        levels[2] = level_of_field(pixel[2 - red], 0, 8);
    } else if (source == FROM_LUT) {
        levels[0] = row->deep.lut->levels[0][pixel[red]];
        levels[1] = row->deep.lut->levels[1][pixel[1]];
        levels[2] = row->deep.lut->levels[2][pixel[2 - red]];
    } else if (source == FROM_RGB565) {
        const uint32_t word = pf_load_le16(pixel);
        levels[0] = level_of_field(word, 11, 5);
        levels[1] = level_of_field(word, 5, 6);
        levels[2] = level_of_field(word, 0, 5);
    } else if (source == FROM_XRGB2101010) {
        const uint32_t word = pf_load_le32(pixel);
        levels[0] = level_of_field(word, 20, 10);
        levels[1] = level_of_field(word, 10, 10);
        levels[2] = level_of_field(word, 0, 10);
    } else {
        levels[0] = pf_load_le16(pixel);
        levels[1] = pf_load_le16(pixel + 2);
        levels[2] = pf_load_le16(pixel + 4);
    }
}

PF_INLINE uint32_t code_of(const struct pf_deep_terms *terms, uint32_t level, uint32_t threshold,
                           uint32_t shift) {
    const uint32_t offset = terms->step * threshold + terms->base;
    const uint32_t sum = terms->gain * level + offset;
    const uint32_t saturated = sum < offset ? UINT32_MAX : sum;
    return saturated >> shift;
}

/* The row and the terms are copies, as a compiler must assume that any byte store changes them. */
PF_INLINE void dither_from(struct pf_row row, struct pf_deep_terms terms, enum source source,
                           uint8_t *out) {
    const uint32_t shift = PF_SUM_BITS - row.deep.bits;
    const uint8_t *const end = row.pixels + row.width * row.pixel_size;
    size_t column = row.tile_x;

    for (const uint8_t *pixel = row.pixels; pixel != end; pixel += row.pixel_size, column++) {
        uint32_t levels[3];
        read_levels(&row, source, pixel, levels);

        column &= row.tile_width - 1;
        const uint32_t red = code_of(&terms, levels[0], terms.thresholds[0][column], shift);
        const uint32_t green = code_of(&terms, levels[1], terms.thresholds[1][column], shift);
        const uint32_t blue = code_of(&terms, levels[2], terms.thresholds[2][column], shift);

        if (row.deep.bits == PF_DEEPEST_BITS) {
            pf_store_le32(out, red << 20 | green << 10 | blue);
            out += 4;
        } else {
            out[0] = (uint8_t)red;
            out[1] = (uint8_t)green;
            out[2] = (uint8_t)blue;
            out += 3;
        }
    }
}

void pf_portable_deep(const struct pf_row *row, uint8_t *codes) {
    struct pf_deep_terms terms;
    pf_deep_terms_init(&terms, row);

    if (row->deep.lut != NULL) {
        dither_from(*row, terms, FROM_LUT, codes);
    } else if (row->deep.format == PF_RGB565_LE) {
        dither_from(*row, terms, FROM_RGB565, codes);
    } else if (row->deep.format == PF_XRGB2101010_LE) {
        dither_from(*row, terms, FROM_XRGB2101010, codes);
    } else if (row->deep.format == PF_RGB48_LE) {
        dither_from(*row, terms, FROM_RGB48, codes);
    } else {
        dither_from(*row, terms, FROM_BYTES, codes);
    }
}

#endif
