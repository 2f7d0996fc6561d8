/* Rows of R, G, B values: PF_BYTES_RGB for up to 8 bits, and PF_RGB48_LE for more. They may be a
 * picture's values or a link's codes. */
#ifndef DITHER_VALUES_H
#define DITHER_VALUES_H

#include "picture/picture.h"

#define LEVEL_BITS 16U
#define LEVELS_PER_BYTE_STEP 257U /* an 8-bit value v is the level 257 v */

static inline pf_pixel_format format_for_bits(uint32_t bits) {
    return bits > 8 ? PF_RGB48_LE : PF_BYTES_RGB;
}

/* The bytes that so many values take. */
static inline size_t size_of_values(pf_pixel_format format, size_t count) {
    return format == PF_RGB48_LE ? 2 * count : count;
}

static inline size_t size_of_pixels(pf_pixel_format format, size_t count) {
    return size_of_values(format, 3 * count);
}

static inline uint32_t value_at(const uint8_t *row, pf_pixel_format format, size_t index) {
    return format == PF_RGB48_LE ? get_level(row, index) : row[index];
}

static inline void put_value(uint8_t *row, pf_pixel_format format, size_t index, uint32_t value) {
    if (format == PF_RGB48_LE) {
        put_level(row, index, value);
    } else {
        row[index] = (uint8_t)value;
    }
}

/* A picture's value as a level of 65535. */
static inline uint32_t level_at(const uint8_t *row, pf_pixel_format format, size_t index) {
    return format == PF_RGB48_LE ? get_level(row, index) : level_of_byte(row[index]);
}

/* The level of a value of so many bits, which are repeated to fill it. */
static inline uint32_t level_of_code(uint32_t code, uint32_t bits) {
    uint32_t level = code << (LEVEL_BITS - bits);
    for (uint32_t filled = bits; filled < LEVEL_BITS; filled *= 2) {
        level |= level >> filled;
    }
    return level;
}

static inline const uint8_t *pixel_at(const struct picture *picture, size_t x, size_t y) {
    return picture->pixels + size_of_pixels(picture->format, y * picture->width + x);
}

#endif
