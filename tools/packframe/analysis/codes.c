#include "analysis/codes.h"

#include <string.h>

/* A loop of fixed length and no branch, which compilers turn into vector code. */
#define BLOCK_PIXELS 16U
#define BLOCK_VALUES ((size_t)3 * BLOCK_PIXELS)

/* A mode aims at a mean of v/4 or of 63v/255, which is a little less, and uses only the codes next
 * to its aim. So any dither stays between the lower aim rounded down and the higher rounded up:
 * code + 1 > 63v/255 and code - 1 < v/4. */
static bool is_beyond_dither(uint8_t value, uint8_t code) {
    const bool too_low = (int16_t)(85 * (code + 1)) <= (int16_t)(21 * value);
    const bool too_high = (int16_t)(4 * (code - 1)) >= value;
    return too_low | too_high;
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

uint32_t count_misfits(const uint8_t *expected, const uint8_t *found, uint32_t bits, uint32_t width,
                       uint32_t limit) {
    uint32_t count = 0;
    uint32_t x = next_misfit(expected, found, bits, 0, width);
    while (x < width && count < limit) {
        /* Where one is wrong its neighbours often are, so they are taken singly. */
        const uint32_t end = width - x < BLOCK_PIXELS ? width : x + BLOCK_PIXELS;
        for (; x < end; x++) {
            count += !pixel_fits(expected + (size_t)3 * x, found + (size_t)3 * x, bits);
        }
        x = next_misfit(expected, found, bits, x, width);
    }
    return count < limit ? count : limit;
}
