#include "analysis/codes.h"

#include <string.h>

/* A loop of fixed length and no branch, which compilers turn into vector code. */
#define BLOCK_PIXELS 32U
#define BLOCK_VALUES ((size_t)3 * BLOCK_PIXELS)

/* range_of_level from 8 bits to 6. A mode aims at a mean of v/4 or of 63v/255, and uses only the
 * codes next to its aim. So any dither stays between the lower aim rounded down and the higher
 * rounded up. The lower is less by v/340, and so lies below a whole code if that exceeds the
 * quarters left over. All of this fits in bytes. */
static uint8_t is_beyond_dither(uint8_t value, uint8_t code) {
    const uint8_t whole = value >> 2;
    const uint8_t quarters = value & 3;
    const uint8_t lowest = (uint8_t)(whole - ((uint8_t)(340 / 4 * quarters) < value));
    const uint8_t highest = (uint8_t)(whole + (quarters != 0));
    return (uint8_t)((code < lowest) | (code > highest));
}

static inline bool values_fit(const uint8_t *expected, const uint8_t *found, uint32_t bits,
                              size_t count) {
    if (bits != DITHERED_BITS) {
        return memcmp(expected, found, count) == 0;
    }

    uint8_t beyond = 0;
    for (size_t i = 0; i < count; i++) {
        beyond |= is_beyond_dither(expected[i], found[i]);
    }
    return beyond == 0;
}

/* Whether values_fit can judge them, as it can an 8-bit picture on a link of 6 or 8 bits. */
static bool are_bytes(const struct pairing *pixels) {
    return pixels->coding.format == PF_BYTES_RGB && pixels->coding.bits <= 8;
}

static bool deep_pixel_fits(const struct pairing *pixels, size_t x) {
    const struct coding *coding = &pixels->coding;
    for (size_t channel = 0; channel < 3; channel++) {
        const uint32_t level = level_at(pixels->expected, coding->format, 3 * x + channel);
        const uint32_t code =
            value_at(pixels->found, format_for_bits(coding->bits), 3 * x + channel);
        const struct code_range range = range_of_level(coding, channel, level);
        if (code < range.low || code > range.high) {
            return false;
        }
    }
    return true;
}

bool pixel_fits(const struct pairing *pixels, size_t x) {
    if (!are_bytes(pixels)) {
        return deep_pixel_fits(pixels, x);
    }
    return values_fit(pixels->expected + 3 * x, pixels->found + 3 * x, pixels->coding.bits, 3);
}

static bool has_block_at(const struct pairing *pixels, size_t x) {
    return are_bytes(pixels) && x + BLOCK_PIXELS <= pixels->width;
}

static bool block_fits(const struct pairing *pixels, size_t x) {
    return values_fit(pixels->expected + 3 * x, pixels->found + 3 * x, pixels->coding.bits,
                      BLOCK_VALUES);
}

uint32_t first_misfit(const struct pairing *pixels) {
    size_t x = 0;
    while (has_block_at(pixels, x) && block_fits(pixels, x)) {
        x += BLOCK_PIXELS;
    }
    while (x < pixels->width && pixel_fits(pixels, x)) {
        x++;
    }
    return (uint32_t)x;
}

static uint32_t count_in_block(const uint8_t *expected, const uint8_t *found, uint32_t bits) {
    uint8_t is_wrong[BLOCK_VALUES];
    for (size_t i = 0; i < BLOCK_VALUES; i++) {
        is_wrong[i] = bits == DITHERED_BITS ? is_beyond_dither(expected[i], found[i])
                                            : expected[i] != found[i];
    }

    uint32_t count = 0;
    for (size_t i = 0; i < BLOCK_VALUES; i += 3) {
        count += is_wrong[i] | is_wrong[i + 1] | is_wrong[i + 2];
    }
    return count;
}

uint32_t count_misfits(const struct pairing *pixels, uint32_t limit) {
    uint32_t count = 0;
    size_t x = 0;
    for (; has_block_at(pixels, x) && count < limit; x += BLOCK_PIXELS) {
        if (!block_fits(pixels, x)) {
            count += count_in_block(pixels->expected + 3 * x, pixels->found + 3 * x,
                                    pixels->coding.bits);
        }
    }
    for (; x < pixels->width && count < limit; x++) {
        count += !pixel_fits(pixels, x);
    }
    return count < limit ? count : limit;
}
