#include "analysis/codes.h"

#include <string.h>

/* A loop of fixed length and no branch, which compilers turn into vector code. */
#define BLOCK_PIXELS 32U
#define BLOCK_VALUES ((size_t)3 * BLOCK_PIXELS)

/* A mode aims at a mean of v/4 or of 63v/255, and uses only the codes next to its aim. So any
 * dither stays between the lower aim rounded down and the higher rounded up. The lower is less by
 * v/340, and so lies below a whole code if that exceeds the quarters left over. All of this fits
 * in bytes. */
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

bool pixel_fits(const uint8_t *expected, const uint8_t *found, uint32_t bits) {
    return values_fit(expected, found, bits, 3);
}

uint32_t next_misfit(const uint8_t *expected, const uint8_t *found, uint32_t bits, uint32_t from,
                     uint32_t width) {
    size_t x = from;
    while (x + BLOCK_PIXELS <= width &&
           values_fit(expected + 3 * x, found + 3 * x, bits, BLOCK_VALUES)) {
        x += BLOCK_PIXELS;
    }
    while (x < width && pixel_fits(expected + 3 * x, found + 3 * x, bits)) {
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

uint32_t count_misfits(const uint8_t *expected, const uint8_t *found, uint32_t bits, uint32_t width,
                       uint32_t limit) {
    uint32_t count = 0;
    size_t x = 0;
    for (; x + BLOCK_PIXELS <= width && count < limit; x += BLOCK_PIXELS) {
        if (!values_fit(expected + 3 * x, found + 3 * x, bits, BLOCK_VALUES)) {
            count += count_in_block(expected + 3 * x, found + 3 * x, bits);
        }
    }
    for (; x < width && count < limit; x++) {
        count += !pixel_fits(expected + 3 * x, found + 3 * x, bits);
    }
    return count < limit ? count : limit;
}
