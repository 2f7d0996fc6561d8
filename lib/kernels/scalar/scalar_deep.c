/* The formula of deep.h, one subpixel at a time. */
#include "../deep.h"
#include "scalar.h"

#ifndef PF_NO_DEEP

#define GAIN_BITS 32U

static uint32_t little_endian(const uint8_t *bytes, size_t size) {
    uint32_t word = 0;
    for (size_t i = 0; i < size; i++) {
        word |= (uint32_t)bytes[i] << 8 * i;
    }
    return word;
}

/* Where a byte format keeps a channel. The row's thresholds are in the same order. */
static size_t place_of(const struct pf_row *row, uint32_t channel) {
    return row->blue_first ? 2 - channel : channel;
}

/* Channel 0, 1 or 2 (R, G, B) of pixel x, in the source's own bits. */
static uint32_t source_value(const struct pf_row *row, size_t x, uint32_t channel) {
    const uint8_t *pixel = row->pixels + x * row->pixel_size;

    switch (row->deep.format) {
    case PF_RGB565_LE: {
        const uint32_t word = little_endian(pixel, 2);
        const uint32_t values[3] = {word >> 11, word >> 5 & 0x3F, word & 0x1F};
        return values[channel];
    }
    case PF_XRGB2101010_LE:
        return little_endian(pixel, 4) >> 10 * (2 - channel) & 0x3FF;
    case PF_RGB48_LE:
        return little_endian(pixel + (size_t)2 * channel, 2);
    default:
        return pixel[place_of(row, channel)];
    }
}

/* A value's bits, repeated until they fill a level: the largest value becomes 65535. */
static uint32_t repeat_bits(uint32_t value, uint32_t bits) {
    uint32_t repeated = 0;
    uint32_t length = 0;
    for (; length < PF_LEVEL_BITS; length += bits) {
        repeated = repeated << bits | value;
    }
    return repeated >> (length - PF_LEVEL_BITS);
}

static uint32_t code_of_level(uint32_t level, uint32_t threshold, const struct pf_deep *deep) {
    const uint32_t top = (1U << deep->bits) - 1;

    uint64_t gain = 0;
    uint64_t rounding = 0;
    if (deep->fraction_bits == 2) {
        gain = (uint64_t)1 << (18 + deep->bits);
    } else if (deep->fraction_bits == 3) {
        gain = (uint64_t)8 * top * 65537; /* 65537 / 2^32 is as good as 1 / 65535 */
        rounding = (uint64_t)1 << (GAIN_BITS - 1);
    } else {
        gain = (uint64_t)pf_deep_full_range_gain(deep->bits) << (8 + deep->bits);
    }

    const uint32_t value = (uint32_t)((gain * level + rounding) >> GAIN_BITS);
    const uint32_t code = (value + threshold) >> deep->fraction_bits;
    return code < top ? code : top;
}

static uint32_t code_at(const struct pf_row *row, size_t x, uint32_t channel) {
    const struct pf_deep *deep = &row->deep;
    const uint32_t value = source_value(row, x, channel);
    const uint32_t source_bits = pf_pixel_bits((pf_pixel_format)deep->format, channel);
    if (deep->lut == NULL && source_bits == deep->bits) {
        return value;
    }

    const uint32_t level =
        deep->lut != NULL ? deep->lut->levels[channel][value] : repeat_bits(value, source_bits);
    const size_t column = (row->tile_x + x) % row->tile_width;
    return code_of_level(level, row->thresholds[place_of(row, channel)][column], deep);
}

void pf_scalar_deep(const struct pf_row *row, uint8_t *codes) {
    for (size_t x = 0; x < row->width; x++) {
        const uint32_t red = code_at(row, x, 0);
        const uint32_t green = code_at(row, x, 1);
        const uint32_t blue = code_at(row, x, 2);

        if (row->deep.bits == PF_DEEPEST_BITS) {
            const uint32_t word = red << 20 | green << 10 | blue;
            for (size_t byte = 0; byte < 4; byte++) {
                *codes++ = (uint8_t)(word >> 8 * byte);
            }
        } else {
            *codes++ = (uint8_t)red;
            *codes++ = (uint8_t)green;
            *codes++ = (uint8_t)blue;
        }
    }
}

#ifndef PF_NO_EDP

#define PIXEL_BITS 30U

/* A lane is one stream of bits: R, G and B of each of its pixels, most significant first. */
void pf_scalar_deal_30(const uint8_t *pixels, size_t width, size_t lanes, uint8_t *const outs[]) {
    for (size_t x = 0; x < width; x++) {
        const uint32_t pixel = little_endian(pixels + 4 * x, 4);

        for (size_t bit = 0; bit < PIXEL_BITS; bit++) {
            const size_t place = x / lanes * PIXEL_BITS + bit;
            uint8_t *byte = outs[x % lanes] + place / 8;
            if (place % 8 == 0) {
                *byte = 0;
            }
            *byte |= (uint8_t)((pixel >> (PIXEL_BITS - 1 - bit) & 1) << (7 - place % 8));
        }
    }
}

#endif

#endif
